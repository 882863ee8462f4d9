//! What the chosen view holds.

use conabe_core::Diagnostic;
use conabe_explain::{Derivation, Plate, Step, Trace};
use serde::Serialize;

use crate::message::{MOST_SHOWN, Message, shorten};
use crate::practice::{self, Practice, Work};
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
    pub fn of(settings: &Settings, text: &str, work: &Work) -> Self {
        Self::within_limits(settings, text, work)
            .unwrap_or_else(|why| Self::Refused { why: too_large(why, text) })
    }

    pub fn rules(settings: &Settings) -> Self {
        Self::Rules { rules: rules::of(settings.language().syntax(), settings.of) }
    }

    pub fn is_a_question(&self) -> bool {
        matches!(self, Self::Practice(_))
    }

    fn within_limits(settings: &Settings, text: &str, work: &Work) -> Result<Self, Diagnostic> {
        let language = settings.language();
        let syntax = language.syntax();
        let tree = syntax.parse(text)?.tree;
        let derive = || settings.of.derive(syntax, &tree);
        Ok(match settings.view {
            View::Derivation => Self::Derivation(Drawn::from(&derive()?)),
            View::Steps => {
                Self::Steps { steps: Trace::of(syntax, &tree)?.steps().map(Marked::from).collect() }
            }
            View::Syntax => {
                let plate = Plate::of_syntax(syntax, &tree).map_err(|why| too_large(why, text));
                let text = shorten(&syntax.ast(&tree), MOST_SHOWN);
                Self::Syntax { picture: plate.map(|it| it.document()), text }
            }
            View::Rules => Self::rules(settings),
            View::Practice => match practice::after(settings, text, work)? {
                Some(practice) => Self::Practice(practice),
                None => {
                    let derivation = derive()?;
                    let stuck = derivation.lines().any(|line| line.is_stuck);
                    Self::Finished { derivation: Drawn::from(&derivation), stuck }
                }
            },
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
            .map(|it| shorten(&term[it], MOST_SHOWN));
        Self { before, redex, after, rule }
    }
}
