//! Source files and places in them, shared by all dialects.

pub(crate) mod encoding;
mod files;
mod formats;
pub(crate) mod typeset;

use std::io;
use std::path::{Path, PathBuf};

pub(crate) use files::find_file;
pub use files::{Files, MemoryFiles};

/// The largest source file accepted.
pub const MAX_FILE_BYTES: usize = 4 << 20;

/// One reading of a file's text: directly, through an `#include`, or as the body of a macro.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OriginId(u32);

/// A range of source text, and through its origin the includes and macros that led to it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Span {
    pub(crate) origin: OriginId,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

/// How text came to be read somewhere other than where it is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Expansion {
    /// The file was included by the directive at this span.
    Include(Span),
    /// The text is the body of the macro used at this span.
    Macro(Span),
}

impl Expansion {
    /// Where the include or the use of the macro is written.
    pub fn site(self) -> Span {
        match self {
            Self::Include(site) | Self::Macro(site) => site,
        }
    }
}

/// A place in a file, as editors count it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Location<'a> {
    /// The file, as the user named it.
    pub path: &'a Path,
    /// The line, from 1.
    pub line: u32,
    /// The column in characters, from 1.
    pub column: u32,
}

#[derive(Debug)]
pub(crate) struct SourceFile {
    pub(crate) path: PathBuf,
    pub(crate) text: String,
    line_starts: Vec<u32>,
}

impl SourceFile {
    fn locate(&self, offset: u32) -> Location<'_> {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let before = &self.text[self.line_starts[line - 1] as usize..offset as usize];
        Location { path: &self.path, line: line as u32, column: before.chars().count() as u32 + 1 }
    }
}

#[derive(Debug, Clone, Copy)]
struct Origin {
    file: usize,
    via: Option<Expansion>,
}

/// All the text of one compilation.
#[derive(Debug, Default)]
pub struct SourceMap {
    files: Vec<SourceFile>,
    origins: Vec<Origin>,
}

impl SourceMap {
    /// Reads and decodes a file, unless it is already here, and returns the span of all its text.
    pub(crate) fn load(
        &mut self,
        files: &dyn Files,
        path: &Path,
        via: Option<Expansion>,
    ) -> io::Result<Span> {
        if let Some(file) = self.files.iter().position(|file| file.path == path) {
            return Ok(self.whole(file, via));
        }
        let bytes = files.read(path)?;
        if bytes.len() > MAX_FILE_BYTES {
            let message = format!("it is larger than {} MiB", MAX_FILE_BYTES >> 20);
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
        }
        let text = encoding::decode(&bytes);
        match formats::objection(&bytes, &text) {
            Some(why) => Err(io::Error::new(io::ErrorKind::InvalidData, why)),
            None => Ok(self.add(path, text, via)),
        }
    }

    /// Adds text that is not read from a file, such as a `-D` option.
    pub(crate) fn add(&mut self, path: &Path, text: String, via: Option<Expansion>) -> Span {
        let breaks = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        self.files.push(SourceFile {
            path: path.into(),
            line_starts: std::iter::once(0).chain(breaks).collect(),
            text,
        });
        self.whole(self.files.len() - 1, via)
    }

    fn whole(&mut self, file: usize, via: Option<Expansion>) -> Span {
        Span {
            origin: self.add_origin(Origin { file, via }),
            start: 0,
            end: self.files[file].text.len() as u32,
        }
    }

    fn add_origin(&mut self, origin: Origin) -> OriginId {
        self.origins.push(origin);
        OriginId(self.origins.len() as u32 - 1)
    }

    /// The origin for the text of a macro that is defined at `body` and used at `site`.
    pub(crate) fn expand_macro(&mut self, body: Span, site: Span) -> OriginId {
        let file = self.origins[body.origin.0 as usize].file;
        let via = Some(Expansion::Macro(site));
        self.add_origin(Origin { file, via })
    }

    pub(crate) fn file(&self, span: Span) -> &SourceFile {
        &self.files[self.origins[span.origin.0 as usize].file]
    }

    /// Every file that was read.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|file| file.path.as_path())
    }

    /// The same files, each with its text.
    pub fn texts(&self) -> impl Iterator<Item = (&Path, &str)> {
        self.files.iter().map(|file| (file.path.as_path(), file.text.as_str()))
    }

    /// The text of a span.
    pub fn text(&self, span: Span) -> &str {
        &self.file(span).text[span.start as usize..span.end as usize]
    }

    /// Where a span starts.
    pub fn location(&self, span: Span) -> Location<'_> {
        self.file(span).locate(span.start)
    }

    /// The place just after a span.
    pub fn end_location(&self, span: Span) -> Location<'_> {
        self.file(span).locate(span.end)
    }

    /// The includes and uses of macros that led to a span, innermost first.
    pub fn expansions(&self, span: Span) -> impl Iterator<Item = Expansion> {
        let via = |span: Span| self.origins[span.origin.0 as usize].via;
        std::iter::successors(via(span), move |expansion| via(expansion.site()))
    }

    /// The span from `first` to `last`. If they come from different macros, it covers the uses of
    /// those macros in the innermost text that holds both.
    pub(crate) fn join(&self, first: Span, last: Span) -> Span {
        let outwards =
            |span| std::iter::once(span).chain(self.expansions(span).map(Expansion::site));
        let shared = outwards(first).find_map(|a| {
            let b = outwards(last).find(|b| b.origin == a.origin)?;
            Some(Span { origin: a.origin, start: a.start.min(b.start), end: a.end.max(b.end) })
        });
        shared.unwrap_or(first)
    }
}
