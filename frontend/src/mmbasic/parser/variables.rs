//! Variables: which one a name means, DIM, LOCAL and ERASE.

use std::collections::{HashMap, HashSet};

use super::{Parsed, Parser, error};
use crate::diagnostic::Lint;
use crate::mmbasic::ast::{
    Expression, Kind, RoutineId, Scope, StatementKind as S, Target, Variable, VariableId,
};
use crate::mmbasic::token::Token;
use crate::mmbasic::words::{self, COLOURS};

const LONGEST_NAME: usize = 32;
const MOST_DIMENSIONS: usize = 7;

/// A name in capitals, and its number of subscripts.
pub(super) type Key = (String, usize);
pub(super) type Locals = HashMap<Key, VariableId>;

/// The locals that the current line can name.
#[derive(Default)]
pub(super) struct Scopes {
    pub routine: Option<(RoutineId, Locals)>,
    /// The line of a GOSUB routine's last RETURN, and its locals. It cannot see a SUB's.
    pub gosub: Option<(usize, Locals)>,
}

impl Scopes {
    pub fn enter_line(&mut self, line: usize, is_entry: bool, last_return: Option<usize>) {
        self.gosub.take_if(|&mut (last, _)| line > last);
        if is_entry && self.gosub.is_none() {
            self.gosub = last_return.map(|last| (last, Locals::new()));
        }
    }

    fn innermost(&mut self) -> Option<(Scope, &mut Locals)> {
        let routine = self.routine.as_mut().map(|(id, locals)| (Scope::Routine(*id), locals));
        self.gosub.as_mut().map(|(_, locals)| (Scope::Gosub, locals)).or(routine)
    }
}

pub(super) fn kind_of(name: &str) -> Kind {
    if name.ends_with('$') { Kind::Text } else { Kind::Number }
}

impl Parser<'_> {
    /// A word that can name a variable or a routine.
    pub(super) fn name(&mut self) -> Parsed<Token> {
        let Some(word) = self.peek().word().filter(|word| !words::is_reserved(word)) else {
            return Err(self.expected("a name").into());
        };
        if word.trim_end_matches('$').len() > LONGEST_NAME {
            let message = format!("a name has at most {LONGEST_NAME} characters");
            return Err(error(self.peek().span, message).into());
        }
        Ok(self.advance())
    }

    /// A variable or element that the statement sets.
    pub(super) fn target(&mut self) -> Parsed<Target> {
        let name = self.peek().clone();
        if self.built_in().is_some() {
            let error =
                error(name.span, format!("`{}` is a function, and cannot be set", name.key()));
            let help = "join the parts with `LEFT$`, `MID$` and `+`";
            return Err(if name.is("MID$") { error.help(help) } else { error }.into());
        }
        let is_bare_function = words::function(name.key()).is_some_and(|it| it.params.is_empty());
        if is_bare_function || COLOURS.contains(&name.key()) {
            let message = "this name is a keyword in MMBasic 4.5";
            self.unportable(
                name.span,
                message,
                "basc takes it as a variable throughout the program",
            );
        }
        self.variable()
    }

    pub(super) fn variable(&mut self) -> Parsed<Target> {
        let name = self.name()?;
        // `PRINT A (1)` prints two values, unless there is such an array.
        let is_apart = self.cursor.is_printing
            && !name.touches(self.peek())
            && !self.listing.names.arrays.contains(name.key());
        let mut subscripts = Vec::new();
        if self.peek().is("(") && !is_apart {
            self.refuse_unknown_array(&name)?;
            subscripts = self.subscripts()?;
        }
        Ok(Target { variable: self.resolve(&name, subscripts.len()), subscripts })
    }

    fn subscripts(&mut self) -> Parsed<Vec<Expression>> {
        let first = self.cursor.at;
        self.expect("(")?;
        if self.eat(")") {
            return Err(self.newer(self.span_from(first), "naming a whole array").into());
        }
        let subscripts = self.list(|parser| parser.typed(Kind::Number))?;
        self.expect(")")?;
        if subscripts.len() > MOST_DIMENSIONS {
            let message = format!("an array has at most {MOST_DIMENSIONS} dimensions");
            return Err(error(self.span_from(first), message).into());
        }
        Ok(subscripts)
    }

    fn find(&mut self, key: &Key) -> Option<VariableId> {
        let local = self.scopes.innermost().and_then(|(_, locals)| locals.get(key));
        local.or_else(|| self.globals.get(key)).copied()
    }

    fn resolve(&mut self, name: &Token, dimensions: usize) -> VariableId {
        let key = (name.key().to_owned(), dimensions);
        self.find(&key).unwrap_or_else(|| {
            let id = self.create(name, dimensions, Scope::Global);
            self.globals.insert(key, id);
            id
        })
    }

    /// Whether the next word names a global variable that the program has.
    pub(super) fn is_global(&self) -> bool {
        let mut counts = if self.ahead(1).is("(") { 1..=MOST_DIMENSIONS } else { 0..=0 };
        counts.any(|count| self.globals.contains_key(&(self.peek().key().into(), count)))
    }

    pub(super) fn create(&mut self, name: &Token, dimensions: usize, scope: Scope) -> VariableId {
        self.uses.push(name.span);
        let (key, written) = (name.key(), self.sources.text(name.span).replace(' ', ""));
        // A variable is found again by its name, and `?` is another spelling of PRINT.
        let name = if written.eq_ignore_ascii_case(key) { written } else { key.to_owned() };
        let kind = kind_of(key);
        self.tree.variables.push(Variable { name, kind, dimensions, scope, implicit: false });
        VariableId(self.tree.variables.len() - 1)
    }

    /// Keeps only that many variables.
    pub(super) fn forget_variables(&mut self, count: usize) {
        for variable in self.tree.variables.drain(count..) {
            self.globals.remove(&(variable.name.to_ascii_uppercase(), variable.dimensions));
        }
        self.uses.truncate(count);
    }

    pub(super) fn dim(&mut self) -> Parsed<()> {
        self.declarations(
            |parser, name, dimensions| Ok(parser.resolve(name, dimensions)),
            |_| S::Nothing,
        )
    }

    pub(super) fn local(&mut self) -> Parsed<()> {
        if self.scopes.innermost().is_none() {
            self.scopes.gosub = self.listing.last_return.map(|last| (last, Locals::new()));
        }
        self.declarations(Self::declare_local, S::Local)
    }

    fn declare_local(&mut self, name: &Token, dimensions: usize) -> Parsed<VariableId> {
        let (key, next) =
            ((name.key().to_owned(), dimensions), VariableId(self.tree.variables.len()));
        let span = self.cursor.tokens[self.cursor.start].span;
        let Some((scope, locals)) = self.scopes.innermost() else {
            let message = "`LOCAL` can only stand in a SUB, a FUNCTION or a GOSUB routine";
            return Err(error(span, message).into());
        };
        let id = *locals.entry(key).or_insert(next);
        if id == next {
            return Ok(self.create(name, dimensions, scope));
        }
        if let Scope::Routine(routine) = scope
            && let routine = &self.tree.routines[routine.0]
            && (routine.parameters.contains(&id) || routine.result == Some(id))
        {
            let message = format!("`{}` is local already", self.written(name));
            return Err(error(name.span, message)
                .label(self.uses[id.0], "this makes it so")
                .into());
        }
        Ok(id)
    }

    /// The list of a DIM or a LOCAL.
    fn declarations(
        &mut self,
        declare: impl Fn(&mut Self, &Token, usize) -> Parsed<VariableId>,
        scalar: impl Fn(VariableId) -> S,
    ) -> Parsed<()> {
        let kinds = self.list(|parser| {
            parser.refuse_newer_declaration()?;
            let name = parser.name()?;
            let bounds = if parser.peek().is("(") { parser.subscripts()? } else { Vec::new() };
            let has_length =
                !bounds.is_empty() && name.key().ends_with('$') && parser.eat("LENGTH");
            let length = if has_length { Some(parser.typed(Kind::Number)?) } else { None };
            parser.refuse_newer_declaration()?;
            let array = declare(parser, &name, bounds.len())?;
            Ok(if bounds.is_empty() { scalar(array) } else { S::Dim { array, bounds, length } })
        })?;
        kinds.into_iter().try_for_each(|kind| self.finish(kind))
    }

    /// The arrays may be dimensioned further on, so each DIM's counts come from the listing's names.
    pub(super) fn erase(&mut self) -> Parsed<S> {
        let arrays =
            self.list(|parser| {
                let name = parser.name()?;
                if parser.eat("(") {
                    parser.expect(")")?;
                }
                let declared =
                    parser.listing.names.dimensioned.get(name.key()).cloned().unwrap_or_default();
                let mut arrays = Vec::new();
                for count in 1..=MOST_DIMENSIONS {
                    let known = parser.find(&(name.key().into(), count));
                    arrays.extend(known.or_else(|| {
                        declared.contains(&count).then(|| parser.resolve(&name, count))
                    }));
                }
                if arrays.is_empty() {
                    let message = format!("there is no array called `{}`", parser.written(&name));
                    return Err(error(name.span, message).into());
                }
                Ok(arrays)
            })?;
        Ok(S::Erase(arrays.concat()))
    }

    /// Gives Microsoft's bounds to the arrays that nothing dimensions.
    pub(super) fn settle_arrays(&mut self) {
        let dimensioned: HashSet<VariableId> = (self.tree.statements.iter())
            .filter_map(|it| if let S::Dim { array, .. } = it.kind { Some(array) } else { None })
            .collect();
        let mut namesakes = HashMap::new();
        for (index, variable) in self.tree.variables.iter().enumerate() {
            if variable.scope == Scope::Global && dimensioned.contains(&VariableId(index)) {
                namesakes.entry(variable.name.to_ascii_uppercase()).or_insert(variable.dimensions);
            }
        }
        for index in 0..self.tree.variables.len() {
            let (variable, span) = (&mut self.tree.variables[index], self.uses[index]);
            let (name, count) = (variable.name.clone(), variable.dimensions);
            if count == 0
                || variable.scope != Scope::Global
                || dimensioned.contains(&VariableId(index))
            {
                continue;
            }
            if let Some(declared) = namesakes.get(&name.to_ascii_uppercase()) {
                let plural = if *declared == 1 { "" } else { "s" };
                let message = format!(
                    "`{name}` has {declared} dimension{plural}, and is used here with {count}"
                );
                self.said.push(error(span, message));
                continue;
            }
            variable.implicit = true;
            let message = format!("the Maximite needs a `DIM` for the array `{name}`");
            let help = format!("basc takes it as `DIM {name}({})`", vec!["10"; count].join(", "));
            self.warn(Lint::Portability, span, message, help);
        }
    }
}
