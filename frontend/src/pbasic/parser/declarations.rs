//! Finds the declarations, and gives each name its meaning.

use super::expression::Context;
use super::{Parsed, Parser, Reported, words};
use crate::diagnostic::{Diagnostic, Severity};
use crate::pbasic::ast::Place;
use crate::pbasic::token::{Token, TokenKind};

/// Each pass lets declarations use names one step further down the file. The Stamp's editor
/// makes two.
const MOST_PASSES: usize = 8;

/// What a name stands for.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Constant(u16),
    Pin(u16),
    Variable(Place),
    /// Declared, but not worked out yet.
    Pending,
    /// Its declaration is wrong, so its uses earn no further errors.
    Spoilt,
}

pub(super) struct Name {
    /// The name in its declaration.
    pub token: Token,
    pub meaning: Meaning,
    pub is_variable: bool,
    /// Whether it is a constant that stands for a number below 0.
    pub is_negative: bool,
}

impl Name {
    pub fn pending(token: &Token, keyword: &Token) -> Self {
        let is_variable = keyword.is("var");
        Self { token: token.clone(), meaning: Meaning::Pending, is_variable, is_negative: false }
    }
}

/// A declaration. Only `DATA` can do without a name.
pub(super) struct Declaration {
    pub name: Option<Token>,
    /// The index of its keyword among the tokens.
    pub keyword: usize,
}

/// A pass over the declarations. Only the errors of the last are shown.
#[derive(Clone, Copy)]
pub(super) enum Pass {
    Trial,
    Last,
}

impl Parser<'_> {
    pub(super) fn meaning(&self, token: &Token) -> Option<Meaning> {
        let word = token.word()?;
        let declared = self.names.get(word).map(|name| name.meaning);
        declared
            .or_else(|| words::register(word).map(Meaning::Variable))
            .or_else(|| self.words.constant(word).map(Meaning::Constant))
    }

    /// Whether the next token is a reserved word that the program tried to declare.
    pub(super) fn at_spoilt_name(&self) -> bool {
        matches!(self.meaning(self.peek()), Some(Meaning::Spoilt))
    }

    /// Whether it is a word that is neither reserved nor declared, and so may be a label.
    pub(super) fn is_free_name(&self, token: &Token) -> bool {
        token.word().is_some_and(|w| self.words.role(w).is_none() && !self.names.contains_key(w))
    }

    /// Adds the place where a name is declared to an error about it.
    pub(super) fn with_declaration(&self, error: Diagnostic, name: &Token) -> Diagnostic {
        match self.names.get(name.key()) {
            Some(declared) => error.label(declared.token.span, "it is declared here"),
            None => error,
        }
    }

    pub(super) fn declares(&self, keyword: &Token) -> bool {
        matches!(keyword.key(), "var" | "con" | "data") || keyword.is("pin") && self.is_2_5()
    }

    /// The declaration that starts at the next token.
    pub(super) fn declaration(&self) -> Option<Declaration> {
        let (first, second) = (self.peek(), self.ahead(1));
        // `DEBUG data` and `HIGH pin` misuse a reserved word, but declare nothing.
        let is_statement = self.words.role(first.key()).is_some()
            && matches!(second.key(), "pin" | "data")
            && !matches!(self.ahead(2).kind, TokenKind::Number(_));
        if first.word().is_some() && self.declares(second) && !is_statement {
            return Some(Declaration { name: Some(first.clone()), keyword: self.at + 1 });
        }
        (first.is("data") && !second.is("="))
            .then_some(Declaration { name: None, keyword: self.at })
    }

    pub(super) fn declare_all(&mut self) {
        let (variables, constants): (Vec<_>, Vec<_>) =
            self.find_declarations().into_iter().partition(|d| self.tokens[d.keyword].is("var"));
        self.settle(&constants, Self::define_constants);
        let (sized, aliases): (Vec<_>, Vec<_>) = (variables.into_iter()).partition(|declaration| {
            words::width(self.tokens[declaration.keyword + 1].key()).is_some()
        });
        self.lay_out(&sized);
        self.settle(&aliases, Self::define_aliases);
    }

    fn find_declarations(&mut self) -> Vec<Declaration> {
        let mut found = Vec::new();
        self.at = 0;
        while !self.at_file_end() {
            found.extend(self.declaration().filter(|declaration| self.claim(declaration).is_ok()));
            self.skip_statement();
            self.take();
        }
        found
    }

    fn claim(&mut self, declaration: &Declaration) -> Parsed<()> {
        let Some(token) = &declaration.name else { return Ok(()) };
        let mut name = Name::pending(token, &self.tokens[declaration.keyword]);
        if let Some(error) = self.reserved(token) {
            name = Name { meaning: Meaning::Spoilt, is_variable: false, ..name };
            self.names.insert(token.key().into(), name);
            return self.fail(error);
        }
        if let Some(first) = self.names.get(token.key()) {
            let error = Diagnostic::error(format!("`{}` is declared twice", token.text));
            let error = error.at(token.span).label(first.token.span, "this is the other");
            return self.fail(error.help("rename or remove one; letter case makes no difference"));
        }
        self.names.insert(token.key().into(), name);
        Ok(())
    }

    /// The error for using a reserved word as a name.
    pub(super) fn reserved(&self, name: &Token) -> Option<Diagnostic> {
        let role = self.words.role(name.key())?;
        let since = if words::is_new_in_2_5(name.key()) { " in PBASIC 2.5" } else { "" };
        let message = format!("`{}` is {role}{since}, so it cannot be a name", name.text);
        let help = format!("choose another, such as `my_{}`", name.key());
        Some(Diagnostic::error(message).at(name.span).help(help))
    }

    /// Repeats a pass in silence while that gives more names a meaning, then once more aloud.
    fn settle(&mut self, declarations: &[Declaration], pass: fn(&mut Self, &[Declaration], Pass)) {
        let pending = |parser: &Self| {
            parser.names.values().filter(|name| matches!(name.meaning, Meaning::Pending)).count()
        };
        let earlier = std::mem::take(&mut self.diagnostics);
        for _ in 0..MOST_PASSES {
            let before = pending(self);
            pass(self, declarations, Pass::Trial);
            if pending(self) == before {
                break;
            }
        }
        // A name that a trial worked out is not read again, so its warnings are kept.
        let trials = std::mem::replace(&mut self.diagnostics, earlier).into_vec().into_iter();
        self.diagnostics.extend(trials.filter(|it| matches!(it.severity, Severity::Warning(_))));
        pass(self, declarations, Pass::Last);
    }

    /// Records the outcome of a declaration. In the last pass, a failure is final.
    pub(super) fn conclude(&mut self, name: &Token, outcome: Parsed<Meaning>, pass: Pass) {
        match (outcome, pass) {
            (Ok(meaning), _) => self.define(name, meaning),
            (Err(Reported), Pass::Last) => self.define(name, Meaning::Spoilt),
            (Err(Reported), Pass::Trial) => {}
        }
    }

    fn is_pending(&self, name: &Token) -> bool {
        matches!(self.meaning(name), Some(Meaning::Pending))
    }

    pub(super) fn define(&mut self, name: &Token, meaning: Meaning) {
        if let Meaning::Pin(number) = meaning {
            self.tree.pin_names.push((number, name.text.to_string()));
        }
        if let Some(name) = self.names.get_mut(name.key()) {
            name.meaning = meaning;
        }
    }

    /// Moves to just after a declaration's keyword, if its name still lacks a meaning.
    pub(super) fn enter_pending<'d>(&mut self, declaration: &'d Declaration) -> Option<&'d Token> {
        self.at = declaration.keyword + 1;
        declaration.name.as_ref().filter(|name| self.is_pending(name))
    }

    fn define_constants(&mut self, declarations: &[Declaration], pass: Pass) {
        let (data, named): (Vec<_>, Vec<_>) =
            declarations.iter().partition(|d| self.tokens[d.keyword].is("data"));
        for declaration in named {
            let is_pin = self.tokens[declaration.keyword].is("pin");
            if let Some(name) = self.enter_pending(declaration) {
                let outcome = self.constant_declaration(is_pin);
                if let Ok(Meaning::Constant(0x8000..)) = outcome {
                    self.note_sign(name, declaration.keyword + 1);
                }
                self.conclude(name, outcome, pass);
            }
        }
        self.load_data(&data, pass);
    }

    /// Marks a large constant as negative if its definition, from the token `first`, says so.
    fn note_sign(&mut self, name: &Token, first: usize) {
        let opening = &self.tokens[first];
        let is_negative = opening.is("-")
            || (opening.kind == TokenKind::Number(0) && self.tokens[first + 1].is("-"))
            || self.names.get(opening.key()).is_some_and(|name| name.is_negative);
        self.names.entry(name.key().into()).and_modify(|name| name.is_negative = is_negative);
    }

    fn constant_declaration(&mut self, is_pin: bool) -> Parsed<Meaning> {
        let first = self.at;
        let value = self.constant(Context::Constant)?;
        self.expect_end()?;
        if is_pin && value > 15 {
            let message = format!("the {} has no pin {value}", self.words.model.name);
            let error = Diagnostic::error(message).at(self.span_from(first));
            let help = "its pins are 0 to 15; name the console's pin 16 with `CON`";
            return self.fail(error.help(help));
        }
        Ok(if is_pin { Meaning::Pin(value) } else { Meaning::Constant(value) })
    }
}

pub(super) fn not_known_yet(name: &Token) -> Diagnostic {
    Diagnostic::error(format!("`{}` cannot be worked out in time to be used here", name.text))
        .at(name.span)
        .help("declare it above this line, and not in terms of itself")
}
