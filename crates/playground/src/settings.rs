//! The page's settings. A missing or unknown setting takes its default, so that every link opens.

use conabe_core::{Diagnostic, Syntax, Tree};
use conabe_explain::Derivation;
use conabe_toolkit::{Language, Named};
use serde::Deserialize;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Settings {
    lang: String,
    precedence: String,
    truthiness: String,
    integers: String,
    pub view: View,
    pub of: JudgementKind,
}

/// The selected tab.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum View {
    Steps,
    Syntax,
    Rules,
    Practice,
    #[default]
    #[serde(other)]
    Derivation,
}

/// Whether derivations, rules and practice are about values or about types.
#[derive(Clone, Copy, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub enum JudgementKind {
    Type,
    #[default]
    #[serde(other)]
    Value,
}

impl Settings {
    pub fn language(&self) -> Language {
        fn pick<T: Named + Default>(name: &str) -> T {
            T::named(name).unwrap_or_default()
        }
        Language::read_with(
            pick(&self.lang),
            pick(&self.precedence),
            pick(&self.truthiness),
            pick(&self.integers),
        )
    }
}

impl JudgementKind {
    /// Builds the whole derivation of the value or the type of `tree`.
    pub fn derive<'a>(
        self,
        syntax: &'a dyn Syntax,
        tree: &'a Tree,
    ) -> Result<Derivation<'a>, Diagnostic> {
        match self {
            JudgementKind::Value => Derivation::of_value(syntax, tree, None),
            JudgementKind::Type => Derivation::of_type(syntax, tree, None),
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            JudgementKind::Value => "⇓",
            JudgementKind::Type => ":",
        }
    }
}
