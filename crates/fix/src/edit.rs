//! Small changes to a text, and how several of them become one [`Fix`].

use conabe_core::{Fix, Span};

/// The replacement of one span of a text.
#[derive(Clone, Debug)]
pub struct Edit {
    pub span: Span,
    pub replacement: String,
}

impl Edit {
    pub fn replace(span: Span, replacement: &str) -> Self {
        Self { span, replacement: replacement.to_owned() }
    }

    pub fn insert(at: usize, text: &str) -> Self {
        Self::replace(Span::at(at, 0), text)
    }

    pub fn delete(span: Span) -> Self {
        Self::replace(span, "")
    }
}

/// Returns the part of `text` at `span`, with `edits` applied. They must be in order, and in it.
pub fn apply_edits(text: &str, span: Span, edits: &[Edit]) -> String {
    let (mut edited, mut copied) = (String::new(), span.start());
    for edit in edits {
        edited.extend([&text[copied..edit.span.start()], &edit.replacement]);
        copied = edit.span.end();
    }
    edited + &text[copied..span.end()]
}

/// Joins `edits` into one replacement that runs from the first to the last.
pub(crate) fn merge(text: &str, edits: &[Edit]) -> Option<Fix> {
    let span = Span::new(edits.first()?.span.start(), edits.last()?.span.end());
    Some(Fix::new(span, apply_edits(text, span, edits)))
}

/// Returns the spans of the replacements in the edited text.
pub(crate) fn inserted_spans(edits: &[Edit]) -> Vec<Span> {
    let (mut spans, mut bytes_added, mut bytes_removed) = (Vec::new(), 0, 0);
    for edit in edits {
        spans.push(Span::at(
            edit.span.start() + bytes_added - bytes_removed,
            edit.replacement.len(),
        ));
        bytes_added += edit.replacement.len();
        bytes_removed += edit.span.range().len();
    }
    spans
}
