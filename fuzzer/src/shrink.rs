//! Makes a case smaller, one edit at a time, while it still goes wrong in the same way.

use crate::Engine;
use crate::compare::{self, Aspect, Disagreement};
use crate::generate::observed;
use crate::syntax::{Case, Expression, Statement};

const MOST_ATTEMPTS: usize = 1500;

pub(crate) fn shrink(
    mut case: Case,
    mut fault: Disagreement,
    engines: &[Engine],
) -> (Case, Disagreement) {
    let mut engines: Vec<_> = engines.iter().copied().take(1).chain(fault.engine).collect();
    engines.dedup();
    let try_out = |case: &Case| compare::check(case, &engines).ok()?.disagreement;
    // A test is plainer if it prints the wrong value.
    if fault.aspect == Aspect::Memory {
        let telling = printing_variables(&case);
        if let Some(found) = try_out(&telling).filter(|found| found.aspect == Aspect::Output) {
            (case, fault) = (telling, found);
        }
    }
    let (mut edit, mut has_shrunk) = (0, false);
    for _ in 0..MOST_ATTEMPTS {
        let Some(smaller) = edited(&case, edit) else {
            if !std::mem::take(&mut has_shrunk) {
                break;
            }
            edit = 0;
            continue;
        };
        match try_out(&smaller).filter(|found| is_alike(found, &fault)) {
            Some(found) => (case, fault, has_shrunk) = (smaller, found, true),
            None => edit += 1,
        }
    }
    (case, fault)
}

fn is_alike(one: &Disagreement, other: &Disagreement) -> bool {
    (one.engine, one.aspect) == (other.engine, other.aspect)
        && (one.aspect != Aspect::Refusal || one.detail == other.detail)
}

fn printing_variables(case: &Case) -> Case {
    let mut case = case.clone();
    let end = case.body.iter().position(|it| *it == Statement::End).unwrap_or(case.body.len());
    let variables = observed(case.target.family).into_iter().map(Expression::Variable);
    case.body.splice(end..end, variables.map(Statement::Print));
    case
}

/// The case after the edit of that number, if there are so many.
fn edited(case: &Case, edit: usize) -> Option<Case> {
    let (mut case, mut editor) = (case.clone(), Editor { to_skip: edit });
    if let Some(edge) = (0..case.edges.len()).rev().find(|_| editor.is_due()) {
        case.edges.remove(edge);
        return Some(case);
    }
    editor.block(&mut case.body).then_some(case)
}

/// Walks through the possible edits and makes one. Each method tells whether it has.
struct Editor {
    to_skip: usize,
}

impl Editor {
    fn is_due(&mut self) -> bool {
        let is_due = self.to_skip == 0;
        self.to_skip = self.to_skip.saturating_sub(1);
        is_due
    }

    fn block(&mut self, body: &mut Vec<Statement>) -> bool {
        for index in 0..body.len() {
            let mut replacements = vec![Vec::new()];
            if !matches!(body[index], Statement::Routine(..)) {
                replacements.extend(body[index].blocks().into_iter().map(|inner| inner.clone()));
            }
            if let Some(replacement) = replacements.into_iter().find(|_| self.is_due()) {
                body.splice(index..=index, replacement);
                return true;
            }
        }
        body.iter_mut().any(|statement| {
            statement.blocks().into_iter().any(|inner| self.block(inner))
                || statement.expressions().into_iter().any(|inner| self.expression(inner))
        })
    }

    fn expression(&mut self, expression: &mut Expression) -> bool {
        let mut parts: Vec<&mut Expression> = match expression {
            Expression::Number(_) | Expression::Variable(_) => return false,
            Expression::Element(_, inner) | Expression::Unary(_, inner) => vec![inner],
            Expression::Binary(left, _, right) => vec![left, right],
            Expression::Call(_, arguments) => arguments.iter_mut().collect(),
        };
        match parts.iter().find(|_| self.is_due()).map(|part| Expression::clone(part)) {
            Some(part) => {
                *expression = part;
                true
            }
            None => parts.iter_mut().any(|part| self.expression(part)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::Effect;
    use crate::{Finding, Target};

    #[test]
    fn a_disagreement_becomes_a_small_test() {
        let target = Target::named("08m2").unwrap();
        let [w0, w1] = [0, 1].map(|n| Expression::Variable(observed(target.family).remove(n)));
        // The model is told that this changes no variable.
        let lie = Statement::Command(Effect::Unseen, "W0 = 7".into(), Vec::new());
        let is_zero = w0.join("=", Expression::Number(0.0));
        let body = vec![
            Statement::Assign(w1, Expression::Number(3.0)),
            Statement::If(is_zero, vec![lie], Vec::new()),
            Statement::End,
        ];
        let case = Case {
            target,
            body,
            edges: vec![500],
            limit: 1000,
            is_cut_short: false,
            may_be_native: false,
        };
        let engines = [Engine::Interp, Engine::Passes];

        let fault = compare::check(&case, &engines).unwrap().disagreement.unwrap();
        assert_eq!(fault.detail, "expected W0 = 0, found 7");
        let (case, fault) = shrink(case, fault, &engines);
        let finding = Finding::new((5, 9), &case, &fault, Engine::Interp);
        let [(name, source), expected] = &finding.files[..] else { panic!("{finding:?}") };
        assert_eq!(name, "fuzz_5_9.bas");
        assert!(source.starts_with("#picaxe 08m2\nW0 = 7\nSERTXD (#W0, CR, LF)\n' interp differs"));
        assert_eq!(*expected, ("fuzz_5_9.out".to_owned(), "0\n".to_owned()));
    }
}
