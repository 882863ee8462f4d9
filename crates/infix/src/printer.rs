//! How ABE is printed: as source text, and as abstract syntax in Haskell's notation.

use conabe_core::print::{Form, Notation, Wrap};
use conabe_core::{Node, Numeral, Op, Radix};

use crate::{Abe, Precedence, operators};

impl Notation for Abe {
    fn form(&self, op: Op) -> &'static Form {
        match op {
            Op::If(_) => &operators::IF_FORM,
            _ => operators::by_op(op).map_or(&Form::FOREIGN, |operator| &operator.form),
        }
    }

    fn boolean(&self, truth: bool) -> &'static str {
        if truth { "true" } else { "false" }
    }

    fn integer(&self, numeral: Numeral<'_>) -> (&'static str, Radix, &'static str) {
        let (prefixes, radix) = match numeral.radix() {
            Radix::Decimal | Radix::Binary => (["", "-"], Radix::Decimal),
            Radix::Octal => (["0o", "-0o"], Radix::Octal),
            hex @ (Radix::LowerHex | Radix::UpperHex) => (["0x", "-0x"], hex),
        };
        (prefixes[usize::from(numeral.is_negative())], radix, "")
    }

    /// The output must parse alike under both precedence tables, and in a student's Parsec parser.
    fn wrap(&self, parent: Op, position: usize, operand: Node<'_>) -> Wrap {
        match operand {
            // Parsec would take `!-` for one operator.
            Node::Int(numeral) if parent == Op::Not && numeral.is_negative() => Wrap::Spaced,
            Node::Apply(op) if needs_parens(parent, position, op) => Wrap::Parens,
            Node::Int(_) | Node::Bool(_) | Node::Apply(_) => Wrap::Bare,
        }
    }
}

fn needs_parens(parent: Op, position: usize, operand: Op) -> bool {
    match (operators::by_op(parent), operators::by_op(operand)) {
        // The parent is an `if`, whose keywords already delimit its operands.
        (None, _) => false,
        (Some(outer), Some(inner)) if parent.arity() == 2 => {
            [Precedence::Standard, Precedence::Chapter].into_iter().any(|table| {
                let (inner, outer) = (inner.precedence(table), outer.precedence(table));
                inner < outer || (inner == outer && position == 1)
            })
        }
        // An `if` as an operand, or anything under a prefix operator.
        (Some(_), _) => true,
    }
}

/// Prints abstract syntax as Haskell's `show` does: `Plus (Num 1) (Num (-2))`.
pub struct AstNotation;

impl Notation for AstNotation {
    fn form(&self, op: Op) -> &'static Form {
        match op {
            Op::If(_) => &operators::IF_AST,
            _ => operators::by_op(op).map_or(&Form::FOREIGN, |operator| &operator.ast),
        }
    }

    fn boolean(&self, truth: bool) -> &'static str {
        if truth { "Boolean True" } else { "Boolean False" }
    }

    fn integer(&self, numeral: Numeral<'_>) -> (&'static str, Radix, &'static str) {
        let (before, after) = if numeral.is_negative() { ("Num (-", ")") } else { ("Num ", "") };
        (before, Radix::Decimal, after)
    }
}
