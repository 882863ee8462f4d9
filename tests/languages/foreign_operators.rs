//! Programs written with the operators of other languages. Their fixes must keep that meaning.

use conabe_core::{Integers, Syntax, Value, eval};
use conabe_infix::{Abe, Level, Precedence};
use conabe_sexpr::Con;

use crate::languages::properties::follow_fixes;
use crate::languages::sample_programs::SeededRng;
use crate::support::sample;

#[derive(Clone, Copy, PartialEq, Debug)]
enum IntendedValue {
    Int(i64),
    Bool(bool),
}

struct ForeignExpression {
    text: String,
    /// The precedence of its outermost operator, as in Python.
    precedence: u8,
    value: IntendedValue,
}

struct ForeignGenerator<'a> {
    rng: SeededRng,
    syntax: &'a dyn Syntax,
    comments: usize,
}

const COMPARISON: u8 = 4;

impl ForeignGenerator<'_> {
    fn is_con(&self) -> bool {
        self.syntax.name() == "Con"
    }

    fn has_division(&self) -> bool {
        self.syntax.parse("1 / 1").is_ok() || self.is_con()
    }

    /// Returns `None` if the expression would fail, or if languages differ on what it means.
    fn write(&mut self, is_int: bool, depth: usize) -> Option<ForeignExpression> {
        if depth == 0 || self.rng.below(6) == 0 {
            let (n, truth) = (self.rng.pick(&[0, 1, 2, 3, 7, 127]), self.rng.below(2) == 0);
            let text = if is_int { n.to_string() } else { self.syntax.boolean(truth).into() };
            let value = if is_int { IntendedValue::Int(n) } else { IntendedValue::Bool(truth) };
            return Some(ForeignExpression { text, precedence: 9, value });
        }
        let names = match (self.is_con(), is_int) {
            (true, true) => "+ - * remainder neg",
            (true, false) => "< > >= = <= not or and",
            (false, true) if self.has_division() => "+ - * % neg",
            (false, true) => "+ - neg",
            (false, false) => "< > >= == != /= ≥ ≠ and or not ∧ ∨ ¬",
        };
        let name = self.rng.pick(&names.split(' ').collect::<Vec<_>>());
        let precedence = match name {
            "or" | "∨" => 1,
            "and" | "∧" => 2,
            "not" | "¬" => 3,
            "+" | "-" => 6,
            "*" | "%" | "remainder" => 7,
            "neg" => 8,
            _ => COMPARISON,
        };
        let count = match name {
            "not" | "¬" | "neg" => 1,
            "+" | "-" | "*" | "and" if self.is_con() => 2 + self.rng.below(3),
            _ => 2,
        };
        let takes_either = matches!(name, "==" | "!=" | "/=" | "≠");
        let takes_ints = precedence >= COMPARISON && !(takes_either && self.rng.below(3) == 0);
        let operands: Vec<ForeignExpression> =
            (0..count).map(|_| self.write(takes_ints, depth - 1)).collect::<Option<_>>()?;
        let value = match &operands[..] {
            [only] => self.apply(name, IntendedValue::Int(0), only.value)?,
            [first, rest @ ..] => {
                rest.iter().try_fold(first.value, |a, b| self.apply(name, a, b.value))?
            }
            [] => unreachable!(),
        };
        Some(ForeignExpression { text: self.spell(name, precedence, &operands), precedence, value })
    }

    fn apply(&self, name: &str, a: IntendedValue, b: IntendedValue) -> Option<IntendedValue> {
        use IntendedValue::{Bool, Int};
        let value = match (name, a, b) {
            ("+", Int(a), Int(b)) => Int(a.checked_add(b)?),
            ("-" | "neg", Int(a), Int(b)) => Int(a.checked_sub(b)?),
            ("*", Int(a), Int(b)) => Int(a.checked_mul(b)?),
            ("%", Int(a), Int(b)) if a < 0 || b < 0 => return None,
            ("%" | "remainder", Int(a), Int(b)) => Int(a.checked_rem(b)?),
            ("<", Int(a), Int(b)) => Bool(a < b),
            (">", Int(a), Int(b)) => Bool(a > b),
            ("<=", Int(a), Int(b)) => Bool(a <= b),
            (">=" | "≥", Int(a), Int(b)) => Bool(a >= b),
            ("=" | "==", a, b) => Bool(a == b),
            ("!=" | "/=" | "≠", a, b) => Bool(a != b),
            ("and" | "∧", Bool(a), Bool(b)) => Bool(a && b),
            ("or" | "∨", Bool(a), Bool(b)) => Bool(a || b),
            ("not" | "¬", _, Bool(b)) => Bool(!b),
            other => panic!("{other:?}"),
        };
        match (value, self.syntax.integers()) {
            (Int(..0), Integers::Natural) => None,
            (Int(n), Integers::Int8) => Some(Int((n as i8).into())),
            _ => Some(value),
        }
    }

    fn spell(&mut self, name: &str, precedence: u8, operands: &[ForeignExpression]) -> String {
        let gap = match self.rng.below(8) {
            0 => {
                self.comments += 1;
                format!(" {} note{}.\n  ", if self.is_con() { ";" } else { "//" }, self.comments)
            }
            _ => " ".to_owned(),
        };
        let part = |it: &ForeignExpression, least: u8| match it.precedence < least {
            true => format!("({})", it.text),
            false => it.text.clone(),
        };
        match operands {
            _ if self.is_con() => {
                let texts: Vec<&str> = operands.iter().map(|it| it.text.as_str()).collect();
                format!("({}{gap}{})", name.replace("neg", "-"), texts.join(" "))
            }
            [only] if name == "neg" => format!("-{gap}({})", only.text),
            [only] => format!("{name}{gap}{}", part(only, precedence)),
            [a, b] => {
                let left = part(a, precedence + u8::from(precedence == COMPARISON));
                format!("{left}{gap}{name} {}", part(b, precedence + 1))
            }
            _ => unreachable!(),
        }
    }
}

fn assert_every_program_is_fixed(syntax: &dyn Syntax) {
    let mut generator = ForeignGenerator { rng: SeededRng::new(27), syntax, comments: 0 };
    let mut fixed_count = 0;
    while fixed_count < sample(30, 150) {
        generator.comments = 0;
        let Some(ForeignExpression { text, value, .. }) = generator.write(fixed_count % 3 == 0, 3)
        else {
            continue;
        };
        let fixed = follow_fixes(syntax, &text);
        let program = syntax.parse(&fixed).unwrap_or_else(|why| panic!("{text}\n{fixed}\n{why}"));
        let value = match value {
            IntendedValue::Int(n) => Value::from(n),
            IntendedValue::Bool(truth) => Value::Bool(truth),
        };
        assert_eq!(eval(&program.tree), Ok(value), "{text}\n{fixed}");
        assert!((1..=generator.comments).all(|n| fixed.contains(&format!("note{n}."))), "{fixed}");
        fixed_count += usize::from(fixed != text);
    }
}

#[test]
fn fixes_give_abe_the_value_that_was_meant() {
    for &integers in Integers::ALL {
        let chapter = Abe::default().with_precedence(Precedence::Chapter);
        for abe in [Abe::default(), chapter, Abe::new(Level::Abe)] {
            assert_every_program_is_fixed(&abe.with_integers(integers));
        }
    }
}

#[test]
fn fixes_give_con_the_value_that_was_meant() {
    for &integers in Integers::ALL {
        assert_every_program_is_fixed(&Con::default().with_integers(integers));
    }
}
