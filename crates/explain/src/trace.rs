//! Evaluation as a run of reductions, each of which rewrites one part of the program.

use std::ops::Range;

use conabe_core::print::{flat_marked, widths};
use conabe_core::{
    Code, Diagnostic, Event, Failure, NodeId, Rule, Span, Syntax, Tree, Value, eval_with, limits,
};

use crate::{MAX_SIZE, STUCK_LABEL};

/// The reductions that take a program to its value, or to where it is stuck.
#[derive(Debug)]
pub struct Trace<'a> {
    syntax: &'a dyn Syntax,
    tree: &'a Tree,
    reductions: Vec<Reduction>,
    failure: Option<Failure>,
}

/// The program after some number of reductions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The whole program, on one line.
    pub term: String,
    /// The rule that led here. The first step has none.
    pub rule: Option<&'static str>,
    /// The bytes of `term` that reduce next, or are stuck, and a label that says how.
    pub next: Option<(Range<usize>, &'static str)>,
}

#[derive(Debug)]
struct Reduction {
    node: NodeId,
    rule: Rule,
    to: Reduct,
}

#[derive(Debug)]
enum Reduct {
    Value(Value),
    Operand(NodeId),
}

impl<'a> Trace<'a> {
    /// Evaluates `tree`. It fails if the program, or the text of all its steps, is too large.
    pub fn of(syntax: &'a dyn Syntax, tree: &'a Tree) -> Result<Self, Diagnostic> {
        if tree.size() > MAX_SIZE {
            let message = "this program is larger than the limit of 2,000 nodes for stepping";
            return Err(Diagnostic::new(Code::TooLargeToShow, message)
                .label(tree.span(tree.root()), format!("has {} nodes", tree.size()))
                .help("step through a part of it, or use `explain --depth 5`"));
        }
        let mut reductions = Vec::new();
        let result = eval_with(tree, tree.root(), |event| match event {
            // A literal is a value already.
            Event::Conclude(node, rule, value) if tree.node(node).op().is_some() => {
                reductions.push(Reduction { node, rule, to: Reduct::Value(value.clone()) });
            }
            Event::SameAs(node, rule, operand) => {
                reductions.push(Reduction { node, rule, to: Reduct::Operand(operand) });
            }
            _ => {}
        });
        let trace = Self { syntax, tree, reductions, failure: result.err() };
        let mut size = 0;
        for done in 0..=trace.reductions.len() {
            size += widths(syntax, &trace.program_after(done).0)
                .last()
                .map_or(0, |&width| width as usize);
            if size > limits::TEXT_BYTES {
                return Err(limits::text_too_long("the text of all the steps"));
            }
        }
        Ok(trace)
    }

    /// Why the last step is stuck, if it is not a value.
    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }

    /// The program, and then the program after each reduction.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = Step> {
        let name = |index: usize| {
            self.reductions.get(index).map(|next| self.syntax.rule_names(next.rule).evaluation)
        };
        (0..self.reductions.len() + 1).map(move |done| {
            let (tree, next) = self.program_after(done);
            let (term, range) = flat_marked(self.syntax, &tree, next.unwrap_or(tree.root()));
            let next = next.map(|_| (range, name(done).unwrap_or(STUCK_LABEL)));
            Step { term, rule: done.checked_sub(1).and_then(name), next }
        })
    }

    /// The program after `done` reductions, and the node of it that reduces next or is stuck.
    fn program_after(&self, done: usize) -> (Tree, Option<NodeId>) {
        let source = self.tree;
        let mut reducts: Vec<Option<&Reduct>> = vec![None; source.size()];
        for reduction in &self.reductions[..done] {
            reducts[reduction.node.index()] = Some(&reduction.to);
        }
        // Find what is left from the root down, then copy it from the literals up.
        let mut kept = vec![false; source.size()];
        kept[source.root().index()] = true;
        for id in source.ids().rev() {
            match reducts[id.index()] {
                _ if !kept[id.index()] => {}
                None => source.operands(id).for_each(|operand| kept[operand.index()] = true),
                Some(Reduct::Operand(operand)) => kept[operand.index()] = true,
                Some(Reduct::Value(_)) => {}
            }
        }
        let redex = self.reductions.get(done).map(|reduction| reduction.node);
        let redex = redex.or(self.failure.as_ref().map(Failure::node));
        let (mut tree, mut next) = (Tree::default(), None);
        for id in source.ids().filter(|id| kept[id.index()]) {
            match reducts[id.index()] {
                None => tree.push(source.node(id), Span::default()),
                Some(Reduct::Value(value)) => tree.push_value(value.clone(), Span::default()),
                Some(Reduct::Operand(_)) => {}
            }
            if Some(id) == redex {
                next = Some(tree.root());
            }
        }
        (tree, next)
    }
}
