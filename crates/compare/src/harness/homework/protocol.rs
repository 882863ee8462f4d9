//! What a driver says: `TAG KIND TEXT` on one line, with tabs for line ends in the text. The tag
//! is new for each run, so that nothing a student's file prints by chance can pass for a reply.

/// A line from a driver.
#[derive(Debug, PartialEq)]
pub enum DriverMessage {
    /// What the function gave.
    Result(String),
    /// It failed in a way of its own choosing, such as `Nothing`.
    ReturnedFailure(String),
    Exception(String),
    OutOfMemory,
    /// The driver has done all that it was told.
    Ready,
    /// The name of a function in the file.
    Function(String),
    /// What the function in use is given: `datum`, `text`, or the name of its parser.
    Takes(String),
    /// Why the driver could not do as it was told.
    Error(String),
    /// A line with no tag, which the host or the file printed.
    Untagged(String),
}

impl DriverMessage {
    pub fn read(tag: &str, line: &str) -> Self {
        let untagged = || DriverMessage::Untagged(line.to_owned());
        let Some(rest) = line.strip_prefix(tag).map(str::trim_start) else { return untagged() };
        let (kind, text) = rest.split_once(' ').unwrap_or((rest, ""));
        let text = text.replace('\t', "\n");
        match kind {
            "result" => DriverMessage::Result(text),
            "refusal" => DriverMessage::ReturnedFailure(text),
            "exception" => DriverMessage::Exception(text),
            "memory" => DriverMessage::OutOfMemory,
            "ready" => DriverMessage::Ready,
            "function" => DriverMessage::Function(text),
            "takes" => DriverMessage::Takes(text),
            "trouble" => DriverMessage::Error(text),
            _ => untagged(),
        }
    }
}
