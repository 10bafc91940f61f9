//! Commands that the model passes over, and those that only the engines can judge.
//!
//! In a pattern, `{var}` is a variable, `{any}` a value, `{few}` a small number, `{pin}` an output,
//! `{pwm}` a pin with PWM and `{in}` the input's level. `{new}` is a new label, and `{last}` the same again.

use super::variables::outside;
use super::{Generator, number};
use crate::syntax::{Effect, Statement};
use crate::target::Family;

const PINS: &[&str] = &["HIGH {pin}", "LOW {pin}", "TOGGLE {pin}", "TOGGLE {pin}", "PAUSE {few}"];
const CLOCKS: &[&str] = &["SETFREQ m4", "SETFREQ m8", "SETFREQ m16", "SETFREQ m32"];
const SMALL_CHIPS: &[&str] = &[
    "RANDOM W1",
    "WRITE {few}, B1",
    "READ {few}, B2",
    "READ B0, B1",
    "PULSOUT {pin}, B0",
    "PAUSE B0",
    "LOOKDOWN {var}, (0, 1, 255, {any}), {var}",
];
const PICAXE: &[&str] =
    &["INC {var}", "DEC {var}", "SWAP B0, B3", "SWAP W0, W1", "BINTOASCII B1, B0, B1, B2"];
const M2_AND_X2: &[&str] = &[
    "PEEK {var}, WORD W1",
    "POKE {var}, WORD W0",
    "POKE {var}, B1, B0, 3",
    "PEEK B0, B0, B1",
    "SWAP @bptrinc, B1",
    "INC @bptrinc",
    "outpinsC = {any}",
    "dirsC = {any}",
    "B1 = outpinsC",
    "PAUSEUS {any}",
];
const X1_AND_X2: &[&str] = &[
    "PUT {few}, B1",
    "GET B0, B1",
    "PUT B1, WORD W1",
    "SETBIT W0, {few}",
    "CLEARBIT W1, {few}",
    "SETTIMER 65500",
    "TIMER = {any}",
];
const BS2: &[&str] = &[
    "RANDOM x",
    "WRITE {any}, {any}",
    "READ {any}, {var}",
    "READ a, Word x",
    "PULSOUT {pin}, a",
    "PAUSE h",
    "LOOKDOWN {any}, < [1, 255, {any}], {var}",
    "OUTS = {any}",
    "DIRH = {any}",
    "y = INS ^ OUTS",
    "TOGGLE {any}",
    "DEBUG SDEC {any}, HEX4 {any}, CR",
];
const MMBASIC: &[&str] = &[
    "S$ = S$ + CHR$(65 + ({any} AND 15))",
    "S$ = STR$({any}) + T$",
    "T$ = MID$(S$, 1 + ({any} AND 3), {few}) + LEFT$(T$, {few})",
    "S$ = RIGHT$(S$ + \"xyz\", {few}) + S$",
    "S$ = T$ + MID$(T$, 1 + {few}, 1) + \"ab\" + MID$(S$, 1 + {few}, 9)",
    "{var} = LEN(S$) + ASC(T$) + INSTR(S$, T$)",
    "{var} = VAL(S$) + (S$ < T$)",
    "PRINT S$; HEX$({any} AND 255); T$",
    "DIM U(2 + ({any} AND 3), 2) : U(1, {any} AND 1) = {any} : {var} = U(1, 1) : ERASE U",
    "SETPIN 11, 8 : PIN(11) = {any} AND 1",
    "TIMER = {few}",
    "RANDOMIZE {few}",
    "IF {any} > {any} THEN {var} = {any} ELSE S$ = T$",
    "N = 0 : WHILE N < {few} : N = N + 1 : S$ = CHR$(48 + N) + LEFT$(S$, 5) : WEND",
    "PRINT FORMAT$({any}, \"%8.3f\"); UCASE$(S$); STRING$({few}, 42)",
    "RESTORE : READ {var}, {var} : DATA 3, 0.5",
];

pub(super) fn unknown(text: &str) -> Statement {
    Statement::Command(Effect::Unknown, text.into(), Vec::new())
}

impl Generator {
    pub(super) fn unseen_command(&mut self) -> Statement {
        let sets_clock = self.chance(30);
        let patterns = match self.family {
            Family::Maximite => &["PAUSE 0.{few}", "PIN(0) = 1", "PIN(0) = 0"],
            Family::M2 if self.is_modelled && sets_clock => CLOCKS,
            Family::X1 | Family::X2 if sets_clock => &CLOCKS[..2],
            _ => PINS,
        };
        self.command(Effect::Unseen, patterns)
    }

    pub(super) fn unknown_command(&mut self) -> Statement {
        let patterns = self.pick(match self.family {
            Family::Early => &[SMALL_CHIPS, &["INC {var}", "DEC {var}"]],
            Family::X1 => &[SMALL_CHIPS, PICAXE, X1_AND_X2],
            Family::M2 => &[SMALL_CHIPS, PICAXE, M2_AND_X2, &["time = {any}"]],
            Family::X2 => &[SMALL_CHIPS, PICAXE, M2_AND_X2, X1_AND_X2],
            Family::Bs1 => &[SMALL_CHIPS],
            Family::Bs2 => &[BS2],
            Family::Maximite => &[MMBASIC],
        });
        self.command(Effect::Unknown, patterns)
    }

    pub(super) fn command(&mut self, effect: Effect, patterns: &[&str]) -> Statement {
        let (mut rest, mut text, mut operands) = (self.pick(patterns), String::new(), Vec::new());
        while let Some((before, hole)) = rest.split_once('{') {
            let (kind, after) = hole.split_once('}').expect("a pattern closes its braces");
            operands.push(match kind {
                "var" => self.plain_variable(),
                "any" => self.plain_operand(),
                "in" => self.input(),
                "pwm" => outside(self.target.pwm_pin()),
                "new" => outside(&format!("past{}", self.label().0)),
                "last" => outside(&format!("past{}", self.labels)),
                "pin" => number(self.pick(&[2_u8, 4])),
                _ => number(self.rng.u8(..8)),
            });
            text.extend([before, "~"]);
            rest = after;
        }
        Statement::Command(effect, text + rest, operands)
    }
}
