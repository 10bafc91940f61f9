//! The stages from source text to code that runs. Nothing here prints, or reads the command line.

use std::path::Path;

use basc_backend_cranelift as cranelift;
use basc_backend_llvm as llvm;
use basc_frontend::{Files, Options, Report};
use basc_mir::abi::Entry;
use basc_mir::{Function, Manifest, Program, passes};
use basc_runtime::{Machine, Timing};
use basc_simulator::Simulator;

use crate::failure::Failure;

/// A program that the frontend accepted.
pub struct Compiled {
    /// Its MIR: verified, and not yet optimised.
    pub program: Program,
    /// Its warnings and notes, and the files that were read.
    pub report: Report,
}

/// Turns source text into MIR.
pub fn compile(
    path: &Path,
    options: &Options,
    timing: Timing,
    files: &dyn Files,
) -> Result<Compiled, Failure> {
    let (program, report) = basc_frontend::compile(path, options, files);
    let Some(mut program) = program else { return Err(Failure::Diagnosed(report.into())) };
    program.manifest.timing = timing;
    basc_mir::verify(&program).map_err(Failure::internal)?;
    Ok(Compiled { program, report })
}

/// The program after the optimising passes.
pub fn optimised(mut program: Program) -> Program {
    passes::optimise(&mut program);
    program
}

/// The program as a back end takes it.
pub fn for_back_end(program: Program) -> Program {
    let mut program = optimised(program);
    passes::expand(&mut program);
    program
}

/// A way to run a program inside basc.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Engine {
    /// Native code, compiled in memory
    #[default]
    Cranelift,
    /// Native code, optimised further by LLVM
    Llvm,
    /// The reference interpreter, without optimisation
    Interp,
}

/// Machine code in memory.
enum Jit {
    Cranelift(Box<cranelift::Jit>),
    Llvm(llvm::Jit),
}

impl Jit {
    fn entry(&self) -> Entry {
        match self {
            Self::Cranelift(jit) => jit.entry(),
            Self::Llvm(jit) => jit.entry(),
        }
    }
}

/// A program that is ready to run, any number of times.
pub struct Loaded {
    program: Program,
    native: Option<Jit>,
}

impl Loaded {
    /// A program that is to be stepped is interpreted, whatever the engine.
    pub fn new(program: Program, engine: Engine) -> Result<Self, Failure> {
        if engine == Engine::Interp || program.manifest.stepping.is_some() {
            return Ok(Self { program, native: None });
        }
        let (program, address) = (for_back_end(program), Function::address::<Simulator>);
        let jit = match engine {
            Engine::Llvm => Jit::Llvm(llvm::Jit::new(&program, address)?),
            _ => Jit::Cranelift(
                cranelift::Jit::new(&program, address).map_err(Failure::internal)?.into(),
            ),
        };
        Ok(Self { native: Some(jit), program })
    }

    pub fn manifest(&self) -> &Manifest {
        &self.program.manifest
    }

    /// The code that the simulator takes, together with [`manifest`](Self::manifest).
    #[allow(unsafe_code)]
    pub fn code(&self) -> impl Fn(&mut Machine<'_, Simulator<'_>>) + Send {
        let (program, entry) = (&self.program, self.native.as_ref().map(Jit::entry));
        move |machine| match entry {
            None if program.manifest.stepping.is_some() => {
                basc_mir::interpret_by_statement(program, machine, basc_simulator::start_statement);
            }
            None => basc_mir::interpret(program, machine),
            Some(entry) => {
                assert!(machine.memory().len() >= program.manifest.memory_size as usize);
                // SAFETY: the memory is large enough, the calls were bound to the simulator's
                // functions, and the borrow of `self` keeps the code alive.
                unsafe { machine.run(entry) }
            }
        }
    }
}
