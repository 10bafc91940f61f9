//! A scenario's text as tables and values, each of which knows its line.

use std::fmt::{self, Display, Formatter};
use std::io::Read;
use std::path::Path;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// The most bytes in a scenario.
pub(super) const LARGEST_SCENARIO: u64 = 4 << 20;

/// Why a scenario cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    message: String,
    file: Option<String>,
    line: Option<usize>,
}

impl Problem {
    pub(crate) fn new(line: usize, message: impl Into<String>) -> Self {
        Self { message: message.into(), file: None, line: Some(line) }
    }

    /// Drops the advice that suits only TOML.
    pub(super) fn without_quotes(self) -> Self {
        Self { message: self.message.replace(" in quotes", ""), ..self }
    }

    /// Names the file, unless another is already named.
    pub(super) fn within(self, file: &Path) -> Self {
        Self { file: self.file.or_else(|| Some(file.display().to_string())), ..self }
    }
}

impl Display for Problem {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&crate::ending::printable(&self.message))?;
        match (&self.file, self.line) {
            (Some(file), Some(line)) => {
                write!(f, "\n --> {}:{line}", crate::ending::printable(file))
            }
            _ => Ok(()),
        }
    }
}

/// A scenario's text. Curly quotes count as straight ones if it has no others.
pub(super) fn read_text(path: &Path) -> Result<String, Problem> {
    let text = read_up_to(path, LARGEST_SCENARIO)?;
    Ok(if text.contains('"') { text } else { text.replace(['\u{201c}', '\u{201d}'], "\"") })
}

/// A file's text, however it was saved, with plain line ends.
pub(super) fn read_up_to(path: &Path, largest: u64) -> Result<String, Problem> {
    let unreadable = |why: &dyn Display| Problem {
        message: format!("cannot read {}: {why}", path.display()),
        file: None,
        line: None,
    };
    let mut bytes = Vec::new();
    let read =
        std::fs::File::open(path).and_then(|file| file.take(largest + 1).read_to_end(&mut bytes));
    if read.map_err(|error| unreadable(&error))? as u64 > largest {
        return Err(unreadable(&format!("it is larger than {} MiB", largest >> 20)));
    }
    Err(unreadable(match bytes[..] {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            &"it is a workbook or a document; save it as CSV or plain text"
        }
        [b'{', b'\\', b'r', b't', b'f', ..] => &"it is rich text (RTF); save it as plain text",
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => &"it is UTF-32; save it as UTF-8",
        [0x7F, b'E', b'L', b'F', ..] | [b'%', b'P', b'D', b'F', ..] => &"it is not a text file",
        _ => return Ok(decode(&bytes)),
    }))
}

pub(super) fn decode(bytes: &[u8]) -> String {
    let wide = |unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&bytes.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
    };
    let text = match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => wide(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => wide(u16::from_be_bytes),
        _ => str::from_utf8(bytes)
            .map_or_else(|_| bytes.iter().copied().map(char::from).collect(), str::to_owned),
    };
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{a0}', " ")
}

#[derive(Clone, Debug)]
pub(crate) enum Node {
    Text(String),
    Number(f64),
    List(Vec<Entry>),
    Table(Vec<Entry>),
}

/// A value with its key. The items of a list have the list's key.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub key: String,
    pub line: usize,
    pub node: Node,
}

impl Entry {
    pub fn problem(&self, message: impl Display) -> Problem {
        Problem::new(self.line, format!("`{}` {message}", self.key))
    }

    pub fn text(&self) -> Result<&str, Problem> {
        match &self.node {
            Node::Text(text) => Ok(text),
            _ => Err(self.problem("must be text in quotes")),
        }
    }
}

pub(super) fn parse(text: &str) -> Result<Vec<Entry>, Problem> {
    let starts: Vec<usize> = text.match_indices('\n').map(|(at, _)| at + 1).collect();
    let line_of = |offset: usize| 1 + starts.partition_point(|&start| start <= offset);
    let table = DeTable::parse(text).map_err(|error| {
        let line = error.span().map_or(1, |span| line_of(span.start));
        let is_curly = text
            .lines()
            .nth(line - 1)
            .is_some_and(|line| line.contains(['“', '”', '\u{93}', '\u{94}']));
        let hint = if is_curly { "; its curly quotes must be plain ones" } else { "" };
        Problem::new(line, format!("this is not valid TOML: {}{hint}", error.message()))
    })?;
    entries(table.get_ref(), &line_of)
}

/// In the order of the file.
fn entries(table: &DeTable<'_>, line_of: &dyn Fn(usize) -> usize) -> Result<Vec<Entry>, Problem> {
    let mut pairs: Vec<_> = table.iter().collect();
    pairs.sort_by_key(|(key, _)| key.span().start);
    pairs.into_iter().map(|(key, value)| entry(key.get_ref(), value, line_of)).collect()
}

fn entry(
    key: &str,
    value: &Spanned<DeValue<'_>>,
    line_of: &dyn Fn(usize) -> usize,
) -> Result<Entry, Problem> {
    let line = line_of(value.span().start);
    let node = match value.get_ref() {
        DeValue::String(text) => Some(Node::Text(text.to_string())),
        DeValue::Integer(number) => i64::from_str_radix(number.as_str(), number.radix())
            .ok()
            .map(|n| Node::Number(n as f64)),
        DeValue::Float(number) => {
            number.as_str().parse().ok().filter(|n: &f64| n.is_finite()).map(Node::Number)
        }
        DeValue::Boolean(truth) => Some(Node::Number(u8::from(*truth).into())),
        DeValue::Datetime(time) => Some(Node::Text(time.to_string())),
        DeValue::Array(items) => Some(Node::List(
            items.iter().map(|item| entry(key, item, line_of)).collect::<Result<_, _>>()?,
        )),
        DeValue::Table(table) => Some(Node::Table(entries(table, line_of)?)),
    };
    let node = node.ok_or_else(|| Problem::new(line, format!("`{key}` is not a usable number")))?;
    Ok(Entry { key: key.to_owned(), line, node })
}
