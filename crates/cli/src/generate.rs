//! The `gen` command, and the flags that `compare` shares with it.

use std::hash::{BuildHasher, RandomState};
use std::io;

use conabe_compare::{Generator, Options};
use conabe_core::print::flat;
use conabe_grader::command_line::without;
use conabe_toolkit::Language;

use crate::args::GenArgs;
use crate::output::Console;

pub fn run(args: &GenArgs, language: Language, console: &mut Console) -> io::Result<()> {
    let (syntax, seed) = (language.syntax(), args.seed_or_new());
    let options = match args.options(language) {
        Ok(options) => options,
        Err(why) => return console.usage_error(&why),
    };
    if args.seed.is_none() {
        console.eprint(&format!("seed: {seed}"))?;
    }
    let mut trees = Generator::new(syntax, options, seed).take(args.count.unwrap_or(10));
    trees.try_for_each(|tree| console.line(&flat(syntax, &tree, tree.root())))
}

impl GenArgs {
    /// Converts the flags to options. Fails if `--without` names something that is not an operator
    /// of `language`.
    pub fn options(&self, language: Language) -> Result<Options, String> {
        let mut options = Options::default();
        (options.size, options.errors, options.big_ints) =
            (self.size as usize, self.errors, self.big_ints);
        let leave_out = |options, word: &String| without(options, language, word);
        self.without.iter().try_fold(options, leave_out).map_err(|why| format!("--without: {why}"))
    }

    /// Returns the value of `--seed`, or else a random seed that is short enough to type.
    pub fn seed_or_new(&self) -> u64 {
        self.seed.unwrap_or_else(|| RandomState::new().hash_one(()) % 1_000_000)
    }
}
