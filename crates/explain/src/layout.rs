//! Fits a derivation into a width: as one figure, or as several for a page of LaTeX or SVG.
//!
//! A tree that does not fit a page is split greedily. While an inference is too wide or too tall,
//! one premise moves to a figure of its own, named D₁, D₂ and so on, and leaves a reference. A term
//! gets a name only if its judgement is too wide even for a figure of its own.

use std::collections::BTreeMap;

use crate::Derivation;
use crate::figure::{
    Figure, GAP, InferenceBar, InferenceLayout, ItemContent, NAME_WIDTH, Overhang,
};
use crate::formula::{Formula, Symbol};
use crate::judgement::Judgement;
use crate::names::Limits;
use crate::transcript::{JudgementText, Room, Transcript};

/// The width in columns of the `D₁ =` before a figure. The main figure has none.
pub const HEADING_WIDTH: usize = NAME_WIDTH + Symbol::WIDTH;
/// The overhang of the bars on a page.
const OVERHANG: Overhang = Overhang::OneColumn;

/// A derivation as figures that fit a page, and the definitions to list under them.
pub struct PageLayout {
    /// The figures, keyed by the index of their root judgements.
    figures: BTreeMap<usize, Figure>,
    pub definitions: Vec<Formula>,
}

impl PageLayout {
    /// Returns the figures in reading order with their numbers. The main figure is number 0.
    pub fn figures(&self) -> impl Iterator<Item = (usize, &Figure)> {
        self.figures.values().enumerate()
    }

    /// Returns the conclusion of the main figure.
    pub fn conclusion(&self) -> Option<&Formula> {
        match &self.figures.get(&0)?.items.last()?.content {
            ItemContent::Judgement(formula) => Some(formula),
            _ => None,
        }
    }

    /// Returns the number of the figure that an [`ItemContent::Name`] refers to.
    pub fn number(&self, judgement: usize) -> usize {
        self.figures.range(..judgement).count()
    }
}

impl Derivation<'_> {
    /// Lays out the tree as one figure with no names, or returns `None` if that is too wide.
    pub(crate) fn single_figure(&self, columns: usize, overhang: Overhang) -> Option<Figure> {
        // Each node takes at least a column, so a huge program need not be written out to find this.
        if self.tree.size() > columns {
            return None;
        }
        let room = Room { conclusion: columns, condition: columns };
        let limits = Limits { term: columns, ..Limits::for_line(self.tree, columns) };
        let transcript = self.transcript(limits, &vec![room; self.judgements.len()]);
        let mut done: Vec<Figure> = Vec::new();
        for (judgement, text) in self.judgements.iter().zip(&transcript.judgements).rev() {
            let premises = take_premises(&mut done, judgement, text);
            done.push(self.inference(judgement, text, premises, overhang));
        }
        done.pop().filter(|figure| figure.width <= columns && transcript.definitions.is_empty())
    }

    /// Lays out the tree as figures and definitions of at most `columns` columns, headings included.
    pub(crate) fn page_layout(&self, columns: usize) -> PageLayout {
        // A narrow page is likely to be a slide, which is short too.
        let max_rows = (columns / 4).min(20);
        if let Some(figure) = self.single_figure(columns, OVERHANG).filter(|it| it.rows <= max_rows)
        {
            return PageLayout { figures: [(0, figure)].into(), definitions: Vec::new() };
        }

        let width = |it: &Judgement| if it.depth == 0 { columns } else { columns - HEADING_WIDTH };
        let rooms: Vec<Room> = self.judgements.iter().map(|it| self.room(it, width(it))).collect();
        let Transcript { judgements: texts, definitions } =
            self.transcript(Limits::for_line(self.tree, columns), &rooms);

        let mut figures: BTreeMap<usize, Figure> = BTreeMap::new();
        let mut done: Vec<Figure> = Vec::new();
        for (judgement, text) in self.judgements.iter().zip(&texts).rev() {
            let mut above = take_premises(&mut done, judgement, text);
            // Each premise can shrink twice: to its name over its conclusion, then to its name.
            for _ in 0..2 * judgement.premises.len() {
                let (conclusion, label) = (text.conclusion.width(), self.label(judgement));
                let layout = InferenceLayout::new(&above, conclusion, label, OVERHANG);
                let too_tall = above.iter().position(|premise| premise.rows == max_rows);
                let is_whole = |at: usize| !figures.contains_key(&judgement.premises[at]);
                // Prefer a premise that is still a whole tree to a leaf or a reference.
                let widest = (0..judgement.premises.len())
                    .max_by_key(|&at| (is_whole(at) && above[at].rows > 1, above[at].width));
                let at = match (too_tall, widest) {
                    (Some(at), _) => at,
                    (None, Some(at)) if layout.width > width(judgement) => at,
                    _ => break,
                };

                let index = judgement.premises[at];
                let name = Figure::single(ItemContent::Name(index));
                let smaller = if is_whole(at) { reference(name, &texts[index]) } else { name };
                figures.entry(index).or_insert(std::mem::replace(&mut above[at], smaller));
            }
            done.push(self.inference(judgement, text, above, OVERHANG));
        }
        figures.extend(done.pop().map(|root| (0, root)));
        PageLayout { figures, definitions }
    }

    /// Returns the room for `judgement` in a figure of `columns` columns, with its premises named.
    fn room(&self, judgement: &Judgement, columns: usize) -> Room {
        let margins = InferenceLayout::new([], 0, self.label(judgement), OVERHANG).width;
        let conclusion = columns.saturating_sub(margins);
        let premises = judgement.premises.len() + usize::from(judgement.folded);
        Room { conclusion, condition: conclusion.saturating_sub(premises * (NAME_WIDTH + GAP)) }
    }

    /// Lays out one inference: the figures `above` over a bar, with the judgement's `text` below.
    fn inference(
        &self,
        judgement: &Judgement,
        text: &JudgementText,
        above: Vec<Figure>,
        overhang: Overhang,
    ) -> Figure {
        let (label, stuck) = (self.label(judgement), judgement.is_stuck());
        let layout = InferenceLayout::new(&above, text.conclusion.width(), label, overhang);
        let bar = InferenceBar { columns: layout.bar.clone(), label, stuck };
        Figure::stack(above, Some(bar), text.conclusion.clone(), layout)
    }
}

/// Lays out a reference to a sub-derivation: its `name` over its conclusion, with no bar.
fn reference(name: Figure, text: &JudgementText) -> Figure {
    let layout = InferenceLayout::new([&name], text.conclusion.width(), "", OVERHANG);
    Figure::stack(vec![name], None, text.conclusion.clone(), layout)
}

/// Returns what stands over the judgement's bar: its premises, and then any side condition.
///
/// Judgements are visited last to first, so the first premise's figure is on top of `done`.
fn take_premises(
    done: &mut Vec<Figure>,
    judgement: &Judgement,
    text: &JudgementText,
) -> Vec<Figure> {
    let premises = done.drain(done.len() - judgement.premises.len()..).rev();
    let dots = judgement.folded.then_some(ItemContent::Dots);
    let condition = text.condition.clone().map(ItemContent::Condition);
    premises.chain(dots.into_iter().chain(condition).map(Figure::single)).collect()
}

#[cfg(test)]
mod tests {
    use conabe_core::Syntax;
    use conabe_sexpr::Con;

    use super::*;

    #[test]
    fn a_derivation_is_split_and_its_terms_named_only_if_they_do_not_fit_the_page() {
        let con = Con::default();
        let wide = "(+ (+ (+ 1 2) (+ 3 4)) (+ (+ 5 6) (+ 7 8)))";
        let tall = "(add1 ".repeat(20) + "0" + &")".repeat(20);
        for (text, columns, is_split, names) in [
            (wide, 200, false, 0),
            (wide, 69, true, 0),
            (wide, 55, true, 0),
            (wide, 54, true, 1),
            (&tall, 999, true, 0),
            ("(/ 1 0)", 50, false, 0),
        ] {
            let tree = con.parse(text).unwrap().tree;
            let page = Derivation::of_value(&con, &tree, None).unwrap().page_layout(columns);
            let found = (page.figures().count() > 1, page.definitions.len());
            assert_eq!(found, (is_split, names), "{text} in {columns}");
            for (number, figure) in page.figures() {
                let heading = if number == 0 { 0 } else { HEADING_WIDTH };
                assert!(heading + figure.width <= columns && figure.rows <= 20, "{text}");
            }
        }
    }
}
