//! No input crashes the reader, or the lowering of what a lenient build lets through.

use std::path::Path;

use basc_frontend::Options;

use crate::{MAIN, files, lenient, report};

fn build_leniently(source: &str) {
    build(source, &lenient());
}

fn build(source: &str, options: &Options) {
    let (program, report) = basc_frontend::compile(Path::new(MAIN), options, &files(source));
    let program = program.unwrap_or_else(|| panic!("{source}\n{:?}", report.diagnostics));
    basc_mir::verify(&program).unwrap_or_else(|error| panic!("{error}\n{source}"));
}

#[test]
fn monstrous_programs_are_refused() {
    let many = |text: &str| text.repeat(10_000);
    for source in [
        format!("x = {}", many("(")),
        format!("x = {}1", many("-")),
        format!("x = {}1", many("NOT ")),
        format!("x = {}1", many("a(")),
        format!("x = {}1", many("INSTR(")),
        format!("x = {}1", many("1 + ")),
        format!("x$ = \"{}\"", many("a")),
        format!("{}END", many("IF 1 THEN ")),
        format!("{}END", many("IF 1 THEN END ELSE ")),
        format!("IF 1 THEN\n{}\nENDIF", many("ELSE ")),
        format!("SUB s {}", many("a, ")),
        many("FOR i = 1 TO 2\n"),
        many("FOR i = 1 TO 2\n") + &many("NEXT\n"),
        many("DO\n") + &many("LOOP\n"),
        many("DEF FNA(X) = "),
        many("FORI=1TO"),
        many("9"),
    ] {
        assert!(report(&source).has_errors(), "{}", &source[..30]);
        build_leniently(&source);
    }
}

#[test]
fn the_deepest_expressions_build() {
    for source in [
        format!("x = {}y{}", "ABS(".repeat(63), ")".repeat(63)),
        format!("x = y{}", "+y".repeat(127)),
        format!("x$ = y${}", "+y$".repeat(127)),
    ] {
        assert!(!report(&source).has_errors(), "{source}");
        build_leniently(&source);
    }
}

#[test]
fn any_jumble_of_statements_builds_leniently() {
    let pieces: Vec<&str> = "IF a THEN|IF a THEN 10|ELSE|ELSEIF a THEN|ENDIF|END IF|FOR i=1 TO 2|FORJ=1TO|NEXT|\
        NEXT i|NEXT j,i|EXIT FOR|DO|DO WHILE a|LOOP|LOOP UNTIL|WHILE a|WEND|EXIT|SUB s(a)|SUB|END SUB|s a|s|\
        FUNCTION f(a$)|END FUNCTION|EXIT SUB|f=f(b$)|DEF FNA(X)=|DEFFNB(X)=X|x=FNA(FNB(i))|LOCAL i,b(2)|\
        DIM b(3)|b(i)=1|b(1,1)=1|ERASE b|GOSUB 10|GOTO i+1|RETURN|IRETURN|SETTICK 1,20|ON i GOTO 10,l|\
        DATA b(1),i|READ i|RESTORE 20|RUN|RUN 10|CLEAR|PRINT|INPUT i|\"|(|)|,|\u{e9}|\0|\n10|\n20|\nl:"
        .split('|')
        .collect();
    let mut state = 1_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    for _ in 0..2000 {
        let mut piece =
            |_| [pieces[below(pieces.len())], ["\n", "\n", ":", " "][below(4)]].concat();
        build_leniently(&(0..12).map(&mut piece).collect::<String>());
    }
}

#[test]
fn the_largest_numbers_build_as_bounds() {
    for number in ["2147483647", "3E38", "-3E38"] {
        let source = format!("DIM a({number}), b$(2, {number}) LENGTH {number}");
        build(&source, &Options { simulating: true, ..lenient() });
    }
}

#[test]
fn an_array_too_large_for_a_board_is_refused() {
    let options = Options { simulating: false, ..lenient() };
    for (source, start) in [
        // Subscripts start at 0, so there are 5,000 numbers of 4 bytes.
        ("DIM a(4999)", "the array `a` needs 20000 bytes of RAM"),
        ("DIM a(2147483647), b$(2, 2147483647) LENGTH 2147483647", "the array `a` needs"),
        ("DIM a(3E38), b$(2, 3E38) LENGTH 3E38", "the array `a` needs"),
    ] {
        let (program, report) = basc_frontend::compile(Path::new(MAIN), &options, &files(source));
        assert!(program.is_none(), "{source}");
        let message = &report.diagnostics[0].message;
        assert!(message.starts_with(start), "{message}");
    }
}
