//! Conditions, and the blocks that choose by them.

use basc_mir::{BinaryOp, BlockId, Comparison, Operand, UnaryOp};

use super::pins::IoWord;
use super::{Lowering, cost};
use crate::emit::tables::{self, Case};
use crate::pbasic::ast::{self, Arm, Expr, Statement, Variable};

fn logic(operator: ast::BinaryOp) -> Option<BinaryOp> {
    match operator {
        ast::BinaryOp::And => Some(BinaryOp::And),
        ast::BinaryOp::Or => Some(BinaryOp::Or),
        ast::BinaryOp::Xor => Some(BinaryOp::Xor),
        _ => None,
    }
}

/// Whether its value is always 0 or 65535, so that the bitwise operators act on it as logic.
fn is_truth_value(expression: &Expr) -> bool {
    match expression {
        Expr::Compare(..) => true,
        Expr::Unary(ast::UnaryOp::Invert, value) => is_truth_value(value),
        Expr::Binary(operator, left, right) => {
            logic(*operator).is_some() && is_truth_value(left) && is_truth_value(right)
        }
        _ => false,
    }
}

/// Whether it is sure to read no pin, and so to give the same value twice running.
fn is_steady(expression: &Expr) -> bool {
    match expression {
        Expr::Constant(_) => true,
        Expr::Variable(Variable::Plain(place)) => IoWord::holding(*place).is_none(),
        Expr::Variable(_) => false,
        Expr::Unary(_, value) => is_steady(value),
        Expr::Binary(_, left, right) | Expr::Compare(_, left, right) => {
            is_steady(left) && is_steady(right)
        }
    }
}

/// If a condition is what a CASE with constant items gives, each item with its selector.
fn constant_cases(condition: &Expr) -> Option<Vec<(&Expr, Case)>> {
    match condition {
        Expr::Compare(op, selector, value) => {
            Some(vec![(selector, Case::Compare((*op).into(), value.constant()?))])
        }
        Expr::Binary(ast::BinaryOp::Or, left, right) => {
            Some([constant_cases(left)?, constant_cases(right)?].concat())
        }
        Expr::Binary(ast::BinaryOp::And, left, right) => {
            match (&constant_cases(left)?[..], &constant_cases(right)?[..]) {
                (
                    &[(selector, Case::Compare(Comparison::Ge, low))],
                    &[(again, Case::Compare(Comparison::Le, high))],
                ) if selector == again => Some(vec![(selector, Case::Range(low, high))]),
                _ => None,
            }
        }
        _ => None,
    }
}

/// The one value by which the arms choose, and where each of its values leads, if that makes a
/// good jump table.
fn jump_table<'a>(
    arms: &'a [Arm],
    starts: &[BlockId],
    unmatched: BlockId,
) -> Option<(&'a Expr, Vec<BlockId>)> {
    let (mut selectors, mut cases) = (Vec::new(), Vec::new());
    for (arm, &start) in arms.iter().zip(starts) {
        for (selector, case) in constant_cases(&arm.condition)? {
            selectors.push(selector);
            cases.push((case, start));
        }
    }
    selectors.dedup();
    match selectors[..] {
        [selector] if is_steady(selector) => Some((selector, tables::answers(&cases, unmatched)?)),
        _ => None,
    }
}

fn test_cost(condition: &Expr) -> u32 {
    cost::TEST + cost::expression(condition)
}

impl Lowering<'_> {
    /// Charges for a conditional jump, and works out whether its condition holds.
    pub(super) fn test(&mut self, condition: &Expr) -> Operand {
        self.charge(test_cost(condition));
        self.truth(condition)
    }

    /// Whether a condition is not zero. Every term is read, whatever the others give.
    pub(super) fn truth(&mut self, condition: &Expr) -> Operand {
        match condition {
            Expr::Compare(op, left, right) => {
                let (left, right) = (self.evaluate(left), self.evaluate(right));
                self.code.compare((*op).into(), left, right)
            }
            Expr::Unary(_, value) if is_truth_value(condition) => {
                let holds = self.truth(value);
                self.code.unary(UnaryOp::Not, holds)
            }
            Expr::Binary(operator, left, right)
                if let Some(op) = logic(*operator).filter(|_| is_truth_value(condition)) =>
            {
                let (left, right) = (self.truth(left), self.truth(right));
                self.code.binary(op, left, right)
            }
            _ => {
                let value = self.evaluate(condition);
                self.code.compare(Comparison::Ne, value, 0_u16)
            }
        }
    }

    /// IF and SELECT. The chip jumps past each arm whose test fails.
    pub(super) fn choose(&mut self, arms: &[Arm], otherwise: &[Statement]) {
        let starts: Vec<_> = arms.iter().map(|_| self.code.block()).collect();
        let (unmatched, end) = (self.code.block(), self.code.block());
        // What the tests would have cost on the way to each arm, where a table stands for them.
        let mut owed = vec![0; arms.len() + 1];
        let table = jump_table(arms, &starts, unmatched).filter(|_| !self.emit.is_marking());
        if let Some((selector, targets)) = table {
            let selector = self.evaluate(selector);
            tables::jump_by_table(&mut self.code, selector, targets);
            for (index, arm) in arms.iter().enumerate() {
                owed[index] += test_cost(&arm.condition);
                owed[index + 1] = owed[index] + cost::GOTO;
            }
        } else {
            for (index, (arm, &start)) in arms.iter().zip(&starts).enumerate() {
                self.locate(arm.span);
                if index > 0 {
                    self.emit.mark(&mut self.code, arm.span);
                }
                let holds = self.test(&arm.condition);
                self.code.jump_if(holds, start);
                self.charge(cost::GOTO);
            }
            self.code.jump(unmatched);
        }
        for (index, (arm, start)) in arms.iter().zip(starts).enumerate() {
            self.code.enter(start);
            self.charge(owed[index]);
            self.block(&arm.body);
            if index + 1 < arms.len() || !otherwise.is_empty() {
                self.charge(cost::GOTO);
            }
            self.code.jump(end);
        }
        self.code.enter(unmatched);
        self.charge(owed[arms.len()]);
        self.block(otherwise);
        self.code.enter(end);
    }
}
