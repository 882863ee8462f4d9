//! ABE's parser, and the splitting of `--each`.

#![no_main]

#[allow(dead_code)]
#[path = "../languages/properties.rs"]
mod properties;
#[path = "../languages/sheet_properties.rs"]
mod sheet_properties;

use conabe_infix::{Abe, Level, Precedence};
use conabe_toolkit::{Lang, Language};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let abe = Abe::default();
    for abe in [abe, abe.with_precedence(Precedence::Chapter), Abe::new(Level::Ae)] {
        properties::parsing_is_sound(&abe, text);
    }
    sheet_properties::sheet_is_sound(Language::new(Lang::AbePlus), text, 1 + text.len() % 90);
});
