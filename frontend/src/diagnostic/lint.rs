//! The kinds of warning, each with the stable name by which users refer to it.

macro_rules! lints {
    ($($(#[doc = $doc:literal])+ $variant:ident = $name:literal,)*) => {
        /// A kind of warning.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub enum Lint {
            $($(#[doc = $doc])+ $variant,)*
        }

        impl Lint {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The kebab-case name shown with the warning.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

lints! {
    /// A form that basc accepts and the vendor's editor refuses.
    Portability = "portability",
    /// A label that is spelt like a keyword.
    KeywordLabel = "keyword-label",
    /// `and` and `or` in one condition.
    MixedAndOr = "mixed-and-or",
    /// A character in a string that the chip has no code for, or that only looks like a plain one.
    StringCharacter = "string-character",
    /// A `#rem` with no `#endrem`.
    OpenComment = "open-comment",
    /// A name in `#if` that no `#define` gave a value.
    UndefinedName = "undefined-name",
    /// A pin that the chip has, but cannot use for the job that it is given.
    PinFunction = "pin-function",
    /// Preloaded data that does not fit in a byte, or that replaces earlier data.
    LostData = "lost-data",
    /// A constant outside the range that its command is documented to take.
    OutOfRange = "out-of-range",
    /// A BS1 program that has a `GOSUB`, and uses the register which that overwrites.
    GosubRegister = "gosub-register",
    /// A word alone on a line, which PBASIC 2.0 takes for a label, that nothing jumps to.
    BareLabel = "bare-label",
    /// A `FOR` with no `NEXT`.
    OpenLoop = "open-loop",
    /// A comparison of a comparison's result, as in `1 < x < 5`.
    ChainedComparison = "chained-comparison",
    /// A store in a variable that only shows the pins.
    ReadOnly = "read-only",
    /// A form to which the vendor's editor gives an accidental meaning, and basc the plain one.
    EditorQuirk = "editor-quirk",
    /// A chip option that overrides the directive in the source.
    ChipOverride = "chip-override",
    /// An error that `--lenient` put off until its line is reached.
    BadLine = "bad-line",
    /// A line number or label that an MMBasic program has twice.
    Repeated = "repeated",
    /// An `ENDIF` or `ELSE` that has no effect.
    StrayEnd = "stray-end",
    /// Text in an MMBasic program that means nothing, and is passed over.
    Ignored = "ignored",
    /// A file that `RUN`, `CHAIN` or `LIBRARY` names and that is not there.
    MissingFile = "missing-file",
    /// A `FOR` whose counter never leaves its range.
    EndlessFor = "endless-for",
    /// A chain of `GOSUB`s that is longer than the chip's stack.
    DeepGosub = "deep-gosub",
    /// A main program that runs on into a subroutine.
    FallIntoSubroutine = "fall-into-subroutine",
    /// An unsigned comparison with a negative number.
    NegativeComparison = "negative-comparison",
    /// A constant that is too big for its variable.
    BigConstant = "big-constant",
    /// `a + b * c`, where operators apply from left to right.
    LeftToRight = "left-to-right",
    /// A named byte within a named word.
    Overlap = "overlap",
    /// A pin's number where its level was meant.
    PinNumber = "pin-number",
    /// A baud constant for another clock frequency.
    BaudClock = "baud-clock",
}

/// What becomes of a kind of warning.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Level {
    /// It is not shown.
    Allow,
    /// It is shown.
    Warn,
    /// It is an error.
    Deny,
}

impl Lint {
    /// Its level, given the user's choices, of which the last counts.
    pub(crate) fn level(self, choices: &[(Self, Level)]) -> Level {
        // Real programs mostly rely on the order on purpose.
        let usual = if self == Self::LeftToRight { Level::Allow } else { Level::Warn };
        choices.iter().rfind(|choice| choice.0 == self).map_or(usual, |choice| choice.1)
    }
}
