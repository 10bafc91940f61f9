//! A chip's terminal as a log, in which nothing written can be taken back.
//!
//! Text that would go on another row, or over earlier text, starts a new line. So each redrawing of
//! a display follows the last, with its columns kept.

use super::action::{Action, TAB_STOP};

#[derive(Default)]
pub(super) struct Log {
    /// Where the terminal's cursor is.
    column: usize,
    row: usize,
    /// The columns that the log's unfinished line fills.
    filled: usize,
}

impl Log {
    #[inline]
    pub fn apply(&mut self, action: Action, into: &mut Vec<u8>) {
        match action {
            Action::Print(byte) => self.text(&[byte], into),
            Action::Tab => self.print(b"\t", (self.column + 1).next_multiple_of(TAB_STOP), into),
            Action::NewLine | Action::LineFeed => {
                into.push(b'\n');
                *self = Self { column: 0, row: self.row + 1, filled: 0 };
            }
            Action::Clear => self.go(0, 0, into),
            Action::Move { column, row } => {
                let column = column.map_or(self.column, usize::from);
                self.go(column, row.map_or(self.row, usize::from), into);
            }
            Action::Place { column, row } => self.go(column.into(), row.into(), into),
            Action::Shift { right, down } => {
                let column = self.column.saturating_add_signed(right.into());
                self.go(column, self.row.saturating_add_signed(down.into()), into);
            }
            Action::Left => self.column = self.column.saturating_sub(1),
            Action::Right => self.column += 1,
            Action::Up => self.go(self.column, self.row.saturating_sub(1), into),
            Action::Down => self.go(self.column, self.row + 1, into),
            Action::ClearDown | Action::Return => self.column = 0,
            Action::ClearRight | Action::ClearLine | Action::ClearRest => {}
            Action::Bell | Action::Style(_) => {}
        }
    }

    #[inline]
    pub fn text(&mut self, text: &[u8], into: &mut Vec<u8>) {
        if !text.is_empty() {
            self.print(text, self.column + text.len(), into);
        }
    }

    /// Spaces are written only when text follows them.
    #[inline]
    fn print(&mut self, text: &[u8], next_column: usize, into: &mut Vec<u8>) {
        if self.column < self.filled {
            self.end_line(into);
        }
        if self.column > self.filled {
            into.resize(into.len() + self.column - self.filled, b' ');
        }
        into.extend_from_slice(text);
        (self.column, self.filled) = (next_column, next_column);
    }

    fn go(&mut self, column: usize, row: usize, into: &mut Vec<u8>) {
        if self.filled > 0 && (row != self.row || column < self.filled) {
            self.end_line(into);
        }
        (self.column, self.row) = (column, row);
    }

    fn end_line(&mut self, into: &mut Vec<u8>) {
        into.push(b'\n');
        self.filled = 0;
    }
}
