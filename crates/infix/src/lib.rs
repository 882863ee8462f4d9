//! ABE, the infix language: its parser, built on pest, and its printer.
//!
//! ```
//! use conabe_core::{Syntax, eval, print::Width};
//! use conabe_infix::{Abe, Precedence};
//!
//! let abe = Abe::default();
//! let program = abe.parse("1 <= 2 && isZero 0")?;
//! assert_eq!(abe.spell(&eval(&program.tree).unwrap()), "true");
//!
//! // What is printed reads the same under both precedence tables.
//! let printed = abe.format(&program, Width::Columns(80))?;
//! assert_eq!(printed, "(1 <= 2) && (isZero 0)");
//! assert_eq!(abe.with_precedence(Precedence::Chapter).parse(&printed)?.tree, program.tree);
//! # Ok::<(), conabe_core::Diagnostic>(())
//! ```

mod found;
mod lower;
mod mistakes;
mod nesting;
mod notation;
mod operators;
mod type_help;

use conabe_core::print::{Width, flat, lay_out};
use conabe_core::{
    CommentMarks, Diagnostic, Integers, NodeId, Op, Program, Rule, RuleNames, Syntax, Test, Tree,
};

const MARKS: CommentMarks = CommentMarks::new("//", "/*", "*/");

/// ABE at one of its levels. The default is the whole language, read the standard way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Abe {
    level: Level,
    precedence: Precedence,
    truthiness: Truthiness,
    integers: Integers,
}

/// The infix languages, each holding the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    /// Integer literals, `+` and `-`.
    Ae,
    /// And `true false isZero <= && if`.
    Abe,
    /// And `* / || !`.
    #[default]
    AbePlus,
}

/// Which operators bind tighter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Precedence {
    /// `* /`, `+ -`, `isZero`, `<=`, `!`, `&&`, `||`
    #[default]
    Standard,
    /// `* /`, `+ -`, `!`, `&&`, `||`, `<=`, `isZero`
    Chapter,
}

/// What the test of an `if` may be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Truthiness {
    /// Only a boolean.
    #[default]
    Strict,
    /// An integer too, of which only `0` is false.
    Nonzero,
}

impl Abe {
    /// The language at `level`.
    pub fn new(level: Level) -> Self {
        Self { level, ..Self::default() }
    }

    /// The same language, read with another table.
    pub fn with_precedence(self, precedence: Precedence) -> Self {
        Self { precedence, ..self }
    }

    /// The same language, with other tests allowed.
    pub fn with_truthiness(self, truthiness: Truthiness) -> Self {
        Self { truthiness, ..self }
    }

    /// The same language, with other integers.
    pub fn with_integers(self, integers: Integers) -> Self {
        Self { integers, ..self }
    }

    fn conditional(self) -> Op {
        match self.truthiness {
            Truthiness::Strict => Op::If(Test::Boolean),
            Truthiness::Nonzero => Op::If(Test::NonZero),
        }
    }
}

impl Level {
    fn name(self) -> &'static str {
        match self {
            Level::Ae => "ae",
            Level::Abe => "abe",
            Level::AbePlus => "abe+",
        }
    }
}

impl Syntax for Abe {
    fn name(&self) -> &'static str {
        "ABE"
    }

    fn parse<'s>(&self, text: &'s str) -> Result<Program<'s>, Diagnostic> {
        lower::parse(text, *self)
    }

    fn format(&self, program: &Program<'_>, width: Width) -> Result<String, Diagnostic> {
        nesting::check_printable(&program.tree)?;
        Ok(lay_out(self, &MARKS, program, width))
    }

    fn ast(&self, tree: &Tree) -> String {
        flat(&notation::Abstract, tree, tree.root())
    }

    fn ops(&self) -> Vec<Op> {
        let operators = operators::TABLE.iter().filter(|row| row.level <= self.level);
        let conditional = (operators::IF_LEVEL <= self.level).then_some(self.conditional());
        operators.map(|row| row.op).chain(conditional).collect()
    }

    fn rule_names(&self, rule: Rule) -> RuleNames {
        operators::rule_names(rule)
    }

    fn comment_marks(&self) -> Option<&'static CommentMarks> {
        Some(&MARKS)
    }

    fn integers(&self) -> Integers {
        self.integers
    }

    fn type_help(&self, program: &Program<'_>, at: NodeId, position: usize) -> Option<String> {
        type_help::help(*self, program, at, position)
    }
}
