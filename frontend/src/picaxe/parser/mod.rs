//! Turns tokens into a checked tree for one chip. Names are resolved as they are met, since a
//! symbol must be defined before its use. After an error the parser goes on at the next statement.

mod blocks;
mod command;
mod condition;
mod data;
mod expression;
mod labels;
mod limits;
mod operand;
mod pins;
mod statement;
mod symbols;
mod unknown;

use std::collections::HashMap;

use super::ast::{Block, Statement, StatementKind, Symbol, Tree};
use super::chip::set::{self, chips};
use super::chip::{Chip, ChipSet, Pin};
use super::preprocess::{Expanded, Settings};
use super::token::{Token, TokenKind};
use crate::diagnostic::{Diagnostic, Diagnostics, Lint, MAX_SHOWN};
use crate::source::{SourceMap, Span};

/// Why a piece of a statement could not be parsed. It is empty if that was already explained.
struct Fault(Option<Box<Diagnostic>>);

impl From<Diagnostic> for Fault {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(Some(Box::new(diagnostic)))
    }
}

type Parsed<T = ()> = Result<T, Fault>;

/// Parses one slot's program, stopping at `error_limit` errors. The tree is sound only if there
/// are no errors.
pub(super) fn parse(
    source: &Expanded,
    chip: &'static Chip,
    sources: &SourceMap,
    error_limit: usize,
) -> (Tree, Diagnostics) {
    let mut parser = Parser {
        tokens: &source.tokens,
        at: 0,
        settings: &source.settings,
        chip,
        sources,
        diagnostics: Diagnostics::default(),
        error_limit,
        symbols: HashMap::new(),
        all_symbols: symbols::definitions(&source.tokens),
        variable_symbols: Vec::new(),
        pin_names: Vec::new(),
        labels: labels::Labels::new(&source.tokens),
        open: Vec::new(),
        body: Vec::new(),
        eeprom: data::Image::default(),
        table: data::Image::default(),
        doubts: Vec::new(),
        brackets: 0,
        armed_interrupt: None,
        changed_clock: None,
    };
    parser.statements();
    parser.finish()
}

struct Parser<'a> {
    tokens: &'a [Token],
    at: usize,
    settings: &'a Settings,
    chip: &'static Chip,
    sources: &'a SourceMap,
    diagnostics: Diagnostics,
    error_limit: usize,
    symbols: HashMap<&'a str, symbols::Definition>,
    /// Those further on too.
    all_symbols: HashMap<&'a str, Span>,
    variable_symbols: Vec<Symbol>,
    pin_names: Vec<(Pin, String)>,
    labels: labels::Labels<'a>,
    /// The blocks round the current statement, outermost first.
    open: Vec<blocks::Open>,
    /// The statements so far of the innermost block.
    body: Block,
    eeprom: data::Image,
    table: data::Image,
    /// Warnings that stand only if the form being tried fits.
    doubts: Vec<Diagnostic>,
    /// How many brackets are open.
    brackets: usize,
    armed_interrupt: Option<Span>,
    changed_clock: Option<Span>,
}

impl<'a> Parser<'a> {
    fn statements(&mut self) {
        while self.peek().kind != TokenKind::FileEnd && !self.has_given_up() {
            if self.peek().ends_statement() {
                self.next();
                continue;
            }
            let start = self.at;
            let outcome = self.statement();
            if self.recover(outcome, "").is_none() {
                self.at = self.at.max(start + 1);
            }
        }
    }

    /// How many of the program's own names to search for a misspelt one: none if the error will
    /// not be shown, and never so many that a huge program stalls.
    fn names_to_search(&self, defined: usize) -> usize {
        if self.diagnostics.error_count() < MAX_SHOWN && defined <= 2000 { defined } else { 0 }
    }

    fn has_given_up(&self) -> bool {
        self.diagnostics.error_count() >= self.error_limit
    }

    fn finish(mut self) -> (Tree, Diagnostics) {
        if !self.has_given_up() {
            self.close_blocks_above(0);
            self.check_jumps();
        }
        let (tasks, interrupt) = (self.tasks(), self.interrupt());
        let slot = self.slot();
        let external_clock = self.settings.clock_hz.filter(|_| set::BIG_X.contains(self.chip));
        // On the chips for which it is documented, `#no_table` implies `#no_data`.
        let no_data =
            self.settings.no_data || self.settings.no_table && chips!(X1 | X2).contains(self.chip);
        let tree = Tree {
            followed: self.followed_pointers(),
            chip: self.chip,
            slot,
            revision: self.settings.revision,
            clock_hz: external_clock.unwrap_or(self.chip.clock_hz),
            end: self.tokens[self.tokens.len() - 1].span,
            body: self.body,
            labels: self.labels.into_table(),
            symbols: self.variable_symbols,
            pin_names: self.pin_names,
            eeprom: (!no_data).then_some(self.eeprom.bytes),
            table: self.table.bytes,
            tasks,
            interrupt,
        };
        (tree, self.diagnostics)
    }

    /// Reports a fault, and skips to the word `resume` or else to the end of the statement.
    fn recover<T>(&mut self, outcome: Parsed<T>, resume: &str) -> Option<T> {
        let fault = match outcome {
            Ok(value) => return Some(value),
            Err(fault) => fault,
        };
        self.diagnostics.extend(fault.0.map(|error| *error));
        while !(self.peek().ends_statement() || self.peek().word() == Some(resume)) {
            self.next();
        }
        None
    }

    fn emit(&mut self, kind: StatementKind, start: Span) {
        let span = self.since(start);
        self.body.push(Statement { kind, span });
    }

    fn peek(&self) -> &'a Token {
        self.peek_at(0)
    }

    fn peek_at(&self, ahead: usize) -> &'a Token {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    fn next(&mut self) -> &'a Token {
        let token = self.peek();
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        token
    }

    fn previous(&self) -> &'a Token {
        &self.tokens[self.at.saturating_sub(1)]
    }

    fn eat(&mut self, key: &str) -> bool {
        let found = self.peek().is(key);
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, key: &str) -> Parsed {
        if self.eat(key) { Ok(()) } else { Err(self.unexpected(&format!("`{key}`"))) }
    }

    /// The fault for the next token not being what is wanted.
    fn unexpected(&self, wanted: &str) -> Fault {
        self.misplaced_arithmetic().unwrap_or_else(|| self.peek().unexpected(wanted)).into()
    }

    /// The span from `start` to the last token taken.
    fn since(&self, start: Span) -> Span {
        self.sources.join(start, self.previous().span)
    }

    /// Warns of a form that the vendor's editor refuses.
    fn unportable(&mut self, form: &str, span: Span, help: &str) {
        let message = format!("the PICAXE editor does not accept {form}");
        self.diagnostics.push(Diagnostic::warning(Lint::Portability, message).at(span).help(help));
    }

    /// The error for something that this chip lacks and those in `others` have.
    fn lacks(&self, thing: &str, span: Span, others: ChipSet) -> Diagnostic {
        let error = Diagnostic::error(format!("the {} has no {thing}", self.chip.name)).at(span);
        name_a_chip(error, "has it", others)
    }
}

/// Adds the help that names the first of some chips.
fn name_a_chip(error: Diagnostic, can: &str, chips: ChipSet) -> Diagnostic {
    match chips.iter().next() {
        Some(Chip { name, .. }) => {
            error.help(format!("the {name} {can}: write `#picaxe {}`", name.to_lowercase()))
        }
        None => error,
    }
}

/// `a, b and c`
fn in_words<T: ToString>(items: impl IntoIterator<Item = T>, last_joint: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, before)) if !before.is_empty() => {
            format!("{} {last_joint} {last}", before.join(", "))
        }
        _ => items.concat(),
    }
}
