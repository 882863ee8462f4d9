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
    /// The values that the judgements refer to.
    values: Vec<Value>,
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
        Self { levels, judgements: Vec::new(), values: Vec::new(), open: Vec::new() }
    }

    pub fn observe(&mut self, event: Event<'_>) {
        match event {
            Event::Begin(node) => {
                let parent = self.innermost();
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
                // A value may be huge, so it is copied once, and only if a judgement needs it.
                let index = self.values.len();
                let mut is_needed = self.conclude(rule, index);
                while let Some(rule) = self.open.last().and_then(|goal| goal.same_as_next) {
                    is_needed |= self.conclude(rule, index);
                }
                self.values.extend(is_needed.then(|| value.clone()));
            }
            _ => {}
        }
    }

    /// Returns the judgements and their values. If goals are open, the innermost one has failed.
    pub fn finish(mut self) -> (Vec<Judgement>, Vec<Value>) {
        for (height, goal) in self.open.iter().rev().enumerate() {
            let Some(index) = goal.index else { continue };
            let judgement = &mut self.judgements[usize::from(index)];
            judgement.rule = goal.same_as_next;
            if height == 0 {
                judgement.result = JudgementResult::Stuck;
            }
        }
        (self.judgements, self.values)
    }

    /// Closes the innermost goal with the value at index `value`. Returns whether that is recorded.
    fn conclude(&mut self, rule: Rule, value: usize) -> bool {
        let own = self.innermost();
        self.open.pop();
        let parent = self.innermost();
        if let Some(own) = own {
            let judgement = &mut self.judgements[own];
            (judgement.rule, judgement.result) = (Some(rule), JudgementResult::Value(value));
        }
        if let Some(parent) = parent {
            self.judgements[parent].operands.push(value);
        }
        own.or(parent).is_some()
    }

    /// Returns the index of the innermost open goal's judgement, if it has one.
    fn innermost(&self) -> Option<usize> {
        self.open.last()?.index.map(usize::from)
    }
}
