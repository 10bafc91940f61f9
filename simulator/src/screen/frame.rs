//! The frame buffer: a byte for each pixel, which holds its colour.

use std::ops::Range;

use basc_runtime::mmbasic::{Colour, Ink, Mode, Point, Size};

/// What "on" is to a monochrome Maximite.
const LIT: Colour = Colour(1);

#[derive(Clone)]
pub(super) struct Frame {
    mode: Mode,
    pixels: Vec<Colour>,
    /// For each row, the colour that SCANLINE gave it.
    tints: Vec<Option<Colour>>,
    /// Whether the program has yet to use a colour.
    pub is_monochrome: bool,
}

/// The part of a range that lies in `0..side`.
pub(super) fn clip(range: Range<i64>, side: i32) -> Range<i64> {
    let start = range.start.clamp(0, side.into());
    start..range.end.clamp(start, side.into())
}

impl Frame {
    pub fn new(mode: Mode) -> Self {
        let Size { width, height } = mode.size;
        let pixels = vec![Colour::BLACK; (width * height) as usize];
        Self { mode, pixels, tints: vec![None; height as usize], is_monochrome: true }
    }

    pub fn size(&self) -> Size {
        self.mode.size
    }

    fn index(&self, x: i64, y: i64) -> usize {
        (y * i64::from(self.size().width) + x) as usize
    }

    /// The colour stored for a pixel, if it is on the screen.
    pub fn get(&self, x: i64, y: i64) -> Option<Colour> {
        let Size { width, height } = self.size();
        let is_inside = (0..width.into()).contains(&x) && (0..height.into()).contains(&y);
        is_inside.then(|| self.pixels[self.index(x, y)])
    }

    /// What PIXEL gives.
    pub fn read(&self, at: Point) -> Colour {
        let colour = self.get(at.x.into(), at.y.into()).unwrap_or_default();
        if self.is_monochrome && colour != Colour::BLACK { LIT } else { colour }
    }

    /// The colours that a monitor shows, row by row.
    pub fn shown(&self) -> impl Iterator<Item = Colour> {
        let rows = self.pixels.chunks(self.size().width as usize).zip(&self.tints);
        rows.flat_map(|(row, tint)| {
            let tint = tint.or(self.is_monochrome.then_some(Colour::WHITE));
            row.iter().map(move |&own| tint.filter(|_| own != Colour::BLACK).unwrap_or(own))
        })
    }

    /// A colour lights each of the mode's planes with which it shares a light.
    fn nearest(&self, colour: Colour) -> Colour {
        let lit = self.mode.planes.iter().filter(|plane| plane.0 & colour.0 != 0);
        Colour(lit.fold(0, |lights, plane| lights | plane.0))
    }

    /// Inks a rectangle, and gives the count of its pixels that are on the screen.
    pub fn fill(&mut self, columns: Range<i64>, rows: Range<i64>, ink: Ink) -> u32 {
        let (columns, rows) = (clip(columns, self.size().width), clip(rows, self.size().height));
        let width = (columns.end - columns.start) as usize;
        let colour =
            self.nearest(if let Ink::Solid(colour) = ink { colour } else { Colour::WHITE });
        for y in rows.clone() {
            let start = self.index(columns.start, y);
            let span = &mut self.pixels[start..][..width];
            match ink {
                Ink::Solid(_) => span.fill(colour),
                Ink::Invert => span.iter_mut().for_each(|pixel| {
                    let is_lit = self.is_monochrome && *pixel == LIT;
                    *pixel = if is_lit { Colour::BLACK } else { Colour(pixel.0 ^ colour.0) };
                }),
                Ink::Clear => {}
            }
        }
        width as u32 * (rows.end - rows.start) as u32
    }

    pub fn plot(&mut self, x: i64, y: i64, ink: Ink) -> u32 {
        self.fill(x..x + 1, y..y + 1, ink)
    }

    /// Copies the part of a rectangle that is on the screen both before and after.
    pub fn copy(&mut self, from: Point, to: Point, size: Size, planes: Colour) -> u32 {
        let offsets = |from: i32, to: i32, length: i32, side: i32| {
            let (first, last) = (i64::from(from.min(to)), i64::from(from.max(to)));
            (-first).max(0)..(i64::from(side) - last).min(length.into())
        };
        let columns = offsets(from.x, to.x, size.width, self.size().width);
        let rows = offsets(from.y, to.y, size.height, self.size().height);
        if columns.is_empty() || rows.is_empty() {
            return 0;
        }
        let (width, mask) = ((columns.end - columns.start) as usize, self.nearest(planes));
        for step in rows.clone() {
            // No row is written before it has been read.
            let row = if to.y > from.y { rows.start + rows.end - 1 - step } else { step };
            let [source, target] = [from, to]
                .map(|at| self.index(i64::from(at.x) + columns.start, i64::from(at.y) + row));
            if planes == Colour::WHITE {
                self.pixels.copy_within(source..source + width, target);
            } else {
                let copy = self.pixels[source..][..width].to_vec();
                for (old, new) in self.pixels[target..].iter_mut().zip(copy) {
                    old.0 = old.0 & !mask.0 | new.0 & mask.0;
                }
            }
        }
        width as u32 * (rows.end - rows.start) as u32
    }

    pub fn tint(&mut self, rows: Range<i64>, colour: Colour) {
        let rows = clip(rows, self.size().height);
        self.tints[rows.start as usize..rows.end as usize].fill(Some(colour));
    }
}
