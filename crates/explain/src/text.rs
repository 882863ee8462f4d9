//! Renders a derivation as text for a terminal.

use crate::Derivation;
use crate::layout::{Figure, ItemContent};

/// The widest text that is drawn, whatever width the caller asks for.
const MAX_COLUMNS: usize = 1_000;

impl Derivation<'_> {
    /// Renders the derivation as a proof tree in text, with premises over a bar.
    ///
    /// If the tree is wider than `columns`, it is rendered as an indented outline instead.
    pub fn text(&self, columns: usize) -> String {
        let columns = columns.min(MAX_COLUMNS);
        match self.single_figure(columns) {
            Some(figure) => self.proof_tree(&figure),
            None => self.outline(columns),
        }
    }

    fn proof_tree(&self, figure: &Figure) -> String {
        // Each row of the figure takes two lines of text: the bars, and then the judgements.
        let mut lines = vec![vec![' '; figure.width]; 2 * figure.rows];
        let mut put = |line: usize, column: usize, text: &str| {
            lines[line][column..].iter_mut().zip(text.chars()).for_each(|(cell, c)| *cell = c);
        };
        for item in &figure.items {
            let line = 2 * (figure.rows - item.row) - 1;
            match &item.content {
                ItemContent::Judgement(it) => {
                    put(line, item.columns.start, &it.joined(self.relation))
                }
                ItemContent::Dots | ItemContent::Name(_) => put(line, item.columns.start, "⋮"),
            }
            if let Some(bar) = &item.bar {
                let stroke = if bar.stuck { "╌" } else { "─" }.repeat(bar.columns.len());
                put(line - 1, bar.columns.start, format!("{stroke} {}", bar.label).trim_end());
            }
        }
        let lines = lines.iter().map(|line| String::from_iter(line).trim_end().to_owned());
        lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
    }

    /// Renders one judgement on each line, root first, in the style of the `tree` command.
    fn outline(&self, columns: usize) -> String {
        // A guide is the `│` for one ancestor. Past this many, the depth is shown as a number.
        let max_guides = (columns / 7).max(1);
        // For each ancestor of the current judgement, the number of its premises not yet written.
        let mut to_come: Vec<usize> = Vec::new();
        let mut lines = Vec::new();
        for judgement in &self.judgements {
            to_come.truncate(judgement.depth);
            let mut line = String::new();
            if let Some((siblings, ancestors)) = to_come.split_last_mut() {
                *siblings -= 1;
                let guides = ancestors.iter().take(max_guides);
                line.extend(guides.map(|&more| if more > 0 { "│  " } else { "   " }));
                if ancestors.len() > max_guides {
                    line += &format!("({}) ", judgement.depth + 1);
                }
                line += if *siblings > 0 { "├─ " } else { "└─ " };
            }
            to_come.push(judgement.premises.len());

            let mut notes = match self.label(judgement) {
                "" => String::new(),
                label => format!("  [{label}]"),
            };
            notes += if judgement.folded { " ⋮" } else { "" };
            let room = columns.saturating_sub(line.chars().count() + notes.chars().count());
            lines.push(line + &self.judgement_text(judgement, room).joined(self.relation) + &notes);
        }
        lines.join("\n")
    }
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
