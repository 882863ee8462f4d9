//! Derivations as self-contained SVG.

use conabe_core::wording::printable;

use crate::derivation::{Relation, Statement};
use crate::figure::{Content, Item, NAME_WIDTH, Sheet};
use crate::plate::Drawn;
use crate::{Derivation, Plate};

const COLUMNS: usize = 110;

// In pixels. Fixed-width fonts advance by 0.6 of their size, and `textLength` holds any to that.
const FONT_SIZE: usize = 15;
const COLUMN: usize = 9;
const ROW: usize = 28;
const MARGIN: usize = 20;
/// From a judgement's baseline up to its bar.
const BAR_RISE: usize = 18;

const MONO: &str = "'DejaVu Sans Mono', Menlo, Consolas, monospace";
const SERIF: &str = "'DejaVu Serif', Georgia, serif";
const STUCK_COLOUR: &str = "#b3261e";

/// Elements on a white page of so many pixels.
#[derive(Clone, Debug)]
pub struct Picture {
    title: String,
    width: usize,
    height: usize,
    body: String,
}

impl Picture {
    pub fn document(&self) -> String {
        let Self { title, width, height, body } = self;
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="{MONO}" font-size="{FONT_SIZE}">
<title>{}</title>
<rect width="{width}" height="{height}" fill="white"/>
{body}
</svg>"#,
            escape(title),
        )
    }

    /// `pictures` one below another, each under its name.
    pub fn stack(pictures: &[(&str, &Picture)]) -> Self {
        let (mut width, mut height, mut parts) = (0, 0, Vec::new());
        for (name, picture) in pictures {
            let name = printable(name).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}");
            // Characters beyond ASCII may be twice as wide.
            let columns: usize = name.chars().map(|c| if c.is_ascii() { 1 } else { 2 }).sum();
            let (y, name, body) = (height + MARGIN + FONT_SIZE, escape(&name), &picture.body);
            parts.push(format!(r#"<text x="{MARGIN}" y="{y}" font-weight="bold">{name}</text>"#));
            parts.push(format!("<g transform=\"translate(0 {y})\">\n{body}\n</g>"));
            width = width.max(picture.width).max(columns * COLUMN + 2 * MARGIN);
            height = y + picture.height;
        }
        Self { title: "Derivations".to_owned(), width, height, body: parts.join("\n") }
    }
}

impl Derivation<'_> {
    /// An image that needs no fonts, styles or scripts from elsewhere.
    pub fn svg(&self) -> String {
        self.svg_plate().document()
    }

    /// The same, to be bound with others.
    pub fn svg_plate(&self) -> Plate {
        let sheet = self.sheet(COLUMNS);
        let heading = |number: usize| if number == 0 { 0 } else { NAME_WIDTH + 3 };
        let widths = sheet.figures().map(|(number, figure)| heading(number) + figure.width);
        let columns = widths.max().unwrap_or(0);

        let mut body: Vec<String> = Vec::new();
        let mut top = MARGIN;
        for (number, figure) in sheet.figures() {
            let left = MARGIN + (columns + heading(number) - figure.width) * COLUMN / 2;
            let baseline = top + figure.rows * ROW - 6;
            if number > 0 {
                let (x, y) = (left - heading(number) * COLUMN / 2, top + figure.rows * ROW / 2 + 6);
                body.push(name(number, "\u{A0}=", x, y));
            }
            for item in &figure.items {
                self.draw(item, &sheet, left, baseline - item.row * ROW, &mut body);
            }
            top += (figure.rows + 1) * ROW;
        }

        let (width, height) = (columns * COLUMN + 2 * MARGIN, top - ROW + MARGIN);
        let root = self.statement(&self.judgements[0], 80).joined(self.relation);
        let (title, body) = (format!("Derivation of {root}"), body.join("\n"));
        Plate(Drawn::Svg(Picture { title, width, height, body }))
    }

    fn draw(&self, item: &Item, sheet: &Sheet, left: usize, y: usize, body: &mut Vec<String>) {
        let x = |column: usize| left + column * COLUMN;
        let start = item.columns.start;
        let stuck = item.bar.as_ref().is_some_and(|bar| bar.stuck);
        let colour = if stuck { STUCK_COLOUR } else { "black" };
        let code = |column: usize, text: &str| {
            let (x, length, text) = (x(column), text.chars().count() * COLUMN, escape(text));
            format!(r#"<text x="{x}" y="{y}" textLength="{length}" fill="{colour}">{text}</text>"#)
        };
        match &item.content {
            Content::Statement(Statement { term, result }) => body.extend([
                code(start, term),
                match self.relation {
                    Relation::EvaluatesTo => double_arrow(x(start + term.len() + 1), y, colour),
                    Relation::HasType => code(start + term.len() + 1, ":"),
                },
                code(start + term.len() + Statement::BETWEEN, result),
            ]),
            Content::Dots => body.push(code(start, "⋮")),
            Content::Name(index) => {
                let middle = x(start) + NAME_WIDTH * COLUMN / 2;
                body.push(name(sheet.number(*index), "", middle, y + 2));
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

/// `⇓` in the column at `x`. Fixed-width fonts draw it too small, if at all.
fn double_arrow(x: usize, y: usize, colour: &str) -> String {
    let strokes = "m2.5 -12v10.5m4 -10.5v10.5m-6.5 -2.5l4.5 5l4.5 -5";
    format!(r#"<path d="M{x} {y}{strokes}" fill="none" stroke="{colour}"/>"#)
}

/// The name of a sub-derivation, centred on `x`.
fn name(number: usize, after: &str, x: usize, y: usize) -> String {
    format!(
        r#"<text x="{x}" y="{y}" text-anchor="middle" font-family="{SERIF}"><tspan font-style="italic">D</tspan><tspan font-size="10" dy="3">{number}</tspan><tspan dy="-3">{after}</tspan></text>"#
    )
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
