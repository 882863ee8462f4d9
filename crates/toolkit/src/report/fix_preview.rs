//! The lines that a fix changes, as they are and as they will be.
//!
//! A [`Fix`] is one replacement, but most of the text that it replaces may stay the same, as when a
//! bracket moves down three lines. Myers' diff algorithm, run on the words and symbols of the old
//! and new text, finds the parts that really change. Those are marked, and their lines are shown.

use std::ops::Range;

use conabe_core::lines::{line_end, line_start};
use conabe_core::{Diagnostic, Fix};
use similar::DiffTag;
use similar::algorithms::{Capture, myers};

use super::crop::{drawn_column_after, escape, visible_parts};
use super::position::Locator;

/// The most lines shown of each version of the text.
const MAX_LINES: usize = 10;
/// The most changes whose context is kept at each end of a cropped line.
const MAX_CHANGES_AT_EACH_END: usize = 2;
/// The most unchanged lines shown between two changed ones.
const MAX_UNCHANGED_LINES: u64 = 2;
/// A fix that adds or removes more tokens than this is marked whole, since a diff would be slow.
const MAX_DIFFED_GROWTH: usize = 1_000;

/// The lines that a fix changes. Where the line numbers skip, lines have been left out.
#[derive(Debug)]
pub struct FixPreview {
    /// The lines as they are.
    pub before: Vec<PreviewLine>,
    /// The lines after the fix.
    pub after: Vec<PreviewLine>,
}

/// One numbered line of a [`FixPreview`].
#[derive(Debug)]
pub struct PreviewLine {
    /// The line number.
    pub number: u64,
    /// The line's text, with no tabs or control characters.
    pub segments: Vec<Segment>,
}

/// A part of a line.
#[derive(Debug)]
pub struct Segment {
    /// The text to show.
    pub text: String,
    /// Whether the fix removes this text, or adds it.
    pub is_changed: bool,
}

impl FixPreview {
    /// Returns the preview for the fix of `error`, which was found in the text of `locator`.
    ///
    /// Its lines are cropped to `room` columns. There is no preview if there is no fix, or if the
    /// help already quotes the whole fixed program.
    pub fn of(error: &Diagnostic, locator: &mut Locator<'_>, room: usize) -> Option<Self> {
        let fix = error.fix.as_ref().filter(|_| !error.help_shows_fix)?;
        Some(Self::new(locator.text(), locator.locate(0).line, fix, room))
    }

    /// Compares `text`, whose first line has the number `first_line`, with the result of `fix`.
    fn new(text: &str, first_line: u64, fix: &Fix, room: usize) -> Self {
        let fixed = fix.apply(text);
        let old_bounds = token_bounds(&text[fix.span.range()], fix.span.start());
        let new_bounds = token_bounds(&fix.text, fix.span.start());
        let (old_tokens, new_tokens) = (tokens(text, &old_bounds), tokens(&fixed, &new_bounds));

        let (mut removed, mut added) = (Vec::new(), Vec::new());
        for (old, new) in differences(&old_tokens, &new_tokens) {
            add_change(&mut removed, text, old_bounds[old.start]..old_bounds[old.end]);
            add_change(&mut added, &fixed, new_bounds[new.start]..new_bounds[new.end]);
        }
        Self {
            before: changed_lines(text, first_line, &removed, room),
            after: changed_lines(&fixed, first_line, &added, room),
        }
    }
}

/// Returns each run of `old` tokens that is replaced, and the run of `new` tokens that replaces it.
fn differences(old: &[&str], new: &[&str]) -> Vec<(Range<usize>, Range<usize>)> {
    if old.len().abs_diff(new.len()) > MAX_DIFFED_GROWTH {
        return vec![(0..old.len(), 0..new.len())];
    }
    let mut diff = Capture::new();
    let Ok(()) = myers::diff(&mut diff, old, 0..old.len(), new, 0..new.len());
    let changes = diff.ops().iter().filter(|op| op.tag() != DiffTag::Equal);
    let mut changes: Vec<_> = changes.map(|op| (op.old_range(), op.new_range())).collect();

    // When a fix ends by adding or removing one `)` of `)))`, any of the three could be marked. The
    // error points at the last, so slide the final change as far right as it can go.
    if let Some((removed, added)) = changes.last_mut() {
        let can_slide = |tokens: &[&str], change: &Range<usize>| {
            tokens.get(change.end).is_some_and(|&next| next == tokens[change.start])
        };
        while can_slide(old, removed) && can_slide(new, added) {
            (*removed, *added) =
                (removed.start + 1..removed.end + 1, added.start + 1..added.end + 1);
        }
    }
    changes
}

/// Returns where each token of `part` starts, and where the last ends. `part` starts at `offset`.
///
/// A token is a word, a run of operator characters, a CRLF, or any other single character.
fn token_bounds(part: &str, offset: usize) -> Vec<usize> {
    let is_in_word = |c: char| c.is_alphanumeric() || "#?_".contains(c);
    let is_in_operator = |c: char| "<>=&|/*".contains(c);
    let continues = |a: char, b: char| {
        (is_in_word(a) && is_in_word(b))
            || (is_in_operator(a) && is_in_operator(b))
            || (a, b) == ('\r', '\n')
    };
    let mut bounds = Vec::new();
    let mut previous = None;
    for (at, c) in part.char_indices() {
        if !previous.is_some_and(|previous| continues(previous, c)) {
            bounds.push(offset + at);
        }
        previous = Some(c);
    }
    bounds.push(offset + part.len());
    bounds
}

fn tokens<'t>(text: &'t str, bounds: &[usize]) -> Vec<&'t str> {
    bounds.windows(2).map(|pair| &text[pair[0]..pair[1]]).collect()
}

/// Appends `change`, joining it to the previous one if at most a space is between them.
///
/// A change may be empty. It then marks where the other version has text that this one lacks.
fn add_change(changes: &mut Vec<Range<usize>>, text: &str, change: Range<usize>) {
    let is_near = |last: &Range<usize>| {
        let both_have_text = !last.is_empty() && !change.is_empty();
        change.start <= last.end || (both_have_text && &text[last.end..change.start] == " ")
    };
    match changes.last_mut() {
        Some(last) if is_near(last) => last.end = last.end.max(change.end),
        _ => changes.push(change),
    }
}

/// Returns the lines of `text` that `changes` touch, with any short gaps between them filled in.
fn changed_lines(
    text: &str,
    first_line: u64,
    changes: &[Range<usize>],
    room: usize,
) -> Vec<PreviewLine> {
    let mut locator = Locator::new(text, first_line);
    let mut numbers: Vec<u64> = Vec::new();
    for change in changes {
        let (first, last) = (locator.locate(change.start).line, locator.locate(change.end).line);
        let start = match numbers.last() {
            Some(&previous) if first <= previous + 1 + MAX_UNCHANGED_LINES => previous + 1,
            _ => first,
        };
        numbers.extend(start..=last);
    }
    if numbers.len() > MAX_LINES {
        numbers.drain(MAX_LINES / 2..numbers.len() - MAX_LINES / 2);
    }

    let Some(first_change) = changes.first() else { return Vec::new() };
    let mut start = line_start(text.as_bytes(), first_change.start);
    let mut lines = Vec::new();
    for number in numbers[0]..=numbers[numbers.len() - 1] {
        let (end, next_start) = line_end(text.as_bytes(), start);
        if numbers.contains(&number) {
            lines.push(PreviewLine { number, segments: segments(text, start..end, changes, room) });
        }
        start = next_start.min(text.len());
    }
    lines
}

/// Splits `line` into its changed and unchanged parts, and crops it if it is long.
fn segments(text: &str, line: Range<usize>, changes: &[Range<usize>], room: usize) -> Vec<Segment> {
    let on_line: Vec<&Range<usize>> = changes
        .iter()
        .filter(|change| change.start <= line.end && line.start <= change.end)
        .collect();
    let at_the_ends = on_line
        .iter()
        .take(MAX_CHANGES_AT_EACH_END)
        .chain(on_line.iter().rev().take(MAX_CHANGES_AT_EACH_END));
    let anchors: Vec<usize> = at_the_ends.flat_map(|change| [change.start, change.end]).collect();

    let mut builder = SegmentBuilder::default();
    let mut copied = line.start;
    for part in visible_parts(text, line.clone(), &anchors, room) {
        if part.start > copied {
            builder.push("…", false);
        }
        copied = part.start;
        for change in &on_line {
            let (start, end) = (change.start.max(part.start), change.end.min(part.end));
            if start < end {
                builder.push(&text[copied..start], false);
                builder.push(&text[start..end], true);
                copied = end;
            }
        }
        builder.push(&text[copied..part.end], false);
        copied = part.end;
    }
    if copied < line.end {
        builder.push("…", false);
    }
    builder.segments
}

/// Collects the segments of one line, and expands its tabs so that marks under it line up.
#[derive(Default)]
struct SegmentBuilder {
    segments: Vec<Segment>,
    column: usize,
}

impl SegmentBuilder {
    fn push(&mut self, source: &str, is_changed: bool) {
        let mut text = String::new();
        for c in escape(source).chars() {
            let next_column = drawn_column_after(self.column, c);
            match c {
                '\t' => text += &" ".repeat(next_column - self.column),
                _ => text.push(c),
            }
            self.column = next_column;
        }
        if !text.is_empty() {
            self.segments.push(Segment { text, is_changed });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Lang, Language};

    /// Each line as its number and its text, with the changes in square brackets.
    fn preview(lang: Lang, text: &str) -> [Vec<String>; 2] {
        let fix = Language::new(lang).parse_program(text).unwrap_err().fix.expect(text);
        let FixPreview { before, after } = FixPreview::new(text, 1, &fix, usize::MAX);
        let show = |line: PreviewLine| {
            let mark = |it: Segment| if it.is_changed { format!("[{}]", it.text) } else { it.text };
            format!("{} {}", line.number, line.segments.into_iter().map(mark).collect::<String>())
        };
        [before, after].map(|lines| lines.into_iter().map(show).collect())
    }

    #[test]
    fn only_the_change_is_marked_whatever_ends_the_lines() {
        for end in ["\n", "\r\n", "\r"] {
            let text = "(if (zero? 1)\n    (add1 1))\n\t2\n".replace('\n', end);
            let [before, after] = preview(Lang::Con, &text);
            assert_eq!(before, ["2     (add1 1)[)]", "3         2"]);
            assert_eq!(after, ["2     (add1 1)", "3         2[)]"]);
        }
    }

    #[test]
    fn a_tab_stops_where_it_does_in_a_terminal() {
        for (comment, spaces) in [("ab", 2), ("加", 2), ("５５", 8), ("e\u{301}", 3)] {
            let [_, after] = preview(Lang::AbePlus, &format!("/*{comment}*/\tture"));
            assert_eq!(after, [format!("1 /*{comment}*/{}[true]", " ".repeat(spaces))]);
        }
    }

    #[test]
    fn a_line_of_wide_characters_is_cropped_to_its_room() {
        let text = format!("ture // {}", "加".repeat(25));
        let fix = Language::new(Lang::AbePlus).parse_program(&text).unwrap_err().fix.unwrap();
        for (room, is_cropped) in [(58, false), (57, true)] {
            let line = &FixPreview::new(&text, 1, &fix, room).after[0];
            assert_eq!(line.segments.last().unwrap().text == "…", is_cropped);
        }
    }

    #[test]
    fn the_last_of_several_brackets_is_the_one_marked() {
        let [before, after] = preview(Lang::Con, "(- (* 2 3\n   4))");
        assert_eq!(before, ["1 (- (* 2 3", "2    4)[)]"]);
        assert_eq!(after, ["1 (- (* 2 3[)]", "2    4)"]);
    }

    #[test]
    fn a_large_program_shows_only_the_lines_that_change() {
        let text = format!("(+ 1)\n{}0{}", "   (add1\n".repeat(500), ")".repeat(500));
        let [before, after] = preview(Lang::Con, &text);
        assert_eq!((before.len(), before[0].as_str()), (2, "1 (+ 1[)]"));
        assert_eq!(after[1], format!("502 …{}[)]", ")".repeat(20)));
    }

    #[test]
    fn many_changes_are_cut_short() {
        for (separator, count) in [(" ", 200), ("\n", 200), (" ", 5_000), ("\n", 5_000)] {
            let text = format!("(+{})", format!("{separator}1").repeat(count));
            for lines in preview(Lang::Con, &text) {
                assert!(lines.len() <= MAX_LINES && lines.iter().all(|line| line.len() < 400));
            }
        }
    }
}
