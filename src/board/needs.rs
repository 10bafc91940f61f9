//! What a program asks of the hardware that a board does not have.

use basc_mir::{Function, Manifest, Program, Site};

use super::Board;
use crate::failure::Failure;
use crate::pin_uses::Call;

/// Where a statement is, as a message starts or ends with it.
pub fn place(manifest: &Manifest, site: Site) -> String {
    manifest.locate(site).map_or_else(String::new, |(file, line)| format!("\n --> {file}:{line}"))
}

/// What a function needs that no board has.
fn lacking(function: Function) -> Option<&'static str> {
    use Function::*;
    Some(match function {
        BasicOpen | BasicSeek | BasicCardAction | BasicSetDrive | BasicDrive | BasicFolder
        | BasicSearch | BasicListFiles | BasicXmodem => "no SD card for files",
        BasicMode | BasicScanLine | BasicSetPixel | BasicPixel | BasicLineFrom | BasicLineTo
        | BasicCircle | BasicBlit | BasicLoadBmp | BasicSaveBmp | BasicLoadFont
        | BasicLoadSprites | BasicSpriteOn | BasicSpritePaste | BasicSpriteCopy
        | BasicCollision => "no screen to draw on",
        BasicPeek | BasicPoke => "none of the Maximite's memory to PEEK or POKE",
        BasicTone => "no output for sine waves",
        PicaxeTimeTouch | PicaxeChargeTouch => "no touch sensor",
        PicaxeSetUpDac => "no digital-to-analogue converter",
        _ => return None,
    })
}

/// Refuses the first command that the board cannot serve.
pub fn check(program: &Program, board: &Board) -> Result<(), Failure> {
    let first = Call::all_in(program).find_map(|call| Some((lacking(call.function)?, call.site)));
    first.map_or(Ok(()), |(what, site)| {
        let place = place(&program.manifest, site);
        Err(Failure::Unfit(format!("the {} has {what}{place}", board.title)))
    })
}
