//! Gives names, e₁, e₂ and so on, to the terms that do not fit, and defines each on one line.
//!
//! This is greedy tree partitioning, from the leaves up: while a term is too wide, its widest
//! operand gets a name. In 30 columns, `(+ (* 1000 2000) (* 30000 40000))` becomes:
//!
//! ```text
//! (+ (* 1000 2000) e₁)
//! where
//!   e₁ = (* 30000 40000)
//! ```
//!
//! Each node is written in at most one definition, so the definitions are linear in the program.
//! Terms with the same text share a name. A definition includes any parentheses that its term needs
//! where it is used, so that replacing each name by its text gives the program.

use std::cmp::Reverse;
use std::collections::HashMap;

use conabe_core::print::{Wrap, flat, spell_within, widths};
use conabe_core::{NodeId, Op, Syntax, Tree};

use crate::formula::{Formula, Piece, Symbol};

/// The word that introduces the definitions.
pub const WHERE: &str = "where";
/// The columns by which a definition is indented under [`WHERE`].
pub const INDENT: usize = 2;
/// A term this short, such as `false`, is never named, because its name would save too little.
const SHORT_TERM: usize = 5;
/// An integer this short is never abridged, however narrow the line. Any 64-bit integer is.
const SHORT_INTEGER: usize = 20;

/// The widths in columns past which any term is shortened, wherever it is written.
#[derive(Clone, Copy)]
pub struct Limits {
    /// A wider term gets names for its operands.
    pub term: usize,
    /// A wider integer is abridged.
    pub integer: usize,
}

impl Limits {
    /// Returns the limits with which any part of `tree` can be defined in `columns` columns.
    pub fn for_line(tree: &Tree, columns: usize) -> Self {
        let term = columns.saturating_sub(INDENT + name_width(tree) + Symbol::WIDTH);
        Self { term, integer: term.max(SHORT_INTEGER) }
    }
}

/// The names that have been given to the subterms of one program, and to its values.
#[derive(Debug)]
pub struct Names<'a> {
    syntax: &'a dyn Syntax,
    tree: &'a Tree,
    /// The width that is allowed for each name, whose subscript is not known until all are chosen.
    name_width: usize,
    /// How each node is written, indexed by [`NodeId::index`].
    terms: Vec<Term>,
    /// The text of each literal that is too long for a line.
    abridged: HashMap<NodeId, String>,
    /// The named terms, in the order of naming. In these, a name holds an index into this list.
    named: Vec<NamedTerm>,
    index_of: HashMap<Formula, usize>,
    /// The index in `named` of e₁, e₂ and so on.
    numbered: Vec<usize>,
    definitions: Vec<Formula>,
}

#[derive(Clone, Copy, Debug)]
struct Term {
    /// The width of the node's own text, with names for the subterms that have them.
    width: usize,
    /// What the node needs around it as an operand.
    wrap: Wrap,
    /// The node's index in [`Names::named`], if it has a name.
    name: Option<usize>,
}

#[derive(Debug)]
struct NamedTerm {
    text: Formula,
    subscript: Option<usize>,
}

impl<'a> Names<'a> {
    /// Names enough subterms of `tree` for every term to fit a definition of `columns` columns.
    pub fn new(syntax: &'a dyn Syntax, tree: &'a Tree, columns: usize) -> Self {
        Self::with(syntax, tree, Limits::for_line(tree, columns), |_, _| {})
    }

    /// Keeps each term within `limits`, and lets `narrow` shorten it further before its parent's turn.
    pub(crate) fn with(
        syntax: &'a dyn Syntax,
        tree: &'a Tree,
        limits: Limits,
        mut narrow: impl FnMut(&mut Self, NodeId),
    ) -> Self {
        let term = |width| Term { width: width as usize, wrap: Wrap::Bare, name: None };
        let mut names = Self {
            syntax,
            tree,
            name_width: name_width(tree),
            terms: widths(syntax, tree).into_iter().map(term).collect(),
            abridged: HashMap::new(),
            named: Vec::new(),
            index_of: HashMap::new(),
            numbered: Vec::new(),
            definitions: Vec::new(),
        };
        names.abridge_literals(limits.integer);
        names.find_wraps();
        for id in tree.ids() {
            if let Some(op) = tree.node(id).op() {
                names.terms[id.index()].width = names.width(id, op, |it| names.operand_width(it));
                let room = limits.term.saturating_sub(names.terms[id.index()].wrap.width());
                names.name_operands(id, room);
            }
            narrow(&mut names, id);
        }
        // The subscripts start from the program, whichever term is asked for first.
        names.term(tree.root());
        names
    }

    /// Returns the term at `id`: its name, or else its text with names for some of its parts.
    pub fn term(&mut self, id: NodeId) -> Formula {
        let term = match self.terms[id.index()].name {
            Some(index) => Piece::Name(index).into(),
            None => self.write(id, Wrap::Bare),
        };
        self.define(term)
    }

    /// Returns the definitions of e₁, e₂ and so on, such as `e₁ = (+ 1 2)`.
    pub fn into_definitions(self) -> Vec<Formula> {
        self.definitions
    }

    /// Returns a name for the value that is spelled `text`, or the text itself if that is short.
    pub(crate) fn name_value(&mut self, text: &str) -> Formula {
        if !self.is_worth_naming(text.len()) {
            return text.into();
        }
        let name = Piece::Name(self.intern(text.into()));
        self.define(name.into())
    }

    /// Returns the width of a text that is `width` wide, once it has a name if it is worth one.
    pub(crate) fn width_when_named(&self, width: usize) -> usize {
        if self.is_worth_naming(width) { self.name_width } else { width }
    }

    /// Returns the least width that [`Self::name_operands`] can give the term at `id`.
    pub(crate) fn width_with_operands_named(&self, id: NodeId) -> usize {
        match self.tree.node(id).op() {
            Some(op) => self.width(id, op, |it| self.width_when_named(self.operand_width(it))),
            None => self.width_when_named(self.term_width(id)),
        }
    }

    /// Returns the width of the term at `id`, when it is not written as a name.
    pub(crate) fn term_width(&self, id: NodeId) -> usize {
        self.terms[id.index()].width
    }

    /// Names the widest operands of the term at `id`, until it fits in `room` columns if it can.
    pub(crate) fn name_operands(&mut self, id: NodeId, room: usize) {
        while self.term_width(id) > room {
            let operands = self.tree.operands(id).map(|it| (it, self.operand_width(it)));
            let widest = operands.min_by_key(|&(_, width)| Reverse(width));
            let Some((operand, width)) = widest.filter(|it| self.is_worth_naming(it.1)) else {
                return;
            };
            self.name(operand);
            self.terms[id.index()].width -= width - self.name_width;
        }
    }

    /// Names the term at `id` if it is wider than `room` columns.
    pub(crate) fn name_if_wider(&mut self, id: NodeId, room: usize) {
        if self.term_width(id) > room && self.is_worth_naming(self.term_width(id)) {
            self.name(id);
        }
    }

    fn is_worth_naming(&self, width: usize) -> bool {
        width > SHORT_TERM.max(self.name_width)
    }

    fn name(&mut self, id: NodeId) {
        let wrap = match self.terms[id.index()].wrap {
            Wrap::Parens => Wrap::Parens,
            _ => Wrap::Bare,
        };
        self.terms[id.index()].name = Some(self.intern(self.write(id, wrap)));
    }

    fn intern(&mut self, text: Formula) -> usize {
        *self.index_of.entry(text).or_insert_with_key(|text| {
            self.named.push(NamedTerm { text: text.clone(), subscript: None });
            self.named.len() - 1
        })
    }

    fn abridge_literals(&mut self, columns: usize) {
        let is_long = |id: &NodeId| self.term_width(*id) > columns;
        let literal = |id| Some((id, self.tree.node(id).value()?));
        let (ids, values): (Vec<_>, Vec<_>) =
            self.tree.ids().filter(is_long).filter_map(literal).unzip();
        for (id, text) in ids.into_iter().zip(spell_within(self.syntax, &values, columns)) {
            self.terms[id.index()].width = text.len();
            self.abridged.insert(id, text);
        }
    }

    fn find_wraps(&mut self) {
        let tree = self.tree;
        for (id, op) in tree.ids().filter_map(|id| Some((id, tree.node(id).op()?))) {
            for (position, operand) in tree.operands(id).enumerate() {
                self.terms[operand.index()].wrap =
                    self.syntax.wrap(op, position, tree.node(operand));
            }
        }
    }

    /// Returns the width of the operation `op` at `id`, given the width of each operand.
    fn width(&self, id: NodeId, op: Op, width_of: impl Fn(NodeId) -> usize) -> usize {
        let form = self.syntax.form(op);
        let with_joint = |(position, operand)| form.before(position).len() + width_of(operand);
        self.tree.operands(id).enumerate().map(with_joint).sum::<usize>() + form.after().len()
    }

    fn operand_width(&self, id: NodeId) -> usize {
        let Term { width, wrap, name } = self.terms[id.index()];
        if name.is_some() { self.name_width } else { width + wrap.width() }
    }

    /// Writes out the term at `root` inside `wrap`, with names for the subterms that have them.
    fn write(&self, root: NodeId, wrap: Wrap) -> Formula {
        enum Part {
            Text(&'static str),
            Name(usize),
            Term(NodeId, Wrap),
        }
        let mut formula = Formula::default();
        let mut pending = vec![Part::Term(root, wrap)];
        while let Some(part) = pending.pop() {
            match part {
                Part::Text(text) => formula.push_code(text),
                Part::Name(index) => formula.0.push(Piece::Name(index)),
                Part::Term(id, wrap) => {
                    formula.push_code(wrap.open());
                    pending.push(Part::Text(wrap.close()));
                    let Some(op) = self.tree.node(id).op() else {
                        formula.push_code(&self.literal(id));
                        continue;
                    };
                    let form = self.syntax.form(op);
                    pending.push(Part::Text(form.after()));
                    for position in (0..op.arity()).rev() {
                        let operand = self.tree.operand(id, position);
                        let Term { wrap, name, .. } = self.terms[operand.index()];
                        pending.push(name.map_or(Part::Term(operand, wrap), Part::Name));
                        pending.push(Part::Text(form.before(position)));
                    }
                }
            }
        }
        formula
    }

    fn literal(&self, id: NodeId) -> String {
        self.abridged.get(&id).cloned().unwrap_or_else(|| flat(self.syntax, self.tree, id))
    }

    /// Numbers the names in `formula`, and defines the new ones and those that they use in turn.
    fn define(&mut self, formula: Formula) -> Formula {
        let formula = self.number(formula);
        while let Some(&index) = self.numbered.get(self.definitions.len()) {
            let text = self.number(self.named[index].text.clone());
            let name = Piece::Name(self.definitions.len() + 1);
            self.definitions.push(Formula::new(name, Symbol::Equal, text));
        }
        formula
    }

    /// Replaces the index in each name by its subscript. A name seen for the first time gets the next.
    fn number(&mut self, mut formula: Formula) -> Formula {
        for piece in &mut formula.0 {
            if let Piece::Name(index) = *piece {
                *piece = Piece::Name(*self.named[index].subscript.get_or_insert_with(|| {
                    self.numbered.push(index);
                    self.numbered.len()
                }));
            }
        }
        formula
    }
}

/// Returns the width of the widest name that `tree` can need: one for each node and for its value.
fn name_width(tree: &Tree) -> usize {
    Piece::Name(2 * tree.size()).width()
}
