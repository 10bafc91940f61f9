//! Whether a variable's name says that it is a part of another on purpose.

/// What names call the low and the high half of something.
const HALVES: [[&str; 2]; 7] = [
    ["l", "h"],
    ["lb", "hb"],
    ["lo", "hi"],
    ["low", "high"],
    ["lower", "upper"],
    ["lsb", "msb"],
    ["bottom", "top"],
];
/// Endings that no ordinary word has.
const PLAIN_ENDINGS: [&str; 6] = ["lsb", "msb", "lobyte", "hibyte", "lowbyte", "highbyte"];
const SIZES: [&str; 4] = ["b", "w", "byte", "word"];

/// `neighbours` are the names of the other half of `whole`.
pub(super) fn is_part_of(part: &str, whole: &str, neighbours: &[&str]) -> bool {
    let (own, other) = (words(part), words(whole));
    let is_twin = |name: &&str| are_twins(&own.concat(), &words(name).concat());
    // A last letter alone may be a side, as in `motorL`.
    own.last().is_some_and(|last| last.len() > 1 && is_half(last))
        || PLAIN_ENDINGS.iter().any(|ending| own.concat().ends_with(ending))
        || neighbours.iter().any(is_twin)
        || start_alike(&own.concat(), &other.concat())
        || start_alike(&subject(&own), &subject(&other))
}

/// The words of `top_speed` or `topSpeed`, in lower case.
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut follows_small) = (String::new(), false);
    for letter in name.chars() {
        spaced.extend((follows_small && letter.is_uppercase()).then_some('_'));
        spaced.extend(letter.to_lowercase());
        follows_small = !letter.is_uppercase();
    }
    spaced.split(['_', '.']).filter(|word| !word.is_empty()).map(String::from).collect()
}

fn is_half(word: &str) -> bool {
    HALVES.as_flattened().contains(&word)
}

/// A name without the size or the half that it opens with.
fn subject(words: &[String]) -> String {
    let is_prefix = |word: &&String| is_half(word) || SIZES.contains(&word.as_str());
    words.iter().skip_while(is_prefix).map(String::as_str).collect()
}

/// Whether two names differ only as `datalo` and `datahi` do.
fn are_twins(first: &str, second: &str) -> bool {
    HALVES.iter().flat_map(|&[low, high]| [(low, high), (high, low)]).any(|(one, other)| {
        first.strip_suffix(one).is_some_and(|stem| second.strip_suffix(other) == Some(stem))
    })
}

fn start_alike(part: &str, whole: &str) -> bool {
    let stem = |name| str::trim_end_matches(name, |letter: char| letter.is_ascii_digit());
    let shared = part.chars().zip(whole.chars()).take_while(|(own, other)| own == other).count();
    // `count2` is a second count, and not something that `count` is half of.
    let is_sibling = stem(part) == stem(whole);
    !whole.is_empty() && part.starts_with(whole) || shared >= 3 && !is_sibling
}
