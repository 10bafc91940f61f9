//! Marks the start of each statement, in a program that is compiled to be stepped.

use basc_mir::{Array, Builder, Stepping, Width};

use super::Emitter;
use crate::source::Span;

impl Emitter<'_> {
    /// Makes [`mark`](Self::mark) take effect.
    pub(crate) fn start_marking(&mut self, arrays: Vec<Array>) {
        let region = self.program.add_region("position", 8);
        let [mark, frame] = [0, 4].map(|offset| region.place(offset, Width::Long));
        let (statements, routines) = Default::default();
        self.program.manifest.stepping =
            Some(Stepping { mark, frame, statements, arrays, routines });
    }

    pub(crate) fn is_marking(&self) -> bool {
        self.program.manifest.stepping.is_some()
    }

    /// Says that the statement at `span` begins here. Its charge must follow.
    pub(crate) fn mark(&mut self, code: &mut Builder, span: Span) {
        if let Some(mut stepping) = self.program.manifest.stepping.take() {
            code.store(stepping.mark, stepping.statements.len() as i32);
            stepping.statements.push(self.site(span));
            self.program.manifest.stepping = Some(stepping);
        }
    }
}
