//! One running chip: a board, the program's memory, and the state that commands keep.

use crate::abi::Function;
use crate::background::Background;
use crate::bus::Buses;
use crate::channel::Channel;
use crate::clock::Clock;
use crate::idling::Turn;
use crate::memory::Memory;
use crate::picaxe::Firmware;
use crate::pins::Pins;
use crate::{Board, Halt, Nanos, Outcome, Pin, Site, stamp};

/// Everything that one run of a program owns.
// What every call uses comes first, where an AVR reaches it in one instruction.
#[repr(C)]
pub struct Machine<'m, B> {
    pub(crate) memory: Memory<'m>,
    pub(crate) clock: Clock,
    /// The statement being served.
    pub(crate) site: Site,
    /// Whether an interrupt is armed. Any call may then change its condition, or carry the clock
    /// past an input's change, so the poll after each call is due.
    pub(crate) watchful: bool,
    pub(crate) halt: Option<Halt>,
    pub(crate) background: Background<Self>,
    pub(crate) board: B,
    pub(crate) pins: Pins,
    pub(crate) turn: Turn,
    pub(crate) channel: Channel,
    pub(crate) buses: Buses<Self>,
    /// Shows what a peripheral puts on a pin that it has claimed, and tells whether there is
    /// anything. It is a pointer so that firmware links only the peripherals that it uses.
    pub(crate) show_claimed: fn(&mut Self, Pin) -> bool,
    /// Waits for a time that an interrupt may cut short. It is a pointer for the same reason.
    pub(crate) pause_watchfully: fn(&mut Self, Nanos) -> Result<(), Halt>,
    pub(crate) picaxe: Firmware,
    pub(crate) stamp: stamp::Firmware,
    #[cfg(feature = "mmbasic")]
    pub(crate) mmbasic: crate::mmbasic::Firmware,
}

impl<'m, B: Board> Machine<'m, B> {
    /// The program's memory.
    #[inline]
    pub fn memory(&mut self) -> &mut [u8] {
        self.memory.bytes()
    }

    /// Serves one call from compiled code: brings the clock up to date, runs `command`, and hands
    /// back either a new budget or the order to stop.
    #[cfg_attr(target_os = "none", inline)]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn serve<T: Default>(
        &mut self,
        function: Function,
        site: Site,
        command: impl FnOnce(&mut Self) -> Result<T, Halt>,
    ) -> T {
        let is_unclocked = self.only_prints(function) && self.begin_unclocked(site);
        let begun = if is_unclocked { Ok(()) } else { self.begin(site) };
        match begun.and_then(|()| command(self)) {
            Ok(value) if is_unclocked => {
                self.end_unclocked();
                value
            }
            Ok(value) => {
                self.grant();
                value
            }
            Err(halt) => {
                self.stop(halt);
                T::default()
            }
        }
    }

    /// Whether the call does no more than print, so that it need not know the time.
    #[inline(always)]
    fn only_prints(&self, function: Function) -> bool {
        use Function as F;
        match function {
            F::OpenConsole | F::PicaxeOpenConsole => true,
            F::SendByte | F::SendNumber | F::SendText => self.channel.is_unpaced_console(),
            #[cfg(feature = "mmbasic")]
            F::BasicPrintNumber
            | F::BasicPrintText
            | F::BasicPrintConstant
            | F::BasicTab
            | F::BasicFormat => true,
            _ => false,
        }
    }

    // A host wants the steps of every call inline, and firmware has room for only one copy.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    fn begin(&mut self, site: Site) -> Result<(), Halt> {
        self.site = site;
        if self.watchful {
            self.set_alarm(Nanos::ZERO);
        }
        self.catch_up()
    }

    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    fn stop(&mut self, halt: Halt) {
        self.halt = Some(halt);
        self.revoke();
    }

    /// Closes the run once the program's code has returned.
    pub fn finish(mut self) -> (B, Outcome) {
        let (_, outcome) = self.close();
        // The host may go on to show the variables, timers among them.
        self.update_timers();
        (self.board, outcome)
    }

    /// Does the same in place, for a board that has no variables to show.
    pub fn close(&mut self) -> (&mut B, Outcome) {
        let halt = match self.halt {
            Some(halt) => halt,
            None => self.begin(self.site).err().unwrap_or(Halt::Ended),
        };
        let halt =
            if halt == Halt::Ended { self.finish_jobs().err().unwrap_or(halt) } else { halt };
        (&mut self.board, Outcome { halt, site: self.site })
    }
}
