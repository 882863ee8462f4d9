//! Writes a program's comments back between its tokens, converting their delimiters if needed.
//!
//! Comments keep their order, and one that started or ended a line still does. A comment moves only
//! past closing brackets, so that no bracket is left alone on a line.

use super::line_writer::{Gap, LineWriter};
use crate::{Comment, CommentKind, CommentMarks, Program};

/// The comments that are still to be written, in source order.
pub(super) struct CommentWriter<'a> {
    text: &'a str,
    unwritten: &'a [Comment],
    /// The delimiters to convert comments to, if the output is in another language than the source.
    new_marks: Option<&'a CommentMarks>,
    /// The most white space to put around a comment.
    widest_gap: Gap,
}

impl<'a> CommentWriter<'a> {
    pub fn new(program: &'a Program<'_>, marks: &'a CommentMarks, widest_gap: Gap) -> Self {
        let new_marks = (program.marks != marks).then_some(marks);
        Self { text: program.text, unwritten: &program.comments, new_marks, widest_gap }
    }

    /// Returns the source offset of the next unwritten comment.
    pub fn next_start(&self) -> Option<usize> {
        self.unwritten.first().map(|comment| comment.span.start())
    }

    /// Writes the comments that start before `offset`.
    pub fn write_before(&mut self, offset: usize, writer: &mut LineWriter) {
        while self.next_start().is_some_and(|start| start < offset) {
            self.write_next(writer);
        }
    }

    /// Writes the comments that directly follow the operand that ends at `end`, up to `offset`.
    pub fn write_after(&mut self, mut end: usize, offset: usize, writer: &mut LineWriter) {
        while let Some(Comment { span, .. }) = self.unwritten.first()
            && span.start() < offset
            && self.text.get(end..span.start()).is_none_or(|gap| gap.trim_start().is_empty())
        {
            end = end.max(span.end());
            self.write_next(writer);
        }
    }

    fn write_next(&mut self, writer: &mut LineWriter) {
        let Some(&Comment { kind, span, body }) = self.unwritten.split_off_first() else { return };
        let (before, after) = (&self.text[..span.start()], &self.text[span.end()..]);
        let mut gap_before = gap_of(&before[before.trim_end().len()..]);
        let mut gap_after = gap_of(&after[..after.len() - after.trim_start().len()]);
        if kind == CommentKind::Header {
            if self.new_marks.is_some() || self.widest_gap < Gap::Line {
                return;
            }
            (gap_before, gap_after) = (gap_before.max(Gap::Line), gap_after.max(Gap::Line));
        }
        let mut comment = match self.new_marks {
            Some(marks) => convert_comment(kind, &self.text[body.range()], marks),
            None => self.text[span.range()].to_owned(),
        };
        comment = comment.replace("\r\n", "\n").replace('\r', "\n");
        writer.gap(gap_before.min(self.widest_gap));
        writer.comment(&comment);
        if kind == CommentKind::Line {
            writer.gap(Gap::Line);
        }
        writer.gap(gap_after.min(self.widest_gap));
    }
}

/// Classifies a run of white space by the number of line breaks in it.
fn gap_of(space: &str) -> Gap {
    match space.matches('\n').count().max(space.matches('\r').count()) {
        0 => Gap::None,
        1 => Gap::Line,
        _ => Gap::BlankLine,
    }
}

/// Writes `body` as a comment with the delimiters `marks`.
///
/// If `body` happens to contain one of the new delimiters, a space splits it: `*/` becomes `* /`.
fn convert_comment(kind: CommentKind, body: &str, marks: &CommentMarks) -> String {
    if kind == CommentKind::Line {
        // Some readers end a line at these too.
        return marks.line.to_owned() + &body.replace(['\u{85}', '\u{2028}', '\u{2029}'], " ");
    }
    let mut comment = marks.open.to_owned();
    let mut push_apart = |text: &str| {
        let forms_delimiter =
            |mark: &str| comment.ends_with(&mark[..1]) && text.starts_with(&mark[1..]);
        if forms_delimiter(marks.open) || forms_delimiter(marks.close) {
            comment.push(' ');
        }
        comment.push_str(text);
    };
    body.chars().for_each(|c| push_apart(c.encode_utf8(&mut [0; 4])));
    push_apart(marks.close);
    comment
}
