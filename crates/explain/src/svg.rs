//! Renders a derivation as SVG, by converting the columns and rows of its layout to pixels.

use crate::figure::{FigureItem, ItemContent};
use crate::formula::{Formula, Piece, Symbol};
use crate::layout::{HEADING_WIDTH, PageLayout};
use crate::names::{INDENT, WHERE};
use crate::svg_image::{COLUMN_WIDTH, MARGIN, SvgImage, escape};
use crate::{Derivation, FAILED_LABEL};

/// The default width in columns, beyond which a derivation is split into several figures.
const COLUMNS: usize = 117;

// In pixels.
const ROW_HEIGHT: usize = 28;
const DEFINITION_HEIGHT: usize = 22;
/// The distance from a judgement's baseline up to its bar.
const BAR_RISE: usize = 18;

const SERIF: &str = "'DejaVu Serif', Georgia, serif";
const STUCK_COLOUR: &str = "#b3261e";

impl Derivation<'_> {
    pub(crate) fn svg_image(&self) -> SvgImage {
        let page = self.page_layout(self.columns.unwrap_or(COLUMNS));
        let heading = |number: usize| if number == 0 { 0 } else { HEADING_WIDTH };
        let widths = page.figures().map(|(number, figure)| heading(number) + figure.width);
        let list_width = page.definitions.iter().map(|it| INDENT + it.width()).max();
        let columns = widths.chain(list_width).max().unwrap_or(0);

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
                draw_item(item, &page, left, baseline - item.row * ROW_HEIGHT, &mut body);
            }
            top += (figure.rows + 1) * ROW_HEIGHT;
        }

        let mut bottom = top - ROW_HEIGHT;
        if let Some(list_width) = list_width {
            let (x, mut y) = (MARGIN + (columns - list_width) * COLUMN_WIDTH / 2, top);
            body.push(format!(
                r#"<text x="{x}" y="{y}" font-family="{SERIF}" fill="black">{WHERE}</text>"#
            ));
            for definition in &page.definitions {
                y += DEFINITION_HEIGHT;
                draw_formula(definition, x + INDENT * COLUMN_WIDTH, y, "black", &mut body);
            }
            bottom = y + 6;
        }

        let (width, height) = (columns * COLUMN_WIDTH + 2 * MARGIN, bottom + MARGIN);
        let conclusion = page.conclusion().map(Formula::to_string).unwrap_or_default();
        let (title, body) = (format!("Derivation of {conclusion}"), body.join("\n"));
        SvgImage { title, plural_title: "Derivations", width, height, body }
    }
}

/// Appends the elements for `item` to `body`, on the baseline `y` of a figure at `left`.
fn draw_item(item: &FigureItem, page: &PageLayout, left: usize, y: usize, body: &mut Vec<String>) {
    let x = |column: usize| left + column * COLUMN_WIDTH;
    let (start, middle) =
        (x(item.columns.start), x(item.columns.start).midpoint(x(item.columns.end)));
    let stuck = match &item.content {
        ItemContent::Condition(condition) => !condition.holds,
        _ => item.bar.as_ref().is_some_and(|bar| bar.stuck),
    };
    let colour = if stuck { STUCK_COLOUR } else { "black" };
    let (bar_y, label_y) = (y - BAR_RISE, y - BAR_RISE + 4);
    let label_style = format!(r#"font-family="{SERIF}" font-size="11" fill="{colour}""#);
    match &item.content {
        ItemContent::Judgement(formula) => draw_formula(formula, start, y, colour, body),
        ItemContent::Condition(condition) => {
            draw_formula(&condition.formula, start, y, colour, body);
            if !condition.holds {
                body.push(format!(
                    r#"<text x="{middle}" y="{bar_y}" text-anchor="middle" {label_style}>{FAILED_LABEL}</text>"#
                ));
            }
        }
        ItemContent::Dots => body.push(monospace("⋮", start, y, colour)),
        ItemContent::Name(index) => body.push(figure_name(page.number(*index), "", middle, y + 2)),
    }
    let Some(bar) = &item.bar else { return };
    let (x1, x2) = (x(bar.columns.start) + 4, x(bar.columns.end) - 4);
    let dashes = if stuck { r#" stroke-dasharray="5 3""# } else { "" };
    body.push(format!(r#"<path d="M{x1} {bar_y}.5H{x2}" stroke="{colour}"{dashes}/>"#));
    if !bar.label.is_empty() {
        let (x, label) = (x2 + 5, bar.label);
        body.push(format!(r#"<text x="{x}" y="{label_y}" {label_style}>{label}</text>"#));
    }
}

/// Appends the elements for `formula` to `body`, starting at `x` on the baseline `y`.
fn draw_formula(formula: &Formula, mut x: usize, y: usize, colour: &str, body: &mut Vec<String>) {
    for piece in &formula.0 {
        match piece {
            // SVG ignores the spaces at the ends of a text.
            Piece::Code(code) if code.trim().is_empty() => {}
            Piece::Code(code) => {
                let spaces = code.len() - code.trim_start().len();
                body.push(monospace(code.trim(), x + spaces * COLUMN_WIDTH, y, colour));
            }
            Piece::Name(number) => body.push(term_name(*number, x, y, colour)),
            Piece::Symbol(Symbol::EvaluatesTo) => {
                body.push(double_arrow(x + COLUMN_WIDTH, y, colour))
            }
            Piece::Symbol(symbol) => {
                body.push(monospace(&symbol.character().to_string(), x + COLUMN_WIDTH, y, colour));
            }
        }
        x += piece.width() * COLUMN_WIDTH;
    }
}

/// Draws `text` with one character in each column.
fn monospace(text: &str, x: usize, y: usize, colour: &str) -> String {
    let (length, text) = (text.chars().count() * COLUMN_WIDTH, escape(text));
    format!(r#"<text x="{x}" y="{y}" textLength="{length}" fill="{colour}">{text}</text>"#)
}

/// Draws the name of a term, starting at `x`.
fn term_name(number: usize, x: usize, y: usize, colour: &str) -> String {
    format!(
        r#"<text x="{x}" y="{y}" font-family="{SERIF}" fill="{colour}"><tspan font-style="italic">e</tspan><tspan font-size="10" dy="3">{number}</tspan></text>"#
    )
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
