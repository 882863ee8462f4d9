//! Derivations as JSON, with whole terms.

use conabe_core::print::{flat, widths};
use conabe_core::{Diagnostic, Radix, Value, limits};
use serde_json::Value as Json;

use crate::Derivation;
use crate::derivation::{Judgement, Outcome};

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
        for judgement in &self.judgements {
            if open > judgement.depth {
                json += &"]}".repeat(open - judgement.depth);
                json += ",";
            }
            open = judgement.depth + 1;
            json += &self.opening(judgement);
        }
        Ok(json + &"]}".repeat(open))
    }

    fn opening(&self, judgement: &Judgement) -> String {
        let rule = Json::from(self.rule_name(judgement));
        let term = Json::from(flat(self.syntax, self.tree, judgement.node));
        let value = match &judgement.outcome {
            Outcome::Value(value) => Json::from(self.syntax.spell(value)),
            Outcome::Type(ty) => Json::from(ty.name()),
            Outcome::Stuck | Outcome::Unknown => Json::Null,
        };
        let stuck = if judgement.outcome == Outcome::Stuck { r#""stuck":true,"# } else { "" };
        let folded = if judgement.folded { r#""folded":true,"# } else { "" };
        format!(r#"{{"rule":{rule},"term":{term},"value":{value},{stuck}{folded}"premises":["#)
    }
}
