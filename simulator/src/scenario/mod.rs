//! Scenarios: the parts around a chip, what happens to it when, and what it should do.

mod csv;
mod document;
mod edit;
mod expectation;
mod journal;
mod names;
mod script;
mod settings;
mod step;
mod transcript;
mod values;

use std::path::{Path, PathBuf};

use basc_runtime::Nanos;
use basc_runtime::manifest::Manifest;
pub use document::Problem;
use document::{Entry, Node};
pub use journal::{Deed, Given, Journal};
pub(crate) use script::{Script, Surroundings};
pub(crate) use settings::Settings;
use step::Step;
pub(crate) use values::{show_text, show_time};

use crate::parts::{Access, Fitted, KINDS};

/// The version of the format that this basc reads. A file may state its own as `version`.
const VERSION: f64 = 1.0;

/// What `basc test` needs of a scenario before there is a program to check the rest against.
#[derive(Clone, Debug)]
pub struct Subject {
    /// The program's files: the first, and those of its other slots.
    pub files: Vec<PathBuf>,
    /// The chip's name, and the line that gives it.
    pub chip: Option<(String, usize)>,
}

impl Subject {
    /// Whether a TOML file looks like a scenario, and not like some other tool's settings.
    pub fn is_likely(path: &Path) -> bool {
        let is_telling = |line: &str| {
            ["program", "[[step", "[[part"].iter().any(|word| line.trim_start().starts_with(word))
        };
        document::read_text(path).map_or(true, |text| text.lines().any(is_telling))
    }

    /// Whether a scenario changes variables, so that its program must be compiled to be stepped.
    /// A pipe is left unread, since it can be read only once.
    pub fn is_stepped(path: &Path) -> bool {
        let text = path.is_file().then(|| document::read_text(path).ok()).flatten();
        let entries = text.filter(|text| text.contains("let")).map(|text| document::parse(&text));
        let entries = entries.and_then(Result::ok).unwrap_or_default();
        journal::tables(&entries, "step").flatten().any(|entry| entry.key == "let")
    }

    /// Reads it from a scenario file.
    pub fn read(path: &Path) -> Result<Self, Problem> {
        let read = || {
            let entries = document::parse(&document::read_text(path)?)?;
            let find = |key: &str| entries.iter().find(|entry| entry.key == key);
            let program = find("program").ok_or_else(|| {
                Problem::new(1, "`basc test` needs a line such as `program = \"blink.bas\"`")
            })?;
            let names = match &program.node {
                Node::List(names) if !names.is_empty() => names.as_slice(),
                _ => std::slice::from_ref(program),
            };
            let file = |name: &Entry| Ok(folder_of(path).join(name.text()?.replace('\\', "/")));
            let chip =
                find("chip").map(|chip| Ok((chip.text()?.to_owned(), chip.line))).transpose()?;
            Ok(Self { files: names.iter().map(file).collect::<Result<_, _>>()?, chip })
        };
        read().map_err(|problem: Problem| problem.within(path))
    }
}

/// Reads a scenario for a program, without running it.
pub fn check_scenario(path: &Path, manifest: &Manifest) -> Result<(), Problem> {
    Scenario::load(path, None, manifest, None).map(drop)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new(""))
}

/// A scenario that fits its program.
#[derive(Default)]
pub(crate) struct Scenario {
    pub parts: Vec<Fitted>,
    pub script: Option<Script>,
    /// Its `for`.
    pub duration: Option<Nanos>,
    /// What EEPROM holds at power-up, from each of these addresses.
    pub eeprom: Vec<(usize, Vec<u8>)>,
    /// The CSV files that it read.
    pub inputs: Vec<PathBuf>,
    pub text: String,
}

impl Scenario {
    /// The file is read unless its `text` is given. `end` is the time that `--for` gives, in place of
    /// the scenario's own.
    pub fn load(
        path: &Path,
        text: Option<String>,
        manifest: &Manifest,
        end: Option<Nanos>,
    ) -> Result<Self, Problem> {
        let text = text.map_or_else(|| document::read_text(path), Ok)?;
        Self::parse(text, path, manifest, end).map_err(|problem| problem.within(path))
    }

    fn parse(
        text: String,
        path: &Path,
        manifest: &Manifest,
        end: Option<Nanos>,
    ) -> Result<Self, Problem> {
        let mut top = Settings::new(manifest, "a scenario", 1, document::parse(&text)?);
        if let Some(version) =
            top.take("version").filter(|entry| !matches!(entry.node, Node::Number(VERSION)))
        {
            return Err(
                version.problem(format!("is not {VERSION}, the only one that this basc reads"))
            );
        }
        let (_, _, duration) = (top.take("program"), top.take("chip"), top.duration("for")?);
        let (part_tables, step_tables) = (top.tables("part")?, top.tables("step")?);
        let eeprom = step::presets(manifest, top.take("eeprom"))?;
        top.finish([])?;
        let mut parts = Vec::new();
        for table in part_tables {
            parts.push(read_part(table, &parts)?);
        }
        let (mut steps, mut read) = (Vec::new(), csv::Read::default());
        for table in step_tables {
            steps.extend(step::read(table, &parts, folder_of(path), &mut read)?);
        }
        duration.filter(|_| end.is_none()).map_or(Ok(()), |stated| check_length(stated, &steps))?;
        let script = Some(Script::new(path, steps));
        Ok(Self { parts, script, duration, eeprom, inputs: read.paths, text })
    }
}

fn check_length(stated: Nanos, steps: &[Step]) -> Result<(), Problem> {
    match steps.iter().find(|step| step.expects() && step.at > stated) {
        Some(late) => Err(Problem::new(
            late.line,
            format!("this step comes after the run ends at {}", show_time(stated)),
        )),
        None => Ok(()),
    }
}

fn read_part(mut table: Settings<'_>, earlier: &[Fitted]) -> Result<Fitted, Problem> {
    let entry = table.take("kind").ok_or_else(|| table.missing("kind"))?;
    let word = entry.text()?;
    let Some(kind) = KINDS.iter().find(|kind| kind.name.eq_ignore_ascii_case(word)) else {
        let known: Vec<&str> = KINDS.iter().map(|kind| kind.name).collect();
        return Err(Problem::new(
            entry.line,
            format!("there is no part of the kind `{word}`; {}", names::advice(word, &known)),
        ));
    };
    table.what = format!("a `{}` part", kind.name);
    let given = table.text("name")?;
    let is_taken = |name: &str| earlier.iter().any(|part| part.name == name);
    if given
        .as_deref()
        .is_some_and(|name| is_taken(name) || name.contains('.') || ["", "eeprom"].contains(&name))
    {
        return Err(
            table.problem("a part needs a name of its own, with no dot in it, and not `eeprom`")
        );
    }
    let numbered = (2..).map(|number| format!("{}{number}", kind.name));
    let name = given.or_else(|| {
        [kind.name.to_owned()].into_iter().chain(numbered).find(|name| !is_taken(name))
    });

    let part = (kind.build)(&mut table)?;
    let settable = || kind.properties.iter().filter(|property| property.access != Access::Expect);
    let is_property = |entry: &mut Entry| {
        settable().any(|property| entry.key.split('.').next() == Some(property.name))
    };
    let mut initial = Vec::new();
    for entry in table.entries.extract_if(.., is_property) {
        let (field, property) = names::field(kind, &entry.key, &entry)?;
        initial.push((field, values::read(&entry, property.unit)?));
    }
    table.finish(settable().map(|property| property.name))?;
    Ok(Fitted { name: name.unwrap_or_default(), kind, part, pins: table.named_pins, initial })
}
