//! The speed control: how long a run must wait so as not to get ahead of the real clock.

use std::time::{Duration, Instant};

use basc_runtime::Nanos;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Speed {
    /// That many lines a second, while waits take their true time.
    Lines(u32),
    /// That many times as fast as the chip.
    Times(f64),
    FlatOut,
}

/// The stops of the control, slowest first.
pub(crate) const SPEEDS: [Speed; 10] = [
    Speed::Lines(1),
    Speed::Lines(3),
    Speed::Lines(10),
    Speed::Times(0.01),
    Speed::Times(0.1),
    Speed::REAL,
    Speed::Times(10.0),
    Speed::Times(100.0),
    Speed::Times(1000.0),
    Speed::FlatOut,
];

/// A run that was held up makes up for no more than this, so that it does not rush.
const MOST_CATCHING_UP: Duration = Duration::from_millis(50);

impl Speed {
    pub const REAL: Self = Self::Times(1.0);

    pub fn name(self) -> String {
        match self {
            Self::Lines(1) => "1 line/s".to_owned(),
            Self::Lines(count) => format!("{count} lines/s"),
            Self::REAL => "real time".to_owned(),
            Self::Times(rate) => format!("×{rate}"),
            Self::FlatOut => "flat out".to_owned(),
        }
    }
}

/// One instant on both clocks, and how fast the program's has gone since.
#[derive(Clone, Copy)]
struct Anchor {
    real: Instant,
    simulated: Nanos,
    rate: f64,
}

#[derive(Default)]
pub(crate) struct Pace(Option<Anchor>);

impl Pace {
    /// Forgets whatever is owed, either way.
    pub fn release(&mut self) {
        self.0 = None;
    }

    /// The real time still to pass before a program that is at `now` may be at `goal`.
    pub fn delay(&mut self, now: Nanos, goal: Nanos, rate: f64) -> Duration {
        let real = Instant::now();
        let kept = self.0.filter(|anchor| anchor.rate == rate);
        let anchor = self.0.insert(kept.unwrap_or(Anchor { real, simulated: now, rate }));
        let due = Duration::from_secs_f64((goal - anchor.simulated).0 as f64 / rate / 1e9);
        let elapsed = real - anchor.real;
        anchor.real += elapsed.saturating_sub(due + MOST_CATCHING_UP);
        due.saturating_sub(elapsed)
    }

    /// Where the program's clock should be by now, if it is being paced.
    pub fn reached(&self) -> Option<Nanos> {
        let Anchor { real, simulated, rate } = self.0?;
        Some(simulated + Nanos((real.elapsed().as_secs_f64() * rate * 1e9) as u64))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_delay_follows_the_rate_from_where_that_changed() {
        let (mut pace, hour) = (Pace::default(), Nanos::seconds(3600));
        let mut minutes = |now, goal, rate| (pace.delay(now, goal, rate).as_secs() + 30) / 60;
        assert_eq!(minutes(Nanos::ZERO, hour, 1.0), 60);
        assert_eq!(minutes(hour, hour * 2, 1.0), 120);
        assert_eq!(minutes(hour, hour * 2, 0.1), 600);
    }
}
