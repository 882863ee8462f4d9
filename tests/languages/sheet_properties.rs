//! Properties of every text under `--each`. The property tests and the fuzz targets share these.

use conabe_core::Role;
use conabe_toolkit::{Answer, Job, Lang, Language, SheetPrinter, Tree, Value, Width, eval, split};

/// The parts hold the whole text, and what `fmt` and `translate` print has the same programs and
/// comments. `fmt` keeps a broken program as it is, and `translate` keeps it as comments.
pub fn sheet_is_sound(language: Language, text: &str, columns: usize) {
    let (parts, mut end) = (split(language, text), 0);
    for part in &parts {
        assert_eq!(text[end..part.offset].trim(), "", "{text:?}");
        end = part.offset + part.text.len();
        assert!(part.body.range().contains(&part.code_offset), "{text:?}");
        assert!(part.offset <= part.body.start() && part.body.end() <= end, "{text:?}");
    }
    assert!(parts.is_empty() || text[end..].trim().is_empty(), "{text:?}");
    // Only a blank line or a signed number can split a valid program, and only in ABE.
    let is_con = language.whole().lang() == Lang::Con;
    let is_signed = |line: &str| {
        let code = line.split("*/").map(str::trim_start);
        code.filter_map(|it| it.strip_prefix(['+', '-'])).any(|it| it.starts_with(char::is_numeric))
    };
    let may_split = |line: &str| line.trim().is_empty() || is_signed(line);
    let is_one_piece = is_con || !text.replace("\r\n", "\n").split(['\n', '\r']).any(may_split);
    if language.parse_program(text).is_ok() && is_one_piece {
        assert_eq!(parts.len(), 1, "{text:?}");
    }

    // As in Racket, this backslash escapes only the CR, so the text changes with its line endings.
    if text.contains("\\\r\n") {
        return;
    }
    let (before, format) = (programs(language, text), Job::Format(Width::Columns(columns)));
    let formatted = printed(format, language, text);
    assert_eq!(programs(language, &formatted), before, "{text:?} became {formatted:?}");
    assert_eq!(printed(format, language, &formatted), formatted, "{text:?} at {columns}");

    let translated = printed(Job::Translate(Width::Columns(columns)), language, text);
    let after = programs(language.other(), &translated);
    assert_eq!(after.values(), before.values(), "{text:?} became {translated:?}");
    assert_eq!(split(language.other(), &translated).len(), before.trees.len(), "{text:?}");
    if before.broken.is_empty() && !parts.is_empty() {
        assert_eq!(after.comments.len(), before.comments.len(), "{text:?} became {translated:?}");
    }
    for word in before.broken.iter().flat_map(|it| it.split_whitespace()) {
        assert!(translated.contains(word), "{text:?} became {translated:?}");
    }
}

/// What a sheet holds.
#[derive(Debug, Default, PartialEq)]
pub struct Programs {
    pub trees: Vec<Tree>,
    /// The text of each program that does not parse.
    pub broken: Vec<String>,
    /// The comments of the whole sheet, but for `#lang` lines.
    comments: Vec<String>,
}

impl Programs {
    fn values(&self) -> Vec<Option<Value>> {
        self.trees.iter().map(|tree| eval(tree).ok()).collect()
    }
}

pub fn programs(language: Language, text: &str) -> Programs {
    let plain = |text: &str| text.trim_end().replace("\r\n", "\n").replace('\r', "\n");
    let mut programs = Programs::default();
    for part in split(language, text) {
        match language.syntax().parse_without_fix(part.text) {
            Ok(program) => programs.trees.push(program.tree),
            Err(_) => programs.broken.push(plain(&text[part.body.range()])),
        }
    }
    let is_header =
        |it: &str| !["#|", "#;", "#! ", "#!/", ";", "/"].iter().any(|mark| it.starts_with(mark));
    for (role, span) in language.syntax().roles(text) {
        if role == Role::Comment && !is_header(&text[span.range()]) {
            programs.comments.push(plain(&text[span.range()]));
        }
    }
    programs
}

/// Returns what `job` prints for the sheet `text`.
fn printed(job: Job, language: Language, text: &str) -> String {
    let mut sheet = SheetPrinter::new(job, language, text).unwrap();
    for part in split(language, text) {
        match job.perform(language.without_fixes(), part.text).answer {
            Some(Answer::Program(program)) => _ = sheet.push(&part, &program),
            _ => sheet.keep(&part),
        }
    }
    sheet.finish()
}
