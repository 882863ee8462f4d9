//! Parses an interpreter's output, in the notations that students' languages print values in.

use conabe_core::{Integer, Radix, Type, Value};

use crate::cases::case::Case;
use crate::cases::node_outcomes::Outcome;
use crate::cases::options::Question;

/// An interpreter's answer to one program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// A value, printed for example as `5`, `#t` or `Just (Num 8)`.
    Value(Value),
    /// A failure of any kind, with the text that showed it, such as `Nothing` or an exit status.
    Failure(String),
    /// Output that is not a value, a type or a failure.
    Unreadable(String),
    /// The interpreter was still running at the timeout.
    Hang,
    /// The interpreter printed far more than any answer needs.
    Flood,
    /// A type, printed for example as `TNum`, `Just TBool` or `Int`.
    Type(Type),
    /// The interpreter exceeded the memory limit.
    OutOfMemory,
    /// An exception, from a function that must fail by returning `Nothing` or `Left`.
    Exception(String),
    /// The program could not be passed to the function, for this reason.
    Missing(String),
}

/// Constructors that only wrap the value, in Haskell, Racket, Scala, OCaml and Rust.
const WRAPPERS: &[&str] = &[
    "Just",
    "Right",
    "Some",
    "Ok",
    "Num",
    "NumV",
    "Int",
    "IntV",
    "Boolean",
    "BooleanV",
    "Bool",
    "BoolV",
    "Val",
    "Value.Num",
    "Value.Bool",
    "#s",
];

const FAILURES: &[&str] = &["Nothing", "Left", "None", "Err"];

/// How many bytes are kept from each end of a long text.
const ABRIDGED_END_BYTES: usize = 250;

impl Answer {
    /// Parses the answer to `question` from everything that was printed for one program.
    pub(crate) fn read(output: &str, question: Question) -> Self {
        let output = output.trim_start_matches('\u{FEFF}').trim();
        let core = strip_wrappers(output);
        if output.lines().any(starts_with_error) || FAILURES.contains(&split_word(core).0) {
            return Answer::Failure(abridge(output));
        }
        let answer = match question {
            Question::Value => parse_value(core).map(Answer::Value),
            Question::Type => parse_type(core).map(Answer::Type),
        };
        answer.unwrap_or_else(|| Answer::Unreadable(abridge(output)))
    }

    pub(crate) fn is_correct_for(&self, case: &Case) -> bool {
        match (&case.outcome, self) {
            (Outcome::Value(expected), Answer::Value(actual)) => expected == actual,
            (Outcome::Type(expected), Answer::Type(actual)) => expected == actual,
            (Outcome::Failure(_), Answer::Failure(_)) => true,
            (Outcome::Failure(_), Answer::Value(_)) => case.is_failure_optional,
            _ => false,
        }
    }

    /// Returns the answers that unreadable output could contain, ignoring prompts and other lines.
    pub(crate) fn embedded_answers(&self, question: Question) -> Vec<Answer> {
        let Answer::Unreadable(text) = self else { return Vec::new() };
        let parts = text.lines().flat_map(|line| {
            let tails =
                line.match_indices([' ', '\t', '>', ':', '=']).map(|(at, _)| &line[at + 1..]);
            tails.chain([line]).chain(line.split_once(" :").map(|(head, _)| head))
        });
        parts.map(|part| Answer::read(part, question)).collect()
    }

    /// Returns whether the answer is a value or a type, correct or not.
    pub(crate) fn is_result(&self) -> bool {
        matches!(self, Answer::Value(_) | Answer::Type(_))
    }
}

pub fn abridge(text: &str) -> String {
    if text.len() <= 2 * ABRIDGED_END_BYTES {
        return text.to_owned();
    }
    let (head, tail) = (
        text.floor_char_boundary(ABRIDGED_END_BYTES),
        text.ceil_char_boundary(text.len() - ABRIDGED_END_BYTES),
    );
    [&text[..head], "…", &text[tail..]].concat()
}

pub fn starts_with_error(line: &str) -> bool {
    line.trim_start().get(.."error".len()).is_some_and(|head| head.eq_ignore_ascii_case("error"))
}

fn strip_wrappers(mut text: &str) -> &str {
    loop {
        let (word, rest) = split_word(text);
        text = match text.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')) {
            Some(inner) => inner.trim(),
            None if WRAPPERS.contains(&word) && !rest.is_empty() => rest.trim(),
            None if word == "'#s" => rest,
            None => return text,
        };
    }
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find([' ', '(']).unwrap_or(text.len()))
}

fn parse_type(text: &str) -> Option<Type> {
    match text {
        "TNum" | "Int" => Some(Type::Int),
        "TBool" | "Bool" => Some(Type::Bool),
        _ => None,
    }
}

pub fn parse_value(text: &str) -> Option<Value> {
    match text {
        "#t" | "#true" | "true" | "True" => return Some(Value::Bool(true)),
        "#f" | "#false" | "false" | "False" => return Some(Value::Bool(false)),
        _ => {}
    }
    let digits = text.strip_prefix('-').unwrap_or(text);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let n = Integer::parse(digits, Radix::Decimal)?;
    Some(Value::Int(if text.starts_with('-') { -n } else { n }))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Answer {
        Answer::read(text, Question::Value)
    }

    #[test]
    fn reads_types_only_when_they_are_asked_for() {
        for (text, ty) in
            [("Just TNum", Type::Int), ("Int", Type::Int), ("Right (Bool)", Type::Bool)]
        {
            assert_eq!(Answer::read(text, Question::Type), Answer::Type(ty));
            assert_eq!(read(text), Answer::Unreadable(text.into()));
        }
    }

    #[test]
    fn finds_an_answer_among_other_output() {
        let has_five =
            |text| read(text).embedded_answers(Question::Value).contains(&Answer::Value(5.into()));
        assert!(["> 5", "ok\n5", "result=Just (Num 5)", "5 : int"].into_iter().all(has_five));
        assert!(!["5/2", "5.0", "eval (+ 0 5)\n7", "> -5"].into_iter().any(has_five));
    }

    #[test]
    fn reads_values_as_students_print_them() {
        let integers = [("5\n", 5), ("Num (-3)", -3), ("Just (Num 8)", 8), ("Num(1)\r\n", 1)];
        let more =
            [("(Just (Num -2))", -2), ("'#s(Val 4)", 4), ("Ok(Num(-0))", 0), ("\u{FEFF}7", 7)];
        for (text, n) in integers.into_iter().chain(more) {
            assert_eq!(read(text), Answer::Value(n.into()), "{text}");
        }
        for (text, truth) in [("#t", true), ("False", false), ("Right (Boolean True)", true)] {
            assert_eq!(read(text), Answer::Value(Value::Bool(truth)), "{text}");
        }
    }

    #[test]
    fn reads_failures() {
        for text in ["Nothing", "Left \"bad\"", "(Left 3)", "error: no", "Error", "hello\nerror"] {
            assert_eq!(read(text), Answer::Failure(text.into()));
        }
    }

    #[test]
    fn guesses_at_nothing_else() {
        for text in ["", "1/2", "3.0", "1 2", "1\n2", "Just", "Lefty", "--1", "-", "(1) (2)", "+1"]
        {
            assert_eq!(read(text), Answer::Unreadable(text.into()));
        }
    }
}
