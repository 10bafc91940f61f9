//! The Maximite's screen, packed for the page.

use basc_simulator::Picture;

const LONGEST_RUN: u8 = 32;

/// The width and height as little-endian `u16`s, and then a byte for each run of pixels: its colour
/// in the low three bits, and one less than its length in the rest.
pub(crate) fn runs_of_colour(picture: &Picture) -> Vec<u8> {
    let size = picture.size();
    let mut bytes = [size.width, size.height].map(|side| (side as u16).to_le_bytes()).concat();
    let (mut colour, mut length) = (0, 0);
    picture.colours().for_each(|next| {
        if length == LONGEST_RUN || (length > 0 && next.0 != colour) {
            bytes.push((length - 1) << 3 | colour);
            length = 0;
        }
        (colour, length) = (next.0, length + 1);
    });
    bytes.push((length - 1) << 3 | colour);
    bytes
}
