//! Shortens long source lines to the parts that matter, and makes them safe to print.

use std::ops::Range;

use conabe_core::wording::printable;

/// The bytes kept on each side of an anchor.
const CONTEXT_BYTES: usize = 20;

/// Returns the parts of `line` to show, in order.
///
/// A line of at most `max_bytes` is shown whole. Of a longer one, only the context of each *anchor*
/// is shown. An anchor is an offset in `source` that the reader needs to see.
pub fn visible_parts(
    source: &str,
    line: Range<usize>,
    anchors: &[usize],
    max_bytes: usize,
) -> Vec<Range<usize>> {
    if line.len() <= max_bytes {
        return vec![line];
    }
    let mut centres: Vec<usize> =
        anchors.iter().copied().filter(|at| (line.start..=line.end).contains(at)).collect();
    centres.sort_unstable();
    if centres.is_empty() {
        centres.push(line.start + CONTEXT_BYTES);
    }
    let around = |near: &[usize]| {
        let start = source.floor_char_boundary(near[0].saturating_sub(CONTEXT_BYTES));
        let end = source.ceil_char_boundary(near[near.len() - 1] + CONTEXT_BYTES);
        start.max(line.start)..end.min(line.end)
    };
    // Rounding to whole characters can add three bytes on each side.
    centres.chunk_by(|a, b| b - a <= 2 * (CONTEXT_BYTES + 3)).map(around).collect()
}

/// Escapes control characters, except for tabs.
pub fn escape(text: &str) -> String {
    text.split('\t').map(printable).collect::<Vec<_>>().join("\t")
}
