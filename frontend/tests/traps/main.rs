//! The warnings about traps: mistakes as users make them, and correct programs that come close.

mod bs1;
mod bs2;
mod mmbasic;
mod picaxe;

use std::path::Path;

use basc_frontend::diagnostic::{Level, Lint};
use basc_frontend::{Colour, MemoryFiles, Options};

/// A chip, and the lines that each program for it opens with.
struct Setting(&'static str, &'static str);

impl Setting {
    /// What is said of a program, whose lines are parted by ` | `, with only that warning on.
    #[track_caller]
    fn messages(&self, lint: Lint, body: &str) -> String {
        let level = |&other: &Lint| (other, if other == lint { Level::Warn } else { Level::Allow });
        let lints = Lint::ALL.iter().map(level).collect();
        let options = Options { chip: self.0.parse().ok(), lints, ..Options::default() };
        let source = format!("{} | {body}\n", self.1).replace(" | ", "\n");
        let files = MemoryFiles::default().with("main.bas", source.as_str());
        let report = basc_frontend::check(Path::new("main.bas"), &options, &files);
        assert!(!report.has_errors(), "{}", report.render(Colour::Plain));
        report.render(Colour::Plain)
    }

    #[track_caller]
    fn tells_apart(&self, lint: Lint, mistakes: &[&str], correct: &[&str]) {
        let heading = format!("warning[{}]", lint.name());
        let warns = |body: &&&str| self.messages(lint, body).contains(&heading);
        let missed: Vec<_> = mistakes.iter().filter(|body| !warns(body)).collect();
        let false_alarms: Vec<_> = correct.iter().filter(warns).collect();
        assert!(missed.is_empty() && false_alarms.is_empty(), "{missed:#?}\n{false_alarms:#?}");
    }

    #[track_caller]
    fn says(&self, lint: Lint, body: &str, words: &str) {
        let messages = self.messages(lint, body);
        assert!(messages.contains(words), "{messages}");
    }
}

/// Subroutines that call each other, so many deep. The first is `r1x`.
fn chain(depth: usize) -> String {
    let link = |n| format!("r{n}x: | gosub r{}x | return | ", n + 1);
    format!("{}r{depth}x: | return", (1..depth).map(link).collect::<String>())
}

/// A main program that calls such a chain.
fn calls(depth: usize) -> String {
    format!("gosub r1x | end | {}", chain(depth))
}
