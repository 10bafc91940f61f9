//! The variables of each dialect, and where the manuals say that they lie.

use super::{Generator, number};
use crate::syntax::{ARRAY, Expression, Home, Statement, Variable};
use crate::target::Family;

/// The BS2's declared variables and some of their parts: name, first bit and width.
const BS2: [(&str, usize, usize); 18] = [
    ("x", 0, 16),
    ("y", 16, 16),
    ("z", 32, 16),
    ("x", 0, 16),
    ("y", 16, 16),
    ("a", 64, 8),
    ("c", 72, 8),
    ("a", 64, 8),
    ("h", 104, 4),
    ("f", 112, 1),
    ("x.LOWBYTE", 0, 8),
    ("x.HIGHBYTE", 8, 8),
    ("y.NIB2", 24, 4),
    ("x.BIT15", 15, 1),
    ("a.HIGHNIB", 68, 4),
    ("a.BIT0", 64, 1),
    ("B2", 16, 8),
    ("W4", 64, 16),
];

const GLOBALS: [&str; 8] = ["A", "B", "C", "E", "I", "J", "N", "D"];

fn bits(name: impl Into<String>, first: usize, count: usize) -> Variable {
    Variable { name: name.into(), home: Home::Bits { first, count } }
}

fn byte(index: usize) -> Variable {
    bits(format!("B{index}"), 8 * index, 8)
}

fn word(index: usize) -> Variable {
    bits(format!("W{index}"), 16 * index, 16)
}

fn global(index: usize) -> Variable {
    Variable { name: GLOBALS[index].into(), home: Home::Global(index) }
}

/// One of a routine's two parameters, or its LOCAL.
pub(super) fn local(index: usize) -> Variable {
    Variable { name: ["P", "Q", "L"][index].into(), home: Home::Local(index) }
}

pub(super) fn array() -> Variable {
    Variable { name: "V".into(), home: Home::Global(ARRAY.0) }
}

/// Something that the model cannot read, such as a pin.
pub(super) fn outside(name: &str) -> Expression {
    Expression::Variable(Variable { name: name.into(), home: Home::Outside })
}

/// The variables whose last values are compared with the model's.
pub(crate) fn observed(family: Family) -> Vec<Variable> {
    match family {
        Family::Maximite => (0..GLOBALS.len()).map(global).collect(),
        // The BS1's W6 is its GOSUB stack.
        Family::Bs1 => (0..6).map(word).collect(),
        Family::Early => (0..7).map(word).collect(),
        _ => (0..13).map(word).collect(),
    }
}

impl Generator {
    fn below(&mut self, count: u8) -> usize {
        self.rng.u8(..count).into()
    }

    /// The usual counter of a loop inside `depth` others.
    pub(super) fn counter(&mut self, depth: usize) -> Variable {
        match (self.family, depth) {
            (Family::Maximite, _) if self.has_locals && depth == 2 => local(2),
            (Family::Maximite, _) => global(4 + depth),
            (Family::Bs2, 0) => self.pick(&[bits("i", 80, 8), bits("n", 48, 16)]),
            (Family::Bs2, 1) => bits("j", 88, 8),
            (Family::Bs2, _) => bits("k", 108, 4),
            (_, 0) => self.pick(&[byte(6), word(3)]),
            _ => byte(7 + depth),
        }
    }

    /// The variable that bounds a recursion, or that an interrupt sets.
    pub(super) fn guard(&self) -> Expression {
        Expression::Variable(match self.family {
            Family::Maximite => global(7),
            Family::Bs2 => bits("d", 96, 8),
            _ => byte(10),
        })
    }

    pub(super) fn scalar(&mut self) -> Variable {
        match (self.family, self.rng.u8(..10)) {
            (Family::Maximite, 0..6) if self.has_locals => local(self.below(3)),
            (Family::Maximite, _) => global(self.below(4)),
            (Family::Bs2, _) => {
                let (name, first, count) = self.pick(&BS2);
                bits(name, first, count)
            }
            (_, 0) => {
                let index = self.pick(&[0, 1, 7, 8, 15]);
                bits(format!("BIT{index}"), index, 1)
            }
            (_, 1..5) => word(self.below(3)),
            _ => byte(self.below(5)),
        }
    }

    pub(super) fn plain_variable(&mut self) -> Expression {
        Expression::Variable(self.scalar())
    }

    /// Anything that can be assigned to.
    pub(super) fn variable(&mut self) -> Expression {
        match (self.family, self.rng.u8(..100)) {
            (Family::M2 | Family::X2, 0..12) => {
                let (name, step) = self.pick(&[("@bptr", 0), ("@bptrinc", 1), ("@bptrdec", -1)]);
                Expression::Variable(Variable { name: name.into(), home: Home::Pointee(step) })
            }
            (Family::X1 | Family::X2, 12..20) if !self.is_modelled => {
                outside(self.pick(&["@ptr", "@ptrinc", "@ptrdec", "ptr"]))
            }
            (Family::Bs2, 0..18) => {
                let (name, first, count) = self.pick(&BS2[..16]);
                Expression::Element(bits(name, first, count), self.index().into())
            }
            (Family::Maximite, 0..15) => Expression::Element(array(), self.index().into()),
            (_, 96..) if self.depth > 0 => self.running_counter(),
            _ => self.plain_variable(),
        }
    }

    pub(super) fn running_counter(&mut self) -> Expression {
        let depth = self.below(self.depth.max(1) as u8);
        Expression::Variable(self.counter(depth))
    }

    /// A subscript, which now and then overruns its array.
    fn index(&mut self) -> Expression {
        let and = if self.family == Family::Maximite { "AND" } else { "&" };
        match self.rng.u8(..20) {
            0 => self.plain_variable(),
            1..6 => number(self.rng.u8(..8)),
            6..11 if self.depth > 0 => self.running_counter(),
            11 if self.depth > 0 => {
                self.running_counter().join(self.pick(&["+", "-"]), number(1_u8))
            }
            _ => self.plain_variable().join(and, number(self.pick(&[3_u8, 7, 7]))),
        }
    }

    /// Moves `bptr`, or goes through an address, mostly among the named variables.
    pub(super) fn pointer_statement(&mut self) -> Statement {
        let address = match self.rng.u8(..10) {
            0..3 => number(self.rng.u8(..10)),
            3..7 if self.depth > 0 => self.running_counter(),
            7 => number(self.target.ram_bytes as u16 - 1),
            _ => self.plain_variable(),
        };
        let data = Expression::Variable(byte(self.below(5)));
        match self.rng.u8(..5) {
            0 | 1 => {
                let pointer = Variable { name: "bptr".into(), home: Home::Pointer };
                Statement::Assign(Expression::Variable(pointer), address)
            }
            2 => Statement::Peek(address, data),
            _ => Statement::Poke(address, data),
        }
    }
}
