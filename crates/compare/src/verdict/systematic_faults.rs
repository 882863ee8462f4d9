//! Detects a systematic fault in parsing or printing: one bug, however many programs it affects.
//!
//! There are three kinds: a class of values is printed in an unknown way, such as `1` for `#t`;
//! integers work as operands but not as whole programs; or the parser groups operators wrongly.
//! Such a fault fails one rule, and the other answers that it explains count as correct.

use std::collections::HashSet;

use conabe_core::{Integers, Syntax, Type, Value};

use crate::cases::node_outcomes::Outcome;
use crate::cases::postfix::PostfixNode;
use crate::harness::answer::Answer;
use crate::verdict::transcript::{Transcript, TranscriptEntry};

pub struct SystematicFaults<'l> {
    syntax: &'l dyn Syntax,
    transcript: &'l Transcript,
    notations: Vec<UnknownValueNotation<'l>>,
    /// An example, if no integer is answered correctly as a whole program.
    lone_integer: Option<&'l TranscriptEntry>,
    /// The programs that were answered correctly when written with full parentheses.
    right_when_parenthesized: HashSet<&'l [PostfixNode]>,
}

/// A consistent but unknown way of printing one class of values, such as `~5` for `-5`.
struct UnknownValueNotation<'l> {
    class: PrintedValueKind,
    /// The text before and after the digits. A boolean has none, so all its text is in `before`.
    before: String,
    after: String,
    /// The smallest literal that shows the fault.
    example: &'l TranscriptEntry,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum PrintedValueKind {
    Boolean(bool),
    Negative,
    Natural,
}

impl<'l> SystematicFaults<'l> {
    pub fn of(syntax: &'l dyn Syntax, transcript: &'l Transcript) -> Self {
        let parenthesized =
            transcript.entries().filter(|it| it.case.is_parenthesized && it.is_correct());
        let right_when_parenthesized = parenthesized.map(|entry| &*entry.case.expr).collect();
        let mut faults = Self {
            syntax,
            transcript,
            notations: Vec::new(),
            lone_integer: None,
            right_when_parenthesized,
        };
        let mut examples: Vec<&TranscriptEntry> =
            transcript.entries().filter(|it| it.case.is_literal() && !it.is_correct()).collect();
        examples.sort_by_key(|entry| entry.complexity);
        for example in examples {
            if let Some(notation) = faults.notation_of(example)
                && faults.notations.iter().all(|other| other.class != notation.class)
                && faults.is_confirmed(&notation)
            {
                faults.notations.push(notation);
            }
        }
        // Printing both booleans the same way is no answer at all, so it is not a printing fault.
        let shown = |truth| {
            let literal =
                transcript.entries().find(|it| *it.case.root() == PostfixNode::Bool(truth));
            literal.and_then(|it| faults.shown(it)).unwrap_or(syntax.boolean(truth).to_owned())
        };
        if shown(true) == shown(false) {
            faults
                .notations
                .retain(|notation| !matches!(notation.class, PrintedValueKind::Boolean(_)));
        }
        faults.lone_integer = faults.find_lone_integer();
        faults
    }

    /// Returns whether the answer is correct, or is wrong only because of a systematic fault.
    pub fn is_correct_or_explained(&self, entry: &TranscriptEntry) -> bool {
        entry.is_correct()
            || self.is_misprinted(entry)
            || self.is_misgrouped(entry)
            || (self.lone_integer.is_some() && is_lone_integer(entry))
    }

    pub fn is_misprinted(&self, entry: &TranscriptEntry) -> bool {
        self.notations.iter().any(|notation| self.fits(notation, entry))
    }

    pub fn is_misgrouped(&self, entry: &TranscriptEntry) -> bool {
        !entry.is_correct() && self.right_when_parenthesized.contains(&*entry.case.expr)
    }

    pub fn misgrouped(&self) -> impl Iterator<Item = &'l TranscriptEntry> {
        self.transcript.entries().filter(|entry| self.is_misgrouped(entry))
    }

    /// Returns an example for each fault that is blamed on a literal's rule.
    pub fn literals(&self) -> impl Iterator<Item = &'l TranscriptEntry> {
        self.notations.iter().map(|notation| notation.example).chain(self.lone_integer)
    }

    /// Returns the smallest integer literal, if every one is answered wrongly while arithmetic
    /// mostly works.
    fn find_lone_integer(&self) -> Option<&'l TranscriptEntry> {
        let lone = self.transcript.entries().filter(|entry| is_lone_integer(entry));
        let mut arithmetic =
            self.syntax.ops().into_iter().filter(|op| op.gives() == Some(Type::Int));
        let is_mostly_right = |op| {
            let trials = self
                .transcript
                .entries()
                .filter(|it| it.case.op_on_literals() == Some(op) && !it.case.fails());
            2 * trials.clone().filter(|it| it.is_correct()).count() > trials.count()
        };
        let is_so = !lone.clone().any(|entry| self.is_correct_or_explained(entry))
            && arithmetic.any(is_mostly_right);
        lone.min_by_key(|entry| entry.complexity).filter(|_| is_so)
    }

    fn notation_of(&self, example: &'l TranscriptEntry) -> Option<UnknownValueNotation<'l>> {
        let ((class, digits), shown) = (classify(example)?, self.shown(example)?);
        let (before, after) = shown.rsplit_once(&digits)?;
        Some(UnknownValueNotation {
            class,
            before: before.to_owned(),
            after: after.to_owned(),
            example,
        })
    }

    /// Returns whether the fault shows in more results of operators than are printed correctly. A
    /// literal alone is not enough, because it may have been misparsed and not misprinted.
    fn is_confirmed(&self, notation: &UnknownValueNotation<'_>) -> bool {
        let is_of_class = |value: Value| class_of(&value) == notation.class;
        let is_trial = |entry: &&TranscriptEntry| {
            let has_own_literal =
                entry.case.expr.iter().filter_map(|it| it.value()).any(is_of_class);
            entry.case.op_on_literals().is_some_and(|op| op.gives().is_some())
                && classify(entry).is_some_and(|(class, _)| class == notation.class)
                && (notation.class == PrintedValueKind::Natural || !has_own_literal)
        };
        let trials = self.transcript.entries().filter(is_trial);
        trials.clone().filter(|it| self.fits(notation, it)).count()
            > trials.filter(|it| it.is_correct()).count()
    }

    fn fits(&self, notation: &UnknownValueNotation<'_>, entry: &TranscriptEntry) -> bool {
        classify(entry).is_some_and(|(class, digits)| {
            class == notation.class
                && self.shown(entry) == Some([&*notation.before, &digits, &notation.after].concat())
        })
    }

    fn shown(&self, entry: &TranscriptEntry) -> Option<String> {
        match &entry.reply.answer {
            Answer::Value(value) => Some(self.syntax.spell(value)),
            Answer::Unreadable(text) => Some(text.clone()),
            _ => None,
        }
    }
}

fn is_lone_integer(entry: &TranscriptEntry) -> bool {
    matches!(entry.case.root(), PostfixNode::Int(..))
}

/// Returns the class and the digits of the expected value.
fn classify(entry: &TranscriptEntry) -> Option<(PrintedValueKind, String)> {
    let Outcome::Value(value) = &entry.case.outcome else { return None };
    let digits = match value {
        Value::Bool(_) => String::new(),
        Value::Int(n) => n.to_string().replace('-', ""),
    };
    Some((class_of(value), digits))
}

fn class_of(value: &Value) -> PrintedValueKind {
    match value {
        Value::Bool(truth) => PrintedValueKind::Boolean(*truth),
        Value::Int(n) if Integers::Natural.contains(n) => PrintedValueKind::Natural,
        Value::Int(_) => PrintedValueKind::Negative,
    }
}
