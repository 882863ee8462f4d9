//! Reads what a student's name for something says, word by word.
//!
//! A part of a word says nothing: `NumberResult` has no "err" in it, and `evalOption` no "opt".

use conabe_core::Type;
use heck::ToSnakeCase;

const FAILURE_WORDS: &[&str] = &[
    "err", "error", "errors", "fail", "failed", "failure", "wrong", "stuck", "nothing", "none",
    "left",
];
const INT_WORDS: &[&str] =
    &["num", "number", "numeral", "numeric", "int", "integer", "nat", "natural"];

/// A shorter word is too often part of another by chance, as `opt` is of `adopt`.
const MIN_JOINED_WORD: usize = 4;

/// Returns the words of `name`, in lower case and without digits at their ends.
fn words(name: &str) -> Vec<String> {
    let word = |word: &str| word.trim_end_matches(char::is_numeric).to_owned();
    name.to_snake_case().split('_').map(word).collect()
}

/// Returns whether one of the words of `name` is among `wanted`.
///
/// A name that does not show where its words end may have one more letter, as `Tnum` does.
pub fn has_word(name: &str, wanted: &[&str]) -> bool {
    match &words(name)[..] {
        [only] => wanted.iter().any(|word| only.contains(word) && only.len() <= word.len() + 1),
        words => words.iter().any(|word| wanted.contains(&&**word)),
    }
}

/// Returns whether `name` has one of the words `wanted`, or may have, as `evalexpr` may.
///
/// This is wrong about `retrieval`, so it only suggests functions, which are then run.
pub fn suggests(name: &str, wanted: &[&str]) -> bool {
    let is_at_an_end = |only: &str| {
        let mut long = wanted.iter().filter(|word| word.len() >= MIN_JOINED_WORD);
        long.any(|word| only.starts_with(word) || only.ends_with(word))
    };
    has_word(name, wanted) || matches!(&words(name)[..], [only] if is_at_an_end(only))
}

/// Returns whether the first words of `name` are one of `openings`, such as `value-of`.
pub fn starts_with_words(name: &str, openings: &[&str]) -> bool {
    let name = words(name);
    openings.iter().any(|opening| name.starts_with(&words(opening)))
}

/// Returns whether a constructor is named like `TypeError`, and not like `NoError`.
pub fn is_failure(constructor: &str) -> bool {
    has_word(constructor, FAILURE_WORDS) && !starts_with_words(constructor, &["no"])
}

/// Returns the boolean that a constructor such as `VTrue` is named after.
pub fn truth(constructor: &str) -> Option<bool> {
    let is_true = has_word(constructor, &["true", "tru"]);
    (is_true != has_word(constructor, &["false", "fals", "fls"])).then_some(is_true)
}

/// Returns the type that a constructor such as `TNum` is named after. `NotBool` names none.
pub fn ty(constructor: &str) -> Option<Type> {
    if is_failure(constructor) || starts_with_words(constructor, &["not", "non", "expected"]) {
        None
    } else if has_word(constructor, &["bool", "boolean"]) {
        Some(Type::Bool)
    } else {
        has_word(constructor, INT_WORDS).then_some(Type::Int)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_whole_word_counts() {
        for name in ["Err", "TypeError", "ERROR", "errV", "div-error", "Error2", "Verror"] {
            assert!(is_failure(name), "{name}");
        }
        for name in ["NumberResult", "IntegerRes", "Inferred", "Numberresult", "NoError"] {
            assert!(!is_failure(name), "{name}");
        }
        let truths = ["VTrue", "Tru", "FalseV", "Fls", "Struct", "Truncated", "TrueOrFalse"];
        let (yes, no) = (Some(true), Some(false));
        assert_eq!(truths.map(truth), [yes, yes, no, no, None, None, None]);
    }

    #[test]
    fn a_type_is_named_in_any_style() {
        for name in ["TNum", "TNUM", "Tnum", "NumberType", "TyInt", "T_Nat", "TInt8"] {
            assert_eq!(ty(name), Some(Type::Int), "{name}");
        }
        assert_eq!(["TBool", "BooleanT"].map(ty), [Some(Type::Bool); 2]);
        for name in ["Unconstrained", "Terminated", "Point", "Enum2Ty", "NotBool", "NumError"] {
            assert_eq!(ty(name), None, "{name}");
        }
    }
}
