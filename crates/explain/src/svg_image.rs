//! A self-contained SVG image, which needs no external fonts, styles or scripts.

use conabe_core::wording::printable;

// Sizes are in pixels. A character of a fixed-width font is about 0.6 of the font size wide, and
// `textLength` makes that exact for any font.
const FONT_SIZE: usize = 15;
pub const COLUMN_WIDTH: usize = 9;
pub const MARGIN: usize = 20;

const MONOSPACE: &str = "'DejaVu Sans Mono', Menlo, Consolas, monospace";

/// SVG elements, with the size in pixels of the white page that they are drawn on.
#[derive(Clone, Debug)]
pub struct SvgImage {
    pub title: String,
    /// The title to use when this image is the first of several in one document.
    pub plural_title: &'static str,
    pub width: usize,
    pub height: usize,
    pub body: String,
}

impl SvgImage {
    /// Returns the image as a complete SVG document.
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

    /// Stacks `images` vertically into one image, with each one's name as a heading.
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

/// Escapes `text` for use as the content of an XML element.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
