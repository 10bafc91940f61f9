//! The words that mean something by themselves, other than those in the tables.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use super::command::COMMANDS;
use super::function::{FUNCTIONS, FunctionSpec};

/// The words that open a statement with a form of its own.
const STATEMENTS: &[&str] = &[
    "CHAIN", "CLEAR", "DATA", "DIM", "DO", "ELSE", "ELSEIF", "END", "ENDIF", "ERASE", "EXIT",
    "FOR", "FUNCTION", "GOSUB", "GOTO", "IF", "IRETURN", "LET", "LIBRARY", "LOCAL", "LOOP", "NEXT",
    "ON", "READ", "REM", "RESTORE", "RETURN", "RUN", "SUB", "TROFF", "TRON", "WEND", "WHILE",
];

/// The commands that work on the program in memory, or on the machine's settings.
pub(super) const PROMPT_COMMANDS: &[&str] = &[
    "AUTO",
    "CONFIG",
    "CONTINUE",
    "COPYRIGHT",
    "DELETE",
    "EDIT",
    "LIST",
    "LOAD",
    "MERGE",
    "NEW",
    "RENUMBER",
    "SAVE",
];

/// The words that can follow a value.
pub(super) const INFIXES: &[&str] =
    &["THEN", "ELSE", "GOTO", "GOSUB", "TO", "STEP", "AND", "OR", "XOR", "MOD"];

/// The names of the colours, from 0.
pub(super) const COLOURS: &[&str] =
    &["BLACK", "BLUE", "GREEN", "CYAN", "RED", "PURPLE", "YELLOW", "WHITE"];

/// Commands that came with MMBasic 5.
pub(super) const NEWER_COMMANDS: &[&str] = &[
    "ARC",
    "AUTOSAVE",
    "BACKLIGHT",
    "BOX",
    "CALL",
    "CASE",
    "CFUNCTION",
    "CONST",
    "CPU",
    "CSUB",
    "DEFINEFONT",
    "EXECUTE",
    "GUI",
    "IMAGE",
    "INC",
    "LONGSTRING",
    "MATH",
    "PAGE",
    "PLAY",
    "POLYGON",
    "RBOX",
    "SELECT",
    "SERVO",
    "SORT",
    "STATIC",
    "TEXT",
    "TRACE",
    "TRIANGLE",
    "VAR",
];

/// Functions that came with MMBasic 5.
pub(super) const NEWER_FUNCTIONS: &[&str] = &[
    "ACOS", "ASIN", "ATAN2", "BOUND", "CHOICE", "EVAL", "FIELD$", "MAX", "MIN", "MM.INFO",
    "MM.INFO$", "PULSIN", "RGB", "TEMPR",
];

/// The names of MMBasic 5's types.
pub(super) const NEWER_TYPES: &[&str] = &["INTEGER", "FLOAT", "STRING"];

/// The first word of every statement that has one.
pub(super) fn commands() -> impl Iterator<Item = &'static str> {
    let names = COMMANDS.iter().flat_map(|spec| spec.names);
    names.filter_map(|name| name.split(' ').next()).chain(STATEMENTS.iter().copied())
}

pub(super) fn is_command(word: &str) -> bool {
    static WORDS: LazyLock<HashSet<&str>> = LazyLock::new(|| commands().collect());
    WORDS.contains(word)
}

pub(super) fn function(word: &str) -> Option<&'static FunctionSpec> {
    static NAMED: LazyLock<HashMap<&str, &FunctionSpec>> = LazyLock::new(|| {
        let names = |spec: &'static FunctionSpec| spec.names.iter().map(move |&name| (name, spec));
        FUNCTIONS.iter().flat_map(names).collect()
    });
    NAMED.get(word).copied()
}

/// Whether no variable can have that name. A command's word counts only where a statement starts.
pub(super) fn is_reserved(word: &str) -> bool {
    INFIXES.contains(&word) || matches!(word, "NOT" | "FOR" | "WHILE" | "UNTIL")
}

pub(super) fn is_keyword(word: &str) -> bool {
    is_reserved(word) || is_command(word) || function(word).is_some() || COLOURS.contains(&word)
}
