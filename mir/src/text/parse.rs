//! Reads MIR from text. The result has yet to be verified.

use std::fmt::{self, Display, Formatter};
use std::str::FromStr;

use super::{ALL_MEMORY, CONSTANTS, OVERFLOWS, TIMINGS, TYPES, WIDTHS, named};
use crate::{
    Address, BinaryOp, Block, BlockId, Callee, Comparison, Element, Function, Instruction,
    Manifest, Operand, Overflow, Place, Procedure, ProcedureId, Program, Register, ReturnStacks,
    Site, Terminator, Type, UnaryOp,
};

/// A line that is not MIR.
#[derive(Debug, PartialEq, Eq)]
pub struct ParseError {
    line: usize,
    expected: &'static str,
}

impl Display for ParseError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: expected {}", self.line, self.expected)
    }
}

impl std::error::Error for ParseError {}

/// On failure, what was expected.
type Parsed<T> = Result<T, &'static str>;

impl FromStr for Program {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let lines: Vec<Vec<&str>> = text.lines().map(words).collect();
        let headers = lines.iter().filter(|words| words.first() == Some(&"procedure"));
        let stacks = ReturnStacks { count: 1, depth: 8, overflow: Overflow::Wrap };
        let mut parser = Parser {
            program: Self::new(Manifest::default(), stacks),
            procedure_names: headers.filter_map(|words| words.get(1).copied()).collect(),
            words: &[],
        };
        for (index, words) in lines.iter().enumerate().filter(|(_, words)| !words.is_empty()) {
            parser.words = words;
            parser.line().map_err(|expected| ParseError { line: index + 1, expected })?;
        }
        Ok(parser.program)
    }
}

/// Punctuation is only there for the eye.
fn words(line: &str) -> Vec<&str> {
    let code = line.split(';').next().unwrap_or_default();
    let words = code.split(|c: char| c.is_whitespace() || ",()[]{}=".contains(c));
    words.filter(|word| !word.is_empty()).collect()
}

struct Parser<'a> {
    program: Program,
    procedure_names: Vec<&'a str>,
    /// The rest of the current line.
    words: &'a [&'a str],
}

impl<'a> Parser<'a> {
    fn take<T>(
        &mut self,
        what: &'static str,
        read: impl FnOnce(&'a str) -> Option<T>,
    ) -> Parsed<T> {
        let (first, rest) = self.words.split_first().ok_or(what)?;
        let value = read(first).ok_or(what)?;
        self.words = rest;
        Ok(value)
    }

    fn keyword(&mut self, keyword: &'static str) -> Parsed<()> {
        self.take(keyword, |word| (word == keyword).then_some(()))
    }

    fn number<T: FromStr>(&mut self) -> Parsed<T> {
        self.take("a number", |word| word.parse().ok())
    }

    fn next_starts_with(&self, prefix: char) -> bool {
        self.words.first().is_some_and(|word| word.starts_with(prefix))
    }

    fn procedure(&mut self) -> Parsed<&mut Procedure> {
        self.program.procedures.last_mut().ok_or("a procedure first")
    }

    fn block(&mut self) -> Parsed<&mut Block> {
        self.procedure()?.blocks.last_mut().ok_or("a block's label first")
    }

    fn line(&mut self) -> Parsed<()> {
        if self.next_starts_with('%') {
            let to = self.register()?;
            let instruction = self.assignment(to)?;
            self.block()?.instructions.push(instruction);
        } else {
            let word = self.take("a word", Some)?;
            self.declaration(word)?;
        }
        if self.words.is_empty() { Ok(()) } else { Err("the end of the line") }
    }

    fn declaration(&mut self, word: &str) -> Parsed<()> {
        match word {
            "timing" => {
                self.program.manifest.timing = self.take("a timing", |w| named(TIMINGS, w))?
            }
            "stacks" => {
                let count = self.number()?;
                self.keyword("depth")?;
                let depth = self.number()?;
                let overflow = self.take("an overflow rule", |word| named(OVERFLOWS, word))?;
                self.program.stacks = ReturnStacks { count, depth, overflow };
            }
            "region" => {
                let (name, size) = (self.take("a name", Some)?, self.number()?);
                self.program.add_region(name, size);
            }
            CONSTANTS => {
                while let Ok(byte) = self.take("", |word| u8::from_str_radix(word, 16).ok()) {
                    self.program.add_constants(&[byte]);
                }
            }
            "procedure" => self.header()?,
            _ if word.ends_with(':') => self.label(word)?,
            _ => self.statement(word)?,
        }
        Ok(())
    }

    fn header(&mut self) -> Parsed<()> {
        let name = self.take("a name", Some)?.to_owned();
        let (registers, blocks) = (Vec::new(), Vec::new());
        let procedure = Procedure { name, parameters: 0, result: None, registers, blocks };
        self.program.procedures.push(procedure);
        while self.next_starts_with('%') {
            self.register()?;
            self.procedure()?.parameters += 1;
        }
        if self.keyword("->").is_ok() {
            self.procedure()?.result = Some(self.take("a type", |word| named(TYPES, word))?);
        }
        Ok(())
    }

    fn label(&mut self, word: &str) -> Parsed<()> {
        let cold = self.keyword("cold").is_ok();
        let block = Block { instructions: Vec::new(), terminator: Terminator::Exit(None), cold };
        let id = self.procedure()?.add_block(block);
        if word == format!("{id}:") { Ok(()) } else { Err("blocks numbered in order") }
    }

    fn statement(&mut self, word: &str) -> Parsed<()> {
        let instruction = match word {
            "store" => Instruction::Store { address: self.address()?, value: self.operand()? },
            "tick" => Instruction::Tick(self.operand()?),
            "call" | "invoke" => self.call(word, None)?,
            _ => {
                self.block()?.terminator = self.terminator(word)?;
                return Ok(());
            }
        };
        self.block()?.instructions.push(instruction);
        Ok(())
    }

    fn assignment(&mut self, to: Register) -> Parsed<Instruction> {
        let word = self.take("an operation", Some)?;
        if let Some(&op) = UnaryOp::ALL.iter().find(|op| op.name() == word) {
            return Ok(Instruction::Unary { to, op, value: self.operand()? });
        }
        if let Some(&op) = BinaryOp::ALL.iter().find(|op| op.name() == word) {
            return Ok(Instruction::Binary {
                to,
                op,
                left: self.operand()?,
                right: self.operand()?,
            });
        }
        if let Some(&op) = Comparison::ALL.iter().find(|op| op.name() == word) {
            let (left, right) = (self.operand()?, self.operand()?);
            return Ok(Instruction::Compare { to, op, left, right });
        }
        Ok(match word {
            "copy" => Instruction::Copy { to, value: self.operand()? },
            "convert" => Instruction::Convert { to, value: self.operand()? },
            "bits" => Instruction::Bits { to, value: self.operand()? },
            "select" => Instruction::Select {
                to,
                condition: self.operand()?,
                then: self.operand()?,
                otherwise: self.operand()?,
            },
            "load" => Instruction::Load { to, address: self.address()? },
            "call" | "invoke" => self.call(word, Some(to))?,
            _ => return Err("an operation"),
        })
    }

    fn call(&mut self, kind: &str, to: Option<Register>) -> Parsed<Instruction> {
        let name = self.take("a name", Some)?;
        let mut arguments = Vec::new();
        while self.words.first().is_some_and(|&word| word != "site") {
            arguments.push(self.operand()?);
        }
        let callee = if kind == "call" {
            let function = Function::ALL.iter().find(|function| function.signature().name == name);
            Callee::Runtime(*function.ok_or("a runtime function")?, self.site()?)
        } else {
            let index = self.procedure_names.iter().position(|&known| known == name);
            Callee::Procedure(ProcedureId(index.ok_or("a procedure's name")? as u32))
        };
        Ok(Instruction::Call { to, callee, arguments })
    }

    fn site(&mut self) -> Parsed<Site> {
        if self.keyword("site").is_ok() { self.number().map(Site) } else { Ok(Site::default()) }
    }

    fn terminator(&mut self, word: &str) -> Parsed<Terminator> {
        Ok(match word {
            "jump" => Terminator::Jump(self.target()?),
            "branch" => Terminator::Branch {
                condition: self.operand()?,
                then: self.target()?,
                otherwise: self.target()?,
            },
            "switch" => {
                let index = self.operand()?;
                let mut cases: Vec<BlockId> = std::iter::from_fn(|| self.target().ok()).collect();
                let otherwise = cases.pop().ok_or("a block")?;
                Terminator::Switch { index, cases, otherwise }
            }
            "poll" => Terminator::Poll { due: self.target()?, next: self.target()? },
            "afford" => Terminator::Afford {
                ticks: self.operand()?,
                short: self.target()?,
                enough: self.target()?,
            },
            "either" => Terminator::Either { plain: self.target()?, quick: self.target()? },
            "gosub" => Terminator::Gosub {
                stack: self.operand()?,
                target: self.target()?,
                resume: self.target()?,
                site: self.site()?,
            },
            "return" => Terminator::Return { stack: self.operand()?, empty: self.target()? },
            "unwind" => Terminator::Unwind { stack: self.operand()?, target: self.target()? },
            "exit" => Terminator::Exit(self.operand().ok()),
            _ => return Err("an instruction"),
        })
    }

    fn target(&mut self) -> Parsed<BlockId> {
        self.take("a block", |word| word.strip_prefix('b')?.parse().ok().map(BlockId))
    }

    fn register(&mut self) -> Parsed<Register> {
        let (number, ty) = self.take("a register", |word| {
            let word = word.strip_prefix('%')?;
            match word.split_once(':') {
                Some((number, ty)) => Some((number.parse().ok()?, Some(named(TYPES, ty)?))),
                None => Some((word.parse().ok()?, None)),
            }
        })?;
        let (register, types) = (Register(number), &mut self.procedure()?.registers);
        types.resize(types.len().max(register.index() + 1), Type::U16);
        if let Some(ty) = ty {
            types[register.index()] = ty;
        }
        Ok(register)
    }

    fn operand(&mut self) -> Parsed<Operand> {
        if self.next_starts_with('%') {
            return self.register().map(Operand::from);
        }
        self.take("a value", |word| {
            let long = || word.strip_suffix("i32")?.parse::<i32>().ok().map(Operand::from);
            let float = || word.strip_suffix("f32")?.parse::<f32>().ok().map(Operand::from);
            let truth = || word.parse::<bool>().ok().map(Operand::from);
            word.parse::<u16>().ok().map(Operand::from).or_else(long).or_else(float).or_else(truth)
        })
    }

    fn address(&mut self) -> Parsed<Address> {
        let width = self.take("a width", |word| named(WIDTHS, word))?;
        let (name, offset) = self.take("a region and an offset", |word| {
            let (name, offset) = word.split_once('+')?;
            Some((name, offset.parse::<u32>().ok()?))
        })?;
        let base = offset
            + match self.program.regions.iter().find(|region| region.name == name) {
                Some(region) => region.start,
                None if name == ALL_MEMORY || name == CONSTANTS => 0,
                None => return Err("a region's name"),
            };
        if name != CONSTANTS && self.words.first() != Some(&"at") {
            return Ok(Address::Fixed(Place { address: base, width }));
        }
        self.keyword("at")?;
        let offset = self.operand()?;
        self.keyword("within")?;
        let element = Element { base, reach: self.number()?, offset, width };
        Ok(if name == CONSTANTS { Address::Constant(element) } else { Address::Indexed(element) })
    }
}
