//! The manual page, generated from the same definitions as `--help`.

use std::fmt::Display;
use std::io;

use crate::output::ExitStatus;

/// The date in the page's footer. Without one, readers take the version for the date.
const RELEASE_DATE: &str = "2026-12-24";

const DESCRIPTION: &str = r".SH DESCRIPTION
Con is a small subset of Racket, as in \fB(add1 (* 2 3))\fR. ABE is an infix language of integers and booleans, as in \fBif 1 <= 2 then 3 else 4\fR. The programs \fBabe\fR and \fBcon\fR differ only in which of the two they read by default.
.PP
A command reads its programs from the files that it is given, from \fB\-e\fR, or else from standard input. Results go to standard output. Errors, warnings and progress go to standard error, except under \fB\-\-echo\fR. With no command, at a terminal, the REPL starts.
.PP
Each command has a section below.
";

const EXIT_STATUSES: [(ExitStatus, &str); 4] = [
    (ExitStatus::Success, "Success, with or without warnings."),
    (
        ExitStatus::ProgramError,
        r"A program has an error, \fBfmt \-\-check\fR would change a file, or \fBtest\fR or \fBcompare\fR found a bug.",
    ),
    (
        ExitStatus::UsageError,
        "A flag is wrong, a file cannot be read or written, an interpreter or homework file cannot be loaded, or a submission needs review.",
    ),
    (ExitStatus::Interrupted, r"\fBtest\fR or \fBcompare\fR was interrupted."),
];

const VARIABLES: [(&str, &str); 6] = [
    ("NO_COLOR", r"Turns colour off, unless \fB\-\-color always\fR is given."),
    (
        "CLICOLOR_FORCE",
        r"Turns colour on outside a terminal, unless \fB\-\-color never\fR is given.",
    ),
    ("COLUMNS", r"The width to draw in, in place of the terminal\(aqs."),
    ("PATH", r"Where \fBtest\fR and \fBcompare\fR look first for \fBghc\fR and \fBracket\fR."),
    ("TMPDIR", r"Where \fBtest\fR and \fBcompare\fR keep their temporary files."),
    ("XDG_STATE_HOME", "Where the REPL keeps its history."),
];

/// Renders the manual page as roff, with a section for each subcommand.
pub fn render(command: clap::Command) -> io::Result<String> {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let mut page = Vec::new();
    let overview = clap_mangen::Man::new(command.clone())
        .title(command.get_name().to_uppercase())
        .date(RELEASE_DATE)
        .manual("Conabe Manual");
    overview.render_title(&mut page)?;
    overview.render_name_section(&mut page)?;
    overview.render_synopsis_section(&mut page)?;
    page.extend(DESCRIPTION.as_bytes());
    overview.render_options_section(&mut page)?;
    let mut page = String::from_utf8_lossy(&page).into_owned();
    for command in command.get_subcommands() {
        let mut options = Vec::new();
        clap_mangen::Man::new(command.clone()).render_options_section(&mut options)?;
        let options = String::from_utf8_lossy(&options);
        let options = options.split_once(".SH OPTIONS\n").map_or("", |(_, list)| list);
        let text = |text: Option<&clap::builder::StyledStr>| {
            text.map(ToString::to_string).unwrap_or_default()
        };
        let (about, examples) = (text(command.get_about()), text(command.get_after_help()));
        let examples = examples.replace('-', r"\-").replace('\'', r"\(aq");
        let name = command.get_name().to_uppercase();
        page += &format!(".SH {name}\n{about}.\n{options}.PP\n.nf\n{examples}\n.fi\n");
    }
    page += &list("EXIT STATUS", EXIT_STATUSES.map(|(status, text)| (status as u8, text)));
    page += &list("ENVIRONMENT", VARIABLES);
    page += ".SH SEE ALSO\n.BR ghc (1),\n.BR racket (1)\n";
    // clap_mangen spells a gap between paragraphs in a way that mandoc warns of.
    Ok(page.replace(".br\n\n.br\n", ".sp\n").lines().map(portable_line).collect())
}

/// Renders a section that is a list of terms, each with its description.
fn list<'a>(heading: &str, items: impl IntoIterator<Item = (impl Display, &'a str)>) -> String {
    let items = items.into_iter().map(|(term, text)| format!(".TP\n.B {term}\n{text}\n"));
    format!(".SH {heading}\n{}", items.collect::<String>())
}

/// Rewrites a line of roff in ASCII, which is what groff reads, and within mandoc's 80 bytes.
fn portable_line(line: &str) -> String {
    let escape =
        |c: char| if c.is_ascii() { c.into() } else { format!(r"\[u{:04X}]", u32::from(c)) };
    // `\&` keeps a line that starts with `.` or `'` from being read as a request.
    let options = textwrap::Options::new(78)
        .subsequent_indent(r"\&")
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(&line.chars().map(escape).collect::<String>(), options) + "\n"
}
