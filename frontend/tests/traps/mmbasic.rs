//! The traps of MMBasic.

use basc_frontend::diagnostic::Lint::*;

use crate::Setting;

const MAXIMITE: Setting = Setting("maximite", "");

#[test]
fn endless_for() {
    let mistakes = [
        "FOR i = 1 TO 9 STEP 0 : NEXT",
        "INPUT n | FOR i = 1 TO n STEP 0 : GOSUB x : NEXT | END | x: RETURN",
        "size = 0 | FOR i = 1 TO 9 STEP size : NEXT",
        "stride = 2 | FOR i = 1 TO 9 STEP strid : NEXT",
        "FOR i = 1 TO 20000000 : NEXT",
        "last = 1E8 | FOR i = 1 TO last | IF i = 5 THEN PRINT i | NEXT i",
        "FOR t = 1000 TO 1001 STEP 0.00001 : NEXT",
        "FOR t = 1E9 TO 0 STEP -1 : NEXT",
    ];
    let correct = [
        "FOR i = 1 TO 16777215 : NEXT",
        "FOR i = 0 TO 1E8 STEP 100 : NEXT",
        "FOR t = 0 TO 1 STEP 0.00001 : NEXT",
        "FOR i = 9 TO 1 STEP 0 : NEXT",
        "FOR i = 1 TO 9 STEP 0 : i = i * 2 : NEXT",
        "FOR i = 1 TO 1E30 | IF PIN(1) THEN EXIT FOR | NEXT",
        "FOR i = 1 TO 1E30 | IF PIN(1) THEN GOTO x | NEXT | x: END",
        "size = 0 : size = 2 | FOR i = 1 TO 9 STEP size : NEXT",
        "READ size | FOR i = 1 TO 9 STEP size : NEXT | DATA 1",
        "Walk 2 | SUB Walk(size) | FOR i = 1 TO 9 STEP size : NEXT | END SUB",
        "Choose size | FOR i = 1 TO 9 STEP size : NEXT | SUB Choose(n) | n = 2 | END SUB",
    ];
    MAXIMITE.tells_apart(EndlessFor, &mistakes, &correct);
}

#[test]
fn subroutines() {
    let mistakes = [
        "10 GOSUB 100 | 20 PRINT 1 | 100 PRINT 2 | 110 RETURN",
        "FOR i = 1 TO 3 : GOSUB x : NEXT | x: RETURN",
        "DO : ON n GOSUB x : LOOP UNTIL n = 0 | x: RETURN",
        "SETTICK 100, tick | PAUSE 1000 | tick: n = n + 1 | IRETURN",
        "10 IF PIN(1) THEN 100 | 20 GOTO 10 | 100 RETURN",
    ];
    let correct = [
        "GOSUB x | END | x: RETURN",
        "DO : GOSUB x : LOOP | x: RETURN",
        "WHILE 1 : GOSUB x : WEND | x: RETURN",
        "DO : GOSUB x : LOOP UNTIL 0 | x: RETURN",
        "GOSUB x | ERROR \"no\" | x: RETURN",
        "GOSUB x | Finish | x: RETURN | SUB Finish | END | END SUB",
        "Greet | SUB Greet | GOSUB x | EXIT SUB | x: RETURN | END SUB | PRINT 1",
        "10 GOSUB 100 | 20 ON n GOTO 10, 10 | 100 RETURN",
    ];
    MAXIMITE.tells_apart(FallIntoSubroutine, &mistakes, &correct);
    let mistakes = [
        "10 GOSUB 100 | 20 END | 100 PRINT 1 | 110 GOTO 10",
        "Menu | SUB Menu | Menu | END SUB",
        "10 GOSUB 100 | 20 GOTO 10 | 100 IF PIN(1) THEN GOTO 10 | 110 RETURN",
    ];
    let correct = [
        "Down 9 | SUB Down(n) | IF n > 0 THEN Down n - 1 | END SUB",
        "10 INPUT n : GOSUB 100 | 20 END | 100 IF n < 0 THEN 10 | 110 RETURN",
    ];
    MAXIMITE.tells_apart(DeepGosub, &mistakes, &correct);
}

#[test]
fn mixed_and_or() {
    let mistakes = ["IF a = 1 OR b = 1 AND c = 1 THEN END", "DO : LOOP UNTIL a OR b AND c"];
    let correct = ["IF a OR (b AND c) THEN END", "IF (a OR b) AND c THEN END", "x = a AND b OR c"];
    MAXIMITE.tells_apart(MixedAndOr, &mistakes, &correct);
}

#[test]
fn pin_number() {
    let door = Setting("maximite", "door = 11 : SETPIN door, DIN");
    let mistakes =
        ["IF door = 1 THEN END", "DO WHILE NOT door : LOOP", "DO : LOOP UNTIL n OR door"];
    let correct = ["IF PIN(door) = 1 THEN END", "INPUT door | IF door = 0 THEN END"];
    door.tells_apart(PinNumber, &mistakes, &correct);
}
