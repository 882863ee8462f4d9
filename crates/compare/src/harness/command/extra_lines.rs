//! What an interpreter prints whatever it is given: a banner, a left-over test, a goodbye.

use crate::cases::options::Question;
use crate::harness::answer::{Answer, starts_with_error};
use crate::harness::command::interpreter::Run;

#[derive(Default)]
pub struct ExtraLines {
    banner: Vec<String>,
    /// The end of a banner that has no line end, and so runs into the first answer.
    lead: String,
    goodbye: Vec<String>,
    /// How many lines on standard error look like a failure.
    errors: usize,
}

impl ExtraLines {
    /// What a run with no program has in common with a run that `answered` one. A line that only
    /// the first has, such as `Nothing`, is its answer to the empty input.
    pub fn between(idle: &Run, answered: &Run, is_answer: impl Fn(&str) -> bool) -> Self {
        let (idle_lines, lines) = (&idle.lines[..], &answered.lines[..]);
        // One line at least is the answer.
        let banner = shared(idle_lines.iter(), lines.iter()).min(lines.len().saturating_sub(1));
        let goodbye =
            shared(idle_lines[banner..].iter().rev(), lines.iter().skip(banner + 1).rev());
        let lead = match (&idle_lines[banner..idle_lines.len() - goodbye], lines.get(banner)) {
            ([lead], Some(line)) if line.strip_prefix(lead).is_some_and(is_answer) => lead.clone(),
            _ => String::new(),
        };
        Self {
            lead,
            banner: lines[..banner].to_vec(),
            goodbye: lines[lines.len() - goodbye..].to_vec(),
            errors: error_lines(idle).min(error_lines(answered)),
        }
    }

    /// The output of `run` between the banner and the goodbye. Lines are set aside by their place,
    /// so that a banner such as `3` takes no answer with it.
    pub fn strip(&self, run: &Run) -> Vec<String> {
        let rest = &run.lines[shared(self.banner.iter(), run.lines.iter())..];
        let mut lines =
            rest[..rest.len() - shared(self.goodbye.iter().rev(), rest.iter().rev())].to_vec();
        if let Some(first) = lines.first().and_then(|line| line.strip_prefix(&self.lead)) {
            lines[0] = first.trim_start().to_owned();
        }
        lines.retain(|line| !line.is_empty());
        lines
    }

    /// How many failures `run` reported on standard error.
    pub fn errors_in(&self, run: &Run) -> usize {
        error_lines(run).saturating_sub(self.errors)
    }

    pub fn lines(&self) -> Vec<String> {
        let lead = Some(&self.lead).filter(|lead| !lead.is_empty());
        self.banner.iter().chain(lead).chain(&self.goodbye).cloned().collect()
    }
}

/// Whether two lines differ only in their digits, as a time or a line number would.
pub fn is_alike(a: &str, b: &str) -> bool {
    let is_kept = |c: &char| !c.is_ascii_digit();
    a.chars().filter(is_kept).eq(b.chars().filter(is_kept))
}

fn shared<'l>(a: impl Iterator<Item = &'l String>, b: impl Iterator<Item = &'l String>) -> usize {
    let is_prose =
        |line: &str| matches!(Answer::read(line, Question::Value), Answer::Unreadable(_));
    a.zip(b).take_while(|(a, b)| a == b || (is_alike(a, b) && is_prose(a))).count()
}

fn error_lines(run: &Run) -> usize {
    run.stderr.lines().filter(|line| starts_with_error(line)).count()
}
