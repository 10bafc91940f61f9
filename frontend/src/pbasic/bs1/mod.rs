//! Reads PBASIC 1.0, the language of the BS1, into the tree that all Stamps share.

mod command;
mod debug;
mod expression;
mod gosubs;
mod loops;
mod names;
mod recognise;
mod statement;

use std::collections::BTreeMap;

use loops::OpenLoop;
use names::Names;
pub use recognise::recognises;

use super::ast::{DataBlock, Mention, Statement, Symbol, Tree};
use super::lexer::lex;
use super::model::{Language, Model};
use super::token::{Token, TokenKind};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::{SourceMap, Span};

/// A piece of a statement, or the error that ends the statement.
type Parsed<T> = Result<T, Box<Diagnostic>>;

/// Reads a program. The tree is whole only if no error is reported.
pub fn parse(
    file: Span,
    model: &'static Model,
    sources: &SourceMap,
    diagnostics: &mut Diagnostics,
) -> Tree {
    let tokens = lex(file, Language::V1_0, sources, diagnostics);
    let mut parser = Parser {
        tokens: &tokens,
        at: 0,
        model,
        diagnostics,
        names: Names::default(),
        body: Vec::new(),
        loops: Vec::new(),
        gosubs: Vec::new(),
        first_use_of_w6: None,
        eeprom: BTreeMap::new(),
        eeprom_pointer: 0,
        data: Vec::new(),
        registers: Vec::new(),
        mentions: BTreeMap::new(),
    };
    parser.program();
    let end = parser.peek().span;
    let (labels, symbols) = parser.names.finish(parser.diagnostics);
    let Parser { body, eeprom, data, registers, mentions, .. } = parser;
    Tree {
        model,
        slot: 0,
        body,
        labels,
        symbols,
        pin_names: Vec::new(),
        registers,
        mentions,
        eeprom,
        data,
        end,
    }
}

struct Parser<'p> {
    tokens: &'p [Token],
    at: usize,
    model: &'static Model,
    diagnostics: &'p mut Diagnostics,
    names: Names,
    /// The statements of the innermost open loop, or of the program.
    body: Vec<Statement>,
    loops: Vec<OpenLoop>,
    gosubs: Vec<Span>,
    first_use_of_w6: Option<Span>,
    eeprom: BTreeMap<u16, u8>,
    eeprom_pointer: u16,
    data: Vec<DataBlock>,
    registers: Vec<Symbol>,
    mentions: BTreeMap<(u16, u32), Mention>,
}

impl<'p> Parser<'p> {
    fn program(&mut self) {
        while self.peek().kind != TokenKind::FileEnd {
            if self.peek().ends_statement() {
                self.at += 1;
            } else if let Err(error) = self.statement() {
                self.diagnostics.push(*error);
                while !self.peek().ends_statement() {
                    self.take();
                }
            }
        }
        self.check_loops_are_closed();
        self.check_gosubs();
    }

    fn peek(&self) -> &'p Token {
        self.peek_at(0)
    }

    fn peek_at(&self, ahead: usize) -> &'p Token {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    /// Moves past a token, but never past the end of a line.
    fn take(&mut self) -> &'p Token {
        let token = self.peek();
        self.at += usize::from(!token.ends_line());
        token
    }

    fn eat(&mut self, key: &str) -> bool {
        let found = self.peek().is(key);
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, key: &str) -> Parsed<()> {
        if self.eat(key) {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`{}`", key.to_uppercase())))
        }
    }

    /// The error for the next token, with a hint if it belongs to a later PBASIC.
    fn unexpected(&self, wanted: &str) -> Box<Diagnostic> {
        let token = self.peek();
        let help = match token.key() {
            "[" => "the BS1 writes a list in round brackets",
            "*/" | "<<" | ">>" | "~" | "dig" | "rev" | "xor" | "not" => {
                "the BS1 lacks this operator"
            }
            _ if expression::operator(token).is_some() => expression::NO_SUMS_HERE,
            _ => return token.unexpected(wanted).into(),
        };
        token.unexpected(wanted).help(help).into()
    }

    /// One or more items, separated by commas.
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn bracketed<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.expect("(")?;
        let inside = inside(self)?;
        self.expect(")").map(|()| inside)
    }

    /// The text from `first` to the last token taken.
    fn since(&self, first: Span) -> Span {
        Span { end: self.tokens[self.at.saturating_sub(1)].span.end.max(first.end), ..first }
    }
}
