//! Follows `docs/tutorial.md`: saves its files, runs its commands, and compares what they print.
//!
//! A `basic` or `toml` block is the file last named in backticks above it. In a `console` block a
//! command follows `$ `, and `…` in its output stands for any text within the line.

use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::json;

use crate::panel::client::{Panel, named};
use crate::sandbox::Sandbox;

const PAGE: &str = include_str!("../../docs/tutorial.md");

fn matches(shown: &str, printed: &str) -> bool {
    let Some((before, after)) = shown.split_once('…') else { return shown == printed.trim_end() };
    printed.strip_prefix(before).is_some_and(|rest| {
        (0..=rest.len()).any(|at| rest.get(at..).is_some_and(|rest| matches(after, rest)))
    })
}

/// Takes the page's numbered steps, and gives what the terminal shows.
fn use_panel(sandbox: &Sandbox, command: &str) -> String {
    let panel = Panel::of(sandbox.basc(command.strip_prefix("basc ").unwrap()));
    let speed = |name| {
        let speeds = panel.get("program").json()["speeds"].take();
        let index = speeds.as_array().unwrap().iter().position(|it| it == name).unwrap();
        panel.command(json!({ "do": "speed", "index": index }));
    };
    let lamp = || named(&panel.state()["pins"], "C.1")["level"].clone();
    speed("flat out");
    panel.until("the minute's end", |state| state["seconds"].as_f64() > Some(62.0));
    speed("real time");
    panel.breakpoint("stairs.bas", 7, true);
    panel.set("button.tap", "100ms");
    assert_eq!(panel.until_it_is("paused")["place"]["line"], 7);
    assert_eq!(lamp(), 0);
    assert_eq!(panel.step(), 8);
    assert_eq!(lamp(), 1);
    panel.interrupt().expect(130).messages.clone()
}

fn run(sandbox: &Sandbox, command: &str) -> String {
    if command.contains("--panel") {
        return use_panel(sandbox, command);
    }
    let folder = Path::new(env!("CARGO_BIN_EXE_basc")).parent().unwrap();
    let output = Command::new("sh")
        .args(["-c", &format!("exec 2>&1; {command}")])
        .env("PATH", format!("{}:{}", folder.display(), std::env::var("PATH").unwrap()))
        .env("BASC_CACHE", Path::new(env!("CARGO_TARGET_TMPDIR")).join("boards"))
        .current_dir(sandbox.path(""))
        .stdin(Stdio::null())
        .output();
    let printed = String::from_utf8(output.unwrap().stdout).unwrap();
    // Only the first build for a board says this.
    printed.split_inclusive('\n').filter(|line| !line.starts_with("Building the")).collect()
}

/// Saves every file, and runs the commands that are wanted.
fn follow(is_wanted: fn(&str) -> bool) {
    let (sandbox, mut commands) = (Sandbox::with(""), 0);
    let pieces: Vec<&str> = PAGE.split("```").collect();
    for [prose, block] in pieces.as_chunks().0 {
        let (language, text) = block.split_once('\n').unwrap();
        if language != "console" {
            assert!(matches!(language, "basic" | "toml"), "a block of {language:?}");
            sandbox.write(prose.rsplit('`').nth(1).unwrap(), text);
            continue;
        }
        for step in format!("\n{text}").split("\n$ ").skip(1) {
            let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
            if is_wanted(command) {
                let printed = run(&sandbox, command);
                let [got, wanted] = [&printed, shown].map(|it| it.trim_end().lines());
                let is_same = got.clone().count() == wanted.clone().count()
                    && wanted.zip(got).all(|(shown, printed)| matches(shown, printed));
                assert!(is_same, "$ {command}\n{printed}\nThe page shows:\n{shown}");
                commands += 1;
            }
        }
    }
    assert!(commands > 0);
}

#[test]
fn its_commands_print_what_the_page_shows() {
    follow(|command| !command.contains("--target"));
}

#[test]
#[ignore = "needs LLVM and the Uno's toolchain"]
fn its_firmware_builds() {
    follow(|command| command.contains("--target"));
}
