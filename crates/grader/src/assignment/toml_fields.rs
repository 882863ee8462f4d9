//! Typed access to TOML tables and values, with errors that point into the file.

use conabe_core::wording::{closest_name, printable, quote};
use conabe_core::{Code, Diagnostic, Span};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::points::Points;

/// The limit on the length of a list: of parts, of forms, or of one part's rewrites.
const MAX_ITEMS: usize = 100;

pub struct TomlTable<'t> {
    entries: &'t DeTable<'t>,
    span: Span,
    text: &'t str,
}

#[derive(Clone, Copy)]
pub struct TomlField<'t> {
    key: &'t str,
    value: &'t Spanned<DeValue<'t>>,
    /// The text of the whole file.
    text: &'t str,
}

pub fn error_at(message: impl Into<String>, span: Span, label: &'static str) -> Diagnostic {
    Diagnostic::new(Code::BadAssignment, message.into()).label(span, label)
}

/// Creates the error for a `word` that is not one of `names`.
pub fn unknown(what: &str, word: &str, span: Span, names: &[&str]) -> Diagnostic {
    let help = match closest_name(word, names.iter().copied()) {
        Some(name) => format!("did you mean `{name}`?"),
        None => format!("use one of `{}`", names.join("`, `")),
    };
    error_at(format!("there is no {what} {}", quote(word)), span, "unknown").help(help)
}

pub fn span(range: std::ops::Range<usize>) -> Span {
    Span::new(range.start, range.end)
}

impl<'t> TomlTable<'t> {
    pub fn new(entries: &'t DeTable<'t>, span: Span, text: &'t str) -> Self {
        Self { entries, span, text }
    }

    /// Returns the first key in the table that is not among `keys`, with its span.
    pub fn unknown_key(&self, keys: &[&str]) -> Option<(&'t str, Span)> {
        let unknown = self.entries.keys().filter(|key| !keys.contains(&&**key.get_ref()));
        unknown.min_by_key(|key| key.span().start).map(|key| (&**key.get_ref(), span(key.span())))
    }

    pub fn get(&self, key: &str) -> Option<TomlField<'t>> {
        let (key, value) = self.entries.get_key_value(key)?;
        Some(TomlField { key: key.get_ref(), value, text: self.text })
    }

    /// Returns the field `key`. If it is missing, the error shows `example` as a value for it.
    pub fn require(&self, key: &'static str, example: &str) -> Result<TomlField<'t>, Diagnostic> {
        self.get(key).ok_or_else(|| {
            error_at(format!("`{key}` is missing"), self.span, "it belongs here")
                .help(format!("add a line such as `{key} = {example}`"))
        })
    }

    /// Returns the items of the list `key`, or `None` if the key is absent.
    pub fn list(&self, key: &'static str) -> Result<Option<Vec<TomlField<'t>>>, Diagnostic> {
        let Some(field) = self.get(key) else { return Ok(None) };
        let example = if key == "part" { "[[part]]".into() } else { format!("{key} = [\"…\"]") };
        let items =
            field.value.get_ref().as_array().ok_or_else(|| field.expected("a list", &example))?;
        if let Some(value) = items.get(MAX_ITEMS) {
            let message = format!("`{key}` has more than the limit of {MAX_ITEMS} items");
            return Err(TomlField { value, ..field }.error_at(message, "one too many"));
        }
        Ok(Some(items.iter().map(|value| TomlField { value, ..field }).collect()))
    }
}

impl<'t> TomlField<'t> {
    pub fn span(self) -> Span {
        span(self.value.span())
    }

    pub fn string(self) -> Result<&'t str, Diagnostic> {
        let example =
            || format!("\"{}\"", self.text[self.value.span()].lines().next().unwrap_or_default());
        self.value.get_ref().as_str().ok_or_else(|| self.expected("text", &printable(&example())))
    }

    pub fn boolean(self) -> Result<bool, Diagnostic> {
        self.value.get_ref().as_bool().ok_or_else(|| self.expected("`true` or `false`", "false"))
    }

    pub fn whole_number(self) -> Result<u64, Diagnostic> {
        let integer = self.value.get_ref().as_integer();
        let number = integer.and_then(|it| u64::from_str_radix(it.as_str(), it.radix()).ok());
        number.ok_or_else(|| self.expected("a whole number, not below 0", "1"))
    }

    pub fn points(self) -> Result<Points, Diagnostic> {
        let number = match self.value.get_ref().as_float() {
            Some(float) => float.as_str().parse().ok(),
            None => self.whole_number().ok().map(|whole| whole as f64),
        };
        let wanted = "a number from 0 to a million, with at most two decimals";
        number.and_then(Points::new).ok_or_else(|| self.expected(wanted, "2.5"))
    }

    pub fn weight(self) -> Result<usize, Diagnostic> {
        let weight = self.whole_number().ok().filter(|&it| it <= 1000).map(|it| it as usize);
        weight.ok_or_else(|| self.expected("a whole number from 0 to 1000", "5"))
    }

    /// Returns the value as a table. If it is not one, the error shows `example`.
    pub fn table(self, example: &str) -> Result<TomlTable<'t>, Diagnostic> {
        let entries =
            self.value.get_ref().as_table().ok_or_else(|| self.expected("a table", example))?;
        Ok(TomlTable::new(entries, self.span(), self.text))
    }

    /// Returns the member of `choices` that the value names.
    pub fn choice<T: Copy>(
        self,
        choices: &[T],
        name: fn(T) -> &'static str,
    ) -> Result<T, Diagnostic> {
        let (word, names): (_, Vec<&str>) =
            (self.string()?, choices.iter().map(|&it| name(it)).collect());
        let chosen = choices.iter().copied().find(|&it| name(it) == word);
        chosen.ok_or_else(|| unknown(self.key, word, self.span(), &names))
    }

    /// Moves the spans of an `error` in this string value to their positions in the file.
    pub fn locate(self, mut error: Diagnostic) -> Diagnostic {
        let inner = self.string().unwrap_or_default();
        // A string with escapes is not verbatim in the file, so the whole value is underlined.
        let start = self.text[self.value.span()].find(inner).map(|at| self.span().start() + at);
        for label in &mut error.labels {
            let moved = |start| Span::at(start + label.span.start(), label.span.range().len());
            label.span = start.map_or(self.span(), moved);
        }
        error.code = Code::BadAssignment;
        if error.labels.is_empty() { error.label(self.span(), "here") } else { error }
    }

    pub fn error_at(self, message: impl Into<String>, label: &'static str) -> Diagnostic {
        error_at(message, self.span(), label)
    }

    fn expected(self, what: &str, example: &str) -> Diagnostic {
        self.error_at(format!("`{}` takes {what}", self.key), "this does not fit")
            .help(format!("write it like `{example}`"))
    }
}
