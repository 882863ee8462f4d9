//! ABE's parser.

#![no_main]

#[allow(dead_code)]
#[path = "../languages/laws.rs"]
mod laws;

use conabe_infix::{Abe, Level, Precedence};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let abe = Abe::default();
    for abe in [abe, abe.with_precedence(Precedence::Chapter), Abe::new(Level::Ae)] {
        laws::parsing_is_sound(&abe, text);
    }
});
