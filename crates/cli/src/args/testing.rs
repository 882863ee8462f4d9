//! The flags of the commands that make programs, and test other interpreters with them.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, value_parser};
use conabe_toolkit::{Integers, Lang};

use super::language::{LanguageArgs, by_name};
use super::program::JsonArg;

#[derive(Args)]
pub struct GenArgs {
    #[command(flatten)]
    pub language: LanguageArgs,
    /// How many programs [default: 10 for gen; 1000 for compare, or 200 for a COMMAND without --batch]
    #[arg(long, value_name = "N")]
    pub count: Option<usize>,
    /// About how many nodes each program has
    #[arg(long, value_name = "N", default_value = "15", value_parser = value_parser!(u32).range(1..=1_000_000))]
    pub size: u32,
    /// The same seed produces the same programs [default: a new one, which is printed]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Include programs that fail
    #[arg(long)]
    pub errors: bool,
    /// Include integers that do not fit in 64 bits
    #[arg(long)]
    pub big_ints: bool,
    /// Leave these operators out, as in '*,/'
    #[arg(long, value_name = "OP,OP…", value_delimiter = ',', allow_hyphen_values = true)]
    pub without: Vec<String>,
}

#[derive(Args)]
pub struct TestArgs {
    /// A Haskell (.hs) or Racket (.rkt) file, or a folder that contains one. With --assignment, any number of them
    #[arg(value_name = "SUBMISSION", required = true)]
    pub submissions: Vec<PathBuf>,
    /// Which integers the assignment uses [default: guessed from the file]
    #[arg(long, value_name = "RANGE", value_parser = by_name::<Integers>())]
    pub integers: Option<Integers>,
    /// The language level [default: guessed from the file]
    #[arg(long, value_parser = by_name::<Lang>())]
    pub lang: Option<Lang>,
    /// The seed for the random test programs [default: 1]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Print an assignment file that describes this solution, for use with --assignment
    #[arg(long, conflicts_with_all = ["assignment", "json", "gradescope"])]
    pub describe: bool,
    /// Grade against this assignment file, instead of guessing the assignment
    #[arg(long, value_name = "TOML", conflicts_with_all = ["integers", "lang", "seed"])]
    pub assignment: Option<PathBuf>,
    /// Also write a CSV file, with a row for each submission and a column for each function
    #[arg(long, value_name = "FILE", requires = "assignment")]
    pub csv: Option<PathBuf>,
    /// Also write each submission's report into this folder, as plain text
    #[arg(long, value_name = "DIR", requires = "assignment")]
    pub reports: Option<PathBuf>,
    /// Also write Gradescope's results.json here, with one test for each rule of each function
    #[arg(long, value_name = "FILE")]
    pub gradescope: Option<PathBuf>,
    #[command(flatten)]
    pub json: JsonArg,
    /// How many submissions to grade at once [default: the number of cores]
    #[arg(long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// The time limit for one program
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = seconds)]
    pub timeout: Duration,
    /// Run the students' code as this user; only for root, on Unix
    #[arg(long, value_name = "NAME")]
    pub user: Option<String>,
}

#[derive(Args)]
pub struct CompareArgs {
    /// A homework file: Haskell (.hs) for ABE, or Racket (.rkt) for Con
    #[arg(required_unless_present = "command", conflicts_with = "command")]
    pub file: Option<PathBuf>,
    /// The function of FILE to test, such as 'evalM []' [default: found by its type and name]
    #[arg(long, value_name = "EXPR", conflicts_with = "command")]
    pub function: Option<String>,
    /// Test an ABE type checker, in place of an evaluator
    #[arg(long)]
    pub types: bool,
    /// Also test the extra constructs that this file defines, as in '(not $a) means (if $a #f #t)'
    #[arg(long, value_name = "FILE")]
    pub forms: Option<PathBuf>,
    #[command(flatten)]
    pub generated: GenArgs,
    /// Try the programs in this file, one per line, instead of generated ones
    #[arg(long, value_name = "FILE", conflicts_with_all = ["count", "size"])]
    pub cases: Option<PathBuf>,
    /// Start COMMAND once, and send it the programs one per line
    #[arg(long)]
    pub batch: bool,
    /// How many processes of COMMAND to run at once, without --batch
    #[arg(long, value_name = "N", default_value = "1")]
    pub jobs: NonZeroUsize,
    /// The time limit for one program
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds)]
    pub timeout: Duration,
    #[command(flatten)]
    pub json: JsonArg,
    /// Also write Gradescope's results.json here, with one test for each rule
    #[arg(long, value_name = "FILE")]
    pub gradescope: Option<PathBuf>,
    /// The command that runs any other interpreter. `{}` stands for a file with the program; without it, the program goes to standard input
    #[arg(last = true)]
    pub command: Vec<OsString>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|it| !it.is_zero()).ok_or("expected a positive number, such as 5 or 0.5")
}
