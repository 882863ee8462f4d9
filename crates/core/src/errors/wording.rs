//! Helpers for wording messages: quoting a user's text safely, and suggesting a similar name.

use std::borrow::Cow;

/// Escapes every character of `text` that a terminal would hide or treat as a command.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_invisible) {
        return text.into();
    }
    let show = |c: char| if is_invisible(c) { c.escape_default().to_string() } else { c.into() };
    text.chars().map(show).collect()
}

/// Puts `text` in backticks for a message, escaped and cut short if it is long.
pub fn quote(text: &str) -> String {
    // Backticks around a backtick would be unreadable.
    let delimiter = if text.contains('`') { '\'' } else { '`' };
    format!("{delimiter}{}{delimiter}", printable(&shorten(text, 40)))
}

/// Returns the first `max_chars` characters of `text`, followed by `…` if there are more.
pub fn shorten(text: &str, max_chars: usize) -> Cow<'_, str> {
    match text.char_indices().nth(max_chars) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// Returns the one of `names` that `word` is most likely a typo for, by edit distance.
///
/// One edit is allowed for every three letters of a name, and letter case is ignored.
pub fn closest_name<'n>(word: &str, names: impl IntoIterator<Item = &'n str>) -> Option<&'n str> {
    if !word.is_ascii() || !(2..24).contains(&word.len()) {
        return None;
    }
    let word = word.to_lowercase();
    let distance = |name: &str| strsim::osa_distance(&word, &name.to_lowercase());
    let close = names.into_iter().map(|name| (distance(name), name));
    close.filter(|(distance, name)| *distance <= (name.len() / 3).max(1)).min().map(|pair| pair.1)
}

/// Returns the ASCII text that `c` looks like: `-` for `−`, and nothing if `c` is invisible.
pub fn look_alike(c: char) -> Option<String> {
    let plain = match c {
        _ if is_invisible(c) => "",
        '\u{2010}'..='\u{2015}' | '−' => "-",
        '≤' | '⩽' | '≦' => "<=",
        '×' | '∗' | '⋅' | '·' | '∙' => "*",
        '÷' | '∕' | '⁄' => "/",
        // The full-width forms of East Asian keyboards mirror ASCII.
        '！'..='～' => return char::from_u32(u32::from(c) - 0xFEE0).map(String::from),
        _ => return None,
    };
    Some(plain.to_owned())
}

/// Returns whether a terminal would hide `c`, or treat it as a command.
pub fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{AD}' | '\u{61C}' | '\u{180E}' | '\u{FEFF}' | '\u{200B}'..='\u{200F}')
        || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{206F}' | '\u{FE00}'..='\u{FE0F}')
}
