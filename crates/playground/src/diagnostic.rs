//! Converts diagnostics for the page. Offsets count UTF-16 code units, as JavaScript's strings do.

use conabe_core::wording::{printable, shorten};
use conabe_core::{Advice, Diagnostic, Fix, Label};
use conabe_toolkit::{FixPreview, Locator, PreviewLine};
use serde::Serialize;

/// The maximum number of characters of the program that a label quotes.
const MAX_QUOTED_CHARS: usize = 40;
/// The maximum number of characters shown of a translation, a step or abstract syntax.
pub const MAX_SHOWN_CHARS: usize = 20_000;

/// An error, warning or note, in the form that the page displays.
#[derive(Serialize)]
pub struct PageDiagnostic {
    kind: &'static str,
    code: &'static str,
    text: String,
    labels: Vec<PageLabel>,
    help: Option<String>,
    fix: Option<PageFix>,
    preview: Option<PagePreview>,
}

/// The lines that a fix changes, before and after it.
#[derive(Serialize)]
struct PagePreview {
    before: Vec<PageLine>,
    after: Vec<PageLine>,
}

#[derive(Serialize)]
struct PageLine {
    number: u64,
    segments: Vec<PageSegment>,
}

#[derive(Serialize)]
struct PageSegment {
    text: String,
    changed: bool,
}

/// A suggested edit, in the form of a CodeMirror change.
#[derive(Serialize)]
struct PageFix {
    from: usize,
    to: usize,
    insert: String,
}

/// A labelled range of the program, with a short quotation of that range.
#[derive(Serialize)]
struct PageLabel {
    from: usize,
    to: usize,
    quote: String,
    text: String,
}

impl PageDiagnostic {
    pub fn new(diagnostic: Diagnostic, program: &str) -> Self {
        let diagnostic = diagnostic.worded_by(word_for_page);
        let page_label = |label: &Label| {
            let (before, under) = (&program[..label.span.start()], &program[label.span.range()]);
            let quote =
                under.split_whitespace().take(MAX_QUOTED_CHARS).collect::<Vec<_>>().join(" ");
            let (from, quote) =
                (utf16_len(before), printable(&shorten(&quote, MAX_QUOTED_CHARS)).into_owned());
            PageLabel { from, to: from + utf16_len(under), quote, text: label.text.to_string() }
        };
        let page_fix = |Fix { span, text, .. }: Fix| PageFix {
            from: utf16_len(&program[..span.start()]),
            to: utf16_len(&program[..span.end()]),
            insert: text,
        };
        let preview = FixPreview::of(&diagnostic, &mut Locator::new(program, 1), usize::MAX);
        Self {
            kind: diagnostic.code.kind().name(),
            code: diagnostic.code.name(),
            labels: diagnostic.labels.iter().map(page_label).collect(),
            text: diagnostic.message.into_owned(),
            help: diagnostic.help.map(String::from),
            fix: diagnostic.fix.map(page_fix),
            preview: preview.map(|it| PagePreview {
                before: page_lines(it.before),
                after: page_lines(it.after),
            }),
        }
    }
}

/// The page has menus where the command line has flags.
fn word_for_page(advice: &Advice) -> String {
    match advice {
        Advice::ChooseLevel(level) => format!("set Language to `{level}`"),
        Advice::SwitchTo { language, .. } => {
            format!("set Language to `{}`", language.highest_level())
        }
        Advice::ChooseExactIntegers => "set Integers to `exact`".into(),
        Advice::ChooseNonzeroTruthiness => "set Truthiness to `nonzero`".into(),
        Advice::UnderNonzeroTruthiness => "when Truthiness is `nonzero`".into(),
        Advice::TranslateFrom(_) => "the translation then shows it".into(),
        Advice::RunConFile => "; set Language to `con`".into(),
        Advice::SeparatePrograms => "join them with an operator, or remove one".into(),
        Advice::RunSeparately => "enter one at a time".into(),
        Advice::DrawFewerLevels | Advice::StepThroughLess => "try a part of the program".into(),
    }
}

fn page_lines(lines: Vec<PreviewLine>) -> Vec<PageLine> {
    let page_line = |PreviewLine { number, segments }| {
        let segments =
            segments.into_iter().map(|it| PageSegment { text: it.text, changed: it.is_changed });
        PageLine { number, segments: segments.collect() }
    };
    lines.into_iter().map(page_line).collect()
}

pub fn utf16_len(text: &str) -> usize {
    text.chars().map(char::len_utf16).sum()
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_flag_or_command_is_advised() {
        for (settings, program, advice) in [
            (r#""lang":"ae""#, "2 * 3", "set Language to `abe+`"),
            (r#""lang":"abe""#, "3 + 5\n-2", "for two programs, enter one at a time"),
            (r#""lang":"ae""#, "(if 0 1 2)", "set Language to `con`"),
            (r#""integers":"natural""#, "0 - 1", "set Integers to `exact`"),
            (r#""integers":"int8""#, "128", "set Integers to `exact`"),
            (r#""of":"value""#, "if 0 then 1 else 2", "set Truthiness to `nonzero`"),
            (r#""truthiness":"nonzero""#, "if 0 then 1 else 2", "when Truthiness is `nonzero`"),
            (r#""lang":"con""#, "(add1 1) (add1 2)", "or remove one"),
            (r#""lang":"con""#, "1 + 2", "not Con; set Language to `abe+`"),
            (r#""lang":"con""#, "true", "if this is ABE, set Language to `abe+`"),
            (r#""lang":"abe""#, "(add1 1)", "the translation then shows it in ABE"),
            (r#""lang":"abe""#, "#lang racket\n(", "a Con file; set Language to `con`"),
            (r#""view":"steps""#, &["1"; 1200].join("+"), "try a part"),
            (r#""view":"derivation""#, &["1"; 1200].join("+"), "try a part"),
        ] {
            let request = format!(r#"{{"kind":"analyse","settings":{{{settings}}}}}"#);
            let reply = crate::respond(&request, program);
            assert!(reply.contains(advice), "{reply}");
            assert!(!["--", "`abe ", "`con "].iter().any(|it| reply.contains(it)), "{reply}");
        }
    }
}
