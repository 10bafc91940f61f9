//! Chooses a program's dialect, and hands the program to that dialect's reader and lowering.
//!
//! `--chip` decides first, then a directive, then the extension, and last the content.

use basc_mir::Program;

use crate::chip::{Chip, Model};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::map::MemoryMap;
use crate::mmbasic::recognise::{self, Verdict};
use crate::source::{SourceMap, Span};
use crate::{Files, Options, mmbasic, pbasic, picaxe, traps};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    Picaxe,
    Pbasic,
    Mmbasic,
}

/// A checked program: one tree for each slot, the main file's first.
#[derive(Debug)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Trees {
    Picaxe(Vec<picaxe::ast::Tree>),
    Pbasic(Vec<pbasic::ast::Tree>),
    Mmbasic(mmbasic::ast::Tree),
}

/// A program as one dialect reads it. The trees are sound only if there are no errors.
pub(crate) struct Reading {
    pub chip: Option<Model>,
    pub trees: Trees,
    pub diagnostics: Diagnostics,
}

/// Reads the program whose slots are the files at `roots`.
pub(crate) fn read(
    roots: &[Span],
    options: &Options,
    files: &dyn Files,
    sources: &mut SourceMap,
) -> Reading {
    let given = options.chip.map(|Chip(model)| model);
    let stated = given.map(Dialect::of).or_else(|| stated(roots[0], sources));
    if let Some(dialect) = stated {
        return dialect.read(roots, given, options, files, sources);
    }
    let verdict = recognise::judge(roots[0], sources);
    let likely = match verdict {
        Verdict::Likely => Dialect::Mmbasic,
        _ if pbasic::recognise::is_likely(roots[0], sources) => Dialect::Pbasic,
        _ => Dialect::Picaxe,
    };
    let mut read_as = |dialect: Dialect| dialect.read(roots, given, options, files, sources);
    let reading = read_as(likely);
    // Content is weak evidence, so another dialect takes a program that it reads better.
    let errors = reading.diagnostics.error_count();
    let (rival, errors_to_beat) = match likely {
        _ if errors == 0 => return reading,
        Dialect::Pbasic => (Dialect::Picaxe, errors),
        Dialect::Mmbasic => (Dialect::Picaxe, 1),
        Dialect::Picaxe if verdict == Verdict::Possible => (Dialect::Mmbasic, 1),
        Dialect::Picaxe => return reading,
    };
    let other = read_as(rival);
    if other.diagnostics.error_count() < errors_to_beat { other } else { reading }
}

/// The dialect that a directive or the extension names. A program ported to a PICAXE often keeps
/// its `{$STAMP}`, which is only a comment there, so `#picaxe` comes before that.
fn stated(file: Span, sources: &SourceMap) -> Option<Dialect> {
    let opens_with_picaxe = |line: &str| {
        line.trim_start().get(..7).is_some_and(|word| word.eq_ignore_ascii_case("#picaxe"))
    };
    if sources.text(file).lines().any(opens_with_picaxe) {
        return Some(Dialect::Picaxe);
    }
    pbasic::recognise::is_stated(file, sources).then_some(Dialect::Pbasic)
}

impl Dialect {
    fn of(model: Model) -> Self {
        match model {
            Model::Picaxe(_) => Self::Picaxe,
            Model::Stamp(_) => Self::Pbasic,
            Model::Maximite => Self::Mmbasic,
        }
    }

    fn read(
        self,
        roots: &[Span],
        given: Option<Model>,
        options: &Options,
        files: &dyn Files,
        sources: &mut SourceMap,
    ) -> Reading {
        match self {
            Self::Picaxe => {
                let given = if let Some(Model::Picaxe(chip)) = given { Some(chip) } else { None };
                let picaxe::program::Reading { chip, trees, diagnostics } =
                    picaxe::program::read(roots, given, options, files, sources);
                Reading { chip: chip.map(Model::Picaxe), trees: Trees::Picaxe(trees), diagnostics }
            }
            Self::Pbasic => {
                let given = if let Some(Model::Stamp(model)) = given { Some(model) } else { None };
                let pbasic::program::Reading { model, trees, diagnostics } =
                    pbasic::program::read(roots, given, options, files, sources);
                Reading {
                    chip: Some(Model::Stamp(model)),
                    trees: Trees::Pbasic(trees),
                    diagnostics,
                }
            }
            Self::Mmbasic => {
                let (tree, mut diagnostics) =
                    mmbasic::parser::parse(roots[0], options, files, sources);
                if roots.len() > 1 {
                    let help =
                        "name only the first: `RUN`, `CHAIN` and `LIBRARY` bring in the others";
                    diagnostics.push(
                        Diagnostic::error("a Maximite has no slots for more files").help(help),
                    );
                }
                Reading { chip: Some(Model::Maximite), trees: Trees::Mmbasic(tree), diagnostics }
            }
        }
    }
}

impl Trees {
    pub(crate) fn find_traps(&self, sources: &SourceMap, diagnostics: &mut Diagnostics) {
        match self {
            Self::Picaxe(trees) => traps::picaxe::check(trees, diagnostics),
            Self::Pbasic(trees) => traps::pbasic::check(trees, sources, diagnostics),
            Self::Mmbasic(tree) => traps::mmbasic::check(tree, diagnostics),
        }
    }

    pub(crate) fn lower(
        &self,
        sources: &SourceMap,
        options: &Options,
    ) -> Result<Program, Vec<Diagnostic>> {
        match self {
            Self::Picaxe(trees) => Ok(picaxe::lower::lower(trees, sources, options)),
            Self::Pbasic(trees) => Ok(pbasic::lower::lower(trees, sources, options)),
            Self::Mmbasic(tree) => mmbasic::lower::lower(tree, sources, options),
        }
    }

    pub(crate) fn map(&self, sources: &SourceMap) -> MemoryMap {
        MemoryMap(match self {
            Self::Picaxe(trees) => {
                trees.iter().map(|tree| picaxe::map::slot(tree, sources)).collect()
            }
            Self::Pbasic(trees) => {
                trees.iter().map(|tree| pbasic::map::slot(tree, sources)).collect()
            }
            Self::Mmbasic(_) => Vec::new(),
        })
    }
}
