//! Works out what the author meant by a token that is not Con, and words the error.

use conabe_core::wording::{self, quote};
use conabe_core::{Code, Diagnostic, Span};

use crate::lexer::{Lexer, short_header};
use crate::literal;
use crate::token::{Bracket, Token};
use crate::{arity, operators};

const DOTS: &str = "Con lacks Racket's dotted lists; put the operator first, as in `(+ 1 2)`";

/// The error for `token`, which stands where an operand should.
pub fn bad_operand(text: &str, token: Token, span: Span) -> Diagnostic {
    let atom = &text[span.range()];
    let literal = |what: &str| wording::bad_literal(text, span, what, "Con");
    match token {
        Token::String => literal("a string"),
        Token::Quote if atom == "," => {
            literal("a comma").help("separate operands with spaces alone")
        }
        Token::Quote => literal("a quote").help("remove it"),
        _ if atom.starts_with("#\\") => literal("a character"),
        _ if atom == "#" && text[span.end()..].starts_with('(') => literal("a vector"),
        _ => wording::bad_character(text, span)
            .or_else(|| bad_number(text, span))
            .unwrap_or_else(|| bad_name(atom, span)),
    }
}

/// The error for `token`, which follows the bracket at `open` and is no operator.
pub fn bad_operator(
    text: &str,
    bracket: Bracket,
    open: Span,
    token: Token,
    span: Span,
) -> Diagnostic {
    let atom = &text[span.range()];
    let missing = |span: Span, found: &str| {
        let opener = &text[open.range()];
        let message = format!("expected an operator after `{opener}`, but found {found}");
        Diagnostic::new(Code::MissingOperator, message).label(span, "expected an operator")
    };
    let no_grouping = "brackets always apply an operator, as in `(+ 1 2)`; they never just group";
    match token {
        Token::End => wording::unclosed_bracket(text, open.start()).unfinished(),
        Token::Close(closer) if closer != bracket => {
            wording::mismatched_bracket(text, open.start(), span.start())
        }
        Token::Close(_) => {
            missing(Span::new(open.start(), span.end()), "nothing").help(no_grouping)
        }
        Token::Open(_) => missing(span, "another bracket").help(no_grouping),
        _ if literal::integer(atom).is_none() && literal::boolean(atom).is_none() => {
            bad_operand(text, token, span)
        }
        _ => {
            let next = Lexer::new(text, span.end()).next().map_or("", |(_, at)| &text[at.range()]);
            let literal = &quote(atom).replace('`', "");
            missing(span, &quote(atom)).help(if next == "." {
                DOTS.to_owned()
            } else if operators::spelled(next).is_some() {
                format!("the operator comes first: `({next} {literal} …)`")
            } else if atom.starts_with(['+', '-']) && !matches!(next, ")" | "]" | "}") {
                format!("put a space after the operator: `({} {} …)`", &atom[..1], &literal[1..])
            } else {
                no_grouping.to_owned()
            })
        }
    }
}

/// The error for the token at `span`, when `first` was a whole program.
pub fn after_program(text: &str, first: Span, span: Span) -> Diagnostic {
    match &text[span.range()] {
        atom if is_header(atom) => bad_name(atom, span),
        _ => wording::bad_character(text, span)
            .unwrap_or_else(|| wording::extra_expression(first, span)),
    }
}

fn bad_number(text: &str, span: Span) -> Option<Diagnostic> {
    let atom = &text[span.range()];
    let literal = |what: &str| wording::bad_literal(text, span, what, "Con");
    let is_integer = |part: &str| literal::integer(part).is_some();
    let unsigned = atom.trim_start_matches(['+', '-']);
    let has_radix = ["#x", "#b", "#o", "#d", "#e", "#i"].iter().any(|mark| atom.starts_with(mark));
    if !has_radix && !unsigned.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    Some(match atom.split_once('/') {
        Some((above, below)) if is_integer(above) && is_integer(below) && atom.len() < 40 => {
            literal("a fraction").help(format!("to divide and truncate, write `(/ {above} {below})`"))
        }
        _ if atom.parse::<f64>().is_ok() => literal("a decimal").help("write a whole number"),
        _ if atom.contains("#e") || atom.contains("#i") => {
            let message = format!("{} has a mark of exactness, which Con does not read", quote(atom));
            Diagnostic::new(Code::BadLiteral, message)
                .label(span, "not in Con")
                .help("every integer is exact; leave out the `#e` or `#i`")
        }
        _ => Diagnostic::new(Code::BadLiteral, format!("{} is not one of Con's numbers", quote(atom)))
            .label(span, "not an integer literal")
            .help("integers look like `42`, `-8`, `#xFF`, `#o17` or `#b101`, and end at a space or a bracket"),
    })
}

fn bad_name(atom: &str, span: Span) -> Diagnostic {
    let name = quote(atom);
    if let Some(row) = operators::spelled(atom) {
        return Diagnostic::new(
            Code::UnexpectedToken,
            format!("{name} is an operator, not a value"),
        )
        .label(span, "expected a value")
        .help(format!("put it first in brackets, as in {}", arity::example(row.op, atom)));
    }
    if is_header(atom) {
        return Diagnostic::new(Code::UnexpectedToken, format!("{name} must come first in a file"))
            .label(span, "too late for a header")
            .help("keep one header, above the program");
    }
    if let Some(help) = equivalent(atom) {
        return Diagnostic::new(Code::ForeignWord, format!("{name} is not part of Con"))
            .label(span, "not in Con")
            .help(help);
    }
    if let Some((message, help)) = beyond_con(atom) {
        return Diagnostic::new(Code::UnknownName, format!("{name} {message}"))
            .label(span, "not in Con")
            .help(help);
    }
    let names = || operators::TABLE.iter().map(|row| row.form.spelling);
    let glued = names().find(|name| atom.strip_prefix(name).and_then(literal::integer).is_some());
    let help = match (wording::nearest(atom, names().chain(["#t", "#f", "#true", "#false"])), glued)
    {
        (_, Some(name)) => format!("put a space after `{name}`"),
        (Some(near), _) => format!("did you mean `{near}`?"),
        _ => format!(
            "Con has no variables; its only names are `{}`",
            names().collect::<Vec<_>>().join(" ")
        ),
    };
    Diagnostic::new(Code::UnknownName, format!("unknown name {name}"))
        .label(span, "not in Con")
        .help(help)
}

fn is_header(atom: &str) -> bool {
    matches!(atom, "#lang" | "#reader") || short_header(atom).is_some()
}

/// What `atom` is in Racket or in the course, and what to write in its place.
fn beyond_con(atom: &str) -> Option<(&'static str, &'static str)> {
    let not_con = "is not part of Con";
    Some(match atom {
        "If" => {
            ("is abstract syntax, as `ast` prints it", "write a small `if`, as in `(if #t 1 2)`")
        }
        "Val" | "Int" | "UnOp" | "BinOp" => (
            "is abstract syntax, as `ast` prints it",
            "for `(BinOp '+ (Val 1) (Val 2))`, write `(+ 1 2)`",
        ),
        "%" | "remainder" => (not_con, "for the remainder, write `(- a (* b (/ a b)))`"),
        "modulo" => (not_con, "if neither is negative, write `(- a (* b (/ a b)))`"),
        "if0" => (not_con, "test with `zero?`: `(if (zero? a) b c)`"),
        "." => (not_con, DOTS),
        _ if atom.starts_with("#ci") || atom.starts_with("#cs") => (
            "sets how Racket reads letter case, which Con does not do",
            "leave out the `#ci` or `#cs`, and write names in small letters",
        ),
        _ if atom != "||" && (atom.matches('|').count() > 1 || atom.contains('\\')) => {
            ("is a quoted name, which Con does not read", "write the name with no `|` or `\\`")
        }
        _ => return None,
    })
}

/// How Con says what `word` means in ABE or in the rest of Racket.
fn equivalent(word: &str) -> Option<&'static str> {
    Some(match word {
        "true" | "True" | "TRUE" => "write `#t`",
        "false" | "False" | "FALSE" => "write `#f`",
        "isZero" | "iszero" => "write `zero?`, as in `(zero? 0)`",
        "&&" | "&" => "write `(and a b)`",
        "or" | "||" => "for booleans `a` and `b`, write `(if a #t b)`",
        "not" | "!" => "write `(if a #f #t)`",
        "then" | "else" => "write `(if TEST THEN ELSE)`, with no words between the parts",
        "cond" | "when" | "unless" => "write nested `if`s: `(if a x (if b y z))`",
        "<" => "for `a < b`, write `(<= (add1 a) b)`",
        ">" => "for `a > b`, write `(<= (add1 b) a)`",
        ">=" => "swap the operands: `(<= b a)`",
        "=" | "==" | "eq?" | "equal?" => "for integers `a` and `b`, write `(zero? (- a b))`",
        "quotient" => "write `/`, which truncates in Con",
        "//" | "/*" => "comments start with `;`, or stand between `#|` and `|#`",
        _ => return None,
    })
}
