//! Runs the micro:bit's firmware in QEMU.
//!
//! A busy machine slows the emulator, so these check the order of things and the least that they
//! can take.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::net::UnixStream;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use tempfile::TempDir;

const PATIENCE: Duration = Duration::from_secs(60);

// The nRF51's numbers for three pins of the edge connector.
const P0: u8 = 3;
const P8: u8 = 18;
const P19: u8 = 0;

struct Firmware {
    folder: TempDir,
    file: PathBuf,
    /// What basc said about it.
    report: String,
}

impl Firmware {
    fn build(source: &str, output: &str, options: &[&str]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("main.bas"), source).unwrap();
        let mut basc = Command::new(env!("CARGO_BIN_EXE_basc"));
        basc.args(["main.bas", "--target", "microbit", "-o", output]).args(options);
        basc.env("BASC_CACHE", Path::new(env!("CARGO_TARGET_TMPDIR")).join("boards"));
        let built = basc.current_dir(&folder).output().unwrap();
        let report = String::from_utf8([built.stdout, built.stderr].concat()).unwrap();
        assert!(built.status.success(), "{report}");
        Self { file: folder.path().join(output), folder, report }
    }

    fn start(self) -> Emulator {
        let mut qemu = Command::new("qemu-system-arm");
        qemu.args(["-M", "microbit", "-display", "none", "-serial", "stdio"]);
        qemu.args(["-monitor", "unix:monitor,server=on,wait=off"]);
        qemu.args(["-trace", "nrf51_gpio_update_output_irq", "-device"]);
        qemu.arg(format!("loader,file={}", self.file.file_name().unwrap().display()));
        qemu.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let started = Instant::now();
        let mut qemu = qemu.current_dir(&self.folder).spawn().expect("QEMU is not installed");
        let console = lines_of(qemu.stdout.take().unwrap());
        let trace = lines_of(qemu.stderr.take().unwrap());
        Emulator { qemu, started, console, trace, folder: self.folder }
    }
}

fn lines_of(stream: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    let mut lines = BufReader::new(stream).lines().map_while(Result::ok);
    std::thread::spawn(move || lines.try_for_each(|line| sender.send(line)));
    receiver
}

struct Emulator {
    qemu: Child,
    started: Instant,
    console: Receiver<String>,
    trace: Receiver<String>,
    folder: TempDir,
}

impl Emulator {
    #[track_caller]
    fn expect(&self, lines: &[&str]) {
        for line in lines {
            assert_eq!(self.console.recv_timeout(PATIENCE).as_deref(), Ok(*line));
        }
    }

    fn send(&mut self, text: &str) {
        self.qemu.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
    }

    /// The changes of some pins from the first rise on, each to 0, 1, or -1 for no drive.
    fn changes(&self, pins: &[u8]) -> impl Iterator<Item = (u8, i8)> {
        let lines = std::iter::from_fn(|| self.trace.recv_timeout(PATIENCE).ok());
        let changes = lines.filter_map(|line| -> Option<(u8, i8)> {
            let (pin, level) = line.split_once(" line ")?.1.split_once(" value ")?;
            Some((pin.parse().ok()?, level.parse().ok()?))
        });
        // QEMU also tells of a floating pin whose output register changes.
        let mut levels = [-1; 32];
        changes
            .filter(move |&(pin, level)| {
                pins.contains(&pin)
                    && std::mem::replace(&mut levels[usize::from(pin)], level) != level
            })
            .skip_while(|&(_, level)| level != 1)
    }

    /// Presses the reset button. The connection must outlast the order.
    fn reset(&self) -> UnixStream {
        let mut monitor = UnixStream::connect(self.folder.path().join("monitor")).unwrap();
        monitor.write_all(b"system_reset\n").unwrap();
        monitor
    }
}

impl Drop for Emulator {
    fn drop(&mut self) {
        let _ = self.qemu.kill().and_then(|()| self.qemu.wait());
    }
}

fn picaxe(source: &str) -> Emulator {
    let options = ["--chip", "20m2", "--pin", "B.1=P0", "--pin", "B.2=P8"];
    Firmware::build(source, "main.elf", &options).start()
}

fn maximite(source: &str) -> Emulator {
    Firmware::build(source, "main.elf", &["--chip", "maximite", "--timing", "native"]).start()
}

#[test]
#[ignore = "needs LLVM, Rust for ARM and QEMU"]
fn pins_change_in_order_and_read_back() {
    let board = picaxe(
        "high B.1 : high B.2 : low B.1 : toggle B.2 : input B.1
        pullup %10 : sertxd (#pinB.1, cr)",
    );
    let changes: Vec<_> = board.changes(&[P0, P8]).take(5).collect();
    assert_eq!(changes, [(P0, 1), (P8, 1), (P0, 0), (P8, 0), (P0, -1)]);
    board.expect(&["1"]);
}

#[test]
#[ignore = "needs LLVM, Rust for ARM and QEMU"]
fn a_pause_takes_its_time_even_past_the_clocks_wrap() {
    let board = picaxe(r#"sertxd ("before", cr) : pause 5000 : sertxd ("after", cr)"#);
    board.expect(&["before", "after"]);
    assert!(board.started.elapsed() >= Duration::from_secs(5));
}

#[test]
#[ignore = "needs LLVM, Rust for ARM and QEMU"]
fn input_waits_for_a_busy_program() {
    let mut board = picaxe(
        r#"sertxd ("ready", cr) : pause 500
        for b0 = 1 to 100 : serrxd #w1 : w2 = w2 + w1 : next
        sertxd (#w2, cr)"#,
    );
    board.expect(&["ready"]);
    // This is more than the buffer holds.
    board.send(&(101..=200).map(|number| format!("{number},")).collect::<String>());
    board.expect(&["15050"]);
}

#[test]
#[ignore = "needs LLVM, Rust for ARM and QEMU"]
fn the_eeprom_outlasts_a_reset_and_a_turn_of_its_log() {
    let source = r#"eeprom 0, (7, 42)
        read 0, b0, b1, b2 : sertxd (#b0, " ", #b1, " ", #b2, cr)
        for w2 = 1 to 4500 : write 2, b4 : next
        inc b0 : write 0, b0 : sertxd ("written", cr)"#;
    let board =
        Firmware::build(source, "main.elf", &["--chip", "20m2", "--timing", "native"]).start();
    board.expect(&["7 42 0", "written"]);
    let _monitor = board.reset();
    // 4500 is 17 × 256 + 148.
    board.expect(&["8 42 148"]);
}

#[test]
#[ignore = "needs LLVM, Rust for ARM and QEMU"]
fn waves_run_while_the_program_waits_and_end_when_it_says() {
    let mut board = picaxe(
        r#"servo B.1, 150 : serrxd b0
        low B.1 : high B.2 : pause 100 : low B.2"#,
    );
    let levels: Vec<_> = board.changes(&[P0]).take(51).map(|(_, level)| level).collect();
    assert!(levels.chunks(2).all(|pulse| [1, 0].starts_with(pulse)) && levels.len() == 51);
    assert!(board.started.elapsed() >= 25 * Duration::from_millis(20));
    board.send("x");
    let mut after = board.changes(&[P0, P8]).skip_while(|&change| change != (P8, 1));
    assert_eq!(after.nth(1), Some((P8, 0)));

    let options = ["--chip", "08m2", "--pin", "C.2=P0"];
    let board = Firmware::build("pwmout C.2, 255, 512 : stop", "main.elf", &options).start();
    assert_eq!(board.changes(&[P0]).filter(|&(_, level)| level == 1).take(100).count(), 100);
}

#[test]
#[ignore = "needs LLVM, Rust for ARM and QEMU"]
fn a_blink_is_small_and_loads_as_hex() {
    let source = "do : high B.1 : pause 50 : low B.1 : pause 50 : loop";
    let mmbasic = "SetPin 1, 8 : Do : Pin(1) = 1 : Pause 50 : Pin(1) = 0 : Pause 50 : Loop";
    for (source, chip, pin) in [(source, "20m2", "B.1=P0"), (mmbasic, "maximite", "P1=P0")] {
        let firmware = Firmware::build(source, "main.hex", &["--chip", chip, "--pin", pin]);
        let mut words = firmware.report.split_whitespace().skip_while(|&word| word != "flash");
        assert!(words.nth(1).unwrap().parse::<u32>().unwrap() <= 8 << 10, "{}", firmware.report);
        let levels: Vec<_> = firmware.start().changes(&[P0]).take(4).map(|(_, it)| it).collect();
        assert_eq!(levels, [1, 0, 1, 0]);
    }
}

#[test]
#[ignore = "needs LLVM, Rust for ARM and QEMU"]
fn a_small_program_keeps_the_messages_that_it_needs() {
    for (source, message) in [
        ("SetPin 1, 3", "This pin has no such mode"),
        ("SetPin 1, 2 : Pin(1) = 1", "The pin is an input"),
        ("SetPin 1, 8 : a = Pin(1)", "The pin is not set up as an input of this kind"),
        ("Pause -1", "Number out of bounds"),
        ("a = 99 : Pin(a) = 1", "Invalid pin number"),
    ] {
        maximite(source).expect(&[&format!("main.bas:1: error: {message}")]);
    }
}

#[test]
#[ignore = "needs LLVM, Rust for ARM and QEMU"]
fn a_serial_port_gets_pins_and_a_raw_binary_runs() {
    let source = r#"Open "COM2:300" As #1 : Print #1, "U"; : Pause 200"#;
    let firmware = Firmware::build(source, "main.bin", &["--chip", "maximite"]);
    assert!(firmware.report.contains("pins   P19=P20 P20=P19\n"), "{}", firmware.report);
    // The stack starts at the top of RAM.
    assert_eq!(fs::read(&firmware.file).unwrap()[..4], 0x2000_4000_u32.to_le_bytes());
    let levels: Vec<_> = firmware.start().changes(&[P19]).take(11).map(|(_, it)| it).collect();
    assert_eq!(levels, [1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1]);
}

#[test]
#[ignore = "needs LLVM and Rust for ARM"]
fn the_map_holds_only_the_pins_in_use() {
    let map = |source| {
        let report = Firmware::build(source, "main.hex", &["--chip", "bs2"]).report;
        report.lines().find_map(|line| line.strip_prefix("pins   ")).unwrap().to_owned()
    };
    assert_eq!(map("FREQOUT 4, 200, 2000"), "P4=P4");
    assert_eq!(map("SERIN 16, 84, [B0]\nB2 = B1.LOWBIT(B0)\nHIGH 3"), "P3=P3");
    assert_eq!(map("SERIN 16, 84, [B0]\nOUTS.LOWBIT(B0) = 1").split(' ').count(), 16);
}

#[test]
#[ignore = "needs LLVM, Rust for ARM and QEMU"]
fn mmbasic_has_floats_strings_arrays_and_calls() {
    let board = maximite(
        r#"n = 500 : Dim a(n), b$(3)
        For i = 0 To n : a(i) = Sqr(i) : Next
        b$(2) = "root" + Str$(a(400))
        Print b$(2) : Print Format$(Sin(Pi / 6) * Exp(1), "%.3f") : Print Str$(Fact(7))
        Dim c(n * 10)
        Function Fact(k)
          If k < 2 Then Fact = 1 Else Fact = k * Fact(k - 1)
        End Function"#,
    );
    board.expect(&["root20", "1.359", "5040", "main.bas:5: error: Not enough memory"]);
}

#[test]
#[ignore = "needs LLVM, Rust for ARM and QEMU"]
fn endless_recursion_is_an_error() {
    let board = maximite("Down 1\nSub Down(k)\nDown k + 1\nPrint Sin(k)\nEnd Sub");
    let line = board.console.recv_timeout(PATIENCE).unwrap();
    assert!(line.ends_with(basc_runtime::Fault::TooDeep.message()), "{line}");
}

#[test]
#[ignore = "needs LLVM, Rust for ARM and QEMU"]
fn mmbasic_may_have_more_text_than_the_board_has_ram() {
    let lines: Vec<_> = (0..100).map(|number| format!("{number:03}").repeat(60)).collect();
    let source: String = lines.iter().map(|line| format!("Print \"{line}\"\n")).collect();
    maximite(&source).expect(&lines.iter().map(String::as_str).collect::<Vec<_>>());
}
