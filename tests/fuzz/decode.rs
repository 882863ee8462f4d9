//! Decoding loses no byte, and reading line by line agrees with reading whole.

#![no_main]
#![allow(dead_code)]

#[path = "../../crates/cli/src/input/decode.rs"]
mod decode;
#[path = "../../crates/cli/src/input/lines.rs"]
mod lines;

use std::io::{self, Read};

use lines::{Event, Lines};

fn unreadable(why: &io::Error) -> conabe_core::Diagnostic {
    panic!("reading memory failed: {why}")
}

/// Gives a few bytes at a time, as a pipe may.
struct Trickle<'b>(&'b [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..self.1])
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut stream, mut lines) = (Lines::new(Trickle(bytes, 1 + bytes.len() % 50)), Vec::new());
    loop {
        match stream.next() {
            Ok((Event::Line(text), place)) => lines.push((text.into_owned(), place)),
            Ok((Event::End, _)) | Err(_) => break,
            Ok(_) => {}
        }
    }
    let Ok(whole) = decode::decode(bytes.to_vec()) else { return };
    assert_eq!(whole.encoding.encode(&whole.text), bytes);
    // A line is guessed to be Windows-1252 by itself, so such a file may read differently.
    if whole.encoding.utf16().is_some() || str::from_utf8(bytes).is_ok() {
        let plain = whole.text.replace("\r\n", "\n").replace('\r', "\n");
        assert!(plain.lines().eq(lines.iter().map(|(text, _)| text)));
        for (number, (text, place)) in (1..).zip(lines) {
            assert!(
                place.number == number && whole.text[place.offset as usize..].starts_with(&text)
            );
        }
    }
});
