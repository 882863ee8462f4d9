//! Reads what an interpreter printed, in the forms that students' languages print values.

use conabe_core::{Integer, Radix, Value};

/// What an interpreter made of one program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// `5`, `#t`, `Just (Num 8)`
    Value(Value),
    /// A failure of any kind, and what showed it: `Nothing`, or an exit status.
    Failure(String),
    /// Output that is neither.
    Unreadable(String),
    /// It was still running when time was up.
    Hang,
    /// It printed far more than any answer.
    Flood,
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

/// How much of an unreadable answer is kept, in bytes.
const KEPT: usize = 500;

impl Answer {
    /// The answer in all that was printed for one program.
    pub(crate) fn read(output: &str) -> Self {
        let output = output.trim_start_matches('\u{FEFF}').trim();
        let kept = || output[..output.floor_char_boundary(KEPT)].to_owned();
        let core = unwrap(output);
        if output.lines().any(starts_with_error) || FAILURES.contains(&split_word(core).0) {
            return Answer::Failure(kept());
        }
        value(core).map_or_else(|| Answer::Unreadable(kept()), Answer::Value)
    }
}

pub fn starts_with_error(line: &str) -> bool {
    line.trim_start().get(.."error".len()).is_some_and(|head| head.eq_ignore_ascii_case("error"))
}

fn unwrap(mut text: &str) -> &str {
    loop {
        let (word, rest) = split_word(text);
        text = match text.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')) {
            Some(inner) => inner.trim(),
            None if WRAPPERS.contains(&word) => rest.trim(),
            None if word == "'#s" => rest,
            None => return text,
        };
    }
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find([' ', '(']).unwrap_or(text.len()))
}

fn value(text: &str) -> Option<Value> {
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

    #[test]
    fn reads_values_as_students_print_them() {
        let integers = [("5\n", 5), ("Num (-3)", -3), ("Just (Num 8)", 8), ("Num(1)\r\n", 1)];
        let more =
            [("(Just (Num -2))", -2), ("'#s(Val 4)", 4), ("Ok(Num(-0))", 0), ("\u{FEFF}7", 7)];
        for (text, n) in integers.into_iter().chain(more) {
            assert_eq!(Answer::read(text), Answer::Value(n.into()), "{text}");
        }
        for (text, truth) in [("#t", true), ("False", false), ("Right (Boolean True)", true)] {
            assert_eq!(Answer::read(text), Answer::Value(Value::Bool(truth)), "{text}");
        }
    }

    #[test]
    fn reads_failures() {
        for text in ["Nothing", "Left \"bad\"", "(Left 3)", "error: no", "Error", "hello\nerror"] {
            assert_eq!(Answer::read(text), Answer::Failure(text.into()));
        }
    }

    #[test]
    fn guesses_at_nothing_else() {
        for text in ["", "1/2", "3.0", "1 2", "1\n2", "Just", "Lefty", "--1", "-", "(1) (2)", "+1"]
        {
            assert_eq!(Answer::read(text), Answer::Unreadable(text.into()));
        }
    }
}
