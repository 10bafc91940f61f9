//! The traps of PICAXE BASIC: a walk over its statements, which outlines their flow.

mod values;

use crate::diagnostic::Diagnostics;
use crate::picaxe::ast::{
    Arg, Arm, Block, Command, Do, For, Jump, LoopTest, Notation, Operand, Part, PinArg, Statement,
    StatementKind, Tree, Value, Variable,
};
use crate::picaxe::command::CommandKind;
use crate::source::Span;
use crate::traps::baud::{Bauds, Frequencies};
use crate::traps::counting::{self, Count, Trials};
use crate::traps::flow::Flow;
use crate::traps::outline::{Counted, Outline, Step};
use crate::traps::overlap::{Bits, Name, Stores};
use crate::traps::range::{self, Constant};
use crate::traps::{level_for_number, reuse, subroutines};

/// Takes sound trees.
pub(crate) fn check(trees: &[Tree], diagnostics: &mut Diagnostics) {
    let (mut trials, mut frequencies) = (Trials::default(), Frequencies::default());
    let mut slots = Vec::new();
    for tree in trees {
        let mut walker = Walker {
            diagnostics,
            trials: &mut trials,
            frequencies: &mut frequencies,
            outline: Outline::new(tree.labels.len()),
            stores: Stores::default(),
            bauds: Bauds::default(),
            pin_numbers: Vec::new(),
        };
        walker.outline.tasks.extend(tree.tasks.iter().flatten().map(|label| label.0));
        walker.outline.handlers.extend(tree.interrupt.map(|label| label.0));
        walker.block(&tree.body);
        let names = tree.symbols.iter().filter(|symbol| !symbol.renames).filter_map(|symbol| {
            Some(Name { text: &symbol.name, bits: bits(symbol.variable)?, span: symbol.span })
        });
        walker.diagnostics.extend(walker.stores.clashes(&names.collect::<Vec<_>>()));
        slots.push((tree, walker.outline, walker.bauds));
    }
    let first = frequencies.at_start(trees);
    for (tree, outline, bauds) in &slots {
        let Some(flow) = Flow::of(outline) else { continue };
        subroutines::check(&flow, Some(tree.chip.stack_depth.into()), diagnostics);
        diagnostics.extend(reuse::check(&flow, &mut trials));
        diagnostics.extend(first.iter().flat_map(|&first| bauds.check(&flow, first, &frequencies)));
    }
}

struct Walker<'a> {
    diagnostics: &'a mut Diagnostics,
    trials: &'a mut Trials,
    frequencies: &'a mut Frequencies,
    outline: Outline,
    stores: Stores,
    bauds: Bauds,
    /// The variables that the assignments just before this statement gave a pin's number.
    pin_numbers: Vec<(Bits, Operand)>,
}

fn largest(variable: Variable) -> u16 {
    match variable {
        Variable::Bit(_) | Variable::Pin(..) | Variable::System(_, Part::Bit(_)) => 1,
        Variable::Word(_) | Variable::System(_, Part::Whole) => u16::MAX,
        _ => 0xFF,
    }
}

fn bits(variable: Variable) -> Option<Bits> {
    let (number, size) = match variable {
        Variable::Bit(number) => (u16::from(number), 1),
        Variable::Byte(number) => (number.into(), 8),
        Variable::Word(number) => (number.into(), 16),
        _ => return None,
    };
    Some(number * size..(number + 1) * size)
}

fn constant(operand: Operand) -> Option<Constant> {
    let Value::Constant(bits) = operand.value else { return None };
    Some(Constant { bits, is_negative: operand.notation == Notation::Negative })
}

fn count(repeat: &For) -> Option<Count> {
    let (start, end) = (constant(repeat.from)?.bits, constant(repeat.to)?.bits);
    let size = constant(repeat.step.magnitude)?.bits;
    let (step, range) = if repeat.step.negative {
        (size.wrapping_neg(), (end, start))
    } else {
        (size, (start, end))
    };
    Some(Count { start, step, range, largest: largest(repeat.variable), tests_counter: false })
}

impl Walker<'_> {
    fn block(&mut self, block: &Block) {
        self.pin_numbers.clear();
        for &Statement { ref kind, span } in block {
            match kind {
                StatementKind::Label(label) => self.outline.push(Step::Label(label.0, span)),
                StatementKind::Assign(variable, value) => self.assignment(*variable, value, span),
                StatementKind::Command(command) => self.command(command, span),
                StatementKind::Jump(jump) => self.jump(*jump, span),
                StatementKind::IfJump(condition, jump) => {
                    self.condition(condition);
                    let after = self.outline.place();
                    self.outline.push(Step::Branch(after));
                    self.jump(*jump, span);
                    self.outline.push(Step::Place(after));
                }
                StatementKind::If(choice) => {
                    choice.arms.iter().for_each(|arm| self.condition(&arm.test));
                    self.choice(&choice.arms, &choice.otherwise);
                }
                StatementKind::Select(choice) => {
                    self.cases(choice);
                    self.choice(&choice.arms, &choice.otherwise);
                }
                StatementKind::Do(repeat) => self.do_loop(repeat),
                StatementKind::For(repeat) => self.for_loop(repeat, span),
            }
            if !matches!(kind, StatementKind::Assign(..)) {
                self.pin_numbers.clear();
            }
        }
    }

    fn jump(&mut self, jump: Jump, span: Span) {
        self.outline.push(match jump {
            Jump::Goto(label) => Step::Goto(label.0),
            Jump::Gosub(label) => Step::Gosub(label.0, span),
            Jump::Exit => Step::Goto(self.outline.exit()),
        });
    }

    fn choice<Test>(&mut self, arms: &[Arm<Test>], otherwise: &Option<Arm<()>>) {
        let end = self.outline.place();
        for arm in arms {
            let next = self.outline.place();
            self.outline.push(Step::Branch(next));
            self.block(&arm.body);
            self.outline.push(Step::Goto(end));
            self.outline.push(Step::Place(next));
        }
        otherwise.iter().for_each(|arm| self.block(&arm.body));
        self.outline.push(Step::Place(end));
    }

    fn do_loop(&mut self, repeat: &Do) {
        self.pin_numbers.clear();
        for LoopTest::While(test) | LoopTest::Until(test) in
            repeat.before.iter().chain(&repeat.after)
        {
            self.condition(test);
        }
        let top = self.outline.open_loop();
        self.outline.branch(self.outline.exit(), repeat.before.is_none().then_some(false));
        self.block(&repeat.body);
        self.outline.close_loop(top, repeat.after.is_none().then_some(true));
    }

    fn for_loop(&mut self, repeat: &For, span: Span) {
        self.store(repeat.variable, span);
        self.stores.open_loop(bits(repeat.variable), span);
        let top = self.outline.open_loop();
        self.block(&repeat.body);
        let counted = bits(repeat.variable).zip(count(repeat));
        let counted = counted.map(|(counter, count)| Counted { counter, count, top, span });
        self.outline.close_for(top, counted);
        let signs = range::counted([repeat.from, repeat.to].map(constant), span);
        if self.stores.close_loop() || signs.is_some() {
            return self.diagnostics.extend(signs);
        }
        self.diagnostics.extend(match constant(repeat.step.magnitude) {
            Some(Constant { bits: 0, .. }) => Some(counting::standing_still(span)),
            _ => count(repeat).and_then(|count| self.trials.check(count, span)),
        });
    }

    fn command(&mut self, command: &Command, span: Span) {
        use CommandKind::*;
        let args = command.args.iter().flat_map(|arg| match arg {
            Arg::List(items) => items.as_slice(),
            _ => std::slice::from_ref(arg),
        });
        args.for_each(|arg| self.argument(command.kind, arg, span));
        self.stored_constants(command);
        match command.kind {
            Return => self.outline.push(Step::Return(span)),
            End | Stop | Reset | Run => self.outline.push(Step::Stop),
            PopRam => self.outline.push(Step::Store(0, u16::MAX)),
            Branch | OnGoto => self.outline.push(Step::PastList),
            HserOut | HserIn | HserInByte => self.bauds.port_uses.push(self.outline.here()),
            _ => {}
        }
    }

    fn argument(&mut self, kind: CommandKind, arg: &Arg, span: Span) {
        use CommandKind::*;
        match (kind, arg) {
            (OnGosub, Arg::Label(label)) => self.outline.perhaps_call(label.0, span),
            (_, Arg::Label(label) | Arg::Timeout(_, Some(label))) => {
                self.outline.push(Step::Branch(label.0));
            }
            (SetFreq, Arg::Frequency(hz)) => {
                self.outline.push(Step::SetClock(self.frequencies.clock(*hz)));
            }
            (_, &Arg::Value(Operand { notation: Notation::Baud(baud), span, .. })) => match kind {
                SerOut | SerIn => self.bauds.on_pins.push((baud, span, self.outline.here())),
                HserSetup => self.bauds.on_port.push((baud, span)),
                _ => {}
            },
            (_, Arg::Pin(PinArg::Numbered(Variable::Pin(_, pin), _))) => {
                let help = format!("to use that pin itself, write `{pin}`");
                self.diagnostics.push(level_for_number(span, &help));
            }
            (
                Peek | Read | Get | Pop,
                &Arg::Word(Operand { value: Value::Variable(variable), .. }),
            ) => {
                self.store(variable, span);
            }
            (_, &Arg::Variable(variable)) => {
                self.store(variable, span);
                if matches!(kind, Inc | Dec | ReadAdc | ReadAdc10 | ReadTemp | PulsIn | Count) {
                    bits(variable).into_iter().for_each(|bits| self.stores.note_number(bits));
                }
            }
            _ => {}
        }
    }
}
