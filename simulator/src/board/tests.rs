//! The simulator's rules, tried through the `Board` trait with no program.

use std::io;
use std::time::{Duration, Instant};

use basc_runtime::abi::{Function, RESERVED_BYTES};
use basc_runtime::manifest::Line;
use basc_runtime::{Board, Drive, Fault, Halt, Machine, Microvolts, Outcome, Pin, Site, Timing};

use super::*;
use crate::{Input, Status};

const STOPPED: Result<(), Halt> = Err(Halt::Stopped);

/// What a run needs, and what it leaves.
struct Bench {
    manifest: Manifest,
    options: RunOptions,
    remote: Remote,
    output: Vec<u8>,
    messages: Vec<u8>,
}

impl Bench {
    fn new(options: RunOptions) -> Self {
        let manifest = Manifest {
            chip: "08M2".into(),
            supply_microvolts: 5_000_000,
            eeprom: vec![1, 2, 3, 4],
            eeprom_endurance: 100,
            files: vec!["main.bas".into()],
            lines: vec![Line { file: 0, number: 7 }],
            ..Manifest::default()
        };
        let (remote, output, messages) = Default::default();
        Self { manifest, options, remote, output, messages }
    }

    fn fast(duration: Option<Nanos>) -> Self {
        Self::new(RunOptions { fast: true, duration, ..RunOptions::default() })
    }

    /// Gives the exit status, and the closing message.
    fn run(
        &mut self,
        mut input: impl Input,
        program: impl FnOnce(&mut Simulator) -> Result<(), Halt>,
    ) -> (Status, String) {
        let mut host = Host::new(&mut input, &mut self.output, &mut self.messages);
        host.remote = self.remote.clone();
        let equipment = Equipment::open(&self.manifest, &self.options, None).unwrap();
        let mut board = Simulator::new(&self.manifest, &self.options, host, equipment);
        let halt = program(&mut board).err().unwrap_or(Halt::Ended);
        board.power_down().0.explain(&self.manifest, Outcome { halt, site: Site(0) })
    }

    fn succeed(
        &mut self,
        input: impl Input,
        program: impl FnOnce(&mut Simulator) -> Result<(), Halt>,
    ) {
        assert_eq!(self.run(input, program), (Status::Success, String::new()));
    }
}

const NO_INPUT: &[u8] = b"";

/// Delivers one byte, after being asked in vain a number of times.
struct LateByte {
    asks: u32,
    typed: bool,
}

impl Input for LateByte {
    fn is_keyboard(&self) -> bool {
        self.typed
    }

    fn receive(&mut self, buffer: &mut [u8], patience: Duration) -> io::Result<Option<usize>> {
        if self.asks > 0 {
            self.asks -= 1;
            std::thread::sleep(patience);
            return Ok(None);
        }
        buffer[0] = b'k';
        Ok(Some(1))
    }
}

#[test]
fn the_clock_is_the_same_at_every_pace() {
    for (fast, real_time) in [(true, false), (false, false), (false, true)] {
        let mut bench = Bench::new(RunOptions { fast, real_time, ..RunOptions::default() });
        bench.succeed(&b"x"[..], |board| {
            for _ in 0..5 {
                board.compute(Nanos(700_001), &mut [])?;
                board.note_polling();
                board.wait(board.now() + Nanos::millis(2), &mut [])?;
            }
            assert_eq!(board.console_read(Nanos::seconds(9), &mut [])?, Some(b'x'));
            assert_eq!(board.now(), Nanos(13_500_005));
            assert_eq!(board.console_read(Nanos::millis(20), &mut [])?, None);
            assert_eq!(board.now(), Nanos::millis(20));
            Ok(())
        });
    }
}

#[test]
fn work_and_waits_stop_exactly_when_the_time_is_up() {
    let end = Nanos::seconds(2);
    Bench::fast(Some(end)).succeed(NO_INPUT, |board| {
        assert_eq!(board.next_event(), end);
        assert_eq!(board.compute(end - Nanos(1), &mut []), Ok(()));
        assert_eq!(board.compute(Nanos(1), &mut []), STOPPED);
        Ok(())
    });
    for until in [end, end * 5] {
        Bench::fast(Some(end)).succeed(NO_INPUT, |board| {
            assert_eq!(board.wait(until, &mut []), STOPPED);
            assert_eq!(board.now(), end);
            Ok(())
        });
    }
}

#[test]
fn a_wait_for_the_past_leaves_the_clock_alone() {
    for mut bench in [Bench::fast(None), Bench::new(RunOptions::default())] {
        bench.succeed(NO_INPUT, |board| {
            board.compute(Nanos(50), &mut [])?;
            board.wait(Nanos(10), &mut [])?;
            assert_eq!(board.now(), Nanos(50));
            Ok(())
        });
    }
}

#[test]
fn an_endless_wait_is_a_fault_unless_time_can_run_out() {
    let wait = |board: &mut Simulator| board.wait(Nanos::NEVER, &mut []);
    let message = Fault::EndlessWait.message();
    assert_eq!(
        Bench::fast(None).run(NO_INPUT, wait),
        (Status::Fault, format!("error: {message}\n --> main.bas:7\n"))
    );
    assert_eq!(
        Bench::fast(Some(Nanos::seconds(1))).run(NO_INPUT, wait),
        (Status::Success, format!("note: the time ran out while {message}\n --> main.bas:7\n"))
    );
}

#[test]
fn the_clock_stops_the_run_rather_than_overflow() {
    let (status, message) = Bench::fast(None).run(NO_INPUT, |board| {
        loop {
            board.wait(board.now() + Nanos::seconds(86_400), &mut [])?;
        }
    });
    assert_eq!(status, Status::Fault);
    assert!(message.contains("500 years"), "{message}");
}

#[test]
fn slow_piped_input_does_not_move_the_clock() {
    Bench::new(RunOptions::default()).succeed(LateByte { asks: 2, typed: false }, |board| {
        assert_eq!(board.console_read(Nanos::millis(1), &mut [])?, Some(b'k'));
        assert_eq!(board.now(), Nanos::ZERO);
        Ok(())
    });
}

#[test]
fn the_clock_runs_until_a_key_is_typed() {
    Bench::new(RunOptions::default()).succeed(LateByte { asks: 3, typed: true }, |board| {
        assert_eq!(board.console_read(Nanos::NEVER, &mut [])?, Some(b'k'));
        assert!((Nanos::millis(80)..Nanos::seconds(3600)).contains(&board.now()));
        board.wait(board.now() + Nanos::millis(1), &mut [])
    });
}

#[test]
fn a_fast_run_waits_for_a_key_only_when_nothing_else_can_happen() {
    Bench::fast(None).succeed(LateByte { asks: 3, typed: true }, |board| {
        assert_eq!(board.console_read(Nanos::seconds(60), &mut [])?, None);
        assert_eq!(board.console_read(Nanos::NEVER, &mut [])?, Some(b'k'));
        assert_eq!(board.now(), Nanos::seconds(60));
        Ok(())
    });
}

#[test]
fn native_time_is_real_time_plus_the_skipped_waits() {
    let mut bench = Bench::fast(None);
    bench.manifest.timing = Timing::Native;
    let (day, started) = (Nanos::seconds(86_400), Instant::now());
    bench.succeed(NO_INPUT, |board| {
        board.wait(day, &mut [])?;
        std::thread::sleep(Duration::from_millis(5));
        board.compute(Nanos::ZERO, &mut [])?;
        let real = Nanos(started.elapsed().as_nanos() as u64);
        assert!((day + Nanos::millis(5)..=day + real).contains(&board.now()));
        Ok(())
    });
}

#[test]
fn a_pin_reads_what_holds_it() {
    Bench::fast(None).succeed(NO_INPUT, |board| {
        let pin = Pin(200);
        assert!(!board.level(pin));
        let drives = [Drive::High, Drive::Low, Drive::PullUp, Drive::Float];
        for (drive, microvolts) in drives.into_iter().zip([5_000_000, 0, 5_000_000, 0]) {
            board.drive(pin, drive);
            assert_eq!(board.voltage(pin), Microvolts(microvolts));
            assert_eq!(board.level(pin), microvolts > 0);
            assert!(!board.level(Pin(0)));
        }
        assert_eq!((board.rising_edges(pin), board.rising_edges(Pin(0))), (2, 0));
        Ok(())
    });
}

#[test]
fn a_warning_is_given_once() {
    let mut bench = Bench::fast(None);
    bench.succeed(NO_INPUT, |board| {
        (0..3).for_each(|_| board.warn(Warning::GosubOverflow, Site(0)));
        Ok(())
    });
    let expected = format!("warning: {}\n --> main.bas:7\n", Warning::GosubOverflow.message());
    assert_eq!(String::from_utf8_lossy(&bench.messages), expected);
}

#[test]
fn the_remote_saves_and_stops_a_busy_run() {
    let folder = tempfile::tempdir().unwrap();
    let image = folder.path().join("image");
    let mut bench = Bench::fast(None);
    bench.options.eeprom = Some(image.clone());
    let remote = bench.remote.clone();
    let ending = bench.run(NO_INPUT, |board| {
        board.eeprom_write(0, 10);
        remote.nudge();
        board.compute(Nanos(1), &mut [])?;
        assert_eq!(std::fs::read(&image).unwrap(), [10, 2, 3, 4]);
        board.eeprom_write(3, 40);
        board.console_write(b"last")?;
        remote.stop(2);
        assert_eq!(board.compute(Nanos(1), &mut []), STOPPED);
        STOPPED
    });
    assert_eq!(ending, (Status::Signalled(2), String::new()));
    assert_eq!(std::fs::read(&image).unwrap(), [10, 2, 3, 40]);
    assert_eq!(bench.output, b"last");
}

#[test]
fn a_program_that_polls_is_called_in_again_unless_nothing_waits() {
    let end = Nanos::seconds(60);
    for (fast, expected) in [(false, Nanos::millis(20)), (true, end)] {
        let options = RunOptions { fast, duration: Some(end), ..RunOptions::default() };
        Bench::new(options).run(&b""[..], |board| {
            board.note_polling();
            assert_eq!(board.next_event(), expected);
            board.compute(Nanos::millis(20), &mut [])?;
            assert_eq!(board.next_event(), end);
            Ok(())
        });
    }
}

#[test]
fn outputs_float_for_18_ms_each_time_that_a_watchdog_wakes_the_chip() {
    for (millis, high) in [(53, true), (55, false), (73, true), (127, false), (500, true)] {
        let Bench { manifest, options, mut output, mut messages, .. } =
            Bench::fast(Some(Nanos::millis(millis)));
        let (mut input, mut memory) = (NO_INPUT, [0; RESERVED_BYTES as usize]);
        let host = Host::new(&mut input, &mut output, &mut messages);
        let equipment = Equipment::open(&manifest, &options, None).unwrap();
        let board = Simulator::new(&manifest, &options, host, equipment);
        let mut machine = Machine::new(board, &mut memory, Timing::Chip);
        Function::PinHigh.call(&mut machine, Site(0), &[3]);
        Function::WatchdogSleep.call(&mut machine, Site(0), &[2, 72]);
        assert_eq!(machine.finish().0.level(Pin(3)), high, "after {millis} ms");
    }
}
