//! A program's control flow, with little of its data.

use super::counting::Count;
use super::flow::Clocks;
use super::overlap::Bits;
use crate::source::Span;

/// Labels are numbers: the program's own, and then those that its blocks need.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// A label of the program's, and where it is.
    Label(usize, Span),
    /// A place within a block.
    Place(usize),
    Goto(usize),
    /// Goes to the label, or on.
    Branch(usize),
    /// The end of the list of a `BRANCH`. An index beyond it goes on, but authors seldom let it.
    PastList,
    Gosub(usize, Span),
    Return(Span),
    SetClock(Clocks),
    Stop,
    /// Waits for someone to type an answer.
    Ask,
    /// A store in the bits from the first up to the second.
    Store(u16, u16),
    /// The `NEXT` of one of the outline's `counted` loops.
    Next(usize),
    /// Where that loop has counted to its end.
    Finish(usize),
}

/// A `FOR` with constant limits and a plain counter.
pub(super) struct Counted {
    pub(super) counter: Bits,
    pub(super) count: Count,
    /// The label at the top of its body.
    pub(super) top: usize,
    pub(super) span: Span,
}

#[derive(Default)]
pub(super) struct Outline {
    pub(super) steps: Vec<Step>,
    pub(super) labels: usize,
    /// The labels at which further tasks start.
    pub(super) tasks: Vec<usize>,
    /// The labels that interrupts call.
    pub(super) handlers: Vec<usize>,
    pub(super) counted: Vec<Counted>,
    /// The end of each open loop.
    exits: Vec<usize>,
}

impl Outline {
    pub(super) fn new(labels: usize) -> Self {
        Self { labels, ..Self::default() }
    }

    pub(super) fn push(&mut self, step: Step) {
        self.steps.push(step);
    }

    /// A jump that is taken always, never, or if that is unknown sometimes.
    pub(super) fn branch(&mut self, label: usize, is_taken: Option<bool>) {
        self.steps.extend(match is_taken {
            Some(is_taken) => is_taken.then_some(Step::Goto(label)),
            None => Some(Step::Branch(label)),
        });
    }

    /// One of the calls of an `ON … GOSUB`.
    pub(super) fn perhaps_call(&mut self, label: usize, span: Span) {
        let after = self.place();
        self.steps.extend([Step::Branch(after), Step::Gosub(label, span), Step::Place(after)]);
    }

    pub(super) fn place(&mut self) -> usize {
        self.labels += 1;
        self.labels - 1
    }

    /// Gives a label for the point that the outline has reached.
    pub(super) fn here(&mut self) -> usize {
        let place = self.place();
        self.push(Step::Place(place));
        place
    }

    /// Starts a loop, and gives its top.
    pub(super) fn open_loop(&mut self) -> usize {
        let end = self.place();
        self.exits.push(end);
        self.here()
    }

    /// Where `EXIT` goes.
    pub(super) fn exit(&self) -> usize {
        self.exits.last().copied().unwrap_or_default()
    }

    pub(super) fn close_loop(&mut self, top: usize, repeats: Option<bool>) {
        self.branch(top, repeats);
        self.leave_loop();
    }

    pub(super) fn close_for(&mut self, top: usize, counted: Option<Counted>) {
        let Some(counted) = counted else { return self.close_loop(top, None) };
        let number = self.counted.len();
        self.counted.push(counted);
        self.steps.extend([Step::Next(number), Step::Branch(top), Step::Finish(number)]);
        self.leave_loop();
    }

    fn leave_loop(&mut self) {
        let end = self.exits.pop().unwrap_or_default();
        self.push(Step::Place(end));
    }
}
