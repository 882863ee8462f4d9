//! Gives each token of Con its [`Role`], by which a text of several programs is split.

use conabe_core::{Role, Span};

use crate::lexer::Lexer;
use crate::token::Token;
use crate::{literal, operators};

pub fn roles(text: &str) -> Vec<(Role, Span)> {
    let mut lexer = Lexer::new(text, 0);
    let mut roles: Vec<(Role, Span)> = Vec::new();
    let mut is_first = true;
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
