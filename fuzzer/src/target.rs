//! The chips that programs are generated for, with the facts that the generator and model need.

/// A chip that the fuzzer knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target {
    /// Its name, as `--chip` takes it.
    pub name: &'static str,
    pub(crate) family: Family,
    /// The bytes that `bptr`, `peek` and `poke` reach.
    pub(crate) ram_bytes: usize,
}

/// Chips that take the same programs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    /// A PICAXE from before the X1.
    Early,
    X1,
    M2,
    X2,
    Bs1,
    Bs2,
    Maximite,
}

impl Target {
    /// Every chip, in groups that get equal shares of a run.
    pub(crate) fn groups() -> [Vec<Self>; 3] {
        use Family::{Bs1, Bs2, Early, M2, Maximite, X1, X2};
        let chip = |name, family, ram_bytes| Self { name, family, ram_bytes };
        let early =
            ["08", "08m", "14m", "18", "18a", "18m", "18x", "20m", "28", "28a", "28x", "40x"];
        let mut picaxes = early.map(|name| chip(name, Early, 32)).to_vec();
        let recent = [
            chip("28x1", X1, 32),
            chip("40x1", X1, 32),
            chip("08m2", M2, 128),
            chip("14m2", M2, 512),
            chip("18m2", M2, 512),
            chip("20m2", M2, 512),
            chip("20x2", X2, 128),
            chip("28x2", X2, 256),
            chip("40x2", X2, 256),
        ];
        picaxes.extend(recent.repeat(6));
        let mut stamps = vec![chip("bs1", Bs1, 14); 3];
        let second = ["bs2", "bs2e", "bs2sx", "bs2p", "bs2p40", "bs2pe", "bs2px"];
        stamps.extend(second.map(|name| chip(name, Bs2, 26)));
        [picaxes, stamps, vec![chip("maximite", Maximite, 0)]]
    }

    /// The chip of that name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        Self::groups().concat().into_iter().find(|chip| chip.name.eq_ignore_ascii_case(name))
    }

    pub(crate) fn has_interrupt(self) -> bool {
        !matches!(self.family, Family::Bs1 | Family::Bs2)
            && !["08", "18", "28"].contains(&self.name)
    }

    pub(crate) fn has_console(self) -> bool {
        !["08", "18", "18a", "28", "28a"].contains(&self.name)
    }

    /// The pin that a scenario changes.
    pub(crate) fn input_pin(self) -> &'static str {
        match self.name {
            "40x" | "40x1" => "D.1",
            _ if self.family.is_picaxe() => "C.1",
            _ => "P1",
        }
    }

    /// A pin that takes PWMOUT, on an M2 or X2.
    pub(crate) fn pwm_pin(self) -> &'static str {
        match self.name {
            "18m2" => "B.3",
            "20x2" => "C.5",
            _ => "C.2",
        }
    }
}

impl Family {
    pub fn is_picaxe(self) -> bool {
        matches!(self, Self::Early | Self::X1 | Self::M2 | Self::X2)
    }

    /// Whether `bptr`, `peek` and `poke` reach the named variables.
    pub fn has_pointer(self) -> bool {
        matches!(self, Self::M2 | Self::X2)
    }

    /// Whether a command's arguments may be expressions.
    pub fn nests(self) -> bool {
        matches!(self, Self::Bs2 | Self::Maximite)
    }

    /// How many GOSUBs may be open.
    pub fn stack_depth(self) -> usize {
        match self {
            Self::Early | Self::Bs1 | Self::Bs2 => 4,
            Self::X1 | Self::M2 | Self::X2 => 8,
            Self::Maximite => 250,
        }
    }

    /// Roughly how long a statement takes, in microseconds.
    pub fn beat(self) -> u64 {
        match self {
            Self::Maximite => 50,
            Self::Bs2 => 250,
            _ => 1000,
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Bs1 => "bs1",
            Self::Bs2 => "bs2",
            _ => "bas",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn knows_every_chip() {
        for chip in basc_frontend::Chip::all() {
            assert!(Target::named(chip.name()).is_some(), "{chip}");
        }
    }
}
