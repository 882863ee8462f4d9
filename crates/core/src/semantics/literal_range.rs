//! Holds a program's literals to its language's integers.

use crate::{Code, Diagnostic, Integers, Node, Tree};

impl Integers {
    /// Has a new `tree` compute with these integers. It fails if a literal is not among them.
    #[inline]
    pub fn impose(self, tree: &mut Tree) -> Result<(), Diagnostic> {
        let range = match self {
            Self::Exact => return Ok(()),
            Self::Natural => "start at 0",
            Self::Int8 => "run from -128 to 127",
        };
        let is_outside =
            |&id: &_| matches!(tree.node(id), Node::Int(n) if !self.contains(&n.value()));
        if let Some(id) = tree.ids().find(is_outside) {
            let message =
                format!("this literal is out of range: `{}` integers {range}", self.name());
            return Err(Diagnostic::new(Code::LiteralOutOfRange, message)
                .label(tree.span(id), "out of range")
                .help("use `--integers exact` to allow every integer"));
        }
        tree.set_integers(self);
        Ok(())
    }
}
