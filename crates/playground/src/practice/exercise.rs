//! A derivation, as the moves that a student makes to build it.

use conabe_core::{Code, Diagnostic, Op, Tree};
use conabe_explain::{Derivation, Line};
use serde::Deserialize;

use crate::limits;
use crate::settings::{JudgementKind, Settings};

/// More would be no exercise, and would not fit a screen.
const MAX_JUDGEMENTS: usize = 200;

pub struct Exercise {
    pub tree: Tree,
    /// The root, and then each judgement before its premises.
    pub lines: Vec<Line>,
    /// Links count these, so their order must stay as it is.
    pub moves: Vec<Move>,
    /// Tells it from other exercises, however its program is laid out.
    pub fingerprint: String,
}

/// Something for the student to say about the line with this index.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Move {
    /// Which operand is evaluated after the first, if any.
    Choose(usize),
    /// Its rule and its result, or that no rule fits.
    Conclude(usize),
}

/// How far a student has come, and in which exercise.
#[derive(Default, Deserialize)]
pub struct StudentWork {
    pub fingerprint: String,
    pub moves: usize,
}

impl Move {
    pub fn line(self) -> usize {
        let (Move::Choose(index) | Move::Conclude(index)) = self;
        index
    }
}

impl Exercise {
    pub fn new(settings: &Settings, text: &str) -> Result<Self, Diagnostic> {
        let language = settings.language();
        limits::check(language, text)?;
        let tree = language.syntax().parse(text)?.tree;
        Self::of(settings, &tree, &settings.of.derive(language.syntax(), &tree)?)
    }

    pub fn of(
        settings: &Settings,
        tree: &Tree,
        derivation: &Derivation<'_>,
    ) -> Result<Self, Diagnostic> {
        if derivation.lines().len() > MAX_JUDGEMENTS {
            let message = "the derivation is larger than the limit of 200 judgements for practice";
            return Err(Diagnostic::new(Code::TooLargeToShow, message));
        }
        let lines: Vec<Line> = derivation.lines().collect();
        // A typing rule has a premise for every operand.
        let leaves_a_choice = |line: &Line| {
            let op = tree.node(line.node).op();
            settings.of == JudgementKind::Value
                && matches!(op, Some(Op::If(_) | Op::AndThen | Op::And | Op::Or))
        };
        let moves = moves(&lines, leaves_a_choice);
        let fingerprint = fingerprint(&settings.language().whole().syntax().ast(tree), &lines);
        Ok(Self { tree: tree.clone(), lines, moves, fingerprint })
    }

    /// The moves that `work` has made, and the one that comes next. Other exercises' work has none.
    pub fn progress(&self, work: &StudentWork) -> (&[Move], Option<Move>) {
        let count = if work.fingerprint == self.fingerprint { work.moves } else { 0 };
        (&self.moves[..count.min(self.moves.len())], self.moves.get(count).copied())
    }

    /// The position of the operand that the line at `index` evaluates after its first.
    pub fn second_operand(&self, index: usize) -> Option<usize> {
        let Line { node, depth, .. } = self.lines[index];
        let above = self.lines[index + 1..].iter().take_while(|line| line.depth > depth);
        let second = above.filter(|line| line.depth == depth + 1).nth(1)?;
        self.tree.operands(node).position(|operand| operand == second.node)
    }
}

/// Each line is concluded after its premises, up to the first that is stuck.
fn moves(lines: &[Line], leaves_a_choice: impl Fn(&Line) -> bool) -> Vec<Move> {
    let (mut order, mut open): (Vec<usize>, Vec<usize>) = (Vec::new(), Vec::new());
    for (index, line) in lines.iter().enumerate() {
        order.extend(open.drain(line.depth..).rev());
        open.push(index);
    }
    order.extend(open.into_iter().rev());

    let mut moves = Vec::new();
    for index in order {
        moves.push(Move::Conclude(index));
        if lines[index].is_stuck {
            break;
        }
        // A first premise comes straight after the line that it belongs to.
        let parent = index.checked_sub(1).filter(|&it| lines[it].depth < lines[index].depth);
        moves.extend(parent.filter(|&it| leaves_a_choice(&lines[it])).map(Move::Choose));
    }
    moves
}

/// FNV-1a, since links keep this and the standard library's hashes may change.
fn fingerprint(ast: &str, lines: &[Line]) -> String {
    let conclusions = lines.iter().flat_map(|line| [line.rule, line.result.as_deref()]).flatten();
    let bytes = ast.bytes().chain(conclusions.flat_map(str::bytes));
    let mix = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    format!("{:08x}", bytes.fold(0x811c_9dc5, mix))
}
