//! Con's reader, and the splitting of `--each`.

#![no_main]

#[allow(dead_code)]
#[path = "../languages/properties.rs"]
mod properties;
#[path = "../languages/sheet_properties.rs"]
mod sheet_properties;

use conabe_sexpr::{Con, Level};
use conabe_toolkit::{Lang, Language};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for level in [Level::Arithmetic, Level::Con] {
        properties::parsing_is_sound(&Con::new(level), text);
    }
    sheet_properties::sheet_is_sound(Language::new(Lang::Con), text, 1 + text.len() % 90);
});
