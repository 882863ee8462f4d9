//! Finds a fault in reading or printing, which is one mistake however many programs it spoils:
//! values that are printed oddly, such as `1` for `#t`, integers that work only as operands, or
//! operators that are grouped wrongly.

use std::collections::HashSet;

use conabe_core::{Integers, Syntax, Type, Value};

use crate::cases::outcomes::Outcome;
use crate::cases::postfix::LooseNode;
use crate::harness::answer::Answer;
use crate::verdict::transcript::{Entry, Transcript};

pub struct Excuses<'l> {
    syntax: &'l dyn Syntax,
    transcript: &'l Transcript,
    misprints: Vec<Misprint<'l>>,
    /// One that shows that no integer works by itself.
    lone_integer: Option<&'l Entry>,
    /// The programs that were answered rightly once they had all their brackets.
    right_in_brackets: HashSet<&'l [LooseNode]>,
}

struct Misprint<'l> {
    class: Class,
    /// What stands around the digits. A boolean has none, so all of it is `before`.
    before: String,
    after: String,
    /// The literal that shows it.
    example: &'l Entry,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Boolean(bool),
    Negative,
    Natural,
}

impl<'l> Excuses<'l> {
    pub fn of(syntax: &'l dyn Syntax, transcript: &'l Transcript) -> Self {
        let bracketed = transcript.entries().filter(|it| it.case.is_bracketed && it.is_right());
        let right_in_brackets = bracketed.map(|entry| &*entry.case.expr).collect();
        let mut faults = Self {
            syntax,
            transcript,
            misprints: Vec::new(),
            lone_integer: None,
            right_in_brackets,
        };
        let mut examples: Vec<&Entry> =
            transcript.entries().filter(|it| it.case.is_literal() && !it.is_right()).collect();
        examples.sort_by_key(|entry| entry.complexity);
        for example in examples {
            if let Some(misprint) = faults.misprint(example)
                && faults.misprints.iter().all(|other| other.class != misprint.class)
                && faults.is_borne_out(&misprint)
            {
                faults.misprints.push(misprint);
            }
        }
        // To print both booleans alike is to give no answer.
        let shown = |truth| {
            let literal = transcript.entries().find(|it| *it.case.root() == LooseNode::Bool(truth));
            literal.and_then(|it| faults.shown(it)).unwrap_or(syntax.boolean(truth).to_owned())
        };
        if shown(true) == shown(false) {
            faults.misprints.retain(|misprint| !matches!(misprint.class, Class::Boolean(_)));
        }
        faults.lone_integer = faults.find_lone_integer();
        faults
    }

    /// Whether the answer is right, or would be but for one of these faults.
    pub fn cover(&self, entry: &Entry) -> bool {
        entry.is_right()
            || self.is_misprinted(entry)
            || self.is_misgrouped(entry)
            || (self.lone_integer.is_some() && is_lone_integer(entry))
    }

    pub fn is_misprinted(&self, entry: &Entry) -> bool {
        self.misprints.iter().any(|misprint| self.fits(misprint, entry))
    }

    pub fn is_misgrouped(&self, entry: &Entry) -> bool {
        !entry.is_right() && self.right_in_brackets.contains(&*entry.case.expr)
    }

    pub fn misgrouped(&self) -> impl Iterator<Item = &'l Entry> {
        self.transcript.entries().filter(|entry| self.is_misgrouped(entry))
    }

    /// A literal for each fault that is theirs.
    pub fn literals(&self) -> impl Iterator<Item = &'l Entry> {
        self.misprints.iter().map(|misprint| misprint.example).chain(self.lone_integer)
    }

    /// The smallest lone integer, if all are wrong while arithmetic on them is mostly right.
    fn find_lone_integer(&self) -> Option<&'l Entry> {
        let lone = self.transcript.entries().filter(|entry| is_lone_integer(entry));
        let mut arithmetic =
            self.syntax.ops().into_iter().filter(|op| op.gives() == Some(Type::Int));
        let is_mostly_right = |op| {
            let trials = self
                .transcript
                .entries()
                .filter(|it| it.case.sole_op() == Some(op) && !it.case.fails());
            holds_for_most(trials, Entry::is_right)
        };
        let is_so = !lone.clone().any(|entry| self.cover(entry)) && arithmetic.any(is_mostly_right);
        lone.min_by_key(|entry| entry.complexity).filter(|_| is_so)
    }

    fn misprint(&self, example: &'l Entry) -> Option<Misprint<'l>> {
        let ((class, digits), shown) = (classify(example)?, self.shown(example)?);
        let (before, after) = shown.rsplit_once(&digits)?;
        Some(Misprint { class, before: before.to_owned(), after: after.to_owned(), example })
    }

    /// A literal may just as well be misread. The misprint must also show in the results of some
    /// operation, most of the time.
    fn is_borne_out(&self, misprint: &Misprint<'_>) -> bool {
        let is_of_class = |value: Value| class_of(&value) == misprint.class;
        let is_trial = |entry: &&Entry| {
            let has_own_literal =
                entry.case.expr.iter().filter_map(|it| it.value()).any(is_of_class);
            classify(entry).is_some_and(|(class, _)| class == misprint.class)
                && (misprint.class == Class::Natural || !has_own_literal)
        };
        self.syntax.ops().into_iter().filter(|op| op.gives().is_some()).any(|op| {
            let trials = self
                .transcript
                .entries()
                .filter(|it| it.case.sole_op() == Some(op))
                .filter(is_trial);
            holds_for_most(trials, |entry| self.fits(misprint, entry))
        })
    }

    fn fits(&self, misprint: &Misprint<'_>, entry: &Entry) -> bool {
        classify(entry).is_some_and(|(class, digits)| {
            class == misprint.class
                && self.shown(entry) == Some([&*misprint.before, &digits, &misprint.after].concat())
        })
    }

    fn shown(&self, entry: &Entry) -> Option<String> {
        match &entry.reply.answer {
            Answer::Value(value) => Some(self.syntax.spell(value)),
            Answer::Unreadable(text) => Some(text.clone()),
            _ => None,
        }
    }
}

fn is_lone_integer(entry: &Entry) -> bool {
    matches!(entry.case.root(), LooseNode::Int(..))
}

fn holds_for_most<'e>(
    entries: impl Iterator<Item = &'e Entry> + Clone,
    holds: impl Fn(&Entry) -> bool,
) -> bool {
    2 * entries.clone().filter(|entry| holds(entry)).count() > entries.count()
}

/// The class of the right value, and its digits.
fn classify(entry: &Entry) -> Option<(Class, String)> {
    let Outcome::Value(value) = &entry.case.outcome else { return None };
    let digits = match value {
        Value::Bool(_) => String::new(),
        Value::Int(n) => n.to_string().replace('-', ""),
    };
    Some((class_of(value), digits))
}

fn class_of(value: &Value) -> Class {
    match value {
        Value::Bool(truth) => Class::Boolean(*truth),
        Value::Int(n) if Integers::Natural.contains(n) => Class::Natural,
        Value::Int(_) => Class::Negative,
    }
}
