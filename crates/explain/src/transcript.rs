//! Writes out the judgements of a derivation, each in the room that its format has for it.

use std::cmp::Reverse;
use std::collections::HashMap;

use conabe_core::NodeId;
use conabe_core::print::spell_within;

use crate::Derivation;
use crate::formula::{Formula, Symbol};
use crate::judgement::{Judgement, JudgementResult};
use crate::names::{Limits, Names};
use crate::side_condition::SideCondition;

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
            let (term, result) = (names.term(judgement.node), result(judgement));
            let fits = term.width() + Symbol::WIDTH + result.len() <= room.conclusion;
            let result = if judgement.has_value() && !fits {
                names.name_value(result)
            } else {
                result.into()
            };
            let condition = self.side_condition(judgement).map(|(condition, holds)| {
                let operands: Vec<&str> =
                    judgement.operands.iter().map(|&it| &*values[it]).collect();
                let formula =
                    self.write_condition(condition, &operands, room.condition, &mut names);
                ConditionText { formula, holds }
            });
            JudgementText { conclusion: Formula::new(term, self.relation, result), condition }
        };
        let judgements = judgements().map(write).collect();
        Transcript { judgements, definitions: names.into_definitions() }
    }

    /// Writes `condition` in `room` columns, naming the longest of its `operands` first.
    fn write_condition(
        &self,
        condition: SideCondition,
        operands: &[&str],
        room: usize,
        names: &mut Names<'_>,
    ) -> Formula {
        let write = |texts: &[Formula]| condition.formula(self.syntax, |at| texts[at].clone());
        let mut texts: Vec<Formula> = operands.iter().map(|&text| text.into()).collect();
        let mut positions: Vec<usize> = condition.positions().collect();
        positions.sort_by_key(|&at| Reverse(operands[at].len()));
        for at in positions {
            if write(&texts).width() > room {
                texts[at] = names.name_value(operands[at]);
            }
        }
        write(&texts)
    }
}

/// Shortens the term of `judgement`, whose result is `result` wide, for both to fit in `room`.
///
/// A premise's term is named as a whole. The program is what the derivation is about, so its
/// operands are named first. A value is left for a name only if the term cannot make way for it.
fn narrow(names: &mut Names<'_>, judgement: &Judgement, result: usize, room: usize) {
    let (node, is_root) = (judgement.node, judgement.depth == 0);
    let room = room.saturating_sub(Symbol::WIDTH);
    let least = if is_root {
        names.width_with_operands_named(node)
    } else {
        names.width_when_named(names.term_width(node))
    };
    let needs_name = judgement.has_value() && least + result > room;
    let room =
        room.saturating_sub(if needs_name { names.width_when_named(result) } else { result });
    if is_root && least <= room {
        names.name_operands(node, room);
    }
    names.name_if_wider(node, room);
}
