//! One program file with its libraries, line by line.

use std::collections::HashMap;

use super::routines::{Definition, OpenRoutine};
use super::{Cursor, Mark, Parser, Scopes};
use crate::diagnostic::{Diagnostic, Lint, Severity};
use crate::mmbasic::ast::{Listing, RoutineId, StatementKind};
use crate::mmbasic::crowding;
use crate::mmbasic::lines::{self, Line};
use crate::mmbasic::names::Names;
use crate::mmbasic::subroutines::Subroutines;
use crate::mmbasic::token::{Token, TokenKind};
use crate::source::Span;

/// What is known of the listing being read.
#[derive(Default)]
pub(super) struct Current {
    pub start: Mark,
    pub names: Names,
    pub numbers: HashMap<u16, Mark>,
    pub labels: HashMap<String, (Mark, Span)>,
    pub routines: HashMap<String, Definition>,
    /// The routine that each header defines, by the place of its name.
    pub headers: HashMap<Span, RoutineId>,
    pub open_routine: Option<OpenRoutine>,
    /// The last RETURN of the GOSUB routine that the current line would be in.
    pub last_return: Option<usize>,
    /// The portability warnings that have been given.
    pub warned: Vec<&'static str>,
}

/// How much had been made before a line, so that it can be read again another way.
#[derive(Clone, Copy)]
struct Checkpoint {
    statements: usize,
    variables: usize,
    data: usize,
    said: usize,
    placements: usize,
    brackets: usize,
    warned: usize,
}

impl Parser<'_> {
    pub(super) fn read_listing(&mut self, file: Span, start: Mark) {
        let name = self.sources.file(file).path.file_name().unwrap_or_default();
        let (name, first_datum) = (name.to_string_lossy().into_owned(), self.tree.data.len());
        let mut lines = lines::split(file, self.sources, &mut self.said);
        lines = lines::sort(lines, &mut self.said);
        let own = lines.len();
        self.add_libraries(&mut lines);

        self.tree.listings.push(Listing { name, lines: Vec::new(), data: 0..0 });
        self.listing = Current { start, names: Names::of(&lines), ..Current::default() };
        self.scopes = Scopes::default();
        let marks: Vec<Mark> = lines.iter().map(|line| self.declare_line(line)).collect();
        self.place(start);
        let end = Span { start: file.end, ..file };
        let end = lines[..own].last().map_or(end, |line| line.span);
        self.read_lines(&lines, &marks, own, end);
        self.end_text(end);
        self.pair_blocks();

        let numbered = lines[..own].iter().zip(marks);
        let numbered = numbered.filter_map(|(line, mark)| Some((line.number?, mark.target())));
        if let Some(listing) = self.tree.listings.last_mut() {
            listing.lines = numbered.collect();
            listing.data = first_datum..self.tree.data.len();
        }
    }

    fn end_text(&mut self, span: Span) {
        self.abandon_routine();
        self.emit_at(StatementKind::End, span);
    }

    fn declare_line(&mut self, line: &Line) -> Mark {
        let mark = self.mark();
        if let Some(number) = line.number {
            self.listing.numbers.entry(number).or_insert(mark);
        }
        if let Some(label) = line.label() {
            let first =
                self.listing.labels.entry(label.key().into()).or_insert((mark, label.span)).1;
            if first != label.span && self.listing.names.contains(label.key()) {
                let message = format!("there are two labels called `{}`", self.written(label));
                let warning = Diagnostic::warning(Lint::Repeated, message).at(label.span);
                self.said.push(warning.label(first, "jumps go to this one"));
            }
        }
        self.declare_routines(line);
        mark
    }

    /// The lines from `own` on are those of libraries, which the program does not run into.
    fn read_lines(&mut self, lines: &[Line], marks: &[Mark], own: usize, end: Span) {
        let subroutines = Subroutines::of(lines);
        let names = &self.listing.names;
        let crowded: Vec<_> =
            lines.iter().map(|line| crowding::reading(line, names, self.sources)).collect();
        let is_crowded = (lines.iter().zip(&crowded)).any(|(line, apart)| {
            apart.as_ref().is_some_and(|apart| crowding::is_evident(line, apart))
        });
        for (index, (line, apart)) in lines.iter().zip(crowded).enumerate() {
            if index == own {
                self.end_text(end);
            }
            self.listing.last_return = subroutines.last_return[index];
            self.scopes.enter_line(index, subroutines.is_entry[index], self.listing.last_return);
            self.place(marks[index]);
            let first = self.next_id();
            match apart {
                Some(apart) => self.read_either_way(line, apart, is_crowded),
                None => self.read_line(line.tokens.clone()),
            }
            if self.next_id() == first {
                self.emit_at(StatementKind::Nothing, line.span);
            }
            self.tree.statements[first.0].opens_line =
                Some(line.number.map_or(line.ordinal, u32::from));
        }
    }

    /// The Maximite's reading comes first, unless the program plainly runs its keywords together.
    fn read_either_way(&mut self, line: &Line, apart: Vec<Token>, is_crowded: bool) {
        let before = self.checkpoint();
        let word = crowding::first_difference(&line.tokens, &apart).map_or(line.span, |it| it.span);
        let read_apart = |parser: &mut Self| {
            let message = "the Maximite needs a space between a keyword and its neighbours";
            let pieces = apart.iter().filter(|it| (word.start..word.end).contains(&it.span.start));
            let pieces: Vec<String> =
                pieces.map(|piece| parser.written(piece)).filter(|it| !it.is_empty()).collect();
            parser.unportable(word, message, format!("basc reads this as `{}`", pieces.join(" ")));
            parser.read_line(apart.clone());
        };
        let read_plainly = |parser: &mut Self| parser.read_line(line.tokens.clone());
        let readings: [&dyn Fn(&mut Self); 2] = match is_crowded {
            true => [&read_apart, &read_plainly],
            false => [&read_plainly, &read_apart],
        };
        for reading in readings {
            reading(self);
            if self.said[before.said..].iter().all(|it| it.severity != Severity::Error) {
                return;
            }
            self.roll_back(before);
        }
        readings[0](self);
    }

    fn read_line(&mut self, tokens: Vec<Token>) {
        self.cursor = Cursor { tokens, ..Cursor::default() };
        if let Some(label) = lines::label_of(&self.cursor.tokens).cloned() {
            self.cursor.at = 2;
            if self.listing.routines.contains_key(label.key()) {
                let name = self.written(&label);
                let message = format!("`{name}:` is a label, so it does not call the SUB");
                self.warn(
                    Lint::KeywordLabel,
                    label.span,
                    message,
                    "to call it, put a space before the colon",
                );
            }
        }
        while self.peek().kind != TokenKind::End {
            if !self.eat(":") {
                self.statement();
                self.refuse_late_else();
            }
        }
        if let Some(end) = self.cursor.line_end {
            self.place(end);
        }
    }

    fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            statements: self.tree.statements.len(),
            variables: self.tree.variables.len(),
            data: self.tree.data.len(),
            said: self.said.len(),
            placements: self.placements.len(),
            brackets: self.brackets.len(),
            warned: self.listing.warned.len(),
        }
    }

    /// A line that has two readings has no SUB, FUNCTION or LOCAL, so the scopes are as they were.
    fn roll_back(&mut self, to: Checkpoint) {
        self.tree.statements.truncate(to.statements);
        self.forget_variables(to.variables);
        self.tree.data.truncate(to.data);
        self.data_texts.truncate(to.data);
        self.said.truncate(to.said);
        self.placements.truncate(to.placements);
        self.brackets.truncate(to.brackets);
        self.listing.warned.truncate(to.warned);
    }
}
