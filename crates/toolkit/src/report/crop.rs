//! Shortens long source lines to the parts that matter, and makes them safe to print.

use std::ops::Range;

use conabe_core::lines::TAB_WIDTH;
use conabe_core::wording::printable;
use unicode_width::UnicodeWidthChar;

/// A longer line is cropped, however much room there is.
const MAX_LINE_BYTES: usize = 100;
/// The bytes kept on each side of an anchor: the first of these for which the line fits.
const CONTEXT_BYTES: [usize; 3] = [20, 10, 4];

/// Returns the parts of `line` to show in `room` columns, in order.
///
/// A short line is shown whole. Of a longer one, only the context of each *anchor* is shown. An
/// anchor is an offset in `source` that the reader needs to see.
pub fn visible_parts(
    source: &str,
    line: Range<usize>,
    anchors: &[usize],
    room: usize,
) -> Vec<Range<usize>> {
    let width =
        |part: &Range<usize>| escape(&source[part.clone()]).chars().fold(0, drawn_column_after);
    if line.len() <= MAX_LINE_BYTES && width(&line) <= room {
        return vec![line];
    }
    // Each part may have a `…` before it, and the last one after it too.
    let fits = |parts: &Vec<_>| parts.iter().map(width).sum::<usize>() + parts.len() < room;
    let [roomier @ .., tightest] = CONTEXT_BYTES.map(|it| contexts(source, &line, anchors, it));
    roomier.into_iter().find(fits).unwrap_or(tightest)
}

/// Returns the parts of `line` that are within `bytes` of an anchor.
fn contexts(
    source: &str,
    line: &Range<usize>,
    anchors: &[usize],
    bytes: usize,
) -> Vec<Range<usize>> {
    let mut centres: Vec<usize> =
        anchors.iter().copied().filter(|at| (line.start..=line.end).contains(at)).collect();
    centres.sort_unstable();
    if centres.is_empty() {
        centres.push(line.start + bytes);
    }
    let around = |near: &[usize]| {
        let start = source.floor_char_boundary(near[0].saturating_sub(bytes));
        let end = source.ceil_char_boundary(near[near.len() - 1] + bytes);
        start.max(line.start)..end.min(line.end)
    };
    // Rounding to whole characters can add three bytes on each side.
    centres.chunk_by(|a, b| b - a <= 2 * (bytes + 3)).map(around).collect()
}

/// Returns the terminal column after `c`, drawn at `column`. As in miette, `加` takes two.
pub fn drawn_column_after(column: usize, c: char) -> usize {
    match c {
        '\t' => (column + 1).next_multiple_of(TAB_WIDTH),
        _ => column + c.width().unwrap_or(0),
    }
}

/// Escapes control characters, except for tabs.
pub fn escape(text: &str) -> String {
    text.split('\t').map(printable).collect::<Vec<_>>().join("\t")
}
