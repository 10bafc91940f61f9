//! The traps of PBASIC 2.5.

use basc_frontend::diagnostic::Lint::*;

use crate::{Setting, calls, chain};

const OPENING: &str = "' {$PBASIC 2.5} | w VAR Word | n VAR Byte | four VAR Nib | flag VAR Bit";
const BS2: Setting = Setting("bs2", OPENING);
const BS2SX: Setting = Setting("bs2sx", OPENING);

#[test]
fn endless_for() {
    let mistakes = [
        "FOR n = 0 TO 300 : NEXT",
        "FOR four = 0 TO 16 : NEXT",
        "FOR flag = 0 TO 2 : NEXT",
        "FOR w = 0 TO 65535 : NEXT",
        "FOR w = 65535 TO 0 : NEXT",
        "FOR w = 0 TO 65500 STEP 4096 : NEXT",
        "Size CON 20 | FOR four = 0 TO Size - 1 : NEXT",
        "FOR n = 1 TO w STEP 0 : NEXT",
        "FOR n = 1 TO 10 : GOSUB x : NEXT | END | x: | FOR n = 1 TO 5 : NEXT | RETURN",
        "FOR n = 10 TO 1 : FOR n = 1 TO 5 : NEXT : NEXT",
    ];
    let correct = [
        "FOR n = 0 TO 255 : NEXT",
        "FOR n = 255 TO 0 : NEXT",
        "Size CON 16 | FOR four = 0 TO Size - 1 : NEXT",
        "FOR w = 0 TO 65500 STEP 5 : NEXT",
        "FOR n = 1 TO 9 STEP 0 : n = n + 1 : NEXT",
        "FOR n = 1 TO 5 : GOSUB x : NEXT | END | x: | FOR n = 1 TO 10 : NEXT | RETURN",
    ];
    BS2.tells_apart(EndlessFor, &mistakes, &correct);
}

#[test]
fn subroutines() {
    let mistakes = [
        &calls(5),
        &calls(30),
        &format!("DO : ON n GOSUB r5x, r1x : LOOP | {}", chain(5)),
        "top: | IF IN1 = 1 THEN GOSUB flash | GOTO top | flash: | TOGGLE 0 | GOTO top",
        "top: | GOSUB x | GOTO top | x: | IF IN1 = 1 THEN top | RETURN",
    ];
    BS2.tells_apart(DeepGosub, &mistakes, &[&calls(4)]);
    let mistakes = [
        "GOSUB x | x: RETURN",
        "DO WHILE n < 9 : GOSUB x : LOOP | x: RETURN",
        "DO : GOSUB x | IF n = 1 THEN EXIT | LOOP | x: RETURN",
        "DO | IF IN1 = 1 THEN x | LOOP | x: RETURN",
        "GOTO main | main: GOSUB x | x: RETURN",
    ];
    let correct = [
        "GOSUB x | END | x: RETURN",
        "DO : GOSUB x : LOOP | x: RETURN",
        "DO WHILE 1 : GOSUB x : LOOP | x: RETURN",
        "DO : GOSUB x : LOOP UNTIL 1 = 0 | x: RETURN",
        "top: GOSUB x | ON n GOTO top, top | x: RETURN",
    ];
    BS2.tells_apart(FallIntoSubroutine, &mistakes, &correct);
}

#[test]
fn negative_comparison() {
    let mistakes = [
        "x: IF w > -5 THEN x",
        "x: IF w - 10 < 0 THEN x",
        "x: IF 0 > w THEN x",
        "x: IF n = -1 THEN x",
        "DO WHILE n >= 0 : LOOP",
        "DO : LOOP UNTIL flag = 1 OR NOT w < -1",
        "Cold CON -10 | Colder CON Cold - 5 | x: IF w < Colder THEN x",
        "SELECT w | CASE < 0 | END | ENDSELECT",
        "SELECT w | CASE -5 TO 5 | END | ENDSELECT",
        "FOR w = -5 TO 5 : NEXT",
        "Cold CON -10 | FOR w = 0 TO Cold : NEXT",
        "w = w MIN -10",
        "PULSOUT 1, 750 + (w MAX -10)",
        "n = n - 1 MIN 0",
    ];
    let correct = [
        "x: IF w = -5 THEN x",
        "FOR w = -9 TO -5 : NEXT | FOR w = 0 TO 65530 : NEXT",
        "w = w MIN 10 MAX 65530",
        "x: IF ABS w > 5 OR w.BIT15 = 1 THEN x",
        "Cold CON -10 | w = Cold | x: IF w < 65526 THEN x",
        "SELECT n | CASE 0 TO 5 | END | ENDSELECT",
    ];
    BS2.tells_apart(NegativeComparison, &mistakes, &correct);
}

#[test]
fn big_constant() {
    let mistakes = [
        "n = 750",
        "n.NIB0 = 16",
        "n(four) = 5 * 60",
        "Centre CON 750 | n = Centre",
        "OUTA = %11111",
        "x: IF n > 1000 THEN x",
        "DO : LOOP UNTIL four = 20",
        "SELECT four | CASE 16 | END | ENDSELECT",
        "FOR n = 1 TO 300 : NEXT",
        "FOR n = 1000 TO 500 : NEXT",
        "WRITE 0, 1000",
        "LOOKUP four, [440, 494], n",
        "LOOKDOWN n, [100, 300], four",
        "w = 1000 * 100",
        "n = n + 1000",
    ];
    let correct = [
        "n = 255 : n = -1 : n = ~1 : w = 750 : n = 750 / 3",
        "x: IF n * 10 > 1000 THEN x",
        "SELECT n | CASE 200 TO 999 | END | ENDSELECT",
        "WRITE 0, Word 1000",
        "LOOKUP four, [440, 494], w",
        "LOOKDOWN n, < [100, 65535], four",
        "w = -5 * 100 : w = n + 1000 : n = 256 - n : n = n + -1",
    ];
    BS2.tells_apart(BigConstant, &mistakes, &correct);
    BS2.tells_apart(LostData, &["DATA 440", "Big CON 999 | DATA Big"], &["DATA Word 440, -1"]);
}

#[test]
fn order_of_operators() {
    let mistakes = [
        "n = n + 2 * 3",
        "n(1) = n(2) + 2 * 3",
        "PULSOUT 1, 500 + n * 2",
        "x: IF w > n - 2 / 3 THEN x",
        "k CON 1 + 2 * 3",
    ];
    let correct = ["n = (n + 2) * 3", "n = n + (2 * 3)", "n = -n * 3 + 1"];
    BS2.tells_apart(LeftToRight, &mistakes, &correct);
    let mistakes = ["x: IF n = 1 OR n = 2 AND w = 3 THEN x", "DO : LOOP UNTIL n OR w AND flag"];
    let correct =
        ["x: IF n = 1 OR (n = 2 AND w = 3) THEN x", "x: IF n = 1 AND w = 2 OR w = 3 THEN x"];
    BS2.tells_apart(MixedAndOr, &mistakes, &correct);
}

/// The opening puts `w` in W0, `n` in B2, and the others in B3.
#[test]
fn overlap() {
    let mistakes = [
        "B1 = 5",
        "DEBUG DEC W1",
        "spare VAR B2",
        "speed VAR W5 | turn VAR B11",
        "FOR W5 = 1 TO 999 : B10 = 0 : NEXT",
    ];
    let correct = [
        "B4 = 5 : W3 = 1",
        "top VAR w.HIGHBYTE | same VAR n",
        "speed VAR W5 | speedTop VAR B11",
        "lamps VAR OUTS | row VAR OUTH",
        "FOR n = 3 TO 25 : B0(n) = 0 : NEXT",
    ];
    BS2.tells_apart(Overlap, &mistakes, &correct);
    BS2.says(Overlap, "B2 = 5", "`B2` shares memory with `n`");
}

#[test]
fn pin_number() {
    let mistakes = [
        "door CON 3 | x: IF door = 1 THEN x",
        "door CON 3 | x: IF door THEN x",
        "door CON 3 | DO WHILE n < 9 AND 0 = door : LOOP",
        "door CON 3 | SELECT door | CASE 0 | END | ENDSELECT",
        "door CON 3 | flag = door",
        "startButton CON 0 | DO : LOOP UNTIL startButton = 1",
        "HIGH OUT3",
    ];
    let correct = [
        "door PIN 3 | x: IF door = 1 THEN x | HIGH door",
        "door CON 3 | x: IF INS.LOWBIT(door) = 1 THEN x",
        "ButtonDown CON 0 | x: IF IN3 = ButtonDown THEN x | flag = ButtonDown",
        "Verbose CON 1 | x: IF Verbose = 1 THEN x",
        "GameMode CON 2 | x: IF GameMode = 1 THEN x",
        "Mask CON 4 | x: IF n & Mask THEN x",
    ];
    BS2.tells_apart(PinNumber, &mistakes, &correct);
}

#[test]
fn baud_clock() {
    let mistakes = ["SEROUT 1, 84, [1]", "Baud CON 16468 | SERIN 1, Baud, [n]"];
    let correct = ["SEROUT 1, 240, [1]", "SEROUT 1, 16384 + 1021, [1]", "SEROUT 1, w, [1]"];
    BS2SX.tells_apart(BaudClock, &mistakes, &correct);
    BS2SX.says(BaudClock, mistakes[1], "for 9600 baud, write 16624");
    BS2.tells_apart(BaudClock, &["SEROUT 1, 240, [1]"], &["SEROUT 1, 84, [1]", "SEROUT 1, 6, [1]"]);
}
