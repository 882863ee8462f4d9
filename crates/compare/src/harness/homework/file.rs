//! A loaded homework file, which can be asked about any of its functions.

use std::collections::HashMap;
use std::fmt;
use std::path::Path;

use conabe_core::Syntax;

use crate::harness::error::Error;
use crate::harness::homework::constructor_map::ConstructorMap;
use crate::harness::homework::driver::Driver;
use crate::harness::homework::function::{CallingConvention, Function};
use crate::harness::homework::host::{Definitions, Host};
use crate::harness::homework::launch::launch;
use crate::harness::homework::load_config::LoadConfig;
use crate::harness::homework_error::Unfit;
use crate::harness::under_test::{Reply, ReplyCost};
use crate::harness::watcher::Watcher;

/// A homework file in a running host. After a hang or a crash it is loaded again.
pub struct HomeworkFile<'a> {
    pub(crate) config: LoadConfig,
    /// Its parser and printer are all that is used, so its level and its integers do not matter.
    pub(crate) syntax: &'a dyn Syntax,
    pub(crate) watcher: &'a dyn Watcher,
    definitions: Definitions,
    /// There is none between a hang or a crash and the next program.
    host: Option<Box<dyn Host<'a> + 'a>>,
    /// The call that the host is ready for, and the expression that it was asked for by.
    current: Option<(String, CallingConvention)>,
    /// What took a restart to learn, by the function and the program, so that it takes only one.
    fatal_replies: HashMap<(String, String), Reply>,
}

impl<'a> HomeworkFile<'a> {
    /// Starts `ghc` or `racket` on the file, whichever goes with `syntax`.
    pub fn load(
        mut config: LoadConfig,
        syntax: &'a dyn Syntax,
        watcher: &'a dyn Watcher,
    ) -> Result<Self, Error> {
        // A link to the file keeps its own name and folder, as it does for the host.
        let name = config.file.file_name().unwrap_or_default();
        let folder = Path::new(".").join(config.file.parent().unwrap_or(&config.file));
        config.file = dunce::canonicalize(folder).map_err(Unfit::Unreadable)?.join(name);
        config.folder = config.folder.and_then(|folder| dunce::canonicalize(folder).ok());
        let (host, definitions) = launch(&config, syntax, watcher)?;
        let (host, fatal_replies) = (Some(host), HashMap::new());
        Ok(Self { config, syntax, watcher, definitions, host, current: None, fatal_replies })
    }

    /// The functions that it defines.
    pub fn functions(&self) -> &[Function] {
        &self.definitions.functions
    }

    /// The error for when none of them is the one to test.
    pub fn no_function_error(&self) -> Unfit {
        let candidates = self.functions().iter().filter(|function| function.input.is_some());
        Unfit::NoFunction(candidates.map(|function| function.name.clone()).collect())
    }

    /// Its constructors, if it is Haskell and has a type of terms.
    pub fn constructor_map(&self) -> Option<&ConstructorMap> {
        self.definitions.constructor_map.as_ref()
    }

    /// Makes ready the function that `expression` stands for, and says how it is called.
    pub fn call(&mut self, expression: &str) -> Result<CallingConvention, Error> {
        if let Some((_, call)) = self.current.as_ref().filter(|it| it.0 == expression) {
            return Ok(call.clone());
        }
        self.current = None;
        let mut host = match self.host.take() {
            Some(host) => host,
            None => launch(&self.config, self.syntax, self.watcher)?.0,
        };
        let call = host.call(expression);
        if matches!(call, Ok(_) | Err(Error::Homework(Unfit::WrongFunction(_)))) {
            self.host = Some(host);
        }
        call.inspect(|call| self.current = Some((expression.to_owned(), call.clone())))
    }

    /// Gives `lines` to the function that `expression` stands for, and has `reply` read each one's
    /// answer off the driver. It stops after a reply that leaves the host unfit for more.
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
            self.call(expression)?;
            let (Some(mut host), current) = (self.host.take(), self.current.take()) else {
                return Ok(replies);
            };
            host.driver().send(new.join("\n") + "\n");
            for line in new {
                let reply = reply(self, host.driver())?;
                self.watcher.answered(1);
                replies.push(reply.clone());
                if reply.cost != ReplyCost::Cheap {
                    self.fatal_replies.insert(key(line), reply);
                    return Ok(replies);
                }
            }
            (self.host, self.current) = (Some(host), current);
        }
        replies.extend(rest.first().and_then(|line| self.fatal_replies.get(&key(line))).cloned());
        Ok(replies)
    }
}

impl fmt::Debug for HomeworkFile<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("HomeworkFile").field("submitted", &self.config).finish_non_exhaustive()
    }
}
