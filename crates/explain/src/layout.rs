//! Places a derivation on a grid of fixed-width columns, the way `bussproofs` does: premises side
//! by side, and the conclusion centred under theirs. Text, LaTeX and SVG all draw from this.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::Derivation;
use crate::derivation::JudgementText;
use crate::judgement::{Judgement, Outcome};

/// The columns between neighbouring premises.
const GAP: usize = 3;
/// The most rows in a figure on a page.
const MAX_FIGURE_ROWS: usize = 20;
/// The columns that the name of a sub-derivation takes.
pub const NAME_WIDTH: usize = 4;
/// The columns for a judgement that only recalls a sub-derivation.
const REFERENCE_WIDTH: usize = 26;

/// A tree, or one part of a split tree.
pub struct Figure {
    /// Each item after its premises, so the root is last.
    pub items: Vec<FigureItem>,
    pub width: usize,
    pub rows: usize,
}

pub struct FigureItem {
    pub content: ItemContent,
    pub columns: Range<usize>,
    /// Counted upward from the root.
    pub row: usize,
    pub premises: usize,
    pub bar: Option<InferenceBar>,
}

pub enum ItemContent {
    Judgement(JudgementText),
    /// Premises that are folded away.
    Dots,
    /// The sub-derivation of the judgement with this index.
    Name(usize),
}

pub struct InferenceBar {
    pub columns: Range<usize>,
    pub label: &'static str,
    pub stuck: bool,
}

/// A derivation split to fit a page: each figure under the index of its root judgement.
pub struct PageLayout(BTreeMap<usize, Figure>);

impl PageLayout {
    /// The figures in reading order, numbered from 0 for the main one.
    pub fn figures(&self) -> impl Iterator<Item = (usize, &Figure)> {
        self.0.values().enumerate()
    }

    /// The number of the figure that [`ItemContent::Name`] refers to.
    pub fn number(&self, judgement: usize) -> usize {
        self.0.range(..judgement).count()
    }
}

impl Derivation<'_> {
    /// The tree in one piece, with whole terms, if it fits in `columns`.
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

    /// The tree in figures of at most `columns`, with long terms shortened.
    pub(crate) fn page_layout(&self, columns: usize) -> PageLayout {
        let mut named: BTreeMap<usize, Figure> = BTreeMap::new();
        let mut done: Vec<Figure> = Vec::new();
        for judgement in self.judgements.iter().rev() {
            let text = self.judgement_text(judgement, (columns * 3 / 5).max(42));
            let mut premises = take_premises(&mut done, judgement);
            // Each premise can shrink twice: to its name over its conclusion, then to its name.
            for _ in 0..2 * premises.len() {
                let layout =
                    InferenceLayout::new(&premises, text.width(), self.label(judgement), 1);
                let too_high = premises.iter().position(|premise| premise.rows == MAX_FIGURE_ROWS);
                let is_whole = |at: usize| !named.contains_key(&judgement.premises[at]);
                let widest = (0..premises.len())
                    .max_by_key(|&at| (is_whole(at) && premises[at].rows > 1, premises[at].width));
                let Some(at) = too_high.or(widest.filter(|_| layout.width > columns)) else {
                    break;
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

    /// The judgement with this index under its `name`, with no bar.
    fn reference(&self, index: usize, name: Figure) -> Figure {
        let text = self.judgement_text(&self.judgements[index], REFERENCE_WIDTH);
        let layout = InferenceLayout::new(std::slice::from_ref(&name), text.width(), "", 1);
        Figure::stack(vec![name], None, text, layout)
    }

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
        let (label, stuck) = (self.label(judgement), judgement.outcome == Outcome::Stuck);
        let layout = InferenceLayout::new(&premises, text.width(), label, overhang);
        Figure::stack(
            premises,
            Some(InferenceBar { columns: layout.bar.clone(), label, stuck }),
            text,
            layout,
        )
    }
}

/// Judgements are visited last to first, so the first premise's figure is on top.
fn take_premises(done: &mut Vec<Figure>, judgement: &Judgement) -> Vec<Figure> {
    done.drain(done.len() - judgement.premises.len()..).rev().collect()
}

/// Where the parts of one inference go.
struct InferenceLayout {
    premises: Vec<usize>,
    conclusion: usize,
    bar: Range<usize>,
    width: usize,
}

impl InferenceLayout {
    /// The bar reaches `overhang` columns past the text on each side.
    fn new(premises: &[Figure], conclusion: usize, label: &str, overhang: usize) -> Self {
        let mut starts = Vec::new();
        let mut end = 0;
        for premise in premises {
            starts.push(if starts.is_empty() { 0 } else { end + GAP });
            end = starts[starts.len() - 1] + premise.width;
        }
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

    fn conclusion(&self) -> Range<usize> {
        self.items.last().map_or(0..0, |root| root.columns.clone())
    }
}
