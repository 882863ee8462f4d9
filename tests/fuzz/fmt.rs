//! Formatting, at a width that the text picks.

#![no_main]

#[allow(dead_code)]
#[path = "../languages/laws.rs"]
mod laws;

use conabe_core::Syntax;
use conabe_infix::Abe;
use conabe_sexpr::Con;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let columns = 1 + text.bytes().map(usize::from).sum::<usize>() % 90;
    if let Ok(program) = Con::default().parse(text) {
        laws::formatting_is_faithful(&Con::default(), &program, columns);
    }
    if let Ok(program) = Abe::default().parse(text) {
        laws::tables_agree_on(&laws::formatting_is_faithful(&Abe::default(), &program, columns));
    }
});
