//! The limits that `GOSUB` puts on a whole program.

use super::Parser;
use crate::diagnostic::{Diagnostic, Lint};
use crate::pbasic::ast::{Place, Variable, Width};
use crate::source::Span;

/// The word in which `GOSUB` keeps its return addresses.
const W6: Place = Place::W0.part(Width::Word, 6);

impl Parser<'_> {
    pub(super) fn note_use(&mut self, variable: &Variable, span: Span) {
        if matches!(variable, Variable::Plain(place) if place.bit >= W6.bit) {
            self.first_use_of_w6.get_or_insert(span);
        }
    }

    pub(super) fn check_gosubs(&mut self) {
        let (count, most) = (self.gosubs.len(), self.model.most_gosubs);
        if let Some(&extra) = self.gosubs.get(most) {
            let message =
                format!("the program has {count} `GOSUB` statements, and the BS1 allows {most}");
            let error = Diagnostic::error(message).label(extra, "this is the first too many");
            self.diagnostics
                .push(error.help("put calls that are repeated in a loop, or in one subroutine"));
        }
        if let Some((span, &gosub)) = self.first_use_of_w6.zip(self.gosubs.first()) {
            let message = "`GOSUB` keeps its return addresses in W6, which is also B12 and B13";
            let warning = Diagnostic::warning(Lint::GosubRegister, message).at(span);
            let warning = warning.label(gosub, "this changes W6");
            self.diagnostics.push(warning.help("use W0 to W5, or B0 to B11"));
        }
    }
}
