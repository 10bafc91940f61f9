//! Checked PICAXE trees to MIR.
//!
//! All slots go into one procedure, since `run` is a jump. Each statement charges the clock first
//! and then takes effect. `command.rs` is where a command finds its lowering.

mod arithmetic;
mod boot;
mod boundary;
mod buses;
mod command;
mod condition;
mod cost;
mod data;
mod flow;
mod layout;
mod manifest;
mod memory;
mod music;
mod peripherals;
mod pins;
mod pulses;
mod remote;
mod serial;
mod serial_pins;
mod slots;
mod survey;
mod tasks;
mod time;
mod variable;
mod weave;

use std::collections::{BTreeMap, BTreeSet};

use basc_mir::{BlockId, Builder, Function, Operand, Place, Program, Warning};

use super::ast::{LabelId, Tree};
use super::chip::Chip;
use crate::Options;
use crate::emit::Emitter;
use crate::source::{SourceMap, Span};
use boundary::Boundaries;
use layout::Layout;
use survey::Survey;

/// The state of one program's lowering.
struct Lowering<'a> {
    chip: &'static Chip,
    /// What all the slots together use.
    survey: &'a Survey,
    emit: Emitter<'a>,
    code: Builder,
    layout: Layout,
    boot: Option<boot::Boot>,
    /// Where `reset` goes.
    power_up: BlockId,
    /// Where `run` goes.
    slot_starts: BTreeMap<u8, BlockId>,
    slot: Slot<'a>,
    /// Every fixed variable that a statement has read or written.
    touched: BTreeSet<Place>,
}

/// The slot being lowered.
struct Slot<'a> {
    tree: &'a Tree,
    survey: Survey,
    labels: Vec<BlockId>,
    /// Where `exit` goes, innermost loop last.
    exits: Vec<BlockId>,
    boundaries: Boundaries,
}

/// Lowers the slots of one program, of which there is at least one.
pub(crate) fn lower(trees: &[Tree], sources: &SourceMap, options: &Options) -> Program {
    let first = trees.iter().min_by_key(|tree| tree.slot).expect("a program has a slot");
    let survey = Survey::of(trees);
    let mut program = manifest::empty_program(trees, &survey);
    let mut code = Builder::new("main", &[], None);
    let mut lowering = Lowering {
        chip: first.chip,
        survey: &survey,
        layout: Layout::new(&mut program, first.chip, &survey),
        boot: boot::Boot::new(&mut program, trees, &survey),
        emit: Emitter::new(program, sources),
        power_up: code.block(),
        slot_starts: trees.iter().map(|tree| (tree.slot, code.block())).collect(),
        slot: Slot::new(first, &mut code),
        code,
        touched: BTreeSet::new(),
    };
    if options.stepping {
        lowering.emit.start_marking(Vec::new());
    }
    lowering.power_up_sequence(first);
    lowering.slot_program();
    for tree in trees.iter().filter(|tree| tree.slot != first.slot) {
        lowering.slot = Slot::new(tree, &mut lowering.code);
        lowering.slot_program();
    }
    lowering.finish(trees)
}

impl<'a> Slot<'a> {
    fn new(tree: &'a Tree, code: &mut Builder) -> Self {
        let survey = Survey::of(std::slice::from_ref(tree));
        Self {
            tree,
            labels: tree.labels.iter().map(|_| code.block()).collect(),
            exits: Vec::new(),
            boundaries: Boundaries::new(tree, &survey, code),
            survey,
        }
    }
}

impl Lowering<'_> {
    fn finish(mut self, trees: &[Tree]) -> Program {
        self.emit.program.manifest.registers = self.registers();
        self.emit.program.manifest.variables = self.shown_variables(trees);
        let debug = self.debug_procedure();
        let mut program = self.emit.program;
        program.procedures.push(self.code.finish());
        program.procedures.extend(debug);
        program
    }

    fn label(&self, label: LabelId) -> BlockId {
        self.slot.labels[label.0]
    }

    /// Makes run-time messages name the line of `span` from here on.
    fn locate(&mut self, span: Span) {
        let site = self.emit.site(span);
        self.code.set_site(site);
    }

    fn warn(&mut self, warning: Warning) {
        self.code.call(Function::Warn, &[warning.code().into()]);
    }

    /// Reads an entry of a constant table, at an index that lies within it.
    fn entry(&mut self, table: &[u16], index: Operand) -> Operand {
        self.emit.entry(&mut self.code, table, index)
    }

    /// Reads an entry of a constant table. An index past the end gives the last entry.
    fn entry_or_last(&mut self, table: &[u16], index: Operand) -> Operand {
        self.emit.entry_or_last(&mut self.code, table, index)
    }
}
