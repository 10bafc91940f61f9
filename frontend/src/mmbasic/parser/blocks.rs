//! Pairs the parts of blocks by the text, as the interpreter's searches do.
//!
//! Each sort of block is counted by itself, so blocks of different sorts may overlap.

use std::collections::{HashMap, HashSet};

use super::{Mark, Parsed, Parser, error};
use crate::diagnostic::{Diagnostic, Lint};
use crate::mmbasic::ast::{StatementId, StatementKind as S, VariableId};

/// How many of the innermost open loops a NEXT looks among. The Maximite can run 20 at once.
const NEXT_REACH: usize = 256;
/// The most loops within each other. A back end's time grows with the cube of their depth.
const DEEPEST: usize = 250;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LoopWord {
    Do,
    While,
}

impl LoopWord {
    fn keywords(self) -> [&'static str; 2] {
        match self {
            Self::Do => ["DO", "LOOP"],
            Self::While => ["WHILE", "WEND"],
        }
    }
}

/// A statement's part in a block, with the mark that it jumps to.
pub(super) enum Bracket {
    If(Mark),
    /// The end of a branch, at an ELSE or ELSEIF.
    Else,
    /// The test of an ELSEIF.
    ElseIf(Mark),
    EndIf,
    /// A bad FOR may have no counter.
    For(Option<VariableId>, Mark),
    Next {
        counters: Vec<VariableId>,
        is_conditional: bool,
    },
    ExitFor,
    Open(LoopWord, Mark),
    Close(LoopWord, Mark),
    Exit,
}

impl Bracket {
    pub fn opens_loop(&self) -> bool {
        matches!(self, Self::For(..) | Self::Open(..))
    }
}

struct OpenIf {
    opener: StatementId,
    /// Where the last test goes when it fails, until an ELSE gives that a place.
    otherwise: Option<Mark>,
    end: Mark,
}

struct OpenFor {
    opener: StatementId,
    counter: Option<VariableId>,
    /// Where it goes when it is over, until a NEXT gives that a place.
    after: Option<Mark>,
}

#[derive(Default)]
struct Open {
    ifs: Vec<OpenIf>,
    fors: Vec<OpenFor>,
    /// The DOs and the WHILEs.
    loops: [Vec<(StatementId, Mark)>; 2],
    /// The latest FOR of each counter.
    latest: HashMap<VariableId, StatementId>,
    /// The counters of all the listing's FORs.
    counters: HashSet<VariableId>,
}

impl Parser<'_> {
    /// Makes a statement that is part of a block.
    pub(super) fn bracket(&mut self, kind: S, bracket: Bracket) -> Parsed<()> {
        let id = self.next_id();
        self.finish(kind)?;
        self.brackets.push((id, bracket));
        Ok(())
    }

    /// Gives the `Fail` of a bad statement its part in a block, so that the other parts are not
    /// reported too.
    pub(super) fn stand_in_for_block(&mut self, start: usize) {
        let (id, mark, end) = (StatementId(self.next_id().0 - 1), self.mark(), self.cursor.at);
        let tokens = &self.cursor.tokens;
        let bracket = match tokens[start].key() {
            "IF" if tokens[end - 1].is("THEN") => Bracket::If(mark),
            "FOR" => {
                self.cursor.at = start + 1;
                let counter = self.counter().ok();
                self.cursor.at = end;
                Bracket::For(counter, mark)
            }
            "DO" => Bracket::Open(LoopWord::Do, mark),
            "WHILE" => Bracket::Open(LoopWord::While, mark),
            _ if self.cursor.is_conditional => return,
            "ELSEIF" => Bracket::ElseIf(mark),
            "ELSE" if tokens[start + 1].is("IF") => Bracket::ElseIf(mark),
            "ENDIF" => Bracket::EndIf,
            "NEXT" => Bracket::Next { counters: Vec::new(), is_conditional: false },
            "LOOP" => Bracket::Close(LoopWord::Do, mark),
            "WEND" => Bracket::Close(LoopWord::While, mark),
            _ => return,
        };
        self.brackets.push((id, bracket));
    }

    pub(super) fn pair_blocks(&mut self) {
        let brackets = std::mem::take(&mut self.brackets);
        let counters = brackets.iter().filter_map(|(_, bracket)| match bracket {
            Bracket::For(counter, _) => *counter,
            _ => None,
        });
        let mut open = Open { counters: counters.collect(), ..Open::default() };
        let first = brackets.first().map_or(self.next_id(), |&(id, _)| id);
        for (id, bracket) in brackets {
            let depth = open.fors.len() + open.loops.iter().map(Vec::len).sum::<usize>();
            let is_too_deep = bracket.opens_loop() && depth == DEEPEST;
            self.pair(&mut open, id, bracket);
            if is_too_deep {
                self.condemn(id, format!("more than {DEEPEST} loops lie within each other here"));
            }
        }
        self.report_unclosed(open);
        self.disown_failed_loops(first);
    }

    fn pair(&mut self, open: &mut Open, id: StatementId, bracket: Bracket) {
        match bracket {
            Bracket::If(otherwise) => {
                open.ifs.push(OpenIf { opener: id, otherwise: Some(otherwise), end: self.mark() });
            }
            Bracket::Else => self.pair_else(open, id),
            Bracket::ElseIf(otherwise) => {
                open.ifs.last_mut().into_iter().for_each(|block| block.otherwise = Some(otherwise));
            }
            Bracket::EndIf => match open.ifs.pop() {
                Some(block) => {
                    block
                        .otherwise
                        .into_iter()
                        .chain([block.end])
                        .for_each(|it| self.place_at(it, id));
                }
                None => {
                    let (span, help) = (
                        self.tree.statements[id.0].span,
                        "an `IF` with a statement after `THEN` needs none",
                    );
                    self.warn(Lint::StrayEnd, span, "this `ENDIF` closes no `IF`", help);
                }
            },
            Bracket::For(counter, after) => {
                open.latest.extend(counter.map(|counter| (counter, id)));
                open.fors.push(OpenFor { opener: id, counter, after: Some(after) });
            }
            Bracket::Next { counters, .. } if counters.is_empty() => self.pair_bare_next(open, id),
            Bracket::Next { counters, is_conditional } => {
                self.pair_next(open, id, counters, is_conditional)
            }
            Bracket::ExitFor => match open.fors.last() {
                Some(innermost) => self.replace(id, S::ExitFor(innermost.opener)),
                None => self.condemn(id, "this `EXIT FOR` is in no `FOR` loop".into()),
            },
            Bracket::Open(word, after) => open.loops[word as usize].push((id, after)),
            Bracket::Close(word, head) => self.close_loop(open, id, word, head),
            Bracket::Exit => {
                match open.loops.iter().filter_map(|loops| loops.last()).max_by_key(|it| it.0) {
                    Some((_, after)) => self.replace(id, after.goto()),
                    None => self.condemn(id, "this `EXIT` is in no `DO` or `WHILE` loop".into()),
                }
            }
        }
    }

    fn pair_else(&mut self, open: &mut Open, id: StatementId) {
        let Some(block) = open.ifs.last_mut() else {
            return self.condemn(id, "this `ELSE` belongs to no block `IF`".into());
        };
        self.replace(id, block.end.goto());
        match block.otherwise.take() {
            Some(otherwise) => self.place_at(otherwise, StatementId(id.0 + 1)),
            None => {
                let (span, help) =
                    (self.tree.statements[id.0].span, "`ELSE` comes last, and only once");
                self.warn(Lint::StrayEnd, span, "this branch can never run", help);
            }
        }
    }

    fn close_loop(&mut self, open: &mut Open, id: StatementId, word: LoopWord, head: Mark) {
        let [opening, closing] = word.keywords();
        let Some((opener, after)) = open.loops[word as usize].pop() else {
            return self.condemn(id, format!("this `{closing}` has no `{opening}`"));
        };
        let tests = |id: StatementId| matches!(self.tree.statements[id.0].kind, S::Branch { .. });
        let (tests_first, tests_last) = (tests(opener), tests(id));
        self.place_at(head, StatementId(opener.0 + usize::from(!tests_first)));
        self.place_at(after, StatementId(id.0 + 1));
        if tests_first && tests_last {
            self.condemn(
                id,
                "a loop cannot have a condition on both its `DO` and its `LOOP`".into(),
            );
        }
    }

    fn pair_bare_next(&mut self, open: &mut Open, id: StatementId) {
        let Some(mut innermost) = open.fors.pop() else {
            return self.condemn(id, "this `NEXT` has no `FOR`".into());
        };
        self.end_for(&mut innermost, StatementId(id.0 + 1));
        if let Some(counter) = innermost.counter {
            self.replace(id, S::Next { counter, opener: Some(innermost.opener) });
        }
    }

    /// A FOR's search stops at the first NEXT that names its counter or balances the count. It
    /// does not see one that follows a THEN. The newest loop that a NEXT names is stepped first.
    fn pair_next(
        &mut self,
        open: &mut Open,
        id: StatementId,
        mut counters: Vec<VariableId>,
        is_conditional: bool,
    ) {
        let after = StatementId(id.0 + counters.len());
        counters.sort_by_key(|counter| std::cmp::Reverse(open.latest.get(counter).copied()));
        for (place, counter) in (id.0..).map(StatementId).zip(counters) {
            self.replace(place, S::Next { counter, opener: open.latest.get(&counter).copied() });
            if !open.counters.contains(&counter) {
                let name = &self.tree.variables[counter.0].name;
                self.condemn(place, format!("no `FOR` has `{name}` as its counter"));
            }
            if is_conditional {
                continue;
            }
            let reach = open.fors.len().saturating_sub(NEXT_REACH);
            if let Some(innermost) = open.fors.last_mut() {
                self.end_for(innermost, after);
            }
            for mut named in open.fors.extract_if(reach.., |it| it.counter == Some(counter)) {
                self.end_for(&mut named, after);
            }
        }
    }

    fn end_for(&mut self, open: &mut OpenFor, after: StatementId) {
        open.after.take().into_iter().for_each(|mark| self.place_at(mark, after));
    }

    fn report_unclosed(&mut self, open: Open) {
        for block in open.ifs {
            // The interpreter fails only when it has to search.
            let span = self.tree.statements[block.opener.0].span;
            block.otherwise.into_iter().chain([block.end]).for_each(|mark| self.place(mark));
            let failure = self.failure(error(span, "this `IF` has no `ENDIF`"));
            self.emit_at(failure, span);
        }
        for unclosed in open.fors.iter().filter(|it| it.after.is_some()) {
            self.condemn(unclosed.opener, "this `FOR` has no `NEXT`".into());
        }
        for (word, loops) in [LoopWord::Do, LoopWord::While].into_iter().zip(open.loops) {
            let [opening, closing] = word.keywords();
            for (opener, _) in loops {
                self.condemn(opener, format!("this `{opening}` has no `{closing}`"));
            }
        }
    }

    /// Leaves no statement naming as its FOR one that has become a `Fail`.
    fn disown_failed_loops(&mut self, first: StatementId) {
        for id in (first.0..self.next_id().0).map(StatementId) {
            match self.tree.statements[id.0].kind {
                S::Next { counter, opener: Some(opener) } if self.has_failed(opener) => {
                    self.replace(id, S::Next { counter, opener: None });
                }
                S::ExitFor(opener) if self.has_failed(opener) => {
                    self.replace(id, self.tree.statements[opener.0].kind.clone());
                }
                _ => {}
            }
        }
    }

    fn has_failed(&self, id: StatementId) -> bool {
        matches!(self.tree.statements[id.0].kind, S::Fail(_))
    }

    fn replace(&mut self, id: StatementId, kind: S) {
        if !self.has_failed(id) {
            self.tree.statements[id.0].kind = kind;
        }
    }

    /// Reports a statement, unless it has been already.
    fn condemn(&mut self, id: StatementId, message: String) {
        if !self.has_failed(id) {
            let failure =
                self.failure(Diagnostic::error(message).at(self.tree.statements[id.0].span));
            self.replace(id, failure);
        }
    }
}
