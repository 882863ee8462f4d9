//! Converts between text and a file's bytes, in the encodings that editors commonly save.

use std::borrow::Cow;

use conabe_core::files::{TextEncoding, sniff};
use conabe_core::{Code, Diagnostic};
use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A file's text, with the encoding that it was decoded from.
pub struct Decoded {
    pub text: String,
    pub encoding: Encoding,
}

/// A file's character set and byte-order mark.
#[derive(Clone, Copy)]
pub struct Encoding {
    charset: TextEncoding,
    /// The byte-order mark that the file starts with, which is empty if there is none.
    pub bom: &'static [u8],
}

/// Decodes a whole file, or returns an error if it is not plain text.
pub fn decode(mut bytes: Vec<u8>) -> Result<Decoded, Diagnostic> {
    let mut encoding = Encoding::sniff(&bytes);
    bytes.drain(..encoding.bom.len());
    let text = match encoding.utf16() {
        Some(utf16) => {
            let text = utf16.decode_without_bom_handling_and_without_replacement(&bytes);
            text.ok_or_else(|| not_text("it starts like UTF-16, but is cut short or damaged"))?
                .into_owned()
        }
        None => String::from_utf8(bytes).unwrap_or_else(|not_utf8| {
            encoding.charset = TextEncoding::Windows1252;
            decode_utf8_or_1252(not_utf8.as_bytes()).into_owned()
        }),
    };
    reject_binary(text.as_bytes())?;
    Ok(Decoded { text, encoding })
}

/// Decodes `bytes` as UTF-8 if they are valid, and otherwise as Windows-1252.
///
/// A wrong guess cannot change a program's meaning, because only comments and spaces may be
/// non-ASCII. It cannot damage a file either, because `fmt --write` restores every byte.
pub fn decode_utf8_or_1252(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::from)
}

/// Returns an error if `text` comes from a file that is not plain text.
pub fn reject_binary(text: &[u8]) -> Result<(), Diagnostic> {
    if text.starts_with(br#"#reader(lib"read.ss""wxme")WXME"#) {
        return Err(not_text("it is in DrRacket's binary format")
            .help("in DrRacket, choose File > Save Other > Save Definitions as Text"));
    }
    if memchr::memchr(0, text).is_some() {
        return Err(not_text("it is binary, or in an unknown encoding"));
    }
    Ok(())
}

fn not_text(why: &str) -> Diagnostic {
    Diagnostic::new(Code::NotText, format!("cannot be read as text: {why}"))
        .help("save it as plain text in UTF-8")
}

impl Decoded {
    /// Returns the line ending of the first line, or `\n` if there is none.
    pub fn line_end(&self) -> &'static str {
        match self.text.find(['\r', '\n']).map(|at| &self.text.as_bytes()[at..]) {
            Some([b'\r', b'\n', ..]) => "\r\n",
            Some([b'\r', ..]) => "\r",
            _ => "\n",
        }
    }
}

impl Encoding {
    /// Detects the encoding from the first bytes of a file.
    pub fn sniff(start: &[u8]) -> Self {
        let (charset, bom) = sniff(start);
        Self { charset, bom }
    }

    /// Returns whether the encoding is only a guess, so that the file may be in another code page.
    pub fn is_guessed(self) -> bool {
        self.charset == TextEncoding::Windows1252
    }

    /// Returns the variant of UTF-16 that the file is in, if any.
    pub fn utf16(self) -> Option<&'static encoding_rs::Encoding> {
        match self.charset {
            TextEncoding::Utf16Le => Some(UTF_16LE),
            TextEncoding::Utf16Be => Some(UTF_16BE),
            TextEncoding::Utf8 | TextEncoding::Windows1252 => None,
        }
    }

    /// Encodes `text` as the original file was encoded, including any byte-order mark.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let mut bytes = self.bom.to_vec();
        match self.charset {
            TextEncoding::Utf8 => bytes.extend(text.as_bytes()),
            TextEncoding::Windows1252 => bytes.extend(WINDOWS_1252.encode(text).0.iter()),
            TextEncoding::Utf16Le => bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes)),
            TextEncoding::Utf16Be => bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes)),
        }
        bytes
    }
}
