//! `eeprom`, `data` and `table`, which fill a memory at the download.

use std::collections::BTreeMap;

use super::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, Lint};
use crate::picaxe::ast::{Arg, Operand, Value};
use crate::picaxe::chip::ChipSet;
use crate::picaxe::command::{Limit, Memory, Param};
use crate::source::Span;

#[derive(Default)]
pub(super) struct Image {
    pub bytes: BTreeMap<u16, u8>,
    /// Where data with no address goes.
    next: u16,
}

const BYTES: Param =
    Param::Round(&Param::List(&Param::Constant("data", Limit::Between(0, u16::MAX))));

impl Parser<'_> {
    pub(super) fn preload(&mut self, memory: Memory) -> Parsed {
        let keyword = self.next();
        if memory.size(self.chip) == 0 {
            let others = ChipSet::of(|chip| memory.size(chip) > 0);
            return Err(self.lacks("`table` command", keyword.span, others).into());
        }
        if !self.peek().is("(") && !self.peek().is(",") {
            self.image(memory).next = self.constant()?.0;
        }
        self.eat(",");
        if let Arg::List(items) = self.argument(&BYTES, None)? {
            for item in items {
                if let Arg::Value(Operand { value: Value::Constant(number), span, .. }) = item {
                    self.store(memory, number, span)?;
                }
            }
        }
        self.end_statement()
    }

    fn image(&mut self, memory: Memory) -> &mut Image {
        if memory == Memory::Table { &mut self.table } else { &mut self.eeprom }
    }

    fn store(&mut self, memory: Memory, number: u16, span: Span) -> Parsed {
        let address = self.image(memory).next;
        let place = Operand::plain(Value::Constant(address), span);
        self.check_limit(Limit::Address(memory), "address", place, None)?;
        let (image, byte) = (self.image(memory), number as u8);
        image.next += 1;
        let message = if image.bytes.insert(address, byte).is_some_and(|earlier| earlier != byte) {
            format!("this replaces earlier data in the {}", memory.name())
        } else if number > 255 && number < 0xff80 {
            format!("{number} does not fit in a byte, so {byte} is stored")
        } else {
            return Ok(());
        };
        self.diagnostics.push(Diagnostic::warning(Lint::LostData, message).at(span));
        Ok(())
    }
}
