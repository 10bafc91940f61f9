//! The Stamp's limits hold exactly, and no input crashes the reader.

use std::path::Path;

use basc_frontend::{Colour, Options};

use crate::{MAIN, files, newer, report};

fn nested(open: &str, close: &str, depth: usize) -> String {
    format!("{}END\n{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn each_limit_is_exact_and_its_error_gives_both_figures() {
    type Program = fn(usize) -> String;
    let limits: [(usize, Program); 13] = [
        (16, |n| nested("FOR B0 = 1 TO 2\n", "NEXT\n", n)),
        (16, |n| nested("DO\n", "LOOP\n", n)),
        (16, |n| nested("IF B0 THEN\n", "ENDIF\n", n)),
        (16, |n| nested("SELECT B0\nCASE 1\n", "ENDSELECT\n", n)),
        (16, |n| nested("#IF 1 #THEN\n", "#ENDIF\n", n)),
        (16, |n| format!("IF B0 THEN\n{}ENDIF", "ELSEIF B1 THEN\n".repeat(n))),
        (16, |n| format!("SELECT B0\n{}ENDSELECT", "CASE 1 : END\n".repeat(n))),
        (16, |n| format!("DO\n{}LOOP", "IF B0 THEN EXIT\n".repeat(n))),
        (255, |n| {
            format!("ON B0 GOSUB here, here\n{}END\nhere: RETURN", "GOSUB here\n".repeat(n - 1))
        }),
        (8, |n| format!("B0 = {}1{}", "1 + (".repeat(n - 1), ")".repeat(n - 1))),
        (26, |n| format!("all VAR Byte({n})")),
        (2048, |n| format!("DATA @48, 0 ({})", n - 48)),
        (6, |n| format!("DEBUGIN WAIT (\"{}\")", "a".repeat(n))),
    ];
    for (most, program) in limits {
        assert_eq!(report(&newer(&program(most))).render(Colour::Plain), "");
        let errors = report(&newer(&program(most + 1))).diagnostics;
        let [error] = &errors[..] else { panic!("{errors:?}") };
        let has = |figure: usize| error.message.contains(&figure.to_string());
        assert!(has(most) && has(most + 1), "{}", error.message);
    }
}

#[test]
fn monstrous_programs_are_refused() {
    let many = |text: &str| text.repeat(20_000);
    for source in [
        format!("B0 = {}", many("(")),
        format!("B0 = {}1", many("-")),
        format!("B0 = {}1", many("B0(")),
        format!("B0 = {}1", many("1 + ")),
        format!("IF {}1 THEN END", many("NOT ")),
        format!("SELECT B0\nCASE \"{}\" : END\nENDSELECT", many("a")),
        format!("WRITE 0, \"{}\"", many("a")),
        format!("DEBUG \"{}\"", many("a").repeat(30)),
        many("IF 1 THEN "),
        many("DO : FOR B0 = 1 TO 2 : "),
        many("#IF 1 #THEN "),
        (0..5000).map(|n| format!("c{n} CON d{n}\nGOTO l{n}\n")).collect(),
    ] {
        assert!(report(&newer(&source)).has_errors(), "{}", &source[..40]);
    }
}

#[test]
fn a_damaged_program_gives_a_program_or_an_error() {
    let source = "'{ $STAMP BS2p } \n '{ $PBASIC 2.5 } \n n VAR Word ( 2 ) \n m VAR n . BIT3 \n p PIN 2 \n \
        t DATA @ 4 , Word 5 ( 2 ) , \"\u{e9}b\" \n #DEFINE a = 1 \n #SELECT a \n #CASE 1 \n #IF a #THEN \n top : \
        DO WHILE NOT p \n FOR n = 1 TO 2 STEP t \n IF n ( m ) THEN EXIT ELSE GOSUB top \n NEXT \n SELECT n \n \
        CASE 1 TO 2 , > 3 : READ t , Word n \n CASE ELSE \n SERIN 16 , 84 , 9 , top , [ STR n \\ 2 , DEC n ] \n \
        ENDSELECT \n LOOP \n #ELSE \n #ERROR \"x\" \n #ENDIF \n #ENDSELECT \n DEBUG ? n , REP 1 \\ 2";
    let words: Vec<_> = source.split(' ').collect();
    let compile = |words: &[&str]| {
        let files = files(&words.join(" "));
        let (program, report) =
            basc_frontend::compile(Path::new(MAIN), &Options::default(), &files);
        let said = report.render(Colour::Plain);
        assert_eq!(program.is_none(), said.contains("error: "), "{}", words.join(" "));
        program.is_some()
    };
    assert!(compile(&words));
    for at in 0..words.len() {
        compile(&words[..at]);
        compile(&[&words[..at], &words[at + 1..]].concat());
        for stride in [7, 31, 58] {
            compile(&[&words[..at], &[words[at * stride % words.len()]], &words[at..]].concat());
        }
    }
}
