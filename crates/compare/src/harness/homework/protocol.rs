//! What a driver says: `TAG KIND TEXT` on one line, with tabs for line ends in the text. The tag
//! is new for each run, so that nothing a student's file prints by chance can pass for a reply.

/// A line from a driver.
#[derive(Debug, PartialEq)]
pub enum Message {
    /// What the function gave.
    Result(String),
    /// It failed in a way of its own choosing, such as `Nothing`.
    Refusal(String),
    Exception(String),
    OutOfMemory,
    /// The driver has done all that it was told.
    Ready,
    /// The name of a function in the file.
    Function(String),
    /// What the function in use is given: `datum`, `text`, or the name of its parser.
    Takes(String),
    /// Why the driver could not do as it was told.
    Trouble(String),
    /// A line with no tag, which the host or the file printed.
    Untagged(String),
}

impl Message {
    pub fn read(tag: &str, line: &str) -> Self {
        let untagged = || Message::Untagged(line.to_owned());
        let Some(rest) = line.strip_prefix(tag).map(str::trim_start) else { return untagged() };
        let (kind, text) = rest.split_once(' ').unwrap_or((rest, ""));
        let text = text.replace('\t', "\n");
        match kind {
            "result" => Message::Result(text),
            "refusal" => Message::Refusal(text),
            "exception" => Message::Exception(text),
            "memory" => Message::OutOfMemory,
            "ready" => Message::Ready,
            "function" => Message::Function(text),
            "takes" => Message::Takes(text),
            "trouble" => Message::Trouble(text),
            _ => untagged(),
        }
    }
}
