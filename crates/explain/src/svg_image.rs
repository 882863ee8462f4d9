//! An SVG image that needs no fonts, styles or scripts from elsewhere.

use conabe_core::wording::printable;

// In pixels. Fixed-width fonts advance by 0.6 of their size, and `textLength` holds any to that.
const FONT_SIZE: usize = 15;
pub const COLUMN_WIDTH: usize = 9;
pub const MARGIN: usize = 20;

const MONOSPACE: &str = "'DejaVu Sans Mono', Menlo, Consolas, monospace";

/// Elements on a white page of so many pixels.
#[derive(Clone, Debug)]
pub struct SvgImage {
    pub title: String,
    /// The title of a stack that starts with this one.
    pub plural_title: &'static str,
    pub width: usize,
    pub height: usize,
    pub body: String,
}

impl SvgImage {
    pub fn document(&self) -> String {
        let Self { title, width, height, body, .. } = self;
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="{MONOSPACE}" font-size="{FONT_SIZE}">
<title>{}</title>
<rect width="{width}" height="{height}" fill="white"/>
{body}
</svg>"#,
            escape(title),
        )
    }

    /// `pictures` one below another, each under its name.
    pub fn stack(images: &[(&str, &SvgImage)]) -> Self {
        let (mut width, mut height, mut parts) = (0, 0, Vec::new());
        for (name, image) in images {
            let name = printable(name).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}");
            // Characters beyond ASCII may be twice as wide.
            let columns: usize = name.chars().map(|c| if c.is_ascii() { 1 } else { 2 }).sum();
            let (y, name, body) = (height + MARGIN + FONT_SIZE, escape(&name), &image.body);
            parts.push(format!(r#"<text x="{MARGIN}" y="{y}" font-weight="bold">{name}</text>"#));
            parts.push(format!("<g transform=\"translate(0 {y})\">\n{body}\n</g>"));
            width = width.max(image.width).max(columns * COLUMN_WIDTH + 2 * MARGIN);
            height = y + image.height;
        }
        let title = images.first().map_or("", |(_, first)| first.plural_title);
        Self { title: title.to_owned(), plural_title: title, width, height, body: parts.join("\n") }
    }
}

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
