//! Files that are given as programs by mistake.

/// How files of other formats begin, and what to say of each.
const SIGNATURES: [(&[u8], &str); 7] = [
    (b"{\\rtf", "it is a rich text (RTF) document; save the program as plain text"),
    (b"%PDF-", "it is a PDF document; copy the program into a plain text file"),
    (b"PK\x03\x04", "it is a zip archive or a document such as a .docx; basc needs plain text"),
    (b"\xd0\xcf\x11\xe0", "it is a document such as a .doc; save the program as plain text"),
    (b"\x7fELF", "it is a compiled program; give its BASIC source instead"),
    (b"<!doctype html", WEB_PAGE),
    (b"<html", WEB_PAGE),
];
const WEB_PAGE: &str = "it is a web page; copy the program into a plain text file";

/// Real programs hold a stray control code or two, but not so many different ones.
const MOST_CONTROL_CODES: u32 = 10;

/// Why a file is no program, if it plainly is none. `text` is its bytes decoded.
pub(super) fn objection(bytes: &[u8], text: &str) -> Option<&'static str> {
    let opening = bytes.trim_ascii_start();
    let is_signed =
        |mark: &[u8]| opening.get(..mark.len()).is_some_and(|it| it.eq_ignore_ascii_case(mark));
    let known = SIGNATURES.iter().find(|(mark, _)| is_signed(mark)).map(|&(_, why)| why);
    let codes = text.bytes().filter(|&byte| byte < b' ').fold(0_u32, |all, byte| all | 1 << byte);
    let is_binary = text.contains('\0') && codes.count_ones() > MOST_CONTROL_CODES;
    known.or(is_binary.then_some("it is a binary file, and not the text of a BASIC program"))
}
