//! How `--panel` goes with the other options.

use super::client::Panel;
use crate::sandbox::{HELLO, Run, Sandbox};

#[test]
fn refuses_what_cannot_work_before_it_gives_an_address() {
    let sandbox = Sandbox::with(HELLO);
    sandbox.write("bad.toml", "[[part]]\nkind = 'lamp'");
    for (options, words) in [
        ("--panel -O", "in the interpreter"),
        ("--panel --engine cranelift", "in the interpreter"),
        ("--panel --timing native", "the chip's own clock"),
        ("--panel --scenario bad.toml", "bad.toml:2"),
        ("--panel --trace nowhere/trace", "cannot write"),
        ("--paused", "--panel"),
    ] {
        let finished = sandbox.basc(&format!("run prog.bas {options}")).finish();
        assert!(!finished.expect(2).says(words).messages.contains("http://"), "{options}");
    }
    let [_, mut executable] = sandbox.both_ways("--panel");
    executable.finish().expect(2);
    assert!(!sandbox.read("prog").windows(8).any(|bytes| bytes == b"HTTP/1.1"));
}

#[test]
fn only_a_stated_length_ends_the_run() {
    let sandbox = Sandbox::with("do\npause 1000\nloop");
    let step = "[[step]]\nat = '2s'\nexpect = { 'C.1' = 1 }";
    sandbox.write("open.toml", step);
    sandbox.write("closed.toml", format!("for = '3s'\n{step}"));
    let panel = Panel::start(&sandbox, "prog.bas --fast --scenario open.toml");
    let state = panel.until("a minute", |state| state["seconds"].as_f64() > Some(60.0));
    assert!(state["messages"].as_str().unwrap().contains("at 2s, expected C.1 to be 1"));
    for (options, seconds) in [("--scenario closed.toml", 3.0), ("--for 1h", 3600.0)] {
        let state =
            Panel::start(&sandbox, &format!("prog.bas --fast {options}")).until_it_is("ended");
        assert_eq!(state["seconds"], seconds);
        assert_eq!(state["ending"]["summary"], "The run's time is up");
    }
}

#[test]
fn ctrl_c_completes_the_files_even_while_paused() {
    let sandbox = Sandbox::with("b0 = 9\nwrite 1, b0\nsertxd (\"saved\")\nb0 = 10");
    let panel = Panel::start(&sandbox, "prog.bas --paused --vars --eeprom image --trace trace");
    assert_eq!([panel.step(), panel.step(), panel.step()], [3, 4, 5]);
    panel.interrupt().expect(130).prints("saved").says("b0 = 9\n");
    assert_eq!(sandbox.read("image")[..2], [0, 9]);
    assert!(sandbox.read("trace").ends_with(b"\"event\":\"end\"}\n"));
}

#[test]
fn a_scenario_that_has_gone_bad_is_reported_at_a_reset() {
    let sandbox = Sandbox::with(HELLO);
    sandbox.write("s.toml", "");
    let panel = Panel::start(&sandbox, "prog.bas --scenario s.toml");
    for (run, scenario, summary) in [(2, "x = 1", "could not start"), (3, "", "has ended")] {
        sandbox.write("s.toml", scenario);
        panel.press("reset");
        let state = panel.until(summary, |it| it["run"] == run && it["status"] == "ended");
        assert!(state["ending"]["summary"].as_str().unwrap().ends_with(summary));
    }
}
