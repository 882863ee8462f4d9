//! The lexer, which returns the tokens of a text one at a time, and collects its comments.
//!
//! Two terms recur. A *datum* is Racket's word for one complete s-expression. The *header* is the
//! line that names a file's language, such as `#lang racket`.

use conabe_core::{Comment, CommentKind, Span};

use crate::error::{ErrorKind, SyntaxError, unclosed_bracket};
use crate::token::{self, Bracket, Token};

pub struct Lexer<'s> {
    text: &'s str,
    rest: &'s str,
    pub comments: Vec<Comment>,
}

impl<'s> Lexer<'s> {
    pub fn new(text: &'s str, offset: usize) -> Self {
        Self { text, rest: &text[offset..], comments: Vec::new() }
    }

    /// Returns the next token that is not white space or a comment.
    #[inline(always)]
    pub fn next(&mut self) -> Result<(Token, Span), SyntaxError> {
        loop {
            match self.next_raw() {
                (Token::LineComment | Token::BlockComment | Token::DatumComment, span) => {
                    self.keep_comment(span)?;
                }
                (Token::UnclosedComment, span) => return Err(unclosed_comment(span)),
                (Token::Space, _) => {}
                token => return Ok(token),
            }
        }
    }

    /// If the atom at `start` begins a header, reads the rest and returns the language's name.
    pub fn header(&mut self, start: Span) -> Result<Option<&'s str>, SyntaxError> {
        let language = match &self.text[start.range()] {
            "#lang" => {
                let (rest, name) = token::lang_name(self.rest)
                    .map_err(|_| SyntaxError::new(ErrorKind::NamelessHeader, start))?;
                self.rest = rest;
                name
            }
            "#reader" => {
                self.skip_datum(start)?;
                let reader = self.text[start.end()..self.offset()].trim();
                // DrRacket's teaching languages put their settings next.
                if reader.contains("htdp") || self.rest.trim_ascii_start().starts_with("((") {
                    self.skip_datum(start)?;
                }
                let file = reader.split('"').nth(1).unwrap_or(reader);
                file.trim_end_matches(".ss").trim_end_matches(".rkt").trim_end_matches("-reader")
            }
            atom => match short_header(atom) {
                Some(language) => language,
                None => return Ok(None),
            },
        };
        let span = Span::new(start.start(), self.offset());
        self.comments.push(Comment::new(CommentKind::Header, span, span));
        Ok(Some(language))
    }

    /// Skips one datum of any shape. `wanted_by` is the token that it must follow, such as `#;`.
    pub fn skip_datum(&mut self, wanted_by: Span) -> Result<(), SyntaxError> {
        let mut open: Vec<(Bracket, u32)> = Vec::new();
        // Each further `#;` adds a datum to skip: `#; #; 1 2` comments out both numbers.
        let mut wanted = 1_usize;
        while wanted > 0 {
            let (token, span) = self.next_raw();
            match (token, open.last()) {
                (Token::Space | Token::LineComment | Token::BlockComment | Token::Quote, _) => {
                    continue;
                }
                (Token::Atom, _) if is_prefix(&self.text[span.range()]) => continue,
                (Token::UnclosedComment, _) => return Err(unclosed_comment(span)),
                (Token::DatumComment, innermost) => {
                    wanted += usize::from(innermost.is_none());
                    continue;
                }
                (Token::Atom | Token::String, _) => {}
                (Token::Open(bracket), _) => open.push((bracket, span.start() as u32)),
                (Token::Close(bracket), Some(&(opened, _))) if bracket == opened => {
                    open.pop();
                }
                (Token::Close(_), Some(&(_, at))) => {
                    let kind = ErrorKind::MismatchedBracket { opener: at as usize };
                    return Err(SyntaxError::new(kind, span));
                }
                (Token::End, Some(&(_, at))) => return Err(unclosed_bracket(at as usize)),
                (Token::Close(_) | Token::End, None) => {
                    let (kind, unfinished) = (ErrorKind::MissingDatum, token == Token::End);
                    return Err(SyntaxError { kind, span: wanted_by, unfinished });
                }
            }
            wanted -= usize::from(open.is_empty());
        }
        Ok(())
    }

    pub fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// Returns the next token, which may be a comment.
    #[inline(always)]
    fn next_raw(&mut self) -> (Token, Span) {
        self.rest = self.rest.trim_ascii_start();
        let start = self.offset();
        // Every character starts some token, so the fallback is never needed.
        let (rest, token) = token::token(self.rest).unwrap_or(("", Token::Atom));
        self.rest = rest;
        (token, Span::new(start, self.offset()))
    }

    fn keep_comment(&mut self, token: Span) -> Result<(), SyntaxError> {
        let (text, start) = (&self.text[token.range()], token.start());
        let (kind, body) = if text == "#;" {
            self.skip_datum(token)?;
            (CommentKind::Block, Span::new(token.end(), self.offset()))
        } else if text.starts_with("#|") {
            (CommentKind::Block, Span::new(start + 2, token.end() - 2))
        } else {
            let body = text.trim_start_matches(';');
            (CommentKind::Line, Span::new(token.end() - body.len(), token.end()))
        };
        self.comments.push(Comment::new(kind, Span::new(start, self.offset()), body));
        Ok(())
    }
}

/// Returns all the tokens after any header, ending with [`Token::End`], or `None` on an error.
pub fn tokens(text: &str) -> Option<Vec<(Token, Span)>> {
    let mut lexer = Lexer::new(text, 0);
    let mut tokens = vec![lexer.next().ok()?];
    if lexer.header(tokens[0].1).ok()?.is_some() {
        tokens.clear();
    }
    while !matches!(tokens.last(), Some((Token::End, _))) {
        tokens.push(lexer.next().ok()?);
    }
    Some(tokens)
}

/// Returns a bracket in `text` that is never closed, if there is one.
pub fn unclosed_opener(text: &str) -> Option<Span> {
    let mut lexer = Lexer::new(text, 0);
    // Skip whole expressions until that fails, which at the latest is at the end of the text.
    let error =
        std::iter::repeat_with(|| lexer.skip_datum(Span::default())).find_map(Result::err)?;
    matches!(error.kind, ErrorKind::UnclosedBracket { .. }).then_some(error.span)
}

/// Returns the language that `atom` names, if it is like `#!racket`, which means `#lang racket`.
pub fn short_header(atom: &str) -> Option<&str> {
    let name = atom.strip_prefix("#!")?;
    (name.starts_with(|c: char| c.is_ascii_alphanumeric())
        && name.chars().all(token::is_in_lang_name))
    .then_some(name)
}

/// Returns whether `atom` is the prefix of the datum after it, as in `#(1 2)` or `#rx"a"`.
fn is_prefix(atom: &str) -> bool {
    matches!(atom, "#" | "#&" | "#s" | "#hash" | "#hasheq" | "#hasheqv" | "#rx" | "#px")
}

fn unclosed_comment(span: Span) -> SyntaxError {
    SyntaxError::unfinished(ErrorKind::UnclosedComment, Span::at(span.start(), "#|".len()))
}
