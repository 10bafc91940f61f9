//! A file gives the same result however it was saved.

use crate::sandbox::{Run, Sandbox};

/// The text in each form that an editor or a manual may leave it in.
fn forms(text: &str, has_curly_quotes: bool) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let mut forms = vec![
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.chars().map(|letter| u8::try_from(letter).unwrap()).collect(),
        text.replace('\n', "\r").into_bytes(),
        format!("{text}\x1a").into_bytes(),
        format!("{text}\0\0\0").into_bytes(),
        text.replace(' ', "\u{a0}").into_bytes(),
    ];
    if has_curly_quotes {
        let text = text.replace(" \"", " \u{201c}").replace('"', "\u{201d}");
        forms.push(text.replace('\'', "\u{2018}").into_bytes());
    }
    forms
}

#[test]
fn a_program_of_each_dialect() {
    for (name, text) in [
        ("My Work/A B.BAS", "#picaxe 08m2\nb0 = 6 * 7 ' 20\u{b0}\nsertxd ( \"is\", #b0, lf)\n"),
        ("My Work/A B.BS2", "' {$STAMP BS2}\nB0 = 6 * 7 ' 20\u{b0}\nDEBUG \"is\", DEC B0, CR\n"),
        ("My Work/C D.BAS", "10 A = 6 * 7 ' 20\u{b0}\n20 PRINT \"is\"; FORMAT$(A)\n"),
    ] {
        let sandbox = Sandbox::with("");
        for form in forms(text, true) {
            sandbox.write(name, form);
            sandbox
                .basc("run --fast --engine interp")
                .arg(name)
                .finish()
                .expect(0)
                .prints("is42\n");
        }
    }
}

#[test]
fn a_typeset_character_is_named() {
    let sandbox = Sandbox::with("");
    for (chip, print, sum) in [
        ("08m2", "sertxd (\"a_b\")", "b0 = 5 _ 2"),
        ("bs2", "DEBUG \"a_b\"", "B0 = 5 _ 2"),
        ("maximite", "PRINT \"a_b\"", "A = 5 _ 2"),
    ] {
        let check = |text: &str, character: &str| {
            sandbox.write("prog.bas", text.replace('_', character));
            sandbox.basc(&format!("check prog.bas --chip {chip}")).finish()
        };
        check(print, "\u{a0}").expect(0).says("a no-break space");
        check(print, "\u{2019}").expect(0).says("a curly quote");
        check(print, "\u{2013}").expect(0).says("a typeset dash");
        for dash in ["\u{2013}", "\u{2212}"] {
            check(sum, dash).expect(1).says("type a plain minus sign").says("prog.bas:1:");
        }
    }
    Sandbox::with("sertxd (\"\\xa0\")").basc("check prog.bas").finish().expect(0).says_nothing();
}

#[test]
fn a_file_of_another_format_is_named() {
    let sandbox = Sandbox::with("");
    let every_byte: Vec<u8> = (0..=255).collect();
    for (bytes, message) in [
        (&b"{\\rtf1\\ansi high 1\\par}"[..], "rich text"),
        (b"%PDF-1.7\n", "a PDF"),
        (b"PK\x03\x04\x14\0", ".docx"),
        (b"\n<!DOCTYPE html>", "a web page"),
        (b"\x7fELF\x02\x01", "a compiled program"),
        (&every_byte, "a binary file"),
    ] {
        for name in ["other.bas", "other.bs2"] {
            sandbox.write(name, bytes);
            sandbox.basc("check").arg(name).finish().expect(1).says(message);
        }
    }
    sandbox.write("s.toml", "step = [{ csv = 'v.xlsx' }]");
    sandbox.write("v.xlsx", b"PK\x03\x04\x14\0");
    sandbox.basc("run prog.bas --scenario s.toml").finish().expect(2).says("save it as CSV");
}

#[test]
fn a_scenario_and_its_values() {
    let sandbox = Sandbox::with("pause 2000 : readtemp C.1, b0 : sertxd (#b0)");
    let scenario = "for = \"5s\" # 20\u{b0}\n[[part]]\nkind = \"ds18b20\"\npin = \"C.1\"\n\
        [[step]]\nat = \"0s\"\ncsv = \"values.csv\"\n";
    let values = forms("Outside, \u{b0}C\nTime, DS18B20.Celsius\n0, 4\n1, -3\n", false);
    let typeset = "time;ds18b20.celsius\n0;\u{2212}3,0\n".into();
    for (scenario, values) in forms(scenario, true).iter().zip(values.into_iter().chain([typeset]))
    {
        sandbox.write("day.toml", scenario);
        sandbox.write("values.csv", values);
        // Three degrees, with the top bit for below zero.
        sandbox.basc("run prog.bas --fast --scenario day.toml").finish().expect(0).prints("131");
    }
}
