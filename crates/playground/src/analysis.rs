//! All that the page shows of a program.

use std::ops::Range;

use conabe_core::Code;
use conabe_core::wording::shorten;
use conabe_toolkit::{Answer, Job, Language, Named, Response, Width};
use serde::Serialize;

use crate::diagnostic::{MAX_SHOWN_CHARS, PageDiagnostic, utf16_len};
use crate::limits;
use crate::panel::Panel;
use crate::practice::StudentWork;
use crate::settings::Settings;
use crate::tokenizer::{TokenClass, tokens};

/// How many tokens are coloured.
const MAX_HIGHLIGHTED_TOKENS: usize = 1_000;
const TRANSLATION_WIDTH: Width = Width::Columns(48);

#[derive(Default, Serialize)]
pub struct Analysis {
    tokens: Vec<HighlightedToken>,
    value: Option<String>,
    error: Option<PageDiagnostic>,
    r#type: Option<&'static str>,
    /// The first reason why it has no type, if it has a value all the same.
    untyped: Option<PageDiagnostic>,
    warnings: Vec<PageDiagnostic>,
    translation: Option<Translation>,
    panel: Panel,
    /// The outcome is left out, as it would answer the exercise in the panel.
    withheld: bool,
}

#[derive(Serialize)]
struct HighlightedToken {
    class: TokenClass,
    from: usize,
    to: usize,
}

#[derive(Serialize)]
struct Translation {
    lang: &'static str,
    program: String,
    shown: String,
    tokens: Vec<HighlightedToken>,
    notes: Vec<PageDiagnostic>,
}

pub fn analyse(settings: &Settings, text: &str, work: &StudentWork) -> Analysis {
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
    if analysis.panel.is_a_question() { analysis.without_outcome() } else { analysis }
}

impl Analysis {
    fn without_outcome(self) -> Self {
        // A translation that is not word for word shows which operands run.
        let translation = self.translation.filter(|it| it.notes.is_empty());
        let Self { tokens, warnings, panel, .. } = self;
        Self { tokens, warnings, translation, panel, withheld: true, ..Self::default() }
    }
}

fn translation(language: Language, text: &str) -> Translation {
    let Response { remarks, answer, errors, .. } =
        Job::Translate(TRANSLATION_WIDTH).perform(language, text);
    let program = if let Some(Answer::Program(program)) = answer { program } else { String::new() };
    let notes = remarks.into_iter().filter(|it| it.code == Code::Rewritten).chain(errors);
    let (other, shown) = (language.other(), shorten(&program, MAX_SHOWN_CHARS).into_owned());
    Translation {
        lang: other.lang().name(),
        tokens: highlight(other, &shown),
        program,
        shown,
        notes: notes.map(|note| PageDiagnostic::new(note, text)).collect(),
    }
}

fn highlight(language: Language, text: &str) -> Vec<HighlightedToken> {
    let (whole, mut bytes, mut to) = (language.whole(), 0, 0);
    let token = |(class, range): (TokenClass, Range<usize>)| {
        let from = to + utf16_len(&text[bytes..range.start]);
        (bytes, to) = (range.end, from + utf16_len(&text[range]));
        HighlightedToken { class, from, to }
    };
    tokens(whole.syntax(), text)
        .take(MAX_HIGHLIGHTED_TOKENS)
        .filter(|it| it.0 != TokenClass::Other)
        .map(token)
        .collect()
}
