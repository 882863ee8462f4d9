//! Renders a derivation as JSON. Terms are never shortened.

use conabe_core::print::{flat, widths};
use conabe_core::{Diagnostic, Radix, Value, limits};
use serde_json::Value as Json;

use crate::judgement::{Judgement, JudgementResult};
use crate::{Derivation, Line};

impl Derivation<'_> {
    /// Renders the derivation as nested `{"rule","term","value","premises"}` objects, on one line.
    ///
    /// A rule's side condition is not among the premises. It is in the field `side_condition`, as in
    /// `{"text":"2 ≠ 0","holds":true}`.
    ///
    /// # Errors
    ///
    /// Returns an error if the terms and values together exceed [`limits::TEXT_BYTES`].
    pub fn json(&self) -> Result<String, Diagnostic> {
        let widths = widths(self.syntax, self.tree);
        let digits = |value: usize| match &self.values[value] {
            Value::Int(n) => Radix::Decimal.digits_for(n.bits()),
            Value::Bool(_) => 0,
        };
        let size = |judgement: &Judgement| {
            let result = match judgement.result {
                JudgementResult::Value(value) => digits(value),
                _ => 0,
            };
            let positions =
                self.side_condition(judgement).into_iter().flat_map(|it| it.0.positions());
            let condition: usize = positions.map(|at| digits(judgement.operands[at])).sum();
            widths[judgement.node.index()] as usize + result + condition
        };
        if self.judgements.iter().map(size).sum::<usize>() > limits::TEXT_BYTES {
            return Err(
                limits::text_too_long("the derivation").help("draw fewer levels with `--depth`")
            );
        }

        // The JSON is written by hand, because a serializer would recurse once for each level.
        // `open` counts the objects whose lists of premises are not closed yet.
        let mut json = String::new();
        let mut open = 0;
        for (judgement, line) in self.judgements.iter().zip(self.lines()) {
            if open > judgement.depth {
                json += &"]}".repeat(open - judgement.depth);
                json += ",";
            }
            open = judgement.depth + 1;
            json += &self.open_object(judgement, line);
        }
        Ok(json + &"]}".repeat(open))
    }

    /// Returns a judgement's object, up to and including the `[` of its premises.
    fn open_object(&self, judgement: &Judgement, line: Line) -> String {
        let (rule, value) = (Json::from(line.rule), Json::from(line.result));
        let term = Json::from(flat(self.syntax, self.tree, judgement.node));
        let stuck = if line.is_stuck { r#""stuck":true,"# } else { "" };
        let folded = if judgement.folded { r#""folded":true,"# } else { "" };
        let condition = line.side_condition.map_or(String::new(), |text| {
            let (text, holds) = (Json::from(text), !line.is_stuck);
            format!(r#""side_condition":{{"text":{text},"holds":{holds}}},"#)
        });
        format!(
            r#"{{"rule":{rule},"term":{term},"value":{value},{stuck}{folded}{condition}"premises":["#
        )
    }
}
