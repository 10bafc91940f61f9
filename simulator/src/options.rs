//! The options that `basc run` and every executable take.

use std::path::{Path, PathBuf};

use basc_runtime::Nanos;

use crate::ending::Stop;
use crate::pace::Pace;
use crate::pty::SerialOption;

/// The clock counts nanoseconds in 64 bits, which last 584 years. Every run stops short of that.
pub(crate) const LONGEST_RUN_YEARS: u64 = 500;
pub(crate) const LONGEST_RUN: Nanos = Nanos::seconds(LONGEST_RUN_YEARS * 31_557_600);

/// How to run a program.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Run options")]
pub struct RunOptions {
    /// Skip all waiting [default: waiting takes real time, and computing does not]
    #[arg(long, conflicts_with = "real_time")]
    pub fast: bool,

    /// Make everything as slow as on the chip
    #[arg(long)]
    pub real_time: bool,

    /// Stop at this simulated time, such as 90s, 2h or 365d
    #[arg(long = "for", value_name = "DURATION", value_parser = parse_duration)]
    pub duration: Option<Nanos>,

    /// Keep EEPROM in this raw image; a missing file starts from the program's data
    #[arg(long, value_name = "FILE")]
    pub eeprom: Option<PathBuf>,

    /// Take inputs, parts and expectations from this file
    #[arg(long, value_name = "FILE")]
    pub scenario: Option<PathBuf>,

    /// Write timed events, one JSON object a line; `-` gives readable text on standard error
    #[arg(long, value_name = "FILE")]
    pub trace: Option<PathBuf>,

    /// Write the pins' waveforms, for GTKWave or sigrok
    #[arg(long, value_name = "FILE")]
    pub vcd: Option<PathBuf>,

    /// Record the sound commands as a WAV file
    #[arg(long, value_name = "FILE")]
    pub wav: Option<PathBuf>,

    /// Join a serial pin, or the pair OUT,IN, to a pseudo-terminal; add :9600 or :N2400 to fix the speed
    #[arg(long, value_name = "PIN=pty", value_parser = SerialOption::parse)]
    pub serial: Vec<SerialOption>,

    /// Use this folder as the Maximite's SD card [default: the current folder]
    #[arg(long, value_name = "DIR")]
    pub sd: Option<PathBuf>,

    /// Save the Maximite's screen as a PNG picture at the end
    #[arg(long, value_name = "FILE")]
    pub screenshot: Option<PathBuf>,

    /// Print the variables on standard error at the end
    #[arg(long)]
    pub vars: bool,

    /// Write the console's exact bytes, with line ends as the program sends them
    #[arg(long)]
    pub raw: bool,

    /// Give the program the exact bytes of standard input, line ends included
    #[arg(long)]
    pub raw_input: bool,

    /// Whether a run with no set end is refused, since nobody is there to stop it.
    #[arg(skip)]
    pub unattended: bool,

    /// The text of `scenario`, which then need not be a file.
    #[arg(skip)]
    pub scenario_text: Option<String>,
}

impl RunOptions {
    /// Each file that the run writes, with its option.
    pub fn outputs(&self) -> impl Iterator<Item = (&'static str, &Path)> {
        let files = [
            ("--eeprom", &self.eeprom),
            ("--trace", &self.trace),
            ("--vcd", &self.vcd),
            ("--wav", &self.wav),
            ("--screenshot", &self.screenshot),
        ];
        files.into_iter().filter_map(|(option, path)| Some((option, path.as_deref()?)))
    }

    /// Refuses to write one file twice, or over the scenario or the `values` that it reads.
    pub(crate) fn check_files_differ(&self, values: &[PathBuf]) -> Result<(), Stop> {
        let files: Vec<_> = self
            .scenario
            .as_deref()
            .map(|path| ("--scenario", path))
            .into_iter()
            .chain(values.iter().map(|path| ("the scenario", path.as_path())))
            .chain(self.outputs())
            .collect();
        let inputs = files.len() - self.outputs().count();
        for (index, &(option, path)) in files.iter().enumerate().skip(inputs) {
            let is_same = |other: &Path| match path.metadata() {
                Ok(file) => {
                    file.is_file()
                        && other.is_file()
                        && same_file::is_same_file(path, other).unwrap_or(false)
                }
                Err(_) => path == other,
            };
            if let Some((first, _)) = files[..index].iter().find(|(_, other)| is_same(other)) {
                return Err(Stop::Failed(format!(
                    "{first} and {option} both name {}",
                    path.display()
                )));
            }
        }
        Ok(())
    }

    pub(crate) fn pace(&self) -> Pace {
        match (self.fast, self.real_time) {
            (true, _) => Pace::Fast,
            (_, true) => Pace::RealTime,
            _ => Pace::RealWaits,
        }
    }
}

pub(crate) fn parse_duration(text: &str) -> Result<Nanos, String> {
    let too_long = || format!("the simulated clock runs for at most {LONGEST_RUN_YEARS} years");
    let duration = humantime::parse_duration(text).map_err(|error| match error {
        humantime::DurationError::NumberOverflow => too_long(),
        _ => "write a number and its unit, such as 250ms, 90s, 5m, 2h or 365d".into(),
    })?;
    let nanos = u64::try_from(duration.as_nanos()).map(Nanos);
    nanos.ok().filter(|&nanos| nanos <= LONGEST_RUN).ok_or_else(too_long)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_durations() {
        assert_eq!(parse_duration("250ms"), Ok(Nanos::millis(250)));
        assert_eq!(parse_duration("1.5s"), Ok(Nanos::millis(1500)));
        assert_eq!(parse_duration("1h30m"), Ok(Nanos::seconds(5400)));
        assert_eq!(parse_duration("365d"), Ok(Nanos::seconds(365 * 86_400)));
        assert_eq!(parse_duration("500y"), Ok(LONGEST_RUN));
    }

    #[test]
    fn refuses_what_is_no_duration_or_too_long() {
        for text in ["", "90", "-1s", "soon"] {
            assert!(parse_duration(text).unwrap_err().contains("its unit"), "{text}");
        }
        for text in ["501y", "9999y", "99999999999999999999999s"] {
            assert!(parse_duration(text).unwrap_err().contains("500 years"), "{text}");
        }
    }
}
