//! Turns the evaluator's events into judgements.

use std::num::NonZeroUsize;

use conabe_core::{Event, Rule, Value};

use crate::MAX_SIZE;
use crate::judgement::{Judgement, Outcome};

pub struct Recorder {
    levels: usize,
    judgements: Vec<Judgement>,
    /// The nodes begun and not concluded, outermost first.
    open: Vec<OpenGoal>,
}

struct OpenGoal {
    /// Its judgement, unless it is too deep or one too many.
    index: Option<u16>,
    /// The rule that gives it the value of the goal above it.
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

    /// The judgements. Any goal still open belongs to a failure, which is the innermost one's.
    pub fn finish(mut self) -> Vec<Judgement> {
        for (height, goal) in self.open.iter().rev().enumerate() {
            let Some(index) = goal.index else { continue };
            let judgement = &mut self.judgements[usize::from(index)];
            judgement.rule = goal.same_as_next;
            if height == 0 {
                judgement.outcome = Outcome::Stuck;
            }
        }
        self.judgements
    }

    fn conclude(&mut self, rule: Rule, value: &Value) {
        if let Some(index) = self.open.pop().and_then(|goal| goal.index) {
            let judgement = &mut self.judgements[usize::from(index)];
            (judgement.rule, judgement.outcome) = (Some(rule), Outcome::Value(value.clone()));
        }
    }
}
