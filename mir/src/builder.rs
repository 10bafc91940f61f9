//! Writes a procedure one instruction at a time, folding constants as it goes.

use crate::operation::convert;
use crate::value::type_of_width;
use crate::{
    Address, BinaryOp, Block, BlockId, Callee, Comparison, Constant, Fault, Function, Instruction,
    Operand, Procedure, ProcedureId, Register, Site, Terminator, Type, UnaryOp,
};

/// A procedure under construction, and the block being written.
///
/// A frontend keeps two promises besides the types. Every cycle that the program can run for ever
/// holds a [`poll`](Self::poll) or an acting call. And no register that a subroutine assigns is
/// read after its RETURN: such a value lives in memory.
#[derive(Debug)]
pub struct Builder {
    procedure: Procedure,
    /// `None` after a terminator, until the next block is entered.
    current: Option<BlockId>,
    site: Site,
}

impl Builder {
    /// Starts a procedure, in its entry block.
    pub fn new(name: &str, parameters: &[Type], result: Option<Type>) -> Self {
        let procedure = Procedure {
            name: name.to_owned(),
            parameters: parameters.len(),
            result,
            registers: parameters.to_vec(),
            blocks: Vec::new(),
        };
        let mut builder = Self { procedure, current: None, site: Site::default() };
        builder.current = Some(builder.block());
        builder
    }

    /// The procedure. A block that was never terminated exits it.
    pub fn finish(self) -> Procedure {
        self.procedure
    }

    /// Sets the statement that the following calls are made for.
    pub fn set_site(&mut self, site: Site) {
        self.site = site;
    }

    /// The register that receives an argument.
    pub fn parameter(&self, index: usize) -> Register {
        Register(index as u32)
    }

    /// The type of a value.
    pub fn type_of(&self, value: Operand) -> Type {
        self.procedure.type_of(value)
    }

    /// Makes a block, to be entered later.
    pub fn block(&mut self) -> BlockId {
        let zero = self.procedure.result.map(|ty| Constant::new(ty, 0).into());
        self.procedure.add_block(Block {
            instructions: Vec::new(),
            terminator: Terminator::Exit(zero),
            cold: false,
        })
    }

    /// Makes a block that seldom runs.
    pub fn cold_block(&mut self) -> BlockId {
        let block = self.block();
        self.procedure[block].cold = true;
        block
    }

    /// Writes `block` from here on. If the block before has no terminator, it falls into this one.
    pub fn enter(&mut self, block: BlockId) {
        if self.current.is_some() {
            self.jump(block);
        }
        self.current = Some(block);
    }

    /// The block being written. Code after a terminator gets a new one, which nothing reaches.
    pub fn current(&mut self) -> BlockId {
        let block = self.current.unwrap_or_else(|| self.block());
        *self.current.insert(block)
    }

    /// Makes a block that carries on from the current one, and so is cold if that is.
    pub fn sequel(&mut self) -> BlockId {
        let current = self.current();
        if self.procedure[current].cold { self.cold_block() } else { self.block() }
    }

    /// What a block holds so far.
    pub fn written(&self, block: BlockId) -> &Block {
        &self.procedure[block]
    }

    /// Appends a finished block's instructions again, and gives a copy of its terminator.
    pub fn repeat(&mut self, block: BlockId) -> Terminator {
        let Block { instructions, terminator, .. } = self.procedure[block].clone();
        instructions.into_iter().for_each(|instruction| self.push(instruction));
        terminator
    }

    /// Appends an instruction as it stands.
    pub(crate) fn push(&mut self, instruction: Instruction) {
        let block = self.current();
        self.procedure[block].instructions.push(instruction);
    }

    fn define(&mut self, ty: Type, make: impl FnOnce(Register) -> Instruction) -> Operand {
        let to = self.register(ty);
        self.push(make(to));
        to.into()
    }

    /// Makes a register, for a value that is assigned on several paths.
    pub fn register(&mut self, ty: Type) -> Register {
        self.procedure.add_register(ty)
    }

    /// Assigns a register.
    pub fn assign(&mut self, to: Register, value: impl Into<Operand>) {
        self.push(Instruction::Copy { to, value: value.into() });
    }

    /// Applies an operation to one value.
    pub fn unary(&mut self, op: UnaryOp, value: impl Into<Operand>) -> Operand {
        match value.into() {
            Operand::Constant(value) => op.apply(value).into(),
            value => self.define(self.type_of(value), |to| Instruction::Unary { to, op, value }),
        }
    }

    /// Applies an operation to two values.
    pub fn binary(
        &mut self,
        op: BinaryOp,
        left: impl Into<Operand>,
        right: impl Into<Operand>,
    ) -> Operand {
        match (left.into(), right.into()) {
            (Operand::Constant(left), Operand::Constant(right)) => op.apply(left, right).into(),
            (left, right) => {
                self.define(self.type_of(left), |to| Instruction::Binary { to, op, left, right })
            }
        }
    }

    /// Compares two numbers.
    pub fn compare(
        &mut self,
        op: Comparison,
        left: impl Into<Operand>,
        right: impl Into<Operand>,
    ) -> Operand {
        match (left.into(), right.into()) {
            (Operand::Constant(left), Operand::Constant(right)) => op.apply(left, right).into(),
            (left, right) => {
                self.define(Type::Bool, |to| Instruction::Compare { to, op, left, right })
            }
        }
    }

    /// Converts a value to `ty`, if it has another type.
    pub fn convert(&mut self, ty: Type, value: impl Into<Operand>) -> Operand {
        match value.into() {
            value if self.type_of(value) == ty => value,
            Operand::Constant(value) => convert(value, ty).into(),
            value => self.define(ty, |to| Instruction::Convert { to, value }),
        }
    }

    /// The bit pattern of a float.
    pub fn bits(&mut self, value: Operand) -> Operand {
        match value.bits() {
            Some(bits) => bits.cast_signed().into(),
            None => self.define(Type::I32, |to| Instruction::Bits { to, value }),
        }
    }

    /// Chooses one of two values.
    pub fn select(
        &mut self,
        condition: Operand,
        then: impl Into<Operand>,
        otherwise: impl Into<Operand>,
    ) -> Operand {
        let (then, otherwise) = (then.into(), otherwise.into());
        match condition.bits() {
            Some(0) => otherwise,
            Some(_) => then,
            None => self.define(self.type_of(then), |to| Instruction::Select {
                to,
                condition,
                then,
                otherwise,
            }),
        }
    }

    /// Reads memory or a constant.
    pub fn load(&mut self, address: impl Into<Address>) -> Operand {
        let address = address.into();
        self.define(type_of_width(address.width()), |to| Instruction::Load { to, address })
    }

    /// Writes memory.
    pub fn store(&mut self, address: impl Into<Address>, value: impl Into<Operand>) {
        self.push(Instruction::Store { address: address.into(), value: value.into() });
    }

    /// Calls a runtime function and drops any result.
    pub fn call(&mut self, function: Function, arguments: &[Operand]) {
        self.push_call(Callee::Runtime(function, self.site), arguments, None);
    }

    /// Calls a runtime function for its result.
    ///
    /// # Panics
    ///
    /// If the function has none.
    pub fn call_value(&mut self, function: Function, arguments: &[Operand]) -> Operand {
        let callee = Callee::Runtime(function, self.site);
        self.push_call(callee, arguments, function.signature().result)
            .unwrap_or_else(|| panic!("{function:?} gives no result"))
    }

    /// Calls a procedure. `result` is the type that it gives back, if that is wanted.
    pub fn invoke(
        &mut self,
        procedure: ProcedureId,
        arguments: &[Operand],
        result: Option<Type>,
    ) -> Option<Operand> {
        self.push_call(Callee::Procedure(procedure), arguments, result)
    }

    fn push_call(
        &mut self,
        callee: Callee,
        arguments: &[Operand],
        result: Option<Type>,
    ) -> Option<Operand> {
        let to = result.map(|ty| self.register(ty));
        self.push(Instruction::Call { to, callee, arguments: arguments.to_vec() });
        to.map(Operand::from)
    }

    /// Charges the clock. The count is an `i32`, and is best a constant.
    pub fn tick(&mut self, ticks: impl Into<Operand>) {
        self.push(Instruction::Tick(ticks.into()));
    }

    /// Ends the current block.
    pub fn terminate(&mut self, terminator: Terminator) {
        let block = self.current();
        self.procedure[block].terminator = terminator;
        self.current = None;
    }

    /// Ends the block with a jump.
    pub fn jump(&mut self, target: BlockId) {
        self.terminate(Terminator::Jump(target));
    }

    /// Ends the block with a two-way branch.
    pub fn branch(&mut self, condition: Operand, then: BlockId, otherwise: BlockId) {
        self.terminate(Terminator::Branch { condition, then, otherwise });
    }

    /// Goes to `target` if the condition holds, and otherwise carries on.
    pub fn jump_if(&mut self, condition: Operand, target: BlockId) {
        let next = self.sequel();
        self.branch(condition, target, next);
        self.enter(next);
    }

    /// Goes to `target` unless the condition holds, and otherwise carries on.
    pub fn jump_unless(&mut self, condition: Operand, target: BlockId) {
        let next = self.sequel();
        self.branch(condition, next, target);
        self.enter(next);
    }

    /// Ends the block with a jump to `cases[index]`, or to `otherwise` if there is no such case.
    pub fn switch(&mut self, index: Operand, cases: Vec<BlockId>, otherwise: BlockId) {
        self.terminate(Terminator::Switch { index, cases, otherwise });
    }

    /// Lets events that have fallen due take place. It costs least at the top of a loop.
    pub fn poll(&mut self) {
        let (due, next) = (self.cold_block(), self.sequel());
        self.terminate(Terminator::Poll { due, next });
        self.enter(due);
        self.call(Function::Poll, &[]);
        self.enter(next);
    }

    /// Makes a GOSUB, and carries on where its RETURN comes back to.
    pub fn gosub(&mut self, stack: impl Into<Operand>, target: BlockId) {
        let (stack, resume, site) = (stack.into(), self.sequel(), self.site);
        self.terminate(Terminator::Gosub { stack, target, resume, site });
        self.enter(resume);
    }

    /// Ends the block with a call that never comes back.
    pub fn halt_with(&mut self, function: Function, arguments: &[Operand]) {
        self.call(function, arguments);
        self.exit();
    }

    /// Ends the block by leaving the procedure, with zero for any result.
    pub fn exit(&mut self) {
        let zero = self.procedure.result.map(|ty| Constant::new(ty, 0).into());
        self.terminate(Terminator::Exit(zero));
    }

    /// Ends the block with a run-time error.
    pub fn fail(&mut self, fault: Fault) {
        self.halt_with(Function::Fail, &[fault.code().into()]);
    }

    /// Makes a cold block that raises `fault` at the current statement, and stays where it was.
    pub fn failure(&mut self, fault: Fault) -> BlockId {
        let block = self.cold_block();
        let current = self.current.replace(block);
        self.fail(fault);
        self.current = current;
        block
    }
}

/// What passes need, to change a finished procedure.
impl Builder {
    /// Lends a builder for `procedure`, which starts in no block.
    pub(crate) fn edit(procedure: &mut Procedure, change: impl FnOnce(&mut Self)) {
        let mut builder =
            Self { procedure: std::mem::take(procedure), current: None, site: Site::default() };
        change(&mut builder);
        *procedure = builder.procedure;
    }

    /// Enters a block at its end, and gives back the terminator that it had.
    pub(crate) fn unterminate(&mut self, block: BlockId) -> Terminator {
        self.current = Some(block);
        std::mem::replace(&mut self.procedure[block].terminator, Terminator::Exit(None))
    }

    /// Empties a block and enters it, giving back what it held.
    pub(crate) fn rewrite(&mut self, block: BlockId) -> (Vec<Instruction>, Terminator) {
        (std::mem::take(&mut self.procedure[block].instructions), self.unterminate(block))
    }

    pub(crate) fn terminator(&self, block: BlockId) -> &Terminator {
        &self.procedure[block].terminator
    }

    pub(crate) fn is_cold(&self, block: BlockId) -> bool {
        self.procedure[block].cold
    }

    /// Makes a block for the edge between two others. It is cold if either of them is.
    pub(crate) fn block_between(&mut self, from: BlockId, to: BlockId) -> BlockId {
        if self.is_cold(from) || self.is_cold(to) { self.cold_block() } else { self.block() }
    }

    /// The value as it is now, whatever is assigned later.
    pub fn snapshot(&mut self, value: Operand) -> Operand {
        self.define(self.type_of(value), |to| Instruction::Copy { to, value })
    }
}
