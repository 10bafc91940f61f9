//! Programs that live in time: interrupts, tasks, loops that only wait, and loops without end.

use super::commands::unknown;
use super::{Generator, number};
use crate::syntax::{Effect, Expression, Statement};
use crate::target::Family;

/// What runs beside the main program.
struct Beside {
    /// The statements that start it.
    start: Vec<Statement>,
    /// Its own code, which sets the guard variable.
    code: Vec<Statement>,
}

impl Generator {
    /// Completes a program with events and waits. `beats` is its time limit, which this may raise.
    pub(super) fn with_events(
        &mut self,
        mut body: Vec<Statement>,
        beats: &mut u64,
    ) -> Vec<Statement> {
        let beside = match (self.family, self.rng.u8(..10)) {
            (Family::M2, 0..4) => Some(self.tasks()),
            (Family::M2, ..7) | (_, ..6) if self.target.has_interrupt() => Some(self.interrupt()),
            _ => None,
        };
        for _ in 0..self.pick(&[0, 0, 1, 1, 2]) {
            let wait = self.wait(beside.is_some(), beats);
            let place = self.rng.u32(..=body.len() as u32) as usize;
            body.splice(place..place, wait);
        }
        if self.chance(30) {
            body = self.for_ever(body);
        } else if self.chance(15) {
            let idle = self.idling();
            body.extend(self.for_ever(idle));
        }
        body.push(Statement::End);
        match beside {
            Some(Beside { start, code }) => [start, body, code].concat(),
            None => body,
        }
    }

    fn for_ever(&mut self, inside: Vec<Statement>) -> Vec<Statement> {
        if self.family == Family::Bs1 || self.chance(40) {
            let top = self.label();
            [vec![Statement::Label(top)], inside, vec![Statement::Goto(top)]].concat()
        } else {
            vec![Statement::Do(None, inside)]
        }
    }

    /// A loop that spins on a pin, a timer, or the variable that an interrupt or a task sets.
    fn wait(&mut self, has_company: bool, beats: &mut u64) -> Vec<Statement> {
        let mut body = Vec::new();
        let (subject, stay, leave, goal) = match (self.rng.u8(..10), self.timer()) {
            (0..5, _) if has_company => (self.guard(), "<", ">=", self.rng.u8(1..4)),
            (5..8, Some(timer)) => {
                if matches!(self.family, Family::X1 | Family::X2) {
                    body.push(unknown("SETTIMER 65000"));
                }
                let goal = if self.family == Family::M2 { 2 } else { 8 };
                *beats = if self.family == Family::M2 { self.rng.u64(900..2500) } else { *beats };
                (timer, "<", ">=", self.rng.u8(1..=goal))
            }
            _ => (self.input(), "<>", "=", self.pick(&[0, 1, 1])),
        };
        let test = |comparison| Expression::join(subject.clone(), comparison, number(goal));
        let mut conditions = [test(stay), test(leave)];
        if self.chance(15) {
            let (pin, [stay, leave]) = (self.input(), conditions);
            let level = |level: u8| pin.clone().join("=", number(level));
            conditions = [stay.join("AND", level(0)), leave.join("OR", level(1))];
        }
        let inside = self.idling();
        self.repeat(inside, conditions, &mut body);
        if self.chance(50) {
            body.push(self.unseen_command());
        }
        body
    }

    /// A few statements that change the main program's variables behind its back.
    fn meddling(&mut self) -> Vec<Statement> {
        (self.room, self.depth) = (self.rng.u32(1..3), 2);
        let guard = self.guard();
        let mut body = vec![Statement::Assign(guard.clone(), guard.join("+", number(1_u8)))];
        body.extend(self.block());
        body
    }

    fn interrupt(&mut self) -> Beside {
        let is_timed = self.chance(50);
        let (arm, label, leave) = match self.family {
            Family::Maximite if is_timed => {
                (format!("SETTICK {}, handler", self.rng.u8(1..6)), "handler:", "IRETURN".into())
            }
            Family::Maximite => {
                let mode = self.pick(&[6, 7, 10]);
                (format!("SETPIN 1, {mode}, handler"), "handler:", "IRETURN".into())
            }
            Family::X1 | Family::X2 if is_timed => {
                let arm = "TIMER = 65535 : toflag = 0 : SETINTFLAGS %10000000, %10000000";
                (format!("SETTIMER 65000 : {arm}"), "interrupt:", format!("{arm} : RETURN"))
            }
            _ => {
                let again = self.pick(&["", "SETINT 2, 2 : ", "SETINT 0, 2 : "]);
                ("SETINT 2, 2".into(), "interrupt:", format!("{again}RETURN"))
            }
        };
        self.reads_pin |= !(is_timed && self.timer().is_some()) || self.family == Family::M2;
        let code = [vec![unknown(label)], self.meddling(), vec![unknown(&leave)]].concat();
        Beside { start: vec![unknown(&arm)], code }
    }

    fn tasks(&mut self) -> Beside {
        let patterns = [
            "PAUSE 2{few}",
            "PAUSE 4{few}",
            "SUSPEND 0 : PAUSE 25 : RESUME 0",
            "RESTART 0",
            "SUSPEND 1",
            "B1 = B1 * 3 + task",
        ];
        let mut code = Vec::new();
        for task in 1..=self.pick(&[1, 1, 2]) {
            let mut inside = self.meddling();
            if self.chance(60) {
                inside.push(self.command(Effect::Unknown, &patterns));
            }
            code.push(unknown(&format!("start{task}:")));
            code.extend(self.for_ever(inside));
        }
        Beside { start: vec![unknown("start0:")], code }
    }
}
