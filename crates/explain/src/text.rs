//! Derivations for a terminal.

use crate::Derivation;
use crate::layout::{Figure, ItemContent};

impl Derivation<'_> {
    /// Premises over a bar, as on a blackboard; or an outline, if that needs more `columns`.
    pub fn text(&self, columns: usize) -> String {
        let columns = columns.min(1_000);
        self.single_figure(columns)
            .map_or_else(|| self.outline(columns), |figure| self.proof_tree(&figure))
    }

    fn proof_tree(&self, figure: &Figure) -> String {
        // Each row of the figure is a line of bars over a line of judgements.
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

    fn outline(&self, columns: usize) -> String {
        let max_guides = (columns / 7).max(1);
        // For the judgement being written and each below it, the premises still to come.
        let mut to_come: Vec<usize> = Vec::new();
        let mut lines = Vec::new();
        for judgement in &self.judgements {
            to_come.truncate(judgement.depth);
            let mut line = String::new();
            if let Some((siblings, below)) = to_come.split_last_mut() {
                *siblings -= 1;
                let guides = below.iter().take(max_guides);
                line.extend(guides.map(|&more| if more > 0 { "│  " } else { "   " }));
                if below.len() > max_guides {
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
