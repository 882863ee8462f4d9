//! Detects and removes the lines that an interpreter prints regardless of its input, such as a
//! banner or a leftover test.

use crate::cases::options::Question;
use crate::harness::answer::{Answer, starts_with_error};
use crate::harness::command::interpreter::ProcessOutput;

#[derive(Default)]
pub struct ExtraLines {
    banner: Vec<String>,
    /// The last part of a banner that has no line end, and so runs into the first answer.
    banner_tail: String,
    footer: Vec<String>,
    /// How many lines on standard error look like a failure even when no program fails.
    errors: usize,
}

impl ExtraLines {
    /// Finds the lines that a run with no program shares with a run that `answered` one program.
    ///
    /// A line that only the empty run has, such as `Nothing`, is its answer to the empty input.
    pub fn between(
        empty_run: &ProcessOutput,
        answered: &ProcessOutput,
        is_answer: impl Fn(&str) -> bool,
    ) -> Self {
        let (empty_run_lines, lines) = (&empty_run.lines[..], &answered.lines[..]);
        // At least one line must be left for the answer.
        let banner = common_prefix_length(empty_run_lines.iter(), lines.iter())
            .min(lines.len().saturating_sub(1));
        let footer = common_prefix_length(
            empty_run_lines[banner..].iter().rev(),
            lines.iter().skip(banner + 1).rev(),
        );
        let banner_tail =
            match (&empty_run_lines[banner..empty_run_lines.len() - footer], lines.get(banner)) {
                ([banner_tail], Some(line))
                    if line.strip_prefix(banner_tail).is_some_and(is_answer) =>
                {
                    banner_tail.clone()
                }
                _ => String::new(),
            };
        Self {
            banner_tail,
            banner: lines[..banner].to_vec(),
            footer: lines[lines.len() - footer..].to_vec(),
            errors: error_lines(empty_run).min(error_lines(answered)),
        }
    }

    /// Returns the output of `run` between the banner and the footer. Lines are removed by
    /// position, so that a banner such as `3` does not remove an answer of `3`.
    pub fn strip(&self, run: &ProcessOutput) -> Vec<String> {
        let rest = &run.lines[common_prefix_length(self.banner.iter(), run.lines.iter())..];
        let mut lines = rest
            [..rest.len() - common_prefix_length(self.footer.iter().rev(), rest.iter().rev())]
            .to_vec();
        if let Some(first) = lines.first().and_then(|line| line.strip_prefix(&self.banner_tail)) {
            lines[0] = first.trim_start().to_owned();
        }
        lines.retain(|line| !line.is_empty());
        lines
    }

    /// Returns how many failures `run` reported on standard error.
    pub fn errors_in(&self, run: &ProcessOutput) -> usize {
        error_lines(run).saturating_sub(self.errors)
    }

    pub fn lines(&self) -> Vec<String> {
        let banner_tail = Some(&self.banner_tail).filter(|banner_tail| !banner_tail.is_empty());
        self.banner.iter().chain(banner_tail).chain(&self.footer).cloned().collect()
    }
}

/// Returns whether two lines differ only in their digits, as timestamps or line numbers do.
pub fn differ_only_in_digits(a: &str, b: &str) -> bool {
    let is_kept = |c: &char| !c.is_ascii_digit();
    a.chars().filter(is_kept).eq(b.chars().filter(is_kept))
}

fn common_prefix_length<'l>(
    a: impl Iterator<Item = &'l String>,
    b: impl Iterator<Item = &'l String>,
) -> usize {
    let is_prose =
        |line: &str| matches!(Answer::read(line, Question::Value), Answer::Unreadable(_));
    a.zip(b).take_while(|(a, b)| a == b || (differ_only_in_digits(a, b) && is_prose(a))).count()
}

fn error_lines(run: &ProcessOutput) -> usize {
    run.stderr.lines().filter(|line| starts_with_error(line)).count()
}
