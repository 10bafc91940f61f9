//! A checked program, with every name resolved. PBASIC 1.0, 2.0 and 2.5 all give this tree.
//!
//! What the Stamp's editor rewrites is rewritten here too. `SELECT` is an `IF` whose conditions
//! repeat the selector, `ON ... GOTO` is `BRANCH`, and `?` is text round a number. A `READ`,
//! `WRITE`, `GET` or `PUT` of several bytes is one statement for each byte.

use std::collections::BTreeMap;

use super::command::CommandKind;
use super::model::Model;
pub use crate::comparison::Comparison;
use crate::source::Span;

/// The program in one slot.
#[derive(Debug, Clone)]
pub struct Tree {
    /// The Stamp that it was checked for.
    pub model: &'static Model,
    /// Its slot.
    pub slot: u8,
    /// Its statements.
    pub body: Vec<Statement>,
    /// The name of each label, by [`LabelId`]. Each is placed exactly once.
    pub labels: Vec<String>,
    /// The variables that it names, in the order declared.
    pub symbols: Vec<Symbol>,
    /// What its PIN declarations name.
    pub pin_names: Vec<(u16, String)>,
    /// Each name given directly to a numbered register, such as `B0`. On the BS2 family, also the
    /// first use of each such register by its own name.
    pub registers: Vec<Symbol>,
    /// The constants in its statements that have a name or a minus sign, by value and offset.
    pub mentions: BTreeMap<(u16, u32), Mention>,
    /// The bytes that `DATA` or `EEPROM` loads, by their address within the slot.
    pub eeprom: BTreeMap<u16, u8>,
    /// Where each `DATA` or `EEPROM` directive lies.
    pub data: Vec<DataBlock>,
    /// The empty span at the end of the file, where a program that runs off its end stops.
    pub end: Span,
}

/// A name for a variable.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Symbol {
    /// As declared.
    pub name: String,
    /// The variable, or an array's first cell.
    pub place: Place,
    /// How many cells it has: 1 unless it is an array.
    pub cells: u16,
    /// Whether it only renames room that a register or another variable has.
    pub alias: bool,
    /// Its declaration.
    pub span: Span,
}

/// How a statement spells a constant. Only warnings use it.
#[derive(Debug, Clone, Copy)]
pub struct Mention {
    /// Its text.
    pub span: Span,
    /// Whether it stands for a number below 0.
    pub is_negative: bool,
}

impl Symbol {
    /// The bits of RAM that it covers.
    pub fn bits(&self) -> std::ops::Range<u16> {
        self.place.bit..self.place.part(self.place.width, self.cells).bit
    }
}

/// A run of EEPROM that one directive fills or reserves.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DataBlock {
    /// The name of the directive, if it has one and this is its first run.
    pub name: Option<String>,
    /// Its first address.
    pub start: u16,
    /// How many bytes it has.
    pub bytes: u16,
}

/// An index into [`Tree::labels`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LabelId(pub usize);

/// The size of a variable.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Width {
    Bit = 1,
    Nibble = 4,
    Byte = 8,
    Word = 16,
}

impl Width {
    /// How many bits it has.
    pub const fn bits(self) -> u16 {
        self as u16
    }
}

/// A piece of the 32 bytes of RAM: INS, OUTS, DIRS, then W0 to W12, each low byte first.
///
/// The BS1 is laid out the same way. Its PINS is the low byte of INS when read and of OUTS when
/// written, and its DIRS is the low byte of DIRS.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Place {
    /// Its lowest bit, counted from bit 0 of INS. Always a multiple of its width.
    pub bit: u16,
    /// Its size.
    pub width: Width,
}

impl Place {
    /// The levels on the pins. A store here is lost.
    pub const INS: Self = Self { bit: 0, width: Width::Word };
    /// The output latches.
    pub const OUTS: Self = Self { bit: 16, width: Width::Word };
    /// The directions: 1 is an output.
    pub const DIRS: Self = Self { bit: 32, width: Width::Word };
    /// The first general-purpose word.
    pub const W0: Self = Self { bit: 48, width: Width::Word };
    /// The size of RAM.
    pub const RAM_BITS: u16 = 256;

    /// The piece of that width which lies `number` such pieces on from this one's start.
    pub const fn part(self, width: Width, number: u16) -> Self {
        Self { bit: self.bit + number * width.bits(), width }
    }
}

/// Something that can be read and assigned.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Variable {
    /// A fixed piece of RAM.
    Plain(Place),
    /// The cell that lies so many widths on from a place. It wraps round at the end of RAM.
    /// A constant index has been folded into a `Plain`.
    Indexed(Place, Box<Expr>),
    /// The BS1's PORT: PINS in the low byte and DIRS in the high byte.
    Port,
}

/// A 16-bit unsigned value. No expression is deeper than [`Expr::MAX_DEPTH`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Expr {
    /// A number, a character or a named constant. Operators on constants are not folded, since
    /// the Stamp spends time on them.
    Constant(u16),
    /// A variable's value.
    Variable(Variable),
    /// An operator and its operand.
    Unary(UnaryOp, Box<Expr>),
    /// An operator and its left and right operands.
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// An unsigned comparison: 65535 if it holds and 0 if not. Only conditions have these.
    Compare(Comparison, Box<Expr>, Box<Expr>),
}

impl Expr {
    /// Parsers refuse deeper expressions, so that walking one cannot overflow the stack.
    pub const MAX_DEPTH: usize = 256;

    /// `left op right`.
    pub fn binary(op: BinaryOp, left: Self, right: Self) -> Self {
        Self::Binary(op, Box::new(left), Box::new(right))
    }

    /// `left comparison right`.
    pub fn compare(comparison: Comparison, left: Self, right: Self) -> Self {
        Self::Compare(comparison, Box::new(left), Box::new(right))
    }

    /// Its value, if it is a plain constant.
    pub fn constant(&self) -> Option<u16> {
        match self {
            Self::Constant(value) => Some(*value),
            _ => None,
        }
    }
}

/// An operator with one operand.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[expect(missing_docs, reason = "the others are named by their keywords")]
pub enum UnaryOp {
    /// `-`
    Negate,
    /// `~`, and `NOT`.
    Invert,
    Abs,
    Sqr,
    Dcd,
    Ncd,
    Sin,
    Cos,
}

/// An operator with two operands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[expect(missing_docs, reason = "the others are named by their keywords")]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    /// `**`
    MultiplyHigh,
    /// `*/`
    MultiplyMiddle,
    Divide,
    /// `//`
    Remainder,
    /// `MIN` sets a floor, so it gives the larger operand.
    Min,
    /// `MAX` sets a ceiling, so it gives the smaller operand.
    Max,
    Dig,
    ShiftLeft,
    ShiftRight,
    Rev,
    Atn,
    Hyp,
    /// `&`, and `AND`.
    And,
    /// `|`, and `OR`.
    Or,
    /// `^`, and `XOR`.
    Xor,
    /// The BS1's `&/`.
    AndNot,
    /// The BS1's `|/`.
    OrNot,
    /// The BS1's `^/`.
    XorNot,
}

/// A statement, or a whole block.
#[derive(Debug, Clone)]
pub struct Statement {
    /// What it does.
    pub kind: StatementKind,
    /// Its text; for a block, that of its opening statement.
    pub span: Span,
}

impl Statement {
    /// Visits each statement in the order written, those within blocks included.
    pub fn visit_all(statements: &[Self], visit: &mut impl FnMut(&Self)) {
        for statement in statements {
            visit(statement);
            match &statement.kind {
                StatementKind::If { arms, otherwise } => {
                    arms.iter().for_each(|arm| Self::visit_all(&arm.body, visit));
                    Self::visit_all(otherwise, visit);
                }
                StatementKind::For(repeat) => Self::visit_all(&repeat.body, visit),
                StatementKind::Do(repeat) => Self::visit_all(&repeat.body, visit),
                _ => {}
            }
        }
    }
}

/// What a statement does. A condition holds when it is not zero.
#[derive(Debug, Clone)]
pub enum StatementKind {
    /// The place of a label. Jumps may lead into and out of blocks.
    Label(LabelId),
    /// `variable = value`.
    Assign(Variable, Expr),
    /// `IF condition THEN label`.
    IfGoto(Expr, LabelId),
    /// A block or one-line `IF`, or a `SELECT`.
    If {
        /// The first arm whose condition holds is run.
        arms: Vec<Arm>,
        /// What runs if none does; may be empty.
        otherwise: Vec<Statement>,
    },
    /// `FOR ... NEXT`.
    For(Box<ForLoop>),
    /// `DO ... LOOP`.
    Do(Box<DoLoop>),
    /// Leaves the innermost `For` or `Do`; there always is one.
    Exit,
    /// A row of the command table, with one argument for each of its parameters.
    Command(CommandKind, Vec<Arg>),
}

/// An `IF`, `ELSEIF` or `CASE` with its statements.
#[derive(Debug, Clone)]
pub struct Arm {
    /// When it runs.
    pub condition: Expr,
    /// The text of its test.
    pub span: Span,
    /// Its statements.
    pub body: Vec<Statement>,
}

/// A counted loop.
#[derive(Debug, Clone)]
pub struct ForLoop {
    /// The counter.
    pub counter: Variable,
    /// Its first value.
    pub start: Expr,
    /// Its last value.
    pub end: Expr,
    /// The size of a step: 1 if none is written, and without the BS1's minus sign.
    pub step: Expr,
    /// Which way it counts.
    pub direction: Direction,
    /// Its statements.
    pub body: Vec<Statement>,
    /// The `NEXT`. Before PBASIC 2.5 it may be missing: the body is then the rest of the file.
    pub next: Option<Span>,
}

/// Which way a `FOR` counts, and so when it ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// The BS2 family: from start toward end, while the counter lies between them.
    TowardEnd,
    /// The BS1: up, until the counter is above the end.
    Up,
    /// The BS1 with `STEP -`: down, until the counter is below the end.
    Down,
}

/// A `DO` loop. At most one of its ends has a test.
#[derive(Debug, Clone)]
pub struct DoLoop {
    /// The test on `DO`.
    pub before: Option<LoopTest>,
    /// Its statements.
    pub body: Vec<Statement>,
    /// The test on `LOOP`.
    pub after: Option<LoopTest>,
    /// The `LOOP` statement.
    pub end: Span,
}

/// When a `DO` loop goes on.
#[derive(Debug, Clone)]
pub enum LoopTest {
    /// While the condition holds.
    While(Expr),
    /// While it does not.
    Until(Expr),
}

/// An argument of a command. Each [`Param`](super::command::Param) says which it gives.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Arg {
    /// An optional argument that is left out.
    Absent,
    /// A value, or a pin's number.
    Value(Expr),
    /// A variable that the command sets.
    Variable(Variable),
    /// A label.
    Label(LabelId),
    /// How long to wait, and where to go after that.
    Timeout(Expr, LabelId),
    /// The test of `LOOKDOWN`, with the target on its left.
    Comparison(Comparison),
    /// What to send.
    Output(Vec<Output>),
    /// What to do with the bytes received.
    Input(Vec<Input>),
    /// Several arguments. A string has given one `Value` for each character.
    List(Vec<Arg>),
}

/// The base in which a number is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Radix {
    Binary = 2,
    Decimal = 10,
    Hex = 16,
}

/// A number formatter, such as `DEC` or `ISHEX4`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Format {
    /// Its base.
    pub radix: Radix,
    /// Whether it has a minus sign when bit 15 is set.
    pub signed: bool,
    /// Whether `$` or `%` comes before the digits.
    pub indicated: bool,
    /// Exactly so many digits are sent, or at most so many received.
    pub digits: Option<u8>,
}

impl Format {
    /// `DEC`, and the BS1's `#`.
    pub const DECIMAL: Self =
        Self { radix: Radix::Decimal, signed: false, indicated: false, digits: None };
}

/// An item of `DEBUG`, `SEROUT`, `I2COUT`, `LCDOUT` or `OWOUT`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Output {
    /// Bytes that are known now; never empty.
    Text(Vec<u8>),
    /// The low byte of a value.
    Byte(Expr),
    /// A value as digits.
    Number(Format, Expr),
    /// `STR array {\length}`: so many bytes, or with no length those before the first zero.
    Str {
        /// The first cell, which is a byte.
        array: Place,
        /// How many to send.
        length: Option<Expr>,
    },
    /// `REP byte\count`.
    Repeat {
        /// What to send.
        byte: Expr,
        /// How many times.
        count: Expr,
    },
}

/// An item of `DEBUGIN`, `SERIN`, `I2CIN`, `LCDIN` or `OWIN`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Input {
    /// One byte, as it is.
    Byte(Variable),
    /// Digits, as their value.
    Number(Format, Variable),
    /// `NUM` or `SNUM`: a decimal number, or one marked with `$` or `%`.
    AnyNumber {
        /// Whether a minus sign counts.
        signed: bool,
        /// Where the value goes.
        variable: Variable,
    },
    /// `STR array\length {\end}`.
    Str {
        /// The first cell, which is a byte.
        array: Place,
        /// How many cells to fill.
        length: Expr,
        /// The byte that ends the string early.
        end: Option<Expr>,
    },
    /// `WAIT (bytes)`, with at most six, or the BS1's qualifiers, with any number.
    Wait(Vec<Expr>),
    /// `WAITSTR array {\length}`.
    WaitStr {
        /// The first cell, which is a byte.
        array: Place,
        /// How many bytes to match; with none, those before the first zero.
        length: Option<Expr>,
    },
    /// `SKIP count`.
    Skip(Expr),
    /// `SPSTR count`: so many bytes into the scratch pad, from its start.
    ScratchPad(Expr),
}
