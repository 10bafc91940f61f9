//! A panel's run is the plain run, and a saved scenario repeats it.

use std::path::Path;

use serde_json::json;

use super::client::Panel;
use crate::sandbox::{Run, Sandbox};

fn text(sandbox: &Sandbox, name: &str) -> String {
    String::from_utf8(sandbox.read(name)).unwrap()
}

/// Saves the scenario of a run that is ending, and checks that each engine then gives the same
/// output and trace. The panel's is in `live`.
fn check_replay(sandbox: &Sandbox, panel: Panel, program: &str) -> String {
    panel.until_it_is("ended");
    sandbox.write("elsewhere/saved.toml", panel.get("scenario.toml").body);
    let live = panel.interrupt();
    for options in ["--fast", "--fast --engine interp", ""] {
        let replay =
            format!("run {program} --scenario elsewhere/saved.toml --trace replay {options}");
        sandbox.basc(&replay).finish().expect(0).prints(&live.text());
        assert_eq!(text(sandbox, "replay"), text(sandbox, "live"), "{options}");
    }
    sandbox.basc("test elsewhere").finish().expect(0);
    live.text()
}

#[test]
fn the_examples_run_as_they_do_without_it() {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
    let sandbox = Sandbox::with("");
    for arguments in [
        "projects/thermostat/thermostat.bas --scenario projects/thermostat/evening.toml --for 45min",
        "projects/robot/robot.bs2 --scenario projects/robot/obstacles.toml --for 8s",
        "picaxe/crossing.bas --for 1min",
        "stamp/scanner.bs1 --for 5s",
        "maximite/harmonograph.bas --for 2s",
    ] {
        let command = |options: &str, trace: &str| {
            let mut command = sandbox.basc(&format!("run {arguments} --fast {options} --trace"));
            command.arg(sandbox.path(trace)).current_dir(&examples);
            command
        };
        let panel = Panel::of(command("--panel", "live"));
        panel.until_it_is("ended");
        let (live, plain) = (panel.interrupt(), command("", "plain").finish());
        plain.expect(0).prints(&live.text());
        assert!(sandbox.read("live") == sandbox.read("plain"), "{arguments}");
    }
}

/// Each deed lands wherever the run happens to be: in a pause, a serial byte or a busy loop.
#[test]
fn deeds_at_any_moment_replay_exactly() {
    let sandbox = Sandbox::with(
        "setint %1000, %1000\ndo\nfor b2 = 0 to 9 : w2 = w2 + pinC.4 : next\nreadadc C.1, b3\n\
         pause 3\nserrxd [2], b6\nsertxd (#w2, \" \", #b3, \" \", b6, cr)\nloop until b6 = \"q\"\n\
         pwmout C.2, 99, 200\nend\n\
         interrupt: toggle C.0\ndo : inc w2 : loop while pinC.3 = 1\nsetint %1000, %1000\nreturn",
    );
    sandbox.write("knob.csv", "time,knob.position\n0.01,0.25\n");
    sandbox.write(
        "s.toml",
        "[[part]]\nkind = 'button'\npin = 'C.3'\nbounce = '1ms'\n\
         [[part]]\nkind = 'potentiometer'\nname = 'knob'\npin = 'C.1'\n\
         [[step]]\ncsv = 'knob.csv'\n[[step]]\nevery = '7ms'\nset = { C.5 = 1 }",
    );
    let panel = Panel::start(&sandbox, "prog.bas --scenario s.toml --trace live");
    for turn in 0..60 {
        let seconds = panel.state()["seconds"].as_f64().unwrap();
        panel.until("more time", |state| state["seconds"].as_f64() > Some(seconds + 0.004));
        match turn % 5 {
            0 => panel.set("button.tap", "9ms"),
            1 => panel.set("C.4", turn % 2),
            2 => panel.set("knob.position", f64::from(turn) / 61.0),
            3 => panel.type_keys("k"),
            _ => {
                panel.step();
                panel.set("C.4", turn % 2);
                panel.press("run");
            }
        }
    }
    panel.type_keys("q");
    assert!(check_replay(&sandbox, panel, "prog.bas").ends_with(" q\n"));
}

#[test]
fn edits_replay_at_the_same_statement() {
    let sandbox = Sandbox::with("");
    let source = "' {$STAMP BS2}\n' {$PBASIC 2.5}\nx VAR Word\nDO\nx = x + 1\nx = x * 3\n\
                  PAUSE 20\nDEBUG DEC x, CR\nLOOP UNTIL IN0 = 1\nREAD 9, x\nDEBUG ? x";
    sandbox.write("prog.bs2", source);
    let mut image = vec![0; 2048];
    image[9] = 77;
    sandbox.write("image", image);
    let panel = Panel::start(&sandbox, "prog.bs2 --paused --eeprom image --trace live");
    assert_eq!(panel.step(), 6);
    panel.edit("x", 100);
    for value in 1..8 {
        panel.press("run");
        panel.until("a wait", |state| state["waiting"] == "time");
        panel.press("pause");
        panel.edit("x", value);
        panel.step();
        panel.edit("x", 1000 + value);
    }
    panel.set("P0", 1);
    panel.press("run");
    assert!(check_replay(&sandbox, panel, "prog.bs2").ends_with("x = 77\n"));
    sandbox.basc("prog.bs2 -o prog").finish().expect(0);
    let mut executable = sandbox.executable("prog", "--scenario elsewhere/saved.toml");
    executable.finish().expect(2).says("`let` needs `basc run` or `basc test`");
}

#[test]
fn a_maximites_keys_replay_one_by_one() {
    let sandbox = Sandbox::with("");
    let source = "INPUT \"Name\"; n$\nPRINT n$\nDO : a = a + 1 : LOOP UNTIL KEYDOWN = 131\n\
                  PRINT \"down\"\nDO : a = a + 1 : LOOP WHILE KEYDOWN\nPRINT \"up\"\n\
                  DO : k$ = INKEY$ : LOOP WHILE k$ = \"\"\nPRINT ASC(k$); a; TIMER";
    sandbox.write("prog.bas", source);
    let panel = Panel::start(&sandbox, "prog.bas --trace live");
    for (key, shown) in
        [("A", "? A"), ("x", "? Ax"), ("\x08", "? A "), ("l", "? Al"), ("\r", "\nAl")]
    {
        panel.type_keys(key);
        panel.until_it_prints(shown);
    }
    for (key, shown) in [(131, "down"), (0, "up")] {
        panel.command(json!({ "do": "hold", "key": key }));
        panel.until_it_prints(shown);
    }
    panel.type_keys("\x1b");
    assert!(check_replay(&sandbox, panel, "prog.bas").starts_with("Name? \nAl\ndown\nup\n 27 "));
}

#[test]
fn a_scenario_saved_midway_leaves_out_the_checks_still_to_come() {
    let sandbox = Sandbox::with("sertxd (\"one\")\nsertxd (\"two\")\nsleep 9999");
    sandbox.write("s.toml", "for = '2h'\n[[step]]\nat = '1h'\nexpect = { console = 'two' }");
    let panel = Panel::start(&sandbox, "prog.bas --paused --scenario s.toml");
    panel.step();
    sandbox.write("saved.toml", panel.get("scenario.toml").body);
    sandbox.basc("run prog.bas --fast --scenario saved.toml").finish().expect(0).prints("one");
}

#[test]
fn a_deed_after_years_keeps_its_nanosecond() {
    let sandbox = Sandbox::with("for w0 = 1 to 9000 : sleep 65535 : next\nserrxd b0\nsertxd (b0)");
    let panel = Panel::start(&sandbox, "prog.bas --fast --trace live");
    panel.until("the read", |state| state["waiting"] == "input");
    panel.type_keys("k");
    panel.until_it_is("ended");
    sandbox.write("saved.toml", panel.get("scenario.toml").body);
    let mut replay = sandbox.basc("run prog.bas --fast --scenario saved.toml --trace replay");
    replay.finish().expect(0).prints("k");
    assert_eq!(text(&sandbox, "replay"), text(&sandbox, "live"));
}

#[test]
fn a_person_can_write_the_same_keys() {
    let sandbox = Sandbox::with(
        "do\npause 1000\nread 4, b1, b2\nsertxd (#b0, #b1, #b2, \" \")\ninc b0\nloop",
    );
    let run = |steps: &str| {
        sandbox.write("s.toml", format!("for = '4.5s'\n{steps}"));
        sandbox.basc("run prog.bas --fast --scenario s.toml").finish()
    };
    let steps = "[eeprom]\n4 = [1, 2]\n[[step]]\nevery = '1.9s'\nlet = { b0 = 7 }\n\
                 [[step]]\nat = '2.5s'\nset = { eeprom.5 = 9 }";
    run(steps).expect(0).prints("012 712 819 719 ");
    for (steps, words) in [
        ("[eeprom]\n255 = [1, 2]", "`eeprom.255` runs past the end"),
        ("[[step]]\nat = '1s'\nlet = { b99 = 1 }", "`b99` is not a variable"),
        ("[[step]]\nat = '1s'\nlet = { b0 = 1 }\nexpect = { b0 = 1 }", "need a step each"),
        ("[[step]]\nat = '1s'\nset = { b0 = 1 }", "`let` changes a variable"),
        ("[[step]]\nat = '1s'\nhold = 256", "from 0 to 255"),
    ] {
        run(steps).expect(2).says(words);
    }
}
