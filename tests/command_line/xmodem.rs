//! XMODEM, with the test playing the other end of the console.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::Stdio;

use rustix::fs::{Mode, OFlags};

use crate::sandbox::{Finished, Run, Sandbox};

const SOH: u8 = 1;
const EOT: u8 = 4;
const ACK: u8 = 6;
const NAK: u8 = 0x15;
const CAN: u8 = 0x18;

struct Line<'a> {
    from: &'a mut dyn Read,
    to: &'a mut dyn Write,
}

impl Line<'_> {
    #[track_caller]
    fn hears(&mut self, bytes: &[u8]) {
        let mut heard = vec![0; bytes.len()];
        self.from.read_exact(&mut heard).unwrap();
        assert_eq!(heard, bytes);
    }

    #[track_caller]
    fn exchange(&mut self, sent: &[u8], answer: &[u8]) {
        self.to.write_all(sent).unwrap();
        self.hears(answer);
    }
}

fn maximite(program: &str) -> Sandbox {
    let sandbox = Sandbox::with("");
    sandbox.write("prog.bas", format!("10 {program}\n"));
    sandbox
}

fn converse(sandbox: &Sandbox, script: impl FnOnce(&mut Line)) -> Finished {
    let mut running = sandbox.basc("run prog.bas --fast").stdin(Stdio::piped()).start();
    let mut to = running.0.stdin.take().unwrap();
    script(&mut Line { from: running.0.stdout.as_mut().unwrap(), to: &mut to });
    drop(to);
    running.finish()
}

fn packet(number: usize, data: &[u8]) -> Vec<u8> {
    let mut data = data.to_vec();
    data.resize(128, 0x1A);
    let sum = data.iter().map(|&byte| usize::from(byte)).sum::<usize>();
    [&[SOH, number as u8, 255 - number as u8], &data[..], &[sum as u8]].concat()
}

/// Every value of byte, in enough blocks for their numbers to wrap round.
fn contents() -> Vec<u8> {
    (0..260 * 128 + 5).map(|index| (index % 257) as u8).collect()
}

#[test]
fn a_file_is_sent_unchanged_and_a_refused_block_again() {
    let sandbox = maximite("PRINT \"go\" : XMODEM SEND \"log.dat\" : PRINT \"done\"");
    sandbox.write("log.dat", contents());
    let finished = converse(&sandbox, |line| {
        line.hears(b"go\n");
        line.exchange(b"noise\x15", &packet(1, &contents()[..128]));
        for (index, data) in contents().chunks(128).enumerate() {
            line.exchange(&[if index == 0 { NAK } else { ACK }], &packet(index + 1, data));
        }
        line.exchange(&[ACK], &[EOT]);
        line.exchange(&[ACK], b"done\n");
    });
    finished.expect(0).says_nothing();
}

#[test]
fn a_receiver_may_ask_for_crcs() {
    // Leading zeros leave the CRC alone, and that of these digits is the standard's check value.
    let data = [&[0; 119][..], b"123456789"].concat();
    let sandbox = maximite("XMODEM S \"a\"");
    sandbox.write("a", &data);
    let finished = converse(&sandbox, |line| {
        line.exchange(b"C", &[&[SOH, 1, 254], &data[..], &[0x31, 0xC3]].concat());
        line.exchange(&[ACK], &[EOT]);
        line.exchange(&[ACK], &[]);
    });
    finished.expect(0);
}

#[test]
fn a_file_is_received_despite_damaged_and_repeated_blocks() {
    let sandbox = maximite("XMODEM RECEIVE \"new.dat\" : INPUT a$ : PRINT a$");
    let finished = converse(&sandbox, |line| {
        line.hears(&[NAK]);
        let mut damaged = packet(1, b"damaged");
        damaged[5] ^= 1;
        line.exchange(&damaged, &[NAK]);
        line.exchange(&packet(1, &contents()[..128]), &[ACK]);
        for (index, data) in contents().chunks(128).enumerate() {
            line.exchange(&packet(index + 1, data), &[ACK]);
        }
        line.exchange(&[EOT], &[ACK]);
        line.exchange(b"text again\n", &[]);
    });
    finished.expect(0).prints("? \ntext again\n");
    assert_eq!(sandbox.read("new.dat"), [contents(), vec![0x1A; 123]].concat());
}

#[test]
fn a_transfer_that_never_starts_is_an_error_and_spares_the_old_file() {
    let sandbox = maximite("XMODEM R \"old\"");
    sandbox.write("old", "precious");
    for mut command in sandbox.both_ways("--fast") {
        let finished = command.finish();
        finished.expect(3).says("did not answer");
        assert_eq!(finished.output, [&[NAK; 10][..], &[CAN; 2]].concat());
        command.feed(&[CAN; 2]).expect(3).says("cancelled");
    }
    assert_eq!(sandbox.read("old"), b"precious");
}

#[test]
fn a_missing_file_is_an_error_of_the_card() {
    maximite("XMODEM SEND \"none\"").basc("run prog.bas").finish().expect(3).says("none");
    let sandbox = maximite("OPTION ERROR CONTINUE : XMODEM SEND \"none\" : PRINT MM.ERRNO");
    sandbox.basc("run prog.bas").finish().expect(0).prints("\x18\x18 6\n");
}

#[test]
fn a_serial_console_carries_the_transfer() {
    let sandbox = maximite("OPEN \"COM1:19200\" AS CONSOLE : XMODEM R \"a\" : XMODEM S \"a\"");
    let mut running = sandbox.basc("run prog.bas --for 100s --serial P16,P15=pty").start();
    let (mut messages, mut first) =
        (BufReader::new(running.0.stderr.take().unwrap()), String::new());
    messages.read_line(&mut first).unwrap();
    let path = first.trim_end().split_once(": ").unwrap().1;
    let terminal = rustix::fs::open(path, OFlags::RDWR | OFlags::NOCTTY, Mode::empty()).unwrap();
    let terminal = std::fs::File::from(terminal);
    let (line, block) =
        (&mut Line { from: &mut &terminal, to: &mut &terminal }, packet(1, b"\r\n\0"));
    line.hears(&[NAK]);
    line.exchange(&block, &[ACK]);
    line.exchange(&[EOT], &[ACK]);
    line.exchange(&[NAK], &block);
    line.exchange(&[ACK], &[EOT]);
    line.exchange(&[ACK], &[]);
    running.finish().expect(0).prints("");
}
