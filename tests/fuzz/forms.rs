//! Checks that a forms file produces either one-line cases, or an error that can be drawn.

#![no_main]

use conabe_compare::{Forms, Options};
use conabe_toolkit::{Lang, Language, Locator, Palette, draw, report};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for language in [Lang::Con, Lang::AbePlus].map(Language::new) {
        match Forms::read(language.syntax(), text) {
            // Generating cases is a thousand times slower than parsing, so most inputs skip it.
            Ok(forms) if text.len() % 16 == 0 => {
                let cases = forms.cases(language.syntax(), Options::default(), 1);
                assert!(cases.iter().all(|case| !case.text.contains(['\n', '\r', '$'])));
            }
            Ok(_) => {}
            Err(error) => {
                assert!(error.labels.iter().all(|label| text.get(label.span.range()).is_some()));
                let drawn =
                    draw(&report(error, "file", &mut Locator::new(text, 1)), Palette::Plain);
                assert!(!drawn.contains(|c: char| c.is_control() && c != '\n'), "{drawn:?}");
            }
        }
    }
});
