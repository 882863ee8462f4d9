//! Con's reader.

#![no_main]

#[allow(dead_code)]
#[path = "../languages/properties.rs"]
mod properties;

use conabe_sexpr::{Con, Level};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for level in [Level::Arithmetic, Level::Con] {
        properties::parsing_is_sound(&Con::new(level), text);
    }
});
