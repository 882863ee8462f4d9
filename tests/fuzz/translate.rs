//! Translation, there and back.

#![no_main]

#[allow(dead_code)]
#[path = "../languages/properties.rs"]
mod properties;

use conabe_core::Syntax;
use conabe_infix::{Abe, Truthiness};
use conabe_sexpr::Con;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let nonzero = Abe::default().with_truthiness(Truthiness::Nonzero);
    for syntax in [&Con::default() as &dyn Syntax, &Abe::default(), &nonzero] {
        if syntax.parse(text).is_ok() {
            properties::translation_is_faithful(syntax, text);
        }
    }
});
