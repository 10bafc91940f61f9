//! Runs of whole numbers, and what the operations make of them.

use crate::{BinaryOp, Comparison, Constant, Type};

/// The numbers from one to another, both included. It is never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Interval {
    pub(super) least: i64,
    pub(super) most: i64,
}

impl Interval {
    /// Every value of the type. A float's says nothing.
    pub(super) fn all(ty: Type) -> Self {
        match ty {
            Type::Bool => Self::up_to(1),
            Type::U16 => Self::up_to(u16::MAX.into()),
            Type::I32 | Type::F32 => Self { least: i32::MIN.into(), most: i32::MAX.into() },
        }
    }

    pub(super) fn up_to(most: i64) -> Self {
        Self { least: 0, most }
    }

    pub(super) fn just(value: i64) -> Self {
        Self { least: value, most: value }
    }

    pub(super) fn of(constant: Constant) -> Self {
        match constant.ty() {
            Type::F32 => Self::all(Type::F32),
            _ => Self::just(constant.bits().cast_signed().into()),
        }
    }

    pub(super) fn only_value(self) -> Option<i64> {
        (self.least == self.most).then_some(self.least)
    }

    pub(super) fn hull(self, other: Self) -> Self {
        Self { least: self.least.min(other.least), most: self.most.max(other.most) }
    }

    pub(super) fn meet(self, other: Self) -> Option<Self> {
        self.between(other.least, other.most)
    }

    fn between(self, least: i64, most: i64) -> Option<Self> {
        let (least, most) = (self.least.max(least), self.most.min(most));
        (least <= most).then_some(Self { least, most })
    }

    pub(super) fn lies_within(self, other: Self) -> bool {
        self.hull(other) == other
    }

    /// What the type keeps of these numbers.
    pub(super) fn wrapped(self, ty: Type) -> Self {
        let all = Self::all(ty);
        let size = all.most - all.least + 1;
        let shift = (self.least - all.least).div_euclid(size) * size;
        let moved = Self { least: self.least - shift, most: self.most.saturating_sub(shift) };
        if moved.lies_within(all) { moved } else { all }
    }

    /// Whether `mask` is one number, and an AND with it leaves all of these as they are.
    pub(super) fn passes(self, mask: Self) -> bool {
        self.least >= 0 && mask.only_value().is_some_and(|mask| self.ones() & !mask == 0)
    }

    /// Every bit up to the highest that any of them has. None may be negative.
    fn ones(self) -> i64 {
        (self.most.cast_unsigned() + 1).next_power_of_two().cast_signed() - 1
    }

    /// The results of an operation that is at its extremes where its operands are.
    fn corners(self, other: Self, operation: impl Fn(i64, i64) -> i64) -> Self {
        let row = |own| [other.least, other.most].map(|other| Self::just(operation(own, other)));
        let [[first, second], [third, fourth]] = [self.least, self.most].map(row);
        first.hull(second).hull(third).hull(fourth)
    }

    /// Takes integers or truth values.
    pub(super) fn binary(op: BinaryOp, ty: Type, left: Self, right: Self) -> Self {
        use BinaryOp::*;
        let is_count = right.lies_within(Self::up_to(31));
        let exact = match (op, left.least >= 0, right.least >= 0) {
            (Add, ..) => left.corners(right, |a, b| a + b),
            (Sub, ..) => left.corners(right, |a, b| a - b),
            (Mul, ..) => left.corners(right, |a, b| a * b),
            (Div, ..) if right.least > 0 => left.corners(right, |a, b| a / b),
            (Rem, ..) if right.least > 0 => {
                let most = right.most - 1;
                Self { least: left.least.clamp(-most, 0), most: left.most.clamp(0, most) }
            }
            (Min, ..) => left.corners(right, i64::min),
            (Max, ..) => left.corners(right, i64::max),
            (Or, ..) if ty == Type::Bool => left.corners(right, i64::max),
            (And, ..) if left.passes(right) => left,
            (And, true, true) => Self::up_to(left.most.min(right.most)),
            (And, true, false) => Self::up_to(left.most),
            (And, false, true) => Self::up_to(right.most),
            (Or | Xor, true, true) => Self::up_to(left.hull(right).ones()),
            (Shl, ..) if is_count => left.corners(right, |a, count| a << count),
            (Shr, true, _) if is_count => left.corners(right, |a, count| a >> count),
            (Shr, true, _) => Self::up_to(left.most),
            _ => return Self::all(ty),
        };
        exact.wrapped(ty)
    }

    /// What two integers can be if their comparison comes out so, unless it cannot.
    pub(super) fn given(op: Comparison, holds: bool, left: Self, right: Self) -> Option<[Self; 2]> {
        use Comparison::*;
        // The first is at least `gap` below the second.
        let rising = |low: Self, high: Self, gap: i64| {
            Some([
                low.between(i64::MIN, high.most - gap)?,
                high.between(low.least + gap, i64::MAX)?,
            ])
        };
        let falling = |gap| rising(right, left, gap).map(|[right, left]| [left, right]);
        match (op, holds) {
            (Eq, true) | (Ne, false) => left.meet(right).map(|both| [both; 2]),
            (Eq, false) | (Ne, true) => Some([left.without(right)?, right.without(left)?]),
            (Lt, true) | (Ge, false) => rising(left, right, 1),
            (Le, true) | (Gt, false) => rising(left, right, 0),
            (Gt, true) | (Le, false) => falling(1),
            (Ge, true) | (Lt, false) => falling(0),
            (Below, true) if right.least >= 0 => rising(left.between(0, i64::MAX)?, right, 1),
            (Below, false) if left.least >= 0 && right.least >= 0 => falling(0),
            (Below, _) => Some([left, right]),
        }
    }

    /// Leaves out `other`, if that is one number at either end.
    fn without(self, other: Self) -> Option<Self> {
        let is_other = |end: i64| i64::from(other.only_value() == Some(end));
        self.between(self.least + is_other(self.least), self.most - is_other(self.most))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Intervals between the type's awkward values, each with some numbers that it holds.
    fn samples(ty: Type) -> Vec<(Interval, Vec<Constant>)> {
        let all = Interval::all(ty);
        let mut points =
            vec![all.least, -3, -1, 0, 1, 2, 15, 16, 31, 32, 255, all.most - 1, all.most];
        points.retain(|&point| Interval::just(point).lies_within(all));
        points.sort_unstable();
        points.dedup();
        let spans = (0..points.len()).flat_map(|end| (0..=end).map(move |start| (start, end)));
        let sample = |(start, end): (usize, usize)| {
            let held =
                [start, start.midpoint(end), end].map(|at| Constant::new(ty, points[at] as u32));
            (Interval { least: points[start], most: points[end] }, held.to_vec())
        };
        spans.map(sample).collect()
    }

    fn for_each_pair(ty: Type, check: impl Fn([Interval; 2], [Constant; 2])) {
        let samples = samples(ty);
        for (left, lefts) in &samples {
            for (right, rights) in &samples {
                for &a in lefts {
                    rights.iter().for_each(|&b| check([*left, *right], [a, b]));
                }
            }
        }
    }

    #[test]
    fn every_result_lies_in_its_interval() {
        for ty in [Type::Bool, Type::U16, Type::I32] {
            for &op in BinaryOp::ALL.iter().filter(|op| op.accepts(ty)) {
                for_each_pair(ty, |[left, right], [a, b]| {
                    let found = Interval::binary(op, ty, left, right);
                    assert!(Interval::of(op.apply(a, b)).lies_within(found), "{op:?} {a:?} {b:?}");
                });
            }
        }
    }

    #[test]
    fn a_comparison_rules_out_no_operands_that_give_its_result() {
        for ty in [Type::U16, Type::I32] {
            for &op in Comparison::ALL {
                for_each_pair(ty, |[left, right], [a, b]| {
                    let holds = op.apply(a, b).bits() == 1;
                    let [left, right] = Interval::given(op, holds, left, right).unwrap();
                    assert!(Interval::of(a).lies_within(left), "{op:?} {a:?} {b:?}");
                    assert!(Interval::of(b).lies_within(right), "{op:?} {a:?} {b:?}");
                });
            }
        }
    }
}
