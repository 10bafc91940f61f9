//! Loops that only wait are skipped, and nothing but the real time shows it.

use crate::sandbox::{Run, Sandbox};

const PICAXE_STEPS: &str = r#"for = "9s"
step = [
  { at = "1234567us", set = { "C.3" = 1, "C.4" = "1V" } },
  { at = "2s", set = { "C.3" = 0 } },
  { at = "3s", ramp = { "C.4" = "3V" }, over = "1s" },
  { at = "5000100us", every = "700ms", set = { "C.3" = 1 } },
  { at = "5000900us", every = "700ms", set = { "C.3" = 0 } },
]"#;

/// The interpreter runs every turn, so it is the reference.
#[track_caller]
fn agrees(name: &str, source: &str, steps: &str) {
    let sandbox = Sandbox::with("");
    sandbox.write(name, source);
    sandbox.write("steps.toml", steps);
    let mir = sandbox.basc(&format!("{name} --emit mir")).finish().text();
    assert!(mir.contains("idle_turn"), "no loop is skipped in:\n{source}");
    let [slow, fast] = ["interp", "cranelift"].map(|engine| {
        let options = "--fast --scenario steps.toml --vars --trace -";
        sandbox.basc(&format!("run {name} --engine {engine} {options}")).finish()
    });
    slow.expect(0);
    assert_eq!(slow, fast, "{source}");
}

#[test]
fn skipping_changes_no_result_on_a_picaxe() {
    for body in [
        "do : do : loop until pinC.3 = 1 : toggle C.1 : do while pinC.3 = 1 : loop : loop",
        "do : b1 = 0 : if pinC.3 = 1 then : b1 = 1 : inc w1 : endif : outpinC.1 = b1 : loop",
        "output C.1 : do : readadc C.4, b0 : if b0 > 128 then : high C.1 : else : low C.1 : endif : loop",
        "do : do : loop until time <> w0 : w0 = time : toggle C.1 : loop",
        "do : pause 30 : b2 = b1 : b1 = pinC.3 : if b2 <> b1 then : toggle C.1 : endif : loop",
        "pwmout C.2, 249, 1 : do : if pinC.2 = 1 then : inc w0 : endif : loop",
        "setint 8, 8 : do : loop\ninterrupt: toggle C.1 : inc w0 : setint 8, 8 : return",
        "do : do : loop until pinC.3 = 1 : toggle C.1 : pause 40 : loop\nstart1: do : pause 300 : inc w0 : loop",
        "do : do : loop until pinC.3 = 1 : inc w0 : loop\nstart1: do : do : loop until time <> w1 : w1 = time : loop",
        "setint 8, 8 : do : b4 = time : loop\ninterrupt: inc w0 : setint 8, 8 : return",
        "setint 8, 8 : do : if b2 = 1 then : b2 = 0 : inc w0 : endif : loop\n\
        interrupt: b2 = 1 : setint 8, 8 : return",
        "do : button C.3, 1, 3, 2, b0, 0, again : toggle C.1\nagain: loop",
        "do : readadc C.4, b0 : b0 = b0 + 5 / 10 : read b0, b1 : if b0 > 9 then : high C.1 : endif : loop",
        "do : for b0 = 0 to 3 : if pinC.3 = 1 then : toggle C.1 : endif : next : loop",
        "do : b0 = 0 : do : if pinC.3 = 1 then : inc b0 : endif : loop until b0 = 5 : toggle C.1 : loop",
        "do : for bptr = 40 to 42 : @bptr = @bptr + pinC.3 : next : loop",
        "servo C.1, 100 : do : b0 = pinC.3 * 99 + 100 : servopos C.1, b0 : loop",
        "pwmout C.2, 249, 1 : do : readadc C.4, b0 : pwmduty C.2, b0 : loop",
        "do : count C.3, 20, w0 : pulsin C.3, 1, w1 : w2 = w2 max 9 : w2 = w0 + w1 + w2 : loop",
    ] {
        agrees("prog.bas", &format!("#picaxe 08m2\n{body}\n"), PICAXE_STEPS);
    }
}

#[test]
fn skipping_changes_no_result_in_the_other_dialects() {
    let steps = |pin: &str| PICAXE_STEPS.replace("C.3", pin).replace("C.4", "4");
    let stamp = "again: IF IN3 = 0 THEN again\nTOGGLE 1\nGOTO again\n";
    agrees("prog.bs2", stamp, &steps("3"));
    agrees(
        "prog.bs2",
        "again: NAP 0\nIF IN3 = 0 THEN again\nB0 = B0 + 1\nGOTO again\n",
        &steps("3"),
    );
    for maximite in [
        "SETPIN 3, 2 : SETPIN 1, 8\nDO : PIN(1) = PIN(3) : LOOP\n",
        "SETPIN 3, 6, rose : SETTICK 333, beat\nDO : LOOP\n\
        rose: PRINT TIMER : IRETURN\nbeat: N = N + 1 : PRINT N; TIMER : IRETURN\n",
        "SETTICK 700, beat\nDO\nIF F THEN F = 0 : N = N + TIMER\nPAUSE 9\nLOOP\nbeat: F = 1 : IRETURN\n",
        "SETPIN 3, 2\nDO : DO : LOOP UNTIL Down(3) : PRINT TIMER : LOOP\n\
        FUNCTION Down(P)\nDown = PIN(P)\nEND FUNCTION\n",
        "DIM S(4) : SETPIN 3, 2 : SETPIN 4, 2\nDO : FOR I = 3 TO 4 : S(I) = S(I) + PIN(I) : NEXT\n\
        IF S(3) > 400 THEN PRINT S(4); TIMER : S(3) = 0\nLOOP\n",
        "DO : T$ = TIME$\nIF T$ <> OLD$ THEN OLD$ = T$ : PRINT T$; TIMER\nLOOP\n",
        "TIME$ = \"23:59:57\" : D$ = DATE$\nDO : LOOP WHILE DATE$ = D$\nPRINT TIMER\n",
        "DO : TIMER = 0 : DO WHILE TIMER < 777 : LOOP : PRINT TIMER : LOOP\n",
        "DO\nIF TIMER - T >= 450.5 THEN T = TIMER : PRINT T\nIF 8000 = 3 + TIMER THEN N = N + 1\nLOOP\n",
        "TIMER = 4294964000\nDO : LOOP UNTIL TIMER - 3 < 100\nPRINT TIMER\n",
        "DO : LOOP UNTIL TIMER MOD 1000 = 999 OR TIMER > 5000\nPRINT TIMER\n",
    ] {
        agrees("prog.bas", maximite, &steps("3"));
    }
}

#[test]
fn skipping_misses_no_key_or_byte() {
    let keys = r#"for = "5s"
step = [{ at = "1234567us", type = "ab" }, { at = "3s", type = "b" }]"#;
    for source in [
        "DO : K$ = UCASE$(INKEY$)\nIF K$ = \"B\" THEN PRINT TIMER\nLOOP\n",
        "DO : DO : LOOP UNTIL KEYDOWN : PRINT TIMER : DO : LOOP WHILE KEYDOWN : PRINT TIMER : LOOP\n",
        "ON KEY pressed\nDO : LOOP\npressed: PRINT INKEY$; TIMER : IRETURN\n",
    ] {
        agrees("prog.bas", source, keys);
    }
    let bytes = r#"for = "5s"
part = [{ kind = "serial", name = "pc", from = "P16", to = "P15", baud = 1200 }]
step = [{ at = "1234567us", set = { "pc.send" = "abc" } }, { at = "3s", set = { "pc.send" = "de" } }]"#;
    for body in [
        "DO : DO : LOOP WHILE EOF(#1) : PRINT INPUT$(1, #1); TIMER : LOOP",
        "DO : DO : LOOP UNTIL LOC(#1) > 1 : PRINT #1, INPUT$(2, #1); TIMER : LOOP",
        "SETTICK 700, beat\nDO\nIF LOC(#1) THEN PRINT INPUT$(1, #1); TIMER\nPAUSE 3\nLOOP\n\
        beat: PRINT #1, \"x\" : IRETURN",
    ] {
        agrees("prog.bas", &format!("OPEN \"COM1:1200\" AS #1\n{body}\n"), bytes);
    }
}

/// Turn by turn, each would take minutes or hours.
#[test]
fn a_month_of_waiting_ends_in_any_usual_form() {
    for source in [
        "DO : TIMER = 0 : DO WHILE TIMER < 60000 : LOOP : LOOP",
        "DO\nIF TIMER - T > 3600000 THEN T = TIMER\nLOOP",
        "DO : LOOP WHILE INKEY$ = \"\"",
        "DO : LOOP UNTIL DATE$ = \"31-12-2099\"",
        "OPEN \"COM1:9600\" AS #1\nDO : LOOP WHILE EOF(#1)",
        "SETPIN 11, 3\nDO : LOOP UNTIL PIN(11) > 10",
        "SETTICK 60000, beat\nDO\nIF F THEN F = 0\nLOOP\nbeat: F = 1 : IRETURN",
        "SETTICK 60000, beat\nDO\nIF F THEN F = 0\nPAUSE 9\nLOOP\nbeat: F = 1 : IRETURN",
        "ON KEY 0 : SETTICK 0, 0 : WATCHDOG OFF\nDO : LOOP",
        "SETPIN 1, 2\nDO\nLook\nLOOP\nSUB Look\nIF PIN(1) THEN PRINT 1\nEND SUB",
        "SETPIN 1, 2 : SETPIN 2, 2\nDO\nFOR I = 1 TO 2\nIF PIN(I) THEN PRINT I\nNEXT\nLOOP",
    ] {
        let sandbox = Sandbox::with("");
        sandbox.write("prog.bas", source);
        sandbox.write("steps.toml", "step = [{ at = \"31d\", type = \"a\" }]");
        let command = "run prog.bas --chip maximite --fast --scenario steps.toml --for 30d";
        sandbox.basc(command).finish().expect(0).prints("");
    }
}

/// Turn by turn, this would be 10^13 turns.
#[test]
fn a_century_of_waiting_ends() {
    let sandbox = Sandbox::with("do : loop until pinC.3 = 1 : sertxd (\"at last\")");
    sandbox.write("steps.toml", "step = [{ at = \"36500d\", set = { \"C.3\" = 1 } }]");
    let command = "run prog.bas --fast --scenario steps.toml --for 36501d";
    sandbox.basc(command).finish().expect(0).prints("at last");
}
