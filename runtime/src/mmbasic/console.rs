//! Printing: all text goes to both the screen and the console, which is a VT100 terminal.

use super::drawing::PIXEL_TIME;
use super::screen::{BUILT_IN_FONTS, Colour, Ink, Lettering, Mode, Point, Shape, Size};
use crate::{Board, Halt, Machine, Nanos};

pub(super) const BACKSPACE: u8 = 0x08;

/// CLR$ adds these to a foreground and a background colour.
pub(super) const FOREGROUND_CODE: u8 = 128;
pub(super) const BACKGROUND_CODE: u8 = 192;

/// How long it takes to clear or scroll the whole screen. Assumed.
pub(super) const WHOLE_SCREEN_TIME: Nanos = Nanos::millis(1);

/// A foreground and a background colour.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Colours {
    pub(super) foreground: Colour,
    pub(super) background: Colour,
}

impl Colours {
    pub(super) const PLAIN: Self = Self { foreground: Colour::WHITE, background: Colour::BLACK };
}

/// The font in use.
#[derive(Clone, Copy)]
pub(super) struct Font {
    pub(super) number: u8,
    pub(super) scale: u8,
    pub(super) reversed: bool,
    /// After scaling.
    pub(super) cell: Size,
}

impl Font {
    pub(super) const STANDARD: Self =
        Self { number: 1, scale: 1, reversed: false, cell: BUILT_IN_FONTS[0] };
}

/// The mode of a PRINT's `@`.
#[derive(Clone, Copy, Default)]
pub(super) struct Overlay(pub(super) u8);

impl Overlay {
    const TRANSPARENT: u8 = 1;
    const INVERTING: u8 = 2;
    const REVERSED: u8 = 4;

    fn has(self, bit: u8) -> bool {
        self.0 & bit != 0
    }
}

/// Where text goes and how it looks. It is kept whether or not the board has a screen.
pub(super) struct Console {
    pub(super) mode: Mode,
    pub(super) cursor: Point,
    /// Where drawing ended, if there has been any since the cursor last moved.
    pub(super) pen: Option<Point>,
    pub(super) font: Font,
    /// As COLOUR set them.
    pub(super) colours: Colours,
    /// As CLR$ has changed them for this PRINT.
    pub(super) text_colours: Colours,
    /// The colours that the terminal is writing in.
    terminal_colours: Colours,
    /// Whether CLR$ has been used, so that its codes are not characters.
    pub(super) obeys_colour_codes: bool,
    /// Set from an `@` to the end of its PRINT, while text neither wraps nor scrolls.
    pub(super) overlay: Option<Overlay>,
    /// OPTION VIDEO and OPTION USB.
    pub(super) video_is_on: bool,
    pub(super) usb_is_on: bool,
}

impl Default for Console {
    fn default() -> Self {
        Self {
            mode: Mode::EIGHT_COLOURS,
            cursor: Point::default(),
            pen: None,
            font: Font::STANDARD,
            colours: Colours::PLAIN,
            text_colours: Colours::PLAIN,
            terminal_colours: Colours::PLAIN,
            obeys_colour_codes: false,
            overlay: None,
            video_is_on: true,
            usb_is_on: true,
        }
    }
}

impl Console {
    fn is_reversed(&self) -> bool {
        self.font.reversed != self.overlay.unwrap_or_default().has(Overlay::REVERSED)
    }

    fn lettering(&self) -> Lettering {
        let (overlay, colours) = (self.overlay.unwrap_or_default(), self.text_colours);
        let (ink, paper) = if overlay.has(Overlay::INVERTING) {
            (Ink::Invert, Ink::Clear)
        } else if overlay.has(Overlay::TRANSPARENT) {
            (Ink::Solid(colours.foreground), Ink::Clear)
        } else {
            (Ink::Solid(colours.foreground), Ink::Solid(colours.background))
        };
        let (ink, paper) = if self.is_reversed() { (paper, ink) } else { (ink, paper) };
        Lettering { font: self.font.number, scale: self.font.scale, ink, paper }
    }
}

fn is_colour_code(byte: u8) -> bool {
    matches!(byte & !Colour::WHITE.0, FOREGROUND_CODE | BACKGROUND_CODE)
}

impl<B: Board> Machine<'_, B> {
    /// Prints bytes. A line ends with CR LF.
    #[inline]
    pub(crate) fn print_bytes(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        if self.mmbasic.console.obeys_colour_codes {
            return self.print_with_colour_codes(bytes);
        }
        self.print_plainly(bytes)
    }

    #[inline]
    fn print_plainly(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        self.tell_terminal(bytes)?;
        self.write_on_screen(bytes)
    }

    #[cold]
    fn print_with_colour_codes(&mut self, mut bytes: &[u8]) -> Result<(), Halt> {
        while let Some(index) = bytes.iter().position(|&byte| is_colour_code(byte)) {
            self.print_plainly(&bytes[..index])?;
            let colours = &mut self.mmbasic.console.text_colours;
            match bytes[index] {
                code @ BACKGROUND_CODE.. => colours.background = Colour(code - BACKGROUND_CODE),
                code => colours.foreground = Colour(code - FOREGROUND_CODE),
            }
            self.colour_terminal()?;
            bytes = &bytes[index + 1..];
        }
        self.print_plainly(bytes)
    }

    /// The column in which the next character goes, counting from 1.
    #[inline]
    pub(crate) fn cursor_column(&self) -> i32 {
        let console = &self.mmbasic.console;
        (console.cursor.x / console.font.cell.width).saturating_add(1)
    }

    /// The console is the only live view of the screen, so it is silent only if both are off.
    #[inline]
    pub(super) fn tell_terminal(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        let console = &self.mmbasic.console;
        if console.usb_is_on || console.video_is_on {
            self.board.console_write(bytes)?;
        }
        self.tell_serial_console(bytes)
    }

    /// Moves the cursor over text, and draws it if anything can see the screen.
    #[inline]
    pub(super) fn write_on_screen(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        let scrolls = if self.skip_letters(bytes) { 0 } else { self.set_text(bytes) };
        self.mmbasic.console.pen = None;
        let cell = self.mmbasic.console.font.cell;
        let pixels = (cell.width * cell.height) as u64 * bytes.len() as u64;
        self.spend(PIXEL_TIME * pixels + WHOLE_SCREEN_TIME * scrolls)
    }

    /// Moves the cursor in one step, if the text is unseen letters that fit where it is.
    #[inline]
    fn skip_letters(&mut self, bytes: &[u8]) -> bool {
        let Console { font: Font { cell, .. }, mode, cursor, .. } = &mut self.mmbasic.console;
        let end = i64::from(cursor.x) + i64::from(cell.width) * bytes.len() as i64;
        let is_simple = end <= mode.size.width.into()
            && cursor.y <= mode.size.height - cell.height
            && self.board.screen().is_none()
            && bytes.iter().all(|&byte| byte >= b' ');
        if is_simple {
            cursor.x = end as i32;
        }
        is_simple
    }

    /// Takes the text a byte at a time, and gives the number of times that the screen scrolled.
    fn set_text(&mut self, bytes: &[u8]) -> u64 {
        let Console { font: Font { cell, .. }, mode, overlay, video_is_on, .. } =
            self.mmbasic.console;
        let is_drawn = video_is_on && self.board.screen().is_some();
        let last_x = if overlay.is_some() { i32::MAX } else { mode.size.width - cell.width };
        let mut scrolls = if bytes.is_empty() { 0 } else { self.make_room() };
        let mut x = self.mmbasic.console.cursor.x;
        for &byte in bytes {
            match byte {
                b' '.. => {
                    if x > last_x.max(0) {
                        (x, scrolls) = (0, scrolls + self.feed_line());
                    }
                    if is_drawn {
                        self.draw_letter(x, byte);
                    }
                    x = x.saturating_add(cell.width);
                }
                b'\r' => x = 0,
                b'\n' => (x, scrolls) = (0, scrolls + self.feed_line()),
                b'\t' => x = x.saturating_add(8 * cell.width) & !7,
                BACKSPACE => x = x.saturating_sub(cell.width).max(0),
                _ => {}
            }
        }
        self.mmbasic.console.cursor.x = x;
        scrolls
    }

    #[cold]
    fn draw_letter(&mut self, x: i32, code: u8) {
        let console = &self.mmbasic.console;
        if let Some(screen) = self.board.screen() {
            screen.letter(Point { x, ..console.cursor }, code, console.lettering());
        }
    }

    /// Moves down a line, and gives the number of times that the screen scrolled.
    #[inline]
    fn feed_line(&mut self) -> u64 {
        let console = &mut self.mmbasic.console;
        console.cursor.y = console.cursor.y.saturating_add(console.font.cell.height);
        self.make_room()
    }

    /// Scrolls if the cursor's line passes the bottom, and gives the number of times that it did.
    #[inline]
    fn make_room(&mut self) -> u64 {
        let console = &mut self.mmbasic.console;
        let size = console.mode.size;
        let last_y = (size.height - console.font.cell.height).max(0);
        if console.cursor.y <= last_y || console.overlay.is_some() {
            return 0;
        }
        let rows = core::mem::replace(&mut console.cursor.y, last_y) - last_y;
        if let Some(screen) = self.board.screen().filter(|_| console.video_is_on) {
            screen.copy(Point { x: 0, y: rows }, Point::default(), size, Colour::WHITE);
            let corner = Point { x: size.width, y: size.height };
            let freed = Shape::FilledBox(Point { x: 0, y: size.height - rows }, corner);
            screen.draw(freed, Ink::Solid(console.colours.background));
        }
        1
    }

    /// Puts the terminal's cursor in the cell of font 1 that is nearest the screen's cursor.
    pub(super) fn move_terminal_cursor(&mut self) -> Result<(), Halt> {
        let Console { cursor, mode, .. } = self.mmbasic.console;
        let digits = |pixel: i32, side: i32, cell: i32| {
            let place = ((pixel.clamp(0, side - cell) + cell / 2) / cell + 1) as u8;
            [b'0' + place / 10, b'0' + place % 10]
        };
        let cell = Font::STANDARD.cell;
        let row = digits(cursor.y, mode.size.height, cell.height);
        let column = digits(cursor.x, mode.size.width, cell.width);
        self.board.note_animation();
        self.tell_terminal(&[0x1B, b'[', row[0], row[1], b';', column[0], column[1], b'H'])
    }

    /// Gives the terminal the colours of the text to come. White on black is left to its own.
    pub(super) fn colour_terminal(&mut self) -> Result<(), Halt> {
        let console = &mut self.mmbasic.console;
        let mut colours = console.text_colours;
        if console.is_reversed() {
            core::mem::swap(&mut colours.foreground, &mut colours.background);
        }
        if core::mem::replace(&mut console.terminal_colours, colours) == colours {
            return Ok(());
        }
        if colours == Colours::PLAIN {
            return self.tell_terminal(b"\x1b[0m");
        }
        // A terminal has red in bit 0 and blue in bit 2.
        let digit = |colour: Colour| b"04261537"[usize::from(colour.0)];
        let ink = digit(colours.foreground);
        let paper =
            if colours.background == Colour::BLACK { b'9' } else { digit(colours.background) };
        self.tell_terminal(&[0x1B, b'[', b'3', ink, b';', b'4', paper, b'm'])
    }
}
