//! Builds the derivation of a program's value or type, independently of any output format.
//!
//! A *judgement* is a claim such as `(add1 1) ⇓ 2` or `1 : Int`. A *derivation* is a tree of
//! judgements, in which each follows by a rule from its children, the *premises*. The tree is
//! stored as a flat list in pre-order, so that nothing recurses on it. A rule may also have a *side
//! condition*, such as `2 ≠ 0`, which is not a judgement.

use std::num::NonZeroUsize;

use conabe_core::print::spell_within;
use conabe_core::{
    Advice, Code, Diagnostic, Failure, NodeId, Syntax, Tree, Types, Value, eval_with,
};

use crate::formula::Symbol;
use crate::judgement::{Judgement, JudgementResult};
use crate::recorder::Recorder;
use crate::side_condition::SideCondition;
use crate::{MAX_SIZE, STUCK_LABEL, usable_width};

/// A proof tree for a program's value or type, in which each judgement follows from its premises.
///
/// No drawing of it leaves a term out. A term that does not fit gets a name, such as e₁, which is
/// defined under the tree. An integer that is too long for a line is shown as `<100 digits>`.
#[derive(Debug)]
pub struct Derivation<'a> {
    pub(crate) syntax: &'a dyn Syntax,
    pub(crate) tree: &'a Tree,
    /// What the judgements claim: `e ⇓ v` or `e : T`.
    pub(crate) relation: Symbol,
    /// The judgements in pre-order: the root is first, and each judgement precedes its premises.
    pub(crate) judgements: Vec<Judgement>,
    /// The values that the judgements refer to.
    pub(crate) values: Vec<Value>,
    failure: Option<Failure>,
    /// The width of LaTeX and SVG, if it is not each format's default.
    pub(crate) columns: Option<usize>,
}

/// One judgement of a [`Derivation`], with its rule and its result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Line {
    /// The expression that the judgement is about.
    pub node: NodeId,
    /// The judgement's distance from the root, whose depth is 0.
    pub depth: usize,
    /// The name of the rule that was applied, or `None` if a failure leaves the rule unknown.
    pub rule: Option<&'static str>,
    /// The expression's value or type, or `None` if a failure leaves it unknown.
    pub result: Option<String>,
    /// Whether the derivation is stuck here: no rule applies to this expression.
    pub is_stuck: bool,
    /// The rule's side condition with its values, such as `2 ≠ 0`, if the rule has one.
    ///
    /// It holds unless the judgement [is stuck](Self::is_stuck), in which case it is the reason.
    pub side_condition: Option<String>,
}

impl<'a> Derivation<'a> {
    /// Builds the big-step derivation of the value of `tree`.
    ///
    /// If evaluation fails, the derivation ends at the stuck judgement, and [`Self::failure`] says
    /// why. With `levels`, only that many levels are kept and deeper premises are folded away.
    ///
    /// ```
    /// use conabe_core::Syntax;
    /// use conabe_explain::Derivation;
    /// use conabe_sexpr::Con;
    ///
    /// let con = Con::default();
    /// let tree = con.parse("(add1 1)")?.tree;
    /// let derivation = Derivation::of_value(&con, &tree, None)?;
    /// let results: Vec<String> = derivation.lines().filter_map(|line| line.result).collect();
    /// assert_eq!(results, ["2", "1"]);
    /// # Ok::<(), conabe_core::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error if the derivation has more than 2,000 judgements.
    pub fn of_value(
        syntax: &'a dyn Syntax,
        tree: &'a Tree,
        levels: Option<NonZeroUsize>,
    ) -> Result<Self, Diagnostic> {
        let mut recorder = Recorder::new(levels);
        let failure = eval_with(tree, tree.root(), |event| recorder.observe(event)).err();
        let ((judgements, values), relation) = (recorder.finish(), Symbol::EvaluatesTo);
        Self { syntax, tree, relation, judgements, values, failure, columns: None }.check_size()
    }

    /// Builds the typing derivation of `tree`.
    ///
    /// An expression with a type error is marked as stuck. With `levels`, only that many levels are
    /// kept and deeper premises are folded away.
    ///
    /// # Errors
    ///
    /// Returns an error if the derivation has more than 2,000 judgements.
    pub fn of_type(
        syntax: &'a dyn Syntax,
        tree: &'a Tree,
        levels: Option<NonZeroUsize>,
    ) -> Result<Self, Diagnostic> {
        let types = Types::of(tree);
        let mut judgements: Vec<Judgement> = Vec::new();
        let mut pending: Vec<(NodeId, Option<usize>)> = vec![(tree.root(), None)];
        while let Some((node, parent)) = pending.pop()
            && judgements.len() <= MAX_SIZE
        {
            let index = Judgement::add(&mut judgements, node, parent);
            let judgement = &mut judgements[index];
            if !types.fits(node) {
                judgement.result = JudgementResult::Stuck;
            } else {
                judgement.rule = Some(tree.node(node).first_rule());
                if types.is_well_typed(tree, node) {
                    judgement.result = JudgementResult::Type(types.type_of(node));
                }
            }
            if levels.is_some_and(|levels| judgement.depth + 1 == levels.get()) {
                judgement.folded = tree.node(node).op().is_some();
            } else {
                pending.extend(tree.operands(node).rev().map(|operand| (operand, Some(index))));
            }
        }
        let (relation, values) = (Symbol::HasType, Vec::new());
        Self { syntax, tree, relation, judgements, values, failure: None, columns: None }
            .check_size()
    }

    /// Sets the width of LaTeX and SVG drawings, in characters of their fixed-width font.
    ///
    /// A `beamer` slide has room for 50. The default is 69 for [`Self::latex`], which suits an
    /// `article`, 99 for a whole LaTeX document, and 117 for SVG. The least is 20, and the most 1,000.
    #[must_use]
    pub fn with_width(self, columns: usize) -> Self {
        Self { columns: Some(usable_width(columns)), ..self }
    }

    /// Returns the run-time failure at which evaluation got stuck, if there was one.
    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }

    /// Returns the judgements in pre-order: the root is first, and each precedes its premises.
    pub fn lines(&self) -> impl ExactSizeIterator<Item = Line> {
        let spell = |value: usize| self.syntax.spell(&self.values[value]);
        self.judgements.iter().map(move |judgement| self.line(judgement, spell))
    }

    /// Returns the [`lines`](Self::lines), with any integer that is wider than `columns` abridged.
    #[doc(hidden)]
    pub fn abridged_lines(&self, columns: usize) -> Vec<Line> {
        let values = spell_within(self.syntax, &self.values, columns);
        self.judgements.iter().map(|it| self.line(it, |value| values[value].clone())).collect()
    }

    /// Keeps what a student has built on reaching the first stuck judgement, premises first.
    ///
    /// Later judgements are dropped, and those under the stuck one are left without a rule.
    #[doc(hidden)]
    #[must_use]
    pub fn until_stuck(mut self) -> Self {
        // In post-order, the first stuck judgement is the one with the least node.
        let is_stuck = |it: &(usize, &Judgement)| it.1.is_stuck();
        let stuck = self.judgements.iter().enumerate().filter(is_stuck);
        let Some((index, &Judgement { node, depth, .. })) = stuck.min_by_key(|it| it.1.node) else {
            return self;
        };
        let above = self.judgements[index + 1..].iter().take_while(|it| it.depth > depth);
        let end = index + 1 + above.count();
        self.judgements.truncate(end);
        for judgement in self.judgements.iter_mut().filter(|it| it.node > node) {
            judgement.premises.retain(|&premise| premise < end);
            (judgement.rule, judgement.result) = (None, JudgementResult::Unknown);
        }
        self
    }

    fn check_size(self) -> Result<Self, Diagnostic> {
        if self.judgements.len() <= MAX_SIZE {
            return Ok(self);
        }
        let message = "the derivation is larger than the limit of 2,000 judgements";
        Err(Diagnostic::new(Code::TooLargeToShow, message)
            .label(self.tree.span(self.tree.root()), "too much to draw")
            .advise([Advice::DrawFewerLevels.into()]))
    }

    fn line(&self, judgement: &Judgement, spell: impl Fn(usize) -> String) -> Line {
        let operand = |position: usize| spell(judgement.operands[position]).as_str().into();
        Line {
            node: judgement.node,
            depth: judgement.depth,
            rule: self.rule_name(judgement),
            result: match judgement.result {
                JudgementResult::Value(value) => Some(spell(value)),
                JudgementResult::Type(ty) => Some(ty.to_string()),
                JudgementResult::Stuck | JudgementResult::Unknown => None,
            },
            is_stuck: judgement.is_stuck(),
            side_condition: self
                .side_condition(judgement)
                .map(|(condition, _)| condition.formula(self.syntax, operand).to_string()),
        }
    }

    fn rule_name(&self, judgement: &Judgement) -> Option<&'static str> {
        let names = self.syntax.rule_names(judgement.rule?);
        Some(if self.relation == Symbol::HasType { names.typing } else { names.evaluation })
    }

    /// Returns the text beside the judgement's bar: its rule's name, the stuck label, or nothing.
    pub(crate) fn label(&self, judgement: &Judgement) -> &'static str {
        let unnamed = if judgement.is_stuck() { STUCK_LABEL } else { "" };
        self.rule_name(judgement).unwrap_or(unnamed)
    }

    /// Returns the side condition to draw over `judgement`, if any, and whether it holds.
    ///
    /// A stuck judgement has one only if that condition is what fails. A typing judgement has none,
    /// since its operands have no values.
    pub(crate) fn side_condition(&self, judgement: &Judgement) -> Option<(SideCondition, bool)> {
        let node = self.tree.node(judgement.node);
        let rule = if judgement.is_stuck() { node.first_rule() } else { judgement.rule? };
        let condition = SideCondition::of(self.syntax, self.tree.integers(), node.op()?, rule)?;
        let values: Vec<&Value> = judgement.operands.iter().map(|&it| &self.values[it]).collect();
        let holds = condition.holds(&values)?;
        (holds != judgement.is_stuck()).then_some((condition, holds))
    }
}

#[cfg(test)]
mod tests {
    use conabe_sexpr::Con;

    use super::*;

    /// Returns each judgement as `depth result`, with `stuck` or `?` for a missing result.
    fn summary(derivation: &Derivation<'_>) -> String {
        let describe = |line: Line| {
            let missing = if line.is_stuck { "stuck" } else { "?" };
            format!("{} {}", line.depth, line.result.as_deref().unwrap_or(missing))
        };
        derivation.lines().map(describe).collect::<Vec<_>>().join(", ")
    }

    #[test]
    fn evaluation_derives_only_what_runs_and_typing_derives_every_operand() {
        let con = Con::default();
        for (text, levels, of_value, of_type) in [
            ("(+ 1 2)", 0, "0 3, 1 1, 1 2", "0 Int, 1 Int, 1 Int"),
            ("(if #t 1 2)", 0, "0 1, 1 #t, 1 1", "0 Int, 1 Bool, 1 Int, 1 Int"),
            ("(add1 (add1 #t))", 0, "0 ?, 1 stuck, 2 #t", "0 ?, 1 stuck, 2 Bool"),
            ("(add1 (add1 1))", 2, "0 3, 1 2", "0 Int, 1 Int"),
        ] {
            let (tree, levels) = (con.parse(text).unwrap().tree, NonZeroUsize::new(levels));
            assert_eq!(summary(&Derivation::of_value(&con, &tree, levels).unwrap()), of_value);
            assert_eq!(summary(&Derivation::of_type(&con, &tree, levels).unwrap()), of_type);
        }
    }

    #[test]
    fn nothing_is_kept_past_the_first_stuck_judgement() {
        let con = Con::default();
        let tree = con.parse("(+ (if 1 (add1 #t) 2) (add1 #f))").unwrap().tree;
        let built = Derivation::of_type(&con, &tree, None).unwrap().until_stuck();
        assert_eq!(summary(&built), "0 ?, 1 ?, 2 Int, 2 stuck, 3 Bool");
        let rules: Vec<&str> = built.lines().filter_map(|line| line.rule).collect();
        assert_eq!(rules, ["T-Int", "T-True"]);
        assert_eq!(built.text(200).matches("no rule fits").count(), 1);
    }

    #[test]
    fn the_size_limit_is_exact() {
        let con = Con::default();
        for (judgements, fits) in [(MAX_SIZE, true), (MAX_SIZE + 1, false)] {
            let text = "(add1 ".repeat(judgements - 1) + "0" + &")".repeat(judgements - 1);
            let tree = con.parse(&text).unwrap().tree;
            assert_eq!(Derivation::of_value(&con, &tree, None).is_ok(), fits);
            assert_eq!(Derivation::of_type(&con, &tree, None).is_ok(), fits);
        }
    }
}
