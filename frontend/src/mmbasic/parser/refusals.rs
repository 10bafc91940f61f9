//! What to say of text that is not MMBasic 4.5.

use super::{Parsed, Parser, error};
use crate::diagnostic::Diagnostic;
use crate::mmbasic::command::COMMANDS;
use crate::mmbasic::function::FUNCTIONS;
use crate::mmbasic::token::{Token, TokenKind};
use crate::mmbasic::words::{self, NEWER_COMMANDS, NEWER_FUNCTIONS, NEWER_TYPES, PROMPT_COMMANDS};
use crate::source::{Span, typeset};

/// Looking for a near name is slow, and only so many errors are shown.
const MOST_SUGGESTIONS: usize = 500;

impl Parser<'_> {
    /// The error for a token that is not `what`.
    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let token = self.peek();
        let before = self.cursor.at.checked_sub(1).map(|at| &self.cursor.tokens[at]);
        let follows_name = before.is_some_and(|it| it.word().is_some() && it.touches(token));
        let found = match token.kind {
            TokenKind::Stray(suffix @ ('%' | '!')) if follows_name => {
                return self.newer(token.span, &format!("the suffix `{suffix}`"));
            }
            TokenKind::Sign(shift @ ("<<" | ">>")) => {
                return self.newer(token.span, &format!("`{shift}`"));
            }
            TokenKind::Stray('&') => {
                return error(
                    token.span,
                    "`&` starts a number such as `&HFF`, `&O17` or `&B101`, of up to 32 bits",
                )
                .help("`+` joins strings, and `AND` combines bits");
            }
            TokenKind::Stray(_)
                if let Some(error) = typeset::dash(self.sources.text(token.span)) =>
            {
                return error.at(token.span);
            }
            TokenKind::Stray(stray) => {
                return error(
                    token.span,
                    format!("`{}` means nothing in MMBasic", stray.escape_debug()),
                );
            }
            TokenKind::End => "the end of the line".into(),
            TokenKind::Text(_) => "a string".into(),
            _ => format!("`{}`", self.written(token)),
        };
        error(token.span, format!("expected {what}, but found {found}"))
    }

    pub(super) fn newer(&self, span: Span, feature: &str) -> Diagnostic {
        error(span, format!("{feature} belongs to MMBasic 5"))
            .help("basc compiles the Maximite's MMBasic, versions 2.2 to 4.5")
    }

    pub(super) fn refuse_newer_statement(&self) -> Parsed<()> {
        let (first, second) = (self.peek(), self.ahead(1));
        let both = Span { end: second.span.end, ..first.span };
        let (span, name) = match (first.key(), second.key()) {
            ("SELECT", "CASE")
            | ("END", "SELECT")
            | ("CONTINUE", "FOR" | "DO")
            | ("OPTION", "EXPLICIT" | "DEFAULT" | "AUTORUN" | "CONSOLE" | "ANGLE")
            | ("SPRITE", "SHOW" | "HIDE" | "READ" | "WRITE" | "CLOSE") => {
                (both, format!("{} {}", first.key(), second.key()))
            }
            ("ON", "ERROR")
                if matches!(self.ahead(2).key(), "SKIP" | "IGNORE" | "ABORT" | "CLEAR") =>
            {
                (both, "ON ERROR".into())
            }
            ("#", "INCLUDE" | "DEFINE") => (both, format!("#{}", second.key())),
            (word, _) if NEWER_COMMANDS.contains(&word) => (first.span, word.into()),
            ("ON", "ERROR") if !self.listing.names.contains("ERROR") => {
                let help = "`OPTION ERROR CONTINUE` and `MM.ERRNO` handle file errors";
                return Err(error(both, "the Maximite has no `ON ERROR`").help(help).into());
            }
            _ => return Ok(()),
        };
        Err(self.newer(span, &format!("`{name}`")).into())
    }

    /// A type or a first value, in a DIM, a LOCAL or a header.
    pub(super) fn refuse_newer_declaration(&self) -> Parsed<()> {
        let next = self.peek();
        let feature = match next.key() {
            "AS" if NEWER_TYPES.contains(&self.ahead(1).key()) => "`AS` with a type",
            word if NEWER_TYPES.contains(&word) && self.ahead(1).word().is_some() => {
                "a type's name"
            }
            "=" => "a value in a declaration",
            _ => return Ok(()),
        };
        Err(self.newer(next.span, feature).into())
    }

    /// The error for a statement that starts with `word`, which has been read.
    pub(super) fn unknown_statement(&mut self, word: &Token) -> Diagnostic {
        let (key, written) = (word.key(), self.written(word));
        if word.word().is_none() {
            self.cursor.at -= 1;
            return self.expected("a statement");
        }
        if PROMPT_COMMANDS.contains(&key) {
            return error(word.span, format!("`{key}` belongs to the Maximite's command prompt"))
                .help("a compiled program has no prompt; `RUN \"file\"` starts another program");
        }
        if words::is_command(key) {
            let names = COMMANDS.iter().flat_map(|spec| spec.names);
            let forms = names.filter(|name| name.split(' ').next() == Some(key) && **name != key);
            let mut forms: Vec<&str> = forms.filter_map(|name| name.split(' ').nth(1)).collect();
            forms.extend((key == "OPTION").then_some("BASE"));
            forms.sort_unstable();
            forms.dedup();
            return self.expected(&format!("one of `{}`", forms.join("`, `")));
        }
        if matches!(self.peek().kind, TokenKind::Stray(_)) {
            return self.expected("`=`");
        }
        let error = error(word.span, format!("there is no command or SUB called `{written}`"));
        if self.listing.labels.contains_key(key) {
            return error.help(format!("to go to the label, write `GOTO {written}`"));
        }
        self.suggesting(error, key, words::commands())
    }

    /// A long name that nothing dimensions or sets is a missing function rather than an array.
    pub(super) fn refuse_unknown_array(&self, name: &Token) -> Parsed<()> {
        let key = name.key();
        let is_shared = || (1..8).any(|count| self.globals.contains_key(&(key.into(), count)));
        let is_short =
            key.trim_end_matches('$').len() <= 2 && !self.listing.routines.contains_key(key);
        if is_short || self.listing.names.arrays.contains(key) || is_shared() {
            return Ok(());
        }
        if NEWER_FUNCTIONS.contains(&key) {
            return Err(self.newer(name.span, &format!("`{key}`")).into());
        }
        let written = self.written(name);
        if self.listing.routines.contains_key(key) {
            return Err(
                error(name.span, format!("`{written}` is a SUB, which gives no value")).into()
            );
        }
        let error = error(name.span, format!("there is no function or array called `{written}`"));
        Err(self.suggesting(error, key, FUNCTIONS.iter().map(|spec| spec.names[0])).into())
    }

    fn suggesting(
        &self,
        error: Diagnostic,
        word: &str,
        known: impl Iterator<Item = &'static str>,
    ) -> Diagnostic {
        if self.said.len() > MOST_SUGGESTIONS {
            return error;
        }
        let routines = self.tree.routines.iter().map(|routine| routine.name.as_str());
        error.suggest(word, known.map(|name| -> &str { name }).chain(routines))
    }
}
