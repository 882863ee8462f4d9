//! The notes in a `compare` report: what was tested, how the interpreter behaved, and which flags
//! may fit better.

use conabe_compare::{Breakdown, Input, Note};
use conabe_core::wording::quote;
use conabe_core::{Integers, Op};
use conabe_toolkit::Named;

use crate::assignment::language::{lowest_level, spellings};
use crate::comparison::plan::ComparisonResult;
use crate::report::notes::learned_types;
use crate::report::wording;

pub fn integers(result: &ComparisonResult) -> Option<String> {
    let integers = result.report.integers?;
    let meaning = match integers {
        Integers::Natural => "a negative result is a failure",
        Integers::Int8 => "results wrap around at 8 bits",
        _ => "every integer is allowed",
    };
    Some(format!(
        "The wrong answers would be right under `--integers {}`, where {meaning}. If the assignment asks for that, add the flag.",
        integers.name()
    ))
}

/// Describes which function of a homework file was tested, and on what.
pub fn choice(result: &ComparisonResult) -> Vec<String> {
    let Some(choice) = &result.choice else { return Vec::new() };
    let input = match (choice.input, &choice.parser) {
        (_, Some(parser)) => format!("the result of {parser}"),
        (Input::Constructors, _) => "constructors".to_owned(),
        (Input::Datum, _) => "s-expressions".to_owned(),
        _ => "text".to_owned(),
    };
    let lacking = match result.kept_missing_operators {
        true => "The data type lacks",
        false => "Left out, since the data type lacks them",
    };
    let lines = [
        Some(format!("Testing `{}` on {input}.", choice.function)),
        wording::renamed(&choice.renamed),
        learned_types(&result.report),
        wording::sentence(lacking, &choice.lacking().collect::<Vec<_>>()),
        wording::sentence("Not tested", &choice.untested),
    ];
    lines.into_iter().flatten().collect()
}

pub fn notes(result: &ComparisonResult) -> Vec<String> {
    let rules = result.unreached.join(", ");
    let unreached =
        (!rules.is_empty()).then(|| format!("Not tested, since no program uses them: {rules}."));
    let behaviour = result.report.notes.iter().filter_map(describe_note);
    unreached.into_iter().chain(behaviour).chain(smaller_language(result)).collect()
}

fn describe_note(note: &Note) -> Option<String> {
    Some(match note {
        Note::ExtraLines(lines) => {
            let lines = wording::listed(&Vec::from_iter(lines.iter().map(|it| quote(it))), 3);
            format!("Note: extra lines that it prints even with no program were ignored: {lines}.")
        }
        Note::Restarts(starts, why) => {
            let why = match why {
                Breakdown::Exits => "it exits before the end of a batch",
                Breakdown::Hangs => "it hangs, or holds its output back for longer than --timeout",
                Breakdown::Remembers => "it answers differently in a batch than alone",
                _ => "its output in a batch does not show which programs failed",
            };
            format!("Note: this was slow. It was started {starts} times, because {why}.")
        }
        _ => return None,
    })
}

/// Suggests the flags that exclude exactly the operators on which the interpreter always fails.
fn smaller_language(
    ComparisonResult { report, language, options, .. }: &ComparisonResult,
) -> Option<String> {
    let unsupported = &report.unsupported;
    let is_out = |op: Op| unsupported.contains(&op) || !options.allows(op);
    let lowest = lowest_level(*language, |op| !is_out(op), !report.lacks_booleans);
    let level = Some(lowest).filter(|it| it.lang() != language.lang());
    let without = spellings(lowest, is_out);

    let without = (!without.is_empty())
        .then(|| format!("--without {}", shlex::try_quote(&without.join(",")).unwrap_or_default()));
    let flags: Vec<String> =
        level.map(|it| format!("--lang {}", it.lang().name())).into_iter().chain(without).collect();
    let names = spellings(*language, |op| unsupported.contains(&op));
    (!names.is_empty()).then(|| {
        let (names, flags) = (names.join("`, `"), flags.join(" "));
        format!("It always fails on `{names}`. If the assignment leaves that out, add `{flags}`.")
    })
}
