//! Places judgements on a grid of fixed-width columns, for the text, LaTeX and SVG renderers.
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

use std::ops::Range;

use crate::formula::Formula;
use crate::transcript::ConditionText;

/// The number of columns between neighbouring premises.
pub const GAP: usize = 3;
/// The width in columns of a sub-derivation's name, such as D₁.
pub const NAME_WIDTH: usize = 3;

/// A laid-out derivation, or one part of a derivation that was split.
pub struct Figure {
    /// The items in post-order: each follows its premises, so the root is last.
    pub items: Vec<FigureItem>,
    pub width: usize,
    pub rows: usize,
}

/// One judgement, side condition or placeholder, with its position in a figure.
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
    Judgement(Formula),
    Condition(ConditionText),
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

/// How far a bar extends past the text on each side. Its label is one column from that text.
#[derive(Clone, Copy)]
pub enum Overhang {
    None = 0,
    OneColumn = 1,
}

/// The horizontal positions of the parts of one inference, in columns.
pub struct InferenceLayout {
    /// The column at which each premise's figure starts.
    premises: Vec<usize>,
    /// The column at which the conclusion starts.
    conclusion: usize,
    pub bar: Range<usize>,
    /// The total width, including the bar's label.
    pub width: usize,
}

impl InferenceLayout {
    /// Centres a conclusion that is `conclusion` columns wide under `premises`.
    pub fn new<'f>(
        premises: impl IntoIterator<Item = &'f Figure>,
        conclusion: usize,
        label: &str,
        overhang: Overhang,
    ) -> Self {
        let overhang = overhang as usize;
        // The bar must cover `left..right`, from the first premise's conclusion to the last's.
        let (mut left, mut right) = (overhang, overhang);
        let (mut starts, mut end) = (Vec::new(), 0);
        for premise in premises {
            let start = if starts.is_empty() { 0 } else { end + GAP };
            if starts.is_empty() {
                left = premise.conclusion().start;
            }
            (right, end) = (start + premise.conclusion().end, start + premise.width);
            starts.push(start);
        }

        // A wide conclusion pushes the premises to the right.
        let length = (right - left).max(conclusion) + 2 * overhang;
        let shift = length.saturating_sub(left + right).div_ceil(2);
        let start = (left + right + 2 * shift - length) / 2;
        let label = if label.is_empty() { 0 } else { 1 - overhang + label.len() };
        Self {
            premises: starts.into_iter().map(|start| start + shift).collect(),
            conclusion: start + (length - conclusion) / 2,
            bar: start..start + length,
            width: (end + shift).max(start + length + label),
        }
    }
}

impl Figure {
    /// Creates a figure of one item, which has no bar.
    pub fn single(content: ItemContent) -> Self {
        let width = match &content {
            ItemContent::Judgement(formula) => formula.width(),
            ItemContent::Condition(condition) => condition.formula.width(),
            ItemContent::Dots => 1,
            ItemContent::Name(_) => NAME_WIDTH,
        };
        let item = FigureItem { content, columns: 0..width, row: 0, premises: 0, bar: None };
        Self { items: vec![item], width, rows: 1 }
    }

    /// Combines `premises`, a bar and a conclusion into one figure, as `layout` places them.
    pub fn stack(
        premises: Vec<Figure>,
        bar: Option<InferenceBar>,
        text: Formula,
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
