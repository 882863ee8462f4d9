//! ABE's parser.

#![no_main]

#[allow(dead_code)]
#[path = "../languages/properties.rs"]
mod properties;

use conabe_infix::{Abe, Level, Precedence};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let abe = Abe::default();
    for abe in [abe, abe.with_precedence(Precedence::Chapter), Abe::new(Level::Ae)] {
        properties::parsing_is_sound(&abe, text);
    }
});
