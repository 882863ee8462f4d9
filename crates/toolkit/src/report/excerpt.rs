//! The few source lines that an error shows, made safe for miette and for the terminal.
//!
//! miette prints long lines whole, panics on labels far along them, and lets control characters
//! through. So it is given this cropped and escaped copy, which keeps the true lines and columns.

use std::ops::Range;

use conabe_core::lines::{line_end, line_start};
use conabe_core::wording::printable;
use conabe_core::{Diagnostic, Label};
use miette::{LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

use super::crop::{escape, visible_parts};
use super::position::{Locator, Position};

/// The most lines that one label may cover, and the most between two labels in one window.
const MAX_LABEL_LINES: u64 = 4;

pub struct Excerpt {
    name: String,
    text: String,
    windows: Vec<Window>,
    pub labels: Vec<LabeledSpan>,
}

/// A run of consecutive source lines, which miette draws in one frame.
struct Window {
    /// Where the lines are in the excerpt's own text.
    bytes: Range<usize>,
    first_line: u64,
    lines: usize,
    /// The position in the frame's heading, which is that of its most important label.
    heading: Position,
}

/// A label, with its lines and columns in the source.
struct PlacedLabel {
    /// Its index among the diagnostic's labels.
    rank: usize,
    text: String,
    bytes: Range<usize>,
    position: Position,
    last_line: u64,
}

impl Excerpt {
    /// Copies the lines that `diagnostic` points at, each cropped to `room` columns.
    pub fn new(
        name: &str,
        locator: &mut Locator<'_>,
        diagnostic: &Diagnostic,
        room: usize,
    ) -> Self {
        let source = locator.text();
        let place = |(rank, label)| PlacedLabel::new(rank, label, source, locator);
        let mut labels: Vec<PlacedLabel> =
            diagnostic.labels.iter().enumerate().map(place).collect();
        let first_lines: Vec<u64> = labels.iter().map(|label| label.position.line).collect();
        for label in &mut labels {
            // miette draws a multi-line label badly if another label starts on one of its later
            // lines. Such a label, or a very tall one, is cut down to its first line.
            let later_lines = label.position.line + 1..=label.last_line;
            if later_lines.contains(&(label.position.line + MAX_LABEL_LINES))
                || first_lines.iter().any(|line| later_lines.contains(line))
            {
                label.keep_first_line(source);
            }
        }
        labels.sort_by_key(|label| label.bytes.start);
        let mut groups: Vec<&[PlacedLabel]> =
            labels.chunk_by(|a, b| b.position.line <= a.last_line + MAX_LABEL_LINES).collect();
        // The primary label's window comes first, so that the position shown is the one in JSON.
        groups.sort_by_key(|group| group.iter().map(|label| label.rank).min());

        let name = printable(name).into_owned();
        let mut excerpt =
            Self { name, text: String::new(), windows: Vec::new(), labels: Vec::new() };
        for group in groups {
            let places = excerpt.add_window(source, group, room);
            for (label, place) in group.iter().zip(places.chunks(2)) {
                let (text, span) = (Some(label.text.clone()), place[0]..place[1]);
                let new = if label.rank == 0 {
                    LabeledSpan::new_primary_with_span
                } else {
                    LabeledSpan::new_with_span
                };
                excerpt.labels.push(new(text, span));
            }
        }
        excerpt
    }

    /// Copies the lines under `labels`, and returns where each label starts and ends in the copy.
    fn add_window(&mut self, source: &str, labels: &[PlacedLabel], room: usize) -> Vec<usize> {
        // The anchors are the offsets at which labels start and end.
        let anchors: Vec<usize> =
            labels.iter().flat_map(|label| [label.bytes.start, label.bytes.end]).collect();
        let mut places = vec![0; anchors.len()];
        let (first_byte, mut lines) = (self.text.len(), 0);
        let mut start = line_start(source.as_bytes(), anchors[0]);
        while anchors.iter().any(|&anchor| anchor >= start) {
            let (end, next) = line_end(source.as_bytes(), start);
            let mut copied_to = start;
            for piece in visible_parts(source, start..end, &anchors, room) {
                self.text += if piece.start > copied_to { "…" } else { "" };
                for (place, &anchor) in places.iter_mut().zip(&anchors) {
                    if (piece.start..=piece.end).contains(&anchor) {
                        *place = self.text.len() + escape(&source[piece.start..anchor]).len();
                    }
                }
                copied_to = piece.end;
                self.text += &escape(&source[piece]);
            }
            self.text += if copied_to < end { "…\n" } else { "\n" };
            (start, lines) = (next, lines + 1);
        }
        let heading = labels.iter().min_by_key(|label| label.rank).unwrap_or(&labels[0]).position;
        let (bytes, first_line) = (first_byte..self.text.len(), labels[0].position.line);
        self.windows.push(Window { bytes, first_line, lines, heading });
        places
    }
}

impl PlacedLabel {
    fn new(rank: usize, label: &Label, source: &str, locator: &mut Locator<'_>) -> Self {
        let start = label.span.start();
        let end = start + source[label.span.range()].trim_end_matches(['\n', '\r']).len();
        let position = locator.locate(start);
        let last_line = locator.clone().locate(end).line;
        Self { rank, text: label.text.to_string(), bytes: start..end, position, last_line }
    }

    fn keep_first_line(&mut self, source: &str) {
        self.text += &format!(" (it goes on to line {})", self.last_line);
        self.bytes.end = line_end(source.as_bytes(), self.bytes.start).0;
        self.last_line = self.position.line;
    }
}

impl SourceCode for Excerpt {
    /// miette calls this with `context` lines for the text to draw, and with none for the position
    /// to show in the frame's heading.
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        context: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let holds_span = |window: &&Window| {
            window.bytes.contains(&span.offset()) && span.offset() + span.len() < window.bytes.end
        };
        let window = self.windows.iter().find(holds_span).ok_or(MietteError::OutOfBounds)?;
        let Position { line, column } = match context {
            0 => window.heading,
            _ => Position { line: window.first_line, column: 1 },
        };
        let (name, data) = (self.name.clone(), &self.text.as_bytes()[window.bytes.clone()]);
        let span = window.bytes.clone().into();
        Ok(Box::new(MietteSpanContents::new_named(
            name,
            data,
            span,
            line as usize - 1,
            column - 1,
            window.lines,
        )))
    }
}
