//! Pause, step, breakpoints, edits and reset.

use serde_json::{Value, json};

use super::client::{Panel, named};
use crate::sandbox::Sandbox;

fn variable<'s>(state: &'s Value, name: &str) -> &'s str {
    named(&state["variables"], name)["value"].as_str().unwrap()
}

/// The lines at which a program's first steps stop.
fn stops(name: &str, source: &str, count: usize) -> Vec<u64> {
    let sandbox = Sandbox::with("");
    sandbox.write(name, source);
    let panel = Panel::start(&sandbox, &format!("{name} --paused"));
    let first = panel.state()["place"]["line"].as_u64().unwrap();
    [first].into_iter().chain((1..count).map(|_| panel.step())).collect()
}

#[test]
fn steps_go_line_by_line_in_each_dialect() {
    let picaxe = "#picaxe 08m2\nfor b0 = 1 to 2\ngosub nap1\nnext\ndo : loop\n\
                  nap1:\nb1 = 1 : b2 = 2\nsleep 9999\nreturn";
    assert_eq!(stops("a.bas", picaxe, 13), [2, 3, 7, 8, 9, 4, 3, 7, 8, 9, 4, 5, 5]);
    let stamp = "' {$STAMP BS2}\n' {$PBASIC 2.5}\nx VAR Byte\nDO WHILE x < 2\nIF x = 1 THEN\n\
                 PAUSE 60000\nELSEIF x = 0 THEN\nHIGH 0\nENDIF\nx = x + 1\nLOOP\nEND";
    assert_eq!(stops("a.bs2", stamp, 13), [4, 5, 7, 8, 10, 11, 4, 5, 6, 10, 11, 4, 12]);
    let maximite = "a$ = \"x\"\n' a remark\nPRINT twice(2)\nEND\n\
                    FUNCTION twice(n)\ntwice = 2 * n\nEND FUNCTION";
    assert_eq!(stops("a.bas", maximite, 5), [1, 3, 6, 7, 4]);
}

#[test]
fn pins_go_by_their_symbols() {
    let sandbox = Sandbox::with("symbol LAMP = C.1\nsymbol KEY = pinC.3\nhigh LAMP\nb0 = KEY");
    let stamp = "' {$STAMP BS2}\n' {$PBASIC 2.5}\nLAMP PIN 14\nKEY VAR IN3\nLAMP = KEY";
    sandbox.write("prog.bs2", stamp);
    for (file, pins) in [("prog.bas", ["C.1", "C.3"]), ("prog.bs2", ["P14", "P3"])] {
        let state = Panel::start(&sandbox, file).state();
        assert_eq!(pins.map(|pin| &named(&state["pins"], pin)["symbol"]), ["LAMP", "KEY"]);
    }
}

#[test]
fn a_breakpoint_is_by_file_and_line() {
    let sandbox = Sandbox::with(
        "#macro both(pin)\nhigh pin\nlow pin\n#endmacro\ndo\nboth(C.1)\n#include \"count.basinc\"\nloop",
    );
    sandbox.write("count.basinc", format!("{}inc b0\n", "\n".repeat(6)));
    let panel = Panel::start(&sandbox, "prog.bas --paused");
    assert_eq!(panel.state()["place"], json!({ "file": "prog.bas", "line": 7 }));
    panel.breakpoint("count.basinc", 7, true);
    for count in ["0", "1"] {
        panel.press("run");
        let state = panel.until_it_is("paused");
        assert_eq!(state["place"], json!({ "file": "count.basinc", "line": 7 }));
        assert_eq!(variable(&state, "b0"), count);
    }
    let comment = json!({ "do": "breakpoint", "file": "prog.bas", "line": 1, "on": true });
    assert_eq!(panel.refusal(comment), "line 1 of prog.bas has no statement");
    panel.breakpoint("count.basinc", 7, false);
    panel.press("run");
    panel.until("more turns", |state| variable(state, "b0").len() > 1);
}

#[test]
fn an_edit_while_paused_takes_effect() {
    let sandbox = Sandbox::with(
        "symbol choice = b1\ndo\nselect choice\ncase 7 : sertxd (\"seven\") : end\nendselect\nloop",
    );
    let panel = Panel::start(&sandbox, "prog.bas");
    let edit = |value| json!({ "do": "let", "name": "choice", "value": value });
    assert_eq!(panel.refusal(edit(7)), "pause the run to change a variable");
    panel.breakpoint("prog.bas", 4, true);
    panel.until_it_is("paused");
    assert_eq!(panel.refusal(edit(256)), "`choice` must be a whole number from 0 to 255");
    panel.command(edit(7));
    assert_eq!(variable(&panel.state(), "choice"), "7");
    panel.press("run");
    assert_eq!(panel.until_it_is("ended")["console"], "seven");
}

#[test]
fn mmbasic_takes_any_value_in_any_global() {
    let sandbox = Sandbox::with("");
    let source = "DIM g(2, 3), w$(4) LENGTH 3\nn = 1 : k$ = \"a\"\nPRINT n; k$; g(1, 2); w$(4)";
    sandbox.write("prog.bas", source);
    let panel = Panel::start(&sandbox, "prog.bas --paused");
    let refusal = |name, value| panel.refusal(json!({ "do": "let", "name": name, "value": value }));
    assert_eq!(refusal("g(1,2)", json!(1)), "`g(1,2)` lies outside what DIM has made");
    assert_eq!([panel.step(), panel.step()], [2, 3]);
    assert_eq!(refusal("w$(4)", json!("four")), "`w$(4)` holds at most 3 characters");
    panel.edit("n", 2.5);
    panel.edit("k$", "longer");
    panel.edit("g(1,2)", -4);
    panel.edit("w$(4)", "end");
    let state = panel.post("state", &json!({ "array": [0, 6] })).json();
    assert_eq!(state["arrays"][0], json!({ "name": "g(2,3)", "size": 12 }));
    assert_eq!([&state["elements"][0]["name"], &state["elements"][0]["value"]], ["g(1,2)", "-4"]);
    panel.press("run");
    assert_eq!(panel.until_it_is("ended")["console"], " 2.5longer-4end\n");
}

#[test]
fn a_loop_goes_on_from_its_edited_counter() {
    let sandbox = Sandbox::with("");
    sandbox.write("prog.bas", "DIM a(9)\nFOR i = 1 TO 9\na(i) = i\nPRINT a(i);\nNEXT");
    let panel = Panel::start(&sandbox, "prog.bas --paused");
    assert_eq!([panel.step(), panel.step()], [2, 3]);
    panel.edit("i", 7.25);
    panel.press("run");
    assert_eq!(panel.until_it_is("ended")["console"], " 7.25 8.25");
}

#[test]
fn parallel_tasks_take_turns_at_the_steps() {
    let source = "#picaxe 08m2\nstart0:\ndo\ninc b0\nloop\nstart1:\ndo\ninc b1\nloop";
    assert_eq!(stops("a.bas", source, 10), [4, 8, 5, 9, 4, 8, 5, 9, 4, 8]);
}

#[test]
fn a_routines_own_variables_show_while_it_runs() {
    let sandbox = Sandbox::with("");
    let source = "n = 1 : a$ = \"a\"\nGrow n, a$, 5\nPRINT n; a$\nSUB Grow(n, t$, by)\nLOCAL s$, k\n\
                  k = 2 : s$ = \"b\"\nn = n + by * k : t$ = t$ + s$\nEND SUB";
    sandbox.write("prog.bas", source);
    let panel = Panel::start(&sandbox, "prog.bas --paused");
    let early = json!({ "do": "let", "name": "grow:k", "value": 1 });
    assert_eq!(panel.refusal(early), "the program is not in `Grow`, so it has no `k`");
    panel.breakpoint("prog.bas", 7, true);
    panel.press("run");
    let locals = panel.until_it_is("paused")["locals"].take();
    assert_eq!(
        ["n", "t$", "by", "s$", "k"].map(|it| variable(&locals, it)),
        ["1", "a", "5", "b", "2"]
    );
    panel.edit("Grow:n", 100);
    panel.edit("Grow:by", 7);
    panel.edit("Grow:t$", "xy");
    panel.edit("Grow:s$", "z");
    assert_eq!([panel.step(), panel.step()], [8, 3]);
    assert_eq!(panel.state()["locals"], Value::Null);
    panel.press("run");
    assert_eq!(panel.until_it_is("ended")["console"], " 114xyz\n");
}

#[test]
fn a_wait_shows_its_own_line_after_an_interrupt() {
    let sandbox = Sandbox::with("");
    sandbox.write("prog.bas", "SETTICK 5, tock\nPAUSE 1e9\ntock: PRINT \"tock\"\nIRETURN");
    let panel = Panel::start(&sandbox, "prog.bas");
    panel.until_it_prints("tock");
    assert_eq!(panel.until("a wait", |state| state["waiting"] == "time")["place"]["line"], 2);
}

#[test]
fn pause_holds_the_clock_in_the_middle_of_a_wait() {
    for wait in ["sleep 60000", "serrxd b0", "serin C.3, N2400, b0"] {
        let sandbox = Sandbox::with(&format!("high C.1\n{wait}"));
        let panel = Panel::start(&sandbox, "prog.bas");
        panel.until("the wait", |state| state["seconds"].as_f64() > Some(0.05));
        panel.press("pause");
        let paused = panel.state();
        assert_eq!((&paused["status"], &paused["place"]["line"]), (&json!("paused"), &json!(3)));
        panel.set("C.4", 1);
        let later = panel.state();
        assert_eq!(later["seconds"], paused["seconds"]);
        assert_eq!(named(&later["pins"], "C.4")["level"], 1);
        panel.press("run");
        panel.until("more time", |state| state["seconds"].as_f64() > paused["seconds"].as_f64());
    }
}

#[test]
fn the_page_outlives_a_fault_and_reset_starts_afresh() {
    let sandbox = Sandbox::with("read 0, b0\ninc b0\nwrite 0, b0\nsertxd (#b0)\nreturn");
    for (option, printed) in [("", "11"), ("--eeprom kept.bin", "12")] {
        let panel = Panel::start(&sandbox, &format!("prog.bas {option}"));
        let state = panel.until_it_is("ended");
        assert_eq!(state["place"]["line"], 6);
        assert!(state["ending"]["words"].as_str().unwrap().contains(" --> prog.bas:6"));
        assert!(panel.refusal(json!({ "do": "step" })).contains("has ended"));
        panel.press("reset");
        let state = panel.until("the second end", |it| it["run"] == 2 && it["status"] == "ended");
        assert_eq!(state["console"], printed[1..]);
        panel.interrupt().expect(130).prints(printed).says("stays up until Ctrl-C");
    }
}

#[test]
fn keydown_lasts_until_the_key_comes_up() {
    let sandbox = Sandbox::with("");
    let source = "DO : LOOP UNTIL KEYDOWN = 130\nPAUSE 300\nPRINT KEYDOWN\n\
                  DO : LOOP WHILE KEYDOWN\nPIXEL(1, 0) = 4";
    sandbox.write("prog.bas", source);
    let panel = Panel::start(&sandbox, "prog.bas");
    panel.command(json!({ "do": "hold", "key": 130 }));
    assert_eq!(panel.until_it_prints(" 130")["status"], "running");
    panel.command(json!({ "do": "hold", "key": 0 }));
    panel.until_it_is("ended");
    // 480 by 432, then one black pixel and one red.
    assert_eq!(panel.get("screen").body[..6], [224, 1, 176, 1, 0, 4]);
}

#[test]
fn a_breakpoint_on_stop_is_hit_beside_an_interrupt_or_tasks() {
    for source in [
        "setint %1000, %1000\nstop\ninterrupt: inc b0\nreturn",
        "start0: b1 = 1\nstop\nstart1: pause 1000\ninc b0\ngoto start1",
    ] {
        let sandbox = Sandbox::with(source);
        let panel = Panel::start(&sandbox, "prog.bas --paused");
        panel.breakpoint("prog.bas", 3, true);
        panel.press("run");
        let state = panel.until("a halt", |state| state["status"] != "running");
        assert_eq!((&state["status"], &state["place"]["line"]), (&json!("paused"), &json!(3)));
        assert_eq!(variable(&state, "b0"), "0");
        panel.edit("b0", 9);
        assert_eq!(variable(&panel.state(), "b0"), "9");
    }
}

#[test]
fn a_wide_part_does_not_crowd_the_others_out_of_the_waveform() {
    let sandbox = Sandbox::with("");
    sandbox.write("prog.bs2", "' {$STAMP BS2}\nDIRS = $FFFF\nOUTS = $80FF\nEND");
    sandbox.write(
        "s.toml",
        "[[part]]\nkind = 'keypad'\nrows = ['P0', 'P1', 'P2', 'P3']\n\
         columns = ['P4', 'P5', 'P6', 'P7']\n[[part]]\nkind = 'led'\npin = 'P15'",
    );
    let panel = Panel::start(&sandbox, "prog.bs2 --scenario s.toml");
    panel.until_it_is("ended");
    let query = json!({ "waveform": { "pins": null, "seconds": 1, "columns": 1 } });
    let traces = &panel.post("state", &query).json()["waveform"];
    assert_eq!([&traces[6]["name"], &traces[7]["name"]], ["P6", "P15"]);
}
