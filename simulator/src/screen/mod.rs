//! The Maximite's screen.

mod files;
mod fonts;
mod frame;
mod listing;
mod pictures;
mod shapes;
mod sprites;

use std::path::{Path, PathBuf};

use basc_runtime::Fault;
use basc_runtime::manifest::{Manifest, Terminal};
use basc_runtime::mmbasic::{
    Colour, Ink, Lettering, Mode, Point, Screen, Shape, Size, SpriteAction,
};
use fonts::{Font, Fonts};
use frame::Frame;
use sprites::Sprites;

use crate::ending::Stop;
use crate::replace::{FileKind, replace_file};

pub(crate) struct Video {
    frame: Frame,
    fonts: Fonts,
    sprites: Sprites,
    screenshot: Option<PathBuf>,
}

/// The screen as it was at one instant.
#[derive(Clone)]
pub struct Picture(Frame);

impl Picture {
    /// Its size in pixels.
    pub fn size(&self) -> Size {
        self.0.size()
    }

    /// The colours that a monitor shows, row by row.
    pub fn colours(&self) -> impl Iterator<Item = Colour> {
        self.0.shown()
    }
}

impl Video {
    /// The screen at power-up, if anything will look at it. A screenshot is written at once, so
    /// that a path which cannot be written is reported before the run rather than after it.
    pub fn open(
        manifest: &Manifest,
        screenshot: Option<&Path>,
        is_observed: bool,
    ) -> Result<Option<Box<Self>>, Stop> {
        if screenshot.is_some() && manifest.terminal != Terminal::Maximite {
            let chip = &manifest.chip;
            return Err(Stop::Failed(format!(
                "the {chip} has no screen for `--screenshot` to save"
            )));
        }
        let is_watched = is_observed && manifest.terminal == Terminal::Maximite;
        if screenshot.is_none() && !manifest.draws && !is_watched {
            return Ok(None);
        }
        let video = Self {
            frame: Frame::new(Mode::EIGHT_COLOURS),
            fonts: Fonts::new(),
            sprites: Sprites::default(),
            screenshot: screenshot.map(Path::to_path_buf),
        };
        // A pipe or a device would get both pictures.
        if screenshot.is_some_and(|path| !path.exists() || path.is_file() || path.is_dir()) {
            video.save_screenshot()?;
        }
        Ok(Some(Box::new(video)))
    }

    pub fn picture(&self) -> Picture {
        Picture(self.frame.clone())
    }

    /// Writes the screenshot, if one was asked for.
    pub fn save_screenshot(&self) -> Result<(), Stop> {
        let Some(path) = &self.screenshot else { return Ok(()) };
        let file = pictures::png(&self.frame).map_err(std::io::Error::other);
        file.and_then(|file| replace_file(path, &file, FileKind::Data)).map_err(|error| {
            Stop::Failed(format!("cannot write the screenshot {}: {error}", path.display()))
        })
    }
}

impl Screen for Video {
    fn set_mode(&mut self, mode: Mode) {
        self.sprites.hide_all(&mut self.frame);
        self.frame = Frame::new(mode);
    }

    fn use_colour(&mut self) {
        self.frame.is_monochrome = false;
    }

    fn tint(&mut self, top: i32, bottom: i32, colour: Colour) {
        self.frame.tint(shapes::between(top, bottom), colour);
    }

    fn pixel(&self, at: Point) -> Colour {
        self.frame.read(at)
    }

    fn draw(&mut self, shape: Shape, ink: Ink) -> u32 {
        shapes::draw(&mut self.frame, shape, ink)
    }

    fn copy(&mut self, from: Point, to: Point, size: Size, planes: Colour) -> u32 {
        self.frame.copy(from, to, size, planes)
    }

    fn letter(&mut self, at: Point, code: u8, lettering: Lettering) {
        if let Some(font) = self.fonts.get(lettering.font) {
            font.draw(&mut self.frame, at, code, lettering);
        }
    }

    fn font_cell(&self, font: u8) -> Option<Size> {
        self.fonts.get(font).map(Font::cell)
    }

    fn unload_font(&mut self, font: u8) {
        self.fonts.loaded.remove(&font);
    }

    fn sprite(&mut self, number: i32, action: SpriteAction) -> Result<(), Fault> {
        self.sprites.act(&mut self.frame, number, action)
    }

    fn hide_sprites(&mut self) -> u32 {
        self.sprites.hide_all(&mut self.frame)
    }

    fn unload_sprites(&mut self) {
        self.sprites = Sprites::default();
    }

    fn edges_touched(&self, number: i32) -> Result<u8, Fault> {
        self.sprites.edges_touched(number, self.frame.size())
    }

    fn sprites_touched(&self, number: i32) -> Result<u8, Fault> {
        self.sprites.sprites_touched(number)
    }
}
