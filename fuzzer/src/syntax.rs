//! A generated program, in one tree for all dialects. An operator is known by its spelling.

use crate::Target;

/// A program and the world that it runs in.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Case {
    pub target: Target,
    pub body: Vec<Statement>,
    /// When the input pin changes, in microseconds. It starts low.
    pub edges: Vec<u64>,
    /// When the run is stopped, in microseconds, unless the model knows that it ends.
    pub limit: u64,
    /// Whether it is stopped then even so.
    pub is_cut_short: bool,
    /// Whether it has native timing, if the model knows its results. The clock is then the real one.
    pub may_be_native: bool,
}

/// A place in the program that can be jumped to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Label(pub u32);

/// Where a variable keeps its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Home {
    /// A run of bits in RAM, counted from the lowest of `b0`.
    Bits { first: usize, count: usize },
    /// `bptr`.
    Pointer,
    /// The byte that `bptr` points at. Each use then moves the pointer by this much.
    Pointee(isize),
    /// One of MMBasic's global cells.
    Global(usize),
    /// One of the running SUB's or FUNCTION's cells: two parameters, a local and the result.
    Local(usize),
    /// Beyond the model, as a pin or a timer is.
    Outside,
}

/// The first global cell of MMBasic's array `V`, and its length.
pub(crate) const ARRAY: (usize, usize) = (16, 8);

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Variable {
    pub name: String,
    pub home: Home,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expression {
    /// Never negative. A float holds every 16-bit number exactly.
    Number(f32),
    Variable(Variable),
    Element(Variable, Box<Expression>),
    Unary(&'static str, Box<Expression>),
    Binary(Box<Expression>, &'static str, Box<Expression>),
    Call(Label, Vec<Expression>),
}

impl Expression {
    pub fn join(self, operator: &'static str, right: Self) -> Self {
        Self::Binary(self.into(), operator, right.into())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct For {
    pub counter: Variable,
    pub from: Expression,
    pub to: Expression,
    pub step: Expression,
    /// Whether the step is written with a minus sign.
    pub is_down: bool,
    pub body: Vec<Statement>,
}

/// Where a DO loop tests its condition, and what for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Test {
    DoWhile,
    DoUntil,
    LoopWhile,
    LoopUntil,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Routine {
    Gosub,
    Sub,
    Function,
}

/// What the model makes of a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    /// It changes only pins and time.
    Unseen,
    Unknown,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Statement {
    Assign(Expression, Expression),
    Print(Expression),
    /// The address, and the byte variable.
    Peek(Expression, Expression),
    Poke(Expression, Expression),
    /// The index, the entries and the variable.
    Lookup(Expression, Vec<Expression>, Expression),
    If(Expression, Vec<Statement>, Vec<Statement>),
    /// Each arm has an inclusive range.
    Select(Expression, Vec<(u16, u16, Vec<Statement>)>),
    For(Box<For>),
    Do(Option<(Test, Expression)>, Vec<Statement>),
    /// Leaves the innermost loop, which is a FOR or not.
    Exit {
        is_for: bool,
    },
    Label(Label),
    Goto(Label),
    IfGoto(Expression, Label),
    Branch(Expression, Vec<Label>),
    OnGosub(Expression, Vec<Label>),
    Gosub(Label),
    Return,
    Call(Label, Vec<Expression>),
    Routine(Routine, Label, Vec<Statement>),
    End,
    /// Text in which each `~` stands for the next operand.
    Command(Effect, String, Vec<Expression>),
}

impl Statement {
    /// The lists of statements directly inside it.
    pub fn blocks(&mut self) -> Vec<&mut Vec<Self>> {
        match self {
            Self::If(_, then, otherwise) => vec![then, otherwise],
            Self::Select(_, arms) => arms.iter_mut().map(|(_, _, body)| body).collect(),
            Self::For(head) => vec![&mut head.body],
            Self::Do(_, body) | Self::Routine(_, _, body) => vec![body],
            _ => Vec::new(),
        }
    }

    /// Its own expressions.
    pub fn expressions(&mut self) -> Vec<&mut Expression> {
        match self {
            Self::Assign(a, b) | Self::Peek(a, b) | Self::Poke(a, b) => vec![a, b],
            Self::Print(a)
            | Self::If(a, ..)
            | Self::Select(a, _)
            | Self::Do(Some((_, a)), _)
            | Self::IfGoto(a, _)
            | Self::OnGosub(a, _)
            | Self::Branch(a, _) => vec![a],
            Self::Lookup(index, entries, _) => entries.iter_mut().chain([index]).collect(),
            Self::For(head) => vec![&mut head.from, &mut head.to, &mut head.step],
            Self::Call(_, operands) | Self::Command(_, _, operands) => {
                operands.iter_mut().collect()
            }
            _ => Vec::new(),
        }
    }
}
