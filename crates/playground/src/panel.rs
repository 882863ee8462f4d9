//! What the chosen view holds.

use conabe_core::wording::shorten;
use conabe_core::{Diagnostic, Tree};
use conabe_explain::{Derivation, Plate, Step, Trace};
use serde::Serialize;

use crate::diagnostic::{MAX_SHOWN_CHARS, PageDiagnostic};
use crate::practice::{self, Exercise, PracticeView, StudentWork};
use crate::rules::{self, RuleSchema};
use crate::settings::{Settings, View};

#[derive(Default, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Panel {
    /// The error says why.
    #[default]
    Empty,
    Refused {
        why: PageDiagnostic,
    },
    Derivation(RenderedDerivation),
    Steps {
        steps: Vec<MarkedStep>,
    },
    /// A tree that is too large to draw still has its text.
    Syntax {
        picture: Result<String, PageDiagnostic>,
        text: String,
    },
    Rules {
        rules: Vec<RuleSchema>,
    },
    Practice(PracticeView),
    /// The practice is over. If it is `stuck`, it ended where no rule fits.
    Finished {
        derivation: RenderedDerivation,
        stuck: bool,
    },
}

/// A derivation, to look at and to take away.
#[derive(Serialize)]
pub struct RenderedDerivation {
    svg: String,
    latex: String,
}

/// A term, cut around the part that reduces next.
#[derive(Serialize)]
pub struct MarkedStep {
    before: String,
    redex: String,
    after: String,
    rule: Option<&'static str>,
}

impl Panel {
    /// For the program `text`, which reads as `tree`.
    pub fn of(settings: &Settings, text: &str, tree: &Tree, work: &StudentWork) -> Self {
        Self::try_of(settings, text, tree, work)
            .unwrap_or_else(|why| Self::Refused { why: too_large(why, text) })
    }

    /// What can be shown with no program.
    pub fn without_program(settings: &Settings) -> Self {
        let View::Rules = settings.view else { return Self::Empty };
        Self::Rules { rules: rules::of(settings.language().syntax(), settings.of) }
    }

    pub fn is_a_question(&self) -> bool {
        matches!(self, Self::Practice(_))
    }

    fn try_of(
        settings: &Settings,
        text: &str,
        tree: &Tree,
        work: &StudentWork,
    ) -> Result<Self, Diagnostic> {
        let language = settings.language();
        let syntax = language.syntax();
        let derive = || settings.of.derive(syntax, tree);
        Ok(match settings.view {
            View::Derivation => Self::Derivation(RenderedDerivation::from(&derive()?)),
            View::Steps => Self::Steps {
                steps: Trace::of(syntax, tree)?.steps().map(MarkedStep::from).collect(),
            },
            View::Syntax => {
                let plate = Plate::of_syntax(syntax, tree).map_err(|why| too_large(why, text));
                let text = shorten(&syntax.ast(tree), MAX_SHOWN_CHARS).into_owned();
                Self::Syntax { picture: plate.map(|it| it.document()), text }
            }
            View::Rules => Self::without_program(settings),
            View::Practice => {
                let derivation = derive()?;
                match practice::view_after(
                    settings,
                    &Exercise::of(settings, tree, &derivation)?,
                    work,
                ) {
                    Some(practice) => Self::Practice(practice),
                    None => {
                        let stuck = derivation.lines().any(|line| line.is_stuck);
                        Self::Finished { derivation: RenderedDerivation::from(&derivation), stuck }
                    }
                }
            }
        })
    }
}

fn too_large(why: Diagnostic, text: &str) -> PageDiagnostic {
    // Its own help may be to fold the drawing, which the page cannot do.
    PageDiagnostic::new(why.help("try a part of the program"), text)
}

impl From<&Derivation<'_>> for RenderedDerivation {
    fn from(derivation: &Derivation<'_>) -> Self {
        Self { svg: derivation.svg(), latex: derivation.latex() }
    }
}

impl From<Step> for MarkedStep {
    fn from(Step { term, next, .. }: Step) -> Self {
        let (part, rule) = next.map_or((0..0, None), |(part, rule)| (part, Some(rule)));
        let [before, redex, after] = [0..part.start, part.clone(), part.end..term.len()]
            .map(|it| shorten(&term[it], MAX_SHOWN_CHARS).into_owned());
        Self { before, redex, after, rule }
    }
}
