//! The traps of PBASIC 1.0.

use basc_frontend::diagnostic::Lint::*;

use crate::{Setting, calls};

const BS1: Setting = Setting("bs1", "");

#[test]
fn loops_and_subroutines() {
    let mistakes = [
        "FOR B0 = 1 TO 300 | NEXT",
        "FOR W0 = 1 TO 65535 | NEXT",
        "FOR B0 = 9 TO 1 STEP -0 | NEXT",
        "SYMBOL n = BIT0 | FOR n = 0 TO 2 | NEXT",
        "FOR B0 = 1 TO 9 | GOSUB x | NEXT | END | x: FOR B0 = 1 TO 3 | NEXT | RETURN",
    ];
    let correct = [
        "FOR B0 = 0 TO 255 | NEXT",
        "FOR W0 = 65535 TO 0 STEP -1 | NEXT",
        "FOR B0 = 1 TO 9 | GOSUB x | NEXT | END | x: FOR B0 = 3 TO 0 STEP -1 | NEXT | RETURN",
    ];
    BS1.tells_apart(EndlessFor, &mistakes, &correct);
    BS1.tells_apart(DeepGosub, &[&calls(5)], &[&calls(4)]);
    let mistakes = ["GOSUB x | x: RETURN", "top: IF PIN1 = 1 THEN x | GOTO top | x: RETURN"];
    BS1.tells_apart(FallIntoSubroutine, &mistakes, &["top: GOSUB x | GOTO top | x: RETURN"]);
}

#[test]
fn constants() {
    let mistakes = [
        "x: IF W0 < 0 THEN x",
        "x: IF W0 > -5 THEN x",
        "SYMBOL cold = -5 | SYMBOL limit = cold | x: IF W0 > limit THEN x",
    ];
    BS1.tells_apart(NegativeComparison, &mistakes, &["x: IF W0 = -5 OR W0 > 65530 THEN x"]);
    let mistakes = ["B0 = 256", "WRITE 0, 300", "x: IF B0 = 300 THEN x", "LOOKUP B1, (300), B0"];
    BS1.tells_apart(BigConstant, &mistakes, &["B0 = -1 | W1 = 256 | PORT = 256"]);
    BS1.tells_apart(LostData, &["EEPROM (256)"], &["EEPROM (255, -1)"]);
}

#[test]
fn order_of_operators() {
    BS1.tells_apart(LeftToRight, &["B0 = B1 + 2 * 3"], &["B0 = B1 * 3 + 2"]);
    let correct = ["x: IF B0 = 1 AND B1 = 1 OR B2 = 1 THEN x", "B0 = B1|B2 & 3"];
    BS1.tells_apart(MixedAndOr, &["x: IF B0 = 1 OR B1 = 1 AND B2 = 1 THEN x"], &correct);
}

#[test]
fn names() {
    let mistakes = [
        "SYMBOL speed = W1 | SYMBOL turn = B2",
        "SYMBOL left = B1 | SYMBOL right = B1",
        "SYMBOL laps = B0 | SYMBOL done = BIT0 | laps = laps + 1 | done = 1",
        "FOR B2 = 1 TO 9 | PULSIN 1, 1, W1 | NEXT",
    ];
    let correct = [
        "SYMBOL speed = W1 | SYMBOL speedLow = B2 | SYMBOL turn = B4",
        "SYMBOL spare = B1 | SYMBOL turn = spare",
        "SYMBOL lamps = PINS | SYMBOL door = PIN1",
    ];
    BS1.tells_apart(Overlap, &mistakes, &correct);
    let mistakes =
        ["HIGH PIN1", "SYMBOL lamp = PIN1 | TOGGLE lamp", "SYMBOL door = 3 | BIT0 = door"];
    BS1.tells_apart(PinNumber, &mistakes, &["SYMBOL lamp = 1 | HIGH lamp", "BIT0 = PIN3"]);
}
