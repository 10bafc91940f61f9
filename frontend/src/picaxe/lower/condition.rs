//! Conditions, and the blocks that choose by them: `if` and `select`.

use basc_mir::{BinaryOp, BlockId, Comparison, Operand};

use super::variable::constant;
use super::{Lowering, cost};
use crate::emit::WordArithmetic;
use crate::emit::tables::{self, Case};
use crate::picaxe::ast::{self, Arm, CaseTest, Condition, If, Select, Value};

/// The test, if it names only constants.
fn constant_case(test: &CaseTest) -> Option<Case> {
    Some(match test {
        CaseTest::Compare(op, value) => Case::Compare((*op).into(), constant(value)?),
        CaseTest::Range(low, high) => Case::Range(constant(low)?, constant(high)?),
    })
}

/// The chip works through a `case` as it would through `if … or … or …`.
fn case_cost(tests: &[CaseTest]) -> u32 {
    let comparisons = tests.iter().map(|test| 1 + u32::from(matches!(test, CaseTest::Range(..))));
    cost::TEST + comparisons.sum::<u32>().saturating_sub(1) * cost::FURTHER_TEST
}

impl Lowering<'_> {
    /// Charges for a condition and works it out. Every term is read, whatever the others give.
    pub(super) fn test(&mut self, condition: &Condition) -> Operand {
        self.charge(cost::condition(condition));
        self.truth(condition)
    }

    fn truth(&mut self, condition: &Condition) -> Operand {
        let (op, left, right) = match condition {
            Condition::Compare(left, op, right) => {
                let (left, right) = (self.value(left), self.value(right));
                return self.code.compare((*op).into(), left, right);
            }
            Condition::BitSet(value, bit) => return self.bit_is(1, value, bit),
            Condition::BitClear(value, bit) => return self.bit_is(0, value, bit),
            Condition::And(left, right) => (BinaryOp::And, left, right),
            Condition::Or(left, right) => (BinaryOp::Or, left, right),
        };
        let (left, right) = (self.truth(left), self.truth(right));
        self.code.binary(op, left, right)
    }

    fn bit_is(&mut self, wanted: u16, value: &ast::Operand, bit: &ast::Operand) -> Operand {
        let (value, bit) = (self.value(value), self.value(bit));
        let shifted = self.code.binary(BinaryOp::Shr, value, bit);
        let lowest = self.code.binary(BinaryOp::And, shifted, 1_u16);
        self.code.compare(Comparison::Eq, lowest, wanted)
    }

    pub(super) fn if_block(&mut self, choice: &If) {
        let end = self.code.block();
        for (index, arm) in choice.arms.iter().enumerate() {
            if index > 0 {
                self.begin(arm.span);
            }
            let (holds, skipped) = (self.test(&arm.test), self.code.block());
            self.code.jump_unless(holds, skipped);
            self.arm(arm, index + 1 < choice.arms.len() || choice.otherwise.is_some(), end);
            self.code.enter(skipped);
            self.charge(cost::JUMP);
        }
        choice.otherwise.iter().for_each(|arm| self.block(&arm.body));
        self.code.enter(end);
    }

    /// An arm's statements. If others follow, the chip has to jump over them.
    fn arm<T>(&mut self, arm: &Arm<T>, others_follow: bool, end: BlockId) {
        self.block(&arm.body);
        self.charge(if others_follow { cost::GOTO } else { 0 });
        self.code.jump(end);
    }

    pub(super) fn select(&mut self, choice: &Select) {
        let advance = self.charge_before_reading(choice);
        let subject = self.value(&choice.subject);
        let starts: Vec<_> = choice.arms.iter().map(|_| self.code.block()).collect();
        let (unmatched, end) = (self.code.block(), self.code.block());
        self.find_case(subject, &choice.arms, &starts, unmatched);
        let mut passed_over = 0;
        for (index, (arm, &start)) in choice.arms.iter().zip(&starts).enumerate() {
            self.code.enter(start);
            self.charge_rest(passed_over + case_cost(&arm.test), advance);
            self.arm(arm, index + 1 < choice.arms.len() || choice.otherwise.is_some(), end);
            passed_over += case_cost(&arm.test) + cost::JUMP;
        }
        self.code.enter(unmatched);
        self.charge_rest(passed_over, advance);
        choice.otherwise.iter().for_each(|arm| self.block(&arm.body));
        self.code.enter(end);
    }

    /// A stepped program stops at a statement's first charge, and a variable that is changed there
    /// should count. Gives the ticks that were charged.
    fn charge_before_reading(&mut self, choice: &Select) -> i32 {
        use ast::Variable::{Bit, Byte, Word};
        let is_plain = matches!(choice.subject.value, Value::Variable(Bit(_) | Byte(_) | Word(_)));
        let is_early = is_plain && self.emit.is_marking() && !choice.arms.is_empty();
        if is_early {
            self.code.tick(1);
        }
        is_early.into()
    }

    /// Goes to the start of the first arm that matches.
    fn find_case(
        &mut self,
        subject: Operand,
        arms: &[Arm<Vec<CaseTest>>],
        starts: &[BlockId],
        unmatched: BlockId,
    ) {
        let arms = arms.iter().zip(starts);
        let tests: Vec<_> =
            arms.flat_map(|(arm, &start)| arm.test.iter().map(move |test| (test, start))).collect();
        let cases: Option<Vec<_>> =
            tests.iter().map(|&(test, start)| Some((constant_case(test)?, start))).collect();
        if let Some(targets) = cases.and_then(|cases| tables::answers(&cases, unmatched)) {
            return tables::jump_by_table(&mut self.code, subject, targets);
        }
        for (test, start) in tests {
            let holds = self.matches(subject, test);
            self.code.jump_if(holds, start);
        }
        self.code.jump(unmatched);
    }

    fn matches(&mut self, subject: Operand, test: &CaseTest) -> Operand {
        match test {
            CaseTest::Compare(op, value) => {
                let value = self.value(value);
                self.code.compare((*op).into(), subject, value)
            }
            CaseTest::Range(low, high) => {
                let (low, high) = (self.value(low), self.value(high));
                self.code.within(subject, low, high)
            }
        }
    }
}
