//! DATE$, TIME$ and TIMER, which all run from the board's clock.

use super::Text;
use super::writer::Writer;
use crate::{Board, Fault, Halt, Machine, Nanos};

const SECOND: i64 = 1_000;
const DAY: i64 = 86_400 * SECOND;

/// The calendar starts on the first day of this year, and a year of two digits counts from it.
const FIRST_YEAR: u32 = 2000;
/// The days in 400 years, after which the calendar repeats.
const CYCLE: u32 = 146_097;

#[derive(Default)]
pub(super) struct Calendar {
    /// The milliseconds by which the calendar has been put forward.
    advance: i64,
    /// The same for TIMER, which wraps.
    timer_advance: u32,
}

fn days_in_month(month: u32, year: u32) -> u32 {
    match month {
        2 => 28 + u32::from(year.is_multiple_of(if year.is_multiple_of(100) { 400 } else { 4 })),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

fn days_in_year(year: u32) -> u32 {
    337 + days_in_month(2, year)
}

/// The days from the calendar's start to a date, which may be earlier.
fn day_of([day, month, year]: [u32; 3]) -> i64 {
    let years: u32 = (0..year % 400).map(days_in_year).sum();
    let months: u32 = (1..month).map(|month| days_in_month(month, year)).sum();
    i64::from(year / 400 * CYCLE + years + months + day - 1) - i64::from(FIRST_YEAR / 400 * CYCLE)
}

fn date_of(day: i64) -> [u32; 3] {
    let day = (day + i64::from(FIRST_YEAR / 400 * CYCLE)) as u32;
    let (mut day, mut month, mut year) = (day % CYCLE, 1, day / CYCLE * 400);
    while let Some(rest) = day.checked_sub(days_in_year(year)) {
        (day, year) = (rest, year + 1);
    }
    while let Some(rest) = day.checked_sub(days_in_month(month, year)) {
        (day, month) = (rest, month + 1);
    }
    [day + 1, month, year]
}

/// Up to three numbers of up to four digits, and how many there are.
fn fields(text: &[u8], separators: &[u8]) -> Option<([u32; 3], usize)> {
    let (mut fields, mut count) = ([0; 3], 0);
    for digits in text.split(|byte| separators.contains(byte)).map(<[u8]>::trim_ascii) {
        let field = fields.get_mut(count).filter(|_| (1..=4).contains(&digits.len()))?;
        for &digit in digits {
            *field = *field * 10 + char::from(digit).to_digit(10)?;
        }
        count += 1;
    }
    Some((fields, count))
}

impl<B: Board> Machine<'_, B> {
    fn uptime(&self) -> i64 {
        (self.board.now().0 / Nanos::millis(1).0).cast_signed()
    }

    fn calendar_time(&self) -> i64 {
        self.uptime() + self.mmbasic.calendar.advance
    }

    /// Notes that what was read changes after that many milliseconds.
    fn holds_for(&mut self, millis: i64) {
        if self.is_unstirred() {
            self.stir_at(Nanos::millis((self.uptime() + millis).cast_unsigned()));
        }
    }

    /// The whole units that the calendar has counted.
    fn read_calendar(&mut self, unit: i64) -> i64 {
        let time = self.calendar_time();
        self.holds_for(unit - time.rem_euclid(unit));
        time.div_euclid(unit)
    }

    fn timer(&self) -> u32 {
        (self.uptime() as u32).wrapping_add(self.mmbasic.calendar.timer_advance)
    }

    /// Shows a reading. A program that keeps taking them is waiting for the clock.
    fn show_clock(&mut self, to: i32, fields: [u32; 3], separator: u8, last_width: usize) -> i32 {
        self.board.note_polling();
        let mut out = Writer::at(self.memory.bytes(), to);
        for field in &fields[..2] {
            out.whole(*field, 10, 2, b'0');
            out.push(separator);
        }
        out.whole(fields[2], 10, last_width, b'0');
        out.length() as i32
    }

    pub(crate) fn basic_date(&mut self, to: i32) -> Result<i32, Halt> {
        let date = date_of(self.read_calendar(DAY));
        Ok(self.show_clock(to, date, b'-', 4))
    }

    pub(crate) fn basic_time(&mut self, to: i32) -> Result<i32, Halt> {
        let seconds = self.read_calendar(SECOND).rem_euclid(DAY / SECOND) as u32;
        Ok(self.show_clock(to, [seconds / 3600, seconds / 60 % 60, seconds % 60], b':', 2))
    }

    pub(crate) fn basic_set_date(&mut self, text: i32) -> Result<(), Halt> {
        let Some((date, 3)) = fields(Text(text).of(self.memory.bytes()), b"-/") else {
            return Err(Fault::InvalidDate.into());
        };
        self.set_date(date)
    }

    pub(super) fn set_date(&mut self, [day, month, year]: [u32; 3]) -> Result<(), Halt> {
        let year = if year < 100 { year + FIRST_YEAR } else { year };
        if !(1..=12).contains(&month) || !(1..=days_in_month(month, year)).contains(&day) {
            return Err(Fault::InvalidDate.into());
        }
        let days = day_of([day, month, year]) - self.calendar_time().div_euclid(DAY);
        self.mmbasic.calendar.advance += days * DAY;
        Ok(())
    }

    pub(crate) fn basic_set_time(&mut self, text: i32) -> Result<(), Halt> {
        let (time, _) =
            fields(Text(text).of(self.memory.bytes()), b":").ok_or(Fault::InvalidTime)?;
        self.set_time(time)
    }

    pub(super) fn set_time(&mut self, time: [u32; 3]) -> Result<(), Halt> {
        let [hour @ ..24, minute @ ..60, second @ ..60] = time else {
            return Err(Fault::InvalidTime.into());
        };
        let wanted = i64::from(hour * 3600 + minute * 60 + second) * SECOND;
        self.mmbasic.calendar.advance += wanted - self.calendar_time().rem_euclid(DAY);
        Ok(())
    }

    pub(crate) fn basic_timer(&mut self) -> Result<f32, Halt> {
        self.holds_for(1);
        self.basic_timer_to_compare()
    }

    pub(crate) fn basic_timer_to_compare(&mut self) -> Result<f32, Halt> {
        self.board.note_polling();
        Ok(self.timer() as f32)
    }

    /// The sum never falls until TIMER wraps, so halving finds the first count on another side.
    pub(crate) fn basic_timer_compared(&mut self, added: f32, limit: f32) {
        if !self.is_unstirred() {
            return;
        }
        let side = |count: i64| (count as f32 + added).partial_cmp(&limit);
        let now = i64::from(self.timer());
        let (mut same, mut other) = (now, 1 << u32::BITS);
        while other - same > 1 {
            let middle = same.midpoint(other);
            (same, other) =
                if side(middle) == side(now) { (middle, other) } else { (same, middle) };
        }
        self.holds_for(other - now);
    }

    pub(crate) fn basic_set_timer(&mut self, millis: f32) -> Result<(), Halt> {
        if !(0.0..=u32::MAX as f32).contains(&millis) {
            return Err(Fault::NumberOutOfBounds.into());
        }
        let millis = libm::roundf(millis) as u32;
        self.mmbasic.calendar.timer_advance = millis.wrapping_sub(self.uptime() as u32);
        Ok(())
    }
}
