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
//! Equal terms share a name. A definition includes any parentheses that its term needs where it is
//! used, so that replacing each name by its text gives the program.

use std::cmp::Reverse;
use std::collections::{HashMap, VecDeque};

use conabe_core::print::{Wrap, flat, spell_within, widths};
use conabe_core::{Integer, Node, NodeId, Op, Syntax, Tree, Value};

use crate::formula::{Formula, Piece, Symbol};
use crate::repeats::Repeats;

/// The word that introduces the definitions.
pub const WHERE: &str = "where";
/// The columns by which a definition is indented under [`WHERE`].
pub const INDENT: usize = 2;
/// A term this short, such as `false`, is never named, because its name would save too little.
const SHORT_TERM: usize = 5;
/// In a program that is too long for a line, a repeated term is named if it is longer than this.
const SHORT_REPEAT: usize = 20;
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
    repeats: Repeats,
    /// The text of each literal that is too long for a line.
    abridged: HashMap<NodeId, String>,
    /// The subscript of each name that has been written.
    subscripts: HashMap<Meaning, usize>,
    /// What the names stand for that have been written and not yet defined, in order of subscript.
    undefined: VecDeque<Meaning>,
    definitions: Vec<Formula>,
}

#[derive(Clone, Copy, Debug)]
struct Term {
    /// The most columns that the node's own text takes, with names for the subterms that have them.
    width: u32,
    /// What the node needs around it as an operand.
    wrap: Wrap,
    /// Whether this node and its repeats have a name. It is set only on the first of them.
    is_named: bool,
}

/// What a name stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Meaning {
    Operation(NodeId),
    /// A literal or a value, with its text. Integers that differ may have the same abridged text.
    Integer(Integer, String),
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
        let mut names = Self::without_any(syntax, tree);
        let saved = names.abridge_literals(limits.integer);
        let is_long = names.width(tree.root()) > limits.term + saved;
        for id in tree.ids() {
            let wrap = names.terms[id.index()].wrap;
            names.name_operands(id, limits.term.saturating_sub(wrap.width()));
            if is_long && names.repeats.is_repeated(id) {
                names.name_if_wider(id, SHORT_REPEAT);
            }
            narrow(&mut names, id);
        }
        // The subscripts start from the program, whichever term is asked for first.
        names.term(tree.root());
        names
    }

    fn without_any(syntax: &'a dyn Syntax, tree: &'a Tree) -> Self {
        let term = |width| Term { width, wrap: Wrap::Bare, is_named: false };
        let mut terms: Vec<Term> = widths(syntax, tree).into_iter().map(term).collect();
        for id in tree.ids() {
            let Some(op) = tree.node(id).op() else { continue };
            for (position, operand) in tree.operands(id).enumerate() {
                terms[operand.index()].wrap = syntax.wrap(op, position, tree.node(operand));
            }
        }
        Self {
            syntax,
            tree,
            name_width: name_width(tree),
            repeats: Repeats::of(tree, |id| terms[id.index()].wrap == Wrap::Parens),
            terms,
            abridged: HashMap::new(),
            subscripts: HashMap::new(),
            undefined: VecDeque::new(),
            definitions: Vec::new(),
        }
    }

    /// Abridges the literals that are wider than `columns`, and returns the columns that this saves.
    fn abridge_literals(&mut self, columns: usize) -> usize {
        let literal = |id| Some((id, self.tree.node(id).value()?));
        let long = self.tree.ids().filter(|&id| self.width(id) > columns);
        let (ids, values): (Vec<_>, Vec<_>) = long.filter_map(literal).unzip();
        let mut saved = 0;
        for (id, text) in ids.into_iter().zip(spell_within(self.syntax, &values, columns)) {
            saved += self.width(id) - text.len();
            self.terms[id.index()].width = text.len() as u32;
            self.abridged.insert(id, text);
        }
        saved
    }
}

/// Choosing the terms to name.
impl Names<'_> {
    /// Names the widest operands of the term at `id`, until it fits in `room` columns if it can.
    pub(crate) fn name_operands(&mut self, id: NodeId, room: usize) {
        let Some(op) = self.tree.node(id).op() else { return };
        loop {
            let width = self.operation_width(id, op, |it| self.operand_width(it));
            self.terms[id.index()].width = width as u32;
            if width <= room {
                return;
            }
            match self.tree.operands(id).min_by_key(|&it| Reverse(self.operand_width(it))) {
                Some(widest) if self.is_worth_naming(self.operand_width(widest)) => {
                    self.name(widest)
                }
                _ => return,
            }
        }
    }

    /// Names the term at `id` if it is wider than `room` columns.
    pub(crate) fn name_if_wider(&mut self, id: NodeId, room: usize) {
        if self.width(id) > room && self.is_worth_naming(self.width(id)) {
            self.name(id);
        }
    }

    /// Returns the width of the term at `id`, when it is not itself written as a name.
    pub(crate) fn width(&self, id: NodeId) -> usize {
        self.terms[id.index()].width as usize
    }

    /// Returns the width of a text that is `width` wide, once it has a name if it is worth one.
    pub(crate) fn width_when_named(&self, width: usize) -> usize {
        if self.is_worth_naming(width) { self.name_width } else { width }
    }

    /// Returns the least width that [`Self::name_operands`] can give the term at `id`.
    pub(crate) fn width_with_operands_named(&self, id: NodeId) -> usize {
        let Some(op) = self.tree.node(id).op() else {
            return self.width_when_named(self.width(id));
        };
        self.operation_width(id, op, |it| self.width_when_named(self.operand_width(it)))
    }

    fn name(&mut self, id: NodeId) {
        self.terms[self.repeats.first(id).index()].is_named = true;
    }

    fn is_named(&self, id: NodeId) -> bool {
        self.terms[self.repeats.first(id).index()].is_named
    }

    fn is_worth_naming(&self, width: usize) -> bool {
        width > SHORT_TERM.max(self.name_width)
    }

    /// Returns the width of the operation `op` at `id`, given the width of each operand.
    fn operation_width(&self, id: NodeId, op: Op, width_of: impl Fn(NodeId) -> usize) -> usize {
        let form = self.syntax.form(op);
        let with_joint = |(position, operand)| form.before(position).len() + width_of(operand);
        self.tree.operands(id).enumerate().map(with_joint).sum::<usize>() + form.after().len()
    }

    fn operand_width(&self, id: NodeId) -> usize {
        let wrap = self.terms[id.index()].wrap;
        if self.is_named(id) { self.name_width } else { self.width(id) + wrap.width() }
    }
}

/// Writing terms, once the names are chosen.
impl Names<'_> {
    /// Returns the term at `id`: its name, or else its text with names for some of its parts.
    pub fn term(&mut self, id: NodeId) -> Formula {
        let term =
            if self.is_named(id) { self.name_of(id).into() } else { self.write(id, Wrap::Bare) };
        self.define_new_names();
        term
    }

    /// Returns a name for `value`, which is spelled `text`, or the text itself if that is short.
    pub(crate) fn name_value(&mut self, value: &Value, text: &str) -> Formula {
        let (Value::Int(n), true) = (value, self.is_worth_naming(text.len())) else {
            return text.into();
        };
        let name = self.name_for(Meaning::Integer(n.clone(), text.to_owned()));
        self.define_new_names();
        name.into()
    }

    /// Returns the definitions of e₁, e₂ and so on, such as `e₁ = (+ 1 2)`.
    pub fn into_definitions(self) -> Vec<Formula> {
        self.definitions
    }

    /// Writes out the term at `root` inside `wrap`, with names for the subterms that have them.
    fn write(&mut self, root: NodeId, wrap: Wrap) -> Formula {
        enum Part {
            Text(&'static str),
            Operand(NodeId),
        }
        let mut formula = Formula::default();
        let mut pending = vec![Part::Operand(root)];
        while let Some(part) = pending.pop() {
            match part {
                Part::Text(text) => formula.push_code(text),
                Part::Operand(id) if id != root && self.is_named(id) => {
                    formula.0.push(self.name_of(id))
                }
                Part::Operand(id) => {
                    let wrap = if id == root { wrap } else { self.terms[id.index()].wrap };
                    formula.push_code(wrap.open());
                    pending.push(Part::Text(wrap.close()));
                    let Some(op) = self.tree.node(id).op() else {
                        formula.push_code(&self.literal(id));
                        continue;
                    };
                    let form = self.syntax.form(op);
                    pending.push(Part::Text(form.after()));
                    for position in (0..op.arity()).rev() {
                        pending.push(Part::Operand(self.tree.operand(id, position)));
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

    fn name_of(&mut self, id: NodeId) -> Piece {
        self.name_for(match self.tree.node(id) {
            Node::Int(numeral) => Meaning::Integer(numeral.value(), self.literal(id)),
            _ => Meaning::Operation(self.repeats.first(id)),
        })
    }

    /// Returns the name for `meaning`, which gets the next subscript if it is new.
    fn name_for(&mut self, meaning: Meaning) -> Piece {
        let next = self.subscripts.len() + 1;
        Piece::Name(*self.subscripts.entry(meaning).or_insert_with_key(|meaning| {
            self.undefined.push_back(meaning.clone());
            next
        }))
    }

    /// Defines the names that have been written, and the ones that those definitions use in turn.
    fn define_new_names(&mut self) {
        while let Some(meaning) = self.undefined.pop_front() {
            let text = match meaning {
                Meaning::Operation(id) => self.write(id, self.terms[id.index()].wrap),
                Meaning::Integer(_, text) => Piece::Code(text).into(),
            };
            let name = Piece::Name(self.definitions.len() + 1);
            self.definitions.push(Formula::new(name, Symbol::Equal, text));
        }
    }
}

/// Returns the width of the widest name that `tree` can need: one for each node and for its value.
fn name_width(tree: &Tree) -> usize {
    Piece::Name(2 * tree.size()).width()
}
