//! Lays out a derivation on a grid of fixed-width columns, for the text, LaTeX and SVG renderers.
//!
//! The layout is bottom-up box packing, as in LaTeX's `bussproofs`. Each judgement becomes a
//! [`Figure`]: the figures of its premises stand side by side, and a bar and the conclusion are
//! centred under the premises' conclusions. For `(+ 1 2)`, the two leaves are laid out first:
//!
//! ```text
//! ───── E-Int   ───── E-Int
//! 1 ⇓ 1         2 ⇓ 2           row 1: two figures, `GAP` columns apart
//! ─────────────────── E-Add     the bar spans both of their conclusions
//!     (+ 1 2) ⇓ 3               row 0
//! ```
//!
//! A tree that does not fit a page is split greedily. While an inference is too wide or too tall,
//! one premise moves to a figure of its own, named D₁, D₂ and so on, and leaves a reference.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::Derivation;
use crate::derivation::JudgementText;
use crate::judgement::{Judgement, JudgementResult};

/// The number of columns between neighbouring premises.
const GAP: usize = 3;
/// The maximum number of rows in one figure of a page.
const MAX_FIGURE_ROWS: usize = 20;
/// The width in columns of a sub-derivation's name, such as D₁.
pub const NAME_WIDTH: usize = 4;
/// The width in columns of the `D₁ =` before a figure. The main figure has none.
pub const HEADING_WIDTH: usize = NAME_WIDTH + 3;
/// The columns that a bar takes beside its conclusion and its label, at most.
const BAR_MARGINS: usize = 4;
/// The width in columns of the conclusion that is repeated under a sub-derivation's name.
const REFERENCE_WIDTH: usize = 26;

/// A laid-out derivation, or one part of a derivation that was split.
pub struct Figure {
    /// The items in post-order: each follows its premises, so the root is last.
    pub items: Vec<FigureItem>,
    pub width: usize,
    pub rows: usize,
}

/// One judgement or placeholder, with its position in a figure.
pub struct FigureItem {
    pub content: ItemContent,
    pub columns: Range<usize>,
    /// The row, counted upward from the root's row 0.
    pub row: usize,
    /// The number of items that stand directly above this one.
    pub premises: usize,
    pub bar: Option<InferenceBar>,
}

/// What a [`FigureItem`] shows.
pub enum ItemContent {
    Judgement(JudgementText),
    /// The `⋮` that stands for premises that are folded away.
    Dots,
    /// The name of the sub-derivation whose root is the judgement with this index.
    Name(usize),
}

/// The horizontal line between a judgement and its premises.
pub struct InferenceBar {
    pub columns: Range<usize>,
    pub label: &'static str,
    pub stuck: bool,
}

/// A derivation split into figures that fit a page, keyed by the index of their root judgements.
pub struct PageLayout(BTreeMap<usize, Figure>);

impl PageLayout {
    /// Returns the figures in reading order with their numbers. The main figure is number 0.
    pub fn figures(&self) -> impl Iterator<Item = (usize, &Figure)> {
        self.0.values().enumerate()
    }

    /// Returns the number of the figure that an [`ItemContent::Name`] refers to.
    pub fn number(&self, judgement: usize) -> usize {
        self.0.range(..judgement).count()
    }
}

impl Derivation<'_> {
    /// Lays out the whole tree as one figure, or returns `None` if that is wider than `columns`.
    pub(crate) fn single_figure(&self, columns: usize) -> Option<Figure> {
        let mut done: Vec<Figure> = Vec::new();
        for judgement in self.judgements.iter().rev() {
            let text = self.judgement_text(judgement, columns * 2);
            let premises = take_premises(&mut done, judgement);
            let figure = self.inference(judgement, text, premises, 0);
            if figure.width > columns {
                return None;
            }
            done.push(figure);
        }
        done.pop()
    }

    /// Lays out the tree as figures of at most `columns` columns, shortening long terms.
    ///
    /// The main figure may be [`HEADING_WIDTH`] wider, and shows the whole program if that fits.
    pub(crate) fn page_layout(&self, columns: usize) -> PageLayout {
        let mut named: BTreeMap<usize, Figure> = BTreeMap::new();
        let mut done: Vec<Figure> = Vec::new();
        for judgement in self.judgements.iter().rev() {
            let (columns, room) = if judgement.depth == 0 {
                let columns = columns + HEADING_WIDTH;
                (columns, columns - BAR_MARGINS - self.label(judgement).len())
            } else {
                (columns, (columns * 3 / 5).max(42))
            };
            let text = self.judgement_text(judgement, room);
            let mut premises = take_premises(&mut done, judgement);
            // Each premise can shrink twice: to its name over its conclusion, then to its name.
            for _ in 0..2 * premises.len() {
                let layout =
                    InferenceLayout::new(&premises, text.width(), self.label(judgement), 1);
                let too_tall = premises.iter().position(|premise| premise.rows == MAX_FIGURE_ROWS);
                let is_whole = |at: usize| !named.contains_key(&judgement.premises[at]);
                // Prefer a premise that is still a whole tree to a leaf or a reference.
                let widest = (0..premises.len())
                    .max_by_key(|&at| (is_whole(at) && premises[at].rows > 1, premises[at].width));
                let at = match (too_tall, widest) {
                    (Some(at), _) => at,
                    (None, Some(at)) if layout.width > columns => at,
                    _ => break,
                };

                let index = judgement.premises[at];
                let name = Figure::single(ItemContent::Name(index), NAME_WIDTH);
                let smaller = if is_whole(at) { self.reference(index, name) } else { name };
                named.entry(index).or_insert(std::mem::replace(&mut premises[at], smaller));
            }
            done.push(self.inference(judgement, text, premises, 1));
        }
        named.extend(done.pop().map(|root| (0, root)));
        PageLayout(named)
    }

    /// Lays out a reference to a sub-derivation: its `name` over its conclusion, with no bar.
    fn reference(&self, index: usize, name: Figure) -> Figure {
        let text = self.judgement_text(&self.judgements[index], REFERENCE_WIDTH);
        let layout = InferenceLayout::new(std::slice::from_ref(&name), text.width(), "", 1);
        Figure::stack(vec![name], None, text, layout)
    }

    /// Lays out one inference: `premises` over a bar, with the judgement's `text` below.
    fn inference(
        &self,
        judgement: &Judgement,
        text: JudgementText,
        mut premises: Vec<Figure>,
        overhang: usize,
    ) -> Figure {
        if judgement.folded {
            premises.push(Figure::single(ItemContent::Dots, 1));
        }
        let (label, stuck) = (self.label(judgement), judgement.result == JudgementResult::Stuck);
        let layout = InferenceLayout::new(&premises, text.width(), label, overhang);
        Figure::stack(
            premises,
            Some(InferenceBar { columns: layout.bar.clone(), label, stuck }),
            text,
            layout,
        )
    }
}

/// Pops the figures of the judgement's premises, and returns them from left to right.
///
/// Judgements are visited last to first, so the first premise's figure is on top of the stack.
fn take_premises(done: &mut Vec<Figure>, judgement: &Judgement) -> Vec<Figure> {
    done.drain(done.len() - judgement.premises.len()..).rev().collect()
}

/// The horizontal positions of the parts of one inference, in columns.
struct InferenceLayout {
    /// The column at which each premise's figure starts.
    premises: Vec<usize>,
    /// The column at which the conclusion starts.
    conclusion: usize,
    bar: Range<usize>,
    /// The total width, including the bar's label.
    width: usize,
}

impl InferenceLayout {
    /// Centres a conclusion that is `conclusion` columns wide under `premises`.
    ///
    /// The bar extends `overhang` columns past the text on each side.
    fn new(premises: &[Figure], conclusion: usize, label: &str, overhang: usize) -> Self {
        let mut starts = Vec::new();
        let mut end = 0;
        for premise in premises {
            starts.push(if starts.is_empty() { 0 } else { end + GAP });
            end = starts[starts.len() - 1] + premise.width;
        }
        // The bar must cover `left..right`, from the first premise's conclusion to the last's.
        let left = premises.first().map_or(overhang, |first| first.conclusion().start);
        let right =
            premises.last().map_or(overhang, |last| end - last.width + last.conclusion().end);

        // A wide conclusion pushes the premises to the right.
        let length = (right - left).max(conclusion) + 2 * overhang;
        let shift = length.saturating_sub(left + right).div_ceil(2);
        let start = (left + right + 2 * shift - length) / 2;
        Self {
            premises: starts.into_iter().map(|start| start + shift).collect(),
            conclusion: start + (length - conclusion) / 2,
            bar: start..start + length,
            width: (end + shift)
                .max(start + length + if label.is_empty() { 0 } else { 1 + label.len() }),
        }
    }
}

impl Figure {
    fn single(content: ItemContent, width: usize) -> Self {
        let item = FigureItem { content, columns: 0..width, row: 0, premises: 0, bar: None };
        Self { items: vec![item], width, rows: 1 }
    }

    /// Combines `premises`, a bar and a conclusion into one figure, as `layout` places them.
    fn stack(
        premises: Vec<Figure>,
        bar: Option<InferenceBar>,
        text: JudgementText,
        layout: InferenceLayout,
    ) -> Self {
        let rows = 1 + premises.iter().map(|premise| premise.rows).max().unwrap_or(0);
        let root = FigureItem {
            columns: layout.conclusion..layout.conclusion + text.width(),
            content: ItemContent::Judgement(text),
            row: 0,
            premises: premises.len(),
            bar,
        };
        let mut items = Vec::new();
        for (premise, shift) in premises.into_iter().zip(layout.premises) {
            let shifted = |columns: &Range<usize>| columns.start + shift..columns.end + shift;
            items.extend(premise.items.into_iter().map(|item| FigureItem {
                columns: shifted(&item.columns),
                row: item.row + 1,
                bar: item.bar.map(|bar| InferenceBar { columns: shifted(&bar.columns), ..bar }),
                ..item
            }));
        }
        items.push(root);
        Self { items, width: layout.width, rows }
    }

    /// Returns the columns that the root judgement occupies.
    fn conclusion(&self) -> Range<usize> {
        self.items.last().map_or(0..0, |root| root.columns.clone())
    }
}

#[cfg(test)]
mod tests {
    use conabe_core::Syntax;
    use conabe_sexpr::Con;

    use super::*;

    #[test]
    fn a_program_that_fits_the_page_is_shown_whole() {
        let con = Con::default();
        let text = "(if (and (<= 1 2) (zero? 0)) (* (/ 6 2) 3) (sub1 1000))";
        let tree = con.parse(text).unwrap().tree;
        let page = Derivation::of_value(&con, &tree, None).unwrap().page_layout(62);
        let (_, main) = page.figures().next().unwrap();
        let ItemContent::Judgement(root) = &main.items.last().unwrap().content else { panic!() };
        assert_eq!(root.term, text);
        assert!(main.width <= 62 + HEADING_WIDTH);
    }

    #[test]
    fn a_derivation_is_split_only_if_it_does_not_fit_the_page() {
        let con = Con::default();
        let wide = "(+ (+ (+ 1 2) (+ 3 4)) (+ (+ 5 6) (+ 7 8)))";
        let tall = "(add1 ".repeat(MAX_FIGURE_ROWS) + "0" + &")".repeat(MAX_FIGURE_ROWS);
        for (text, columns, is_split) in [(wide, 200, false), (wide, 62, true), (&tall, 999, true)]
        {
            let tree = con.parse(text).unwrap().tree;
            let page = Derivation::of_value(&con, &tree, None).unwrap().page_layout(columns);
            assert_eq!(page.figures().count() > 1, is_split, "{text} in {columns}");
            for (number, figure) in page.figures() {
                let columns = columns + if number == 0 { HEADING_WIDTH } else { 0 };
                assert!(figure.width <= columns && figure.rows <= MAX_FIGURE_ROWS, "{text}");
            }
        }
    }
}
