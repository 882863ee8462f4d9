//! Turns the evaluator's events into the judgements of a derivation.
//!
//! The recorder keeps a stack of *open goals*: expressions whose evaluation has begun and not
//! ended. `Begin` pushes a goal and `Conclude` pops one. An `if` has no `Conclude` of its own,
//! because the evaluator treats its branch as a tail call, so it is popped along with that branch.
//! For `(if #t 1 2)`:
//!
//! ```text
//! event            stack afterwards    judgements concluded
//! Begin(if)        if
//! Begin(#t)        if, #t
//! Conclude(#t)     if                  #t ⇓ #t
//! SameAs(if, 1)    if
//! Begin(1)         if, 1
//! Conclude(1)                          1 ⇓ 1, and then (if #t 1 2) ⇓ 1
//! ```

use std::num::NonZeroUsize;

use conabe_core::{Event, Rule, Value};

use crate::MAX_SIZE;
use crate::judgement::{Judgement, JudgementResult};

/// Observes an evaluation and collects its judgements.
pub struct Recorder {
    /// The maximum number of levels to record.
    levels: usize,
    judgements: Vec<Judgement>,
    /// The stack of open goals, outermost first.
    open: Vec<OpenGoal>,
}

/// An expression whose evaluation has begun and not ended.
struct OpenGoal {
    /// The index of the goal's judgement, or `None` if it is past the depth or size limit.
    index: Option<u16>,
    /// The rule, if any, by which this goal takes the value of the next goal on the stack.
    same_as_next: Option<Rule>,
}

impl Recorder {
    pub fn new(levels: Option<NonZeroUsize>) -> Self {
        let levels = levels.map_or(usize::MAX, NonZeroUsize::get);
        Self { levels, judgements: Vec::new(), open: Vec::new() }
    }

    pub fn observe(&mut self, event: Event<'_>) {
        match event {
            Event::Begin(node) => {
                let parent = self.open.last().and_then(|goal| goal.index).map(usize::from);
                let mut index = None;
                if self.open.len() < self.levels && self.judgements.len() <= MAX_SIZE {
                    index = Some(Judgement::add(&mut self.judgements, node, parent) as u16);
                } else if let Some(parent) = parent {
                    self.judgements[parent].folded = true;
                }
                self.open.push(OpenGoal { index, same_as_next: None });
            }
            Event::SameAs(_, rule, _) => {
                if let Some(goal) = self.open.last_mut() {
                    goal.same_as_next = Some(rule);
                }
            }
            Event::Conclude(_, rule, value) => {
                self.conclude(rule, value);
                while let Some(rule) = self.open.last().and_then(|goal| goal.same_as_next) {
                    self.conclude(rule, value);
                }
            }
            _ => {}
        }
    }

    /// Returns the judgements. If goals are still open, evaluation failed at the innermost one.
    pub fn finish(mut self) -> Vec<Judgement> {
        for (height, goal) in self.open.iter().rev().enumerate() {
            let Some(index) = goal.index else { continue };
            let judgement = &mut self.judgements[usize::from(index)];
            judgement.rule = goal.same_as_next;
            if height == 0 {
                judgement.result = JudgementResult::Stuck;
            }
        }
        self.judgements
    }

    fn conclude(&mut self, rule: Rule, value: &Value) {
        if let Some(index) = self.open.pop().and_then(|goal| goal.index) {
            let judgement = &mut self.judgements[usize::from(index)];
            (judgement.rule, judgement.result) =
                (Some(rule), JudgementResult::Value(value.clone()));
        }
    }
}
