//! One line of notation, such as `(add1 e₁) ⇓ 7`, in pieces that each format typesets its own way.

use std::fmt;

/// A judgement, a side condition, a definition, or a term that is part of one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Formula(pub(crate) Vec<Piece>);

/// A part of a [`Formula`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Piece {
    /// Text in the language's own syntax. It is ASCII, so its length is its width.
    Code(String),
    /// The name of a term, with this subscript.
    Name(usize),
    /// A relation, with a space on each side.
    Symbol(Symbol),
}

/// The relation between the two sides of a [`Formula`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    EvaluatesTo,
    HasType,
    Equal,
    NotEqual,
    AtLeast,
    In,
    NotIn,
}

impl Formula {
    pub(crate) fn new(left: impl Into<Self>, symbol: Symbol, right: impl Into<Self>) -> Self {
        let mut pieces = left.into().0;
        pieces.push(Piece::Symbol(symbol));
        pieces.extend(right.into().0);
        Self(pieces)
    }

    pub(crate) fn push_code(&mut self, text: &str) {
        match self.0.last_mut() {
            Some(Piece::Code(code)) => code.push_str(text),
            _ if text.is_empty() => {}
            _ => self.0.push(Piece::Code(text.to_owned())),
        }
    }

    pub(crate) fn width(&self) -> usize {
        self.0.iter().map(Piece::width).sum()
    }
}

impl From<&str> for Formula {
    fn from(code: &str) -> Self {
        Self(vec![Piece::Code(code.to_owned())])
    }
}

impl From<Piece> for Formula {
    fn from(piece: Piece) -> Self {
        Self(vec![piece])
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
        let lower = |digit: u8| SUBSCRIPTS[usize::from(digit - b'0')];
        self.0.iter().try_for_each(|piece| match piece {
            Piece::Code(code) => f.write_str(code),
            Piece::Name(number) => {
                write!(f, "e{}", number.to_string().bytes().map(lower).collect::<String>())
            }
            Piece::Symbol(symbol) => write!(f, " {} ", symbol.character()),
        })
    }
}

impl Piece {
    /// Returns the piece's width in columns.
    pub fn width(&self) -> usize {
        match self {
            Piece::Code(code) => code.len(),
            Piece::Name(number) => "e".len() + number.to_string().len(),
            Piece::Symbol(_) => Symbol::WIDTH,
        }
    }
}

impl Symbol {
    /// The width in columns of any symbol, with its spaces.
    pub const WIDTH: usize = 3;

    pub fn character(self) -> char {
        match self {
            Symbol::EvaluatesTo => '⇓',
            Symbol::HasType => ':',
            Symbol::Equal => '=',
            Symbol::NotEqual => '≠',
            Symbol::AtLeast => '≥',
            Symbol::In => '∈',
            Symbol::NotIn => '∉',
        }
    }
}
