//! What the chosen view holds.

use conabe_core::wording::shorten;
use conabe_core::{Diagnostic, Tree};
use conabe_explain::{Derivation, Plate, Step, Trace};
use serde::Serialize;

use crate::message::{MOST_SHOWN, Message};
use crate::practice::{self, Exercise, Practice, Work};
use crate::rules::{self, Schema};
use crate::settings::{Settings, View};

#[derive(Default, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Panel {
    /// The error says why.
    #[default]
    Empty,
    Refused {
        why: Message,
    },
    Derivation(Drawn),
    Steps {
        steps: Vec<Marked>,
    },
    /// A tree that is too large to draw still has its text.
    Syntax {
        picture: Result<String, Message>,
        text: String,
    },
    Rules {
        rules: Vec<Schema>,
    },
    Practice(Practice),
    /// The practice is over. If it is `stuck`, it ended where no rule fits.
    Finished {
        derivation: Drawn,
        stuck: bool,
    },
}

/// A derivation, to look at and to take away.
#[derive(Serialize)]
pub struct Drawn {
    svg: String,
    latex: String,
}

/// A term, cut around the part that reduces next.
#[derive(Serialize)]
pub struct Marked {
    before: String,
    redex: String,
    after: String,
    rule: Option<&'static str>,
}

impl Panel {
    /// For the program `text`, which reads as `tree`.
    pub fn of(settings: &Settings, text: &str, tree: &Tree, work: &Work) -> Self {
        Self::within_limits(settings, text, tree, work)
            .unwrap_or_else(|why| Self::Refused { why: too_large(why, text) })
    }

    /// What can be shown with no program.
    pub fn bare(settings: &Settings) -> Self {
        let View::Rules = settings.view else { return Self::Empty };
        Self::Rules { rules: rules::of(settings.language().syntax(), settings.of) }
    }

    pub fn is_a_question(&self) -> bool {
        matches!(self, Self::Practice(_))
    }

    fn within_limits(
        settings: &Settings,
        text: &str,
        tree: &Tree,
        work: &Work,
    ) -> Result<Self, Diagnostic> {
        let language = settings.language();
        let syntax = language.syntax();
        let derive = || settings.of.derive(syntax, tree);
        Ok(match settings.view {
            View::Derivation => Self::Derivation(Drawn::from(&derive()?)),
            View::Steps => {
                Self::Steps { steps: Trace::of(syntax, tree)?.steps().map(Marked::from).collect() }
            }
            View::Syntax => {
                let plate = Plate::of_syntax(syntax, tree).map_err(|why| too_large(why, text));
                let text = shorten(&syntax.ast(tree), MOST_SHOWN).into_owned();
                Self::Syntax { picture: plate.map(|it| it.document()), text }
            }
            View::Rules => Self::bare(settings),
            View::Practice => {
                let derivation = derive()?;
                match practice::after(settings, &Exercise::of(settings, tree, &derivation)?, work) {
                    Some(practice) => Self::Practice(practice),
                    None => {
                        let stuck = derivation.lines().any(|line| line.is_stuck);
                        Self::Finished { derivation: Drawn::from(&derivation), stuck }
                    }
                }
            }
        })
    }
}

fn too_large(why: Diagnostic, text: &str) -> Message {
    // Its own help may be to fold the drawing, which the page cannot do.
    Message::new(why.help("try a part of the program"), text)
}

impl From<&Derivation<'_>> for Drawn {
    fn from(derivation: &Derivation<'_>) -> Self {
        Self { svg: derivation.svg(), latex: derivation.latex() }
    }
}

impl From<Step> for Marked {
    fn from(Step { term, next, .. }: Step) -> Self {
        let (part, rule) = next.map_or((0..0, None), |(part, rule)| (part, Some(rule)));
        let [before, redex, after] = [0..part.start, part.clone(), part.end..term.len()]
            .map(|it| shorten(&term[it], MOST_SHOWN).into_owned());
        Self { before, redex, after, rule }
    }
}
