//! Classifies the errors that end a test, and converts them to diagnostics.

use conabe_compare::grading::Course;
use conabe_compare::{Error, Unfit};
use conabe_core::files::{reason, unreadable};
use conabe_core::wording::{printable, quote};
use conabe_core::{Code, Diagnostic};

/// How many lines of a compiler's message are shown.
const MAX_LINES: usize = 60;
/// How many times a file is graded from the start, while its host keeps being killed.
const MAX_ATTEMPTS: usize = 3;

/// Converts `error` to a diagnostic, to be shown under the name of the file or the command.
pub fn diagnose(error: &Error) -> Diagnostic {
    match error {
        Error::Start(why) => {
            Diagnostic::new(Code::CannotStart, format!("cannot be started: {}", reason(why)))
        }
        Error::Homework(Unfit::Unreadable(why)) => unreadable(why),
        Error::Homework(unfit) => {
            let message = unfit.to_string().replace('\t', "    ");
            let lines: Vec<_> = message.lines().take(MAX_LINES).map(printable).collect();
            let error = Diagnostic::new(Code::CannotStart, lines.join("\n"));
            match unfit {
                Unfit::NoHost(_) => error.help("install it, or add its folder to PATH"),
                Unfit::MissingDependency { name, .. } => error.help(format!(
                    "install {}, put it beside the file, or do without it",
                    quote(name)
                )),
                _ => error,
            }
        }
        Error::TemporaryFile(_) => Diagnostic::new(Code::FileAccess, error.to_string())
            .help("set TMPDIR (on Windows, TMP) to a folder that has room and may be written"),
        Error::Killed => Diagnostic::new(Code::CannotStart, error.to_string())
            .help("free some memory; for a class, use fewer --jobs"),
        other => Diagnostic::new(Code::FileAccess, other.to_string()),
    }
}

/// Returns the error for a submission whose host was killed on every attempt, on a working machine.
pub fn always_killed(course: Course) -> Diagnostic {
    let message = format!(
        "the {} process was killed all {MAX_ATTEMPTS} times that it ran this file, although an \
         empty file loads",
        course.host_language()
    );
    Diagnostic::new(Code::CannotStart, message)
        .help("memory may have run out, or the file may kill its own process; test it again alone")
}

/// Calls `mark`, and again while its host is killed, which is not the student's fault.
pub fn retry_if_killed<T>(mark: impl Fn() -> Result<T, Error>) -> Result<T, Error> {
    for _ in 1..MAX_ATTEMPTS {
        match mark() {
            Err(Error::Killed) => {}
            result => return result,
        }
    }
    mark()
}

/// Returns the reason why one function could not be tested. An error that is not the student's
/// fault is passed on.
pub fn why_untried(error: Error) -> Result<String, Error> {
    match error {
        Error::Homework(Unfit::WrongFunction(why)) => Ok(why),
        Error::Homework(why @ (Unfit::Broken(_) | Unfit::MissingDependency { .. })) => {
            Ok(why.to_string())
        }
        _ => Err(error),
    }
}
