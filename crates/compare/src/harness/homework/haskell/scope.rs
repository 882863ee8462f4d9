//! The functions and data types that a Haskell file has in scope, parsed from GHCi's listings.

use conabe_core::{Syntax, Type};

use crate::cases::distinct::distinct;
use crate::cases::options::Question;
use crate::harness::homework::constructor_map::{Constructor, ConstructorMap, FieldKind};
use crate::harness::homework::function_info::{
    CallingConvention, Failures, Function, Input, ReturnKind,
};
use crate::harness::homework::haskell::signature::{Signature, head, names_in, unqualified};
use crate::harness::homework::names;

/// The limit on the type synonyms that are followed from one type.
const MAX_SYNONYMS: usize = 20;
const NUMBER_TYPES: [&str; 5] = ["Int", "Integer", "Natural", "Int8", "Int64"];

#[derive(Default)]
pub struct Scope {
    /// What the student's modules define, the file's own first.
    own: Vec<Signature>,
    /// What the file imports.
    imported: Vec<Signature>,
    /// Each type synonym, with the type that it stands for.
    synonyms: Vec<(String, String)>,
    /// The data type of terms.
    term_type: Option<String>,
    pub constructor_map: Option<ConstructorMap>,
}

impl Scope {
    /// Parses the output of `:browse!` for the file's own module and the student's other modules.
    pub fn read(syntax: &dyn Syntax, listing: &[String], other_modules: &[String]) -> Self {
        let (mut scope, mut is_local) = (Self::default(), false);
        for line in listing {
            match (line.strip_prefix("-- "), scope.read_line(line)) {
                (Some(heading), _) => is_local = heading == "defined locally",
                (None, Some(signature)) if is_local => scope.own.push(signature),
                (None, signature) => scope.imported.extend(signature),
            }
        }
        for line in other_modules {
            let Some(signature) = scope.read_line(line) else { continue };
            let is_known =
                scope.own.iter().any(|it| it.unqualified_name() == signature.unqualified_name());
            let is_imported = scope.imported.iter().any(|it| it.name == signature.name);
            if (signature.is_constructor() && !scope.own.contains(&signature))
                || (is_imported && !is_known)
            {
                scope.own.push(signature);
            }
        }
        scope.find_term_type(syntax);
        scope
    }

    fn read_line(&mut self, line: &str) -> Option<Signature> {
        if let Some((left, meaning)) =
            line.strip_prefix("type ").and_then(|it| it.split_once(" = "))
        {
            self.synonyms.push((head(left).to_owned(), meaning.to_owned()));
        }
        Signature::read(line).filter(|it| !it.name.contains(' '))
    }

    /// Finds the type of terms: preferably one that a function takes, and then the one with the
    /// most standard constructors. An imported type qualifies only if it has `Num` itself.
    fn find_term_type(&mut self, syntax: &dyn Syntax) {
        let numerals = self.imported.iter().filter(|it| it.unqualified_name() == "Num");
        let constructors = self.own.iter().filter(|it| it.is_constructor()).chain(numerals);
        let types = distinct(constructors.map(|it| head(&it.result).to_owned()));
        let is_taken = |ty: &String| {
            self.own.iter().any(|it| {
                it.is_function() && it.parameters.iter().any(|it| head(self.resolve(it)) == ty)
            })
        };
        let rate = |ty: String| {
            let constructor_map = self.vocabulary_of(syntax, &ty);
            Some(((is_taken(&ty), constructor_map.similarity()?), ty, constructor_map))
        };
        // `max_by_key` keeps the last of equals, so reversing prefers the file's own type.
        if let Some((_, ty, constructor_map)) =
            types.into_iter().rev().filter_map(rate).max_by_key(|it| it.0)
        {
            (self.term_type, self.constructor_map) = (Some(ty), Some(constructor_map));
        }
    }

    fn vocabulary_of(&self, syntax: &dyn Syntax, ty: &str) -> ConstructorMap {
        let field = |field: &String| match self.resolve(field) {
            field if head(field) == ty => FieldKind::Term,
            field if unqualified(field) == "Bool" => FieldKind::Boolean,
            _ if self.is_text(field) => FieldKind::Text,
            _ => FieldKind::Other,
        };
        let constructor = |it: &Signature| Constructor {
            name: it.unqualified_name().to_owned(),
            fields: it.parameters.iter().map(field).collect(),
        };
        let others = self.own.iter().filter(|it| it.is_constructor() && head(&it.result) != ty);
        let others = others.map(|it| it.unqualified_name().to_owned()).collect();
        ConstructorMap::new(
            syntax,
            self.constructors_of(ty).into_iter().map(constructor).collect(),
            others,
        )
    }

    pub fn term_type(&self) -> Option<&str> {
        self.term_type.as_deref()
    }

    pub fn constructors_of(&self, ty: &str) -> Vec<&Signature> {
        let all = self.own.iter().chain(&self.imported);
        distinct(all.filter(|it| it.is_constructor() && head(&it.result) == ty))
    }

    /// Returns whether the student defined the data type `ty`.
    pub fn is_own_type(&self, ty: &str) -> bool {
        Some(ty) == self.term_type()
            || self.own.iter().any(|it| it.is_constructor() && head(&it.result) == ty)
    }

    /// Returns `ty` with its type synonyms resolved.
    pub fn resolve<'s>(&'s self, ty: &'s str) -> &'s str {
        let meanings = std::iter::successors(Some(ty), |ty| self.meaning(ty));
        meanings.take(MAX_SYNONYMS).last().unwrap_or(ty)
    }

    /// Returns the names in `ty`, and in the synonyms that it mentions.
    pub fn names_within<'s>(&'s self, ty: &'s str) -> Vec<&'s str> {
        let mut names: Vec<&str> = names_in(ty).collect();
        for index in 0..MAX_SYNONYMS {
            let meaning = names.get(index).and_then(|name| self.meaning(name));
            names.extend(meaning.into_iter().flat_map(names_in));
        }
        names
    }

    /// Returns the student's data types that can occur in a value of the type `result`.
    pub fn types_within<'s>(&'s self, result: &'s str) -> Vec<&'s str> {
        let (mut types, mut unread) = (Vec::new(), vec![result]);
        while let Some(ty) = unread.pop() {
            for name in self.names_within(ty) {
                if self.is_own_type(name) && !types.contains(&name) {
                    types.push(name);
                    let constructors = self.constructors_of(name).into_iter();
                    unread.extend(constructors.flat_map(|it| &it.parameters).map(String::as_str));
                }
            }
        }
        types
    }

    fn meaning(&self, synonym: &str) -> Option<&str> {
        self.synonyms.iter().find(|(name, _)| name == synonym).map(|(_, meaning)| &**meaning)
    }

    pub fn is_term(&self, ty: &str) -> bool {
        Some(head(self.resolve(ty))) == self.term_type()
    }

    fn is_text(&self, ty: &str) -> bool {
        ["[Char]", "String"].contains(&unqualified(self.resolve(ty)))
    }

    pub fn functions(&self) -> Vec<Function> {
        let function = |signature: &Signature| Function {
            name: signature.unqualified_name().to_owned(),
            input: self.calling_convention(signature).ok().map(|call| call.input),
            returns: self.return_kind(signature),
        };
        // A stub such as `evalM = undefined` looks like a constant, but for its name.
        let is_constant = |it: &Signature| {
            !self.resolve(&it.ty()).contains("->") && !function(it).has_standard_name()
        };
        self.own.iter().filter(|it| it.is_function() && !is_constant(it)).map(function).collect()
    }

    /// Returns the signature of the student's function called `name`.
    pub fn function(&self, name: &str) -> Option<&Signature> {
        self.own.iter().find(|it| it.is_function() && it.unqualified_name() == name)
    }

    /// Works out how to call `function` on a program, passing an empty list for an environment. The
    /// error explains why the function cannot be called.
    pub fn calling_convention(&self, function: &Signature) -> Result<CallingConvention, String> {
        let name = &function.name;
        // A stub such as `optimize e = e` or `evalM = undefined` takes anything.
        let is_anything = |ty: &str| {
            ty.starts_with(char::is_lowercase)
                && !ty.contains(' ')
                && !names_in(&function.context).any(|it| it == ty)
        };
        let is_environment = |ty: &str| self.resolve(ty).starts_with('[') && !self.is_text(ty);
        let takes_anything = match &function.parameters[..] {
            [] => is_anything(&function.result),
            [only] => is_anything(only),
            _ => false,
        };
        let (expression, input) = match &function.parameters[..] {
            _ if takes_anything && self.term_type.is_some() => (name.clone(), Input::Constructors),
            [only] if self.is_text(only) => (name.clone(), Input::Text),
            [only] if self.is_term(only) => (name.clone(), Input::Constructors),
            [first, last] if is_environment(first) && self.is_term(last) => {
                (format!("{name} []"), Input::Constructors)
            }
            [first, last] if self.is_term(first) && is_environment(last) => {
                (format!("(`{name}` [])"), Input::Constructors)
            }
            all if all.len() > 1 && all.iter().any(|it| self.is_term(it)) => {
                let mut extra: Vec<&str> = all.iter().map(String::as_str).collect();
                if let Some(term) = extra.iter().position(|it| self.is_term(it)) {
                    extra.remove(term);
                }
                if let Some(environment) = extra.iter().position(|it| is_environment(it)) {
                    extra.remove(environment);
                }
                let extra = extra.join("` and `");
                return Err(format!(
                    "it also takes `{extra}`, but Conabe can pass only a term and an environment"
                ));
            }
            _ => {
                let terms =
                    self.term_type().map_or("a type that has `Num`".into(), |it| format!("`{it}`"));
                let ty = function.ty();
                return Err(format!(
                    "its type is `{ty}`, but Conabe can pass it only text or a term of {terms}"
                ));
            }
        };
        let results = self.constructors_of(head(self.resolve(&function.result)));
        let holds_a_function =
            |it: &&Signature| it.parameters.iter().any(|field| self.resolve(field).contains("->"));
        // A tuple holds something besides the answer, such as a store.
        let last = self.resolve(&function.result).rsplit('(').next().unwrap_or_default();
        let is_tuple = last.ends_with(')') && last.contains(',');
        if is_tuple || (!results.is_empty() && results.iter().all(holds_a_function)) {
            return Err(format!(
                "it returns a `{}`, which Conabe cannot take an answer from",
                function.result
            ));
        }
        let ways_to_fail =
            ["Maybe", "Either", "MonadFail", "MonadPlus", "MonadError", "Alternative"];
        let mut names =
            self.names_within(&function.result).into_iter().chain(names_in(&function.context));
        let can_return_failure = names.any(|name| ways_to_fail.contains(&unqualified(name)));
        let failures = (!self.types_within(&function.result).is_empty()).then(|| Failures {
            of_value: self.failure_constructors(&function.result, Question::Value),
            of_type: self.failure_constructors(&function.result, Question::Type),
        });
        Ok(CallingConvention {
            expression,
            input,
            parser: None,
            takes_anything,
            can_return_failure,
            failures,
        })
    }

    fn return_kind(&self, function: &Signature) -> ReturnKind {
        let names = self.names_within(&function.result);
        let can_be_a_failure = || {
            let constructors = self.constructors_of(head(self.resolve(&function.result)));
            constructors.iter().any(|it| names::is_failure(it.unqualified_name()))
        };
        let payload = self.payload(&function.result);
        if self.is_term(&function.result) && !can_be_a_failure() {
            ReturnKind::Term
        } else if self.is_type_of_types(payload) {
            ReturnKind::Type
        } else if NUMBER_TYPES.contains(&unqualified(payload))
            && !names.iter().any(|name| self.is_own_type(name) || unqualified(name) == "Bool")
        {
            ReturnKind::Number
        } else if self.may_hold_an_answer(&function.result) {
            ReturnKind::Other
        } else {
            ReturnKind::NoAnswer
        }
    }

    /// Returns whether `result` has a number, a type of the student's, or a type variable in it.
    fn may_hold_an_answer(&self, result: &str) -> bool {
        let is_number = |ty| NUMBER_TYPES.contains(&ty) || ty == "Double";
        names_in(result).any(|name| name.starts_with(char::is_lowercase))
            || self
                .names_within(result)
                .iter()
                .any(|it| is_number(unqualified(it)) || self.is_own_type(it))
    }

    /// Returns the type that `result` has if all goes well: `Ty` for `Either Reason Ty`.
    fn payload<'s>(&'s self, result: &'s str) -> &'s str {
        let last = |ty: &'s str| names_in(ty).last();
        let names = std::iter::successors(last(result), |name| last(self.meaning(name)?));
        names.take(MAX_SYNONYMS).last().unwrap_or(result)
    }

    /// Returns whether `ty` has a constructor like `TNum` or two without fields, and none that
    /// holds a value.
    fn is_type_of_types(&self, ty: &str) -> bool {
        let constructors = self.constructors_of(ty);
        let mut fields = constructors.iter().flat_map(|it| &it.parameters);
        self.is_own_type(ty)
            && (constructors.iter().any(|it| named_constant(it, names::ty).is_some())
                || constructors.iter().filter(|it| it.parameters.is_empty()).count() >= 2)
            && !fields.any(|it| self.is_term(it) || NUMBER_TYPES.contains(&unqualified(it)))
    }

    /// Returns the constructors by which a value of the type `result` reports a failure to answer
    /// `question`.
    ///
    /// In `Ok Int | Oops String`, the fields show that `Oops` is no answer. The name decides only
    /// where they do not: between `Ok Int` and `Error Int`, or if `Yes` may be a boolean.
    fn failure_constructors(&self, result: &str, question: Question) -> Vec<String> {
        let types = self.types_within(result);
        let all: Vec<&Signature> = types.iter().flat_map(|ty| self.constructors_of(ty)).collect();
        let fields = all.iter().flat_map(|it| &it.parameters).map(String::as_str);
        let held: Vec<&str> =
            fields.chain([result]).flat_map(|it| self.names_within(it)).map(unqualified).collect();
        let has_truth =
            |truth| all.iter().any(|it| named_constant(it, names::truth) == Some(truth));
        let has_type = |ty| all.iter().any(|it| named_constant(it, names::ty) == Some(ty));
        let needs_booleans = self.constructor_map.as_ref().is_none_or(ConstructorMap::has_booleans);
        let has_every_value = question == Question::Value
            && NUMBER_TYPES.iter().any(|it| held.contains(it))
            && (!needs_booleans || held.contains(&"Bool") || (has_truth(true) && has_truth(false)));
        let has_every_answer = has_every_value || (has_type(Type::Int) && has_type(Type::Bool));

        let may_be_an_answer = |it: &Signature| {
            it.parameters.iter().any(|field| !self.is_text(field))
                || named_constant(it, names::truth).is_some()
                || (named_constant(it, names::ty).is_some() && !has_every_value)
        };
        let holds_a_number = |it: &Signature| {
            let mut fields = it.parameters.iter().map(|field| unqualified(self.resolve(field)));
            fields
                .any(|field| NUMBER_TYPES.contains(&field) || field.starts_with(char::is_lowercase))
        };
        let is_failure = |it: &&Signature| {
            let is_named = names::is_failure(it.unqualified_name());
            let mut others = all.iter().filter(|other| *other != it);
            // Whatever its name, a constructor is no failure if only it can hold the answer.
            match may_be_an_answer(it) {
                false => is_named || has_every_answer,
                true if holds_a_number(it) => is_named && others.any(|other| holds_a_number(other)),
                true => is_named && others.any(|other| other.result == it.result),
            }
        };
        let failures = all.iter().copied().filter(is_failure);
        failures.map(|it| it.unqualified_name().to_owned()).collect()
    }
}

/// Returns what `read` makes of the name of `constructor`, if that has no fields.
fn named_constant<T>(constructor: &Signature, read: fn(&str) -> Option<T>) -> Option<T> {
    read(constructor.unqualified_name()).filter(|_| constructor.parameters.is_empty())
}
