//! Builds the contents of the panel under the page's tabs.

use conabe_core::wording::shorten;
use conabe_core::{Diagnostic, Tree};
use conabe_explain::{Derivation, Plate, Step, Trace};
use serde::Serialize;

use crate::diagnostic::{MAX_SHOWN_CHARS, PageDiagnostic};
use crate::limits;
use crate::practice::{self, Exercise, PracticeView, StudentWork};
use crate::rules::{self, RuleSchema};
use crate::settings::{Settings, View};

/// The contents of the selected view.
#[derive(Default, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Panel {
    /// There is nothing to show, because the program was not parsed.
    #[default]
    Empty,
    /// The program is too large for this view.
    Refused {
        why: PageDiagnostic,
    },
    Derivation(RenderedDerivation),
    Steps {
        steps: Vec<StepWithRedex>,
    },
    /// The abstract syntax. If the tree is too large to draw, `text` is still shown.
    Syntax {
        picture: Result<String, PageDiagnostic>,
        text: String,
    },
    Rules {
        rules: Vec<RuleSchema>,
    },
    Practice(PracticeView),
    /// The practice exercise is finished. If `stuck` is set, it ended where no rule applies.
    Finished {
        derivation: RenderedDerivation,
        stuck: bool,
        progress: StudentWork,
    },
}

/// A derivation as SVG to display, and as LaTeX to copy.
#[derive(Serialize)]
pub struct RenderedDerivation {
    svg: String,
    latex: String,
}

/// One step's term, split around the redex, which is the part that reduces next.
#[derive(Serialize)]
pub struct StepWithRedex {
    before: String,
    redex: String,
    after: String,
    rule: Option<&'static str>,
}

impl Panel {
    /// Builds the selected view of the program `text`, whose parsed form is `tree`.
    pub fn of(settings: &Settings, text: &str, tree: &Tree, work: &[StudentWork]) -> Self {
        Self::try_of(settings, text, tree, work)
            .unwrap_or_else(|why| Self::Refused { why: PageDiagnostic::new(why, text) })
    }

    /// Builds the selected view when there is no parsed program. Only the rules can be shown then.
    pub fn without_program(settings: &Settings) -> Self {
        let View::Rules = settings.view else { return Self::Empty };
        Self::Rules { rules: rules::schemas(settings.language().syntax(), settings.of) }
    }

    fn try_of(
        settings: &Settings,
        text: &str,
        tree: &Tree,
        work: &[StudentWork],
    ) -> Result<Self, Diagnostic> {
        let language = settings.language();
        let syntax = language.syntax();
        let derive = || {
            let derivation = settings.of.derive(syntax, tree)?;
            limits::check_drawable(tree).map(|()| derivation)
        };
        Ok(match settings.view {
            View::Derivation => Self::Derivation(RenderedDerivation::from(&derive()?)),
            View::Steps => Self::Steps {
                steps: Trace::of(syntax, tree)?.steps().map(StepWithRedex::from).collect(),
            },
            View::Syntax => {
                let plate =
                    Plate::of_syntax(syntax, tree).map_err(|why| PageDiagnostic::new(why, text));
                let text = shorten(&syntax.ast(tree), MAX_SHOWN_CHARS).into_owned();
                Self::Syntax { picture: plate.map(|it| it.document()), text }
            }
            View::Rules => Self::without_program(settings),
            View::Practice => {
                let derivation = derive()?;
                let exercise = Exercise::of(settings, tree, &derivation)?;
                match practice::view_after(settings, &exercise, work) {
                    Some(practice) => Self::Practice(practice),
                    None => Self::Finished {
                        stuck: exercise.lines.iter().any(|line| line.is_stuck),
                        derivation: RenderedDerivation::from(&derivation.until_stuck()),
                        progress: exercise.progress(work),
                    },
                }
            }
        })
    }
}

impl From<&Derivation<'_>> for RenderedDerivation {
    fn from(derivation: &Derivation<'_>) -> Self {
        Self { svg: derivation.svg(), latex: derivation.latex() }
    }
}

impl From<Step> for StepWithRedex {
    fn from(Step { term, next, .. }: Step) -> Self {
        let (part, rule) = next.map_or((0..0, None), |(part, rule)| (part, Some(rule)));
        let [before, redex, after] = [0..part.start, part.clone(), part.end..term.len()]
            .map(|it| shorten(&term[it], MAX_SHOWN_CHARS).into_owned());
        Self { before, redex, after, rule }
    }
}
