//! Decoding loses no byte, and reading line by line agrees with reading whole.

#![no_main]
#![allow(dead_code)]

#[path = "../../crates/cli/src/input/decode.rs"]
mod decode;
#[path = "../../crates/cli/src/input/lines.rs"]
mod lines;

use std::io::{self, Read};

use lines::{LineEvent, LineReader};

fn unreadable(why: &io::Error) -> conabe_core::Diagnostic {
    panic!("reading memory failed: {why}")
}

/// Gives a few bytes at a time, as a pipe may.
struct SlowReader<'b>(&'b [u8], usize);

impl Read for SlowReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..self.1])
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut stream, mut lines) = (LineReader::new(SlowReader(bytes, 1 + bytes.len() % 50)), Vec::new());
    loop {
        match stream.next() {
            Ok((LineEvent::Line(text), info)) => lines.push((text.into_owned(), info)),
            Ok((LineEvent::End, _)) | Err(_) => break,
            Ok(_) => {}
        }
    }
    let Ok(whole) = decode::decode(bytes.to_vec()) else { return };
    assert_eq!(whole.encoding.encode(&whole.text), bytes);
    // A line is guessed to be Windows-1252 by itself, so such a file may read differently.
    if whole.encoding.utf16().is_some() || str::from_utf8(bytes).is_ok() {
        let plain = whole.text.replace("\r\n", "\n").replace('\r', "\n");
        assert!(plain.lines().eq(lines.iter().map(|(text, _)| text)));
        for (number, (text, info)) in (1..).zip(lines) {
            assert!(
                info.number == number && whole.text[info.offset as usize..].starts_with(&text)
            );
        }
    }
});
