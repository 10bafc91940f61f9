//! What the dialects' lowerings share: source lines, constants, tables and 16-bit arithmetic.

mod button;
mod stepping;
pub(crate) mod tables;
mod word;

use std::collections::HashMap;

use basc_mir::{Address, BinaryOp, Builder, Element, Line, Operand, Program, Site, Type, Width};

use crate::source::{Expansion, SourceMap, Span};
pub(crate) use button::read_button;
pub(crate) use word::WordArithmetic;

/// A program being filled in. It holds each source line and each run of constants once.
pub(crate) struct Emitter<'s> {
    pub(crate) program: Program,
    pub(crate) sources: &'s SourceMap,
    sites: HashMap<Line, Site>,
    constants: HashMap<Vec<u8>, u32>,
}

impl<'s> Emitter<'s> {
    pub(crate) fn new(program: Program, sources: &'s SourceMap) -> Self {
        Self { program, sources, sites: HashMap::new(), constants: HashMap::new() }
    }

    /// The line that run-time messages give for a statement. For one in a macro that is the line
    /// which uses the macro, since the definition would not tell one use from another.
    pub(crate) fn site(&mut self, span: Span) -> Site {
        let expansions = self.sources.expansions(span);
        let uses = expansions.take_while(|expansion| matches!(expansion, Expansion::Macro(_)));
        let location = self.sources.location(uses.last().map_or(span, Expansion::site));
        let manifest = &mut self.program.manifest;
        let name = location.path.to_string_lossy();
        let file = manifest.files.iter().position(|file| *file == name).unwrap_or_else(|| {
            manifest.files.push(name.into_owned());
            manifest.files.len() - 1
        });
        let line = Line { file: file as u32, number: location.line };
        *self.sites.entry(line).or_insert_with(|| {
            manifest.lines.push(line);
            Site(manifest.lines.len() as u32 - 1)
        })
    }

    fn intern(&mut self, bytes: &[u8]) -> u32 {
        let known = self.constants.get(bytes).copied();
        known.unwrap_or_else(|| {
            let address = self.program.add_constants(bytes);
            self.constants.insert(bytes.to_vec(), address);
            address
        })
    }

    /// The address and length by which the runtime takes constant text.
    pub(crate) fn text(&mut self, bytes: &[u8]) -> [Operand; 2] {
        [self.intern(bytes).cast_signed().into(), (bytes.len() as i32).into()]
    }

    /// Reads an entry of a constant table, which is stored as bytes if every entry fits one. The
    /// caller keeps `index`, a `u16`, within the table.
    pub(crate) fn entry(&mut self, code: &mut Builder, table: &[u16], index: Operand) -> Operand {
        if let Some(&entry) = index.bits().and_then(|index| table.get(index as usize)) {
            return entry.into();
        }
        let narrow: Result<Vec<u8>, _> = table.iter().map(|&entry| entry.try_into()).collect();
        let (bytes, width, offset) = match narrow {
            Ok(bytes) => (bytes, Width::Byte, index),
            Err(_) => {
                let bytes = table.iter().flat_map(|entry| entry.to_le_bytes()).collect();
                let index = code.convert(Type::I32, index);
                (bytes, Width::Word, code.binary(BinaryOp::Shl, index, 1))
            }
        };
        let (base, reach) = (self.intern(&bytes), bytes.len() as u32);
        code.load(Address::Constant(Element { base, reach, offset, width }))
    }
}
