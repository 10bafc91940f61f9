//! `--trace`, `--vcd` and `--wav`.

use std::io::Read;

use serde_json::{Value, json};

use crate::sandbox::{Run, Sandbox};

fn lines(sandbox: &Sandbox, name: &str) -> Vec<Value> {
    let text = String::from_utf8(sandbox.read(name)).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn a_trace_is_json_and_is_the_same_at_every_pace() {
    let sandbox = Sandbox::with("high C.1 : pause 10 : input C.1 : write 3, 9 : sertxd (34, 27)");
    sandbox.basc("run prog.bas --fast --trace a.jsonl").finish().expect(0);
    let mut events = lines(&sandbox, "a.jsonl");
    // C.0 is an output from the start, and `high` takes 400 microseconds.
    assert_eq!(
        events[2],
        json!({ "time_ns": 400_000, "event": "pin", "pin": "C.1", "level": 1, "role": "output" })
    );
    for mut command in sandbox.both_ways("--trace b.jsonl --real-time") {
        command.finish().expect(0);
        assert_eq!(lines(&sandbox, "b.jsonl"), events);
    }
    events.iter_mut().for_each(|event| _ = event.as_object_mut().unwrap().remove("time_ns"));
    assert_eq!(events[0], json!({ "event": "start", "version": 1, "chip": "08M2" }));
    let ending = [
        json!({ "event": "pin", "pin": "C.1", "level": 0, "role": "input" }),
        json!({ "event": "eeprom", "address": 3, "value": 9 }),
        json!({ "event": "console", "text": "\"\u{1b}" }),
        json!({ "event": "end" }),
    ];
    assert_eq!(events[3..], ending);
    sandbox
        .basc("run prog.bas --fast --trace -")
        .finish()
        .expect(0)
        .says("   0.000400  C.1 = 1 (output)\n");
}

#[test]
fn a_waveform_has_a_wire_for_each_pin() {
    let sandbox = Sandbox::with("high C.1 : low C.1 : pause 100");
    sandbox.basc("run prog.bas --fast --for 1ms --vcd a.vcd").finish().expect(0);
    let text = String::from_utf8(sandbox.read("a.vcd")).unwrap();
    assert!(
        text.contains("$timescale 100 ns $end") && text.contains("$var wire 1 \" C.1 $end"),
        "{text}"
    );
    assert!(text.ends_with("#4000\n1\"\n#8000\n0\"\n#10000\n"), "{text}");
}

#[test]
fn a_recording_has_the_pitch_and_length_of_the_tone() {
    let sandbox = Sandbox::with("");
    sandbox.write("tone.bs2", "PAUSE 500 : FREQOUT 1, 250, 1000 : PAUSE 9000");
    sandbox.basc("run tone.bs2 --fast --wav a.wav").finish().expect(0);
    let file = sandbox.read("a.wav");
    assert_eq!((&file[..4], &file[24..28]), (&b"RIFF"[..], &44_100_u32.to_le_bytes()[..]));
    let samples: Vec<i16> =
        file[44..].as_chunks().0.iter().copied().map(i16::from_le_bytes).collect();
    let silence = samples.iter().take_while(|&&sample| sample == 0).count();
    assert!((22_050..22_150).contains(&silence) && (samples.len() - silence).abs_diff(11_025) <= 1);
    assert_eq!(samples.windows(2).filter(|pair| pair[0] >= 0 && pair[1] < 0).count(), 250);
}

#[test]
fn a_recording_destroys_no_input_and_reports_a_full_disk() {
    let sandbox = Sandbox::with("do : toggle C.1 : loop");
    sandbox.write("s.toml", "for = '1s'");
    sandbox.basc("run prog.bas --vcd prog.bas").finish().expect(2).says("would destroy");
    sandbox
        .basc("run prog.bas --scenario s.toml --trace ./s.toml")
        .finish()
        .expect(2)
        .says("both name");
    assert_eq!(sandbox.read("s.toml"), b"for = '1s'");
    sandbox
        .basc("run prog.bas --fast --trace /dev/full")
        .finish()
        .expect(2)
        .says("cannot write /dev/full");
}

#[test]
fn a_worn_eeprom_cell_gets_a_warning() {
    let sandbox = Sandbox::with(
        "for b0 = 1 to 2 : for w1 = 1 to 50000 : write 7, 1 : write 8, 1 : next : next\nwrite 8, 2",
    );
    let warning =
        "warning: EEPROM address 8 was written 100001 times, and the 08M2 endures 100000\n";
    sandbox.basc("run prog.bas --fast").finish().expect(0).says(warning);
}

#[test]
fn a_closed_pipe_ends_a_traced_run_quietly() {
    let sandbox = Sandbox::with("do : toggle C.1 : loop");
    for mut command in sandbox.both_ways("--fast --trace -") {
        let mut running = command.start();
        drop(running.0.stderr.take());
        running.finish().expect(0);
    }
    for option in ["--trace", "--vcd"] {
        let mut running =
            sandbox.basc(&format!("run prog.bas --fast {option} /dev/stdout")).start();
        running.0.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        running.finish().expect(0).says_nothing();
    }
}

#[test]
fn no_output_replaces_a_source_file() {
    let sandbox = Sandbox::with("high C.1");
    sandbox.write("other.BS2", "END");
    std::os::unix::fs::symlink("other.BS2", sandbox.path("link")).unwrap();
    for options in ["--trace prog.bas", "--vcd other.BS2", "--wav link"] {
        for mut command in sandbox.both_ways(options) {
            command.finish().expect(2).says("would destroy the source file");
        }
    }
    sandbox.basc("prog.bas -o other.BS2").finish().expect(2).says("would destroy");
    assert_eq!(sandbox.read("prog.bas"), b"#picaxe 08m2\nhigh C.1\n");
    assert_eq!(sandbox.read("other.BS2"), b"END");
}
