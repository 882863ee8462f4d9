//! Checks that any text either parses as an assignment, or gets an error whose spans lie within it.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Err(error) = conabe_grader::Assignment::read(text) {
        assert_eq!(error.code, conabe_core::Code::BadAssignment);
        assert!(error.labels.iter().all(|label| text.get(label.span.range()).is_some()));
    }
});
