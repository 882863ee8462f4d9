//! A derivation for a student to build, a judgement at a time, in the order of evaluation.

use conabe_compare::{Generator, Options, Question};
use conabe_core::print::{flat, sketch};
use conabe_core::wording::quote;
use conabe_core::{Code, Diagnostic, Node, Op, Syntax, Tree, Type};
use conabe_explain::{Derivation, Line};
use serde::{Deserialize, Serialize};

use crate::limits;
use crate::message::shorten;
use crate::rules::{self, Schema};
use crate::settings::{Settings, Subject};

/// The columns for a term, and for a value.
const COLUMNS: usize = 60;
/// More would be no exercise, and would not fit a screen.
const MOST_JUDGEMENTS: usize = 200;

#[derive(Serialize)]
pub struct Practice {
    /// Those begun so far: the root, and then each before its premises.
    judgements: Vec<Judgement>,
    rules: Vec<&'static str>,
    symbol: &'static str,
    finished: bool,
}

#[derive(Serialize)]
struct Judgement {
    depth: usize,
    term: String,
    state: State,
    rule: Option<&'static str>,
    result: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
enum State {
    /// It waits for its premises.
    Open,
    Current,
    Done,
    /// It is done, and no rule fits.
    Stuck,
}

/// A student's answer. No rule means that none fits.
#[derive(Deserialize)]
pub struct Entry {
    rule: Option<String>,
    result: String,
}

struct Exercise {
    tree: Tree,
    lines: Vec<Line>,
    /// The lines in the order to give them: each after its premises, up to one that is stuck.
    order: Vec<usize>,
}

/// The exercise when `done` judgements have been given. It tells nothing of the others.
pub fn after(settings: &Settings, text: &str, done: usize) -> Result<Practice, Diagnostic> {
    let language = settings.language();
    let Exercise { tree, lines, order } = Exercise::new(settings, text)?;
    let given = &order[..done.min(order.len())];
    let begun = order.iter().take(given.len() + 1).max().map_or(0, |last| last + 1);
    let judgement = |(index, line): (usize, &Line)| {
        let state = match given.contains(&index) {
            true if line.is_stuck => State::Stuck,
            true => State::Done,
            false if order.get(done) == Some(&index) => State::Current,
            false => State::Open,
        };
        Judgement {
            depth: line.depth,
            term: sketch(language.syntax(), &tree, line.node, COLUMNS),
            state,
            rule: line.rule.filter(|_| state == State::Done),
            result: line
                .result
                .as_deref()
                .filter(|_| state == State::Done)
                .map(|it| shorten(it, COLUMNS)),
        }
    };
    let mut rules: Vec<&str> =
        rules::of(language.syntax(), settings.of).iter().map(|it| it.name).collect();
    rules.dedup();
    let judgements = lines.iter().enumerate().take(begun).map(judgement).collect();
    Ok(Practice { judgements, rules, symbol: settings.of.symbol(), finished: done >= order.len() })
}

/// Why `entry` is wrong for the judgement after `done` others, if it is.
pub fn check(settings: &Settings, text: &str, done: usize, entry: &Entry) -> Option<String> {
    let language = settings.language();
    let exercise = match Exercise::new(settings, text) {
        Ok(exercise) => exercise,
        Err(error) => return Some(error.message.into_owned()),
    };
    let line = &exercise.lines[*exercise.order.get(done)?];
    let (syntax, node) = (language.syntax(), exercise.tree.node(line.node));
    let Some(name) = &entry.rule else {
        return (!line.is_stuck).then(|| {
            format!("A rule does fit. Look again at the rules for {}.", noun(syntax, node.op()))
        });
    };
    let mut schemas = rules::of(syntax, settings.of);
    schemas.retain(|schema| schema.name == name);
    let Some(Schema { op, premises, conclusion, .. }) = schemas.first() else {
        return Some(format!("There is no rule {}.", quote(name)));
    };
    if *op != node.op() {
        return Some(format!(
            "{name} is about {}, but this is about {}.",
            noun(syntax, *op),
            noun(syntax, node.op())
        ));
    }
    if line.rule != Some(name) {
        return Some(match node {
            Node::Apply(_) => {
                format!("{name} needs `{}`, and that does not hold here.", premises.join("`, `"))
            }
            Node::Int(_) | Node::Bool(_) => {
                format!("{name} concludes `{conclusion}`, and this is another literal.")
            }
        });
    }
    let is_safe = limits::check(language, &entry.result).is_ok();
    let Some(result) = is_safe.then(|| read(syntax, settings.of, &entry.result)).flatten() else {
        return Some(match settings.of {
            Subject::Value => format!(
                "The rule is right. Now give a value: an integer, `{}` or `{}`.",
                syntax.boolean(true),
                syntax.boolean(false)
            ),
            Subject::Type => {
                "The rule is right. Now give a type, such as `Int` or `Bool`.".to_owned()
            }
        });
    };
    (line.result != Some(result)).then(|| {
        let given = quote(entry.result.trim());
        let why = match settings.of {
            _ if op.is_some() => "what its premises give, put into the rule's conclusion",
            Subject::Value => "that a literal is a value already",
            Subject::Type => "what sort of literal this is",
        };
        format!("The rule is right, but it does not give {given} here. Consider {why}.")
    })
}

/// A small program to practise on. Now and then no rule fits it.
pub fn generate(settings: &Settings, seed: u32) -> Option<String> {
    let language = settings.language();
    let (syntax, mut options) = (language.syntax(), Options::default());
    (options.size, options.errors) = (7, true);
    options.question = if settings.of == Subject::Type { Question::Type } else { Question::Value };
    let programs =
        Generator::new(syntax, options, seed.into()).map(|it| flat(syntax, &it, it.root()));
    // The arithmetic is not the exercise.
    let is_easy =
        |text: &String| text.split(|c: char| !c.is_ascii_digit()).all(|digits| digits.len() <= 2);
    programs.take(1000).find(is_easy)
}

impl Exercise {
    fn new(settings: &Settings, text: &str) -> Result<Self, Diagnostic> {
        let language = settings.language();
        limits::check(language, text)?;
        let tree = language.syntax().parse(text)?.tree;
        let derive =
            if settings.of == Subject::Type { Derivation::of_type } else { Derivation::of_value };
        let derivation = derive(language.syntax(), &tree, None)?;
        if derivation.lines().len() > MOST_JUDGEMENTS {
            let message = "the derivation is larger than the limit of 200 judgements for practice";
            return Err(Diagnostic::new(Code::TooLargeToShow, message));
        }
        let lines: Vec<Line> = derivation.lines().collect();
        let (mut order, mut open): (Vec<usize>, Vec<usize>) = (Vec::new(), Vec::new());
        for (index, line) in lines.iter().enumerate() {
            order.extend(open.drain(line.depth..).rev());
            open.push(index);
        }
        order.extend(open.into_iter().rev());
        order.truncate(
            order.iter().position(|&it| lines[it].is_stuck).map_or(order.len(), |at| at + 1),
        );
        Ok(Self { tree, lines, order })
    }
}

fn noun(syntax: &dyn Syntax, op: Option<Op>) -> String {
    op.map_or("a literal".to_owned(), |op| format!("`{}`", syntax.form(op).spelling))
}

/// What a student typed, as we spell it, if it is a value or a type at all.
fn read(syntax: &dyn Syntax, subject: Subject, typed: &str) -> Option<String> {
    let squeeze = |text: &str| text.to_lowercase().replace(char::is_whitespace, "");
    match subject {
        Subject::Value => {
            let tree = syntax.parse(typed).ok()?.tree;
            tree.node(tree.root()).value().map(|value| syntax.spell(&value))
        }
        Subject::Type => Some(match &*squeeze(typed) {
            "int" | "tnum" => Type::Int.to_string(),
            "bool" | "tbool" => Type::Bool.to_string(),
            "int|bool" | "bool|int" => Type::Either.to_string(),
            _ => return None,
        }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn settings(json: &str) -> Settings {
        serde_json::from_str(json).unwrap()
    }

    #[test]
    fn a_wrong_entry_gets_its_reason() {
        let reason = |text, done, rule: Option<&str>, result: &str| {
            let entry = Entry { rule: rule.map(String::from), result: result.into() };
            check(&settings(r#"{"lang":"con"}"#), text, done, &entry).unwrap_or_default()
        };
        let text = "(if 0 (+ 20 22) 2)";
        assert_eq!(
            reason(text, 0, Some("E-Add"), "0"),
            "E-Add is about `+`, but this is about a literal."
        );
        assert_eq!(
            reason(text, 4, Some("E-IfF"), "2"),
            "E-IfF needs `a ⇓ #f`, `c ⇓ v`, and that does not hold here."
        );
        assert!(reason(text, 3, None, "").starts_with("A rule does fit"));
        assert!(reason(text, 3, Some("E-Add"), "(+ 20 22)").contains("give a value"));
        let wrong = reason(text, 3, Some("E-Add"), "41");
        assert!(wrong.contains("does not give `41`") && !wrong.contains("42"));
        assert_eq!(reason(text, 3, Some("E-Add"), " #x2A "), "");
        assert!(reason("(/ 1 0)", 2, Some("E-Div"), "0").contains("`j ≠ 0`"));
    }

    #[test]
    fn every_generated_exercise_can_be_finished_with_the_rules_on_offer() {
        for (lang, of) in
            ["con", "abe+", "ae"].into_iter().flat_map(|it| [(it, "value"), (it, "type")])
        {
            let settings =
                settings(&format!(r#"{{"lang":"{lang}","of":"{of}","integers":"natural"}}"#));
            for text in (0..50).map(|seed| generate(&settings, seed).unwrap()) {
                let Exercise { lines, order, .. } = Exercise::new(&settings, &text).unwrap();
                for (done, line) in order.iter().map(|&index| &lines[index]).enumerate() {
                    let shown = after(&settings, &text, done).unwrap();
                    assert_eq!(
                        shown.judgements.iter().filter(|it| it.result.is_some()).count(),
                        done
                    );
                    assert!(
                        line.rule.is_none_or(|rule| shown.rules.contains(&rule)) && !shown.finished
                    );
                    let (rule, result) =
                        (line.rule.map(String::from), line.result.clone().unwrap_or_default());
                    assert_eq!(
                        check(&settings, &text, done, &Entry { rule, result }),
                        None,
                        "{text}"
                    );
                }
                assert!(after(&settings, &text, order.len()).unwrap().finished);
            }
        }
    }
}
