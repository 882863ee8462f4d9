//! Con, the Racket-style language: its reader, built on nom, and its printer.
//!
//! ```
//! use conabe_core::{Syntax, eval, print::Width};
//! use conabe_sexpr::Con;
//!
//! let con = Con::default();
//! let program = con.parse("[if (zero? 0)   #xFF 2]")?;
//! assert_eq!(con.spell(&eval(&program.tree).unwrap()), "255");
//! assert_eq!(con.format(&program, Width::Columns(80))?, "(if (zero? 0) #xFF 2)");
//!
//! let error = con.parse("(ad1 2)").unwrap_err();
//! assert_eq!(error.help.unwrap(), "did you mean `add1`?");
//! # Ok::<(), conabe_core::Diagnostic>(())
//! ```

mod arity;
mod lexer;
mod literal;
mod mistakes;
mod notation;
mod operators;
mod reader;
mod token;

use conabe_core::print::{Width, flat, lay_out};
use conabe_core::{
    CommentMarks, Diagnostic, Integers, NodeId, Op, Program, Rule, RuleNames, Syntax, Tree,
};

const MARKS: CommentMarks = CommentMarks::new(";", "#|", "|#");

/// Con at one of its levels. The default is the whole language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Con {
    level: Level,
    integers: Integers,
}

/// The languages that lead up to Con, each holding the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    /// Integer literals.
    Amount,
    /// And `add1 sub1 + - * /`.
    Arithmetic,
    /// And `#t #f zero? <= and if`.
    #[default]
    Con,
}

impl Con {
    /// The language at `level`.
    pub fn new(level: Level) -> Self {
        Self { level, ..Self::default() }
    }

    /// The same language, with other integers.
    pub fn with_integers(self, integers: Integers) -> Self {
        Self { integers, ..self }
    }
}

impl Level {
    fn name(self) -> &'static str {
        match self {
            Level::Amount => "amount",
            Level::Arithmetic => "arithmetic",
            Level::Con => "con",
        }
    }
}

impl Syntax for Con {
    fn name(&self) -> &'static str {
        "Con"
    }

    fn parse<'s>(&self, text: &'s str) -> Result<Program<'s>, Diagnostic> {
        reader::read(text, *self)
    }

    fn format(&self, program: &Program<'_>, width: Width) -> Result<String, Diagnostic> {
        Ok(lay_out(self, &MARKS, program, width))
    }

    fn ast(&self, tree: &Tree) -> String {
        flat(&notation::Abstract(self.level), tree, tree.root())
    }

    fn ops(&self) -> Vec<Op> {
        operators::TABLE.iter().filter(|row| row.level <= self.level).map(|row| row.op).collect()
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

    fn header(&self) -> Option<&'static str> {
        Some("#lang racket")
    }

    fn type_help(&self, program: &Program<'_>, at: NodeId, position: usize) -> Option<String> {
        let operand = program.snippet(program.tree.operand(at, position));
        Some(match program.tree.node(at).op()? {
            Op::IsZero => ["to test for `#f`, write `(if ", operand, " #f #t)`"].concat(),
            _ => ["to count a boolean as 1 or 0, write `(if ", operand, " 1 0)`"].concat(),
        })
    }
}
