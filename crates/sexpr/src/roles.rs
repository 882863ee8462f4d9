//! Gives each token of Con its [`Role`], by which a text of several programs is split.

use conabe_core::{Role, Span, lines};

use crate::lexer::Lexer;
use crate::token::Token;
use crate::{literal, operators};

/// How many times over the text may be read again after tokens are cut short. This keeps time linear.
const MAX_REREADINGS: usize = 4;

pub fn roles(text: &str) -> Vec<(Role, Span)> {
    let mut lexer = Lexer::new(text, 0);
    let mut roles: Vec<(Role, Span)> = Vec::new();
    let (mut is_first, mut reread_bytes) = (true, 0);
    loop {
        let token = lexer.next();
        roles.extend(lexer.comments.drain(..).map(|comment| (Role::Comment, comment.span())));
        let role = match token {
            Ok((Token::End, _)) => return roles,
            Ok((Token::Open(_), _)) => Role::Open { operands: 1 },
            Ok((Token::Close(_), _)) => Role::Close,
            // A comma is far more often a separator, as in `1,000`, than Racket's unquote.
            Ok((Token::Quote, span)) if &text[span.range()] == "," => Role::Infix,
            Ok((Token::Quote, _)) => Role::Prefix,
            // A stray `"`, `|` or `\` would otherwise take in the programs below it.
            Ok((token, span))
                if let Some(length) = cut_short(token, &text[span.range()])
                    && reread_bytes <= MAX_REREADINGS * text.len() =>
            {
                reread_bytes += span.range().len() - length;
                lexer = Lexer::new(text, span.start() + length);
                Role::Unknown
            }
            Ok((_, span)) => match lexer.header(span) {
                Ok(Some(_)) if is_first => Role::Comment,
                Ok(Some(_)) => Role::LateHeader,
                _ => atom_role(&text[span.range()], &mut roles),
            },
            Err(_) => Role::Unknown,
        };
        // The lexer keeps a header among its comments, but it has its role already.
        lexer.comments.clear();
        let after_previous = roles.last().map_or(0, |(_, span)| span.end());
        let start = text.len() - text[after_previous..].trim_start().len();
        roles.push((role, Span::new(start, lexer.offset())));
        is_first = false;
    }
}

/// Returns the length to cut `token` to, if it is an atom of several lines or a string with a blank
/// line.
fn cut_short(token: Token, text: &str) -> Option<usize> {
    let (mut end, mut next) = lines::line_end(text.as_bytes(), 0);
    while token == Token::String && next < text.len() {
        let line = lines::line_end(text.as_bytes(), next);
        if text[next..line.0].trim().is_empty() {
            break;
        }
        (end, next) = line;
    }
    (end < text.len()).then_some(end)
}

/// Returns the role of `atom`. An operator also tells the bracket before it how long its list is.
fn atom_role(atom: &str, earlier: &mut [(Role, Span)]) -> Role {
    let previous = earlier.iter_mut().rfind(|(role, _)| *role != Role::Comment);
    match (previous, operators::by_spelling(atom)) {
        (Some((Role::Open { operands }, _)), Some(operator)) => {
            *operands += operator.op.arity() as u8;
            Role::Operand
        }
        _ if literal::integer(atom).is_some() || literal::boolean(atom).is_some() => Role::Operand,
        _ => Role::Unknown,
    }
}
