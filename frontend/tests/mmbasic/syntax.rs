//! What program text means, seen in the tree.

use basc_frontend::mmbasic::ast::{
    Destination, Expression, Form, Scope, StatementKind as S, Target, Tree,
};

use crate::{files, lenient, maximite, read, tree};

/// A local is marked with `'`, and one of a GOSUB routine with `"`.
fn target(tree: &Tree, target: &Target) -> String {
    let variable = &tree.variables[target.variable.0];
    let mark = match variable.scope {
        Scope::Global => "",
        Scope::Routine(_) => "'",
        Scope::Gosub => "\"",
    };
    let subscripts: String =
        target.subscripts.iter().map(|it| format!("[{}]", value(tree, it))).collect();
    format!("{}{mark}{subscripts}", variable.name)
}

fn value(tree: &Tree, expression: &Expression) -> String {
    let inner = |inner| value(tree, inner);
    match &expression.form {
        Form::Number(number) => number.to_string(),
        Form::Text(text) => format!("<{}>", String::from_utf8_lossy(text)),
        Form::Variable(variable) => target(tree, variable),
        Form::Bracketed(it) => format!("{{{}}}", inner(it)),
        Form::Negate(it) => format!("-{}", inner(it)),
        Form::Not(it) => format!("!{}", inner(it)),
        Form::Binary(operator, left, right) => {
            format!("({} {operator:?} {})", inner(left), inner(right))
        }
        Form::Function(kind, _) => format!("{kind:?}"),
        Form::Call(call) => {
            let arguments = call.arguments.iter().map(|it| it.as_ref().map_or("_".into(), inner));
            format!(
                "{}({})",
                tree.routines[call.routine.0].name,
                arguments.collect::<Vec<_>>().join(",")
            )
        }
    }
}

/// The statements, with jumps as their targets' places from 0.
fn flow(tree: &Tree) -> String {
    let each = |kind: &S| match kind {
        S::Assign(to, from) => format!("{}={}", target(tree, to), value(tree, from)),
        S::Goto(Destination::Statement(to)) => format!("goto {}", to.0),
        S::Goto(Destination::Line(line)) => format!("goto line {}", value(tree, line)),
        S::Gosub(Destination::Statement(to)) => format!("gosub {}", to.0),
        S::Branch { condition, when, target } => {
            format!(
                "{} {} {}",
                if *when { "if" } else { "unless" },
                value(tree, condition),
                target.0
            )
        }
        S::For { counter, after, .. } => {
            format!("for {} {}", tree.variables[counter.0].name, after.0)
        }
        S::Next { opener: Some(opener), .. } => format!("next {}", opener.0),
        S::ExitFor(opener) => format!("exit {}", opener.0),
        S::Restore(datum) => format!("restore {datum}"),
        S::Run { start, keep_variables } => {
            format!("{} {}", if *keep_variables { "chain" } else { "run" }, start.0)
        }
        S::Call(call) => format!("call {}", call.arguments.iter().flatten().count()),
        S::Nothing => "-".into(),
        other => format!("{other:?}").chars().take_while(char::is_ascii_alphabetic).collect(),
    };
    tree.statements.iter().map(|statement| each(&statement.kind)).collect::<Vec<_>>().join("; ")
}

#[track_caller]
fn assert_flows(cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        assert_eq!(flow(&tree(source)), format!("{expected}; End"), "{source}");
    }
}

#[test]
fn precedence() {
    assert_flows(&[
        ("x = -2^2", "x=(-2 Power 2)"),
        ("x = 2^3^-2", "x=((2 Power 3) Power -2)"),
        ("x = NOT 0+1", "x=(!0 Add 1)"),
        ("x = 1 OR 0 AND 0", "x=((1 Or 0) And 0)"),
        ("x = 0=1<2", "x=(0 Equal (1 Less 2))"),
        ("x = 2*7 MOD 4\\3", "x=(((2 Multiply 7) Modulo 4) IntegerDivide 3)"),
        ("x = a$+\"b\" =< c$", "x=((a$ Add <b>) LessOrEqual c$)"),
    ]);
}

#[test]
fn program_text() {
    assert_flows(&[
        ("x = &HFF + &o17 + &B11 + 1.5E2 + .5", "x=((((255 Add 15) Add 3) Add 150) Add 0.5)"),
        ("x = &HFFFFFFFF", "x=-1"),
        ("DATA = 5 : NAME$ = \"it's : open", "DATA=5; NAME$=<it's : open>"),
        ("x = 1 ' a : b\nREM c : d", "x=1; -"),
        ("x(1=2) = +y", "x[(1 Equal 2)]={y}"),
        ("len = LEN(\")\") : pi = pi", "len=Len; pi=pi"),
        ("x\0 = 1\x1a\r\ny$ = \"\x07\u{c1}\"", "x=1; y$=<A>"),
        ("20 b=2\nc=3\n10 a=9\n30 d=4\n10 a=1", "a=1; b=2; c=3; d=4"),
    ]);
}

#[test]
fn a_single_line_if_sees_an_else_only_before_the_next_colon() {
    assert_flows(&[
        ("IF c THEN a=1 : b=2\nd=3", "unless c 3; a=1; b=2; d=3"),
        ("IF c THEN a=1 ELSE b=2 : d=3", "unless c 3; a=1; goto 4; b=2; d=3"),
        ("IF c THEN IF e THEN a=1 ELSE b=2", "unless c 5; unless e 4; a=1; goto 5; b=2"),
        ("IF c THEN a=1 ELSE IF e THEN b=2 : d=3", "unless c 3; a=1; goto 5; unless e 6; b=2; d=3"),
        ("10 IF c THEN 10\nup: IF c GOTO up", "if c 0; if c 1"),
        ("10 IF c THEN 10 ELSE 20\n20", "unless c 3; goto 0; goto 4; goto 4; -"),
    ]);
}

#[test]
fn blocks_pair_by_the_text() {
    assert_flows(&[
        (
            "IF a THEN\nx=1\nELSE IF b THEN\nx=2\nELSE\nx=3\nEND IF",
            "unless a 3; x=1; goto 7; unless b 6; x=2; goto 7; x=3; -",
        ),
        ("DO UNTIL a\nEXIT\nLOOP", "if a 3; goto 3; goto 0"),
        ("DO\nWHILE a\nEXIT DO\nWEND\nLOOP WHILE b", "-; unless a 4; goto 4; goto 1; if b 1"),
        ("FOR i=1 TO 2\nFOR j=1 TO 2\nNEXT i, j", "for i 4; for j 4; next 1; next 0"),
        (
            "FOR i=1 TO 2\nIF a THEN NEXT i\nEXIT FOR\nNEXT",
            "for i 5; unless a 3; next 0; exit 0; next 0",
        ),
        ("FOR i=1 TO 2\nFOR i=3 TO 4\nNEXT i\nNEXT i", "for i 3; for i 3; next 1; next 1"),
    ]);
}

#[test]
fn jumps() {
    assert_flows(&[
        (
            "10 n=10 : GOTO n\n20 GOTO n*3+20",
            "n=10; goto line n; goto line ((n Multiply 3) Add 20)",
        ),
        ("a: GOTO A\na: CLS: GOSUB b\n5 b: RETURN", "goto 0; Command; gosub 3; Return"),
        (
            "10 DATA 1, 2\n20 x=1\n30 DATA 3 : RESTORE 20 : RESTORE",
            "-; x=1; -; restore 2; restore 0",
        ),
    ]);
}

#[test]
fn a_name_is_local_from_its_local_on() {
    assert_flows(&[
        ("SUB s p\nx=p\nLOCAL x\nx=1\nEND SUB\nx=p", "goto 5; x=p'; Local; x'=1; Leave; x=p"),
        (
            "GOSUB a : GOSUB b\na: LOCAL x\nIF x THEN RETURN\nx=1\nRETURN\nb: x=2\nRETURN",
            "gosub 2; gosub 7; Local; unless x\" 5; Return; x\"=1; Return; x=2; Return",
        ),
        (
            "SUB s p\nGOSUB a\nEXIT SUB\na: p=1\nRETURN\nEND SUB",
            "goto 6; gosub 3; Leave; p=1; Return; Leave",
        ),
        (
            "x=f(y,,(y))+f\nFUNCTION f(a,b,c,d)\nf=a\nEND FUNCTION",
            "x=(f(y,_,{y},_) Add f); goto 4; f'=a'; Leave",
        ),
    ]);
}

#[test]
fn a_subs_arguments_end_at_the_bracket_that_they_open_with() {
    assert_flows(&[(
        "s 1, 2 : s(1, 2) : s (1), 2\nSUB s a, b\nEND SUB",
        "call 2; call 2; call 1; goto 5; Leave",
    )]);
}

#[test]
fn microsoft_forms() {
    assert_flows(&[
        ("DEF FN A(X)=X+Y : Z=FNA(X)", "goto 3; FNA'=(X' Add Y); Leave; Z=FNA({X})"),
        (
            "10 FORI=ATOBSTEP2:IFI=AORBTHEN10\n20 NEXTI:STOP",
            "for I 3; if ((I Equal A) Or B) 0; next 0; End",
        ),
        ("10 IFA=BTHEN10", "if (A Equal B) 0"),
        (
            "10 SCORE=1\n20 IFSCORE>TOTALTHENGOTO10\n30 TOTAL=2",
            "SCORE=1; if (SCORE Greater TOTAL) 0; TOTAL=2",
        ),
        ("10 FORCE=1 : X=SCORE", "FORCE=1; X=SCORE"),
        ("10 GOSUB20:GO TO 10\n20 REMARKABLE:X=1", "gosub 2; goto 0; -"),
    ]);
    let implicit: Vec<bool> =
        tree("a(1)=b(2)\nDIM b(3)").variables.iter().map(|it| it.implicit).collect();
    assert_eq!(implicit, [true, false]);
}

#[test]
fn data_items_are_text_and_perhaps_expressions() {
    let tree = tree("x=1 : DATA 1+x, two  words ,\"a,b\",, -5, Red, other : y=2");
    let items = tree.data.iter().map(|datum| {
        let number = datum.number.as_ref().map_or("_".into(), |it| value(&tree, it));
        format!("{}:{number}", String::from_utf8_lossy(&datum.text))
    });
    let expected = ["1+x:(1 Add x)", "two  words:_", "a,b:_", ":0", "-5:-5", "Red:4", "other:0"];
    assert_eq!(items.collect::<Vec<_>>(), expected);
    assert_eq!(tree.variables.len(), 2);
}

#[test]
fn other_files_are_compiled_in_once() {
    let files = files("LIBRARY LOAD \"tools\"\nx=f(1)\nCHAIN \"b:\\NEXT\"")
        .with("Tools.lib", "FUNCTION f(a)\nEND FUNCTION")
        .with("next.bas", "x=2\nRUN \"MAIN.BAS\"");
    let tree = read(&files, &maximite());
    assert_eq!(flow(&tree), "-; x=f(1); chain 7; End; goto 6; Leave; End; x=2; run 0; End");
    assert_eq!(tree.variables.iter().filter(|it| it.name == "x").count(), 1);
}

#[test]
fn a_lenient_build_fails_only_where_the_error_is() {
    for (source, expected) in [
        ("a=1 : b= : c=3", "a=1; Fail; c=3; End"),
        ("IF a THEN oops ELSE b=1", "unless a 3; Fail; goto 4; b=1; End"),
        ("IF a THEN 99\nb=1", "unless a 2; Fail; b=1; End"),
        ("IF a THEN\nb=1", "unless a 3; b=1; End; Fail"),
        ("IF a THEN\nELSEIF THEN\nENDIF", "unless a 2; goto 3; Fail; -; End"),
        ("FOR i=1 TO 2\nEXIT FOR", "Fail; Fail; End"),
    ] {
        assert_eq!(flow(&read(&files(source), &lenient())), expected, "{source}");
    }
}

#[test]
fn a_question_mark_in_place_of_a_variable_is_an_error() {
    for source in ["IR?TOR", "INPUT?TOR", "READ?TOR"] {
        assert!(crate::report(source).has_errors(), "{source}");
    }
}
