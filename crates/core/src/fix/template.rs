//! Says a habit in our own operators, by filling in a template.
//!
//! A program has no inputs, so a filled template is simply run, and is taken only if its outcome
//! is the habit's. That one test covers the level, the integers and the operands' types.

use super::ForeignOp;
use super::foreign_op::Outcome;
use super::reparser::Reparser;
use crate::Program;
use crate::print::Wrap;

/// `habit` on `operands`, which are programs with any comments and line breaks beside them.
pub fn rewrite(trial: &Reparser<'_>, habit: ForeignOp, operands: &[String]) -> Option<String> {
    let not = |habit, a: &String, b: &String| {
        rewrite(trial, ForeignOp::Not, &[rewrite(trial, habit, &[a.clone(), b.clone()])?])
    };
    match (habit, operands) {
        (ForeignOp::Less, [a, b]) => return not(ForeignOp::AtLeast, a, b),
        (ForeignOp::Greater, [a, b]) => return not(ForeignOp::AtLeast, b, a),
        (ForeignOp::Unequal, [a, b]) => return not(ForeignOp::Equal, a, b),
        _ => {}
    }
    let programs: Vec<Program<'_>> =
        operands.iter().map(|text| trial.read(text)?.ok()).collect::<Option<_>>()?;
    let outcomes: Vec<Outcome> = programs.iter().map(Reparser::run).collect::<Option<_>>()?;
    let mut meant = habit.outcome(&outcomes)?;
    if meant.as_mut().is_some_and(|value| !trial.syntax.integers().fit_result(value)) {
        return None;
    }
    let filled = trial.syntax.templates(habit).iter().filter_map(|it| fill(trial, it, &programs));
    filled.into_iter().find(|text| trial.outcome(text).as_ref() == Some(&meant))
}

/// `template` with the operands for its `A` and `B`, in parentheses where the printer puts them.
fn fill(trial: &Reparser<'_>, template: &str, operands: &[Program<'_>]) -> Option<String> {
    let shape = trial.read(&template.replace(['A', 'B'], "0"))?.ok()?.tree;
    let mut pieces: Vec<String> = template.chars().map(String::from).collect();
    for (parent, op) in shape.ids().filter_map(|id| Some((id, shape.node(id).op()?))) {
        for (position, hole) in shape.operands(parent).map(|id| shape.span(id)).enumerate() {
            let Some(index) = ["A", "B"].iter().position(|&it| it == &template[hole.range()])
            else {
                continue;
            };
            let Program { text, tree, .. } = &operands[index];
            let (root, start) = (tree.root(), tree.span(tree.root()).start());
            let has_parens = text[start..].starts_with('(')
                && tree.operands(root).all(|id| tree.span(id).start() > start);
            let is_bare =
                has_parens || trial.syntax.wrap(op, position, tree.node(root)) != Wrap::Parens;
            pieces[hole.start()] = if is_bare { (*text).to_owned() } else { format!("({text})") };
            // An operand that brings its own white space needs none from the template.
            if text.starts_with(char::is_whitespace) && template[..hole.start()].ends_with(' ') {
                pieces[hole.start() - 1].clear();
            }
        }
    }
    Some(pieces.concat())
}
