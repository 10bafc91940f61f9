//! A chip's terminal as lines of text, for a viewer that draws them itself.

use std::collections::VecDeque;

use basc_runtime::manifest::Terminal;

use super::action::{Action, TAB_STOP};
use super::translate::{self, LineEnds, windows_character};
use super::{maximite, stamp};

/// How many lines are kept.
const MOST_LINES: usize = 500;
/// How many of the last of them the cursor can reach.
const ROWS: usize = 36;
const COLUMNS: usize = 80;
const BACKSPACE: u8 = 0x08;

enum Decoder {
    Plain(LineEnds),
    Stamp(stamp::Decoder),
    Maximite(maximite::Decoder),
}

/// The latest of what a console has shown.
pub struct Pane {
    terminal: Terminal,
    decoder: Decoder,
    lines: VecDeque<Vec<u8>>,
    /// The line that is the screen's row 0.
    top: usize,
    row: usize,
    column: usize,
}

impl Pane {
    /// An empty one.
    pub fn new(terminal: Terminal) -> Self {
        let decoder = match terminal {
            Terminal::Picaxe => Decoder::Plain(LineEnds::default()),
            Terminal::Stamp => Decoder::Stamp(stamp::Decoder::default()),
            Terminal::Maximite => Decoder::Maximite(maximite::Decoder::default()),
        };
        Self { terminal, decoder, lines: VecDeque::new(), top: 0, row: 0, column: 0 }
    }

    /// Takes what the chip sends.
    pub fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            let action = match &mut self.decoder {
                Decoder::Plain(line_ends) => line_ends.convert(byte, b'\n').map(plain),
                Decoder::Stamp(decoder) => decoder.decode(byte),
                Decoder::Maximite(decoder) => decoder.decode(byte),
            };
            action.into_iter().for_each(|action| self.apply(action));
        }
    }

    /// Shows a key that the program has taken, if this kind of terminal would.
    pub fn echo(&mut self, key: u8) {
        translate::echo(self.terminal, key).into_iter().for_each(|key| self.apply(plain(key)));
    }

    /// Its lines, with a newline between each two.
    pub fn text(&self) -> String {
        let line = |line: &Vec<u8>| line.iter().copied().map(windows_character).collect::<String>();
        self.lines.iter().map(line).collect::<Vec<_>>().join("\n")
    }

    fn apply(&mut self, action: Action) {
        let (column, row) = (self.column, self.row);
        match action {
            Action::Print(..b' ' | 0x7F) | Action::Bell | Action::Style(_) => {}
            Action::Print(byte) => self.print(byte),
            Action::NewLine => self.descend(0),
            Action::LineFeed => self.descend(column),
            Action::Return => self.column = 0,
            Action::Move { column: x, row: y } => {
                self.go(x.map_or(column, usize::from), y.map_or(row, usize::from));
            }
            Action::Place { column, row } => self.go(column.into(), row.into()),
            Action::Shift { right, down } => self.go(
                column.saturating_add_signed(right.into()),
                row.saturating_add_signed(down.into()),
            ),
            Action::Left => self.go(column.saturating_sub(1), row),
            Action::Right => self.go(column + 1, row),
            Action::Up => self.go(column, row.saturating_sub(1)),
            Action::Down => self.go(column, row + 1),
            Action::Tab => self.go((column + 1).next_multiple_of(TAB_STOP), row),
            Action::ClearRight => self.line().truncate(column),
            Action::ClearLine => self.line().clear(),
            Action::ClearRest => self.clear_from(column),
            Action::ClearDown => self.clear_from(0),
            Action::Clear => (self.lines, self.top, self.row, self.column) = Default::default(),
        }
    }

    fn go(&mut self, column: usize, row: usize) {
        (self.column, self.row) = (column.min(COLUMNS - 1), row.min(ROWS - 1));
    }

    /// The cursor's line.
    fn line(&mut self) -> &mut Vec<u8> {
        let index = self.top + self.row;
        self.lines.resize(self.lines.len().max(index + 1), Vec::new());
        &mut self.lines[index]
    }

    fn print(&mut self, byte: u8) {
        if self.column == COLUMNS {
            self.descend(0);
        }
        let column = self.column;
        let line = self.line();
        line.resize(line.len().max(column + 1), b' ');
        line[column] = byte;
        self.column += 1;
    }

    fn descend(&mut self, column: usize) {
        self.column = column;
        if self.row + 1 < ROWS {
            self.row += 1;
        } else if self.top + ROWS < MOST_LINES {
            self.top += 1;
        } else {
            self.lines.pop_front();
        }
        self.line();
    }

    fn clear_from(&mut self, column: usize) {
        self.line().truncate(column);
        self.lines.truncate(self.top + self.row + 1);
        self.column = column;
    }
}

fn plain(byte: u8) -> Action {
    match byte {
        b'\n' => Action::NewLine,
        b'\t' => Action::Tab,
        BACKSPACE => Action::Left,
        _ => Action::Print(byte),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(terminal: Terminal, bytes: &[u8]) -> String {
        let mut pane = Pane::new(terminal);
        pane.write(bytes);
        pane.text()
    }

    #[test]
    fn obeys_each_terminals_codes() {
        assert_eq!(shown(Terminal::Picaxe, b"a\r\nb\tc\x00\xb0"), "a\nb       c°");
        assert_eq!(shown(Terminal::Stamp, b"old\x00long\r\x01ab\x0b\x02\x03\x01c"), "ab\n   c");
        assert_eq!(shown(Terminal::Maximite, b"one\r\ntwo\x1b[1;2H\x1b[31mX"), "oXe\ntwo");
    }

    #[test]
    fn keeps_only_the_latest_lines() {
        let text: String = (0..2000).map(|number| format!("\r{number}")).collect();
        let kept: Vec<String> = (1500..2000).map(|number| number.to_string()).collect();
        assert_eq!(shown(Terminal::Picaxe, text.as_bytes()), kept.join("\n"));
        assert_eq!(shown(Terminal::Picaxe, &[b'x'; 1 << 16]).lines().count(), MOST_LINES);
    }
}
