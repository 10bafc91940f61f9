//! What a block is made of: instructions, and the terminator that leaves it.

use std::ops::Range;

use crate::{
    BinaryOp, BlockId, Comparison, Effect, Function, Operand, Place, ProcedureId, Register, Site,
    UnaryOp, Width,
};

/// A value in memory whose position is computed: it starts at `base + offset`.
///
/// Whoever writes the instruction keeps the whole value within `reach` bytes of `base`, by a mask
/// or a check. Passes rely on that, and the interpreter verifies it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Element {
    /// The address at offset 0.
    pub base: u32,
    /// The bytes from `base` on that it can touch.
    pub reach: u32,
    /// A count of bytes, as a `u16` or an `i32`.
    pub offset: Operand,
    /// A byte or wider.
    pub width: Width,
}

/// Where a load or store goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Address {
    /// A place in memory known at compile time.
    Fixed(Place),
    /// A computed place in memory.
    Indexed(Element),
    /// A computed place among the program's constants. It cannot be stored to.
    Constant(Element),
}

impl Address {
    /// How the value is stored.
    pub fn width(self) -> Width {
        match self {
            Self::Fixed(place) => place.width,
            Self::Indexed(element) | Self::Constant(element) => element.width,
        }
    }

    /// The bytes of memory that it may touch.
    pub fn reach(self) -> Range<usize> {
        match self {
            Self::Fixed(place) => place.bytes(),
            Self::Indexed(Element { base, reach, .. }) => base as usize..(base + reach) as usize,
            Self::Constant(_) => 0..0,
        }
    }

    fn offset_mut(&mut self) -> Option<&mut Operand> {
        match self {
            Self::Fixed(_) => None,
            Self::Indexed(element) | Self::Constant(element) => Some(&mut element.offset),
        }
    }

    fn offset(self) -> Option<Operand> {
        match self {
            Self::Fixed(_) => None,
            Self::Indexed(element) | Self::Constant(element) => Some(element.offset),
        }
    }
}

impl From<Place> for Address {
    fn from(place: Place) -> Self {
        Self::Fixed(place)
    }
}

impl From<Element> for Address {
    fn from(element: Element) -> Self {
        Self::Indexed(element)
    }
}

/// What a call runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    /// A function of the runtime, on behalf of a statement.
    Runtime(Function, Site),
    /// Another procedure of the program, or this one.
    Procedure(ProcedureId),
}

impl Callee {
    /// Whether the call may move the clock, use any memory, or halt the program.
    pub fn acts(self) -> bool {
        self.effect() == Effect::Acting
    }

    /// What the call can do besides giving a result.
    pub fn effect(self) -> Effect {
        match self {
            Self::Runtime(function, _) => function.signature().effect,
            Self::Procedure(_) => Effect::Acting,
        }
    }
}

/// One step of a block. `to` is the register that receives the result.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Instruction {
    /// Copies a value.
    Copy { to: Register, value: Operand },
    /// Applies an operation to one value.
    Unary { to: Register, op: UnaryOp, value: Operand },
    /// Applies an operation to two values.
    Binary { to: Register, op: BinaryOp, left: Operand, right: Operand },
    /// Compares two numbers.
    Compare { to: Register, op: Comparison, left: Operand, right: Operand },
    /// Converts to the type of `to`. Integers keep their low bits; a float rounds towards zero
    /// and saturates, with NaN giving 0.
    Convert { to: Register, value: Operand },
    /// The bit pattern of a float, as an `i32`. For a NaN it is that of any NaN.
    Bits { to: Register, value: Operand },
    /// Chooses one of two values.
    Select { to: Register, condition: Operand, then: Operand, otherwise: Operand },
    /// Reads memory. Widths up to a word give a `u16`.
    Load { to: Register, address: Address },
    /// Writes as many of the value's low bits as fit.
    Store { address: Address, value: Operand },
    /// Calls a function or procedure. If the program halts in it, nothing more runs.
    Call { to: Option<Register>, callee: Callee, arguments: Vec<Operand> },
    /// Charges the clock that many ticks, given as an `i32` that is not negative.
    Tick(Operand),
}

/// Visits an instruction's operands, whether it is borrowed for reading or for changing.
macro_rules! visit_operands {
    ($instruction:expr, $visit:expr, $offset:expr) => {
        match $instruction {
            Instruction::Copy { value, .. }
            | Instruction::Unary { value, .. }
            | Instruction::Convert { value, .. }
            | Instruction::Bits { value, .. }
            | Instruction::Tick(value) => $visit(value),
            Instruction::Binary { left, right, .. } | Instruction::Compare { left, right, .. } => {
                $visit(left);
                $visit(right);
            }
            Instruction::Select { condition, then, otherwise, .. } => {
                $visit(condition);
                $visit(then);
                $visit(otherwise);
            }
            Instruction::Load { address, .. } => $offset(address),
            Instruction::Store { address, value } => {
                $offset(address);
                $visit(value);
            }
            Instruction::Call { arguments, .. } => {
                for argument in arguments {
                    $visit(argument);
                }
            }
        }
    };
}

impl Instruction {
    /// The register that it assigns.
    pub fn result(&self) -> Option<Register> {
        match *self {
            Self::Copy { to, .. }
            | Self::Unary { to, .. }
            | Self::Binary { to, .. }
            | Self::Compare { to, .. }
            | Self::Convert { to, .. }
            | Self::Bits { to, .. }
            | Self::Select { to, .. }
            | Self::Load { to, .. } => Some(to),
            Self::Call { to, .. } => to,
            Self::Store { .. } | Self::Tick(_) => None,
        }
    }

    pub(crate) fn result_mut(&mut self) -> Option<&mut Register> {
        match self {
            Self::Copy { to, .. }
            | Self::Unary { to, .. }
            | Self::Binary { to, .. }
            | Self::Compare { to, .. }
            | Self::Convert { to, .. }
            | Self::Bits { to, .. }
            | Self::Select { to, .. }
            | Self::Load { to, .. } => Some(to),
            Self::Call { to, .. } => to.as_mut(),
            Self::Store { .. } | Self::Tick(_) => None,
        }
    }

    /// Calls `visit` with each value that it reads.
    pub fn for_each_operand(&self, mut visit: impl FnMut(Operand)) {
        visit_operands!(self, |operand: &Operand| visit(*operand), |address: &Address| {
            address.offset().into_iter().for_each(&mut visit);
        });
    }

    pub(crate) fn for_each_operand_mut(&mut self, mut visit: impl FnMut(&mut Operand)) {
        visit_operands!(self, visit, |address: &mut Address| {
            address.offset_mut().into_iter().for_each(&mut visit);
        });
    }

    /// Whether it is a call that may move the clock, use any memory, or halt the program.
    pub(crate) fn acts(&self) -> bool {
        matches!(self, Self::Call { callee, .. } if callee.acts())
    }

    /// Whether it does nothing but compute its result.
    pub(crate) fn is_pure(&self) -> bool {
        match self {
            Self::Call { callee, .. } => callee.effect() == Effect::Pure,
            _ => !matches!(self, Self::Store { .. } | Self::Tick(_)),
        }
    }
}

/// With native timing, an `Afford` counts as one poll and as its ticks shifted right by this much.
pub(crate) const NATIVE_TICK_SHIFT: i32 = 8;

/// How a block ends. `stack` picks one of the program's return stacks, as a `u16`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Terminator {
    /// Goes to a block.
    Jump(BlockId),
    /// Goes one of two ways.
    Branch { condition: Operand, then: BlockId, otherwise: BlockId },
    /// Goes to the case at an integer index, or to `otherwise` if there is none.
    Switch { index: Operand, cases: Vec<BlockId>, otherwise: BlockId },
    /// Goes to `due` if the clock has reached its deadline, and otherwise to `next`. It may also
    /// go to `due` at any other time, so that path must do only what the runtime tells it to.
    Poll { due: BlockId, next: BlockId },
    /// Goes to `enough` only if no poll can be due within that many ticks, given as an `i32`, and
    /// may always go to `short`. Passes write it; with native timing it counts as some polls.
    Afford { ticks: Operand, short: BlockId, enough: BlockId },
    /// Goes either way, since both do the same. `quick` is the longer code, and is taken only once
    /// the program is optimised for speed, so the interpreter without passes checks it.
    Either { plain: BlockId, quick: BlockId },
    /// Pushes `resume` and goes to `target`. A full stack is reported against `site`.
    Gosub { stack: Operand, target: BlockId, resume: BlockId, site: Site },
    /// Pops a block and goes there. It goes to `empty` if the stack holds nothing, or if what it
    /// popped belongs to another procedure.
    Return { stack: Operand, empty: BlockId },
    /// Empties the stack and goes to `target`.
    Unwind { stack: Operand, target: BlockId },
    /// Leaves the procedure. Leaving the first one ends the program.
    Exit(Option<Operand>),
}

impl Terminator {
    /// The blocks that it names. Where a `Return` goes is named by the `Gosub`s instead.
    pub fn successors(&self) -> impl DoubleEndedIterator<Item = BlockId> + '_ {
        let (list, pair): (&[BlockId], _) = match *self {
            Self::Jump(only)
            | Self::Return { empty: only, .. }
            | Self::Unwind { target: only, .. } => (&[], [Some(only), None]),
            Self::Branch { then: first, otherwise: second, .. }
            | Self::Poll { due: first, next: second }
            | Self::Afford { short: first, enough: second, .. }
            | Self::Either { plain: first, quick: second }
            | Self::Gosub { target: first, resume: second, .. } => {
                (&[], [Some(first), Some(second)])
            }
            Self::Switch { ref cases, otherwise, .. } => (cases, [Some(otherwise), None]),
            Self::Exit(_) => (&[], [None, None]),
        };
        list.iter().copied().chain(pair.into_iter().flatten())
    }

    pub(crate) fn operand_mut(&mut self) -> Option<&mut Operand> {
        match self {
            Self::Branch { condition: operand, .. }
            | Self::Switch { index: operand, .. }
            | Self::Afford { ticks: operand, .. }
            | Self::Gosub { stack: operand, .. }
            | Self::Return { stack: operand, .. }
            | Self::Unwind { stack: operand, .. } => Some(operand),
            Self::Exit(operand) => operand.as_mut(),
            Self::Jump(_) | Self::Poll { .. } | Self::Either { .. } => None,
        }
    }

    /// Replaces each block that it names.
    pub fn retarget(&mut self, mut replace: impl FnMut(BlockId) -> BlockId) {
        let mut visit = |block: &mut BlockId| *block = replace(*block);
        match self {
            Self::Jump(only)
            | Self::Return { empty: only, .. }
            | Self::Unwind { target: only, .. } => visit(only),
            Self::Branch { then: first, otherwise: second, .. }
            | Self::Poll { due: first, next: second }
            | Self::Afford { short: first, enough: second, .. }
            | Self::Either { plain: first, quick: second }
            | Self::Gosub { target: first, resume: second, .. } => {
                visit(first);
                visit(second);
            }
            Self::Switch { cases, otherwise, .. } => {
                cases.iter_mut().chain([otherwise]).for_each(visit);
            }
            Self::Exit(_) => {}
        }
    }

    /// The value that it reads.
    pub fn operand(&self) -> Option<Operand> {
        match *self {
            Self::Branch { condition: operand, .. }
            | Self::Switch { index: operand, .. }
            | Self::Afford { ticks: operand, .. }
            | Self::Gosub { stack: operand, .. }
            | Self::Return { stack: operand, .. }
            | Self::Unwind { stack: operand, .. } => Some(operand),
            Self::Exit(operand) => operand,
            Self::Jump(_) | Self::Poll { .. } | Self::Either { .. } => None,
        }
    }
}
