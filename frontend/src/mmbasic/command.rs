//! The table of commands. The parser, the messages and the reference page all read it.

use super::param;
use super::param::Param::{self, *};

/// A command.
#[derive(Debug)]
pub struct CommandSpec {
    /// Its identity in the tree.
    pub kind: CommandKind,
    /// Its word or words in capitals, and then any other spellings.
    pub names: &'static [&'static str],
    /// What follows the name.
    pub params: &'static [Param],
    /// What it does.
    pub summary: &'static str,
}

impl CommandKind {
    /// Its word or words.
    pub fn name(self) -> &'static str {
        COMMANDS[self as usize].names[0]
    }
}

impl CommandSpec {
    /// How it is written, with optional parts in square brackets.
    pub fn usage(&self) -> String {
        let gap = if self.params.first().is_none_or(|&first| first == OPEN) { "" } else { " " };
        format!("{}{gap}{}", self.kind.name(), param::usage(self.params))
    }
}

/// The names of SETPIN's modes, from 0.
const PIN_MODES: &[&str] =
    &["OFF", "AIN", "DIN", "FIN", "PIN", "CIN", "INTH", "INTL", "DOUT", "OOUT", "INTB"];

const OPEN: Param = Sign("(");
const CLOSE: Param = Sign(")");
const EQUALS: Param = Sign("=");
const X: Param = Number("x");
const Y: Param = Number("y");
const PIN: Param = Pin("pin");
const FILE: Param = Numbered("file");
const PATH: Param = Text("file$");
const FOLDER: Param = Text("folder$");
const SPRITE: Param = Numbered("sprite");
const COLOUR: Param = Optional(&Number("colour"));
const BACKGROUND: Param = Optional(&Number("background"));
const SWITCH: Param = Choice(&["ON", "OFF"]);
const ADDRESS: Param = Number("address");
const OPTIONS: Param = Number("options");
const COUNT: Param = Number("count");
const SENT: Param = List(&Any("data"));
const RECEIVED: Param = List(&Variable("variable"));

macro_rules! commands {
    ($($kind:ident $($name:literal)|+ [$($param:expr),*], $summary:literal;)*) => {
        /// A command that has no statement form of its own: a row of [`COMMANDS`].
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub enum CommandKind {
            $(#[doc = $summary] $kind,)*
        }

        /// Every such command. Rows that share a name are tried in order.
        pub static COMMANDS: &[CommandSpec] = &[$(CommandSpec {
            kind: CommandKind::$kind,
            names: &[$($name),+],
            params: &[$($param),*],
            summary: $summary,
        },)*];
    };
}

commands! {
    // The console and files.
    Print "PRINT" [Channel, Printed],
        "Writes values. A comma writes a tab, and a closing `;` holds back the new line. `?` is short for it.";
    Write "WRITE" [Channel, Optional(&List(&Any("value")))],
        "Writes a line of values with commas between them and strings in quotes.";
    Input "INPUT" [Channel, Prompt, RECEIVED],
        "Reads a line, and gives one of its comma-separated fields to each variable. A `,` after the prompt leaves out the question mark.";
    LineInput "LINE INPUT" [Channel, Prompt, TextVariable("variable$")],
        "Reads a whole line into a string.";
    Open "OPEN" [PATH, Sign("FOR"), Choice(&["INPUT", "OUTPUT", "APPEND", "RANDOM"]), Sign("AS"), FILE], "Opens a file on the SD card, under a number from 1 to 10.";
    OpenConsole "OPEN" [Text("port$"), Sign("AS"), Sign("CONSOLE")],
        "Makes a serial port a second console.";
    OpenPort "OPEN" [Text("port$"), Sign("AS"), FILE],
        "Opens a serial port, such as `\"COM1:9600\"`.";
    Close "CLOSE" [List(&FILE)], "Closes files or serial ports.";
    CloseConsole "CLOSE CONSOLE" [], "Closes the serial console.";
    Seek "SEEK" [FILE, Number("position")],
        "Moves to a byte, counted from 1, of a file opened for `RANDOM`.";
    ChDir "CHDIR" [FOLDER], "Changes the current folder.";
    MkDir "MKDIR" [FOLDER], "Makes a folder.";
    RmDir "RMDIR" [FOLDER], "Removes an empty folder.";
    Kill "KILL" [PATH], "Deletes a file.";
    Name "NAME" [Text("old$"), Sign("AS"), Text("new$")], "Renames a file or folder.";
    Copy "COPY" [Text("from$"), Sign("TO"), Text("to$")], "Copies a file.";
    Files "FILES" [Optional(&Text("pattern$"))], "Lists the current folder.";
    Drive "DRIVE" [Text("drive$")], "Chooses the drive that file names refer to.";
    XmodemSend "XMODEM SEND" | "XMODEM S" [PATH], "Sends a file over the console.";
    XmodemReceive "XMODEM RECEIVE" | "XMODEM R" [PATH], "Saves a file that comes over the console.";
    OptionError "OPTION ERROR" [Choice(&["CONTINUE", "ABORT"])],
        "Chooses whether a file error stops the program or only sets `MM.ERRNO`.";

    // Time and the machine.
    Pause "PAUSE" [Number("ms")], "Waits. Interrupts still run.";
    SetTimer "TIMER" [EQUALS, Number("ms")], "Sets the millisecond counter.";
    SetDate "DATE$" [EQUALS, Text("date$")], "Sets the calendar, from `\"DD-MM-YY\"`.";
    SetTime "TIME$" [EQUALS, Text("time$")], "Sets the clock, from `\"HH:MM:SS\"`.";
    Randomize "RANDOMIZE" [Number("seed")], "Chooses the sequence that `RND` gives.";
    Error "ERROR" [Optional(&Text("message$"))], "Stops the program with an error.";
    Memory "MEMORY" [], "Shows how much memory is in use.";
    Poke "POKE" [Area, Number("low"), Number("byte")], "Stores a byte in the processor's memory.";
    Watchdog "WATCHDOG" [Number("ms")], "Stops the program unless it runs again in time.";
    WatchdogOff "WATCHDOG OFF" [], "Stops the watchdog.";
    OptionUsb "OPTION USB" [SWITCH], "Turns the console's copy of the output on or off.";
    OptionVideo "OPTION VIDEO" [SWITCH], "Turns the screen's copy of the output on or off.";
    OptionBreak "OPTION BREAK" [Number("code")], "Chooses a key that ends the program when it is read.";
    OptionPrompt "OPTION PROMPT" [Text("prompt$")], "Sets the text of the command prompt.";
    OptionKey "OPTION" [Choice(&["F1", "F2", "F3", "F4", "F5", "F6", "F7", "F8", "F9", "F10", "F11", "F12"]),
        Sign(""), Text("text$")], "Sets what a function key types at the command prompt.";

    // The screen.
    Cls "CLS" [COLOUR], "Clears the screen, and puts the cursor at its top left.";
    Locate "LOCATE" [X, Y], "Moves the text cursor to a pixel.";
    Pset "PSET" [Point], "Lights a pixel.";
    Preset "PRESET" [Point], "Darkens a pixel.";
    SetPixel "PIXEL" [OPEN, X, Y, CLOSE, EQUALS, Number("colour")], "Sets a pixel's colour.";
    Line "LINE" [Optional(&Point), Sign("-"), Point, COLOUR, Optional(&BoxStyle)],
        "Draws a line, a box (`B`) or a filled box (`BF`). By default it starts at the last point drawn.";
    Circle "CIRCLE" [Point, Number("radius"), COLOUR, Optional(&Number("aspect")), Flag("F")],
        "Draws a circle, which `F` fills.";
    Blit "BLIT" [X, Y, Number("to_x"), Number("to_y"), Number("width"), Number("height"),
        Optional(&Choice(&["R", "G", "B", "RG", "GR", "RB", "BR", "GB", "BG", "RGB", "RBG", "GRB", "GBR", "BRG", "BGR"]))], "Copies a rectangle of the screen, or some of its colour planes.";
    Colour "COLOUR" | "COLOR" [Number("foreground"), BACKGROUND],
        "Sets the colours of text and drawing.";
    Mode "MODE" [Number("mode"), Optional(&Number("palette"))], "Chooses a colour mode, from 1 to 4.";
    ScanLine "SCANLINE" [Number("colour"), Number("first"), Optional(&Number("last"))],
        "Colours rows of pixels in mode 1.";
    Font "FONT" [Optional(&Numbered("font")), Optional(&Number("scale")), Optional(&Number("reverse"))],
        "Chooses the font of the text that follows.";
    FontLoad "FONT LOAD" [PATH, Sign("AS"), Numbered("font")], "Reads a font from a file.";
    FontUnload "FONT UNLOAD" [Numbered("font")], "Forgets a font that was loaded.";
    LoadBmp "LOADBMP" [PATH, Optional(&X), Optional(&Y)], "Draws a BMP file.";
    SaveBmp "SAVEBMP" [PATH], "Writes the screen to a BMP file.";
    SpriteLoad "SPRITE LOAD" [PATH], "Reads sprites from a file.";
    SpriteUnload "SPRITE UNLOAD" [], "Forgets the sprites.";
    SpriteOn "SPRITE ON" [SPRITE, X, Y, BACKGROUND], "Shows a sprite, and keeps what lies under it.";
    SpriteMove "SPRITE MOVE" [SPRITE, X, Y, BACKGROUND], "Moves a sprite that is showing.";
    SpriteOff "SPRITE OFF" [List(&SPRITE)], "Hides sprites, and puts back what lay under them.";
    SpriteOffAll "SPRITE OFF ALL" [], "Hides every sprite.";
    SpritePaste "SPRITE PASTE" [SPRITE, X, Y], "Draws a sprite for good.";
    SpriteCopy "SPRITE COPY" [SPRITE, Sign("TO"), SPRITE], "Gives the second sprite the first one's picture.";

    // Pins and interrupts.
    SetPin "SETPIN" [PIN, Named("mode", PIN_MODES), Optional(&Interrupt)],
        "Makes a pin an input, an output or a source of interrupts.";
    WritePin "PIN" [OPEN, PIN, CLOSE, EQUALS, Number("level")], "Sets an output. Pin 0 is the LED.";
    WritePort "PORT" [OPEN, List(&Number("first, count")), CLOSE, EQUALS, Number("bits")],
        "Sets runs of outputs, the first from the lowest bit.";
    Pulse "PULSE" [PIN, Number("ms")], "Inverts an output for a time.";
    SetTick "SETTICK" [Number("ms"), Interrupt, Optional(&Number("timer"))],
        "Interrupts the program at a steady rate. A period or target of 0 stops it.";
    OnKey "ON KEY" [Interrupt], "Interrupts the program while a key is waiting. A target of 0 stops it.";

    // Sound and PWM.
    Sound "SOUND" [Number("hz"), Optional(&Number("ms")), Optional(&Number("duty"))],
        "Plays a square wave in the background.";
    SoundStop "SOUND STOP" [], "Ends the square wave.";
    Tone "TONE" [Number("left_hz"), Optional(&Number("right_hz")), Optional(&Number("ms"))],
        "Plays sine waves in the background.";
    ToneStop "TONE STOP" [], "Ends the sine waves.";
    PlayMod "PLAYMOD" [PATH, Optional(&Number("ms"))], "Plays a MOD file in the background.";
    PlayModStop "PLAYMOD STOP" [], "Ends the music.";
    Pwm "PWM" [Number("hz"), Optional(&Number("duty")), Optional(&Number("second_duty"))],
        "Puts pulses on the sound outputs. Duties are percentages.";
    PwmStop "PWM STOP" [], "Ends the pulses.";

    // Buses.
    I2cOpen "I2C OPEN" | "I2CEN" [Number("khz"), Number("timeout"), Optional(&Interrupt)],
        "Becomes the master of the I²C bus.";
    I2cWrite "I2C WRITE" | "I2CSEND" [ADDRESS, OPTIONS, COUNT, SENT], "Sends bytes to an I²C slave.";
    I2cRead "I2C READ" | "I2CRCV" [ADDRESS, OPTIONS, COUNT, Buffers, Optional(&List(&Any("count, data")))],
        "Fetches bytes from an I²C slave, after sending it any data.";
    I2cClose "I2C CLOSE" | "I2CDIS" [], "Stops being the I²C master.";
    I2cSlaveOpen "I2C SLAVE OPEN" | "I2CSEN" [ADDRESS, Number("mask"), OPTIONS, Interrupt, Interrupt],
        "Becomes an I²C slave. The first target runs when the master reads, and the second when it writes.";
    I2cSlaveWrite "I2C SLAVE WRITE" | "I2CSSEND" [COUNT, SENT], "Answers the I²C master.";
    I2cSlaveRead "I2C SLAVE READ" | "I2CSRCV" [COUNT, RECEIVED],
        "Takes what the I²C master sent. The last variable gets the number of bytes.";
    I2cSlaveClose "I2C SLAVE CLOSE" | "I2CSDIS" [], "Stops being an I²C slave.";
    OneWireReset "ONEWIRE RESET" | "OWRESET" [PIN, Optional(&Variable("presence"))],
        "Resets a 1-Wire bus.";
    OneWireWrite "ONEWIRE WRITE" | "OWWRITE" [PIN, OPTIONS, COUNT, SENT], "Sends bytes on a 1-Wire bus.";
    OneWireRead "ONEWIRE READ" | "OWREAD" [PIN, OPTIONS, COUNT, RECEIVED], "Fetches bytes from a 1-Wire bus.";
    OneWireSearch "ONEWIRE SEARCH" | "OWSEARCH" [PIN, OPTIONS, Optional(&RECEIVED)],
        "Finds the serial number of a device on a 1-Wire bus.";
    NumberToBytes "NUM2BYTE" [Number("number"), RECEIVED], "Splits a number into the four bytes that hold it.";
    BytesToNumber "BYTE2NUM" [Number("first"), Number("second"), Number("third"), Number("fourth"), Variable("variable")], "Joins four bytes into the number that they hold.";
    CanOpen "CANOPEN" [Number("bits_a_second")], "Joins a CAN bus, as the DuinoMite does.";
    CanSend "CANSEND" [Number("id"), Number("type"), COUNT, Variable("data"), Variable("sent")],
        "Sends a CAN message from an array.";
    CanReceive "CANRCV" [Variable("id"), Variable("type"), Variable("count"), Variable("data"), Variable("received")], "Takes a CAN message into an array, if one is waiting.";
    CanClose "CANCLOSE" [], "Leaves the CAN bus.";

    // Parts.
    Ir "IR" [NumberVariable("device"), NumberVariable("key"), Interrupt],
        "Interrupts the program when a remote control's key is pressed.";
    IrSend "IR SEND" [PIN, Number("device"), Number("key")], "Sends a remote control's code.";
    IrClose "IR CLOSE" [], "Stops listening for a remote control.";
    Keypad "KEYPAD" [Variable("key"), Interrupt, List(&PIN)],
        "Interrupts the program when a keypad's key is pressed. The pins are four rows, then three or four columns.";
    KeypadClose "KEYPAD CLOSE" [], "Stops scanning the keypad.";
    LcdInit "LCD INIT" [Number("d4"), Number("d5"), Number("d6"), Number("d7"), Number("rs"), Number("en")],
        "Starts a character LCD on those pins.";
    LcdCentred "LCD" [Number("line"), Choice(&["C8", "C16", "C20", "C40"]), Text("text$")],
        "Fills a line of that width, with the text in its middle.";
    Lcd "LCD" [Number("line"), Number("column"), Text("text$")], "Writes on the LCD.";
    LcdClear "LCD CLEAR" [], "Clears the LCD.";
    LcdClose "LCD CLOSE" [], "Frees the LCD's pins.";
    RtcGetTime "RTC GETTIME" [], "Sets the clock and calendar from a clock chip.";
    RtcSetTime "RTC SETTIME" [Number("year"), Number("month"), Number("day"), Number("hour"), Number("minute"), Number("second")], "Sets a clock chip.";
}
