//! Paces, `--for`, `--vars`, run-time errors and signals.

use std::time::{Duration, Instant};

use rustix::process::Signal;

use crate::sandbox::{Run, Sandbox};

/// Checks that a program takes at least this long, whichever way it is run.
#[track_caller]
fn takes_at_least(statements: &str, options: &str, millis: u64) {
    let sandbox = Sandbox::with(statements);
    for mut command in sandbox.both_ways(options) {
        let started = Instant::now();
        command.finish().expect(0);
        assert!(started.elapsed() >= Duration::from_millis(millis), "{:?}", started.elapsed());
    }
}

#[test]
fn pauses_take_real_time() {
    takes_at_least("pause 300\nfor b0 = 1 to 200 : pause 1 : next", "", 500);
}

#[test]
fn polling_takes_real_time() {
    takes_at_least("do : loop until time = 1", "", 900);
    takes_at_least("do : loop until pinC.3 = 1", "--for 500ms", 450);
}

#[test]
fn in_real_time_computing_does_too() {
    takes_at_least("do : inc w0 : loop", "--real-time --for 500ms", 500);
}

#[test]
fn a_simulated_day_passes_where_nothing_waits() {
    let computing = Sandbox::with("do : sertxd (\"\") : for w0 = 1 to 60000 : next : loop");
    computing.basc("run prog.bas --for 1d").finish().expect(0);
    let waiting = Sandbox::with("for w0 = 1 to 1440 : pause 60000 : next : sertxd (\"done\")");
    waiting.basc("run prog.bas --fast").finish().expect(0).prints("done");
}

#[test]
fn every_pace_and_engine_gives_the_same_results() {
    let sandbox = Sandbox::with(
        "serrxd b4\ndo\n inc w0\n if pinC.3 = 0 then : pause 7 : endif\n serrxd [3], b5\n sertxd (#w0)\nloop",
    );
    let run =
        |how: &str| sandbox.basc(&format!("run prog.bas --for 300ms --vars {how}")).feed(b"xyz");
    let reference = run("--fast --engine interp");
    assert!(reference.expect(0).text().starts_with("123456789"));
    for how in ["--fast", "", "--real-time", "--engine interp", "--engine cranelift --real-time"] {
        assert_eq!(run(how), reference, "{how}");
    }
}

#[test]
fn nothing_happens_once_the_time_is_up() {
    let sandbox = Sandbox::with("do : inc b0 : sertxd (#b0) : pause 1000 : loop");
    for mut command in sandbox.both_ways("--fast --for 2.5s") {
        command.finish().expect(0).prints("123").says_nothing();
    }
    sandbox.basc("run prog.bas --for 0s").finish().expect(0).prints("");
}

#[test]
fn vars_lists_the_variables_on_standard_error() {
    let sandbox = Sandbox::with("symbol total = w1\ntotal = 40000 + 2");
    for mut command in sandbox.both_ways("--vars") {
        command.finish().expect(0).prints("").says("total = 40002\n");
    }
}

#[test]
fn a_run_time_error_names_its_line_and_keeps_the_output() {
    let sandbox = Sandbox::with("sertxd (\"before\") : b0 = 9\nreturn");
    for mut command in sandbox.both_ways("--vars") {
        command
            .finish()
            .expect(3)
            .prints("before")
            .says("error: RETURN")
            .says("prog.bas:3")
            .says("b0 = 9");
    }
}

#[test]
fn with_native_timing_statements_cost_nothing_and_pauses_are_real() {
    // On the chip, these six million turns take over two hours.
    let sandbox = Sandbox::with(
        "for b4 = 1 to 100 : for w0 = 1 to 60000 : next : next\npause 300\nsertxd (\"done\")",
    );
    sandbox.basc("run prog.bas --fast --for 1h").finish().expect(0).prints("");
    sandbox.basc("prog.bas --timing native").finish().expect(0);
    let started = Instant::now();
    sandbox.executable("prog", "--for 1h").finish().expect(0).prints("done");
    assert!(started.elapsed() >= Duration::from_millis(300));
}

#[test]
fn a_signal_stops_a_busy_or_waiting_program_cleanly() {
    let endings = ["do : loop", "sleep 60000", "serrxd b1"];
    for (ending, signal) in endings.into_iter().zip([Signal::INT, Signal::TERM, Signal::INT]) {
        let sandbox =
            Sandbox::with(&format!("b0 = 5 : write 0, b0 : sertxd (\"ready\")\n{ending}"));
        for mut command in sandbox.both_ways("--vars --eeprom image") {
            let mut running = command.stdin(std::process::Stdio::piped()).start();
            running.prints("ready");
            running.signal(signal);
            running.finish().expect(128 + signal.as_raw()).says("b0 = 5");
            assert_eq!(sandbox.read("image")[0], 5);
            std::fs::remove_file(sandbox.path("image")).unwrap();
        }
    }
}

/// The passes drop polls with native timing, and printing does not read the clock.
#[test]
fn with_native_timing_every_endless_loop_still_sees_its_time_run_out() {
    for (chip, source) in [
        ("08m2", "do : do while b0 > 0 : dec b0 : loop : inc w1 : loop"),
        ("08m2", "do : for b0 = 1 to 4 : w1 = w1 * 3 + b0 : next : loop"),
        ("08m2", "do : gosub work : loop\nwork: for b0 = 1 to b1 : inc w1 : next : return"),
        ("08m2", "do : sertxd (\"\") : inc w1 : loop"),
        ("08m2", "do : inc w1 : loop\nstart1: do : inc w2 : loop"),
        ("maximite", "DO : PRINT a$; : LOOP"),
        (
            "maximite",
            "DO : FOR i = 1 TO n : Work : NEXT : LOOP\nSUB Work\nDO WHILE x : x = 0 : LOOP\nEND SUB",
        ),
    ] {
        let sandbox = Sandbox::with("");
        sandbox.write("loop.bas", source);
        sandbox
            .basc(&format!("run loop.bas --chip {chip} --timing native --for 30ms"))
            .finish()
            .expect(0)
            .prints("");
    }
}
