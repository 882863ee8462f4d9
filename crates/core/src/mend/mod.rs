//! Fixes. A front end says what it takes a slip to be; the fix is made and tried here.

mod habit;
mod rewrite;
pub mod spelling;
mod trial;

pub use habit::Habit;
pub use trial::MOST_BYTES_REREAD;
use trial::Trial;

use crate::wording::{printable, shorten};
use crate::{Code, Diagnostic, Fix, Span, Syntax};

/// How deep in one another habits are mended, which is by recursion.
const MOST_DEPTH: usize = 50;

/// What stands at a span, and was meant otherwise.
#[derive(Debug)]
pub enum Slip<'t> {
    /// It should be this text; and the help that says so.
    Text(Span, String, String),
    /// It means this expression, once the slips in that are mended too.
    Expression(Span, String),
    /// It is a habit on these operands, and its rewriting needs what stands around it.
    Habit(Span, Habit, Vec<&'t str>, [&'t str; 2]),
}

impl Slip<'_> {
    /// `span` should be `text`.
    pub fn write(span: Span, text: String) -> Self {
        let help = if text.is_empty() { "delete it".to_owned() } else { advice(&text, None) };
        Self::Text(span, text, help)
    }
}

/// What a front end knows of slips.
pub trait Mend: Syntax + Sized {
    /// The likely slip behind `error`.
    fn slip<'t>(&self, text: &'t str, error: &Diagnostic) -> Option<Slip<'t>>;

    /// The ways to say `habit` of `A` and `B`, the neatest first.
    fn templates(habit: Habit) -> &'static [&'static str];
}

/// `error`, with a fix if one is found that works.
pub fn mend<S: Mend>(syntax: &S, text: &str, error: Diagnostic) -> Diagnostic {
    let trial =
        Trial { syntax, templates: S::templates, bytes_left: (4 * MOST_BYTES_REREAD).into() };
    let found = (text.len() <= MOST_BYTES_REREAD).then(|| fix(syntax, &trial, text, &error, 0));
    let Some((fix, help)) = found.flatten() else { return error };
    Diagnostic { fix: Some(fix), ..error.help(help) }
}

fn fix(
    syntax: &impl Mend,
    trial: &Trial<'_>,
    text: &str,
    error: &Diagnostic,
    depth: usize,
) -> Option<(Fix, String)> {
    let mended = |part: &str| {
        let mut part = part.to_owned();
        while let Err(error) = trial.read(&part).filter(|_| depth < MOST_DEPTH)? {
            part = fix(syntax, trial, &part, &error, depth + 1)?.0.apply(&part);
        }
        Some(part)
    };
    let (span, new, help) = match syntax.slip(text, error)? {
        Slip::Text(span, new, help) => (span, new, Some(help)),
        Slip::Expression(span, meant) => (span, mended(&meant)?, None),
        Slip::Habit(span, habit, operands, [before, after]) => {
            let operands: Vec<String> = operands.into_iter().map(mended).collect::<Option<_>>()?;
            (span, [before, &rewrite::rewrite(trial, habit, &operands)?, after].concat(), None)
        }
    };
    let old = Some(&text[span.range()]).filter(|&old| old != text.trim());
    let (help, end) = (help.unwrap_or_else(|| advice(&new, old)), span.start() + new.len());
    let fix = Fix { span, text: new };
    let works = match trial.read(&fix.apply(text))? {
        Ok(_) => true,
        // Only a whole program shows that a change elsewhere removed the error.
        Err(_) if error.span().end() <= span.start() || span.end() <= error.span().start() => false,
        Err(next) if next.unfinished || next.code == Code::EmptyProgram => false,
        // A list's arity is judged only after all that is in it has been read.
        Err(next) if next.code == Code::WrongArity => true,
        Err(next) => next.span().end() <= span.start() || end <= next.span().start(),
    };
    works.then_some((fix, help))
}

/// The help that says to write `new`, in place of `old` if that needs saying.
pub fn advice(new: &str, old: Option<&str>) -> String {
    let show = |text: &str| {
        let lines: Vec<String> =
            text.lines().map(|it| printable(&it.replace('\t', " ")).into()).collect();
        format!("`{}`", shorten(&lines.join("\n"), 200))
    };
    let place = old.map(|old| format!(" in place of {}", show(old)));
    format!("write {}{}", show(new), place.unwrap_or_default())
}
