//! Where the GOSUB routines and interrupt handlers lie, by a glance over the tokens.

use super::lines::Line;
use super::token::{self, TokenKind};
use std::collections::HashSet;

/// For each line that a GOSUB or an interrupt may reach, where that routine lies.
pub(super) struct Subroutines {
    /// Whether a GOSUB or an interrupt starts at the line.
    pub is_entry: Vec<bool>,
    /// The line of the last RETURN of the routine that the line is in.
    pub last_return: Vec<Option<usize>>,
}

impl Subroutines {
    pub fn of(lines: &[Line]) -> Self {
        let is_entry = entries(lines);
        let mut last_return = vec![None; lines.len()];
        let (mut last, mut is_parted) = (None, false);
        for (index, line) in lines.iter().enumerate().rev() {
            let has = |keys: &[&str]| line.tokens.iter().any(|token| keys.contains(&token.key()));
            let bounds_routine = token::statements(&line.tokens).any(|it| {
                !it[0].is("EXIT") && it.iter().any(|it| matches!(it.key(), "SUB" | "FUNCTION"))
            });
            if bounds_routine {
                last = None;
            } else if has(&["RETURN", "IRETURN"]) && (last.is_none() || is_parted) {
                (last, is_parted) = (Some(index), false);
            }
            last_return[index] = last;
            is_parted |= is_entry[index];
        }
        Self { is_entry, last_return }
    }
}

fn entries(lines: &[Line]) -> Vec<bool> {
    let (mut labels, mut numbers) = (HashSet::new(), HashSet::new());
    let skip_label = |line: &'_ Line| usize::from(line.label().is_some());
    for statement in lines.iter().flat_map(|it| token::statements(&it.tokens[skip_label(it)..])) {
        let mut arguments = statement.split(|token| token.is(","));
        let targets = match statement[0].key() {
            "SETTICK" => arguments.nth(1),
            "SETPIN" | "IR" => arguments.nth(2),
            "KEYPAD" => arguments.nth(1),
            _ => statement.splitn(2, |token| matches!(token.key(), "GOSUB" | "KEY")).nth(1),
        };
        for target in targets.unwrap_or_default() {
            match &target.kind {
                TokenKind::Word(label) => _ = labels.insert(label.as_str()),
                TokenKind::Number(number) => _ = numbers.insert(*number as u16),
                _ => {}
            }
        }
    }
    let is_entry = |line: &Line| {
        line.number.is_some_and(|number| numbers.contains(&number))
            || line.label().is_some_and(|label| labels.contains(label.key()))
    };
    lines.iter().map(is_entry).collect()
}
