//! All that the web page knows of the languages. `page/protocol.ts` has the same types for its side.
//!
//! ```
//! let request = r#"{"kind":"analyse","settings":{"lang":"con"}}"#;
//! assert!(conabe_playground::respond(request, "(* 6 7)").contains(r#""value":"42""#));
//! ```

mod analysis;
mod catalogue;
mod limits;
mod message;
mod practice;
mod rules;
mod settings;
mod tokens;

use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::practice::Entry;
use crate::settings::Settings;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Request {
    Catalogue,
    /// `done` is how many judgements of the practice have been given.
    Analyse {
        settings: Settings,
        #[serde(default)]
        done: usize,
    },
    Check {
        settings: Settings,
        done: usize,
        entry: Entry,
    },
    Generate {
        settings: Settings,
        seed: u32,
    },
}

/// Answers a `request` about a `program`, in JSON. One that is not understood gets `null`.
// The program comes apart from the request, since JSON could not hold half a surrogate pair.
#[wasm_bindgen]
pub fn respond(request: &str, program: &str) -> String {
    match serde_json::from_str(request) {
        Ok(Request::Catalogue) => json(catalogue::catalogue()),
        Ok(Request::Analyse { settings, done }) => {
            json(analysis::analyse(&settings, program, done))
        }
        Ok(Request::Check { settings, done, entry }) => {
            json(practice::check(&settings, program, done, &entry))
        }
        Ok(Request::Generate { settings, seed }) => json(practice::generate(&settings, seed)),
        Err(_) => json(()),
    }
}

fn json(reply: impl Serialize) -> String {
    serde_json::to_string(&reply).unwrap_or_default()
}
