//! Properties of every text under `--each`. The property tests and the fuzz targets share these.

use conabe_toolkit::{Answer, Job, Lang, Language, SheetPrinter, Tree, Value, Width, eval, split};

/// The parts hold the whole text, and what `fmt` and `translate` print has the same programs.
pub fn sheet_is_sound(language: Language, text: &str, columns: usize) {
    let (parts, mut end) = (split(language, text), 0);
    for part in &parts {
        assert_eq!(text[end..part.offset].trim(), "", "{text:?}");
        end = part.offset + part.text.len();
        assert!((part.offset..end).contains(&part.code_offset), "{text:?}");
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

    let (before, format) = (valid_programs(language, text), Job::Format(Width::Columns(columns)));
    let formatted = printed(format, language, text);
    assert_eq!(valid_programs(language, &formatted), before, "{text:?} became {formatted:?}");
    assert_eq!(split(language, &formatted).len(), before.trees.len(), "{text:?}");
    assert_eq!(printed(format, language, &formatted), formatted, "{text:?} at {columns}");

    let translated = printed(Job::Translate(Width::Columns(columns)), language, text);
    let after = valid_programs(language.other(), &translated);
    assert_eq!(after.values(), before.values(), "{text:?} became {translated:?}");
    assert_eq!(after.comments, before.comments, "{text:?} became {translated:?}");
    assert_eq!(split(language.other(), &translated).len(), before.trees.len(), "{text:?}");
}

/// The programs of a sheet that parse, and the number of their comments.
#[derive(Debug, Default, PartialEq)]
pub struct Programs {
    pub trees: Vec<Tree>,
    comments: usize,
}

impl Programs {
    fn values(&self) -> Vec<Option<Value>> {
        self.trees.iter().map(|tree| eval(tree).ok()).collect()
    }
}

pub fn valid_programs(language: Language, text: &str) -> Programs {
    let mut programs = Programs::default();
    for part in split(language, text) {
        let Ok(program) = language.syntax().parse_without_fix(part.text) else { continue };
        let comments = program.comments.iter().map(|it| &part.text[it.span().range()]);
        let is_header = |it: &str| {
            !["#|", "#;", "#! ", "#!/", ";", "/"].iter().any(|mark| it.starts_with(mark))
        };
        programs.comments += comments.filter(|it| !is_header(it)).count();
        programs.trees.push(program.tree);
    }
    programs
}

fn printed(job: Job, language: Language, text: &str) -> String {
    let mut sheet = SheetPrinter::new(job, language);
    for part in split(language, text) {
        if let Some(Answer::Program(it)) = job.perform(language.without_fixes(), part.text).answer {
            sheet.push(&part, &it);
        }
    }
    sheet.finish()
}
