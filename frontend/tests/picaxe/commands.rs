//! Tries every row of the command table on every chip.

use std::path::Path;

use basc_frontend::picaxe::ast::StatementKind;
use basc_frontend::picaxe::chip::{CHIPS, Chip, Numbering};
use basc_frontend::picaxe::command::{COMMANDS, CommandSpec, Param};
use basc_frontend::{Colour, Options};

use crate::{MAIN, files, report, tree};

#[derive(Clone, Copy, PartialEq)]
enum Optionals {
    Given,
    Omitted,
}

/// Text that fits a parameter; empty if it is left out.
fn sample(param: &Param, chip: &Chip, optionals: Optionals) -> String {
    let inner = |param| sample(param, chip, optionals);
    let given = optionals == Optionals::Given;
    match *param {
        Param::Value(_) | Param::Limited(..) | Param::Constant(..) => "0".into(),
        Param::Signed(_) => "-1".into(),
        Param::Target(_) => "b1".into(),
        Param::Printed | Param::Scanned => "#b1".into(),
        Param::Stored | Param::Loaded => "word w1".into(),
        Param::ShiftedOut | Param::ShiftedIn => "b1 / 4".into(),
        Param::Pin(_, Numbering::Analogue) => {
            chip.analogue.first().map(|(_, pin)| pin.to_string()).unwrap()
        }
        Param::Pin(_, Numbering::Pwm) => {
            chip.pwm.first().map_or("1".into(), |(_, pin)| pin.to_string())
        }
        Param::Pin(..) => "1".into(),
        Param::Label => "interrupt".into(),
        Param::Keyword(words) if words.contains(&"c") => "c".into(),
        Param::Keyword(words) => words[0].into(),
        Param::Frequency => "m8".into(),
        Param::Timeout if given && chip.stack_depth == 8 => "[10, interrupt]".into(),
        // `serin` needs one of its two lists.
        Param::Optional(param) if given || matches!(param, Param::List(_)) => inner(param),
        Param::Only(chips, param) if given && chips.contains(chip) => inner(param),
        Param::Timeout | Param::Optional(_) | Param::Only(..) => String::new(),
        Param::List(item) => format!("{0}, {0}", inner(item)),
        Param::Times(count, item) => vec![inner(item); count].join(", "),
        Param::Pairs(..) => "1, 2, 3, 4".into(),
        Param::Round(param) => format!("({})", inner(param)),
        Param::Square(param) => format!("[{}]", inner(param)),
    }
}

fn program(name: &str, spec: &CommandSpec, chip: &Chip, optionals: Optionals) -> String {
    let args = spec.params.iter().map(|param| sample(param, chip, optionals));
    let args: Vec<String> = args.filter(|arg| !arg.is_empty()).collect();
    format!("#picaxe {}\n{name} {}\nend\ninterrupt: return", chip.name, args.join(", "))
}

#[test]
fn every_form_parses_on_every_chip_that_has_it() {
    for spec in COMMANDS {
        assert!(spec.chips.iter().next().is_some(), "no chip has {:?}", spec.kind);
        for (chip, name) in
            spec.chips.iter().flat_map(|chip| spec.names.iter().map(move |name| (chip, name)))
        {
            for optionals in [Optionals::Given, Optionals::Omitted] {
                let source = program(name, spec, chip, optionals);
                let StatementKind::Command(command) = &tree(&source).body[0].kind else {
                    panic!("not a command: {source}");
                };
                assert_eq!(
                    (command.kind, command.args.len()),
                    (spec.kind, spec.params.len()),
                    "{source}"
                );
            }
        }
    }
}

#[test]
fn a_command_that_a_chip_lacks_names_a_chip_that_has_it() {
    for (spec, chip) in COMMANDS.iter().flat_map(|spec| CHIPS.iter().map(move |chip| (spec, chip)))
    {
        let name = spec.names[0];
        let has = |chip| {
            COMMANDS.iter().any(|form| form.names.contains(&name) && form.chips.contains(chip))
        };
        if !has(chip) {
            let error =
                report(&program(name, spec, chip, Optionals::Omitted)).diagnostics.remove(0);
            assert_eq!(error.message, format!("the {} has no `{name}` command", chip.name));
            let offered =
                error.help.as_deref().and_then(|help| Chip::named(help.split(' ').nth(1)?));
            assert!(offered.is_some_and(has), "{error:?}");
        }
    }
}

#[test]
fn every_form_builds() {
    for (spec, chip) in
        COMMANDS.iter().flat_map(|spec| spec.chips.iter().map(move |chip| (spec, chip)))
    {
        for optionals in [Optionals::Given, Optionals::Omitted] {
            let source = program(spec.names[0], spec, chip, optionals);
            let (built, report) =
                basc_frontend::compile(Path::new(MAIN), &Options::default(), &files(&source));
            let said = report.render(Colour::Plain);
            assert!(built.is_some(), "{source}\n{said}");
        }
    }
}
