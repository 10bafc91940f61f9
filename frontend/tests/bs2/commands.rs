//! Every command parses, in the shape that its row gives, on exactly the models that have it.

use std::path::Path;

use basc_frontend::Options;
use basc_frontend::diagnostic::{Level, Lint};
use basc_frontend::pbasic::ast::{Arg, Statement, StatementKind};
use basc_frontend::pbasic::command::{COMMANDS, Models};
use basc_frontend::pbasic::model::{Language, MODELS};

use crate::{MAIN, files, newer, on, tree, trees};

const USES: &str = r#"AUXIO
BRANCH n, [here, here]
BUTTON 3, 0, 200, 20, n, 1, here
COMPARE 2, n
CONFIGPIN PULLUP, %1010
COUNT 2, 100, n
DEBUG "n", DEC n, ? n, IHEX4 ? n, ASC ? n, STR text, STR text\2, REP "-"\n, ISBIN16 n
DEBUGIN n, SDEC3 n, NUM n, SNUM n, STR text\3\CR, WAIT ("ok"), WAITSTR text\2, SKIP 2
DTMFOUT 1, 100, 40, [5, n]
END
FREQOUT 4, 100, 440, 660
GET 5, n
GOSUB here
GOTO here
HIGH n + 1
I2CIN 8, $A1, 1\n, [STR text\3]
I2COUT 0, $A0, [n]
INPUT 0
IOTERM 1
LCDCMD 9, 1
LCDIN 0, 128, [n]
LCDOUT 1, 0, ["hi"]
LOOKDOWN n, <= [1, "ab", n], n
LOOKUP n, [1, "ab", n], n
LOW 0
MAINIO
NAP 3
ON n GOSUB here, here
OUTPUT 0
OWIN 2, 2, [n, n]
OWOUT 2, 1, [$CC, $44]
PAUSE 1
POLLIN 1, 0
POLLMODE 2
POLLOUT 2, 1
POLLRUN 1
POLLWAIT 8
PULSIN 3, 1, n
PULSOUT 3, 750
PUT 5, n
PWM 3, 128, 10
RANDOM n
RCTIME 3, 1, n
READ 0, n
RETURN
REVERSE 0
RUN 1
SERIN 1\2, 84, here, 100, here, [WAITSTR text, DEC n]
SEROUT 1\2, 84, 100, here, [DEC n]
SHIFTIN 0, 1, MSBPOST, [n\5, n]
SHIFTOUT 0, 1, LSBFIRST, [n, 3\2]
SLEEP 5
STOP
STORE 1
TOGGLE 0
WRITE 0, n
XOUT 0, 1, [2\3\2, 2\UNITON]"#;

fn program(statement: &str) -> String {
    format!("n VAR Byte\ntext VAR Byte(4)\n{statement}\nhere:")
}

#[test]
fn every_command_builds_on_the_models_that_have_it() {
    let traps = [Lint::FallIntoSubroutine, Lint::BaudClock].map(|lint| (lint, Level::Allow));
    for spec in COMMANDS.iter().filter(|spec| spec.models != Models::Bs1Only) {
        let statement = USES.lines().find(|line| line.split(' ').next() == Some(spec.name));
        let files = files(&newer(&program(statement.expect(spec.name))));
        for model in MODELS.iter().filter(|model| !model.is_bs1()) {
            let options = Options { lints: traps.into(), ..on(model.name) };
            let (_, report) = basc_frontend::compile(Path::new(MAIN), &options, &files);
            let has_it = spec.models.include(model, Language::V2_5);
            assert_eq!(report.diagnostics.is_empty(), has_it, "{} on {}", spec.name, model.name);
        }
        let tree = trees(&files, &on("bs2px")).remove(0);
        let StatementKind::Command(kind, args) = &tree.body[0].kind else { panic!("{tree:?}") };
        assert_eq!((*kind, args.len()), (spec.kind, spec.params.len()));
    }
}

#[test]
fn optional_arguments_go_to_their_own_places() {
    for (statement, given) in [
        ("SERIN 1, 84, [n]", "x-x--x"),
        ("SERIN 1, 84, here, [n]", "x-xx-x"),
        ("SERIN 1\\2, 84, n + 1, here, [n, n]", "xxx-xx"),
        ("SEROUT 1, 84, 5, [\"ab\"]", "x-xx-x"),
        ("SEROUT 1\\2, 84, 5, here, [n]", "xxx-xx"),
        ("DTMFOUT 1, [1, 2]", "x-x"),
        ("FREQOUT 1, 2, 3", "xxx-"),
        ("IF n THEN FREQOUT 1, 2, 3, 4 ELSE SEROUT 1, 84, [n]", "xxxx"),
        ("IF n THEN SEROUT 1, 84, 5, [n] ELSE SEROUT 1, 84, [n]", "x-xx-x"),
    ] {
        let mut found = Vec::new();
        Statement::visit_all(&tree(&program(statement)).body, &mut |it| {
            if let StatementKind::Command(_, args) = &it.kind {
                let mark = |arg: &Arg| if *arg == Arg::Absent { '-' } else { 'x' };
                found.push(args.iter().map(mark).collect::<String>());
            }
        });
        assert_eq!(found[0], given, "{statement}");
    }
}
