//! A checked PICAXE program. Symbols are replaced by what they name, labels are numbered, and
//! every variable, pin and command in it is one that its chip has.

use std::collections::BTreeMap;

use super::chip::{Chip, Numbering, Pin, Port};
use super::command::CommandKind;
pub use crate::comparison::Comparison;
use crate::source::Span;

/// The program of one slot.
#[derive(Debug, Clone)]
pub struct Tree {
    /// The chip; the same for all slots of a program.
    pub chip: &'static Chip,
    /// The slot that it is downloaded to; no two trees of a program share one.
    pub slot: u8,
    /// The number given by `#revision`.
    pub revision: Option<u8>,
    /// The clock frequency at the start, which `#freq` may change on the 28X and 40X.
    pub clock_hz: u32,
    /// The statements.
    pub body: Block,
    /// The end of the main file, where the chip meets an implied `end`.
    pub end: Span,
    /// Every label, indexed by [`LabelId`]. Each has exactly one [`StatementKind::Label`].
    pub labels: Vec<Label>,
    /// The symbols that name variables, in order of definition.
    pub symbols: Vec<Symbol>,
    /// Those that name a pin, or its variable.
    pub pin_names: Vec<(Pin, String)>,
    /// The bytes that `eeprom` and `data` preload, by address; `None` after `#no_data`, when the
    /// download leaves the EEPROM alone.
    pub eeprom: Option<BTreeMap<u16, u8>>,
    /// The bytes that `table` preloads, by address.
    pub table: BTreeMap<u16, u8>,
    /// The labels `start0` to `start7`, by task number. Without `start0`, task 0 begins at the top.
    pub tasks: [Option<LabelId>; 8],
    /// The label `interrupt`. It is present if the program arms an interrupt.
    pub interrupt: Option<LabelId>,
    /// The pointers that the program follows anywhere, as in `@bptr`.
    pub followed: Vec<Pointer>,
}

/// An index into [`Tree::labels`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LabelId(pub usize);

/// A named place in the program.
#[derive(Debug, Clone)]
pub struct Label {
    /// The name as written.
    pub name: String,
    /// Its definition.
    pub span: Span,
}

/// A name that the program gives to a variable.
#[derive(Debug, Clone)]
pub struct Symbol {
    /// The name as written.
    pub name: String,
    /// What it names.
    pub variable: Variable,
    /// Whether it is defined as another symbol.
    pub renames: bool,
    /// Its definition.
    pub span: Span,
}

/// Statements in order. Blocks nest at most [`MAX_NESTING`] deep.
pub type Block = Vec<Statement>;

/// How deep blocks, brackets and the terms of a condition may nest.
pub const MAX_NESTING: usize = 100;

/// One statement.
#[derive(Debug, Clone)]
pub struct Statement {
    /// What it does.
    pub kind: StatementKind,
    /// Its text; for a block, only that of the opening statement.
    pub span: Span,
}

/// What a statement does.
#[derive(Debug, Clone)]
pub enum StatementKind {
    /// `name:`
    Label(LabelId),
    /// `let variable = expression`
    Assign(Variable, Expression),
    /// Any command of the command table.
    Command(Command),
    /// `goto`, `gosub` or `exit`.
    Jump(Jump),
    /// The one-line `if condition then` with a label, `goto`, `gosub` or `exit`.
    IfJump(Condition, Jump),
    /// `if` … `endif`
    If(If),
    /// `select` … `endselect`
    Select(Select),
    /// `do` … `loop`
    Do(Do),
    /// `for` … `next`
    For(For),
}

/// A transfer of control.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Jump {
    /// To a label.
    Goto(LabelId),
    /// To a label, until `return`.
    Gosub(LabelId),
    /// Out of the innermost `do` or `for` round it; there is one.
    Exit,
}

/// A block `if`.
#[derive(Debug, Clone)]
pub struct If {
    /// The `if`, then each `elseif`.
    pub arms: Vec<Arm<Condition>>,
    /// The `else`.
    pub otherwise: Option<Arm<()>>,
    /// The `endif`.
    pub end: Span,
}

/// One branch of an `if` or `select`.
#[derive(Debug, Clone)]
pub struct Arm<Test> {
    /// When it is taken.
    pub test: Test,
    /// Its statements.
    pub body: Block,
    /// The statement that opens it.
    pub span: Span,
}

/// A `select`.
#[derive(Debug, Clone)]
pub struct Select {
    /// What each test compares.
    pub subject: Operand,
    /// The cases. One is taken if any of its tests holds.
    pub arms: Vec<Arm<Vec<CaseTest>>>,
    /// The `else`.
    pub otherwise: Option<Arm<()>>,
    /// The `endselect`.
    pub end: Span,
}

/// One item of a `case`.
#[derive(Debug, Clone, Copy)]
pub enum CaseTest {
    /// `value` or `> value`.
    Compare(Comparison, Operand),
    /// `low to high`, both included.
    Range(Operand, Operand),
}

/// A `do` loop.
#[derive(Debug, Clone)]
pub struct Do {
    /// The test after `do`.
    pub before: Option<LoopTest>,
    /// Its statements.
    pub body: Block,
    /// The test after `loop`.
    pub after: Option<LoopTest>,
    /// The `loop` statement.
    pub end: Span,
}

/// When a `do` loop goes on.
#[derive(Debug, Clone)]
pub enum LoopTest {
    /// While the condition holds.
    While(Condition),
    /// Until the condition holds.
    Until(Condition),
}

/// A `for` loop.
#[derive(Debug, Clone)]
pub struct For {
    /// The counter.
    pub variable: Variable,
    /// Its first value.
    pub from: Operand,
    /// Its last value.
    pub to: Operand,
    /// The step; plus 1 if none is written.
    pub step: Signed,
    /// Its statements.
    pub body: Block,
    /// The `next` statement.
    pub end: Span,
}

/// A value with an optional `-` before it, where the sign is part of the command's syntax.
#[derive(Debug, Clone, Copy)]
pub struct Signed {
    /// Whether `-` was written.
    pub negative: bool,
    /// The value after the sign.
    pub magnitude: Operand,
}

/// A test. Mixed `and` and `or` are grouped from the right.
#[derive(Debug, Clone)]
pub enum Condition {
    /// An unsigned comparison; the left side is a variable.
    Compare(Operand, Comparison, Operand),
    /// `variable bit number set`
    BitSet(Operand, Operand),
    /// `variable bit number clear`
    BitClear(Operand, Operand),
    /// Both hold.
    And(Box<Condition>, Box<Condition>),
    /// Either holds.
    Or(Box<Condition>, Box<Condition>),
}

/// The right side of an assignment.
#[derive(Debug, Clone)]
pub enum Expression {
    /// A constant or variable.
    Operand(Operand),
    /// A function of one value.
    Unary(UnaryOperator, Box<Expression>),
    /// A first value, then operators applied strictly from left to right.
    Chain(Box<Expression>, Vec<(BinaryOperator, Expression)>),
}

/// A function of one value, named as in the language.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names are the language's")]
pub enum UnaryOperator {
    /// `-`
    Negate,
    /// `not`, `inv` and `~`
    Not,
    Sin,
    Cos,
    Sqr,
    Ncd,
    Dcd,
    BinToBcd,
    BcdToBin,
    Nob,
    Atan,
}

/// A function of two values, named as in the language.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names are the language's")]
pub enum BinaryOperator {
    Add,
    Subtract,
    Multiply,
    /// `**`
    MultiplyHigh,
    /// `*/`
    MultiplyMiddle,
    Divide,
    /// `//`, `%` and `mod`
    Remainder,
    /// A ceiling: the smaller of the two.
    Max,
    /// A floor: the larger of the two.
    Min,
    And,
    Or,
    Xor,
    Nand,
    Nor,
    Xnor,
    AndNot,
    OrNot,
    ShiftLeft,
    ShiftRight,
    Dig,
    Rev,
}

/// A value and its text.
#[derive(Debug, Clone, Copy)]
pub struct Operand {
    /// The value.
    pub value: Value,
    /// How a constant was written, here or in its symbol.
    pub notation: Notation,
    /// Its text.
    pub span: Span,
}

impl Operand {
    /// An operand whose value is all there is to know.
    pub fn plain(value: Value, span: Span) -> Self {
        Self { value, notation: Notation::Plain, span }
    }
}

/// What the spelling of a constant tells of its purpose. Only warnings use it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// Nothing.
    Plain,
    /// A number below 0.
    Negative,
    /// A pin's name, such as `C.1`.
    Pin(Pin),
    /// A baud constant, such as `N9600_8`.
    Baud(Baud),
}

/// A serial speed, and the clock frequency at which a constant gives it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub struct Baud {
    pub rate: u32,
    pub megahertz: u32,
}

/// Something that can be read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Value {
    /// A number. A pin's name is its number on the chip.
    Constant(u16),
    /// A variable.
    Variable(Variable),
}

/// Something that can be read and written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Variable {
    /// `bit0`…: bit `n % 8` of byte `n / 8`.
    Bit(u8),
    /// `b0`…
    Byte(u8),
    /// `w0`…: bytes `2n` (low) and `2n + 1`.
    Word(u8),
    /// `@bptr`, `@ptrinc` and so on: the byte that a pointer points at.
    Indirect(Pointer, PointerStep),
    /// All or part of a system word.
    System(System, Part),
    /// `pinsB`, `outpinsB`, `dirsB`: a byte with a bit for each pin of a port.
    Port(PortRegister, Port),
    /// `pinB.1`, `outpinB.1`, `dirB.1`.
    Pin(PortRegister, Pin),
    /// The 14M's `pinsc` and `dirsc`, whose bit `n` is the list's pin `n`.
    Scattered(PortRegister, &'static [Pin]),
}

/// A pointer variable.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pointer {
    /// `bptr`, into RAM.
    Ram,
    /// `ptr`, into the scratchpad.
    Scratchpad,
}

/// What happens to a pointer after each access through it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum PointerStep {
    Stay,
    Increment,
    Decrement,
}

/// A word outside RAM, named as in the language. `s_w7` is given as `Time` or `Timer`, and so on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the names are the language's")]
pub enum System {
    /// One of `s_w0` to `s_w6` that has no job on this chip.
    Spare(u8),
    Bptr,
    Ptr,
    Task,
    Time,
    Timer,
    Timer3,
    /// `flags` is the low byte; `toflag` is bit 7.
    Flags,
    CompValue,
    HserPtr,
    Hi2cLast,
    AdcSetup,
    AdcSetup2,
    /// `infra` and `keyvalue`, on chips where they are not `b13`.
    Infra,
}

/// Which bits of a system word are meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Part {
    Whole,
    LowByte,
    HighByte,
    Bit(u8),
}

/// One of a port's three views of its pins.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PortRegister {
    /// The levels on the pins. Writing it writes [`Self::Outputs`] of the same port.
    Inputs,
    /// The levels that the pins drive while they are outputs.
    Outputs,
    /// 1 for an output.
    Directions,
}

/// A command of the command table.
#[derive(Debug, Clone)]
pub struct Command {
    /// Its row.
    pub kind: CommandKind,
    /// One argument for each of the row's parameters, in order.
    pub args: Vec<Arg>,
}

/// What was written for a [`Param`](super::command::Param).
#[derive(Debug, Clone)]
pub enum Arg {
    /// An optional parameter was left out.
    Absent,
    /// A value to read.
    Value(Operand),
    /// A variable to write.
    Variable(Variable),
    /// `#value`: sent or received as decimal digits.
    Decimal(Operand),
    /// `word value`: two bytes of memory, low byte first.
    Word(Operand),
    /// `value / bits`.
    Bits(Operand, Operand),
    /// `{-}value`.
    Signed(Signed),
    /// A pin.
    Pin(PinArg),
    /// A label.
    Label(LabelId),
    /// A keyword, spelt as in the command table.
    Keyword(&'static str),
    /// A clock frequency of this chip, in hertz.
    Frequency(u32),
    /// `[time]` or `[time, label]`.
    Timeout(Operand, Option<LabelId>),
    /// A list. A string is one value for each of its bytes.
    List(Vec<Arg>),
}

/// The pin that a command works on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PinArg {
    /// Known now.
    Fixed(Pin),
    /// The pin that [`Chip::pin`] gives for the variable's value.
    Numbered(Variable, Numbering),
}
