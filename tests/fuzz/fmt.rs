//! Formatting, at a width that the text picks.

#![no_main]

#[allow(dead_code)]
#[path = "../languages/properties.rs"]
mod properties;

use conabe_core::Syntax;
use conabe_infix::Abe;
use conabe_sexpr::Con;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let columns = 1 + text.bytes().map(usize::from).sum::<usize>() % 90;
    if let Ok(program) = Con::default().parse(text) {
        properties::formatting_is_faithful(&Con::default(), &program, columns);
    }
    if let Ok(program) = Abe::default().parse(text) {
        properties::tables_agree_on(&properties::formatting_is_faithful(
            &Abe::default(),
            &program,
            columns,
        ));
    }
});
