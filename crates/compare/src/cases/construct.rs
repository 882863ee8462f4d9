//! The things in a program that can be marked, and those that can be blamed and then avoided.

use std::sync::Arc;

use conabe_core::{Node, Radix};

/// What gets a mark.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Criterion {
    Rule(&'static str),
    Form(Arc<str>),
    Rewrite(Arc<str>),
}

/// What gets the blame. Literals share a rule, but a parser that refuses `-1` may well take `1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Construct {
    Operation(Criterion),
    Boolean(bool),
    Digit(i64),
    Negative,
    SeveralDigits,
    /// Past 32 bits.
    Wide,
    /// Not in decimal.
    Radix,
}

impl Criterion {
    /// The public types name a rule for the life of the program, which a form's text cannot do.
    pub fn rule(&self) -> &'static str {
        match self {
            Criterion::Rule(name) => name,
            Criterion::Form(_) => "form",
            Criterion::Rewrite(_) => "rewrite",
        }
    }

    pub fn name(&self) -> &str {
        match self {
            Criterion::Rule(name) => name,
            Criterion::Form(text) | Criterion::Rewrite(text) => text,
        }
    }
}

impl Construct {
    /// Those of a node that follows `rule`. There is at least one, and the rarest is last.
    pub fn of(node: Node<'_>, rule: &'static str) -> Vec<Self> {
        let numeral = match node {
            Node::Apply(_) => return vec![Construct::Operation(Criterion::Rule(rule))],
            Node::Bool(truth) => return vec![Construct::Boolean(truth)],
            Node::Int(numeral) => numeral,
        };
        let n = numeral.value().to_i64().unwrap_or(i64::MAX);
        let constructs = [
            (0..10).contains(&n).then_some(Construct::Digit(n)),
            numeral.is_negative().then_some(Construct::Negative),
            (n.unsigned_abs() >= 10).then_some(Construct::SeveralDigits),
            i32::try_from(n).is_err().then_some(Construct::Wide),
            (numeral.radix() != Radix::Decimal).then_some(Construct::Radix),
        ];
        constructs.into_iter().flatten().collect()
    }
}
