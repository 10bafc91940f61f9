//! The pins' latest changes, from which the waveform is drawn.

use std::collections::{BTreeMap, VecDeque};

use basc_runtime::{Nanos, Pin, Wave};

/// How many changes are kept for each pin.
const MOST_CHANGES: usize = 8192;

/// The levels that a stretch of time holds, as bits.
const LOW: usize = 1;
const HIGH: usize = 2;
/// How each set of those is written.
const SIGNS: [char; 4] = [' ', '0', '1', 'x'];

#[derive(Clone, Copy, PartialEq)]
enum Course {
    Steady(bool),
    /// With the time at which its first period began.
    Waving(Wave, Nanos),
}

impl Course {
    fn levels(self, from: Nanos, to: Nanos) -> usize {
        let level = |is_high| if is_high { HIGH } else { LOW };
        let (Wave { period, high, delay }, since) = match self {
            Self::Steady(is_high) => return level(is_high),
            Self::Waving(wave, since) => (wave, since),
        };
        let phase = Nanos(((from - since).0 % period.0 + period.0 - delay.0 % period.0) % period.0);
        let to_edge = if phase < high { high } else { period } - phase;
        let has_edges = Nanos::ZERO < high && high < period;
        if has_edges && to - from > to_edge { LOW | HIGH } else { level(phase < high) }
    }
}

#[derive(Default)]
pub(crate) struct History(BTreeMap<Pin, VecDeque<(Nanos, Course)>>);

const POWER_UP: (Nanos, Course) = (Nanos::ZERO, Course::Steady(false));

impl History {
    pub fn level(&mut self, now: Nanos, pin: Pin, level: bool) {
        self.add(now, pin, Course::Steady(level));
    }

    pub fn wave(&mut self, now: Nanos, pin: Pin, wave: Wave) {
        let since = match self.0.get(&pin).and_then(VecDeque::back) {
            Some(&(_, Course::Waving(old, since))) if old.period == wave.period => since,
            _ => now,
        };
        self.add(now, pin, Course::Waving(wave, since));
    }

    fn add(&mut self, now: Nanos, pin: Pin, course: Course) {
        let changes = self.0.entry(pin).or_insert_with(|| [POWER_UP].into());
        if changes.back().is_none_or(|&(_, last)| last != course) {
            if changes.len() == MOST_CHANGES {
                changes.pop_front();
            }
            changes.push_back((now, course));
        }
    }

    /// Whether the chip or anything else has done something to the pin.
    pub fn is_used(&self, pin: Pin) -> bool {
        self.0.contains_key(&pin)
    }

    /// Whether its level has changed since power-up.
    pub fn has_moved(&self, pin: Pin) -> bool {
        self.0.get(&pin).and_then(VecDeque::back).is_some_and(|&(at, _)| at > Nanos::ZERO)
    }

    /// A sign for each of `count` columns of that width, the last of which holds `now`: `0`, `1`,
    /// `x` for both, or a space where nothing is known. Columns lie on a fixed grid, so that the
    /// picture does not shimmer as it scrolls.
    pub fn columns(&self, pin: Pin, now: Nanos, width: Nanos, count: u64) -> String {
        let unused = VecDeque::from([POWER_UP]);
        let changes = self.0.get(&pin).unwrap_or(&unused);
        let levels = |column: u64| {
            let (from, to) = (width * column, (width * (column + 1)).min(now + Nanos(1)));
            let first = changes.partition_point(|&(at, _)| at <= from).saturating_sub(1);
            let mut levels = 0;
            for (index, &(at, course)) in (first..).zip(changes.range(first..)) {
                if at >= to || levels == LOW | HIGH {
                    break;
                }
                let next = changes.get(index + 1).map_or(to, |&(next, _)| next.min(to));
                levels |= course.levels(at.max(from), next);
            }
            levels
        };
        let columns = (0..count).rev().map(|back| (now.0 / width.0).checked_sub(back));
        columns.map(|column| SIGNS[column.map_or(0, levels)]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PIN: Pin = Pin(3);

    #[test]
    fn shows_levels_short_pulses_and_waves() {
        let mut history = History::default();
        for (at, level) in [(20, true), (43, false), (44, true), (50, false)] {
            history.level(Nanos(at), PIN, level);
        }
        let wave = Wave { period: Nanos(40), high: Nanos(15), delay: Nanos::ZERO };
        history.wave(Nanos(70), PIN, wave);
        assert_eq!(history.columns(PIN, Nanos(124), Nanos(10), 15), "  0011x001x0011");
        assert_eq!(history.columns(Pin(0), Nanos(15), Nanos(10), 3), " 00");
    }

    #[test]
    fn forgets_the_oldest_changes() {
        let (mut history, count) = (History::default(), 2 * MOST_CHANGES as u64);
        (0..count).for_each(|at| history.level(Nanos(at), PIN, at % 2 == 1));
        assert_eq!(history.0[&PIN].len(), MOST_CHANGES);
        assert_eq!(history.columns(PIN, Nanos(count), Nanos(count / 4), 5), "  xx1");
    }
}
