//! LOOKUP and LOOKDOWN. A list of constants becomes a table.

use super::{Lowering, cost};
use crate::pbasic::ast::{Comparison, Expr, Variable};

fn constants(items: &[&Expr]) -> Option<Vec<u16>> {
    items.iter().map(|item| item.constant()).collect()
}

/// The whole list is paid for, wherever the answer lies.
fn list_cost(items: &[&Expr]) -> u32 {
    cost::ASSIGN + items.iter().map(|item| cost::ENTRY + cost::expression(item)).sum::<u32>()
}

impl Lowering<'_> {
    pub(super) fn look_up(&mut self, index: &Expr, items: &[&Expr], target: &Variable) {
        self.charge(list_cost(items));
        let (index, done) = (self.value(index), self.code.block());
        let found = match constants(items) {
            Some(table) => self.emit.look_up(&mut self.code, &table, index, done),
            None => {
                let (found, chosen) = (self.code.register(basc_mir::Type::U16), self.code.block());
                let cases: Vec<_> = items.iter().map(|_| self.code.block()).collect();
                self.code.switch(index, cases.clone(), done);
                for (case, item) in cases.into_iter().zip(items) {
                    self.code.enter(case);
                    let value = self.evaluate(item);
                    self.code.assign(found, value);
                    self.code.jump(chosen);
                }
                self.code.enter(chosen);
                found.into()
            }
        };
        self.write(target, found);
        self.code.enter(done);
    }

    pub(super) fn look_down(
        &mut self,
        wanted: &Expr,
        test: Comparison,
        items: &[&Expr],
        target: &Variable,
    ) {
        self.charge(list_cost(items));
        let (wanted, op, done) = (self.value(wanted), test.into(), self.code.block());
        let from_table = constants(items)
            .and_then(|values| self.emit.look_down(&mut self.code, (wanted, op), &values, done));
        let position = from_table.unwrap_or_else(|| {
            let (position, found) = (self.code.register(basc_mir::Type::U16), self.code.block());
            for (number, item) in (0..=u16::MAX).zip(items) {
                self.code.assign(position, number);
                let value = self.evaluate(item);
                let matches = self.code.compare(op, wanted, value);
                self.code.jump_if(matches, found);
            }
            self.code.jump(done);
            self.code.enter(found);
            position.into()
        });
        self.write(target, position);
        self.code.enter(done);
    }
}
