//! Checked BASIC Stamp trees to MIR.
//!
//! All slots go into one procedure, since `RUN` is a jump. Each statement charges the clock first
//! and then takes effect. `command.rs` is where a command finds its lowering.

mod arithmetic;
mod arrays;
mod buses;
mod command;
mod condition;
mod configuration;
mod cost;
mod flow;
mod for_next;
mod formatters;
mod gosub;
mod manifest;
mod pins;
mod polling;
mod pulses;
mod search;
mod serial;
mod slots;
mod sound;
mod storage;
mod survey;
mod time;
mod variable;

use std::collections::{BTreeMap, BTreeSet, HashSet};

use basc_mir::{BlockId, Builder, Function, Program, Region, Warning, Width};

use super::ast::{LabelId, Place, Tree};
use super::model::Model;
use crate::Options;
use crate::emit::Emitter;
use crate::source::{SourceMap, Span};
use gosub::CallRecord;

/// The state of one program's lowering.
struct Lowering<'a> {
    model: &'static Model,
    emit: Emitter<'a>,
    code: Builder,
    /// All 32 bytes. The first six only hold the place of INS, OUTS and DIRS, which the runtime
    /// keeps.
    ram: Region,
    /// Empty on a model that has none.
    scratch_pad: Region,
    /// The bytes that a `WAIT` looks for, once the program has one.
    awaited: Option<Region>,
    /// 1 while pin numbers mean the auxiliary pins, in a program that can make them do so.
    pin_group: Option<basc_mir::Place>,
    /// What CONFIGPIN has made of the inputs, once the program has one.
    input_types: Option<Region>,
    /// In a program that polls: the slot that an input has chosen, and the block that runs it.
    polled_run: Option<(basc_mir::Place, BlockId)>,
    /// What the BS1 alone knows about its GOSUBs.
    calls: Option<CallRecord>,
    /// Where `RUN` goes.
    slot_starts: BTreeMap<u8, BlockId>,
    slot: Slot<'a>,
    /// Every fixed variable that a statement has read or written.
    touched: BTreeSet<Place>,
    /// Whether any index may leave its array.
    overruns: bool,
}

/// The slot being lowered.
struct Slot<'a> {
    tree: &'a Tree,
    /// Its first statement, where a stray RETURN goes.
    top: BlockId,
    labels: Vec<BlockId>,
    /// The labels that a later statement goes back to.
    loop_heads: HashSet<LabelId>,
    /// Where `EXIT` goes, innermost loop last.
    exits: Vec<BlockId>,
}

/// Lowers the slots of one program, of which there is at least one.
pub(crate) fn lower(trees: &[Tree], sources: &SourceMap, options: &Options) -> Program {
    let first = trees.iter().min_by_key(|tree| tree.slot).expect("a program has a slot");
    let model = first.model;
    let mut program = manifest::empty_program(trees);
    let mut code = Builder::new("main", &[], None);
    let byte = |program: &mut Program, name| program.add_region(name, 1).place(0, Width::Byte);
    let mut lowering = Lowering {
        model,
        ram: program.add_region("ram", (Place::RAM_BITS / 8).into()),
        scratch_pad: program.add_region("scratch_pad", model.scratch_pad_bytes.into()),
        calls: model.is_bs1().then(|| CallRecord::new(&mut program, &mut code)),
        pin_group: survey::switches_pins(trees).then(|| byte(&mut program, "pin_group")),
        input_types: None,
        polled_run: survey::polls(trees)
            .then(|| (byte(&mut program, "polled_slot"), code.cold_block())),
        emit: Emitter::new(program, sources),
        slot_starts: trees.iter().map(|tree| (tree.slot, code.block())).collect(),
        slot: Slot::new(first, &mut code),
        code,
        touched: BTreeSet::new(),
        overruns: false,
        awaited: None,
    };
    if options.stepping {
        lowering.emit.start_marking(Vec::new());
    }
    lowering.power_up();
    lowering.slot_program();
    for tree in trees.iter().filter(|tree| tree.slot != first.slot) {
        lowering.slot = Slot::new(tree, &mut lowering.code);
        lowering.slot_program();
    }
    lowering.write_polled_run();
    lowering.finish(trees)
}

impl<'a> Slot<'a> {
    fn new(tree: &'a Tree, code: &mut Builder) -> Self {
        Self {
            tree,
            top: code.block(),
            labels: tree.labels.iter().map(|_| code.block()).collect(),
            loop_heads: survey::loop_heads(&tree.body),
            exits: Vec::new(),
        }
    }
}

impl Lowering<'_> {
    fn finish(mut self, trees: &[Tree]) -> Program {
        self.return_to_last_gosub();
        self.emit.program.manifest.registers = self.registers();
        self.emit.program.manifest.variables = self.shown_variables(trees);
        let overruns = self.overrun_procedures();
        let mut program = self.emit.program;
        program.procedures.push(self.code.finish());
        program.procedures.extend(overruns);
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
}
