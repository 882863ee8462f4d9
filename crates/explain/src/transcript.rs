//! Writes out the judgements of a derivation, each in the room that its format has for it.

use std::collections::HashMap;

use conabe_core::NodeId;
use conabe_core::print::spell_within;

use crate::Derivation;
use crate::formula::{Formula, Symbol};
use crate::judgement::{Judgement, JudgementResult};
use crate::names::{Limits, Names};

/// Everything that a drawing says, before it is laid out.
pub struct Transcript {
    /// The text of each judgement, in the order of the derivation's list.
    pub judgements: Vec<JudgementText>,
    /// The definitions of the names that the judgements use.
    pub definitions: Vec<Formula>,
}

/// A judgement and its rule's side condition, written out.
pub struct JudgementText {
    pub conclusion: Formula,
    pub condition: Option<ConditionText>,
}

/// A side condition with its values, such as `2 ≠ 0`.
#[derive(Clone)]
pub struct ConditionText {
    pub formula: Formula,
    pub holds: bool,
}

/// The columns that the parts of a [`JudgementText`] may take.
#[derive(Clone, Copy)]
pub struct Room {
    pub conclusion: usize,
    pub condition: usize,
}

impl Derivation<'_> {
    /// Writes each judgement in the corresponding one of `rooms`, naming what does not fit.
    pub(crate) fn transcript(&self, limits: Limits, rooms: &[Room]) -> Transcript {
        let values = spell_within(self.syntax, &self.values, limits.integer);
        let result = |judgement: &Judgement| match judgement.result {
            JudgementResult::Value(index) => &*values[index],
            JudgementResult::Type(ty) => ty.name(),
            JudgementResult::Stuck | JudgementResult::Unknown => "?",
        };
        let judgements = || self.judgements.iter().zip(rooms);

        let about: HashMap<NodeId, _> = judgements().map(|it| (it.0.node, it)).collect();
        let mut names = Names::with(self.syntax, self.tree, limits, |names, node| {
            if let Some(&(judgement, room)) = about.get(&node) {
                narrow(names, judgement, result(judgement).len(), room.conclusion);
            }
        });

        let write = |(judgement, room): (&Judgement, &Room)| {
            let (term, text) = (names.term(judgement.node), result(judgement));
            let fits = term.width() + Symbol::WIDTH + text.len() <= room.conclusion;
            let result = match judgement.result {
                JudgementResult::Value(index) if !fits => {
                    names.name_value(&self.values[index], text)
                }
                _ => text.into(),
            };
            let condition = self.condition_text(judgement, &values, room.condition, &mut names);
            JudgementText { conclusion: Formula::new(term, self.relation, result), condition }
        };
        let judgements = judgements().map(write).collect();
        Transcript { judgements, definitions: names.into_definitions() }
    }

    /// Writes the side condition of `judgement` in `room` columns, naming its longest value first.
    ///
    /// `values` has the text of each of the derivation's values.
    fn condition_text(
        &self,
        judgement: &Judgement,
        values: &[String],
        room: usize,
        names: &mut Names<'_>,
    ) -> Option<ConditionText> {
        let (condition, holds) = self.side_condition(judgement)?;
        let write = |texts: &[Formula]| condition.formula(self.syntax, |at| texts[at].clone());
        let mut texts: Vec<Formula> =
            judgement.operands.iter().map(|&it| values[it].as_str().into()).collect();
        for _ in condition.positions() {
            let longest = condition.positions().max_by_key(|&at| texts[at].width())?;
            if write(&texts).width() > room {
                let index = judgement.operands[longest];
                texts[longest] = names.name_value(&self.values[index], &values[index]);
            }
        }
        Some(ConditionText { formula: write(&texts), holds })
    }
}

/// Shortens the term of `judgement`, whose result is `result` wide, for both to fit in `room`.
///
/// A premise's term is named as a whole. The program is what the derivation is about, so its
/// operands are named first. The value needs a name only if the term cannot make way for it.
fn narrow(names: &mut Names<'_>, judgement: &Judgement, result: usize, room: usize) {
    let (node, is_root) = (judgement.node, judgement.depth == 0);
    let room = room.saturating_sub(Symbol::WIDTH);
    let least = if is_root {
        names.width_with_operands_named(node)
    } else {
        names.width_when_named(names.width(node))
    };
    let needs_name = judgement.has_value() && least + result > room;
    let room =
        room.saturating_sub(if needs_name { names.width_when_named(result) } else { result });
    if is_root && least <= room {
        names.name_operands(node, room);
    }
    names.name_if_wider(node, room);
}
