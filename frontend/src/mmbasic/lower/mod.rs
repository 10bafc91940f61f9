//! A checked MMBasic tree to MIR.
//!
//! The main program, each routine and the interrupt handlers are *units*, and each unit becomes a
//! procedure. `command.rs` and `function.rs` are where a command or function finds its lowering.

mod array;
mod audio;
mod buses;
mod bytes;
mod closed;
mod command;
mod cost;
mod data;
mod devices;
mod files;
mod flow;
mod for_next;
mod frame;
mod function;
mod infrared;
mod interrupts;
mod layout;
mod manifest;
mod maths;
mod mirror;
mod narrowing;
mod number;
mod numerals;
mod pins;
mod ports;
mod print;
mod references;
mod restart;
mod room;
mod routine;
mod screen;
mod short;
mod stepping;
mod substrings;
mod survey;
mod system;
mod text;
mod variable;
mod whole;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use basc_mir::{BlockId, Builder, Fault, Function, Operand, Procedure, Program, Site, Width};
use closed::ClosedLoops;
use for_next::Count;
use frame::{Cell, Frame};
use layout::Layout;
use references::References;
use room::{Room, Usage};
use survey::{Doings, Survey, Unit};
use whole::Wholes;

use super::ast::{ListingId, StatementId, Tree, VariableId};
use super::walk;
use crate::Options;
use crate::diagnostic::Diagnostic;
use crate::emit::Emitter;
use crate::source::SourceMap;

/// The state of one program's lowering.
struct Lowering<'t> {
    tree: &'t Tree,
    survey: &'t Survey<'t>,
    references: &'t References,
    closed: &'t ClosedLoops,
    wholes: &'t Wholes,
    /// The variables that have a mirror, in order.
    mirrored: Vec<VariableId>,
    /// The strings that never hold more than one byte.
    short_texts: BTreeSet<VariableId>,
    layout: &'t Layout,
    emit: Emitter<'t>,
    usage: Usage,
    /// What the region of literals holds.
    literals: Vec<u8>,
    literal_offsets: HashMap<Vec<u8>, usize>,
    /// Whether any string lies among the single characters with which that region starts.
    uses_characters: bool,
    /// Where the DATA items lie among the constants, once a READ needs them.
    data_table: Option<u32>,
    code: Builder,
    unit: Current,
}

/// The unit being lowered.
struct Current {
    id: Unit,
    /// The offset of its frame in the stack region.
    base: Operand,
    /// The offset at which a callee's frame starts.
    top: Cell,
    frame: Frame,
    labels: HashMap<StatementId, BlockId>,
    /// The registers of each counted loop, by its FOR.
    counts: HashMap<StatementId, Count>,
    /// The statement being written.
    statement: StatementId,
    site: Site,
    /// Its blocks that raise a fault.
    failures: HashMap<Fault, BlockId>,
    line_searches: BTreeMap<ListingId, BlockId>,
    loop_searches: BTreeMap<VariableId, BlockId>,
    /// Where a call goes that comes back with a RUN under way.
    unwind: Option<BlockId>,
}

impl Current {
    fn new(id: Unit, code: &Builder) -> Self {
        Self {
            id,
            base: if id == Unit::Main { 0.into() } else { code.parameter(0).into() },
            top: Cell::Stack(0, Width::Long),
            frame: Frame::default(),
            labels: HashMap::new(),
            counts: HashMap::new(),
            statement: StatementId(0),
            site: Site::default(),
            failures: HashMap::new(),
            line_searches: BTreeMap::new(),
            loop_searches: BTreeMap::new(),
            unwind: None,
        }
    }
}

/// Lowers a program that has at least one statement.
pub fn lower(
    tree: &Tree,
    sources: &SourceMap,
    options: &Options,
) -> Result<Program, Vec<Diagnostic>> {
    if options.simulating {
        return Ok(lower_in(Room::HOST, tree, sources, options)?.0);
    }
    let (_, layout, usage) = lower_in(Room::TRIAL, tree, sources, options)?;
    let room = Room::on_board(tree, &layout, &usage);
    let (program, _, usage) = lower_in(room, tree, sources, options)?;
    let errors: Vec<_> = usage.misfits.values().map(|misfit| misfit.on_board(tree)).collect();
    if errors.is_empty() { Ok(program) } else { Err(errors) }
}

fn lower_in(
    room: Room,
    tree: &Tree,
    sources: &SourceMap,
    options: &Options,
) -> Result<(Program, Layout, Usage), Vec<Diagnostic>> {
    let survey = Survey::of(tree);
    let references = References::find(tree, &survey);
    let closed = ClosedLoops::find(tree, &survey, &references);
    // Whoever steps a program may put any value in a variable.
    let (mirrored, wholes, short_texts) = if options.stepping {
        Default::default()
    } else {
        let wholes = Wholes::find(tree, &survey, &references, &closed);
        let mirrored = Vec::from_iter(mirror::variables(tree, &references, &wholes));
        (mirrored, wholes, short::variables(tree, &references))
    };
    let mut program = manifest::empty_program();
    let layout = Layout::new(&mut program, tree, &survey, mirrored.len(), room);
    if program.manifest.memory_size > layout::MOST_BYTES {
        let message = "the program's variables and strings need more than 16 MiB";
        return Err(vec![Diagnostic::error(message).at(tree.statements[0].span)]);
    }
    program.manifest.variables = manifest::shown_variables(tree, &layout, &wholes);
    program.manifest.texts = manifest::shown_texts(tree, &layout);
    let code = Builder::new("main", &[], None);
    let mut lowering = Lowering {
        tree,
        survey: &survey,
        references: &references,
        closed: &closed,
        wholes: &wholes,
        mirrored,
        short_texts,
        layout: &layout,
        emit: Emitter::new(program, sources),
        usage: Usage::default(),
        literals: (0..=u8::MAX).collect(),
        literal_offsets: HashMap::new(),
        uses_characters: false,
        data_table: None,
        unit: Current::new(Unit::Main, &code),
        code,
    };
    if options.stepping {
        lowering.emit.start_marking(manifest::shown_arrays(tree, &layout));
    }
    // The main unit loads every unit's literals, so it is written last.
    let mut procedures: Vec<Procedure> =
        survey.units.keys().rev().map(|&unit| lowering.procedure(unit)).collect();
    procedures.reverse();
    let (program, mut usage) = (Program { procedures, ..lowering.emit.program }, lowering.usage);
    if survey.units.values().any(|doings| doings.has_gosub) {
        usage.gosub_stack = 4 * (1 + u32::from(program.stacks.depth));
    }
    Ok((program, layout, usage))
}

impl<'t> Lowering<'t> {
    fn procedure(&mut self, unit: Unit) -> Procedure {
        let (parameters, result) = self.signature(unit);
        self.code = Builder::new(&self.name_of(unit), &parameters, result);
        self.unit = Current::new(unit, &self.code);
        self.unit.top = self.new_cell(Width::Long, false);
        let first = self.doings().statements.first().copied().unwrap_or(StatementId(0));
        let opening = self.code.block();
        self.code.enter(opening);
        self.set_statement(first);
        match unit {
            Unit::Main => self.power_up(),
            Unit::Routine(routine) => self.enter_routine(routine),
            Unit::Interrupts => self.enter_interrupts(),
        }
        self.doings().statements.iter().for_each(|&id| self.statement(id));
        self.write_line_searches();
        self.write_loop_searches();
        self.write_unwind();
        self.describe_unit();

        self.code.enter(BlockId::ENTRY);
        self.set_statement(first);
        if unit == Unit::Main {
            self.load_literals();
        }
        self.open_frame();
        self.code.jump(opening);
        std::mem::replace(&mut self.code, Builder::new("", &[], None)).finish()
    }

    fn name_of(&self, unit: Unit) -> String {
        match unit {
            Unit::Main => "main".to_owned(),
            Unit::Interrupts => "interrupts".to_owned(),
            Unit::Routine(id) => {
                let name = self.tree.routines[id.0]
                    .name
                    .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
                format!("{name}_{}", id.0)
            }
        }
    }

    fn doings(&self) -> &'t Doings<'t> {
        &self.survey.units[&self.unit.id]
    }

    /// Makes run-time messages name this statement's line from here on.
    fn set_statement(&mut self, id: StatementId) {
        self.unit.statement = id;
        self.unit.site = self.emit.site(self.tree.statements[id.0].span);
        self.code.set_site(self.unit.site);
        self.unit.failures.clear();
        self.unit.frame.release_temporaries();
    }

    /// A block that raises `fault` at the current statement.
    fn failure(&mut self, fault: Fault) -> BlockId {
        *self.unit.failures.entry(fault).or_insert_with(|| self.code.failure(fault))
    }

    /// Raises `fault` unless the condition holds.
    fn require(&mut self, holds: Operand, fault: Fault) {
        if holds.bits() != Some(1) {
            let failure = self.failure(fault);
            self.code.jump_unless(holds, failure);
        }
    }

    /// Raises `fault` if the condition holds.
    fn refuse(&mut self, holds: Operand, fault: Fault) {
        if holds.bits() != Some(0) {
            let failure = self.failure(fault);
            self.code.jump_if(holds, failure);
        }
    }

    /// Ends the block with a run-time error that has its own message.
    fn fail_with(&mut self, message: &str) {
        let text = self.constant_text(&message.as_bytes()[..message.floor_char_boundary(255)]);
        let text = self.pack(text);
        self.code.halt_with(Function::BasicError, &[text]);
    }
}
