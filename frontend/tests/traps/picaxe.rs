//! The traps of PICAXE BASIC.

use std::path::Path;

use basc_frontend::diagnostic::Lint::*;
use basc_frontend::{MemoryFiles, Options};

use crate::{Setting, calls, chain};

const M2: Setting = Setting("20m2", "");
const X2: Setting = Setting("28x2", "");

#[test]
fn endless_for() {
    let mistakes = [
        "for b0 = 0 to 300 : next",
        "for w0 = 0 to 65535 : next",
        "for w0 = 65535 to 0 step -1 : next",
        "for b0 = 0 to 256 step 2 : next",
        "for bit0 = 0 to 2 : next",
        "for b0 = 1 to b1 step 0 : next",
        "symbol n = b3 | symbol last = 20 * 20 | for n = 0 to last : next",
        "#define LAST 1000 | for b0 = 0 to LAST : next",
        "symbol stride = 1 / 2 | for b0 = 1 to 9 step stride : next",
    ];
    let correct = [
        "for b0 = 0 to 255 : next",
        "for b0 = 255 to 0 step -1 : next",
        "for w0 = 0 to 300 : next",
        "for w0 = 1 to 65535 : next",
        "for bit0 = 0 to 1 : next",
        "for b0 = 1 to 9 step 0 : inc b0 : next",
    ];
    M2.tells_apart(EndlessFor, &mistakes, &correct);
}

#[test]
fn a_counter_that_two_loops_share() {
    let calling = |body| format!("for b0 = 1 to 10 : gosub x : next | end | x: {body} | return");
    let mistakes = [
        "for b0 = 1 to 10 : for b0 = 1 to 5 : next : next",
        "for b0 = 9 to 1 step -1 : for b0 = 1 to 5 : next : next",
        "do : for b0 = 1 to 10 : for b0 = 1 to 5 : next : if b1 = 1 then exit | next : loop",
        &calling("for b0 = 1 to 8 : next"),
        &calling("for b0 = 0 to 255 : next"),
        &calling("gosub y | return | y: for b0 = 1 to 5 : sertxd (#b0) : next"),
    ];
    let correct = [
        "for b0 = 1 to 10 : next : for b0 = 1 to 5 : next",
        "for b0 = 1 to 10 : for b0 = 1 to 5 : next : b0 = b1 : next",
        &calling("for b0 = 1 to 9 : next"),
        &calling("for b1 = 1 to 5 : next"),
        &calling("for b0 = 1 to b1 : next"),
        &calling("for b0 = 1 to 5 : b0 = b0 * 20 : next"),
        &calling("b1 = b0 : for b0 = 1 to 5 : next : b0 = b1"),
        &calling("poke 80, word w0 : for b0 = 1 to 5 : next : peek 80, word w0"),
        &calling("if b1 = 1 then | for b0 = 1 to 5 : next | endif"),
    ];
    M2.tells_apart(EndlessFor, &mistakes, &correct);
    X2.tells_apart(EndlessFor, &[], &[&calling("pushram : for b0 = 1 to 5 : next : popram")]);
    M2.says(EndlessFor, mistakes[0], "leaves the same counter at 6");
}

#[test]
fn deep_gosub() {
    let handler = |depth| format!("end | interrupt: gosub r1x | return | {}", chain(depth));
    let mistakes = [
        &calls(9),
        &calls(40),
        &handler(8),
        &format!("do : on b0 gosub r9x, r1x : loop | {}", chain(9)),
        &format!("top: if b0 = 1 then gosub r1x | goto top | {}", chain(9)),
        &format!("start0: end | start1: gosub r1x | end | {}", chain(9)),
        "main: if pinC.1 = 1 then gosub flash | goto main | flash: toggle B.1 | goto main",
        "main: gosub x | goto main | x: if pinC.1 = 0 then main | return",
        "main: gosub x | goto main | x: gosub y | return | y: if b0 = 0 then main | return",
    ];
    let correct = [
        &calls(8),
        &handler(7),
        "gosub down | end | down: dec b0 | if b0 > 0 then gosub down | return",
        "gosub finish | finish: end",
        "main: gosub x | goto main | x: if b0 = 0 then finish | return | finish: end",
        "gosub x | main: goto main | x: if b0 = 0 then main | return",
    ];
    M2.tells_apart(DeepGosub, &mistakes, &correct);
}

#[test]
fn fall_into_subroutine() {
    let mistakes = [
        "gosub x | x: return",
        "for b0 = 1 to 3 : gosub x : next | x: return",
        "do : gosub x : loop until b0 = 1 | x: return",
        "do : gosub x : if b0 = 1 then exit | loop | x: return",
        "top: gosub x | if b0 = 1 then top | x: return",
        "top: if pinC.1 = 1 then x | goto top | x: high B.1 | return",
        "setint 2, 2 | pause 100 | interrupt: return",
        "select b0 | case 1 | end | endselect | gosub x | x: return",
        "start0: end | start1: gosub x | x: return",
    ];
    let correct = [
        "gosub x | end | x: return",
        "do : gosub x : loop | x: return",
        "goto main | x: return | main: gosub x",
        "gosub x | gosub y | stop | x: high B.1 | y: return",
        "top: gosub x | branch b0, (top, top) | x: return",
        "gosub x | if b0 = 1 then | end | else | reset | endif | x: return",
        "gosub x | gosub forever | x: return | forever: do : loop",
    ];
    M2.tells_apart(FallIntoSubroutine, &mistakes, &correct);
}

#[test]
fn negative_comparison() {
    let mistakes = [
        "x: if w0 < 0 then x",
        "x: if b0 = -1 then x",
        "do while w0 > -5 : loop",
        "do : dec b0 : loop until b0 < 0",
        "do : dec b0 : loop while b0 >= 0",
        "if b0 = 1 then | elseif b1 = 1 and w1 <= -1 then | endif",
        "symbol cold = -10 | x: if w0 < cold then x",
        "symbol cold = 0 - 10 | symbol colder = cold - 5 | x: if w0 < colder then x",
        "#define COLD -10 | x: if w0 < COLD then x",
        "select w0 | case < 0 | endselect",
        "select w0 | case -5 to 5 | endselect",
        "for w0 = -5 to 5 : next",
        "for w0 = 5 to -5 step -1 : next",
        "w0 = 5 min -10",
        "symbol cold = -10 | w0 = w1 + 1 max cold",
        "b0 = b0 - 1 min 0",
    ];
    let correct = [
        "x: if w0 = -1 then x",
        "x: if w0 > 0 then x",
        "x: if w0 >= 32768 then x",
        "x: if b0 >= 0 and b0 < 9 then x",
        "symbol big = 65535 - 10 | x: if w0 < big then x",
        "select b0 | case 0 to 5 | endselect",
        "for w0 = -9 to -5 : next : for b0 = 5 to 0 step -1 : next",
        "b0 = b0 min 1 - 1 : b1 = b1 min 0 max 9 : w1 = w1 max 65535",
    ];
    M2.tells_apart(NegativeComparison, &mistakes, &correct);
}

#[test]
fn big_constant() {
    let mistakes = [
        "b0 = 256",
        "bit0 = 2",
        "b0 = -300",
        "b0 = 5 * 60",
        "symbol delay = b2 | symbol long = 1000 | delay = long",
        "@bptr = 300",
        "outpinsB = %111111111",
        "x: if b0 > 512 then x",
        "do : inc b0 : loop until b0 = 256",
        "do while b0 < 1000 : loop",
        "select b0 | case 300 | endselect",
        "for b0 = 10 to 300 : next",
        "for b0 = 300 to 1 step -1 : next",
        "write 0, 1000",
        "poke 40, 1, 300",
        "lookup b1, (100, 200, 300), b0",
        "lookdown b1, (100, 200, 300), b0",
        "w0 = 1000 * 100",
        "w0 = 60000 + 6000 / w1",
        "b0 = b0 + 1000",
        "b0 = 300 + b1",
    ];
    let correct = [
        "b0 = 255 : b1 = -1 : b2 = 5 - 10 : b3 = 1000 / 4 : b4 = 1000 & 255",
        "w0 = 5 * 60 : time = 1000",
        "b0 = w1 + 1000",
        "b0 = 256 - b1 : b0 = b1 + 256 - b2 : b0 = b1 + 1000 / 8 : w0 = b1 + 1000",
        "w0 = 255 * 257 : w0 = 1000 ** 100 : w0 = 0 - 5 * 100 : w0 = w1 * 1000 * 100",
        "lookdown w1, (100, 200, 300), b0",
        "x: if w0 > 512 or b0 = 255 then x",
        "select b0 | case 200 to 999 | endselect",
        "w0 = 1000 : write 0, word w0",
        "lookup b4, (100, 200, 300), w0",
    ];
    M2.tells_apart(BigConstant, &mistakes, &correct);
    M2.says(BigConstant, "b0 = 5 * 60", "300 does not fit, so 44 is stored");
    M2.says(BigConstant, "w0 = 1000 * 100", "100000 does not fit in 16 bits, so it becomes 34464");
    let lost = ["eeprom 0, (1, 256)", "data (300)", "symbol big = 999 | table 0, (big)"];
    M2.tells_apart(LostData, &lost, &["eeprom 0, (255, -1)"]);
}

#[test]
fn order_of_operators() {
    let mistakes = ["b0 = b1 + b2 * 3", "w0 = 100 - b2 / 2", "symbol k = 1 + 2 * 3"];
    M2.tells_apart(LeftToRight, &mistakes, &["b0 = b2 * 3 + b1", "b0 = b1 + b2 - 3"]);
    let mistakes = [
        "x: if b0 = 1 and b1 = 1 or b2 = 1 then x",
        "do while b0 = 1 or b1 = 1 and b2 = 1 : loop",
        "do : loop until b0 = 1 and b1 = 1 or b2 = 1",
    ];
    M2.tells_apart(MixedAndOr, &mistakes, &["x: if b0 = 1 or b1 = 1 or b2 = 1 then x"]);
}

#[test]
fn overlap() {
    let mistakes = [
        "symbol speed = w1 | symbol turn = b3",
        "symbol left = b1 | symbol right = b1",
        "symbol turn = b0 | symbol speed = w0",
        "symbol lightLevel = w1 | symbol soundLevel = b2",
        "symbol temp = w0 | symbol attempts = b1",
        "symbol counter = b0 | symbol counter2 = w0",
        "symbol total = w0 | symbol yellow = b0",
        "symbol total = w0 | symbol highScore = b0",
        "symbol total = w0 | symbol motorL = b0 | symbol motorR = b1",
        "symbol done = bit0 | symbol laps = b0 | inc laps : done = 1",
        "symbol done = bit9 | symbol total = w0 | total = total + 5 : done = 0",
        "for b0 = 1 to 9 : readadc10 B.1, w0 : next",
        "for w1 = 1 to 999 : for b3 = 1 to 9 : next : next",
    ];
    let correct = [
        "symbol speed = w1 | symbol speed_top = b3",
        "symbol speed = w1 | symbol turn = b4",
        "symbol spare = w1 | symbol spare_top = b3 | symbol turn = spare_top",
        "symbol reading = w1 | symbol msb = b3 | symbol lsb = b2",
        "symbol adc = w0 | symbol h = b1 | symbol l = b0",
        "symbol adc = w0 | symbol datahi = b1 | symbol datalo = b0",
        "symbol adc = w0 | symbol rawHigh = b1 | symbol low_adc = b0",
        "symbol tempw1 = w0 | symbol tempb1 = b0 | symbol temp2 = b1",
        "symbol wSum = w0 | symbol bSum = b0",
        "symbol state = b0 | symbol done = bit0 | state = 0 : done = 1",
        "symbol laps = b0 | symbol odd = bit0 | inc laps : outpinB.1 = odd",
        "for b0 = 1 to 9 : w1 = b0 : next : w0 = 0",
    ];
    M2.tells_apart(Overlap, &mistakes, &correct);
}

#[test]
fn pin_number() {
    let mistakes = [
        "bit0 = C.1",
        "symbol door = C.1 | outpinB.1 = door",
        "#define DOOR C.1 | bit0 = DOOR",
        "symbol door = C.1 | select door | case 1 | endselect",
        "x: if pinC.2 = C.1 then x",
        "b0 = C.1 : b1 = C.2 | if b0 = 1 then | endif",
        "high pinB.1",
        "symbol lamp = outpinB.1 | toggle lamp",
    ];
    let correct = [
        "bit0 = pinC.1",
        "b0 = C.1 : high b0",
        "x: if b0 = B.7 then x",
        "high bit0",
        "b0 = C.1 | x: if b0 = 1 then x",
        "b0 = C.1 : b0 = b1 | if b0 = 1 then | endif",
        "b0 = C.1 | if b0 = B.1 then | endif",
    ];
    M2.tells_apart(PinNumber, &mistakes, &correct);
}

#[test]
fn baud_clock() {
    let mistakes = [
        "serout B.1, N9600_8, (1)",
        "setfreq m8 | serin C.1, T2400_4, b0",
        "setfreq m16 | serout B.1, N2400, (1)",
        "symbol baud = N9600_8 | symbol lcd = baud | serout B.1, lcd, (1)",
        "#define BAUD N9600_8 | serout B.1, BAUD, (1)",
        "#macro say(speed) | serout B.1, speed, (1) | #endmacro | say(N9600_8)",
        "serout B.1, N9600_8, (1) | setfreq m8",
        "setfreq m8 | setfreq m4 | serout B.1, N9600_8, (1)",
        "gosub fast | serout B.1, N2400_4, (1) | end | fast: setfreq m32 | return",
        "gosub say | setfreq m8 | end | say: serout B.1, N9600_8, (1) | return",
        "gosub x | setfreq m8 | gosub x | serout B.1, N2400_4, (1) | end | x: return",
        "hsersetup B9600_4, 0 | setfreq m32 | hserout 0, (1)",
    ];
    let correct = [
        "serout B.1, N2400, (1)",
        "setfreq m8 | serout B.1, N9600_8, (1) | setfreq m4 | serout B.1, N2400_4, (1)",
        "symbol fast = m8 | setfreq fast | serout B.1, N9600_8, (1)",
        "gosub fast | serout B.1, N9600_8, (1) | end | fast: setfreq m8 | return",
        "goto init | say: serout B.1, N9600_8, (1) | return | init: setfreq m8 | gosub say",
        "if b0 = 1 then | setfreq m8 | endif | serout B.1, N9600_8, (1)",
        "setfreq m8 | setint 2, 2 | do : loop | interrupt: serout B.1, N9600_8, (1) | return",
        "hsersetup B9600_32, 0 | setfreq m32 | hserout 0, (1)",
        "end | unused: serout B.1, N9600_8, (1) | return",
        "#slot 1 | serout B.1, N9600_8, (1)",
    ];
    M2.tells_apart(BaudClock, &mistakes, &correct);
    X2.tells_apart(BaudClock, &["serout B.1, N2400_4, (1)"], &["serout B.1, N2400, (1)"]);
    M2.says(BaudClock, mistakes[0], "9600 baud at 8 MHz, but 4800 baud at the 4 MHz");
}

#[test]
fn a_slot_may_run_at_the_frequency_that_another_set() {
    let files = MemoryFiles::default()
        .with("main.bas", "#picaxe 28x2\nsetfreq m16\nrun 1")
        .with("next.bas", "serout B.1, N9600_16, (1)\nserout B.1, N9600_32, (1)");
    let options = Options { slots: vec!["next.bas".into()], ..Options::default() };
    let report = basc_frontend::check(Path::new("main.bas"), &options, &files);
    let [only] = &report.diagnostics[..] else { panic!("{:?}", report.diagnostics) };
    assert!(only.message.contains("at 32 MHz"), "{}", only.message);
}
