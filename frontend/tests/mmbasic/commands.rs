//! Every row of the tables parses, to the arguments that it describes, and builds if it says so.

use std::path::Path;

use basc_frontend::Colour;
use basc_frontend::mmbasic::ast::{Arg, Expression, Form, Kind, StatementKind};
use basc_frontend::mmbasic::command::COMMANDS;
use basc_frontend::mmbasic::function::FUNCTIONS;
use basc_frontend::mmbasic::param::Param;

use crate::{MAIN, files, maximite, tree};

/// Text for a piece, and the number of arguments that it gives.
fn sample(param: Param) -> (String, usize) {
    let (text, count) = match param {
        Param::Number(_) | Param::Any(_) | Param::Pin(_) | Param::Area => ("1", 1),
        Param::Text(_) => ("\"a\"", 1),
        Param::Numbered(_) => ("#1", 1),
        Param::Named(_, words) | Param::Choice(words) => (words[0], 1),
        Param::Leading(_) => ("1,", 1),
        Param::Point => ("(1, 2)", 2),
        Param::Variable(_) | Param::NumberVariable(_) | Param::Buffers => ("v", 1),
        Param::TextVariable(_) => ("v$", 1),
        Param::Interrupt => ("handler", 1),
        Param::BoxStyle => ("BF", 1),
        Param::Flag(word) => (word, 1),
        Param::Sign(sign) => (sign, 0),
        Param::Channel => ("", 1),
        Param::Prompt => ("\"a\";", 2),
        Param::Printed => ("1; \"a\",", 1),
        Param::Optional(inner) => return sample(*inner),
        Param::List(inner) => return (format!("{0}, {0}", sample(*inner).0), 1),
    };
    (text.into(), count)
}

/// The arguments with every optional one and with none, and how many the tree has for both.
fn samples(params: &[Param]) -> ([String; 2], usize) {
    let written = |wanted: fn(Param) -> bool| {
        let pieces = params.iter().enumerate().filter(|&(_, &param)| wanted(param));
        let piece = |(index, &param): (usize, &Param)| {
            let before = index.checked_sub(1).map(|index| params[index]);
            format!("{} {}", if param.follows_comma(before) { "," } else { "" }, sample(param).0)
        };
        pieces.map(piece).collect()
    };
    let count = params.iter().map(|&param| sample(param).1).sum();
    ([written(|_| true), written(|param| !param.is_optional())], count)
}

fn program(statement: &str) -> String {
    format!("{statement}\nEND\nhandler: IRETURN")
}

#[track_caller]
fn assert_builds(source: &str) {
    let (program, report) = basc_frontend::compile(Path::new(MAIN), &maximite(), &files(source));
    let said = report.render(Colour::Plain);
    assert!(program.is_some(), "{source}\n{said}");
}

#[test]
fn every_command_parses_and_builds() {
    for spec in COMMANDS {
        let (texts, count) = samples(spec.params);
        for name in spec.names {
            for source in texts.iter().map(|text| program(&format!("{name} {text}"))) {
                let kind = tree(&source).statements.remove(0).kind;
                let StatementKind::Command(command) = kind else { panic!("{source}") };
                assert_eq!((command.kind, command.args.len()), (spec.kind, count), "{source}");
                assert_builds(&source);
            }
        }
    }
}

#[test]
fn every_function_parses_and_builds() {
    for spec in FUNCTIONS {
        let (texts, count) = samples(spec.params);
        for name in spec.names {
            for text in &texts {
                let brackets = if text.is_empty() { String::new() } else { format!("({text})") };
                let source = format!("PRINT {name}{brackets}");
                let value = printed(&source);
                let Form::Function(kind, args) = value.form else { panic!("{source}") };
                assert_eq!(
                    (kind, args.len(), value.kind),
                    (spec.kind, count, spec.result),
                    "{source}"
                );
                assert_builds(&source);
            }
        }
    }
}

fn arguments(source: &str) -> Vec<Arg> {
    match tree(&program(source)).statements.remove(0).kind {
        StatementKind::Command(command) => command.args,
        other => panic!("{other:?}"),
    }
}

fn printed(source: &str) -> Expression {
    let Arg::List(items) = arguments(source).remove(1) else { panic!("{source}") };
    items[0].value().unwrap().clone()
}

fn shape(args: &[Arg]) -> String {
    let each = |arg: &Arg| match arg {
        Arg::Absent => "_".into(),
        Arg::Value(Expression { form: Form::Number(number), .. }) => number.to_string(),
        Arg::Value(Expression { kind: Kind::Text, .. }) => "text".into(),
        Arg::Value(_) => "number".into(),
        Arg::Target(_) => "target".into(),
        Arg::Keyword(word) => (*word).into(),
        Arg::Handler(_) => "handler".into(),
        Arg::List(items) => format!("[{}]", shape(items)),
    };
    args.iter().map(each).collect::<Vec<String>>().join(" ")
}

#[test]
fn arguments_keep_their_places_when_others_are_left_out() {
    for (source, expected) in [
        ("CIRCLE (1, 2), 3, F", "1 2 3 _ _ F"),
        ("CIRCLE (1, 2), 3, Red, f", "1 2 3 4 _ F"),
        ("CIRCLE (1, 2), 3, , 0.5", "1 2 3 _ 0.5 _"),
        ("LINE -(1, 2), , bf", "_ _ 1 2 _ BF"),
        ("FONT , 2", "_ 2 _"),
        ("PRINT #2, \"a\" 1;;", "2 [text 1 ; ;]"),
        ("PRINT x (1)", "_ [number 1]"),
        ("INPUT #1, a, b$", "1 _ _ [target target]"),
        ("INPUT \"a\", a", "_ text , [target]"),
        ("LINE INPUT p$, a$", "_ text , target"),
        ("SETPIN D2, INTB, handler", "23 10 handler"),
        ("SETPIN d2, 8 : d2 = 1", "number 8 _"),
        ("SETTICK 0, 0", "0 _ _"),
        ("POKE VAR a$, 1, 2", "target 1 2"),
        ("I2CRCV 1, 0, 2, a, b, 1, 9", "1 0 2 [target target] [1 9]"),
    ] {
        assert_eq!(shape(&arguments(source)), expected, "{source}");
    }
    let Form::Function(_, args) = printed("PRINT INSTR(a$, b$)").form else { panic!() };
    assert_eq!(shape(&args), "_ text text");
}
