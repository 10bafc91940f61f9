//! The pieces from which the tables describe the syntax of commands and functions.

/// A piece of syntax, with the [`Arg`](super::ast::Arg)s that it gives, in order.
///
/// Commas stand between the pieces, except beside a `Sign`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Param {
    /// A numeric expression: `Value`.
    Number(&'static str),
    /// A string expression: `Value`.
    Text(&'static str),
    /// An expression of either type: `Value`.
    Any(&'static str),
    /// A numeric expression that may have `#` before it: `Value`.
    Numbered(&'static str),
    /// A numeric expression, or one of [`ARDUINO_PINS`]: `Value`.
    Pin(&'static str),
    /// A numeric expression, or one of these names, which stand for 0, 1, 2 and so on: `Value`.
    Named(&'static str, &'static [&'static str]),
    /// A numeric expression before a string one, which may be left out with its comma: `Value` or
    /// `Absent`.
    Leading(&'static str),
    /// `(x, y)`: two `Value`s.
    Point,
    /// A variable of either type that the command sets: `Target`.
    Variable(&'static str),
    /// A numeric variable that the command sets: `Target`.
    NumberVariable(&'static str),
    /// A string variable that the command sets: `Target`.
    TextVariable(&'static str),
    /// A line number, label or SUB that an interrupt runs: `Handler`, or `Absent` for 0.
    Interrupt,
    /// One of these words: `Keyword`.
    Choice(&'static [&'static str]),
    /// `B` or `BF`: `Keyword`.
    BoxStyle,
    /// That word as the last argument, however many optional ones are left out before it:
    /// `Keyword` or `Absent`.
    Flag(&'static str),
    /// A word or sign that must stand here. It gives no argument. An empty one stands for no comma.
    Sign(&'static str),
    /// `#file,` or nothing: `Value` or `Absent`.
    Channel,
    /// A string and then `;` or `,`: `Value` and `Keyword`. Without it, two `Absent`s.
    Prompt,
    /// What PRINT takes: a `List` of `Value`s, `Keyword(";")`s and `Keyword(",")`s.
    Printed,
    /// The upper half of an address: `Value`, `Keyword` for one of [`MEMORY_AREAS`], or `Target`
    /// for `VAR variable`.
    Area,
    /// One or more variables, up to the first argument that is none: a `List` of `Target`s.
    Buffers,
    /// The piece, or `Absent` for each argument that it would give.
    Optional(&'static Param),
    /// One or more of the piece: `List`.
    List(&'static Param),
}

/// The words that PEEK and POKE take for the upper half of an address.
pub const MEMORY_AREAS: &[&str] =
    &["VIDEO", "RVIDEO", "GVIDEO", "BVIDEO", "PROGMEM", "VARTBL", "KBUF"];

/// The Colour Maximite's names for the pins of its Arduino connector, from [`FIRST_ARDUINO_PIN`].
pub const ARDUINO_PINS: &[&str] = &[
    "D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "D8", "D9", "D10", "D11", "D12", "D13", "A0",
    "A1", "A2", "A3", "A4", "A5",
];

/// The number of the pin called D0.
pub const FIRST_ARDUINO_PIN: usize = 21;

impl Param {
    /// Whether it may be left out.
    pub fn is_optional(self) -> bool {
        matches!(self, Self::Optional(_) | Self::Flag(_))
    }

    /// Whether a comma parts it from the piece before it.
    pub fn follows_comma(self, before: Option<Self>) -> bool {
        let brings_its_own = |param| {
            matches!(param, Self::Sign(_) | Self::Channel | Self::Prompt | Self::Leading(_))
        };
        !matches!(self, Self::Sign(_)) && before.is_some_and(|before| !brings_its_own(before))
    }

    /// How it is written.
    pub fn usage(self) -> String {
        match self {
            Self::Number(name)
            | Self::Text(name)
            | Self::Any(name)
            | Self::Pin(name)
            | Self::Named(name, _)
            | Self::Variable(name)
            | Self::NumberVariable(name)
            | Self::TextVariable(name)
            | Self::Flag(name)
            | Self::Sign(name) => name.into(),
            Self::Numbered(name) => format!("[#]{name}"),
            Self::Leading(name) => format!("[{name},]"),
            Self::Point => "(x, y)".into(),
            Self::Interrupt => "target".into(),
            Self::Choice(words) => words.join("|"),
            Self::BoxStyle => "B|BF".into(),
            Self::Channel => "[#file,]".into(),
            Self::Prompt => "[prompt$;]".into(),
            Self::Printed => "[value] [;|,] ...".into(),
            Self::Buffers => "variable, ...".into(),
            Self::Area => "high".into(),
            Self::Optional(inner) => inner.usage(),
            Self::List(inner) => format!("{}, ...", inner.usage()),
        }
    }
}

/// How a row's pieces are written, with optional ones in square brackets.
pub fn usage(params: &[Param]) -> String {
    let mut text = String::new();
    let mut before = None;
    for &param in params {
        let comma = if param.follows_comma(before) { ", " } else { "" };
        let is_tight =
            param == Param::Sign(")") || matches!(before, None | Some(Param::Sign("(" | "")));
        if !is_tight && (comma.is_empty() || param.is_optional()) {
            text.push(' ');
        }
        let piece = format!("{comma}{}", param.usage());
        text += &if param.is_optional() { format!("[{piece}]") } else { piece };
        before = Some(param);
    }
    text
}
