//! Finds that a whole class of values is printed oddly, such as `1` for `#t`. That is one fault,
//! and not one for each rule that gives such a value.

use conabe_core::{Integers, Syntax, Value};

use super::log::{Entry, Log};
use crate::{Answer, Outcome};

pub struct Printing<'l> {
    syntax: &'l dyn Syntax,
    habits: Vec<Habit<'l>>,
}

struct Habit<'l> {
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

impl<'l> Printing<'l> {
    pub fn of(syntax: &'l dyn Syntax, log: &'l Log) -> Self {
        let mut printing = Self { syntax, habits: Vec::new() };
        for example in log.entries().filter(|it| it.case.is_literal() && !it.is_right()) {
            if let Some(habit) = printing.habit(example)
                && printing.habits.iter().all(|other| other.class != habit.class)
                && printing.is_borne_out(&habit, log)
            {
                printing.habits.push(habit);
            }
        }
        // To print both booleans alike is to give no answer.
        let shown = |truth| {
            let habit = printing.habits.iter().find(|it| it.class == Class::Boolean(truth));
            habit.map_or(syntax.boolean(truth), |it| &it.before)
        };
        if shown(true) == shown(false) {
            printing.habits.retain(|habit| !matches!(habit.class, Class::Boolean(_)));
        }
        printing
    }

    /// Whether the answer is right, or would be but for how it is printed.
    pub fn is_right(&self, entry: &Entry) -> bool {
        entry.is_right() || self.habits.iter().any(|habit| self.fits(habit, entry))
    }

    /// A literal for each class that is printed oddly.
    pub fn examples(&self) -> impl Iterator<Item = &'l Entry> {
        self.habits.iter().map(|habit| habit.example)
    }

    fn habit(&self, example: &'l Entry) -> Option<Habit<'l>> {
        let ((class, digits), shown) = (classify(example)?, self.shown(example)?);
        let (before, after) = shown.rsplit_once(&digits)?;
        Some(Habit { class, before: before.to_owned(), after: after.to_owned(), example })
    }

    /// A literal may just as well be misread. The habit must also show in the results of some
    /// operation, most of the time.
    fn is_borne_out(&self, habit: &Habit<'_>, log: &Log) -> bool {
        let is_of_class = |value: Value| class_of(&value) == habit.class;
        let is_trial = |entry: &&Entry| {
            let has_own_literal = entry.case.nodes().filter_map(|it| it.value()).any(is_of_class);
            classify(entry).is_some_and(|(class, _)| class == habit.class)
                && (habit.class == Class::Natural || !has_own_literal)
        };
        self.syntax.ops().into_iter().filter(|op| op.gives().is_some()).any(|op| {
            let trials = log.entries().filter(|it| it.case.sole_op() == Some(op)).filter(is_trial);
            2 * trials.clone().filter(|entry| self.fits(habit, entry)).count() > trials.count()
        })
    }

    fn fits(&self, habit: &Habit<'_>, entry: &Entry) -> bool {
        classify(entry).is_some_and(|(class, digits)| {
            class == habit.class
                && self.shown(entry) == Some([&*habit.before, &digits, &habit.after].concat())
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
