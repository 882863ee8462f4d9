//! What programs may be like, and what is asked about them.

use conabe_core::{Op, Syntax, Type};

/// What programs may be like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// About how many nodes each has.
    pub size: usize,
    /// Some may fail.
    pub errors: bool,
    /// Their integers may pass 64 bits.
    pub big_ints: bool,
    /// What the interpreter is to say of each.
    pub question: Question,
    pub(crate) left_out: [bool; Op::COUNT],
    pub(crate) booleans: bool,
}

/// What an interpreter is to say of a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// Its value, as `run` does.
    #[default]
    Value,
    /// Its type, as `check` does.
    Type,
}

/// The course that a syntax comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Course {
    Con,
    Abe,
}

impl Default for Options {
    fn default() -> Self {
        let (question, left_out) = (Question::Value, [false; Op::COUNT]);
        Self { size: 15, errors: false, big_ints: false, question, left_out, booleans: true }
    }
}

impl Options {
    /// The same, but with no `op` in any program.
    pub fn without(mut self, op: Op) -> Self {
        self.left_out[op.index()] = true;
        self
    }

    /// Whether programs may hold `op`.
    pub fn allows(self, op: Op) -> bool {
        !self.left_out[op.index()] && (self.booleans || op.gives() == Some(Type::Int))
    }

    pub(crate) fn ops(self, syntax: &dyn Syntax) -> Vec<Op> {
        syntax.ops().into_iter().filter(|&op| self.allows(op)).collect()
    }

    pub(crate) fn has_booleans(self, syntax: &dyn Syntax) -> bool {
        self.booleans && syntax.has_booleans()
    }
}

impl Course {
    pub fn of(syntax: &dyn Syntax) -> Self {
        if syntax.name() == "Con" { Self::Con } else { Self::Abe }
    }
}
