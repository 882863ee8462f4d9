//! Prints postfix expressions for an interpreter: as text, or as Haskell constructors.

use conabe_core::print::flat;
use conabe_core::{Integers, Syntax};

use crate::cases::course::Course;
use crate::cases::postfix::{
    DerivedForm, FormItem, PostfixNode, fold, has_forms, int, root, to_tree,
};

/// Returns the text of `expr` with every form expanded.
pub fn expanded(syntax: &dyn Syntax, expr: &[PostfixNode]) -> String {
    let tree = to_tree(expr, Integers::Exact);
    flat(syntax, &tree, tree.root())
}

/// Returns the text of `expr` with parentheses around every compound operand. A program that has a
/// form is always printed this way, because a form's precedence is unknown.
pub fn parenthesized(syntax: &dyn Syntax, expr: &[PostfixNode]) -> String {
    let bracket = |text: String| {
        let is_bare = Course::of(syntax) == Course::Con || text.chars().all(char::is_alphanumeric);
        if is_bare { text } else { format!("({text})") }
    };
    fold(expr, |part, operands: Vec<String>| {
        let operands: Vec<String> = operands.into_iter().map(bracket).collect();
        match root(part) {
            PostfixNode::Form(form) => form.spell(&operands),
            node @ PostfixNode::Apply(_) => {
                // Print the operator on the placeholder `9`, which no operator's name contains, and
                // then put the operands in.
                let pattern = expanded(syntax, &node.with_operands(&vec![int(9); operands.len()]));
                let operands = operands.iter().map(String::as_str).chain([""]);
                pattern.split('9').zip(operands).flat_map(<[&str; 2]>::from).collect()
            }
            _ => expanded(syntax, part),
        }
    })
}

/// Returns `expr` written with the Haskell constructors of the course notes.
pub fn constructors(syntax: &dyn Syntax, expr: &[PostfixNode]) -> String {
    let ast = |expr| syntax.ast(&to_tree(expr, Integers::Exact));
    if !has_forms(expr) {
        return ast(expr);
    }
    fold(expr, |part, operands: Vec<String>| {
        let operands: Vec<String> = operands.iter().map(|it| format!("({it})")).collect();
        match root(part) {
            PostfixNode::Form(form) => form.spell(&operands),
            PostfixNode::Apply(op) => format!("{} {}", syntax.constructor(*op), operands.join(" ")),
            _ => ast(part),
        }
    })
}

impl DerivedForm {
    /// Returns the pattern word by word, without its parentheses.
    pub fn words(&self) -> Vec<FormItem<&str>> {
        let mut all = Vec::new();
        for item in &self.pattern {
            match item {
                FormItem::Fixed(text) => all.extend(bare_words(text).map(FormItem::Fixed)),
                FormItem::Hole(hole) => all.push(FormItem::Hole(*hole)),
            }
        }
        all
    }

    /// Returns the words of the pattern that are not holes.
    pub fn fixed_words(&self) -> impl Iterator<Item = &str> {
        self.words().into_iter().filter_map(|item| match item {
            FormItem::Fixed(word) => Some(word),
            FormItem::Hole(_) => None,
        })
    }

    fn spell(&self, fillings: &[String]) -> String {
        let pieces = self.pattern.iter().map(|item| match item {
            FormItem::Fixed(text) => &**text,
            FormItem::Hole(hole) => &fillings[*hole],
        });
        pieces.collect()
    }
}

/// Splits a term such as `Plus (Num 1) (Num 2)` into words. The parentheses are redundant, because
/// each constructor has a fixed number of fields.
pub fn bare_words(text: &str) -> impl Iterator<Item = &str> {
    text.split([' ', '\t', '\n', '(', ')']).filter(|word| !word.is_empty())
}
