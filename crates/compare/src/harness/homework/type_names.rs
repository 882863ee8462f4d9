//! Learns how a student's type checker writes its two types, from its answers for two literals.
//!
//! A name that plainly says which type it is, such as `TBool`, always counts, or a checker that
//! swaps its types would pass. Any other name means the type that is left over.

use conabe_core::Type;

use crate::harness::answer::Answer;

/// The results that a type checker was seen to use for a type.
#[derive(Default)]
pub struct TypeNames {
    seen: Vec<TypeName>,
}

struct TypeName {
    result: String,
    ty: Type,
    /// The name does not say which type it is.
    is_learned: bool,
}

impl TypeNames {
    /// Learns from `results`, which pairs the type of a literal with the checker's result for it.
    /// `by_name` reads a result by its name alone.
    pub fn learn(results: Vec<(Type, String)>, by_name: impl Fn(&str) -> Answer) -> Self {
        let (mut names, mut unnamed) = (Self::default(), Vec::new());
        for (of_literal, result) in results {
            match by_name(&result) {
                Answer::Type(ty) => names.seen.push(TypeName { result, ty, is_learned: false }),
                Answer::Unreadable(_) => unnamed.push((of_literal, result)),
                _ => {}
            }
        }
        for (of_literal, result) in unnamed {
            let left_over =
                [of_literal, Type::Int, Type::Bool].into_iter().find(|&ty| !names.has(ty));
            if let (Some(ty), None) = (left_over, names.meaning(&result)) {
                names.seen.push(TypeName { result, ty, is_learned: true });
            }
        }
        names
    }

    /// Reads `result`, the checker's result for a program that it `must_reject` or not. Returns
    /// `None` if only its name can tell.
    pub fn read(&self, result: &str, must_reject: bool) -> Option<Answer> {
        // Once both types are known, anything else is a fair way to reject a program.
        let is_rejection = must_reject && self.has(Type::Int) && self.has(Type::Bool);
        let rejection = || is_rejection.then(|| Answer::Failure(result.to_owned()));
        self.meaning(result).map(Answer::Type).or_else(rejection)
    }

    /// Returns the results whose names do not say which type they are, each with its type.
    pub fn learned(&self) -> impl Iterator<Item = (&str, Type)> {
        self.seen.iter().filter(|it| it.is_learned).map(|it| (&*it.result, it.ty))
    }

    fn has(&self, ty: Type) -> bool {
        self.seen.iter().any(|it| it.ty == ty)
    }

    fn meaning(&self, result: &str) -> Option<Type> {
        self.seen.iter().find(|it| it.result == result).map(|it| it.ty)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cases::options::Question;

    /// Returns how the checker's results for an integer and for a boolean are then read.
    fn meanings(results: [&str; 2]) -> [Option<Type>; 2] {
        let literals = [Type::Int, Type::Bool].into_iter().zip(results.map(String::from));
        let names = TypeNames::learn(literals.collect(), |it| Answer::read(it, Question::Type));
        results.map(|result| names.meaning(result))
    }

    #[test]
    fn a_plain_name_wins_and_any_other_is_learned() {
        let (int, boolean) = (Some(Type::Int), Some(Type::Bool));
        for right in [["TNum", "TBool"], ["Zahl", "Wahrheit"], ["TNum", "B"], ["A", "TBool"]] {
            assert_eq!(meanings(right), [int, boolean], "{right:?}");
        }
        for swapped in [["TBool", "TNum"], ["B", "TNum"], ["TBool", "A"]] {
            assert_eq!(meanings(swapped), [boolean, int], "{swapped:?}");
        }
        assert_eq!(meanings(["A", "A"]), [int, int]);
        assert_eq!(meanings(["Nothing", "B"]), [None, boolean]);
    }
}
