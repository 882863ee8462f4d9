//! The names that a Haskell file has in scope, from GHCi's listing, and the function to test.

use crate::Question;

/// Evaluators in order of preference. `evalErr` checks types as it runs, as we do.
const EVALUATORS: &[&str] = &["evalErr", "eval", "evalM", "evalMonad", "evalS", "interp"];
const TYPE_CHECKERS: &[&str] = &["typeofM", "typeofMonad", "typeof"];

#[derive(Default)]
pub struct Scope {
    signatures: Vec<Signature>,
    /// Each `type` with no parameters, and what it stands for.
    synonyms: Vec<(String, String)>,
}

/// `name :: parameter -> … -> result`
#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    pub name: String,
    pub parameters: Vec<String>,
    pub result: String,
    /// It is defined in the file itself.
    is_local: bool,
}

impl Scope {
    /// Reads what `:browse!` prints.
    pub fn read<'l>(lines: impl Iterator<Item = &'l str>) -> Self {
        let (mut scope, mut is_local) = (Self::default(), false);
        for line in lines {
            if let Some(heading) = line.strip_prefix("-- ") {
                is_local = heading == "defined locally";
            } else if let Some(synonym) = line.strip_prefix("type ") {
                let sides = synonym.split_once(" = ");
                scope.synonyms.extend(sides.map(|(name, meaning)| (name.into(), meaning.into())));
            } else if let Some(signature) =
                Signature::read(line).filter(|it| !it.name.contains(' '))
            {
                scope.signatures.push(Signature { is_local, ..signature });
            }
        }
        scope
    }

    /// The data type of terms, which is the one that has `Num`.
    pub fn term_type(&self) -> Option<&str> {
        let numerals = self.signatures.iter().filter(|it| it.name == "Num");
        numerals.map(|it| &*it.result).next()
    }

    pub fn constructors(&self) -> impl Iterator<Item = &Signature> {
        let is_constructor = |it: &&Signature| it.name.starts_with(char::is_uppercase);
        self.signatures
            .iter()
            .filter(is_constructor)
            .filter(|it| Some(&*it.result) == self.term_type())
    }

    /// `name`, or what it is a synonym of.
    pub fn resolve<'s>(&'s self, name: &'s str) -> &'s str {
        let meaning = |name: &&str| self.synonyms.iter().find(|it| it.0 == *name).map(|it| &*it.1);
        std::iter::successors(Some(name), meaning).take(10).last().unwrap_or(name)
    }

    pub fn is_term(&self, name: &str) -> bool {
        Some(self.resolve(name)) == self.term_type()
    }

    pub fn is_text(&self, name: &str) -> bool {
        self.resolve(name) == "[Char]" || name == "String"
    }

    /// `function` as an expression that takes only a program. An environment is left empty.
    pub fn applied(&self, function: &Signature) -> Option<String> {
        let name = &function.name;
        let is_environment = |it: &str| self.resolve(it).starts_with('[') && !self.is_text(it);
        match &function.parameters[..] {
            [only] if self.is_term(only) || self.is_text(only) => Some(name.clone()),
            [first, last] if is_environment(first) && self.is_term(last) => {
                Some(format!("{name} []"))
            }
            [first, last] if self.is_term(first) && is_environment(last) => {
                Some(format!("(`{name}` [])"))
            }
            _ => None,
        }
    }

    /// The file's own functions that could be given a program.
    pub fn candidates(&self) -> impl Iterator<Item = &Signature> {
        let is_function = |it: &&Signature| it.is_local && it.name.starts_with(char::is_lowercase);
        self.signatures.iter().filter(is_function).filter(|it| self.applied(it).is_some())
    }

    /// The function that answers `question`, by its type and its name.
    pub fn choose(&self, question: Question) -> Option<&Signature> {
        let (usual, stems): (_, &[&str]) = match question {
            Question::Value => (EVALUATORS, &["eval", "interp"]),
            Question::Type => (TYPE_CHECKERS, &["type", "check", "infer"]),
        };
        let fits = |it: &&Signature| {
            let name = it.name.to_lowercase();
            // These refuse an ill-typed program before they run it, or run another in its place.
            let does_more =
                question == Question::Value && (name.contains("type") || name.contains("opt"));
            stems.iter().any(|stem| name.starts_with(stem))
                && !does_more
                && self.gives_a_type(it) == (question == Question::Type)
        };
        let rank = |it: &&Signature| {
            let takes_text = it.parameters.iter().any(|parameter| self.is_text(parameter));
            (takes_text, usual.iter().position(|name| *name == it.name).unwrap_or(usual.len()))
        };
        self.candidates().filter(fits).min_by_key(rank)
    }

    fn gives_a_type(&self, function: &Signature) -> bool {
        let mut words = self.resolve(&function.result).split([' ', '(', ')']);
        let types = self.signatures.iter().find(|it| it.name == "TNum" || it.name == "TBool");
        types.is_some_and(|types| words.any(|word| word == types.result))
    }
}

impl Signature {
    pub fn read(line: &str) -> Option<Self> {
        let (name, ty) = line.rsplit_once(" :: ")?;
        let ty = ty.rsplit_once(" => ").map_or(ty, |(_, after_context)| after_context);
        // An arrow inside brackets belongs to a parameter.
        let mut parts: Vec<String> = Vec::new();
        for piece in ty.split(" -> ") {
            match parts.last_mut() {
                Some(open)
                    if open.matches(['(', '[']).count() > open.matches([')', ']']).count() =>
                {
                    *open += &format!(" -> {piece}");
                }
                _ => parts.push(piece.to_owned()),
            }
        }
        Some(Self {
            name: name.to_owned(),
            result: parts.pop()?,
            parameters: parts,
            is_local: false,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LISTING: &str = "-- defined locally
type Env = [(String, T)]
Num :: Int -> T
TNum :: Ty
lift :: (Int -> Int) -> T -> T
optimize :: T -> T
evalTypeM :: T -> Maybe T
interp :: String -> Maybe T
evalDyn :: Env -> T -> Maybe T
typeofM :: [(String, Ty)] -> T -> Maybe Ty
-- imported via Prelude
evaluate :: T -> IO T";

    #[test]
    fn chooses_by_type_and_name() {
        let scope = Scope::read(LISTING.lines());
        let chosen = |question| scope.applied(scope.choose(question).unwrap()).unwrap();
        assert_eq!([chosen(Question::Value), chosen(Question::Type)], ["evalDyn []", "typeofM []"]);
        let names: Vec<&str> = scope.candidates().map(|it| &*it.name).collect();
        assert_eq!(names, ["optimize", "evalTypeM", "interp", "evalDyn", "typeofM"]);
    }
}
