//! How the cost grows with simulated time, and with the size of the source.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::process::{Outcome, Run, basc, best_run, run};

const SECONDS_IN_A_YEAR: f64 = 365.0 * 86_400.0;

fn megabytes(bytes: u64) -> f64 {
    bytes as f64 / 1e6
}

/// A year of the logger, and the executable's size.
pub fn logger(scratch: &Path) -> Outcome<()> {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/picaxe/logger.bas");
    let program = scratch.join("logger");
    run(basc().arg(source).arg("-o").arg(&program))?;
    let year = best_run(Command::new(&program).args(["--fast", "--for", "365d"]))?;
    let speed = SECONDS_IN_A_YEAR / year.time.as_secs_f64() / 1e6;
    let (size, memory) = (megabytes(fs::metadata(program)?.len()), megabytes(year.peak_bytes));
    println!(
        "logger, a year     {speed:.0} million x the chip; {size:.2} MB on disk, {memory:.1} MB in memory"
    );
    Ok(())
}

/// Loops that only wait, for a month.
pub fn waiting(scratch: &Path) -> Outcome<()> {
    let [source, scenario, program] = ["wait.bas", "wait.toml", "wait"].map(|it| scratch.join(it));
    let on_pin = "do : loop until pinC.3 = 1 : inc w0 : do : loop until pinC.3 = 0";
    let on_time = "do : loop until time <> w0 : w0 = time";
    for (name, body, period, events) in [
        ("a pin", on_pin, "1h", 1440),
        ("a pin", on_pin, "1min", 86_400),
        ("`time`", on_time, "30d", 2_592_000),
    ] {
        fs::write(&source, format!("#picaxe 08m2\ndo : {body} : loop\n"))?;
        let step = |at: &str, level: u8| {
            format!("[[step]]\nat = '{at}'\nevery = '{period}'\nset = {{ 'C.3' = {level} }}\n")
        };
        fs::write(&scenario, format!("for = '30d'\n{}{}", step("1s", 1), step("2s", 0)))?;
        run(basc().arg(&source).arg("-o").arg(&program))?;
        let month = best_run(Command::new(&program).args(["--fast", "--scenario"]).arg(&scenario))?;
        let speed = 30.0 * 86_400.0 / month.time.as_secs_f64() / 1e6;
        let millis = month.time.as_millis();
        println!(
            "waiting on {name:<8}{speed:.0} million x the chip; {events} events in {millis} ms"
        );
    }
    Ok(())
}

/// A PICAXE program of five lines a subroutine, its call included, and the same in C.
fn sources(subroutines: usize) -> Outcome<(String, String)> {
    let (mut calls, mut bodies) = (String::from("#picaxe 40x2\ndo\n"), String::from("loop\n"));
    let (mut c_calls, mut c_bodies) = (String::new(), String::new());
    for n in 0..subroutines {
        let (to, from, limit) = (n % 20, n * 7 % 20, n * 31 % 60_000);
        writeln!(calls, "gosub part{n}")?;
        writeln!(
            bodies,
            "part{n}: w{to} = w{from} * 3 + {n}\nif w{to} > {limit} then : inc w{from} : endif"
        )?;
        writeln!(bodies, "sertxd (#w{to})\nreturn")?;
        writeln!(c_calls, "part{n}();")?;
        writeln!(c_bodies, "void part{n}(void) {{ w[{to}] = w[{from}] * 3 + {n};")?;
        writeln!(c_bodies, "if (w[{to}] > {limit}) w[{from}]++;\nprintf(\"%u\", w[{to}]);\n}}")?;
    }
    let start = "#include <stdio.h>\nunsigned short w[20];\n";
    Ok((
        calls + &bodies,
        format!("{start}{c_bodies}int main(void) {{ for (;;) {{\n{c_calls}}} }}\n"),
    ))
}

/// An MMBasic program of as many lines, in which each subroutine has a loop.
fn source_with_loops(subroutines: usize) -> String {
    let calls = (0..subroutines).map(|n| format!("GOSUB part{n}\n"));
    let bodies = (0..subroutines)
        .map(|n| format!("part{n}: FOR i = 0 TO size\na(i) = a(i + 1) + {n}\nNEXT i\nRETURN\n"));
    format!("DIM a(99)\nDO\n{}LOOP\n{}", String::from_iter(calls), String::from_iter(bodies))
}

fn print_growth(name: &str, short: &Run, long: &Run) {
    let memory = megabytes(long.peak_bytes) / megabytes(short.peak_bytes);
    let time = long.time.div_duration_f64(short.time);
    println!("{name:<19}{time:.1} x the time of 1,000, and {memory:.1} x the memory");
}

/// Building 1,000 lines against `gcc -O0`, and 10,000 against 1,000.
pub fn compiling(scratch: &Path) -> Outcome<()> {
    let [source, twin, program] = ["long.bas", "long.c", "long"].map(|name| scratch.join(name));
    let build = |basic: String| -> Outcome<Run> {
        fs::write(&source, basic)?;
        best_run(basc().arg(&source).arg("-o").arg(&program))
    };
    let (basic, c) = sources(200)?;
    fs::write(&twin, c)?;
    let short = build(basic)?;
    let gcc = best_run(Command::new("gcc").arg("-O0").arg(&twin).arg("-o").arg(&program))?;
    println!("1,000 lines        {:.2} x gcc -O0", short.time.div_duration_f64(gcc.time));
    print_growth("10,000 lines", &short, &build(sources(2000)?.0)?);
    let (short, long) = (build(source_with_loops(200))?, build(source_with_loops(2000))?);
    print_growth("10,000, with loops", &short, &long);
    Ok(())
}
