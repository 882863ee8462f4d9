//! A Haskell file in GHCi, with the driver serving one function at a time.

use conabe_core::Syntax;

use crate::harness::error::Error;
use crate::harness::homework::driver::Driver;
use crate::harness::homework::function::{Call, Input};
use crate::harness::homework::haskell::codegen::{self, SETTLINGS};
use crate::harness::homework::haskell::ghci::{Ghci, has_error};
use crate::harness::homework::haskell::load::{self, LoadedModules};
use crate::harness::homework::haskell::scope::Scope;
use crate::harness::homework::haskell::signature::Signature;
use crate::harness::homework::host::{Contents, Host, Started};
use crate::harness::homework::load_config::Submitted;
use crate::harness::homework_error::Unfit;
use crate::harness::watcher::Watcher;

pub struct Haskell<'w> {
    ghci: Ghci<'w>,
    scope: Scope,
    /// The data types that have been given an instance.
    taken_apart: Vec<String>,
    /// The calls that are ready, by their expressions. The one at index 3 is `conabe3`.
    bound: Vec<(String, Call)>,
    /// The driver is reading programs, and GHCi no commands.
    is_serving: bool,
}

impl<'w> Haskell<'w> {
    pub fn load(
        submitted: &Submitted,
        syntax: &dyn Syntax,
        watcher: &'w dyn Watcher,
    ) -> Result<Started<'w>, Error> {
        let LoadedModules { mut ghci, own, neighbours } = load::load(submitted, watcher)?;
        let listing = ghci.run(&format!(":browse! *{own}"))?;
        let mut exports = Vec::new();
        for module in neighbours {
            exports.extend(ghci.run(&format!(":browse! {module}"))?);
        }
        let scope = Scope::read(syntax, &listing, &exports);
        if let Some(vocabulary) = &scope.vocabulary {
            let complaints =
                ghci.run(&codegen::term_reader(&scope, vocabulary, &submitted.forms))?;
            if has_error(&complaints) {
                return Err(Unfit::WrongFunction(complaints.join("\n")).into());
            }
        }
        let contents =
            Contents { functions: scope.functions(), vocabulary: scope.vocabulary.clone() };
        let (taken_apart, bound) = (Vec::new(), Vec::new());
        Ok((Box::new(Self { ghci, scope, taken_apart, bound, is_serving: false }), contents))
    }

    /// Binds the next name to a function from a line of input to the result of `expression`.
    fn bind(&mut self, expression: &str) -> Result<Call, Error> {
        let signature = match self.scope.function(expression) {
            Some(signature) => signature.clone(),
            None => self.ghci.type_of(expression)?.map_err(Unfit::WrongFunction)?,
        };
        let call = self.scope.call(&signature).map_err(Unfit::WrongFunction)?;
        self.take_apart(&signature)?;
        let feed = match call.input {
            Input::Constructors => "ConabeDriver.onTerm conabeTerm",
            _ => "ConabeDriver.onText",
        };
        let mut first_complaint = None;
        for settle in SETTLINGS {
            let (number, function) = (self.bound.len(), &call.expression);
            let statement =
                format!("let conabe{number} = {feed} ConabeDriver.{settle} ({function})");
            let complaints = self.ghci.run(&statement)?;
            if !has_error(&complaints) {
                return Ok(call);
            }
            first_complaint.get_or_insert(complaints.join("\n"));
        }
        Err(Unfit::WrongFunction(first_complaint.unwrap_or_default()).into())
    }

    /// Declares the instances that a result of `function` needs. If GHC will not have them, the
    /// driver falls back on `Show`.
    fn take_apart(&mut self, function: &Signature) -> Result<(), Error> {
        let is_identity = function.parameters.contains(&function.result);
        let result = self.scope.term_type().filter(|_| is_identity).unwrap_or(&function.result);
        let mut types = codegen::types_within(&self.scope, result);
        types.retain(|ty| !self.taken_apart.iter().any(|it| it == ty));
        if !types.is_empty() {
            let instances: Vec<String> =
                types.iter().map(|ty| codegen::instance(&self.scope, ty)).collect();
            self.taken_apart.extend(types.into_iter().map(String::from));
            self.ghci.run(&instances.join("; "))?;
        }
        Ok(())
    }
}

impl<'w> Host<'w> for Haskell<'w> {
    fn driver(&mut self) -> &mut Driver<'w> {
        &mut self.ghci.driver
    }

    // Each side waits for the other, so that GHCi never takes a program for a command.
    fn call(&mut self, expression: &str) -> Result<Call, Error> {
        if std::mem::take(&mut self.is_serving) {
            self.driver().send("\n".to_owned());
            self.driver().until_ready()?;
        }
        let known = self.bound.iter().position(|(other, _)| other == expression);
        let number = known.unwrap_or(self.bound.len());
        if known.is_none() {
            let call = self.bind(expression)?;
            self.bound.push((expression.to_owned(), call));
        }
        let serve = format!("ConabeDriver.serve {:?} conabe{number}\n", self.driver().tag());
        self.driver().send(serve);
        self.driver().until_ready()?;
        self.is_serving = true;
        Ok(self.bound[number].1.clone())
    }
}
