//! A change to a text's brackets, as a list of edits.

use conabe_core::Span;
use conabe_fix::{Edit, apply_edits};

use crate::token::Bracket;

/// The changes that give a text the brackets that its author may have meant.
#[derive(Clone, Debug)]
pub struct Repair {
    /// There is at least one, and they are in source order.
    pub edits: Vec<BracketEdit>,
}

/// A change to one bracket.
#[derive(Clone, Copy, Debug)]
pub enum BracketEdit {
    Delete(Span),
    /// Insert a `(` before this operator.
    InsertOpen {
        operator: Span,
    },
    /// Insert the closing bracket for `opener`, just after the token `after`.
    InsertClose {
        after: Span,
        opener: Opener,
    },
    /// Write the closing bracket for `opener` in place of one of another kind.
    Replace {
        bracket: Span,
        opener: Opener,
    },
}

/// An opening bracket and its offset.
#[derive(Clone, Copy, Debug)]
pub struct Opener {
    pub bracket: Bracket,
    pub at: usize,
}

/// A repair that only moves one closing bracket.
#[derive(Clone, Copy, Debug)]
pub struct BracketMove {
    pub bracket: Span,
    /// The token that it should follow.
    pub after: Span,
}

impl Repair {
    pub fn as_move(&self, text: &str) -> Option<BracketMove> {
        use BracketEdit::{Delete, InsertClose};
        let ([Delete(bracket), InsertClose { after, opener }]
        | [InsertClose { after, opener }, Delete(bracket)]) = self.edits[..]
        else {
            return None;
        };
        (&text[bracket.range()] == opener.bracket.closer())
            .then_some(BracketMove { bracket, after })
    }

    /// Returns whether the repair changes the brackets of the list at `list`, or any inside it.
    pub fn affects(&self, list: Span) -> bool {
        self.edits.iter().any(|&edit| match edit {
            BracketEdit::Delete(bracket) | BracketEdit::Replace { bracket, .. } => {
                list.contains(bracket)
            }
            BracketEdit::InsertOpen { operator } => list.contains(operator),
            BracketEdit::InsertClose { opener, .. } => list.range().contains(&opener.at),
        })
    }

    /// Returns the repaired `text`.
    pub fn apply(&self, text: &str) -> String {
        apply_edits(text, Span::at(0, text.len()), &self.text_edits(text))
    }

    /// Returns the repair as edits to `text`.
    pub fn text_edits(&self, text: &str) -> Vec<Edit> {
        let mut edits = Vec::new();
        // The last character of the repaired text so far.
        let (mut last_character, mut copied) = (None, 0);
        for &edit in &self.edits {
            let span = edit.span();
            last_character = text[copied..span.start()].chars().last().or(last_character);
            let replacement = match edit {
                // The bracket was all that separated two atoms.
                BracketEdit::Delete(_)
                    if last_character.is_some_and(is_in_atom)
                        && text[span.end()..].starts_with(is_in_atom) =>
                {
                    " "
                }
                _ => edit.inserted(),
            };
            edits.push(Edit::replace(span, replacement));
            (last_character, copied) = (replacement.chars().last().or(last_character), span.end());
        }
        edits
    }
}

impl BracketEdit {
    /// Returns the token that the edit changes, or that it inserts a bracket next to.
    pub fn anchor(self) -> Span {
        match self {
            Self::Delete(token)
            | Self::Replace { bracket: token, .. }
            | Self::InsertOpen { operator: token }
            | Self::InsertClose { after: token, .. } => token,
        }
    }

    /// Returns the bracket that the edit adds, which is empty for a deletion.
    pub fn inserted(self) -> &'static str {
        match self {
            Self::Delete(_) => "",
            Self::InsertOpen { .. } => "(",
            Self::InsertClose { opener, .. } | Self::Replace { opener, .. } => {
                opener.bracket.closer()
            }
        }
    }

    /// Returns the span of the text that the edit replaces, which is empty for an insertion.
    pub fn span(self) -> Span {
        match self {
            Self::Delete(bracket) | Self::Replace { bracket, .. } => bracket,
            Self::InsertOpen { operator } => Span::at(operator.start(), 0),
            Self::InsertClose { after, .. } => Span::at(after.end(), 0),
        }
    }
}

/// Returns whether `c` is neither white space nor a bracket, which are what separate atoms.
pub fn is_in_atom(c: char) -> bool {
    !c.is_whitespace() && !"()[]{}".contains(c)
}
