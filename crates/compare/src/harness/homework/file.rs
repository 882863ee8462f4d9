//! A loaded homework file, any of whose functions can be called.

use std::collections::HashMap;
use std::fmt;
use std::path::Path;

use conabe_core::Syntax;

use crate::harness::error::{Error, Unfit};
use crate::harness::homework::constructor_map::ConstructorMap;
use crate::harness::homework::driver::Driver;
use crate::harness::homework::function_info::{CallingConvention, Function};
use crate::harness::homework::host::{Definitions, Host, LoadConfig};
use crate::harness::homework::launch::launch;
use crate::harness::under_test::{Reply, RerunCost, Watcher};

/// A homework file in a running host. It is loaded again after a hang or a crash.
pub struct HomeworkFile<'a> {
    pub(crate) config: LoadConfig,
    /// Only the parser and the printer are used, so the level and the integer mode do not matter.
    pub(crate) syntax: &'a dyn Syntax,
    pub(crate) watcher: &'a dyn Watcher,
    definitions: Definitions,
    /// The running host. It is `None` from a hang or a crash until the next program.
    host: Option<Box<dyn Host<'a> + 'a>>,
    /// The function that the host is ready to run.
    selected: Option<SelectedFunction>,
    /// The replies that ended a host, by function and program. They are cached so that each costs
    /// only one restart.
    fatal_replies: HashMap<(String, String), Reply>,
}

struct SelectedFunction {
    /// The expression that the function was selected by.
    expression: String,
    convention: CallingConvention,
}

impl<'a> HomeworkFile<'a> {
    /// Loads the file in `ghc` or `racket`, whichever goes with `syntax`.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read or loaded, the host cannot run, or the run is interrupted.
    pub fn load(
        mut config: LoadConfig,
        syntax: &'a dyn Syntax,
        watcher: &'a dyn Watcher,
    ) -> Result<Self, Error> {
        // Only the folder is canonicalized, so a link keeps its own name and folder, as it does for
        // the host.
        let name = config.file.file_name().unwrap_or_default();
        let folder = Path::new(".").join(config.file.parent().unwrap_or(&config.file));
        config.file = dunce::canonicalize(folder).map_err(Unfit::Unreadable)?.join(name);
        config.folder = config.folder.and_then(|folder| dunce::canonicalize(folder).ok());
        let (host, definitions) = launch(&config, syntax, watcher)?;
        let (host, fatal_replies) = (Some(host), HashMap::new());
        Ok(Self { config, syntax, watcher, definitions, host, selected: None, fatal_replies })
    }

    /// Returns the functions that the file defines.
    pub fn functions(&self) -> &[Function] {
        &self.definitions.functions
    }

    /// Returns the error to report when no function is suitable for testing.
    pub fn no_function_error(&self) -> Unfit {
        let candidates = self.functions().iter().filter(|function| function.input.is_some());
        Unfit::NoFunction(candidates.map(|function| function.name.clone()).collect())
    }

    /// Returns the file's constructors, if it is a Haskell file with a data type of terms.
    pub fn constructor_map(&self) -> Option<&ConstructorMap> {
        self.definitions.constructor_map.as_ref()
    }

    /// Selects the function that `expression` denotes, and returns how it is called.
    ///
    /// # Errors
    ///
    /// Fails if the function cannot take a program, or if the host cannot be restarted.
    pub fn select_function(&mut self, expression: &str) -> Result<CallingConvention, Error> {
        if let Some(selected) = &self.selected
            && selected.expression == expression
        {
            return Ok(selected.convention.clone());
        }
        self.selected = None;
        let mut host = match self.host.take() {
            Some(host) => host,
            None => launch(&self.config, self.syntax, self.watcher)?.0,
        };
        let result = host.select_function(expression);
        // After any other error the host is in an unknown state, so it is dropped.
        if matches!(result, Ok(_) | Err(Error::Homework(Unfit::WrongFunction(_)))) {
            self.host = Some(host);
        }
        let convention = result?;
        self.selected = Some(SelectedFunction {
            expression: expression.to_owned(),
            convention: convention.clone(),
        });
        Ok(convention)
    }

    /// Sends `lines` to the function that `expression` denotes, and calls `reply` to read each
    /// answer. Stops after a reply that ends the host.
    pub(crate) fn exchange(
        &mut self,
        expression: &str,
        lines: &[String],
        reply: impl Fn(&Self, &mut Driver<'_>) -> Result<Reply, Error>,
    ) -> Result<Vec<Reply>, Error> {
        let key = |line: &String| (expression.to_owned(), line.clone());
        let is_new = |line: &&String| !self.fatal_replies.contains_key(&key(line));
        let (new, rest) = lines.split_at(lines.iter().take_while(is_new).count());
        let mut replies = Vec::new();
        if !new.is_empty() {
            self.select_function(expression)?;
            // The host is put back only if it survives every line.
            let (Some(mut host), selected) = (self.host.take(), self.selected.take()) else {
                return Ok(replies);
            };
            host.driver().send(new.join("\n") + "\n");
            for line in new {
                let reply = reply(self, host.driver())?;
                self.watcher.answered(1);
                replies.push(reply.clone());
                if reply.cost != RerunCost::Cheap {
                    self.fatal_replies.insert(key(line), reply);
                    return Ok(replies);
                }
            }
            (self.host, self.selected) = (Some(host), selected);
        }
        replies.extend(rest.first().and_then(|line| self.fatal_replies.get(&key(line))).cloned());
        Ok(replies)
    }
}

impl fmt::Debug for HomeworkFile<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("HomeworkFile").field("config", &self.config).finish_non_exhaustive()
    }
}
