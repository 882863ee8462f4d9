//! Parses a forms file. Each line has a pattern (the left side), the word `means`, and an expansion
//! (the right side).

use conabe_core::wording::quote;
use conabe_core::{Code, Diagnostic, Span, Syntax, syntax_errors};

use crate::cases::course::Course;
use crate::cases::forms::strip_comments::{blank_comments, datum_length};
use crate::cases::postfix::{DerivedForm, FormItem, PostfixNode};

// The limits are low because each form is filled in and run thousands of times.
const MAX_BYTES: usize = 64 << 10;
const MAX_FORMS: usize = 100;
const MAX_HOLES: usize = 20;

const MEANS: &str = "means";

pub fn forms(syntax: &dyn Syntax, text: &str) -> Result<Vec<DerivedForm>, Diagnostic> {
    if text.len() > MAX_BYTES {
        return Err(too_many("bytes in a forms file", MAX_BYTES));
    }
    let parser = FormsParser { syntax, text: &blank_comments(syntax, text)? };
    let (mut forms, mut lefts): (Vec<DerivedForm>, Vec<Span>) = (Vec::new(), Vec::new());
    let mut start = 0;
    for line in parser.text.split_inclusive(['\n', '\r']) {
        let span = parser.trim(Span::at(start, line.len()));
        start += line.len();
        if span.range().is_empty() {
            continue;
        }
        let (left, right) = parser.split_sides(span)?;
        let (form, _) = parser.form(left, right)?;
        if let Some(first) = forms.iter().position(|other| other.name == form.name) {
            return Err(bad_form("this form is defined twice", left, "defined again here")
                .label(lefts[first], "first defined here"));
        }
        forms.push(form);
        lefts.push(left);
    }
    match forms.len() {
        0 => {
            Err(Diagnostic::new(Code::EmptyProgram, "there are no forms in it").help(parser.help()))
        }
        1..=MAX_FORMS => Ok(forms),
        _ => Err(too_many("forms", MAX_FORMS).label(lefts[MAX_FORMS], "one too many")),
    }
}

/// Parses one definition whose left side is also a program, as in a rewrite. Returns the nodes of
/// the left side, and the definition.
pub fn equation(
    syntax: &dyn Syntax,
    text: &str,
) -> Result<(Vec<FormItem<PostfixNode>>, DerivedForm), Diagnostic> {
    let parser = FormsParser { syntax, text: &blank_comments(syntax, text)? };
    let (left, right) = parser.split_sides(parser.trim(Span::at(0, text.len())))?;
    let (form, names) = parser.form(left, right)?;
    Ok((parser.parse_program(left, &names)?, form))
}

struct FormsParser<'a> {
    syntax: &'a dyn Syntax,
    /// The file's text, with its comments blanked out.
    text: &'a str,
}

impl FormsParser<'_> {
    fn split_sides(&self, line: Span) -> Result<(Span, Span), Diagnostic> {
        let text = &self.text[line.range()];
        let is_apart = |&at: &usize| {
            let neighbours =
                [text[..at].chars().next_back(), text[at + MEANS.len()..].chars().next()];
            neighbours.into_iter().flatten().all(char::is_whitespace)
        };
        let Some(at) = text.match_indices(MEANS).map(|(at, _)| at).find(is_apart) else {
            let error = bad_form("this line lacks the word `means`", line, "not a definition");
            return Err(error.help(self.help()));
        };
        let means = Span::at(line.start() + at, MEANS.len());
        let left = self.trim(Span::new(line.start(), means.start()));
        let right = self.trim(Span::new(means.end(), line.end()));
        if left.range().is_empty() || right.range().is_empty() {
            let message = "`means` needs a form before it and a program after it, on its line";
            return Err(bad_form(message, means, "one side is missing").help(self.help()));
        }
        Ok((left, right))
    }

    /// Parses one definition, and returns the form and the names of its holes.
    fn form(&self, left: Span, right: Span) -> Result<(DerivedForm, Vec<&str>), Diagnostic> {
        self.check_brackets(left)?;
        let (mut names, mut template, mut done) = (Vec::new(), Vec::new(), left.start());
        for hole in self.holes(left)? {
            let name = &self.text[hole.range()];
            let index = names.iter().position(|&other| other == name).unwrap_or(names.len());
            if index == MAX_HOLES {
                return Err(too_many("holes in a form", MAX_HOLES).label(hole, "one too many"));
            }
            names.extend((index == names.len()).then_some(name));
            template.extend([
                FormItem::Fixed(self.text[done..hole.start()].into()),
                FormItem::Hole(index),
            ]);
            done = hole.end();
        }
        template.push(FormItem::Fixed(self.text[done..left.end()].into()));
        let name = self.text[left.range()].split_whitespace().collect::<Vec<_>>().join(" ").into();
        let right = self.parse_program(right, &names)?;
        Ok((
            DerivedForm {
                name,
                pattern: template,
                expansion: right,
                holes: names.len(),
                domain: None,
            },
            names,
        ))
    }

    /// Parses a program with holes, using the language's own parser.
    ///
    /// Each hole is first replaced by a numeral of the same length, so `(+ $a 1)` is parsed as
    /// `(+ 00 1)`. The holes are then found again by their spans.
    fn parse_program(
        &self,
        right: Span,
        names: &[&str],
    ) -> Result<Vec<FormItem<PostfixNode>>, Diagnostic> {
        let mut holes: Vec<(Span, usize)> = Vec::new();
        let mut text = self.text[right.range()].to_owned();
        for hole in self.holes(right)? {
            let name = &self.text[hole.range()];
            let index = names.iter().position(|&other| other == name).ok_or_else(|| {
                bad_form(format!("{} is not on the left side", quote(name)), hole, "unknown hole")
            })?;
            let start = hole.start() - right.start();
            text.replace_range(start..start + name.len(), &"0".repeat(name.len()));
            holes.push((hole, index));
        }
        let in_file = |span: Span| Span::at(right.start() + span.start(), span.range().len());
        let parsed = self.syntax.parse_without_fix(&text).map(|program| program.tree);
        let tree = parsed.map_err(|mut error| {
            error.labels.iter_mut().for_each(|label| label.span = in_file(label.span));
            self.in_terms_of_holes(error, &holes)
        })?;

        let mut holes = holes.into_iter().peekable();
        let item = |id| {
            let (node, span) = (tree.node(id), in_file(tree.span(id)));
            let is_here =
                |(hole, _): &(Span, usize)| node.op().is_none() && hole.end() <= span.end();
            let Some((hole, index)) = holes.next_if(is_here) else {
                return Ok(FormItem::Fixed(node.into()));
            };
            let literal = self.text[span.range()]
                .trim_matches(|c: char| c.is_whitespace() || "()".contains(c));
            if literal.len() == hole.range().len() {
                return Ok(FormItem::Hole(index));
            }
            Err(joined_hole(span)
                .help("a sign belongs to a literal; to negate a hole, subtract it from `0`"))
        };
        tree.ids().map(item).collect()
    }

    /// Words a syntax error anew if it points at one of `holes`, where the parser saw a numeral.
    fn in_terms_of_holes(&self, mut error: Diagnostic, holes: &[(Span, usize)]) -> Diagnostic {
        let span = error.span();
        let is_inside = |hole: &Span| span.start() <= hole.start() && hole.end() <= span.end();
        match (error.code, holes.iter().map(|(hole, _)| *hole).find(is_inside)) {
            // These two are about how many expressions there are, whatever they may be.
            (Code::WrongArity | Code::ExtraExpression, _) | (_, None) => error,
            (_, Some(hole)) if hole != span => joined_hole(span),
            (_, Some(hole)) => {
                let name = quote(&self.text[hole.range()]);
                error.message = format!("{name} is an expression, and cannot stand here").into();
                error
            }
        }
    }

    /// Returns the span of each hole in `side`: a `$` and the name after it.
    fn holes(&self, side: Span) -> Result<Vec<Span>, Diagnostic> {
        let text = &self.text[side.range()];
        let hole = |(at, _): (usize, &str)| {
            let name =
                text[at + 1..].bytes().take_while(|&it| it.is_ascii_alphanumeric() || it == b'_');
            let span = Span::at(side.start() + at, 1 + name.count());
            let nameless = || bad_form("a hole needs a name, as in `$a`", span, "no name follows");
            if span.range().len() > 1 { Ok(span) } else { Err(nameless()) }
        };
        text.match_indices('$').map(hole).collect()
    }

    /// Checks that the pattern's brackets balance, since a typo would fail every student.
    fn check_brackets(&self, left: Span) -> Result<(), Diagnostic> {
        let (bytes, mut open) = (self.text.as_bytes(), Vec::new());
        for at in left.range() {
            match bytes[at] {
                b'(' | b'[' | b'{' => open.push(at),
                close @ (b')' | b']' | b'}') => {
                    let opener =
                        open.pop().ok_or_else(|| syntax_errors::stray_bracket(self.text, at))?;
                    if !matches!(&[bytes[opener], close], b"()" | b"[]" | b"{}") {
                        return Err(syntax_errors::mismatched_bracket(self.text, opener, at));
                    }
                }
                _ => {}
            }
        }
        if let Some(opener) = open.pop() {
            return Err(syntax_errors::unclosed_bracket(self.text, opener));
        }
        let is_one_datum = datum_length(&self.text[left.range()]) == Some(left.range().len());
        if Course::of(self.syntax) == Course::Con && !is_one_datum {
            return Err(
                bad_form("a form is one expression", left, "more than one").help(self.help())
            );
        }
        Ok(())
    }

    fn trim(&self, span: Span) -> Span {
        let text = self.text[span.range()].trim_start();
        Span::at(span.end() - text.len(), text.trim_end().len())
    }

    fn help(&self) -> &'static str {
        match Course::of(self.syntax) {
            Course::Con => "each line is like `(or $a $b) means (if $a $a $b)`",
            Course::Abe => "each line is like `Less $a $b means !($b <= $a)`",
        }
    }
}

fn bad_form(message: impl Into<String>, span: Span, label: &'static str) -> Diagnostic {
    Diagnostic::new(Code::BadForm, message.into()).label(span, label)
}

fn joined_hole(span: Span) -> Diagnostic {
    bad_form("a hole stands for a whole expression", span, "not a hole alone")
}

fn too_many(what: &str, limit: usize) -> Diagnostic {
    Diagnostic::new(Code::TextTooLong, format!("there are more {what} than the limit of {limit}"))
}
