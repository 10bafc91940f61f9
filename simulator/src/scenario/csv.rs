//! Values from a CSV file: a column of times, and a column for each thing to set.

use std::path::{Path, PathBuf};

use basc_runtime::Nanos;
use basc_runtime::manifest::Manifest;
use csv::{ReaderBuilder, StringRecord, Trim};

use super::document::{Entry, Node, Problem, read_up_to};
use super::names::{self, Target};
use super::step::{Action, setting};
use super::values;
use crate::parts::{Access, Fitted, Unit};

/// The most bytes in a file.
const LARGEST_FILE: u64 = 16 << 20;

/// The most rows and cells in all of a scenario's files. A year has 525,600 minutes.
const MOST_ROWS: usize = 550_000;
const MOST_CELLS: usize = 2_000_000;

/// The files that a scenario has read so far.
#[derive(Default)]
pub(super) struct Read {
    pub paths: Vec<PathBuf>,
    rows: usize,
    cells: usize,
}

impl Read {
    fn add(&mut self, path: &Path, text: &str, delimiter: u8) -> Result<(), Problem> {
        self.paths.push(path.to_owned());
        self.rows += text.lines().count();
        self.cells += text.bytes().filter(|&byte| byte == delimiter || byte == b'\n').count();
        if self.rows > MOST_ROWS || self.cells > MOST_CELLS {
            let limit = format!("{MOST_ROWS} rows and {MOST_CELLS} cells");
            return Err(Problem::new(1, format!("a scenario's CSV files may have {limit} in all")));
        }
        Ok(())
    }
}

/// A column after the first.
struct Column {
    key: String,
    target: Target,
    /// Whether its heading ends in `(V)`, so that plain numbers are volts.
    in_volts: bool,
}

fn line_of(record: &StringRecord) -> usize {
    record.position().map_or(1, |position| position.line() as usize)
}

/// Gives each row's time and settings.
pub(super) fn read(
    path: &Path,
    manifest: &Manifest,
    parts: &[Fitted],
    read: &mut Read,
) -> Result<Vec<(Nanos, Vec<Action>)>, Problem> {
    let text = read_up_to(path, LARGEST_FILE)?;
    let (above, delimiter) = find_heading(&text).ok_or_else(no_heading)?;
    read.add(path, &text, delimiter)?;
    // Empty rows stand in for the lines above, so that the others keep their numbers.
    let start: usize = text.split_inclusive('\n').take(above).map(str::len).sum();
    let text = format!("{}\n", char::from(delimiter)).repeat(above) + &text[start..];
    let mut reader = ReaderBuilder::new();
    reader
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .trim(Trim::All)
        .comment(Some(b'#'));
    let records = reader.from_reader(text.as_bytes()).into_records().collect::<Result<Vec<_>, _>>();
    let records = records.map_err(|error| Problem::new(1, error.to_string()))?;
    let mut records = records.iter().filter(|record| record.iter().any(|cell| !cell.is_empty()));

    let heading = records.next().ok_or_else(no_heading)?;
    let columns = columns(heading, manifest, parts)?;
    let mut rows: Vec<(Nanos, Vec<Action>)> = Vec::new();
    for record in records {
        // A spreadsheet that parts its columns with semicolons writes its fractions with commas.
        let (time, actions) = row(record, &columns, manifest, delimiter != b',')?;
        if rows.last().is_some_and(|&(last, _)| time < last) {
            return Err(Problem::new(
                line_of(record),
                "this row's time comes before the last row's",
            ));
        }
        rows.push((time, actions));
    }
    Ok(rows)
}

fn no_heading() -> Problem {
    Problem::new(1, "the first column needs the heading `time`")
}

/// How many lines are above the headings, and what parts the columns. A title may look like
/// headings, so the last such line before the values counts.
fn find_heading(text: &str) -> Option<(usize, u8)> {
    let mut found = None;
    for (index, line) in text.lines().enumerate() {
        let end = line.find([',', ';', '\t']).unwrap_or(line.len());
        let first = line[..end].trim_matches([' ', '"']);
        if ["time", "time (s)"].iter().any(|name| first.eq_ignore_ascii_case(name)) {
            found = Some((index, line.as_bytes().get(end).copied().unwrap_or(b',')));
        } else if found.is_some() && first.starts_with(|letter: char| letter.is_ascii_digit()) {
            break;
        }
    }
    found
}

fn columns(
    heading: &StringRecord,
    manifest: &Manifest,
    parts: &[Fitted],
) -> Result<Vec<Column>, Problem> {
    let column = |cell: &str| {
        let key = cell.trim_end_matches("(V)").trim_end().to_owned();
        let entry = Entry { key, line: line_of(heading), node: Node::Number(0.0) };
        let target = names::target(manifest, parts, &entry, Access::Set)?;
        Ok(Column { key: entry.key, target, in_volts: cell.ends_with("(V)") })
    };
    let width =
        heading.iter().collect::<Vec<_>>().iter().rposition(|cell| !cell.is_empty()).unwrap_or(0);
    heading.iter().skip(1).take(width).map(column).collect()
}

fn row(
    record: &StringRecord,
    columns: &[Column],
    manifest: &Manifest,
    has_commas: bool,
) -> Result<(Nanos, Vec<Action>), Problem> {
    let line = line_of(record);
    // `unit` is what a plain number stands for.
    let entry = |key: &str, cell: &str, unit: Option<&str>| {
        let cell = cell.replace('\u{2212}', "-");
        let plain = if has_commas { cell.replace(',', ".") } else { cell };
        let node = match (plain.parse::<f64>().ok().filter(|number| number.is_finite()), unit) {
            (Some(number), Some("s")) => Node::Text(format!("{}ns", (number * 1e9).round())),
            (Some(number), Some(unit)) => Node::Text(format!("{number}{unit}")),
            (Some(number), None) => Node::Number(number),
            (None, _) => Node::Text(plain),
        };
        Entry { key: key.to_owned(), line, node }
    };
    let time =
        values::read(&entry("time", &record[0], Some("s")), Unit::Duration).map_err(|_| {
            Problem::new(
                line,
                "this row must start with its time, such as 2.5 for seconds, or 250ms",
            )
        })?;
    let mut actions = Vec::new();
    for (index, cell) in record.iter().skip(1).enumerate().filter(|(_, cell)| !cell.is_empty()) {
        let column = columns.get(index).ok_or_else(|| {
            Problem::new(line, "this row has more values than there are headings")
        })?;
        let entry = match column.target {
            Target::Part(_, _, property) if property.unit == Unit::Text => {
                Entry { key: column.key.clone(), line, node: Node::Text(cell.to_owned()) }
            }
            _ => entry(&column.key, cell, column.in_volts.then_some("V")),
        };
        actions.push(setting(manifest, column.target, &entry).map_err(Problem::without_quotes)?);
    }
    Ok((time.duration(), actions))
}
