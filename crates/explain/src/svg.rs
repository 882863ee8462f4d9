//! Renders a derivation as SVG, by converting the columns and rows of its layout to pixels.

use crate::Derivation;
use crate::derivation::{JudgementText, Relation};
use crate::layout::{FigureItem, HEADING_WIDTH, ItemContent, NAME_WIDTH, PageLayout};
use crate::svg_image::{COLUMN_WIDTH, MARGIN, SvgImage, escape};

/// The width in columns beyond which a derivation is split into several figures.
const MAX_COLUMNS: usize = 110;

// In pixels.
const ROW_HEIGHT: usize = 28;
/// The distance from a judgement's baseline up to its bar.
const BAR_RISE: usize = 18;

const SERIF: &str = "'DejaVu Serif', Georgia, serif";
const STUCK_COLOUR: &str = "#b3261e";

impl Derivation<'_> {
    pub(crate) fn svg_image(&self) -> SvgImage {
        let page = self.page_layout(MAX_COLUMNS);
        let heading = |number: usize| if number == 0 { 0 } else { HEADING_WIDTH };
        let widths = page.figures().map(|(number, figure)| heading(number) + figure.width);
        let columns = widths.max().unwrap_or(0);

        let mut body: Vec<String> = Vec::new();
        let mut top = MARGIN;
        for (number, figure) in page.figures() {
            let left = MARGIN + (columns + heading(number) - figure.width) * COLUMN_WIDTH / 2;
            let baseline = top + figure.rows * ROW_HEIGHT - 6;
            if number > 0 {
                let (x, y) = (
                    left - heading(number) * COLUMN_WIDTH / 2,
                    top + figure.rows * ROW_HEIGHT / 2 + 6,
                );
                body.push(figure_name(number, "\u{A0}=", x, y));
            }
            for item in &figure.items {
                self.draw_item(item, &page, left, baseline - item.row * ROW_HEIGHT, &mut body);
            }
            top += (figure.rows + 1) * ROW_HEIGHT;
        }

        let (width, height) = (columns * COLUMN_WIDTH + 2 * MARGIN, top - ROW_HEIGHT + MARGIN);
        let root = self.judgement_text(&self.judgements[0], 80).joined(self.relation);
        let (title, body) = (format!("Derivation of {root}"), body.join("\n"));
        SvgImage { title, plural_title: "Derivations", width, height, body }
    }

    /// Appends the elements for `item` to `body`, on the baseline `y` of a figure at `left`.
    fn draw_item(
        &self,
        item: &FigureItem,
        page: &PageLayout,
        left: usize,
        y: usize,
        body: &mut Vec<String>,
    ) {
        let x = |column: usize| left + column * COLUMN_WIDTH;
        let start = item.columns.start;
        let stuck = item.bar.as_ref().is_some_and(|bar| bar.stuck);
        let colour = if stuck { STUCK_COLOUR } else { "black" };
        let code = |column: usize, text: &str| {
            let (x, length, text) = (x(column), text.chars().count() * COLUMN_WIDTH, escape(text));
            format!(r#"<text x="{x}" y="{y}" textLength="{length}" fill="{colour}">{text}</text>"#)
        };
        match &item.content {
            ItemContent::Judgement(JudgementText { term, result }) => body.extend([
                code(start, term),
                match self.relation {
                    Relation::EvaluatesTo => double_arrow(x(start + term.len() + 1), y, colour),
                    Relation::HasType => code(start + term.len() + 1, ":"),
                },
                code(start + term.len() + JudgementText::SYMBOL_WIDTH, result),
            ]),
            ItemContent::Dots => body.push(code(start, "⋮")),
            ItemContent::Name(index) => {
                let middle = x(start) + NAME_WIDTH * COLUMN_WIDTH / 2;
                body.push(figure_name(page.number(*index), "", middle, y + 2));
            }
        }
        let Some(bar) = &item.bar else { return };
        let (x1, x2, y) = (x(bar.columns.start) + 4, x(bar.columns.end) - 4, y - BAR_RISE);
        let dashes = if stuck { r#" stroke-dasharray="5 3""# } else { "" };
        body.push(format!(r#"<path d="M{x1} {y}.5H{x2}" stroke="{colour}"{dashes}/>"#));
        if !bar.label.is_empty() {
            let (x, y, label) = (x2 + 5, y + 4, bar.label);
            body.push(format!(
                r#"<text x="{x}" y="{y}" font-family="{SERIF}" font-size="11" fill="{colour}">{label}</text>"#
            ));
        }
    }
}

/// Draws `⇓` as a path in the column at `x`, because fixed-width fonts lack it or draw it tiny.
fn double_arrow(x: usize, y: usize, colour: &str) -> String {
    let strokes = "m2.5 -12v10.5m4 -10.5v10.5m-6.5 -2.5l4.5 5l4.5 -5";
    format!(r#"<path d="M{x} {y}{strokes}" fill="none" stroke="{colour}"/>"#)
}

/// Draws the name of a sub-derivation followed by the text `after`, centred on `x`.
fn figure_name(number: usize, after: &str, x: usize, y: usize) -> String {
    format!(
        r#"<text x="{x}" y="{y}" text-anchor="middle" font-family="{SERIF}"><tspan font-style="italic">D</tspan><tspan font-size="10" dy="3">{number}</tspan><tspan dy="-3">{after}</tspan></text>"#
    )
}
