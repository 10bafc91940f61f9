//! The bodies of loops that wait. Some only look idle.

use super::Generator;
use crate::syntax::{Effect, Statement};
use crate::target::Family;

const M2_AND_X2: &[&str] = &[
    "IF B10 > 0 THEN : B10 = 0 : INC {var} : ENDIF",
    "BUTTON C.1, 1, {few}, {few}, B0, 1, {new}\n{last}:",
    "COUNT C.1, {few}, W1",
    "B0 = {in} : B0 = B0 + {few} : READ B0, B1",
    "FOR B7 = 0 TO {few} : B1 = B1 + {in} : NEXT",
    "FOR bptr = 20 TO 22 : @bptr = @bptr + {in} MAX {few} : NEXT",
    "B0 = {in} : POKE B0, {any}",
    "B0 = {in} * 9 : PWMOUT {pwm}, 99, B0",
];
const BS2: &[&str] = &[
    "BUTTON 1, 1, {few}, {few}, a, 1, {new}\n{last}:",
    "COUNT 1, {few}, x",
    "RCTIME 1, 1, x",
    "NAP 0",
    "FOR j = 0 TO {few} : c = c + {in} : NEXT",
    "a({in}) = a({in}) + {few} MAX 40",
    "READ {in}, {var}",
];
const MMBASIC: &[&str] = &[
    "IF D THEN D = 0 : {var} = {any} + 1",
    "IF TIMER - A > {few} THEN A = TIMER : PRINT A",
    "IF TIMER + {any} <= {few} THEN B = B + 1",
    "IF {any} = TIMER THEN PRINT {any}",
    "IF TIMER MOD 8 = {few} THEN C = C + 1",
    "FOR J = 0 TO {few} : V(J) = V(J) + {in} : NEXT",
    "V({in}) = V({in}) * {any}",
    "S$ = INKEY$ + LEFT$(\"ab\", {in})",
    "S$ = LEFT$(\"x\" + S$, 9 * {in})",
    "T$ = TIME$ : A = KEYDOWN",
];

impl Generator {
    pub(super) fn idling(&mut self) -> Vec<Statement> {
        let pause = if self.family == Family::Maximite { "PAUSE 0.{few}" } else { "PAUSE {few}" };
        let patterns = match self.family {
            Family::M2 | Family::X2 => M2_AND_X2,
            Family::Bs2 => BS2,
            Family::Maximite => MMBASIC,
            Family::Early | Family::X1 | Family::Bs1 => &["B0 = {in} + {few} : READ B0, B1"],
        };
        match self.rng.u8(..18) {
            0..4 => Vec::new(),
            4..7 => vec![self.command(Effect::Unseen, &[pause])],
            7 => vec![Statement::Assign(self.plain_variable(), self.input())],
            8 => vec![Statement::Assign(self.plain_variable(), self.plain_operand())],
            9 => vec![self.unseen_command()],
            10 => {
                let (then, mut body) = (vec![self.assignment()], Vec::new());
                self.conditional(then, &mut body);
                body
            }
            11 => vec![self.assignment()],
            _ => vec![self.command(Effect::Unknown, patterns)],
        }
    }
}
