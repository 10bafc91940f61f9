//! The words that are names, by a glance over the tokens before any statement is parsed.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::crowding;
use super::lines::Line;
use super::token::{self, Token};

/// The words that a listing uses as names.
#[derive(Default)]
pub(super) struct Names {
    /// Scalars that something gives a value.
    pub scalars: HashSet<String>,
    /// Arrays that something gives a value.
    pub arrays: HashSet<String>,
    /// Arrays in a DIM or LOCAL, with their numbers of dimensions.
    pub dimensioned: HashMap<String, BTreeSet<usize>>,
    /// Routines, and labels that something refers to.
    others: HashSet<String>,
}

impl Names {
    pub fn of(lines: &[Line]) -> Self {
        let mut names = Self::default();
        let mut mentioned = HashSet::new();
        for line in lines {
            let tokens = &line.tokens[usize::from(line.label().is_some())..];
            for statement in token::statements(tokens) {
                names.note(statement);
                mentioned.extend(statement[1..].iter().filter_map(Token::word));
            }
        }
        let labels = lines.iter().filter_map(|line| line.label()?.word());
        names.others.extend(labels.filter(|label| mentioned.contains(label)).map(String::from));
        // `LETA=1` sets A, unless the program reads LETA.
        let is_name = |name: &String| !name.starts_with("LET") || mentioned.contains(name.as_str());
        if lines.iter().any(|line| line.number.is_some()) {
            names.scalars.retain(is_name);
            names.arrays.retain(is_name);
        }
        names
    }

    pub fn contains(&self, word: &str) -> bool {
        [&self.scalars, &self.arrays, &self.others].iter().any(|set| set.contains(word))
    }

    fn note(&mut self, statement: &[Token]) {
        let [first, rest @ ..] = statement else { return };
        let mut outer = token::outside_brackets(rest).filter(|token| !token.is("("));
        let is_assignment = outer.next().is_some_and(|token| token.is("="));
        match first.key() {
            "IF" | "ELSEIF" | "WHILE" | "PRINT" if !rest.first().is_some_and(|it| it.is("=")) => {}
            _ if is_assignment && crowding::hides_a_keyword(statement) => {}
            _ if is_assignment => self.note_target(statement),
            "LET" | "FOR" => self.note_target(rest),
            "DIM" | "LOCAL" => self.note_list(rest, true),
            "READ" | "INPUT" => self.note_list(rest, false),
            "LINE" if rest.first().is_some_and(|next| next.is("INPUT")) => {
                self.note_list(rest, false)
            }
            "SUB" | "FUNCTION" | "DEF" => {
                let mut words = rest.iter().take_while(|it| !it.is("=")).filter_map(Token::word);
                self.others.extend(words.next().map(String::from));
                self.scalars.extend(words.map(String::from));
            }
            _ => {}
        }
    }

    fn note_target(&mut self, tokens: &[Token]) {
        let is_array = tokens.get(1).is_some_and(|next| next.is("("));
        let set = if is_array { &mut self.arrays } else { &mut self.scalars };
        set.extend(tokens.first().and_then(Token::word).map(String::from));
    }

    fn note_list(&mut self, list: &[Token], declares: bool) {
        let after_prompt = list.rsplit(|token| matches!(token.key(), ";" | "INPUT")).next();
        for item in token::items(after_prompt.unwrap_or_default()) {
            self.note_target(item);
            if declares
                && let [name, bracket, inside @ ..] = item
                && bracket.is("(")
            {
                let counts = self.dimensioned.entry(name.key().into()).or_default();
                counts.insert(token::items(inside).count());
            }
        }
    }
}
