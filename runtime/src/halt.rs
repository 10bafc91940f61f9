//! Why a program stops, and what is worth a warning while it runs.

/// A statement, by its place in the program's list of source lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "manifest", derive(serde::Serialize, serde::Deserialize))]
pub struct Site(pub u32);

/// The reason that a program runs no further.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// The program came to its end.
    Ended,
    /// The board stopped the run: its time is up, or the user asked.
    Stopped,
    /// A run-time error.
    Fault(Fault),
}

/// How and where a run finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// Why it finished.
    pub halt: Halt,
    /// The last statement that called the runtime.
    pub site: Site,
}

/// Declares an enum whose values cross the ABI as numbers and carry a message for the user.
macro_rules! messages {
    ($(#[$doc:meta])* $name:ident { $($variant:ident => $message:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $(#[doc = $message] $variant,)*
        }

        impl $name {
            /// What to tell the user.
            pub const fn message(self) -> &'static str {
                match self {
                    $(Self::$variant => $message,)*
                }
            }

            /// The number that stands for it in compiled code.
            pub const fn code(self) -> u16 {
                self as u16
            }

            pub(crate) fn from_code(code: u16) -> Option<Self> {
                [$(Self::$variant,)*].get(usize::from(code)).copied()
            }
        }
    };
}

messages! {
    /// A run-time error.
    Fault {
        Internal => "basc compiled this statement wrongly; please report it",
        EndlessWait => "this statement waits for something that can never happen",
        ReturnWithoutGosub => "RETURN was reached with no GOSUB to return to",
        TooManyGosubs => "too many GOSUBs are waiting for their RETURN",
        EmptySlot => "RUN names a slot that holds no program",
        BeyondEeprom => "this address is beyond the EEPROM that this board has",
        TooManyWaves => "this board cannot keep up so many PWM and servo signals at once",
        Raised => "the program stopped itself with ERROR",
        NoCard => "No SD card found",
        Card => "Error accessing the SD card",
        InvalidFileNumber => "Invalid file number: files are numbered from 1 to 10",
        FileNotOpen => "File number is not open",
        FileAlreadyOpen => "File number is already open",
        SerialPort => "A serial port is opened with no FOR: write OPEN port$ AS #1",
        NoSuchPort => "Invalid serial port: they are COM1: and COM2:, and a file needs FOR and its mode",
        PortSettings => "Invalid port settings: they are baud, buffer, interrupt, level, and the flags OC, S2 and, on COM1, FC or DE",
        PortHandler => "Cannot find the port's interrupt: name its line, label or SUB in a string in the OPEN statement",
        PortAlreadyOpen => "The serial port, or a serial console, is already open",
        NoSerialConsole => "No serial port is open as the console",
        SeekOnPort => "SEEK cannot move within a serial port",
        InvalidDrive => "Invalid drive: the drives are A: and B:",
        LineTooLong => "Line is too long: a string holds 255 characters",
        InvalidFormat => "Invalid format: it needs exactly one %, ending in e, E, f, g or G",
        InvalidDate => "Invalid date: write it as DD-MM-YY or DD-MM-YYYY",
        InvalidTime => "Invalid time: write it as HH:MM:SS, HH:MM or HH",
        DivideByZero => "Divide by zero",
        IntegerTooLarge => "Number too large for an integer",
        NumberOutOfBounds => "Number out of bounds",
        SelectorOutOfRange => "Number out of range",
        NegativeSquareRoot => "Negative argument to SQR()",
        ExpectedNumber => "Expected a number",
        StringTooLong => "String too long",
        EmptyString => "The string is empty",
        NotDimensioned => "Array must be dimensioned first",
        IndexOutOfBounds => "Array index out of bounds",
        InvalidDimension => "Invalid array dimension",
        Redimensioned => "Cannot re dimension array",
        BaseAfterDim => "OPTION BASE must come before any DIM",
        OutOfMemory => "Not enough memory",
        TooDeep => "Too many nested calls of SUBs and FUNCTIONs",
        NothingToLeave => "Nothing to return to",
        NotInInterrupt => "IRETURN was reached outside an interrupt",
        InvalidLineNumber => "Invalid line number",
        NextWithoutFor => "Cannot find a matching FOR",
        InvalidPin => "Invalid pin number",
        PinCannot => "This pin has no such mode",
        NoHandler => "An interrupt pin needs a line to go to",
        PinIsInput => "The pin is an input",
        PinIsNotInput => "The pin is not set up as an input of this kind",
        PinIsNotOutput => "The pin is not set up as an output",
        Watchdog => "The watchdog ran out, which restarts a real Maximite",
        NoScreen => "this statement needs a screen, and this board has none",
        FontNotLoaded => "That font is not loaded",
        NoSuchSprite => "No sprite of that number is loaded",
        NotBmp => "The file is not a BMP picture that can be read",
        NotFont => "The file is not a whole font: it needs height, width, first and last code, then every row",
        NotSprites => "The file is not a whole set of sprites: it needs 16 and a count, then 16 rows for each",
        ScanLineMode => "SCANLINE works only in MODE 1,7",
        I2cNotOpen => "I2C is not open",
        NoClockChip => "RTC is not responding: no DS1307 answers on pins 12 and 13",
        ByteCount => "The data does not have the stated number of bytes",
        LcdNotOpen => "LCD is not open: LCD INIT must come first",
        KeypadArguments => "KEYPAD needs a plain global number variable, four rows, and three or four columns",
        NoFreeFile => "XMODEM needs a file number, and all ten are in use",
        TransferFailed => "XMODEM gave up: the other end did not answer, or kept sending errors",
        TransferCancelled => "The other end cancelled the XMODEM transfer",
        NoMoreData => "No more DATA to read",
    }
}

messages! {
    /// A mishap that the program survives.
    Warning {
        GosubOverflow => "GOSUB is nested deeper than the chip's stack, so the oldest return address is lost",
        NoSuchPin => "a variable names a pin that this command cannot use on this chip, so no pin is affected",
        MusicNotPlayed => "basc does not play MOD files, so PLAYMOD is silent",
        NoCanBus => "basc has no CAN bus, so no message is sent or received",
        SerialPortOff => "`hsersetup` has not switched on this direction of the serial port, so no byte passes",
        NoSuchTask => "the program has no task of this number, so no task is affected",
        SiliconRegister => "this address is one of the chip's own registers, which basc keeps as a plain byte",
        SiliconVersion => "basc is no particular chip, so it makes this version number up",
        ClockTrim => "basc keeps this setting, but its clock stays exact",
        WaveNotStarted => "no servo or PWM signal has been started on this pin, so there is none to change",
        ServoClock => "at this clock frequency a servo's pulses have the wrong length",
        ReferenceOff => "the fixed reference is off, as it is after every readadc, so a real chip needs another fvrsetup first",
        SiliconMemory => "basc does not model the processor's memory, so PEEK gives only what POKE stored, or else 0",
        BusNotSetUp => "this bus is not set up with the chip as its master, so nothing is sent or received",
        NothingToBoot => "none of the program's files has this #slot, so booti2c finds nothing to copy",
        NoPrompt => "this option is for the command prompt, which a compiled program does not have",
        ReturnRestarts => "RETURN was reached with no GOSUB to return to, so the program starts again",
        ReturnRepeats => "RETURN was reached with no GOSUB to return to, so it goes back to the last one, or ends the program if there was none",
        ReturnAddressChanged => "W6 was changed during this GOSUB, which keeps its return address there, so a real BS1 would lose its way",
    }
}

impl From<Fault> for Halt {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}
