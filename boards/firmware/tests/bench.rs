//! The shared firmware, over hardware whose clock and pins a test controls.

use basc_firmware::{Hardware, Instant, PinSet, Program, RealBoard};
use basc_runtime::abi::Function;
use basc_runtime::manifest::{Line, Manifest, Terminal};
use basc_runtime::settings::{self, BoardPin, Settings};
use basc_runtime::{Board, Drive, Fault, Machine, Microvolts, Nanos, Pin, Site, Timing, Wave};

/// Each look at the clock takes a microsecond.
#[derive(Default)]
struct Bench {
    micros: u64,
    edges: Vec<u64>,
    /// When every input goes high.
    rise: Option<u64>,
    eeprom: [u8; 16],
    sent: Vec<u8>,
    typed: Vec<u8>,
}

impl Hardware for Bench {
    const SUPPLY: Microvolts = Microvolts(5_000_000);
    const EEPROM_BYTES: u16 = 16;

    fn start() -> Self {
        Self::default()
    }

    fn clock(&mut self) -> Instant {
        self.micros += 1;
        Instant((self.micros * 1_000) as u32)
    }

    fn drive(&mut self, _: BoardPin, _: Drive) {
        self.edges.push(self.micros);
    }

    fn drive_after(&mut self, _: BoardPin, _: Drive, delay: Nanos) {
        self.edges.push(self.micros + delay.0 / 1_000);
    }

    fn start_wave(&mut self, _: BoardPin, _: Wave) -> bool {
        false
    }

    fn levels(&mut self) -> PinSet {
        PinSet(if self.rise.is_some_and(|rise| self.micros >= rise) { u32::MAX } else { 0 })
    }

    fn rising_edges(&mut self, _: BoardPin) -> u32 {
        self.levels().0 & 1
    }

    fn voltage(&mut self, _: BoardPin) -> Option<Microvolts> {
        None
    }

    fn eeprom_read(&mut self, address: u16) -> u8 {
        self.eeprom[usize::from(address)]
    }

    fn eeprom_write(&mut self, address: u16, value: u8) {
        self.eeprom[usize::from(address)] = value;
    }

    fn send(&mut self, byte: u8) {
        self.sent.push(byte);
    }

    fn receive(&mut self) -> Option<u8> {
        (!self.typed.is_empty()).then(|| self.typed.remove(0))
    }

    fn rest(&mut self) -> ! {
        panic!("only linked firmware rests")
    }
}

#[derive(Clone, Copy)]
struct Object {
    settings: &'static [u8],
    eeprom: &'static [u8],
}

impl Program for Object {
    type Bytes = &'static [u8];

    fn settings(self) -> Settings<Self::Bytes> {
        Settings(self.settings)
    }

    fn eeprom(self) -> Self::Bytes {
        self.eeprom
    }

    fn constants(self) -> Self::Bytes {
        &[]
    }
}

const PIN: Pin = Pin(0);

fn start(bench: Bench, manifest: &Manifest) -> RealBoard<Bench, Object> {
    let settings = settings::encode(manifest, &[Some(BoardPin(17))], b"", |_| true).unwrap().leak();
    let eeprom = settings::eeprom_image(manifest).to_vec().leak();
    RealBoard::new(bench, Object { settings, eeprom })
}

fn plain() -> RealBoard<Bench, Object> {
    start(Bench::default(), &Manifest::default())
}

#[test]
fn the_runtimes_own_work_does_not_lengthen_a_bit() {
    let mut board = plain();
    for work in [0, 80, 5, 60] {
        board.hardware().micros += work;
        board.drive(PIN, Drive::High);
        board.pass(Nanos::micros(100), &mut []).unwrap();
    }
    let edges = &board.hardware().edges;
    assert_eq!([edges[1] - edges[0], edges[2] - edges[1], edges[3] - edges[2]], [100; 3]);
}

#[test]
fn a_board_that_is_behind_still_makes_whole_pulses() {
    let mut board = plain();
    board.hardware().micros += 5_000;
    board.drive(PIN, Drive::High);
    board.pass(Nanos::micros(1_500), &mut []).unwrap();
    board.drive(PIN, Drive::Low);
    assert_eq!(board.now(), Nanos::micros(1_500));
    let edges = &board.hardware().edges;
    assert_eq!(edges[1] - edges[0], 1_500);
}

#[test]
fn a_pause_outlasts_the_wrapping_of_the_clock() {
    let mut board = plain();
    board.drive(PIN, Drive::High);
    board.pass(Nanos::seconds(9), &mut []).unwrap();
    board.drive(PIN, Drive::Low);
    let edges = &board.hardware().edges;
    assert_eq!(edges[1] - edges[0], 9_000_000);
}

#[test]
fn only_native_timing_follows_the_real_clock() {
    for (timing, millis) in [(Timing::Chip, 0), (Timing::Native, 30)] {
        let mut board = start(Bench::default(), &Manifest { timing, ..Manifest::default() });
        board.hardware().micros += 30_000;
        board.compute(Nanos::ZERO, &mut []).unwrap();
        assert_eq!(board.now().0 / 1_000_000, millis);
    }
}

#[test]
fn a_wait_ends_when_an_input_that_was_read_changes() {
    let mut board = start(Bench { rise: Some(700), ..Bench::default() }, &Manifest::default());
    assert!(!board.level(PIN));
    board.wait(Nanos::NEVER, &mut []).unwrap();
    assert_eq!(board.now(), Nanos::micros(700));
    assert_eq!(board.wait(Nanos::NEVER, &mut []), Err(Fault::EndlessWait.into()));
}

#[test]
fn a_wave_that_finds_no_room_stops_the_program() {
    let mut board = plain();
    board.start_wave(PIN, Wave { period: Nanos(2), high: Nanos(1), delay: Nanos::ZERO });
    assert_eq!(board.compute(Nanos::ZERO, &mut []), Err(Fault::TooManyWaves.into()));
}

#[test]
fn only_a_new_program_loads_the_eeprom() {
    let with = |first| {
        let eeprom = [&[first][..], &[0; 18], &[9]].concat();
        Manifest { eeprom, ..Manifest::default() }
    };
    let mut board = start(Bench { eeprom: [0xEE; 16], ..Bench::default() }, &with(7));
    assert_eq!([0, 1, 19].map(|address| board.eeprom_read(address)), [7, 0, 9]);
    board.eeprom_write(1, 5);
    let mut board = start(std::mem::take(board.hardware()), &with(7));
    assert_eq!(board.eeprom_read(1), 5);
    let mut board = start(std::mem::take(board.hardware()), &with(8));
    assert_eq!([0, 1].map(|address| board.eeprom_read(address)), [8, 0]);
    board.eeprom_write(12, 1);
    assert_eq!(board.compute(Nanos::ZERO, &mut []), Err(Fault::BeyondEeprom.into()));
}

#[test]
fn every_line_end_suits_a_serial_monitor() {
    let mut board =
        start(Bench { typed: b"a\r\nb\n".into(), ..Bench::default() }, &Manifest::default());
    board.console_write(b"a\rb\nc\r\n\x02").unwrap();
    assert_eq!(board.hardware().sent, b"a\r\nb\r\nc\r\n\x02");
    let read = [(); 4].map(|()| board.console_read(Nanos::NEVER, &mut []).unwrap().unwrap());
    assert_eq!(&read, b"a\rb\r");
}

#[test]
fn a_stamps_redrawing_starts_a_new_line() {
    let manifest = Manifest { terminal: Terminal::Stamp, ..Manifest::default() };
    let mut board = start(Bench::default(), &manifest);
    board.console_write(b"\x00ab\x01cd\x0e\x04e\x02\x01\rf\x0b").unwrap();
    assert_eq!(board.hardware().sent, b"ab\r\ncd  e\r\n f");
}

#[test]
fn a_fault_is_reported_with_its_file_and_line() {
    let lines = [(0, 3), (0, 900), (1, 12), (1, 14)].map(|(file, number)| Line { file, number });
    let files = vec!["main.bas".into(), "parts/lcd.basinc".into()];
    let manifest = Manifest { lines: lines.into(), files, ..Manifest::default() };
    for (site, place) in [(1, "main.bas:900"), (3, "lcd.basinc:14")] {
        let mut memory = [0; 4];
        let mut machine =
            Machine::new(start(Bench::default(), &manifest), &mut memory, Timing::Chip);
        let bench = basc_firmware::run(&mut machine, |machine| {
            Function::SendByte.call(machine, Site(0), &[b'x'.into()]);
            Function::Fail.call(machine, Site(site), &[Fault::EmptySlot.code().into()]);
        });
        let expected = format!("x\r\n{place}: error: {}\r\n", Fault::EmptySlot.message());
        assert_eq!(String::from_utf8_lossy(&bench.sent), expected);
    }
}
