//! An SVG image that needs no fonts, styles or scripts from elsewhere.

use conabe_core::wording::printable;

// In pixels. Fixed-width fonts advance by 0.6 of their size, and `textLength` holds any to that.
const FONT_SIZE: usize = 15;
pub const COLUMN: usize = 9;
pub const MARGIN: usize = 20;

const MONO: &str = "'DejaVu Sans Mono', Menlo, Consolas, monospace";

/// Elements on a white page of so many pixels.
#[derive(Clone, Debug)]
pub struct Picture {
    pub title: String,
    /// The title of a stack that starts with this one.
    pub title_of_several: &'static str,
    pub width: usize,
    pub height: usize,
    pub body: String,
}

impl Picture {
    pub fn document(&self) -> String {
        let Self { title, width, height, body, .. } = self;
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
        let title = pictures.first().map_or("", |(_, first)| first.title_of_several);
        Self {
            title: title.to_owned(),
            title_of_several: title,
            width,
            height,
            body: parts.join("\n"),
        }
    }
}

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
