//! The commands and their flags. Doc comments here are the text of `--help`.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use conabe_toolkit::{Drawing, Format, Integers, Lang, Named, Precedence, Truthiness, Width};

use crate::output::terminal_columns;

/// Runs, checks, translates and explains programs in Con and ABE
#[derive(Parser)]
#[command(version, after_help = examples(&["abe run -e '1 + 2'", "con run program.rkt", "abe test p1.hs"]))]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// When to colour errors and help; `auto` honours NO_COLOR and CLICOLOR_FORCE
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 100)]
    pub color: Color,
}

// Deferring builds only the flags of the command that is run, which shortens start-up.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Print a program's value
    #[command(after_help = examples(&["abe run -e 'if 1 <= 2 then 3 else 4'", "con run -e '(+ 42 (sub1 34))'"]))]
    Run(ProgramArgs),
    /// Print a program's type, or every type error, without running it
    #[command(after_help = examples(&["abe check -e 'isZero 1 - 1'", "con check -e '(if #t 1 #f)'"]))]
    Check(ProgramArgs),
    /// Print a program in the other syntax, keeping its outcome
    #[command(after_help = examples(&["abe translate -e '1 + 2 * 3'", "con translate -e '(add1 5)'"]))]
    Translate {
        #[command(flatten)]
        args: ProgramArgs,
        #[command(flatten)]
        width: WidthArg,
    },
    /// Lay a program out neatly, keeping its comments
    #[command(after_help = examples(&["abe fmt -e '1+2*3'", "con fmt --width 16 -e '(if (zero? 0) 1 2)'"]))]
    Fmt {
        #[command(flatten)]
        input: InputArgs,
        #[command(flatten)]
        lines: LinesArg,
        #[command(flatten)]
        width: WidthArg,
        #[command(flatten)]
        action: ActionArgs,
    },
    /// Print a program's abstract syntax, in the notation of the course notes
    #[command(after_help = examples(&["abe ast -e '1 + 2'", "con ast -e '(+ 1 2)'"]))]
    Ast {
        #[command(flatten)]
        input: InputArgs,
        #[command(flatten)]
        lines: LinesArg,
    },
    /// Count a program's nodes, depth, operators and Boolean operations
    #[command(after_help = examples(&["abe stats -e 'isZero 0 && true'", "con stats --json -e '(+ 1 2)'"]))]
    Stats(ProgramArgs),
    /// Draw the derivation of a program's value or type
    #[command(after_help = examples(&["abe explain -e '1 + 2 <= 3'", "con explain --format latex --standalone -e '(add1 5)'"]))]
    Explain {
        #[command(flatten)]
        input: InputArgs,
        #[command(flatten)]
        drawing: DrawingArgs,
    },
    /// Print a program after each reduction, with the rule
    #[command(after_help = examples(&["abe step -e '1 + 2 * 3'", "con step -e '(if 0 (add1 1) 3)'"]))]
    Step {
        #[command(flatten)]
        input: InputArgs,
        #[command(flatten)]
        json: JsonArg,
    },
    /// Print random programs, one a line
    #[command(after_help = examples(&["abe gen --count 5 --seed 1", "con gen --lang arithmetic --size 7 --errors"]))]
    Gen(GenArgs),
    /// Test every exercise in a homework file, or mark a class against an assignment
    #[command(after_help = examples(&["abe test p1.hs", "con test hw2.rkt", "abe test --describe p1.hs", "abe test --assignment project1.toml --csv marks.csv p1.hs"]))]
    Test(Box<TestArgs>),
    /// Test one function of a homework file, or any other interpreter, against this one
    #[command(after_help = examples(&["abe compare --integers natural p1.hs", "con compare --errors hw2.rkt", "con compare --batch -- python3 interpreter.py"]))]
    Compare(Box<CompareArgs>),
    /// Try programs interactively
    #[command(after_help = examples(&["abe repl", "con repl --lang arithmetic"]))]
    Repl(LanguageArgs),
    /// Print a script that completes commands and flags in a shell
    #[command(after_help = examples(&["abe completions bash"]))]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
    /// Print the manual page, for `man -l -` to show
    #[command(after_help = examples(&["abe man"]))]
    Man,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Color {
    Auto,
    Always,
    Never,
}

#[derive(Args, Clone, Copy, Default)]
pub struct LanguageArgs {
    /// The language [default: abe+ for abe, con for con]
    #[arg(long, value_parser = by_name::<Lang>())]
    pub lang: Option<Lang>,
    /// Which of ABE's operators bind tighter
    #[arg(long, value_name = "TABLE", default_value = "standard", value_parser = by_name::<Precedence>())]
    pub precedence: Precedence,
    /// What the test of ABE's `if` may be
    #[arg(long, value_name = "RULE", default_value = "strict", value_parser = by_name::<Truthiness>())]
    pub truthiness: Truthiness,
    /// The integers: all of them, none below zero, or 8 bits that wrap
    #[arg(long, value_name = "RANGE", default_value = "exact", value_parser = by_name::<Integers>())]
    pub integers: Integers,
}

#[derive(Args)]
pub struct InputArgs {
    /// Files to read; `-` or none at all means standard input
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Take the program from this text
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "files")]
    pub expression: Option<String>,
    #[command(flatten)]
    pub language: LanguageArgs,
}

#[derive(Args)]
pub struct ProgramArgs {
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub output: OutputArgs,
}

#[derive(Args, Clone, Copy, Default)]
pub struct OutputArgs {
    #[command(flatten)]
    pub lines: LinesArg,
    #[command(flatten)]
    pub json: JsonArg,
}

#[derive(Args, Clone, Copy, Default)]
pub struct LinesArg {
    /// Take each line as a program, and print one line for each
    #[arg(long)]
    pub lines: bool,
}

#[derive(Args, Clone, Copy, Default)]
pub struct JsonArg {
    /// Print one JSON object a line, for failures too
    #[arg(long)]
    pub json: bool,
}

#[derive(Args, Clone, Copy)]
pub struct WidthArg {
    /// Break lines to this many columns
    #[arg(long, value_name = "N", default_value = "80")]
    width: NonZeroUsize,
}

#[derive(Args, Clone, Copy)]
#[group(multiple = false, conflicts_with = "lines")]
pub struct ActionArgs {
    /// Change nothing, but name each file that is not laid out neatly, and fail
    #[arg(long)]
    check: bool,
    /// Replace each file
    #[arg(long, requires = "files", conflicts_with = "expression")]
    write: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Check,
    Write,
}

#[derive(Args, Clone, Copy)]
pub struct DrawingArgs {
    /// What to draw it as
    #[arg(long, default_value = "text", default_value_if("standalone", "true", "latex"), value_parser = by_name::<Format>())]
    pub format: Format,
    /// Wrap LaTeX in a whole document, for pdflatex
    #[arg(long)]
    pub standalone: bool,
    /// Draw the typing derivation instead
    #[arg(long)]
    pub types: bool,
    /// Draw N levels, and fold what is deeper
    #[arg(long, value_name = "N")]
    pub depth: Option<NonZeroUsize>,
}

#[derive(Args)]
pub struct GenArgs {
    #[command(flatten)]
    pub language: LanguageArgs,
    /// How many programs [default: 10 for gen; 1000 for compare, or 200 with a process for each]
    #[arg(long, value_name = "N")]
    pub count: Option<usize>,
    /// About how many nodes each has
    #[arg(long, value_name = "N", default_value = "15", value_parser = value_parser!(u32).range(1..=1_000_000))]
    pub size: u32,
    /// The same seed gives the same programs [default: a new one, which is reported]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Mix in programs that fail
    #[arg(long)]
    pub errors: bool,
    /// Mix in integers that do not fit 64 bits
    #[arg(long)]
    pub big_ints: bool,
    /// Leave these operators out, as in '*,/'
    #[arg(long, value_name = "OP,OP…", value_delimiter = ',', allow_hyphen_values = true)]
    pub without: Vec<String>,
}

#[derive(Args)]
pub struct TestArgs {
    /// A Haskell (.hs) or Racket (.rkt) file, or a folder with one in it; several with --assignment
    #[arg(value_name = "SUBMISSION", required = true)]
    pub submissions: Vec<PathBuf>,
    /// The integers [default: guessed from the file]
    #[arg(long, value_name = "RANGE", value_parser = by_name::<Integers>())]
    pub integers: Option<Integers>,
    /// The language [default: guessed from the file]
    #[arg(long, value_parser = by_name::<Lang>())]
    pub lang: Option<Lang>,
    /// Another seed gives other programs [default: 1]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Print the assignment that would be guessed, as a file for --assignment
    #[arg(long, conflicts_with_all = ["assignment", "json", "gradescope"])]
    pub describe: bool,
    /// Mark against this assignment, and guess nothing
    #[arg(long, value_name = "TOML", conflicts_with_all = ["integers", "lang", "seed"])]
    pub assignment: Option<PathBuf>,
    /// Also write a row for each submission here, with a column for each part
    #[arg(long, value_name = "FILE", requires = "assignment")]
    pub csv: Option<PathBuf>,
    /// Also write Gradescope's results.json here, with one test for each mark
    #[arg(long, value_name = "FILE")]
    pub gradescope: Option<PathBuf>,
    #[command(flatten)]
    pub json: JsonArg,
    /// How many submissions to mark at once [default: the number of cores]
    #[arg(long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// How long one answer may take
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
    /// Also test the forms that this file defines, as in '(not $a) means (if $a #f #t)'
    #[arg(long, value_name = "FILE")]
    pub forms: Option<PathBuf>,
    #[command(flatten)]
    pub generated: GenArgs,
    /// Try the programs in this file, one a line, instead of generated ones
    #[arg(long, value_name = "FILE", conflicts_with_all = ["count", "size"])]
    pub cases: Option<PathBuf>,
    /// Let one process of COMMAND answer many programs, a line for each
    #[arg(long)]
    pub batch: bool,
    /// How many processes to run at once, where each answers one program
    #[arg(long, value_name = "N", default_value = "1")]
    pub jobs: NonZeroUsize,
    /// How long one answer may take
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds)]
    pub timeout: Duration,
    #[command(flatten)]
    pub json: JsonArg,
    /// Also write Gradescope's results.json here, with one test for each rule
    #[arg(long, value_name = "FILE")]
    pub gradescope: Option<PathBuf>,
    /// Any other interpreter. `{}` stands for a file with the program; otherwise it goes to standard input
    #[arg(last = true)]
    pub command: Vec<OsString>,
}

impl From<DrawingArgs> for Drawing {
    fn from(DrawingArgs { format, standalone, types, depth }: DrawingArgs) -> Self {
        let mut drawing = Drawing::new(format);
        (drawing.standalone, drawing.types, drawing.depth) = (standalone, types, depth);
        drawing.columns = terminal_columns();
        drawing
    }
}

impl WidthArg {
    pub fn unless(self, LinesArg { lines }: LinesArg) -> Width {
        if lines { Width::OneLine } else { Width::Columns(self.width.get()) }
    }
}

impl ActionArgs {
    pub fn chosen(self) -> Option<Action> {
        self.check.then_some(Action::Check).or(self.write.then_some(Action::Write))
    }
}

impl From<LinesArg> for OutputArgs {
    fn from(lines: LinesArg) -> Self {
        Self { lines, ..Self::default() }
    }
}

impl From<JsonArg> for OutputArgs {
    fn from(json: JsonArg) -> Self {
        Self { json, ..Self::default() }
    }
}

fn examples(lines: &[&str]) -> String {
    lines.iter().fold("Examples:".to_owned(), |text, line| {
        // Windows can have no program called `con`.
        match line.strip_prefix("con ").filter(|_| cfg!(windows)) {
            Some(rest) if rest.contains("--lang") => text + "\n  abe " + rest,
            Some(rest) => text + "\n  abe " + &rest.replacen(' ', " --lang con ", 1),
            None => text + "\n  " + line,
        }
    })
}

fn by_name<T: Named + Default + Send + Sync>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::CHOICES.iter().map(|choice| choice.name()))
        .map(|name| T::named(&name).unwrap_or_default())
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|it| !it.is_zero()).ok_or("expected a positive number, such as 5 or 0.5")
}
