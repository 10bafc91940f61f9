//! Parses and checks one file of PBASIC 2.0 or 2.5.
//!
//! Like the Stamp's editor, it goes over the tokens three times: for conditional compilation, for
//! the declarations, which may stand anywhere, and for the statements. After an error it goes on
//! from the next statement.

mod blocks;
mod branches;
mod command;
mod conditional;
mod constant;
mod data;
mod declarations;
mod expression;
mod items;
mod labels;
mod layout;
mod statement;
mod variable;
pub(super) mod words;

use std::collections::{BTreeMap, HashMap, HashSet};

use super::ast::{Place, Tree};
use super::command::CommandSpec;
use super::lexer::lex;
use super::model::{Language, Model};
use super::token::{Token, TokenKind};
use crate::diagnostic::{Diagnostic, Diagnostics, MAX_SHOWN};
use crate::source::{SourceMap, Span};
use blocks::Open;
use declarations::Name;
use labels::Labels;
use words::Vocabulary;

/// A hundred times what the Stamp's editor takes.
const MOST_TOKENS: usize = 1_000_000;

/// The parser gives up after this many errors.
const MOST_ERRORS: usize = 10 * MAX_SHOWN;

const ADD_DIRECTIVE: &str = "add the line `' {$PBASIC 2.5}` at the top of the file";

/// How a file is to be read.
#[derive(Clone, Copy)]
pub(super) struct Settings<'a> {
    pub model: &'static Model,
    pub language: Language,
    pub port: Option<u16>,
    /// The names defined before the first line, in lower case.
    pub defines: &'a HashMap<String, u16>,
}

/// Reads a file. The tree is sound only if there are no errors.
pub(super) fn parse(
    file: Span,
    settings: Settings<'_>,
    sources: &SourceMap,
) -> (Tree, Diagnostics) {
    let stated = Parser::run(file, settings, sources);
    if stated.is_2_5() || !stated.diagnostics.has_errors() {
        return (stated.tree, stated.diagnostics);
    }
    // A forgotten directive would otherwise show as an error on every other line.
    let newer = Parser::run(file, Settings { language: Language::V2_5, ..settings }, sources);
    match newer.first_novelty {
        Some(error) if newer.diagnostics.error_count() < stated.diagnostics.error_count() => {
            let mut diagnostics = Diagnostics::default();
            diagnostics.push(error);
            diagnostics.absorb(&newer.diagnostics);
            (newer.tree, diagnostics)
        }
        _ => (stated.tree, stated.diagnostics),
    }
}

/// An error has been reported, and the rest of the statement is to be skipped.
struct Reported;

type Parsed<T> = Result<T, Reported>;

struct Parser<'a> {
    sources: &'a SourceMap,
    words: Vocabulary,
    port: Option<u16>,
    tokens: Vec<Token>,
    at: usize,
    diagnostics: Diagnostics,
    /// Whether the rest of the file is being skipped, so that what it lacks is no error.
    abandoned: bool,
    /// Whether the statement just parsed is a block that lacks its last word.
    cut_short: bool,
    /// The error that the first use of PBASIC 2.5 would be in 2.0.
    first_novelty: Option<Diagnostic>,
    defines: HashMap<String, u16>,
    /// The declared names, in lower case.
    names: HashMap<String, Name>,
    labels: Labels,
    open: Vec<Open>,
    gosubs: Vec<Span>,
    /// The command whose arguments are being read.
    usage: Option<&'static CommandSpec>,
    /// How many operators the current expression has so far.
    operators: usize,
    /// How many brackets and unary operators are open.
    nesting: usize,
    /// A name in the current constant expression whose value is not known yet.
    unresolved: Option<Token>,
    /// The fixed registers that the tree lists already.
    used_registers: HashSet<Place>,
    tree: Tree,
}

impl<'a> Parser<'a> {
    fn run(file: Span, settings: Settings<'_>, sources: &'a SourceMap) -> Self {
        let Settings { model, language, port, defines } = settings;
        let mut diagnostics = Diagnostics::default();
        let mut parser = Self {
            sources,
            words: Vocabulary { model, language },
            port,
            tokens: lex(file, language, sources, &mut diagnostics),
            at: 0,
            diagnostics,
            abandoned: false,
            cut_short: false,
            first_novelty: None,
            defines: defines.clone(),
            names: HashMap::new(),
            labels: Labels::default(),
            open: Vec::new(),
            gosubs: Vec::new(),
            usage: None,
            operators: 0,
            nesting: 0,
            unresolved: None,
            used_registers: HashSet::new(),
            tree: Tree {
                model,
                slot: 0,
                body: Vec::new(),
                labels: Vec::new(),
                symbols: Vec::new(),
                pin_names: Vec::new(),
                registers: Vec::new(),
                mentions: BTreeMap::new(),
                eeprom: BTreeMap::new(),
                data: Vec::new(),
                end: Span { start: file.end, ..file },
            },
        };
        if parser.spell_out().and_then(|()| parser.select_text()).is_ok() {
            parser.declare_all();
            parser.at = 0;
            parser.tree.body = parser.block();
            parser.finish_labels();
            parser.count_gosubs();
        }
        parser
    }

    /// Turns each string into its characters with commas between, and joins continued lines.
    fn spell_out(&mut self) -> Parsed<()> {
        let mut spelt: Vec<Token> = Vec::new();
        for token in std::mem::take(&mut self.tokens) {
            if spelt.len() + 2 * token.text.len() > MOST_TOKENS {
                let message = format!("the file has more than {MOST_TOKENS} words and signs");
                return self.fail(Diagnostic::error(message).at(token.span));
            }
            if token.word().is_some_and(words::is_new_in_2_5) {
                let what = format!("`{}`", token.text);
                self.first_novelty.get_or_insert_with(|| novelty(&what, token.span));
            }
            let comma = spelt.last().filter(|last| last.is(",")).map(|last| last.span);
            match (&token.kind, comma) {
                (TokenKind::Text(bytes), _) => {
                    let kinds = (bytes.iter())
                        .flat_map(|&byte| [TokenKind::Sign(","), TokenKind::Number(byte.into())]);
                    spelt.extend(kinds.skip(1).map(|kind| Token { kind, ..token.clone() }));
                }
                (TokenKind::LineEnd, Some(comma)) => {
                    // Even in 2.0 the lines are joined, to spare the next one a second error.
                    let _ = self.needs_2_5("going on to the next line after a comma", comma);
                }
                _ => spelt.push(token),
            }
        }
        self.tokens = spelt;
        Ok(())
    }

    fn is_2_5(&self) -> bool {
        self.words.is_2_5()
    }

    /// Refuses, in PBASIC 2.0, something that only 2.5 has.
    fn needs_2_5(&mut self, what: &str, span: Span) -> Parsed<()> {
        if !self.is_2_5() {
            return self.fail(novelty(what, span));
        }
        self.first_novelty.get_or_insert_with(|| novelty(what, span));
        Ok(())
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if !self.abandoned {
            self.diagnostics.push(diagnostic);
        }
    }

    fn fail<T>(&mut self, error: Diagnostic) -> Parsed<T> {
        self.report(error);
        Err(Reported)
    }

    /// Whether so much is wrong that the rest is not worth reading.
    fn is_hopeless(&self) -> bool {
        self.abandoned || self.diagnostics.error_count() >= MOST_ERRORS
    }

    /// Searching a program's names is slow, so it is not done for an error that will not be shown.
    fn suggest<S: AsRef<str>>(
        &self,
        error: Diagnostic,
        word: &str,
        known: impl Iterator<Item = S>,
    ) -> Diagnostic {
        if self.diagnostics.error_count() < MAX_SHOWN { error.suggest(word, known) } else { error }
    }

    fn abandon(&mut self) {
        self.abandoned = true;
        self.at = self.tokens.len() - 1;
    }

    fn peek(&self) -> &Token {
        self.ahead(0)
    }

    fn ahead(&self, distance: usize) -> &Token {
        &self.tokens[(self.at + distance).min(self.tokens.len() - 1)]
    }

    fn at_file_end(&self) -> bool {
        self.peek().kind == TokenKind::FileEnd
    }

    fn take(&mut self) -> Token {
        let token = self.peek().clone();
        self.at += usize::from(!self.at_file_end());
        token
    }

    fn eat(&mut self, key: &str) -> bool {
        let found = self.peek().is(key);
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, key: &str) -> Parsed<()> {
        if self.eat(key) {
            return Ok(());
        }
        self.fail(self.unexpected(&format!("`{}`", key.to_uppercase())))
    }

    /// The error for the next token standing where something else was wanted.
    fn unexpected(&self, wanted: &str) -> Diagnostic {
        let token = self.peek();
        let error = token.unexpected(wanted);
        match token.key() {
            "," if token.text.len() > 1 => {
                Diagnostic::error("this string has several characters, but one value is wanted")
                    .at(token.span)
                    .help("a variable holds one character; keep text in `DATA` or a byte array")
            }
            _ if self.at_single_quotes() => error.help("a character or string takes double quotes: `'` starts a comment"),
"$" | "%" => error.help("write numbers as `200`, `$C8` or `%11001000`"),
            "&/" | "|/" | "^/" => {
                error.help(format!("only the BS1 has it: write `{} ~`", &token.key()[..1]))
            }
            "and" | "or" | "xor" | "not" => error.help(
                "it belongs in the condition of an `IF` or a loop; on values use `&`, `|`, `^` and `~`",
            ),
            _ => match self.usage.filter(|_| error.help.is_none()) {
                Some(spec) => error.help(format!("write `{}`", spec.usage(self.words.language))),
                None => error,
            },
        }
    }

    /// Whether the line ends here only because of a comment such as `'A'`.
    fn at_single_quotes(&self) -> bool {
        let Some(last) = self.tokens[..self.at].last().filter(|_| self.peek().ends_line()) else {
            return false;
        };
        let between = Span { start: last.span.end, end: self.peek().span.start, ..last.span };
        let comment = self.sources.text(between).trim_start().strip_prefix('\'');
        comment
            .and_then(|text| text.split_once('\''))
            .is_some_and(|(_, after)| !after.starts_with(char::is_alphabetic))
    }

    /// The text from a token up to the one last taken.
    fn span_from(&self, first: usize) -> Span {
        let last = self.at.saturating_sub(1).max(first);
        self.sources.join(self.tokens[first].span, self.tokens[last].span)
    }

    /// The tokens up to the end of the statement.
    fn rest_of_statement(&self) -> impl Iterator<Item = &Token> {
        self.tokens[self.at..].iter().take_while(|token| !token.ends_statement())
    }

    fn skip_statement(&mut self) {
        self.at += self.rest_of_statement().count();
    }

    /// Insists that nothing more follows in this statement.
    fn expect_end(&mut self) -> Parsed<()> {
        if self.peek().ends_statement() {
            return Ok(());
        }
        let error = self.unexpected("the end of the statement");
        let opens = |word: &str| self.words.statement_words().any(|w| w.eq_ignore_ascii_case(word));
        self.fail(match self.peek().key() {
            ")" => error.help("there is no `(` for it to close"),
            "//" => error.help("a comment starts with `'`"),
            word if opens(word) => error.help("start a new line before it, or put a `:` there"),
            _ => error,
        })
    }
}

fn novelty(what: &str, span: Span) -> Diagnostic {
    Diagnostic::error(format!("{what} needs PBASIC 2.5, but this file is in PBASIC 2.0"))
        .at(span)
        .help(ADD_DIRECTIVE)
}
