//! The page's files, which basc carries inside itself.

macro_rules! files {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../page/", $name)))),*] };
}

const FILES: &[(&str, &str)] = files![
    "index.html",
    "icon.svg",
    "theme.css",
    "layout.css",
    "circuit.css",
    "code.css",
    "chip.js",
    "console.js",
    "dom.js",
    "drawings.js",
    "eeprom.js",
    "keyboard.js",
    "link.js",
    "main.js",
    "memory.js",
    "parts.js",
    "properties.js",
    "screen.js",
    "source.js",
    "toolbar.js",
    "variables.js",
    "waveform.js",
    "zoom.js",
];

/// A file's media type and text.
pub(super) fn find(name: &str) -> Option<(&'static str, &'static str)> {
    let name = if name.is_empty() { "index.html" } else { name };
    let kind = match name.rsplit_once('.')?.1 {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    };
    FILES.iter().find(|(known, _)| *known == name).map(|&(_, text)| (kind, text))
}
