//! All that the page shows of a program.

use std::ops::Range;

use conabe_core::{Code, Diagnostic};
use conabe_toolkit::{Answer, Drawing, Format, Job, Language, Named, Response, Step, Width};
use serde::Serialize;

use crate::limits;
use crate::message::{Message, shorten, units};
use crate::practice::{self, Practice};
use crate::rules::{self, Schema};
use crate::settings::{Settings, Subject, View};
use crate::tokens::{Class, tokens};

/// How many tokens are coloured.
const MOST_TOKENS: usize = 1_000;
/// How many characters of a translation or of abstract syntax are shown.
const MOST_SHOWN: usize = 20_000;
const COLUMNS: Width = Width::Columns(48);

#[derive(Default, Serialize)]
pub struct Analysis {
    tokens: Vec<Token>,
    value: Option<String>,
    error: Option<Message>,
    r#type: Option<&'static str>,
    /// The first reason why it has no type, if it has a value all the same.
    untyped: Option<Message>,
    warnings: Vec<Message>,
    translation: Option<Translation>,
    panel: Panel,
}

#[derive(Serialize)]
struct Token {
    class: Class,
    from: usize,
    to: usize,
}

#[derive(Serialize)]
struct Translation {
    lang: &'static str,
    program: String,
    shown: String,
    tokens: Vec<Token>,
    notes: Vec<Message>,
}

/// What the chosen view holds.
#[derive(Default, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Panel {
    /// The error says why.
    #[default]
    Empty,
    Refused {
        why: Message,
    },
    Derivation {
        svg: String,
        latex: String,
    },
    Steps {
        steps: Vec<Marked>,
    },
    Syntax {
        text: String,
    },
    Rules {
        rules: Vec<Schema>,
    },
    Practice(Practice),
}

/// A term, cut around the part that reduces next.
#[derive(Serialize)]
struct Marked {
    before: String,
    redex: String,
    after: String,
    rule: Option<&'static str>,
}

pub fn analyse(settings: &Settings, text: &str, done: usize) -> Analysis {
    let language = settings.language();
    let message = |diagnostic| Message::new(diagnostic, text);
    let mut analysis = Analysis { tokens: colours(language, text), ..Analysis::default() };
    if let View::Rules = settings.view {
        analysis.panel = rules(settings);
    }
    if let Err(error) = limits::check(language, text) {
        return Analysis { error: Some(message(error)), ..analysis };
    }

    let Response { remarks, answer, mut errors, .. } = Job::Run.perform(language, text);
    analysis.error = errors.next().map(message);
    analysis.warnings = remarks.into_iter().map(message).collect();
    if let Some(Answer::Value(value)) = answer {
        analysis.value = Some(language.spell(&value));
    }
    if language.syntax().parse(text).is_err() {
        return analysis;
    }
    let Response { answer, mut errors, .. } = Job::Check.perform(language, text);
    analysis.untyped = errors.next().filter(|_| analysis.error.is_none()).map(message);
    if let Some(Answer::Type(ty)) = answer {
        analysis.r#type = Some(ty.name());
    }
    analysis.translation = Some(translation(language, text));
    analysis.panel = panel(settings, text, done).unwrap_or_else(|why| {
        // The help is about the command line's flags.
        Panel::Refused { why: message(why.help("try a part of the program")) }
    });
    analysis
}

fn translation(language: Language, text: &str) -> Translation {
    let Response { remarks, answer, errors, .. } = Job::Translate(COLUMNS).perform(language, text);
    let program = if let Some(Answer::Program(program)) = answer { program } else { String::new() };
    let notes = remarks.into_iter().filter(|it| it.code == Code::Rewritten).chain(errors);
    let (other, shown) = (language.other(), shorten(&program, MOST_SHOWN));
    Translation {
        lang: other.lang().name(),
        tokens: colours(other, &shown),
        program,
        shown,
        notes: notes.map(|note| Message::new(note, text)).collect(),
    }
}

fn panel(settings: &Settings, text: &str, done: usize) -> Result<Panel, Diagnostic> {
    let answer = |job: Job| {
        let Response { answer, mut errors, .. } = job.perform(settings.language(), text);
        errors.next().filter(|_| answer.is_none()).map_or(Ok(answer), Err)
    };
    let draw = |format| {
        let mut drawing = Drawing::new(format);
        drawing.types = settings.of == Subject::Type;
        answer(Job::Explain(drawing))
    };
    let found = match settings.view {
        View::Derivation => draw(Format::Svg)?,
        View::Steps => answer(Job::Step)?,
        View::Syntax => answer(Job::Ast)?,
        View::Practice => return practice::after(settings, text, done).map(Panel::Practice),
        View::Rules => return Ok(rules(settings)),
    };
    Ok(match found {
        Some(Answer::Plate(plate)) => {
            let latex = if let Some(Answer::Markup(latex)) = draw(Format::Latex)? {
                latex
            } else {
                String::new()
            };
            Panel::Derivation { svg: plate.document(), latex }
        }
        Some(Answer::Steps(steps)) => {
            Panel::Steps { steps: steps.into_iter().map(Marked::from).collect() }
        }
        Some(Answer::Text(text)) => Panel::Syntax { text: shorten(&text, MOST_SHOWN) },
        _ => Panel::Empty,
    })
}

fn rules(settings: &Settings) -> Panel {
    Panel::Rules { rules: rules::of(settings.language().syntax(), settings.of) }
}

fn colours(language: Language, text: &str) -> Vec<Token> {
    let (whole, mut bytes, mut to) = (language.whole(), 0, 0);
    let token = |(class, range): (Class, Range<usize>)| {
        let from = to + units(&text[bytes..range.start]);
        (bytes, to) = (range.end, from + units(&text[range]));
        Token { class, from, to }
    };
    tokens(whole.syntax(), text)
        .take(MOST_TOKENS)
        .filter(|it| it.0 != Class::Other)
        .map(token)
        .collect()
}

impl From<Step> for Marked {
    fn from(Step { term, next, .. }: Step) -> Self {
        let (part, rule) = next.map_or((0..0, None), |(part, rule)| (part, Some(rule)));
        let [before, redex, after] = [0..part.start, part.clone(), part.end..term.len()]
            .map(|it| shorten(&term[it], MOST_SHOWN));
        Self { before, redex, after, rule }
    }
}
