//! Words the errors that leave a comparison with no report.

use std::path::Path;

use conabe_compare::{Error, Unfit};
use conabe_core::wording::printable;
use conabe_core::{Code, Diagnostic};

use crate::args::CompareArgs;
use crate::input::unreadable;
use crate::output::{reason, shell_word};

/// How many lines of a compiler's message are shown.
const MOST_LINES: usize = 60;

pub fn diagnose(error: &Error, args: &CompareArgs) -> Diagnostic {
    match error {
        Error::Start(why) => {
            let error =
                Diagnostic::new(Code::CannotStart, format!("cannot be started: {}", reason(why)));
            args.command
                .first()
                .into_iter()
                .fold(error, |error, it| error.help(how_to_start(it.as_ref())))
        }
        Error::Homework(Unfit::Unreadable(why)) => unreadable(why),
        Error::Homework(unfit) => {
            let message = unfit.to_string();
            let lines: Vec<_> = message.lines().take(MOST_LINES).map(printable).collect();
            let error = Diagnostic::new(Code::CannotStart, lines.join("\n"));
            match unfit {
                Unfit::NoHost(_) => error.help("install it, or add its folder to PATH"),
                Unfit::NoFunction(_) => error.help("choose one with `--function NAME`"),
                _ => error,
            }
        }
        other => Diagnostic::new(Code::FileAccess, other.to_string()),
    }
}

fn how_to_start(program: &Path) -> String {
    let word = |path: &Path| printable(&shell_word(&path.to_string_lossy())).into_owned();
    if program.extension().is_some_and(|ending| ending == "hs" || ending == "rkt") {
        format!("a homework file needs no `--`: write `compare {}`", word(program))
    } else if program.is_file() && program.components().count() == 1 {
        format!("a program in this folder is started as `{}`", word(&Path::new(".").join(program)))
    } else {
        "it is started without a shell: give the program and each argument as separate words".into()
    }
}
