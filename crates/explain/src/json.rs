//! Derivations as JSON, with whole terms.

use conabe_core::print::{flat, widths};
use conabe_core::{Diagnostic, Radix, Value, limits};
use serde_json::Value as Json;

use crate::judgement::{Judgement, Outcome};
use crate::{Derivation, Line};

impl Derivation<'_> {
    /// Nested `{"rule","term","value","premises"}` objects, on one line.
    ///
    /// It fails if the terms and values together are past the limit on a text's size.
    pub fn json(&self) -> Result<String, Diagnostic> {
        let widths = widths(self.syntax, self.tree);
        let size = |judgement: &Judgement| match &judgement.outcome {
            Outcome::Value(Value::Int(n)) => Radix::Decimal.digits_for(n.bits()),
            _ => 0,
        } + widths[judgement.node.index()] as usize;
        if self.judgements.iter().map(size).sum::<usize>() > limits::TEXT_BYTES {
            return Err(
                limits::text_too_long("the derivation").help("fold more of it with `--depth`")
            );
        }

        // Written by hand, because a serializer would recurse once for each level.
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

    fn open_object(&self, judgement: &Judgement, line: Line) -> String {
        let (rule, value) = (Json::from(line.rule), Json::from(line.result));
        let term = Json::from(flat(self.syntax, self.tree, judgement.node));
        let stuck = if line.is_stuck { r#""stuck":true,"# } else { "" };
        let folded = if judgement.folded { r#""folded":true,"# } else { "" };
        format!(r#"{{"rule":{rule},"term":{term},"value":{value},{stuck}{folded}"premises":["#)
    }
}
