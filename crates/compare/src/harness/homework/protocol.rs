//! The messages that a driver sends: `TAG KIND TEXT` on one line, with tabs for line ends.
//!
//! The tag is random for each launch, so nothing that a student's file prints by chance is taken
//! for a message.

/// One line of a host's output.
#[derive(Debug, PartialEq)]
pub enum DriverMessage {
    /// The result that the function returned.
    Result(String),
    /// The function returned a failure, such as `Nothing`.
    ReturnedFailure(String),
    Exception(String),
    OutOfMemory,
    /// The driver has finished the last command.
    Ready,
    /// The name of a function in the file.
    Function(String),
    /// The name of a function in the file that takes too many arguments to be called.
    Uncallable(String),
    /// The input that the selected function takes: `datum`, `text`, or the name of its parser.
    Takes(String),
    /// The reason why the driver could not carry out a command.
    Error(String),
    /// The name of a module or a file that the homework needs, and that is not there.
    Missing(String),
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
            "uncallable" => DriverMessage::Uncallable(text),
            "takes" => DriverMessage::Takes(text),
            "trouble" => DriverMessage::Error(text),
            "missing" => DriverMessage::Missing(text),
            _ => untagged(),
        }
    }
}
