//! What the lowering must know about the whole program before it starts.

use std::collections::{BTreeMap, BTreeSet};

use super::infrared::targets;
use super::walk::{self, Mention};
use crate::mmbasic::ast::{
    Call, Destination, Form, Handler, RoutineId, StatementId, StatementKind, Tree, VariableId,
};
use crate::mmbasic::command::CommandKind;
use crate::mmbasic::function::FunctionKind;

/// Code that becomes one MIR procedure. Labels are global, so each unit has its own copy of
/// whatever statements it can reach.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Unit {
    Main,
    Routine(RoutineId),
    /// Every interrupt handler.
    Interrupts,
}

/// What a unit's own statements do.
#[derive(Default)]
pub(super) struct Doings<'t> {
    pub(super) statements: BTreeSet<StatementId>,
    pub(super) calls: Vec<&'t Call>,
    /// The variables that it changes, other than by passing them to a routine.
    pub(super) changes: BTreeSet<VariableId>,
    /// The variables that its IR statements go on setting in the background.
    pub(super) infrared_variables: BTreeSet<VariableId>,
    pub(super) has_gosub: bool,
    /// Whether it has a CLEAR or ERASE.
    pub(super) clears: bool,
}

pub(super) struct Survey<'t> {
    pub(super) units: BTreeMap<Unit, Doings<'t>>,
    /// An interrupt's number is its handler's place here.
    pub(super) handlers: Vec<Handler>,
    /// For each statement that is jumped to, the first and last statements that do so.
    pub(super) arrivals: BTreeMap<StatementId, (StatementId, StatementId)>,
    /// The FOR statements of each counter.
    pub(super) loops: BTreeMap<VariableId, Vec<StatementId>>,
    /// Where RUN and CHAIN go.
    pub(super) restarts: Vec<StatementId>,
    /// The bytes in all string literals.
    pub(super) literal_bytes: u32,
    pub(super) has_base_one: bool,
    pub(super) has_colour_codes: bool,
    pub(super) has_trace: bool,
    has_watchdog: bool,
    /// Whether a RUN or CHAIN must unwind a routine or an interrupt.
    pub(super) restarts_from_within: bool,
}

impl<'t> Survey<'t> {
    pub(super) fn of(tree: &'t Tree) -> Self {
        let mut survey = Self {
            units: BTreeMap::new(),
            handlers: Vec::new(),
            arrivals: BTreeMap::new(),
            loops: BTreeMap::new(),
            restarts: Vec::new(),
            literal_bytes: 0,
            has_base_one: false,
            has_colour_codes: false,
            has_trace: false,
            has_watchdog: false,
            restarts_from_within: false,
        };
        (0..tree.statements.len()).for_each(|index| survey.note(tree, StatementId(index)));
        for number in tree.data.iter().filter_map(|datum| datum.number.as_ref()) {
            walk::expression(number, &mut |mention| survey.note_mention(mention));
        }

        let main = [StatementId(0)].into_iter().chain(survey.restarts.clone());
        survey.add_unit(tree, Unit::Main, main.collect());
        for (index, routine) in tree.routines.iter().enumerate() {
            survey.add_unit(tree, Unit::Routine(RoutineId(index)), vec![routine.start]);
        }
        if !survey.handlers.is_empty() {
            let starts = survey.handlers.iter().filter_map(|handler| match handler {
                Handler::Statement(start) => Some(*start),
                Handler::Sub(_) => None,
            });
            survey.add_unit(tree, Unit::Interrupts, starts.collect());
        }
        survey
    }

    fn note(&mut self, tree: &Tree, id: StatementId) {
        let kind = &tree.statements[id.0].kind;
        walk::statement(kind, &mut |mention| self.note_mention(mention));
        for target in walk::jump_targets(tree, id) {
            let (_, last) = self.arrivals.entry(target).or_insert((id, id));
            *last = id.max(*last);
        }
        match *kind {
            StatementKind::For { counter, .. } => self.loops.entry(counter).or_default().push(id),
            StatementKind::OptionBase(base) => self.has_base_one |= base == 1,
            StatementKind::Trace(on) => self.has_trace |= on,
            StatementKind::Command(ref command) => {
                self.has_watchdog |= command.kind == CommandKind::Watchdog
            }
            StatementKind::Run { start, .. } => {
                // It counts as a jump from beyond the end, so no loop can hold it.
                self.arrivals.insert(start, (StatementId(0), StatementId(usize::MAX)));
                if !self.restarts.contains(&start) {
                    self.restarts.push(start);
                }
            }
            _ => {}
        }
    }

    fn note_mention(&mut self, mention: Mention<'_>) {
        match mention {
            Mention::Value(value) if let Form::Text(text) = &value.form => {
                self.literal_bytes += text.len() as u32;
            }
            Mention::Value(value) if let Form::Function(FunctionKind::Clr, _) = value.form => {
                self.has_colour_codes = true;
            }
            Mention::Handler(handler) if !self.handlers.contains(&handler) => {
                self.handlers.push(handler);
            }
            _ => {}
        }
    }

    fn add_unit(&mut self, tree: &'t Tree, unit: Unit, mut work: Vec<StatementId>) {
        let mut doings = Doings::default();
        let mut computed_listings = BTreeSet::new();
        while let Some(id) = work.pop() {
            if !doings.statements.insert(id) {
                continue;
            }
            let statement = &tree.statements[id.0];
            doings.note(&statement.kind);
            work.extend(walk::falls_through(&statement.kind).then_some(StatementId(id.0 + 1)));
            match statement.kind {
                StatementKind::Run { .. } => self.restarts_from_within |= unit != Unit::Main,
                StatementKind::Goto(Destination::Line(_))
                | StatementKind::Gosub(Destination::Line(_))
                    if !computed_listings.insert(statement.listing) => {}
                _ => work.extend(walk::jump_targets(tree, id)),
            }
        }
        self.units.insert(unit, doings);
    }

    /// Whether anything may have to happen between one statement and the next.
    pub(super) fn is_watched(&self) -> bool {
        self.has_watchdog || !self.handlers.is_empty()
    }

    /// Whether a jump from this statement or a later one arrives here.
    pub(super) fn heads_a_loop(&self, id: StatementId) -> bool {
        self.arrivals.get(&id).is_some_and(|&(_, last)| last >= id)
    }

    /// The units that may run while `unit` does: itself, its callees and any interrupt.
    pub(super) fn active_during(&self, unit: Unit) -> BTreeSet<Unit> {
        let mut work = vec![unit];
        if !self.handlers.is_empty() {
            work.push(Unit::Interrupts);
        }
        work.extend(self.handlers.iter().filter_map(|handler| match handler {
            Handler::Sub(routine) => Some(Unit::Routine(*routine)),
            Handler::Statement(_) => None,
        }));
        let mut active = BTreeSet::new();
        while let Some(next) = work.pop() {
            if active.insert(next) {
                work.extend(self.units[&next].calls.iter().map(|call| Unit::Routine(call.routine)));
            }
        }
        active
    }
}

impl<'t> Doings<'t> {
    fn note(&mut self, kind: &'t StatementKind) {
        self.has_gosub |= walk::is_gosub(kind);
        match *kind {
            StatementKind::Clear | StatementKind::Erase(_) => self.clears = true,
            StatementKind::Command(ref command) if command.kind == CommandKind::Ir => {
                self.infrared_variables.extend(targets(&command.args).map(|it| it.variable));
            }
            StatementKind::Next { counter: variable, .. } | StatementKind::Local(variable) => {
                self.changes.insert(variable);
            }
            _ => {}
        }
        walk::statement(kind, &mut |mention| match mention {
            Mention::Assigned(variable, _) | Mention::Changed(variable) => {
                self.changes.insert(variable);
            }
            Mention::Call(call) => self.calls.push(call),
            Mention::Value(_) | Mention::Handler(_) => {}
        });
    }
}
