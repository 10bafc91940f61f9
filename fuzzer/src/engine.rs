//! Compiles a case, runs it on one engine, and records all that can be seen.

use std::cell::OnceCell;
use std::fmt::{self, Display, Formatter};
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use basc_frontend::{Colour, MemoryFiles, Options};
use basc_mir::abi::Entry;
use basc_mir::{Function, Program, Region, Width, passes};
use basc_runtime::{Machine, Nanos, Timing};
use basc_simulator::{Host, RunOptions, Simulator, Status};
use memmap2::MmapMut;

use crate::syntax::Case;
use crate::target::Family;

/// Of a larger region only this much is compared, from its start. MMBasic's heap and stack take
/// megabytes, of which a generated program uses a few hundred bytes.
const MOST_COMPARED: u32 = 4096;
/// Where `task` lies among a PICAXE's system variables.
const TASK_WORD: Range<usize> = 20..22;

/// A way to run a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
pub enum Engine {
    /// The interpreter, without the optimising passes
    Interp,
    /// The interpreter, after the passes
    Passes,
    /// Native code from Cranelift
    Cranelift,
    /// Native code from LLVM
    Llvm,
}

impl Display for Engine {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// All that one run did.
pub(crate) struct Record {
    pub status: Status,
    pub output: String,
    /// Warnings, errors and the trace.
    pub messages: String,
    pub clock: Nanos,
    /// The bytes of each region.
    pub memory: Vec<Vec<u8>>,
}

/// A case in MIR, with its later stages made when first needed.
pub(crate) struct Compiled {
    pub program: Program,
    /// The compiler's warnings, if they were asked for.
    pub warnings: String,
    family: Family,
    optimised: OnceCell<Program>,
    expanded: OnceCell<Program>,
}

impl Compiled {
    /// Compiles the case. With a file name, it also keeps the warnings. An error is its text.
    pub fn new(case: &Case, timing: Timing, name: Option<&str>) -> Result<Self, String> {
        let path = Path::new(name.unwrap_or("fuzz")).with_extension(case.target.family.extension());
        let options =
            Options { chip: case.target.name.parse().ok(), simulating: true, ..Options::default() };
        let files = MemoryFiles::default().with(&path, case.source());
        let (program, report) = basc_frontend::compile(&path, &options, &files);
        let mut program = verified(program.ok_or_else(|| report.render(Colour::Plain))?);
        program.manifest.timing = timing;
        Ok(Self {
            program,
            warnings: name.map(|_| report.render(Colour::Plain)).unwrap_or_default(),
            family: case.target.family,
            optimised: OnceCell::new(),
            expanded: OnceCell::new(),
        })
    }

    fn optimised(&self) -> &Program {
        self.optimised.get_or_init(|| {
            let mut program = self.program.clone();
            passes::optimise(&mut program);
            verified(program)
        })
    }

    fn expanded(&self) -> &Program {
        self.expanded.get_or_init(|| {
            let mut program = self.optimised().clone();
            passes::expand(&mut program);
            program
        })
    }

    /// Runs it. A fault in any stage of the compiler is a panic.
    pub fn run(&self, engine: Engine, options: &RunOptions) -> io::Result<Record> {
        let address = Function::address::<Simulator>;
        match engine {
            Engine::Interp => self.record(&self.program, None, options),
            Engine::Passes => self.record(self.optimised(), None, options),
            Engine::Cranelift => {
                let jit = basc_backend_cranelift::Jit::new(self.expanded(), address);
                let jit = jit.unwrap_or_else(|error| panic!("{error}"));
                self.record(self.expanded(), Some(jit.entry()), options)
            }
            Engine::Llvm => {
                let jit = basc_backend_llvm::Jit::new(self.expanded(), address);
                let jit = jit.unwrap_or_else(|error| panic!("{error}"));
                self.record(self.expanded(), Some(jit.entry()), options)
            }
        }
    }

    #[allow(unsafe_code)]
    fn record(
        &self,
        program: &Program,
        entry: Option<Entry>,
        options: &RunOptions,
    ) -> io::Result<Record> {
        // An allocator would clear all of MMBasic's memory each time, where fresh pages cost only
        // those that are used.
        let size = program.manifest.memory_size as usize;
        let mut mapped = (size > 1 << 16).then(|| MmapMut::map_anon(size)).transpose()?;
        let mut small = vec![0; if mapped.is_some() { 0 } else { size }];
        let memory = mapped.as_deref_mut().unwrap_or(&mut small);
        let (mut input, mut output, mut messages) = (&[][..], Vec::new(), Vec::new());
        let host = Host::new(&mut input, &mut output, &mut messages);
        let code = |machine: &mut Machine<'_, Simulator<'_>>| match entry {
            None => basc_mir::interpret(program, machine),
            // SAFETY: the code was compiled from `program`, for this much memory and for the
            // simulator's functions, and the caller keeps it alive.
            Some(entry) => unsafe { machine.run(entry) },
        };
        let (status, clock) =
            basc_simulator::run_in(&program.manifest, options, host, memory, code);
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        let copy = |region| self.comparable(region, memory);
        let memory = self.program.regions.iter().map(copy).collect();
        Ok(Record { status, output: text(&output), messages: text(&messages), clock, memory })
    }

    /// A region's bytes, less what engines may differ in because no program can see it.
    fn comparable(&self, region: &Region, memory: &[u8]) -> Vec<u8> {
        let mut bytes = memory[compared(region)].to_vec();
        if self.family == Family::Maximite {
            // Processors differ in the sign of the NaN that they make.
            let cells = bytes.as_chunks_mut::<4>().0.iter_mut();
            cells
                .filter(|cell| **cell == (-f32::NAN).to_le_bytes())
                .for_each(|cell| *cell = f32::NAN.to_le_bytes());
        } else if self.family.is_picaxe() {
            // These say where the last poll fired, which may be early, and where the tasks were when
            // the scheduler last ran.
            match region.name.as_str() {
                "control" => [0..4, 8..10].into_iter().for_each(|note| bytes[note].fill(0)),
                "system" if self.family == Family::M2 => bytes[TASK_WORD].fill(0),
                "tasks" => bytes.fill(0),
                _ => {}
            }
        }
        bytes
    }

    /// A variable's last value, if the program has it.
    pub fn variable(&self, name: &str, record: &Record) -> Option<f32> {
        let manifest = &self.program.manifest;
        let mut named = manifest.registers.iter().chain(&manifest.variables);
        let mut place = named.find(|variable| variable.name.eq_ignore_ascii_case(name))?.place;
        let mut regions = self.program.regions.iter().zip(&record.memory);
        let (region, bytes) =
            regions.find(|(region, _)| compared(region).contains(&(place.address as usize)))?;
        place.address -= region.start;
        let bits = place.read(bytes);
        Some(if place.width == Width::Float {
            f32::from_bits(bits)
        } else {
            bits.cast_signed() as f32
        })
    }
}

fn compared(region: &Region) -> Range<usize> {
    region.start as usize..(region.start + region.size.min(MOST_COMPARED)) as usize
}

fn verified(program: Program) -> Program {
    basc_mir::verify(&program).unwrap_or_else(|error| panic!("invalid MIR: {error}"));
    program
}

/// The options for running a case for so many microseconds.
pub(crate) fn options(case: &Case, limit: u64, timing: Timing) -> RunOptions {
    let scenario_text = case.scenario();
    RunOptions {
        fast: true,
        duration: Some(Nanos(limit * 1000)),
        scenario: scenario_text.is_some().then(|| PathBuf::from("fuzz.toml")),
        scenario_text,
        trace: (timing == Timing::Chip).then(|| PathBuf::from("-")),
        ..RunOptions::default()
    }
}
