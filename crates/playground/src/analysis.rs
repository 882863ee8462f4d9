//! Computes everything that the page shows about a program, after each edit.

use conabe_core::wording::shorten;
use conabe_core::{Code, Kind, Role, Types};
use conabe_toolkit::{Answer, Job, Language, Named, Response, Width};
use serde::Serialize;

use crate::diagnostic::{MAX_SHOWN_CHARS, PageDiagnostic, utf16_len};
use crate::limits;
use crate::panel::Panel;
use crate::practice::StudentWork;
use crate::settings::{JudgementKind, Settings};

/// The number of tokens after which syntax highlighting stops.
const MAX_HIGHLIGHTED_TOKENS: usize = 1_000;
const TRANSLATION_WIDTH: Width = Width::Columns(48);

/// A program's highlighting, value, type, diagnostics and translation, and the selected view of it.
#[derive(Default, Serialize)]
pub struct Analysis {
    tokens: Vec<HighlightedToken>,
    value: Option<String>,
    error: Option<PageDiagnostic>,
    r#type: Option<&'static str>,
    /// The first type error, if the program evaluates to a value in spite of it.
    untyped: Option<PageDiagnostic>,
    warnings: Vec<PageDiagnostic>,
    translation: Option<Translation>,
    panel: Panel,
    /// Whether the value, type and error are omitted because they would answer the exercise.
    withheld: bool,
}

/// A token to colour. Its offsets count UTF-16 code units.
#[derive(Serialize)]
struct HighlightedToken {
    /// The CSS class.
    class: &'static str,
    from: usize,
    to: usize,
}

#[derive(Serialize)]
struct Translation {
    lang: &'static str,
    /// The whole translated program.
    program: String,
    /// The translated program, shortened for display.
    shown: String,
    tokens: Vec<HighlightedToken>,
    notes: Vec<PageDiagnostic>,
    #[serde(skip)]
    is_word_for_word: bool,
}

/// Runs, type-checks and translates the program `text`, and builds the view that `settings` select.
pub fn analyse(settings: &Settings, text: &str, work: &[StudentWork]) -> Analysis {
    let language = settings.language();
    let message = |diagnostic| PageDiagnostic::new(diagnostic, text);
    let mut analysis = Analysis { tokens: highlight(language, text), ..Analysis::default() };
    if let Err(error) = limits::check(language, text) {
        return Analysis {
            error: Some(message(error)),
            panel: Panel::without_program(settings),
            ..analysis
        };
    }

    let Response { remarks, answer, mut errors, .. } = Job::Run.perform(language, text);
    analysis.error = errors.next().map(message);
    analysis.warnings = remarks.into_iter().map(message).collect();
    if let Some(Answer::Value(value)) = answer {
        analysis.value = Some(language.spell(&value));
    }
    let Ok(parsed) = language.syntax().parse_without_fix(text) else {
        return Analysis { panel: Panel::without_program(settings), ..analysis };
    };
    let Response { answer, mut errors, .. } = Job::Check.perform(language, text);
    analysis.untyped = errors.next().filter(|_| analysis.error.is_none()).map(message);
    if let Some(Answer::Type(ty)) = answer {
        analysis.r#type = Some(ty.name());
    }
    analysis.translation = Some(translation(language, text));
    analysis.panel = Panel::of(settings, text, &parsed.tree, work);
    match (&analysis.panel, settings.of) {
        (Panel::Practice(_), _) => analysis.without_outcome(),
        // A typing exercise ends with the type or the type error, whatever evaluation does.
        (Panel::Finished { .. }, JudgementKind::Type) => {
            // Nodes are in post-order, so the least is where the student's derivation is stuck.
            let errors = Types::of(&parsed.tree).errors(&parsed.tree);
            let first = errors.iter().min_by_key(|error| error.node());
            let error = first.map(|error| message(error.diagnose(&parsed, language.syntax())));
            Analysis { value: None, untyped: None, error, ..analysis }
        }
        _ => analysis,
    }
}

impl Analysis {
    /// Removes everything that would give away the answer to a practice exercise.
    fn without_outcome(self) -> Self {
        // A translation that is not word for word reveals which operands are evaluated.
        let translation = self.translation.filter(|it| it.is_word_for_word);
        let translation = translation.map(|it| Translation { notes: Vec::new(), ..it });
        let Self { tokens, warnings, panel, .. } = self;
        Self { tokens, warnings, translation, panel, withheld: true, ..Self::default() }
    }
}

fn translation(language: Language, text: &str) -> Translation {
    let Response { remarks, answer, errors, .. } =
        Job::Translate(TRANSLATION_WIDTH).perform(language, text);
    let program = if let Some(Answer::Program(program)) = answer { program } else { String::new() };
    let is_word_for_word = errors.len() == 0 && remarks.iter().all(|it| it.code != Code::Rewritten);
    let notes = remarks.into_iter().filter(|it| it.code.kind() == Kind::Note).chain(errors);
    let (other, shown) = (language.other(), shorten(&program, MAX_SHOWN_CHARS).into_owned());
    Translation {
        lang: other.lang().name(),
        tokens: highlight(other, &shown),
        program,
        shown,
        is_word_for_word,
        notes: notes.map(|note| PageDiagnostic::new(note, text)).collect(),
    }
}

/// Returns the tokens of `text` to colour.
fn highlight(language: Language, text: &str) -> Vec<HighlightedToken> {
    let mut highlighted = Vec::new();
    // The end of the last highlighted token, in bytes and in UTF-16 code units.
    let (mut byte_end, mut utf16_end) = (0, 0);
    let whole = language.whole();
    let syntax = whole.syntax();
    let operators: Vec<&str> =
        syntax.ops().into_iter().map(|op| syntax.form(op).spelling).collect();
    for (role, span) in syntax.roles(text).into_iter().take(MAX_HIGHLIGHTED_TOKENS) {
        let (range, token) = (span.range(), &text[span.range()]);
        let class = match role {
            Role::Comment | Role::LateHeader => "comment",
            Role::Operand if !operators.contains(&token) => "literal",
            Role::Unknown | Role::Open { .. } | Role::Close => continue,
            _ if token.starts_with(char::is_alphabetic) => "keyword",
            _ => "operator",
        };
        let from = utf16_end + utf16_len(&text[byte_end..range.start]);
        byte_end = range.end;
        utf16_end = from + utf16_len(&text[range]);
        highlighted.push(HighlightedToken { class, from, to: utf16_end });
    }
    highlighted
}
