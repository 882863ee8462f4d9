//! Bytes as editors save them, to text and back.

use std::borrow::Cow;

use conabe_core::charset::{self, Charset};
use conabe_core::{Code, Diagnostic};
use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

pub struct Decoded {
    pub text: String,
    pub encoding: Encoding,
}

/// How a file was saved.
#[derive(Clone, Copy)]
pub struct Encoding {
    charset: Charset,
    /// The byte-order mark it starts with, if any.
    pub bom: &'static [u8],
}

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
            encoding.charset = Charset::Windows1252;
            decode_utf8_or_1252(not_utf8.as_bytes()).into_owned()
        }),
    };
    reject_binary(text.as_bytes())?;
    Ok(Decoded { text, encoding })
}

/// `bytes` as UTF-8, or else as Windows-1252. A wrong guess changes no meaning: beyond ASCII a
/// program has only comments and spaces, and `fmt --write` puts every byte back as it was.
pub fn decode_utf8_or_1252(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::from)
}

/// Fails if `text` shows that its file is not plain text.
pub fn reject_binary(text: &[u8]) -> Result<(), Diagnostic> {
    if text.starts_with(br#"#reader(lib"read.ss""wxme")WXME"#) {
        return Err(not_text("it is in DrRacket's binary format")
            .help("in DrRacket, choose File > Save Other > Save Definitions as Text"));
    }
    memchr::memchr(0, text)
        .map_or(Ok(()), |_| Err(not_text("it is binary, or in an unknown encoding")))
}

fn not_text(why: &str) -> Diagnostic {
    Diagnostic::new(Code::NotText, format!("cannot be read as text: {why}"))
        .help("save it as plain text in UTF-8")
}

impl Decoded {
    /// How its first line ends.
    pub fn line_end(&self) -> &'static str {
        match self.text.find(['\r', '\n']).map(|at| &self.text.as_bytes()[at..]) {
            Some([b'\r', b'\n', ..]) => "\r\n",
            Some([b'\r', ..]) => "\r",
            _ => "\n",
        }
    }
}

impl Encoding {
    /// What the first bytes of a file show.
    pub fn sniff(start: &[u8]) -> Self {
        let (charset, bom) = charset::sniff(start);
        Self { charset, bom }
    }

    /// Whether nothing showed it, so that any other code page might be the true one.
    pub fn is_guessed(self) -> bool {
        self.charset == Charset::Windows1252
    }

    pub fn utf16(self) -> Option<&'static encoding_rs::Encoding> {
        match self.charset {
            Charset::Utf16Le => Some(UTF_16LE),
            Charset::Utf16Be => Some(UTF_16BE),
            Charset::Utf8 | Charset::Windows1252 => None,
        }
    }

    pub fn encode(self, text: &str) -> Vec<u8> {
        let mut bytes = self.bom.to_vec();
        match self.charset {
            Charset::Utf8 => bytes.extend(text.as_bytes()),
            Charset::Windows1252 => bytes.extend(WINDOWS_1252.encode(text).0.iter()),
            Charset::Utf16Le => bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes)),
            Charset::Utf16Be => bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes)),
        }
        bytes
    }
}
