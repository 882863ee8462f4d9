//! Turns a derivation into the sequence of moves that a student makes to build it.
//!
//! The moves are a post-order traversal: each judgement is concluded after its premises. For `if`
//! and the logical operators, the student also chooses which operand is evaluated after the first.
//! For `(if #t 1 2)`, whose judgements are 0: the `if`, 1: `#t` and 2: `1`:
//!
//! ```text
//! Conclude(1)    #t ⇓ #t
//! Choose(0)      the then branch is evaluated next
//! Conclude(2)    1 ⇓ 1
//! Conclude(0)    (if #t 1 2) ⇓ 1
//! ```

use conabe_core::{Code, Diagnostic, Op, Tree};
use conabe_explain::{Derivation, Line};
use serde::{Deserialize, Serialize};

use crate::limits;
use crate::settings::{JudgementKind, Settings};

/// The size of the largest exercise. A larger one would be tedious, and would not fit on a screen.
const MAX_JUDGEMENTS: usize = 200;
/// The width of a line of Practice. A longer term gets a name, and a longer integer is abridged.
pub const COLUMNS: usize = 70;

/// A program's derivation, with the moves that build it.
pub struct Exercise {
    pub tree: Tree,
    /// The judgements in pre-order: the root is first, and each precedes its premises.
    pub lines: Vec<Line>,
    /// The same judgements as they are shown, with long integers abridged.
    pub shown: Vec<Line>,
    /// The moves in order. Saved links store a count of moves, so this order must never change.
    pub moves: Vec<Move>,
    /// A hash that identifies the exercise, whatever the spacing and comments of its program.
    pub fingerprint: String,
}

/// One question for the student, about the judgement with the given index in [`Exercise::lines`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Move {
    /// The student says which operand, if any, is evaluated after the first.
    Choose(usize),
    /// The student gives the rule and the result, or says that no rule applies.
    Conclude(usize),
}

/// A student's progress: which exercise it is in, and how many moves have been made.
#[derive(Deserialize, Serialize)]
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
        // Only evaluation offers a choice, because a typing rule has a premise for every operand.
        let leaves_a_choice = |line: &Line| {
            let op = tree.node(line.node).op();
            settings.of == JudgementKind::Value
                && matches!(op, Some(Op::If(_) | Op::AndThen | Op::And | Op::Or))
        };
        let moves = moves(&lines, leaves_a_choice);
        let fingerprint = fingerprint(&settings.language().whole().syntax().ast(tree), &lines);
        let shown = derivation.abridged_lines(COLUMNS);
        Ok(Self { tree: tree.clone(), lines, shown, moves, fingerprint })
    }

    /// Returns the progress in this exercise, out of all the student's `work`.
    pub fn progress(&self, work: &[StudentWork]) -> StudentWork {
        let own = work.iter().find(|it| it.fingerprint == self.fingerprint);
        let moves = own.map_or(0, |it| it.moves.min(self.moves.len()));
        StudentWork { fingerprint: self.fingerprint.clone(), moves }
    }

    /// Returns the position of the operand that the judgement at `index` evaluates after its first.
    pub fn second_operand(&self, index: usize) -> Option<usize> {
        let Line { node, depth, .. } = self.lines[index];
        let above = self.lines[index + 1..].iter().take_while(|line| line.depth > depth);
        let second = above.filter(|line| line.depth == depth + 1).nth(1)?;
        self.tree.operands(node).position(|operand| operand == second.node)
    }
}

/// Lists the moves in post-order, stopping at the first judgement that is stuck.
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
        // In pre-order, a first premise comes directly after its conclusion.
        let is_first_premise = index > 0 && lines[index - 1].depth < lines[index].depth;
        if is_first_premise && leaves_a_choice(&lines[index - 1]) {
            moves.push(Move::Choose(index - 1));
        }
    }
    moves
}

/// Hashes an exercise with FNV-1a. Links store the result, and the standard hashers may change.
fn fingerprint(ast: &str, lines: &[Line]) -> String {
    let conclusions = lines.iter().flat_map(|line| [line.rule, line.result.as_deref()]).flatten();
    let bytes = ast.bytes().chain(conclusions.flat_map(str::bytes));
    let mix = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    format!("{:08x}", bytes.fold(0x811c_9dc5, mix))
}
