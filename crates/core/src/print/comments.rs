//! Puts a program's comments back among its tokens, in this syntax's marks.
//!
//! A comment keeps its order, and whether it started or ended a line. It moves only past closing
//! brackets, so that none is left on a line of its own.

use super::line_writer::{Gap, LineWriter};
use crate::{Comment, CommentKind, CommentMarks, Program};

pub(super) struct CommentWriter<'a> {
    text: &'a str,
    unwritten: &'a [Comment],
    /// The marks to write comments in, unless they have them already.
    new_marks: Option<&'a CommentMarks>,
    /// The most white space to put around a comment.
    widest_gap: Gap,
}

impl<'a> CommentWriter<'a> {
    pub fn new(program: &'a Program<'_>, marks: &'a CommentMarks, widest_gap: Gap) -> Self {
        let new_marks = (program.marks != marks).then_some(marks);
        Self { text: program.text, unwritten: &program.comments, new_marks, widest_gap }
    }

    /// Where the next unwritten comment starts in the source.
    pub fn next_start(&self) -> Option<usize> {
        self.unwritten.first().map(|comment| comment.span.start())
    }

    /// Writes the comments that start before `offset`.
    pub fn write_before(&mut self, offset: usize, page: &mut LineWriter) {
        while self.next_start().is_some_and(|start| start < offset) {
            self.write_next(page);
        }
    }

    /// Writes the comments before `offset` that no token parts from the operand ending at `end`.
    pub fn write_after(&mut self, mut end: usize, offset: usize, page: &mut LineWriter) {
        while let Some(Comment { span, .. }) = self.unwritten.first()
            && span.start() < offset
            && self.text.get(end..span.start()).is_none_or(|gap| gap.trim_start().is_empty())
        {
            end = end.max(span.end());
            self.write_next(page);
        }
    }

    fn write_next(&mut self, page: &mut LineWriter) {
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
            Some(marks) => remark(kind, &self.text[body.range()], marks),
            None => self.text[span.range()].to_owned(),
        };
        comment = comment.replace("\r\n", "\n").replace('\r', "\n");
        page.gap(gap_before.min(self.widest_gap));
        page.comment(&comment);
        if kind == CommentKind::Line {
            page.gap(Gap::Line);
        }
        page.gap(gap_after.min(self.widest_gap));
    }
}

/// The line breaks in a run of white space.
fn gap_of(space: &str) -> Gap {
    match space.matches('\n').count().max(space.matches('\r').count()) {
        0 => Gap::None,
        1 => Gap::Line,
        _ => Gap::BlankLine,
    }
}

/// A comment that says `body` between `marks`, which nothing in `body` can end early.
fn remark(kind: CommentKind, body: &str, marks: &CommentMarks) -> String {
    if kind == CommentKind::Line {
        // Some readers end a line at these too.
        return marks.line.to_owned() + &body.replace(['\u{85}', '\u{2028}', '\u{2029}'], " ");
    }
    let mut comment = marks.open.to_owned();
    let mut push_apart = |text: &str| {
        let forms = |mark: &str| comment.ends_with(&mark[..1]) && text.starts_with(&mark[1..]);
        if forms(marks.open) || forms(marks.close) {
            comment.push(' ');
        }
        comment.push_str(text);
    };
    body.chars().for_each(|c| push_apart(c.encode_utf8(&mut [0; 4])));
    push_apart(marks.close);
    comment
}
