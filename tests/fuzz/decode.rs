//! Checks that decoding loses no bytes, and that reading by lines agrees with reading a whole file.

#![no_main]
#![allow(dead_code)]

#[path = "../../crates/cli/src/input/decode.rs"]
mod decode;
#[path = "../../crates/cli/src/input/lines.rs"]
mod lines;

use std::io::{self, Read};

use lines::{LineEvent, LineReader};

/// A reader that returns only a few bytes at a time, as a pipe may.
struct SlowReader<'b> {
    bytes: &'b [u8],
    bytes_per_read: usize,
}

impl Read for SlowReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.bytes.read(&mut buffer[..self.bytes_per_read])
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut stream, mut lines) =
        (LineReader::new(SlowReader { bytes, bytes_per_read: 1 + bytes.len() % 50 }), Vec::new());
    loop {
        match stream.next() {
            Ok((LineEvent::Line(text), info)) => lines.push((text.into_owned(), info)),
            Ok((LineEvent::End, _)) | Err(_) => break,
            Ok(_) => {}
        }
    }
    let Ok(whole) = decode::decode(bytes.to_vec()) else { return };
    assert_eq!(whole.encoding.encode(&whole.text), bytes);
    // The line reader guesses Windows-1252 for each line separately, so the two may disagree on a
    // file that is neither UTF-8 nor UTF-16.
    if whole.encoding.utf16().is_some() || str::from_utf8(bytes).is_ok() {
        let plain = whole.text.replace("\r\n", "\n").replace('\r', "\n");
        assert!(plain.lines().eq(lines.iter().map(|(text, _)| text)));
        for (number, (text, info)) in (1..).zip(lines) {
            assert!(info.number == number && whole.text[info.offset as usize..].starts_with(&text));
        }
    }
});
