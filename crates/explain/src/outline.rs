//! Renders a derivation as an indented outline, for text that is too narrow for a proof tree.
//!
//! Each judgement is on one line, root first, in the style of the `tree` command:
//!
//! ```text
//! (/ 4 2) ⇓ 2  [E-Div]
//! ├─ 4 ⇓ 4  [E-Int]
//! ├─ 2 ⇓ 2  [E-Int]
//! └─ 2 ≠ 0
//! ```

use crate::judgement::Judgement;
use crate::names::{INDENT, Limits, WHERE};
use crate::transcript::Room;
use crate::{Derivation, FAILED_LABEL};

/// The columns that a judgement or a side condition may need, once its long parts have names.
const LEAST_ROOM: usize = 18;

/// One line of the outline, without its formula.
struct Row {
    /// The index of the judgement that the line belongs to.
    judgement: usize,
    is_condition: bool,
    depth: usize,
    /// Whether no later line has the same parent.
    is_last: bool,
    /// The text after the formula.
    note: String,
}

impl Derivation<'_> {
    pub(crate) fn outline(&self, columns: usize) -> String {
        let rows = self.rows();
        // A guide is the `│` for one ancestor. Draw as many as leave enough room on every line.
        let room =
            |guides| rows.iter().map(|row| row.room(guides, columns)).fold(LEAST_ROOM, usize::min);
        let guides = (1..=columns / 7).max_by_key(|&guides| room(guides)).unwrap_or(1);

        let mut rooms = vec![Room { conclusion: 0, condition: 0 }; self.judgements.len()];
        for row in &rows {
            let Room { conclusion, condition } = &mut rooms[row.judgement];
            *(if row.is_condition { condition } else { conclusion }) = row.room(guides, columns);
        }
        let transcript = self.transcript(Limits::for_line(self.tree, columns), &rooms);

        // For the current line and each of its ancestors but the root, whether it is a last child.
        let mut path: Vec<bool> = Vec::new();
        let mut lines = Vec::new();
        for row in &rows {
            let mut margin = String::new();
            if row.depth > 0 {
                path.truncate(row.depth - 1);
                margin
                    .extend(path.iter().take(guides).map(|&last| if last { "   " } else { "│  " }));
                margin += &row.level(guides);
                margin += if row.is_last { "└─ " } else { "├─ " };
                path.push(row.is_last);
            }
            let text = &transcript.judgements[row.judgement];
            let condition = text.condition.as_ref().filter(|_| row.is_condition);
            let formula = condition.map_or(&text.conclusion, |it| &it.formula);
            lines.push(format!("{margin}{formula}{}", row.note));
        }
        lines.extend((!transcript.definitions.is_empty()).then(|| WHERE.to_owned()));
        lines.extend(transcript.definitions.iter().map(|it| format!("{:INDENT$}{it}", "")));
        lines.join("\n")
    }

    /// Lists the lines in order: each judgement, then its premises, and then its side condition.
    fn rows(&self) -> Vec<Row> {
        let mut rows = Vec::new();
        let mut pending = vec![self.judgement_row(0, true)];
        while let Some(row) = pending.pop() {
            if !row.is_condition {
                let condition = self.condition_row(row.judgement);
                let mut is_last = condition.is_none();
                pending.extend(condition);
                for &premise in self.judgements[row.judgement].premises.iter().rev() {
                    pending.push(self.judgement_row(premise, std::mem::take(&mut is_last)));
                }
            }
            rows.push(row);
        }
        rows
    }

    fn judgement_row(&self, index: usize, is_last: bool) -> Row {
        let judgement @ &Judgement { depth, folded, .. } = &self.judgements[index];
        let note = bracketed(self.label(judgement)) + if folded { " ⋮" } else { "" };
        Row { judgement: index, is_condition: false, depth, is_last, note }
    }

    fn condition_row(&self, index: usize) -> Option<Row> {
        let judgement = &self.judgements[index];
        let (_, holds) = self.side_condition(judgement)?;
        let (depth, note) = (judgement.depth + 1, bracketed(if holds { "" } else { FAILED_LABEL }));
        Some(Row { judgement: index, is_condition: true, depth, is_last: true, note })
    }
}

impl Row {
    /// Returns the line's level as a number, if it has more ancestors than there are `guides`.
    fn level(&self, guides: usize) -> String {
        if self.depth > guides + 1 { format!("({}) ", self.depth + 1) } else { String::new() }
    }

    /// Returns the columns that are left for the formula.
    fn room(&self, guides: usize, columns: usize) -> usize {
        let margin = 3 * self.depth.min(guides + 1) + self.level(guides).len();
        columns.saturating_sub(margin + self.note.chars().count())
    }
}

fn bracketed(label: &str) -> String {
    if label.is_empty() { String::new() } else { format!("  [{label}]") }
}
