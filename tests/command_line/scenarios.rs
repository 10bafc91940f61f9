//! Scenarios: their steps, their errors, and `basc test`.

use crate::sandbox::{Finished, Run, Sandbox};

const FOLLOWER: &str = "symbol light = b0
do : readadc C.4, light : outpinC.1 = pinC.3 : dirC.1 = 1 : pause 1 : loop";

fn run(program: &str, scenario: &str) -> Finished {
    let sandbox = Sandbox::with(program);
    sandbox.write("s.toml", scenario);
    sandbox.basc("run prog.bas --fast --scenario s.toml").finish()
}

#[test]
fn steps_set_send_and_expect_in_an_executable_too() {
    let sandbox = Sandbox::with(
        "serrxd b1\nsertxd (\"got \", b1, cr, lf)\nreadadc C.4, b0\nwrite 5, 7, 8\nhigh C.1",
    );
    sandbox.write(
        "s.toml",
        r#"[[step]]
        at = "2s"
        set = { "C.4" = "2.5V" }
        send = "x"
        [[step]]
        at = "4s"
        expect = { C.1 = 1, C.4 = "2.5V", b0 = 128, W0 = 30848, console = "got x\r\n", eeprom.5 = [7, 8], eeprom.6 = 8 }"#,
    );
    for mut command in sandbox.both_ways("--fast --scenario s.toml") {
        command.feed(b"ignored").expect(0).prints("got x\n").says_nothing();
    }
}

#[test]
fn a_failure_gives_the_time_and_both_values() {
    let scenario = "[[step]]\nat = '1.5s'\nexpect = { 'C.1' = 1, light = { min = 3 }, console = 'hi', 'C.4' = '1V' }";
    let finished = run(FOLLOWER, scenario);
    finished.expect(1).says("error: at 1.5s, expected C.1 to be 1, but it was 0\n --> s.toml:3\n");
    finished
        .says("expected light to be at least 3, but it was 0")
        .says("expected C.4 to be 1V, but it was 0V");
    finished.says("expected console to hold \"hi\", but it was \"\"");
}

#[test]
fn steps_repeat_and_ramp() {
    let scenario = r#"part = [{ kind = "potentiometer", pin = "C.2", position = 0 }, { kind = "meter", pin = "C.1" }]
    step = [
        { at = "100ms", every = "200ms", count = 3, set = { C.3 = 1 } },
        { every = "200ms", until = "1s", set = { C.3 = "float" } },
        { at = "1s", ramp = { C.4 = "5V", potentiometer.position = 1 }, over = "10s" },
        { at = "3.02s", expect = { meter.pulses = 3, light = 51, C.2 = { min = "0.98V", max = "1.02V" } } },
        { at = "12s", every = "1s", count = 2, expect = { light = 255, C.2 = "5V" } },
    ]"#;
    run(FOLLOWER, scenario).expect(0).says_nothing();
}

#[test]
fn a_csv_file_sets_values_however_a_spreadsheet_saved_it() {
    let sandbox = Sandbox::with(FOLLOWER);
    let steps =
        "step = [{ at = '1s', csv = 'in.csv' }, { at = '1.4s', expect = { light = 64, C.1 = 1 } },
        { at = '3s', expect = { light = 128, C.1 = 1 } }]";
    sandbox.write("s.toml", steps);
    for csv in [
        "time,C.4,C.3\n0,1.25V,1\n500ms,2.5V,\n",
        "\u{feff}Light\r\n\r\nTime (s);C.4 (V);C.3;\r\n0;1,25;1\r\n0,5;2,5;\r\n",
        "Timestamped log\ntime;C.4 (V);C.3\n0;1,25;1\n0,5;2,5\n",
        "Time, and light\n\"time\"\tC.4 (V)\tC.3\n0\t1,25\t1\n0,5\t2,5\n",
    ] {
        sandbox.write("in.csv", csv);
        sandbox.basc("run prog.bas --fast --scenario s.toml").finish().expect(0).says_nothing();
    }
    for (csv, message) in [
        ("time,C.3\n2,1\n1,0\n", "comes before the last row's"),
        ("Log\ntime,C.3\n,1\n", "must start with its time, such as 2.5 for seconds, or 250ms"),
    ] {
        sandbox.write("in.csv", csv);
        let finished = sandbox.basc("run prog.bas --scenario s.toml").finish();
        finished.expect(2).says(message).says("in.csv:3");
    }
}

#[test]
fn nothing_unknown_is_ignored() {
    for (scenario, message) in [
        ("\nfro = '1s'", "`fro` is not a key of a scenario; did you mean `for`?\n --> s.toml:2"),
        ("version = 2", "`version` is not 1"),
        ("for = 10", "`for` must be a time with its unit"),
        ("chip = \"08m2\"\nfor = “1s”", "curly quotes"),
        ("[step]\nat = '1s'", "must be written `[[step]]`"),
        ("[[step]]\nset = { C.3 = 1 }", "a step needs `at`"),
        ("[[step]]\nat = '1s'\nexpcet = { b0 = 1 }", "did you mean `expect`?\n --> s.toml:3"),
        ("[[step]]\nat = '1s'\nset = { B.7 = 1 }", "`B.7` is not a pin of the 08M2"),
        ("[[step]]\nat = '1s'\nset = { C.3 = 2 }", "must be 0, 1, a voltage"),
        ("[[step]]\nat = '1s'\nset = { C.3 = '9V' }", "above the supply"),
        ("[[step]]\nat = '1s'\nset = { light = 1 }", "can be expected, but not set"),
        ("[[step]]\nat = '1s'\nexpect = { ligth = 1 }", "did you mean `light`?"),
        ("[[step]]\nat = '1s'\nexpect = { light = 256 }", "from 0 to 255"),
        ("[[step]]\nat = '1s'\nexpect = { eeprom.256 = 1 }", "an address below 256"),
        ("[[step]]\nevery = '0s'", "longer than no time"),
        ("[[step]]\nat = '1s'\nramp = { C.3 = '1V' }", "needs `over`"),
        ("for = '1s'\n[[step]]\nat = '2s'\nexpect = { b0 = 0 }", "after the run ends at 1s"),
        ("[[part]]\nkind = 'buton'", "did you mean `button`?"),
        ("[[part]]\nkind = 'button'\npin = 'C.9'", "has no pin `C.9`"),
        (
            "[[part]]\nkind = 'button'\npin = 'C.3'\nbonce = '1ms'",
            "did you mean `bounce`?\n --> s.toml:4",
        ),
        (
            "part = [{ kind = 'led', pin = 'C.1' }]\nstep = [{ at = '1s', expect = { led.lot = 1 } }]",
            "did you mean `lit`?",
        ),
    ] {
        run(FOLLOWER, scenario).expect(2).says(message);
    }
}

#[test]
fn an_expectation_that_is_never_reached_fails() {
    let sandbox = Sandbox::with(FOLLOWER);
    sandbox.write("s.toml", "step = [{ at = '2s', expect = { b0 = 0 } }]");
    sandbox
        .basc("run prog.bas --fast --scenario s.toml --for 1s")
        .finish()
        .expect(1)
        .says("never checked");
}

#[test]
fn the_option_replaces_a_scenarios_length() {
    let sandbox = Sandbox::with(FOLLOWER);
    sandbox.write("s.toml", "for = '1s'\nstep = [{ at = '5s', expect = { b0 = 0 } }]");
    let run = |end| sandbox.basc("run prog.bas --fast --scenario s.toml --for").arg(end).finish();
    run("10s").expect(0).says_nothing();
    run("2s").expect(1).says("never checked");
}

#[test]
fn test_reports_on_each_scenario_in_a_folder() {
    let sandbox = Sandbox::with("high C.1 : sertxd (\"not shown\")");
    sandbox.write("Cargo.toml", "[package]");
    for (name, level) in [("bad.toml", 0), ("good.toml", 1)] {
        sandbox.write(
            name,
            format!("program = 'prog.bas'\nstep = [{{ at = '1s', expect = {{ C.1 = {level} }} }}]"),
        );
    }
    let finished = sandbox.basc("test .").finish();
    finished
        .expect(1)
        .prints("FAILED ./bad.toml\nok     ./good.toml\n1 passed, 1 failed\n")
        .says("./bad.toml:2");
    sandbox
        .basc("test good.toml --engine interp")
        .finish()
        .expect(0)
        .prints("ok     good.toml\n1 passed, 0 failed\n");
    sandbox.write("open.toml", "program = 'prog.bas'");
    sandbox.basc("test open.toml").finish().expect(2).says("has no end");
    sandbox.basc("test missing.toml").finish().expect(2).says("cannot read missing.toml");
}

#[test]
fn a_program_and_a_scenario_in_each_others_places_get_a_hint() {
    let sandbox = Sandbox::with("high C.1");
    sandbox.write("s.toml", "program = 'prog.bas'\n[[step]]\nat = '1s'");
    sandbox.basc("test prog.bas").finish().expect(2).says("takes a scenario");
    for call in ["run s.toml", "run prog.bas s.toml"] {
        sandbox.basc(call).finish().expect(1).says("--scenario FILE");
    }
}
