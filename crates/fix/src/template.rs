//! Rewrites another language's operator with this language's own, by filling in a template.
//!
//! An operator may have several templates. `a == b` is `isZero (A - B)` for exact integers, but
//! that fails for `1 == 2` with natural numbers, and booleans need an `if`. No rules choose between
//! the templates. A program has no inputs, so each filled template is simply evaluated, and the
//! first one with the right outcome is used. That one check covers the language level, the integer
//! mode and the types of the operands.

use crate::foreign_op::Evaluated;
use crate::reparser::{Reparser, evaluate};
use crate::{ForeignOp, FrontEnd};
use conabe_core::print::Wrap;
use conabe_core::{Op, Program};

/// An expression of this language that stands for a foreign operation.
pub struct Rewrite {
    /// The expression, with the author's operands in it.
    pub text: String,
    /// The same with `a` and `b` for the operands, such as `!(b <= a)`.
    pattern: String,
}

impl Rewrite {
    /// Describes the rewriting of `op` without quoting its operands.
    pub fn summary(&self, op: ForeignOp) -> String {
        let operands =
            if op.arity() == 1 { "`a` is its operand" } else { "`a` and `b` are its operands" };
        format!("rewrite this as `{}`, where {operands}", self.pattern)
    }
}

/// Returns an expression of this language that has the same outcome as `op` on `operands`.
///
/// Each operand is a valid expression, and may have comments and line breaks around it.
pub fn rewrite(
    reparser: &Reparser<'_, impl FrontEnd>,
    op: ForeignOp,
    operands: &[String],
) -> Option<Rewrite> {
    let operands: Vec<Program<'_>> =
        operands.iter().map(|text| reparser.parse_valid(text)).collect::<Option<_>>()?;
    let expected = expected_outcome(reparser, op, &operands)?;
    for template in templates(reparser, op) {
        if let Some(text) = fill(reparser, &template, &operands)
            && let Some(program) = reparser.parse_valid(&text)
            && evaluate(&program).as_ref() == Some(&expected)
        {
            return Some(Rewrite { text, pattern: template.replace('A', "a").replace('B', "b") });
        }
    }
    None
}

/// Returns the templates for `op`. Three comparisons have none in the front end's table, because
/// each is the negation of another: `a < b` is `not (a >= b)`.
fn templates(reparser: &Reparser<'_, impl FrontEnd>, op: ForeignOp) -> Vec<String> {
    let table = |op| reparser.front_end.templates(op).iter().map(|&template| template.to_owned());
    let swap_operands = |template: String| {
        template
            .chars()
            .map(|c| match c {
                'A' => 'B',
                'B' => 'A',
                _ => c,
            })
            .collect()
    };
    let opposites: Vec<String> = match op {
        ForeignOp::Less => table(ForeignOp::AtLeast).collect(),
        ForeignOp::Greater => table(ForeignOp::AtLeast).map(swap_operands).collect(),
        ForeignOp::Unequal => table(ForeignOp::Equal).collect(),
        _ => return table(op).collect(),
    };
    // Put each opposite, holes and all, into the one hole of each template for `not`. So `B <= A`
    // and `!A` make `!(B <= A)`.
    let mut negations = Vec::new();
    for opposite in &opposites {
        let Some(operand) = parse_template(reparser, opposite) else { continue };
        let operands = [operand];
        negations.extend(table(ForeignOp::Not).filter_map(|not| fill(reparser, &not, &operands)));
    }
    negations
}

/// Parses `template` with `0` in each hole. Returns `None` if this language level cannot parse it.
fn parse_template<'t>(
    reparser: &Reparser<'_, impl FrontEnd>,
    template: &'t str,
) -> Option<Program<'t>> {
    // A `0` is as long as a hole, so the spans in the tree are valid for the template too.
    let with_zeros = template.replace(['A', 'B'], "0");
    let Program { tree, marks, .. } = reparser.parse_valid(&with_zeros)?;
    let mut program = Program::new(template, marks);
    program.tree = tree;
    Some(program)
}

/// Returns the outcome that the author of `op` expects, unless that is unclear or out of range.
fn expected_outcome(
    reparser: &Reparser<'_, impl FrontEnd>,
    op: ForeignOp,
    operands: &[Program<'_>],
) -> Option<Evaluated> {
    let outcomes: Vec<Evaluated> = operands.iter().map(evaluate).collect::<Option<_>>()?;
    let mut expected = op.apply(&outcomes)?;
    if let Evaluated::Value(value) = &mut expected
        && !reparser.front_end.integers().fit_result(value)
    {
        return None;
    }
    Some(expected)
}

/// An `A` or a `B` in a template.
struct Hole {
    /// Its offset in the template.
    offset: usize,
    /// Which operand fills it: 0 for `A`, and 1 for `B`.
    operand: usize,
    /// The operation that it is an operand of.
    parent: Op,
    /// Which of the parent's operands it is.
    position: usize,
}

/// Finds the holes of `template`, in order.
fn holes(reparser: &Reparser<'_, impl FrontEnd>, template: &str) -> Option<Vec<Hole>> {
    let tree = parse_template(reparser, template)?.tree;
    let mut holes = Vec::new();
    for id in tree.ids() {
        let Some(parent) = tree.node(id).op() else { continue };
        for (position, child) in tree.operands(id).enumerate() {
            let span = tree.span(child);
            let operand = match &template[span.range()] {
                "A" => 0,
                "B" => 1,
                _ => continue,
            };
            holes.push(Hole { offset: span.start(), operand, parent, position });
        }
    }
    holes.sort_unstable_by_key(|hole| hole.offset);
    Some(holes)
}

/// Fills the holes of `template` with `operands`, in parentheses where the printer would use them.
fn fill(
    reparser: &Reparser<'_, impl FrontEnd>,
    template: &str,
    operands: &[Program<'_>],
) -> Option<String> {
    let (mut filled, mut copied) = (String::new(), 0);
    for hole in holes(reparser, template)? {
        let operand = &operands[hole.operand];
        let mut before = &template[copied..hole.offset];
        // An operand that starts with a line break needs no space before it.
        if operand.text.starts_with(char::is_whitespace) {
            before = before.strip_suffix(' ').unwrap_or(before);
        }
        let root = operand.tree.node(operand.tree.root());
        let wrap = reparser.front_end.wrap(hole.parent, hole.position, root);
        if wrap == Wrap::Parens && !is_parenthesized(operand) {
            filled.extend([before, "(", operand.text, ")"]);
        } else {
            filled.extend([before, operand.text]);
        }
        copied = hole.offset + "A".len();
    }
    Some(filled + &template[copied..])
}

/// Returns whether one pair of parentheses encloses all of `program`, unlike in `(1) + (2)`.
fn is_parenthesized(Program { text, tree, .. }: &Program<'_>) -> bool {
    let start = tree.span(tree.root()).start();
    text[start..].starts_with('(')
        && tree.operands(tree.root()).all(|operand| tree.span(operand).start() > start)
}
