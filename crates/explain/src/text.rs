//! Renders a derivation as text for a terminal.

use crate::figure::{Figure, ItemContent, Overhang};
use crate::{Derivation, FAILED_LABEL, usable_width};

impl Derivation<'_> {
    /// Renders the derivation as a proof tree in text, with premises over a bar.
    ///
    /// If the tree is wider than `columns`, it is rendered as an indented outline instead.
    pub fn text(&self, columns: usize) -> String {
        let columns = usable_width(columns);
        match self.single_figure(columns, Overhang::None) {
            Some(figure) => proof_tree(&figure),
            None => self.outline(columns),
        }
    }
}

fn proof_tree(figure: &Figure) -> String {
    // Each row of the figure takes two lines of text: the bars, and then the judgements.
    let mut lines = vec![vec![' '; figure.width]; 2 * figure.rows];
    let mut put = |line: usize, column: usize, text: &str| {
        lines[line][column..].iter_mut().zip(text.chars()).for_each(|(cell, c)| *cell = c);
    };
    for item in &figure.items {
        let (line, column) = (2 * (figure.rows - item.row) - 1, item.columns.start);
        match &item.content {
            ItemContent::Judgement(formula) => put(line, column, &formula.to_string()),
            ItemContent::Condition(condition) => {
                put(line, column, &condition.formula.to_string());
                if !condition.holds {
                    put(line - 1, column, &format!("{FAILED_LABEL:^0$}", item.columns.len()));
                }
            }
            ItemContent::Dots | ItemContent::Name(_) => put(line, column, "⋮"),
        }
        if let Some(bar) = &item.bar {
            let stroke = if bar.stuck { "╌" } else { "─" }.repeat(bar.columns.len());
            put(line - 1, bar.columns.start, format!("{stroke} {}", bar.label).trim_end());
        }
    }
    let lines = lines.iter().map(|line| String::from_iter(line).trim_end().to_owned());
    lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

#[cfg(test)]
mod tests {
    use conabe_core::Syntax;
    use conabe_sexpr::Con;

    use super::*;

    #[test]
    fn a_tree_that_is_too_wide_becomes_an_outline() {
        let con = Con::default();
        let tree = con.parse("(+ 1 2)").unwrap().tree;
        let derivation = Derivation::of_value(&con, &tree, None).unwrap();
        let proof_tree = [
            "───── E-Int   ───── E-Int",
            "1 ⇓ 1         2 ⇓ 2",
            "─────────────────── E-Add",
            "    (+ 1 2) ⇓ 3",
        ];
        let outline = ["(+ 1 2) ⇓ 3  [E-Add]", "├─ 1 ⇓ 1  [E-Int]", "└─ 2 ⇓ 2  [E-Int]"];
        for (columns, lines) in [(25, &proof_tree[..]), (24, &outline)] {
            assert_eq!(derivation.text(columns), lines.join("\n"));
        }
    }
}
