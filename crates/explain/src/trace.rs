//! Shows evaluation as a sequence of reductions, each of which simplifies one part of the program.
//!
//! There is no small-step evaluator. The big-step evaluator runs once, and each operation that it
//! finishes is recorded as a reduction: a node (the *redex*) and what replaces it (the *reduct*).
//! Step `n` is the original tree with the first `n` reductions applied. For
//! `(if (zero? 0) (add1 1) 3)`:
//!
//! ```text
//! redex        reduct                  program afterwards
//! (zero? 0)    the value #t            (if #t (add1 1) 3)
//! the `if`     its operand (add1 1)    (add1 1)
//! (add1 1)     the value 2             2
//! ```

use std::ops::Range;

use conabe_core::print::{flat_marked, widths};
use conabe_core::{
    Advice, Code, Diagnostic, Event, Failure, NodeId, Rule, Span, Syntax, Tree, Value, eval_with,
    limits,
};

use crate::{MAX_SIZE, STUCK_LABEL};

/// The reduction steps that take a program to its value, or to the point where it is stuck.
#[derive(Debug)]
pub struct Trace<'a> {
    syntax: &'a dyn Syntax,
    tree: &'a Tree,
    reductions: Vec<Reduction>,
    failure: Option<Failure>,
}

/// One step of a [`Trace`]: the program after some number of reductions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The whole program, on one line.
    pub term: String,
    /// The name of the rule that produced this step, or `None` for the first step.
    pub rule: Option<&'static str>,
    /// The byte range of `term` that reduces next, with the name of the rule that reduces it.
    ///
    /// If that range is stuck, the name is "no rule fits". This is `None` if `term` is a value.
    pub next: Option<(Range<usize>, &'static str)>,
}

/// The replacement of `node` by a reduct, according to `rule`.
#[derive(Debug)]
struct Reduction {
    node: NodeId,
    rule: Rule,
    to: Reduct,
}

/// What a node reduces to.
#[derive(Debug)]
enum Reduct {
    Value(Value),
    /// One of the node's own operands, such as the chosen branch of an `if`.
    Operand(NodeId),
}

impl<'a> Trace<'a> {
    /// Evaluates `tree` and records its reductions.
    ///
    /// A run-time failure is not an error here: the trace ends at the stuck term, and
    /// [`Self::failure`] says why.
    ///
    /// # Errors
    ///
    /// Returns an error if `tree` has more than 2,000 nodes, or if the text of all the steps
    /// together exceeds [`limits::TEXT_BYTES`].
    pub fn of(syntax: &'a dyn Syntax, tree: &'a Tree) -> Result<Self, Diagnostic> {
        if tree.size() > MAX_SIZE {
            let message = "this program is larger than the limit of 2,000 nodes for stepping";
            return Err(Diagnostic::new(Code::TooLargeToShow, message)
                .label(tree.span(tree.root()), format!("has {} nodes", tree.size()))
                .advise([Advice::StepThroughLess.into()]));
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

    /// Returns the run-time failure at which the last step is stuck, if there was one.
    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }

    /// Returns the original program, and then the program after each reduction.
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

    /// Returns the program after `done` reductions, and its node that reduces next or is stuck.
    fn program_after(&self, done: usize) -> (Tree, Option<NodeId>) {
        let source = self.tree;
        let mut reducts: Vec<Option<&Reduct>> = vec![None; source.size()];
        for reduction in &self.reductions[..done] {
            reducts[reduction.node.index()] = Some(&reduction.to);
        }
        // Mark the nodes that remain, from the root down. Then copy them, from the leaves up.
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

#[cfg(test)]
mod tests {
    use conabe_sexpr::Con;

    use super::*;

    #[test]
    fn each_step_marks_the_part_that_reduces_next() {
        let con = Con::default();
        let marked = |Step { term, next, .. }| match next {
            Some((Range { start, end }, _)) => {
                format!("{}[{}]{}", &term[..start], &term[start..end], &term[end..])
            }
            None => term,
        };
        for (text, steps, fails) in [
            ("5", &["5"][..], false),
            ("(+ (add1 1) 3)", &["(+ [(add1 1)] 3)", "[(+ 2 3)]", "5"], false),
            ("(if #t (add1 1) 3)", &["[(if #t (add1 1) 3)]", "[(add1 1)]", "2"], false),
            ("(add1 (/ 1 (sub1 1)))", &["(add1 (/ 1 [(sub1 1)]))", "(add1 [(/ 1 0)])"], true),
        ] {
            let tree = con.parse(text).unwrap().tree;
            let trace = Trace::of(&con, &tree).unwrap();
            assert_eq!(trace.steps().map(marked).collect::<Vec<_>>(), steps);
            assert_eq!(trace.failure().is_some(), fails, "{text}");
        }
    }
}
