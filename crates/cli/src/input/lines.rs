//! Splits a stream into decoded lines, without holding the whole stream in memory.
//!
//! [`LineReader`] is a pull parser. Before any read that may block, it returns
//! [`LineEvent::NeedsInput`], so that the caller can flush its output. Another program can
//! therefore send one line and wait for the answer. If the reads return `1\n2`, then `3\n`, and
//! then nothing:
//!
//! ```text
//! buffer    events
//! 1\n2      Line("1"), NeedsInput
//! 23\n      Line("23"), NeedsInput
//!           End
//! ```

use std::borrow::Cow;
use std::io::{ErrorKind, Read};

use conabe_core::files::unreadable;
use conabe_core::{Diagnostic, limits};

use super::decode::{self, Encoding};

const CHUNK_BYTES: usize = 64 << 10;
/// How much of an overlong line is skipped before the reader gives up and ends the stream.
const MAX_SKIPPED_BYTES: usize = 4 * limits::TEXT_BYTES;

/// A line's position in its stream, and how it was decoded.
#[derive(Clone, Copy)]
pub struct LineInfo {
    pub number: u64,
    /// The offset of the line's start, in UTF-8 bytes of decoded text.
    pub offset: u64,
    /// Whether the line is not valid UTF-8, and was decoded as Windows-1252.
    pub is_guessed: bool,
}

/// The result of one call to [`LineReader::next`].
pub enum LineEvent<'b> {
    Line(Cow<'b, str>),
    /// The current line exceeds the size limit, and will be skipped.
    LongLine,
    /// Every complete line has been returned, so the next call may block on a read.
    NeedsInput,
    End,
}

/// Reads lines that end in LF, CRLF or CR, in any encoding that [`decode`] supports.
pub struct LineReader<R> {
    reader: R,
    decoding: Decoding,
    /// Bytes that have been read but not yet moved to `buffer`.
    raw: Vec<u8>,
    /// Text in UTF-8 or Windows-1252. The part from `start` onward has not been returned yet.
    buffer: Vec<u8>,
    start: usize,
    /// The number of bytes after `start` that are known to hold no line ending.
    searched: usize,
    /// The number of bytes of an overlong line that have been dropped.
    skipped: usize,
    /// Whether the previous line ended in CR, so that a following LF belongs to it.
    after_cr: bool,
    needs_input: bool,
    ended: bool,
    /// The number of the previous line, and the offset just after it.
    previous: LineInfo,
}

/// How the stream is being decoded.
enum Decoding {
    /// Too few bytes have arrived to detect the encoding.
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
            previous: LineInfo { number: 0, offset: 0, is_guessed: false },
        }
    }

    /// Returns the next event, and the line that it concerns.
    pub fn next(&mut self) -> Result<(LineEvent<'_>, LineInfo), Diagnostic> {
        if std::mem::take(&mut self.needs_input) {
            self.fill()?;
        }
        // A CR ends its line at once, because waiting for an LF could block. If an LF does follow,
        // it is dropped here.
        if self.after_cr && self.start < self.buffer.len() {
            let is_crlf = self.buffer[self.start] == b'\n';
            self.start += usize::from(is_crlf);
            self.previous.offset += u64::from(is_crlf);
            self.after_cr = false;
        }
        let rest = &self.buffer[self.start..];
        let line_end =
            memchr::memchr2(b'\n', b'\r', &rest[self.searched..]).map(|at| self.searched + at);
        let info = LineInfo { number: self.previous.number + 1, ..self.previous };
        let length = match line_end {
            Some(length) => length,
            None if self.ended && !rest.is_empty() => rest.len(),
            None => return Ok((self.await_line_end(), info)),
        };

        let line = decode::decode_utf8_or_1252(&self.buffer[self.start..self.start + length]);
        self.after_cr = self.buffer.get(self.start + length) == Some(&b'\r');
        (self.start, self.searched) = (self.buffer.len().min(self.start + length + 1), 0);
        self.previous =
            LineInfo { offset: info.offset + (self.skipped + line.len() + 1) as u64, ..info };
        let was_skipped = std::mem::take(&mut self.skipped) > 0;
        let info = LineInfo { is_guessed: line.len() != length, ..info };
        Ok((LineEvent::Line(if was_skipped { "".into() } else { line }), info))
    }

    /// Returns whether the start of a line has been read but not returned.
    pub fn is_in_line(&self) -> bool {
        self.start < self.buffer.len()
    }

    /// Handles a buffer that holds no complete line, dropping its contents if the line is overlong.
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

    /// Reads from the stream once, and appends the decoded bytes to the buffer.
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
            // One byte, or the start of UTF-8's byte-order mark, is too little to detect from.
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
            // Only the first line is checked, so that a later bad line does not end the stream.
            decode::reject_binary(
                self.buffer.split(|&byte| byte == b'\n').next().unwrap_or_default(),
            )?;
        }
        Ok(())
    }
}
