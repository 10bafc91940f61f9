//! What a board cannot serve is refused before any tool is needed.

use crate::sandbox::{Finished, Run, Sandbox};

fn fit(source: &str, options: &str) -> Finished {
    let sandbox = Sandbox::with("");
    sandbox.write("prog.bas", source);
    sandbox.basc(&format!("prog.bas --emit mir --target {options}")).finish()
}

#[test]
fn a_command_that_needs_other_hardware() {
    fit("10 PRINT 1\n20 PIXEL(1, 1) = 1\n", "microbit").expect(1).says("no screen").says(":2");
    fit("10 OPEN \"A\" FOR INPUT AS 1\n", "microbit").expect(1).says("no SD card");
    fit("#picaxe 08m2\ntouch16 C.1, w0\n", "uno").expect(1).says("no touch sensor");
    fit("10 PRINT 1\n", "uno").expect(1).says("`--target microbit`");
}

#[test]
fn a_pin_that_cannot_do_the_job() {
    let reads = "#picaxe 20m2\nreadadc B.1, b0\n";
    fit(reads, "uno").expect(0);
    fit(reads, "uno --pin B.1=D13").expect(1).says("on A0, A1, A2, A3, A4, A5 only").says(":2");
    let highs = ["B", "C", "D"].map(|port| (0..8).map(move |bit| format!("high {port}.{bit}\n")));
    let many = format!("#picaxe 40x2\n{}", highs.into_iter().flatten().collect::<String>());
    fit(&many, "uno").expect(1).says("one too many");
}

#[test]
fn a_wrong_pin_option() {
    let blink = "#picaxe 08m2\nhigh C.1\n";
    fit(blink, "uno --pin B.7=D13").expect(2).says("the 08M2's pins are C.0");
    fit(blink, "uno --pin C.1=D0").expect(2).says("pins D2, D3");
    fit(blink, "uno --pin C.1=D4 --pin C.2=d4").expect(2).says("an earlier `--pin`");
    fit(blink, "uno --pin C.1").expect(2).says("B.1=D13");
}

/// `--pin` can name a board's pin once only, so giving all of them to the chip's `others` shows
/// which of the remaining pins the program cannot do without.
fn without_room(source: &str, others: impl Iterator<Item = String>) -> Finished {
    let places = (0..=16).chain([19, 20]);
    let pins: String = others.zip(places).map(|(pin, to)| format!(" --pin {pin}={to}")).collect();
    fit(source, &format!("microbit{pins}"))
}

#[test]
fn the_fixed_and_listed_pins_of_a_maximite_need_places() {
    for (statement, pins) in [
        ("OPEN \"COM2:9600\" AS #1", &[19, 20][..]),
        ("OPEN \"COM1:9600,DE\" AS #1", &[15, 16, 17]),
        ("OPEN \"COM1:9600,FC\" AS CONSOLE", &[15, 16, 17, 18]),
        ("I2C OPEN 100, 1000", &[12, 13]),
        ("I2C SLAVE OPEN 9, 0, 0, 20, 20", &[12, 13]),
        ("RTC GETTIME", &[12, 13]),
        ("RTC SETTIME 14, 1, 2, 3, 4, 5", &[12, 13]),
        ("IR d, k, 20", &[12]),
        ("LCD INIT 30, 31, 32, 33, 34, 35", &[30, 31, 32, 33, 34, 35]),
        ("KEYPAD k, 20, 1, 2, 3, 4, 5, 6, 7, 0", &[1, 2, 3, 4, 5, 6, 7]),
        ("PORT(38, 3) = 5", &[38, 39, 40]),
    ] {
        let source = format!("10 {statement} : END\n20 IRETURN\n");
        let others = || (0..=40).filter(|pin| !pins.contains(pin));
        for missing in pins {
            let placed = pins.iter().copied().filter(|pin| pin != missing).chain(others());
            let refused = without_room(&source, placed.map(|pin| format!("P{pin}")));
            refused.expect(1).says(&format!("pin P{missing} is one too many")).says(":1");
        }
        let all = pins.iter().copied().chain(others());
        without_room(&source, all.map(|pin| format!("P{pin}"))).expect(0);
    }
}

#[test]
fn the_pins_that_a_peripheral_implies_need_places() {
    let ports = || ["A", "D"].into_iter().flat_map(|it| (0..8).map(move |n| format!("{it}.{n}")));
    for (statement, pin) in [
        ("hintsetup %100", "B.2"),
        ("setint %1000, %1000, B : end\ninterrupt: return", "B.3"),
        ("hpwm 0, 0, %0001, 99, 200", "C.2"),
    ] {
        let others = ports().chain(["C.5", "C.6", "C.7"].map(String::from));
        let refused = without_room(&format!("#picaxe 40x2\n{statement}\n"), others);
        refused.expect(1).says(&format!("pin {pin} is one too many")).says(":2");
    }
    let voltage = "reads a voltage, which the Arduino Uno can on A0";
    fit("#picaxe 28x2\ncompsetup %01, 0\n", "uno --pin A.0=D2").expect(1).says(voltage);
    fit("' {$STAMP BS2px}\nCOMPARE 2, B0\n", "uno --pin P2=D2").expect(1).says(voltage);
}

#[test]
fn a_pin_option_takes_a_symbol_and_a_bare_number() {
    let reads = "#picaxe 20m2\nsymbol knob = B.1\nreadadc knob, b0\n";
    fit(reads, "uno --pin Knob=A3").expect(0);
    fit(reads, "uno --pin knob=13").expect(1).says("pin B.1 reads a voltage");
    fit(reads, "uno --pin knob=13 --pin B.2=D13").expect(2).says("an earlier `--pin`");
    fit(reads, "uno --pin knob=0").expect(2).says("pins D2, D3");
    fit(reads, "uno --pin nob=A3").expect(2).says("or a symbol");
    let high = "' {$STAMP BS2}\n' {$PBASIC 2.5}\nled PIN 7\nHIGH led\n";
    fit(high, "microbit --pin led=0 --pin P7=1").expect(2).says("an earlier `--pin`");
}

#[test]
fn an_array_of_constant_size_must_fit() {
    // 5,001 numbers of 4 bytes, and 41 strings of 256.
    fit("10 PRINT 1\n20 DIM a(5000)\n", "microbit").expect(1).says("20004 bytes").says(":2");
    fit("10 DIM a$(40)\n", "microbit").expect(1).says("10496 bytes").says("LENGTH");
    fit("10 DIM a(1500), b(1500)\n", "microbit").expect(1).says("`b` needs 6004 bytes");
    fit("Work\nSub Work\nLocal a(3000)\nEnd Sub\n", "microbit --chip maximite")
        .expect(1)
        .says(":3");
    fit("10 DIM a(1500), b$(40) LENGTH 20\n", "microbit").expect(0);
    fit("10 INPUT n : DIM a(n)\n", "microbit").expect(0);
}

#[test]
fn firmware_is_not_made_by_run() {
    let refused = Sandbox::with("").basc("run prog.bas --target uno").finish();
    refused.expect(2).says("without `run`");
    assert!(!refused.messages.contains("--trace"), "{}", refused.messages);
}

#[test]
fn more_data_than_the_eeprom_holds() {
    let source = "' {$STAMP BS2}\nDATA @1500, 7\n";
    fit(source, "uno").expect(1).says("1501 bytes of EEPROM");
    fit(source, "microbit").expect(0);
}

#[test]
fn a_missing_tool_is_named_with_its_remedy() {
    let sandbox = Sandbox::with("high C.1");
    for (board, remedy) in [("uno", "apt install gcc-avr"), ("microbit", "apt install lld")] {
        let mut basc = sandbox.basc(&format!("prog.bas --target {board}"));
        basc.env("PATH", "").env("BASC_RUST", sandbox.path("none")).finish().expect(2).says(remedy);
    }
    assert_eq!(sandbox.names(), ["prog.bas"]);
}
