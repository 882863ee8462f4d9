//! The GHC host: a Haskell file in GHCi, with the driver running one function at a time.

use conabe_core::Syntax;

use crate::harness::error::{Error, Unfit};
use crate::harness::homework::driver::Driver;
use crate::harness::homework::function_info::{CallingConvention, Input};
use crate::harness::homework::haskell::codegen::{self, TYPE_DEFAULTS};
use crate::harness::homework::haskell::ghci::{Ghci, has_error};
use crate::harness::homework::haskell::load::{self, LoadedModules};
use crate::harness::homework::haskell::scope::Scope;
use crate::harness::homework::haskell::signature::Signature;
use crate::harness::homework::host::{Definitions, Host, LoadConfig, LoadedHost};
use crate::harness::under_test::Watcher;

pub struct HaskellHost<'w> {
    ghci: Ghci<'w>,
    scope: Scope,
    /// The data types for which a `Result` instance has been declared.
    types_with_instance: Vec<String>,
    /// The functions that are bound in GHCi, by expression. The one at index 3 is `conabe3`.
    bound: Vec<(String, CallingConvention)>,
    /// Input currently goes to the driver as programs, and not to GHCi as commands.
    is_serving: bool,
}

impl<'w> HaskellHost<'w> {
    pub fn load(
        config: &LoadConfig,
        syntax: &dyn Syntax,
        watcher: &'w dyn Watcher,
    ) -> Result<LoadedHost<'w>, Error> {
        let LoadedModules { mut ghci, own, other_modules } = load::load(config, watcher)?;
        let listing = ghci.run(&format!(":browse! *{own}"))?;
        let mut exports = Vec::new();
        for module in other_modules {
            exports.extend(ghci.run(&format!(":browse! {module}"))?);
        }
        let scope = Scope::read(syntax, &listing, &exports);
        if let Some(constructor_map) = &scope.constructor_map {
            let errors = ghci.run(&codegen::term_reader(&scope, constructor_map, &config.forms))?;
            if has_error(&errors) {
                return Err(Unfit::WrongFunction(errors.join("\n")).into());
            }
        }
        let definitions = Definitions {
            functions: scope.functions(),
            constructor_map: scope.constructor_map.clone(),
        };
        let (types_with_instance, bound) = (Vec::new(), Vec::new());
        Ok((
            Box::new(Self { ghci, scope, types_with_instance, bound, is_serving: false }),
            definitions,
        ))
    }

    /// Binds the next `conabeN` to a function that parses a line of input and applies `expression`
    /// to it.
    fn bind(&mut self, expression: &str) -> Result<CallingConvention, Error> {
        let signature = match self.scope.function(expression) {
            Some(signature) => signature.clone(),
            None => self.ghci.type_of(expression)?.map_err(Unfit::WrongFunction)?,
        };
        let call = self.scope.calling_convention(&signature).map_err(Unfit::WrongFunction)?;
        self.declare_instances(&signature)?;
        let feed = match call.input {
            Input::Constructors => "ConabeDriver.onTerm conabeTerm",
            _ => "ConabeDriver.onText",
        };
        let mut first_error = None;
        for type_default in TYPE_DEFAULTS {
            let (number, function) = (self.bound.len(), &call.expression);
            let statement =
                format!("let conabe{number} = {feed} ConabeDriver.{type_default} ({function})");
            let errors = self.ghci.run(&statement)?;
            if !has_error(&errors) {
                return Ok(call);
            }
            first_error.get_or_insert(errors.join("\n"));
        }
        Err(Unfit::WrongFunction(first_error.unwrap_or_default()).into())
    }

    /// Declares the instances that the results of `function` need. If GHC rejects them, the driver
    /// falls back on `Show`.
    fn declare_instances(&mut self, function: &Signature) -> Result<(), Error> {
        let is_identity = function.parameters.contains(&function.result);
        let result = self.scope.term_type().filter(|_| is_identity).unwrap_or(&function.result);
        let mut types = self.scope.types_within(result);
        types.retain(|ty| !self.types_with_instance.iter().any(|it| it == ty));
        if !types.is_empty() {
            let instances: Vec<String> =
                types.iter().map(|ty| codegen::instance(&self.scope, ty)).collect();
            self.types_with_instance.extend(types.into_iter().map(String::from));
            self.ghci.run(&instances.join("; "))?;
        }
        Ok(())
    }
}

impl<'w> Host<'w> for HaskellHost<'w> {
    fn driver(&mut self) -> &mut Driver<'w> {
        &mut self.ghci.driver
    }

    // Every switch waits for an acknowledgement, so that GHCi never reads a program as a command.
    fn select_function(&mut self, expression: &str) -> Result<CallingConvention, Error> {
        if std::mem::take(&mut self.is_serving) {
            self.driver().send("\n".to_owned());
            self.driver().wait_until_ready()?;
        }
        let known = self.bound.iter().position(|(other, _)| other == expression);
        let number = known.unwrap_or(self.bound.len());
        if known.is_none() {
            let call = self.bind(expression)?;
            self.bound.push((expression.to_owned(), call));
        }
        let serve = format!("ConabeDriver.serve {:?} conabe{number}\n", self.driver().tag());
        self.driver().send(serve);
        self.driver().wait_until_ready()?;
        self.is_serving = true;
        Ok(self.bound[number].1.clone())
    }
}
