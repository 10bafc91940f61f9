//! What a program that is compiled to be stepped tells its host: where it is, and where the
//! variables of the running routine lie.

use basc_mir::{Local, Operand, Place, Routine};

use super::Lowering;
use super::frame::Cell;
use super::survey::Unit;
use crate::mmbasic::ast::{Scope, Statement, StatementKind, VariableId};

impl Lowering<'_> {
    /// Marks a statement, unless it is only a place to jump to, or the END that the end of the text
    /// implies.
    pub(super) fn mark(&mut self, statement: &Statement) {
        let Some(stepping) = &self.emit.program.manifest.stepping else { return };
        let (frame, text) = (stepping.frame, self.emit.sources.text(statement.span).trim());
        let is_written = match statement.kind {
            StatementKind::Nothing => false,
            StatementKind::End => ["END", "STOP"].iter().any(|it| text.eq_ignore_ascii_case(it)),
            _ => true,
        };
        if is_written {
            let address = self.frame_address(0);
            self.code.store(frame, address);
            self.emit.mark(&mut self.code, statement.span);
        }
    }

    /// What to store after a call, so that the rest of the statement is known to be this one's.
    pub(super) fn position(&mut self) -> Vec<(Place, Operand)> {
        let stepping = self.emit.program.manifest.stepping.iter();
        let places = stepping.flat_map(|stepping| [stepping.mark, stepping.frame]);
        places.map(|place| (place, self.code.load(place))).collect()
    }

    /// Describes the unit whose statements have just been written.
    pub(super) fn describe_unit(&mut self) {
        if !self.emit.is_marking() {
            return;
        }
        let (name, locals) = match self.unit.id {
            Unit::Routine(id) => {
                let all = (0..self.tree.variables.len()).map(VariableId);
                let own = all.filter(|it| self.tree.variables[it.0].scope == Scope::Routine(id));
                (
                    self.tree.routines[id.0].name.clone(),
                    own.filter_map(|it| self.local(it)).collect(),
                )
            }
            Unit::Main | Unit::Interrupts => Default::default(),
        };
        if let Some(stepping) = &mut self.emit.program.manifest.stepping {
            stepping.routines.push(Routine { name, end: stepping.statements.len() as u32, locals });
        }
    }

    fn local(&self, id: VariableId) -> Option<Local> {
        let (variable, frame) = (&self.tree.variables[id.0], &self.unit.frame);
        let offset = match frame.variables.get(&id).map(Vec::as_slice) {
            Some(&[Cell::Stack(offset, _)]) => offset,
            _ => *frame.texts.get(&id)?,
        };
        let (name, is_reference) = (variable.name.clone(), self.is_reference(id));
        Some(Local { name, offset: offset.cast_unsigned(), is_reference })
    }
}
