//! Checks that a program's literals are in the range of its integer mode.

use crate::{Advice, Code, Diagnostic, Integers, Node, Tree};

impl Integers {
    /// Checks the literals of a newly parsed `tree`, and makes it compute in this integer mode.
    ///
    /// # Errors
    ///
    /// Returns an error that points at the first literal that is out of range.
    #[inline]
    pub fn impose(self, tree: &mut Tree) -> Result<(), Diagnostic> {
        tree.set_integers(self);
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
                .advise([Advice::ChooseExactIntegers.into(), " to allow every integer".into()]));
        }
        Ok(())
    }
}
