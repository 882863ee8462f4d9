//! Splits a stream into decoded lines, in flat memory and without reading ahead of need.

use std::borrow::Cow;
use std::io::{ErrorKind, Read};

use conabe_core::{Diagnostic, limits};

use super::decode::{self, Encoding};
use conabe_core::wording::unreadable;

const CHUNK_BYTES: usize = 64 << 10;
/// How much of an overlong line is skipped before the stream is taken to have no more lines.
const MAX_SKIPPED_BYTES: usize = 4 * limits::TEXT_BYTES;

/// Where a line starts in its stream, and how it was decoded.
#[derive(Clone, Copy)]
pub struct LineInfo {
    pub number: u64,
    pub offset: u64,
    /// It is not UTF-8, and was taken for Windows-1252.
    pub is_guessed: bool,
}

pub enum LineEvent<'b> {
    Line(Cow<'b, str>),
    /// A line is past the limit, and will be skipped.
    LongLine,
    /// Every line so far has been given, and the next call may wait for input.
    NeedsInput,
    End,
}

pub struct LineReader<R> {
    reader: R,
    decoding: Decoding,
    /// Bytes as read, until they are decoded into `buffer`.
    raw: Vec<u8>,
    /// Text in UTF-8 or Windows-1252, of which `start..` is yet to be given.
    buffer: Vec<u8>,
    start: usize,
    /// How much after `start` is known to hold no line end.
    searched: usize,
    /// How much of an overlong line has been dropped.
    skipped: usize,
    after_cr: bool,
    needs_input: bool,
    ended: bool,
    position: LineInfo,
}

enum Decoding {
    Sniffing,
    Utf8Or1252,
    Utf16(encoding_rs::Decoder),
}

impl<R: Read> LineReader<R> {
    pub fn new(reader: R) -> Self {
        Self {
            reader,
            decoding: Decoding::Sniffing,
            raw: Vec::new(),
            buffer: Vec::new(),
            start: 0,
            searched: 0,
            skipped: 0,
            after_cr: false,
            needs_input: true,
            ended: false,
            position: LineInfo { number: 0, offset: 0, is_guessed: false },
        }
    }

    /// The next thing that happens, and the line that it happens on.
    pub fn next(&mut self) -> Result<(LineEvent<'_>, LineInfo), Diagnostic> {
        if std::mem::take(&mut self.needs_input) {
            self.fill()?;
        }
        // A CR ends its line at once, since no LF may ever come. If one does, it is dropped here.
        if self.after_cr && self.start < self.buffer.len() {
            let is_crlf = self.buffer[self.start] == b'\n';
            self.start += usize::from(is_crlf);
            self.position.offset += u64::from(is_crlf);
            self.after_cr = false;
        }
        let rest = &self.buffer[self.start..];
        let line_end =
            memchr::memchr2(b'\n', b'\r', &rest[self.searched..]).map(|at| self.searched + at);
        let info = LineInfo { number: self.position.number + 1, ..self.position };
        let Some(length) = line_end.or((self.ended && !rest.is_empty()).then_some(rest.len()))
        else {
            return Ok((self.await_line_end(), info));
        };

        let line = decode::decode_utf8_or_1252(&self.buffer[self.start..self.start + length]);
        self.after_cr = self.buffer.get(self.start + length) == Some(&b'\r');
        (self.start, self.searched) = (self.buffer.len().min(self.start + length + 1), 0);
        self.position =
            LineInfo { offset: info.offset + (self.skipped + line.len() + 1) as u64, ..info };
        let was_skipped = std::mem::take(&mut self.skipped) > 0;
        let info = LineInfo { is_guessed: line.len() != length, ..info };
        Ok((LineEvent::Line(if was_skipped { "".into() } else { line }), info))
    }

    fn await_line_end(&mut self) -> LineEvent<'static> {
        self.searched = self.buffer.len() - self.start;
        if self.ended || self.skipped > MAX_SKIPPED_BYTES {
            return LineEvent::End;
        }
        let is_newly_long = self.skipped == 0 && self.searched > limits::TEXT_BYTES;
        if is_newly_long || self.skipped > 0 {
            self.skipped += std::mem::take(&mut self.searched);
            self.start = self.buffer.len();
        }
        self.needs_input = !is_newly_long;
        if is_newly_long { LineEvent::LongLine } else { LineEvent::NeedsInput }
    }

    /// Adds what one read gives to the buffer.
    fn fill(&mut self) -> Result<(), Diagnostic> {
        self.buffer.drain(..std::mem::take(&mut self.start));
        let kept = self.raw.len();
        self.raw.resize(kept + CHUNK_BYTES, 0);
        let read = loop {
            match self.reader.read(&mut self.raw[kept..]) {
                Err(why) if why.kind() == ErrorKind::Interrupted => {}
                result => break result.map_err(|why| unreadable(&why))?,
            }
        };
        self.raw.truncate(kept + read);
        self.ended = read == 0;

        let is_first = matches!(self.decoding, Decoding::Sniffing);
        if is_first {
            if matches!(self.raw[..], [_] | [0xEF, 0xBB]) && !self.ended {
                return Ok(());
            }
            let encoding = Encoding::sniff(&self.raw);
            self.raw.drain(..encoding.bom.len());
            let decoder = encoding.utf16().map(|utf16| utf16.new_decoder_without_bom_handling());
            self.decoding = decoder.map_or(Decoding::Utf8Or1252, Decoding::Utf16);
        }
        if let Decoding::Utf16(decoder) = &mut self.decoding {
            let mut text = String::with_capacity(2 * self.raw.len() + 8);
            let _ = decoder.decode_to_string(&self.raw, &mut text, self.ended);
            self.raw = text.into_bytes();
        }
        self.buffer.append(&mut self.raw);
        if is_first {
            // Only the first line is judged, so that a later bad one costs only itself.
            decode::reject_binary(
                self.buffer.split(|&byte| byte == b'\n').next().unwrap_or_default(),
            )?;
        }
        Ok(())
    }
}
