//! From the bytes that editors save to text, and from text to the bytes that a chip is sent.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes a file. The result has only `\n` line ends, and no byte-order mark or closing padding.
pub(crate) fn decode(bytes: &[u8]) -> String {
    let text = match Encoding::for_bom(bytes) {
        _ if let Some(text) = utf32(bytes) => text.into(),
        Some((encoding, mark)) => encoding.decode_without_bom_handling(&bytes[mark..]).0,
        None => match (unmarked_utf16(bytes), std::str::from_utf8(bytes)) {
            (Some(encoding), _) => encoding.decode_without_bom_handling(bytes).0,
            (None, Ok(text)) => text.into(),
            (None, Err(_)) => WINDOWS_1252.decode_without_bom_handling(bytes).0,
        },
    };
    let padded = text.trim_end_matches(['\0', '\x1a', '\r', '\n']);
    let closing = if text[padded.len()..].starts_with(['\r', '\n']) { "\n" } else { "" };
    padded.replace("\r\n", "\n").replace('\r', "\n") + closing
}

/// The text of a file that opens with UTF-32's byte-order mark, or with two of its ASCII codes.
fn utf32(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, 1..=0x7F, 0, 0, 0, ..] => u32::from_le_bytes,
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, 0, 0, 0, 1..=0x7F, ..] => u32::from_be_bytes,
        _ => return None,
    };
    let characters = bytes.as_chunks().0.iter().map(|&code| char::from_u32(unit(code)));
    characters.skip_while(|&first| first == Some('\u{feff}')).collect()
}

/// BASIC is mostly ASCII, so in UTF-16 most pairs of bytes have a zero, always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.chunks_exact(2).filter(|pair| pair != &[0, 0]);
    let mostly_zero_at = |side: usize| {
        let zeros = pairs().filter(|pair| pair[side] == 0).count();
        zeros > 1 && zeros * 2 > pairs().count()
    };
    if mostly_zero_at(1) { Some(UTF_16LE) } else { mostly_zero_at(0).then_some(UTF_16BE) }
}

/// The byte that a chip's editor sends for a character in a string. The editors are Windows
/// programs, so this is its Windows-1252 code, if it has one.
pub(crate) fn chip_byte(character: char) -> Option<u8> {
    // This also lets an escape such as `\x80` stand for its own byte.
    if let Ok(byte) = u8::try_from(character) {
        return Some(byte);
    }
    let mut buffer = [0; 4];
    let (bytes, _, unmappable) = WINDOWS_1252.encode(character.encode_utf8(&mut buffer));
    (!unmappable).then(|| bytes[0])
}

/// Whether a character only separates words. Text pasted from a manual brings no-break and
/// zero-width spaces, and joined files bring byte-order marks.
pub(crate) fn is_blank(character: char) -> bool {
    character != '\n' && (character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}'))
}

/// Whether a character is a double quote, straight or curly.
pub(crate) fn is_double_quote(character: char) -> bool {
    matches!(character, '"' | '\u{201c}' | '\u{201d}' | '\u{201e}')
}

/// Whether a character is an apostrophe, straight or curly.
pub(crate) fn is_apostrophe(character: char) -> bool {
    matches!(character, '\'' | '\u{2018}' | '\u{2019}')
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "a = 1 ' 20\u{b0}\nend\n";

    #[test]
    fn every_encoding_gives_the_same_text() {
        let little: Vec<u8> = TEXT.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = TEXT.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let wide = |text: &str, unit: fn(u32) -> [u8; 4]| -> Vec<u8> {
            text.chars().map(u32::from).flat_map(unit).collect()
        };
        let marked = format!("\u{feff}{TEXT}");
        for bytes in [
            TEXT.as_bytes(),
            &[b"\xef\xbb\xbf", TEXT.as_bytes()].concat(),
            &little,
            &big,
            &wide(TEXT, u32::to_le_bytes),
            &wide(TEXT, u32::to_be_bytes),
            &wide(&marked, u32::to_le_bytes),
            &wide(&marked, u32::to_be_bytes),
            &[b"\xff\xfe", &little[..]].concat(),
            &[b"\xfe\xff", &big[..]].concat(),
            b"a = 1 ' 20\xb0\r\nend\r\n\x1a",
            b"a = 1 ' 20\xb0\rend\r\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
        ] {
            assert_eq!(decode(bytes), TEXT, "{bytes:?}");
        }
    }

    #[test]
    fn strings_are_sent_as_windows_1252() {
        assert_eq!(chip_byte('A'), Some(65));
        assert_eq!(chip_byte('\u{b0}'), Some(0xb0));
        assert_eq!(chip_byte('\u{20ac}'), Some(0x80));
        assert_eq!(chip_byte('\u{3a9}'), None);
    }
}
