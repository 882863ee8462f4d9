//! Con's reader.

#![no_main]

#[allow(dead_code)]
#[path = "../languages/laws.rs"]
mod laws;

use conabe_sexpr::{Con, Level};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for level in [Level::Arithmetic, Level::Con] {
        laws::parsing_is_sound(&Con::new(level), text);
    }
});
