//! How values are written in a scenario, and in its messages.

use basc_runtime::Nanos;

use super::document::{Entry, Node, Problem};
use crate::options::parse_duration;
use crate::parts::{Unit, Value};

pub(super) fn read(entry: &Entry, unit: Unit) -> Result<Value, Problem> {
    let number = match (&entry.node, unit) {
        (_, Unit::Text) => return bytes(entry).map(Value::Text),
        (&Node::Number(number), Unit::Number(least, most)) => {
            Some(number).filter(|n| (least..=most).contains(n))
        }
        (&Node::Number(number), Unit::Whole(least, most)) => {
            Some(number).filter(|n| n.fract() == 0.0 && (least as f64..=most as f64).contains(n))
        }
        (Node::Number(0.0), Unit::Duration) => Some(0.0),
        (Node::Text(text), Unit::Duration) => time(text).map(|duration| duration.0 as f64),
        (Node::Text(text), Unit::Volts) => volts(text),
        _ => None,
    };
    number.map(Value::Number).ok_or_else(|| {
        entry.problem(match unit {
            Unit::Number(least, most) => format!("must be a number from {least} to {most}"),
            Unit::SWITCH => "must be 0 or 1".to_owned(),
            Unit::Whole(least, most) => format!("must be a whole number from {least} to {most}"),
            Unit::Duration => {
                "must be a time with its unit, in quotes, such as \"250ms\" or \"2s\"".to_owned()
            }
            Unit::Volts | Unit::Text => "must be a voltage in quotes, such as \"2.5V\"".to_owned(),
        })
    })
}

/// A time to the nanosecond. A [`Value`] would round one of more than 104 days.
pub(super) fn duration(entry: &Entry) -> Result<Nanos, Problem> {
    let exact = entry.text().ok().and_then(time);
    exact.map_or_else(|| read(entry, Unit::Duration).map(|value| value.duration()), Ok)
}

fn time(text: &str) -> Option<Nanos> {
    parse_duration(&text.replace('µ', "u")).ok()
}

fn volts(text: &str) -> Option<f64> {
    let text = text.trim().strip_suffix(['V', 'v'])?;
    let (digits, scale) = text.strip_suffix('m').map_or((text, 1.0), |digits| (digits, 1e-3));
    digits
        .trim()
        .parse()
        .ok()
        .map(|number: f64| number * scale)
        .filter(|volts| (0.0..=1e3).contains(volts))
}

/// A string's characters up to U+00FF are single bytes.
pub(super) fn bytes(entry: &Entry) -> Result<Vec<u8>, Problem> {
    match &entry.node {
        Node::Text(text) => (text.chars())
            .map(|letter| {
                u8::try_from(letter)
                    .map_err(|_| entry.problem(format!("holds `{letter}`, which is not one byte")))
            })
            .collect(),
        Node::List(items) => {
            items.iter().map(|item| Ok(read(item, Unit::BYTE)?.number() as u8)).collect()
        }
        _ => Err(entry.problem("must be text in quotes, or a list of bytes")),
    }
}

/// A time in the largest unit that it fills, up to seconds.
pub(crate) fn show_time(time: Nanos) -> String {
    let (unit, digits) = match time.0 {
        1..1_000_000 => ("us", 3),
        1_000_000..1_000_000_000 => ("ms", 6),
        _ => ("s", 9),
    };
    let size = 10_u64.pow(digits as u32);
    let text = format!("{}.{:0digits$}", time.0 / size, time.0 % size);
    format!("{}{unit}", text.trim_end_matches('0').trim_end_matches('.'))
}

pub(crate) fn show_text(text: &[u8]) -> String {
    format!("\"{}\"", text.escape_ascii().to_string().replace("\\'", "'"))
}

pub(super) fn show(value: &Value, unit: Unit) -> String {
    let short = |number: f64| {
        if number.fract() == 0.0 { number.to_string() } else { (number as f32).to_string() }
    };
    match (value, unit) {
        (Value::Text(text), _) => show_text(text),
        (_, Unit::Duration) => show_time(value.duration()),
        (_, Unit::Volts) => format!("{}V", short((value.number() * 1e3).round() / 1e3)),
        _ => short(value.number()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_and_voltages_read_and_print() {
        let times = [0, 1_500, 20_000_000, 90_250_000_000].map(|nanos| show_time(Nanos(nanos)));
        assert_eq!(times, ["0s", "1.5us", "20ms", "90.25s"]);
        assert_eq!(
            ["2.5V", "300 mV", "5", "-1V", "NaNV"].map(volts),
            [Some(2.5), Some(0.3), None, None, None]
        );
    }
}
