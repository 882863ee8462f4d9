//! How Con is printed: as source text, and as abstract syntax in the course notes' notation.

use conabe_core::print::{Form, Notation};
use conabe_core::{Numeral, Op, Radix};

use crate::{Con, Level, operators};

impl Notation for Con {
    fn form(&self, op: Op) -> &'static Form {
        operators::by_op(op).map_or(&Form::FOREIGN, |operator| &operator.form)
    }

    fn boolean(&self, truth: bool) -> &'static str {
        if truth { "#t" } else { "#f" }
    }

    fn integer(&self, numeral: Numeral<'_>) -> (&'static str, Radix, &'static str) {
        let prefixes = match numeral.radix() {
            Radix::Decimal => ["", "-"],
            Radix::Binary => ["#b", "#b-"],
            Radix::Octal => ["#o", "#o-"],
            Radix::LowerHex | Radix::UpperHex => ["#x", "#x-"],
        };
        (prefixes[usize::from(numeral.is_negative())], numeral.radix(), "")
    }
}

/// Prints abstract syntax, such as `(BinOp '+ (Val 1) (Val 2))`.
///
/// At the levels without booleans, the course notes write `Int` in place of `Val`.
pub struct AstNotation(pub Level);

impl Notation for AstNotation {
    fn form(&self, op: Op) -> &'static Form {
        operators::by_op(op).map_or(&Form::FOREIGN, |operator| &operator.ast)
    }

    fn boolean(&self, truth: bool) -> &'static str {
        if truth { "(Val #t)" } else { "(Val #f)" }
    }

    fn integer(&self, numeral: Numeral<'_>) -> (&'static str, Radix, &'static str) {
        let prefixes = match self.0 {
            Level::Amount | Level::Arithmetic => ["(Int ", "(Int -"],
            Level::Con => ["(Val ", "(Val -"],
        };
        (prefixes[usize::from(numeral.is_negative())], Radix::Decimal, ")")
    }
}
