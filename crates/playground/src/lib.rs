//! All that the web page knows of the languages. `page/protocol.ts` has the same types for its side.
//!
//! ```
//! let request = r#"{"kind":"analyse","settings":{"lang":"con"}}"#;
//! assert!(conabe_playground::respond(request, "(* 6 7)").contains(r#""value":"42""#));
//! ```

mod analysis;
mod diagnostic;
mod glossary;
mod limits;
mod menu_catalogue;
mod panel;
mod practice;
mod reword_help;
mod rules;
mod settings;
mod tokenizer;

use serde::{Deserialize, Serialize};

use crate::practice::{StudentEntry, StudentWork};
use crate::settings::Settings;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Request {
    Catalogue,
    Analyse { settings: Settings, work: Option<StudentWork> },
    Check { settings: Settings, work: Option<StudentWork>, entry: StudentEntry },
    Generate { settings: Settings, seed: u32 },
}

/// Answers a `request` about a `program`, in JSON. One that is not understood gets `null`.
// The program comes apart from the request, since JSON could not hold half a surrogate pair.
#[cfg_attr(target_family = "wasm", wasm_bindgen::prelude::wasm_bindgen)]
pub fn respond(request: &str, program: &str) -> String {
    match serde_json::from_str(request) {
        Ok(Request::Catalogue) => json(menu_catalogue::catalogue()),
        Ok(Request::Analyse { settings, work }) => {
            json(analysis::analyse(&settings, program, &work.unwrap_or_default()))
        }
        Ok(Request::Check { settings, work, entry }) => {
            json(practice::check(&settings, program, &work.unwrap_or_default(), &entry).err())
        }
        Ok(Request::Generate { settings, seed }) => json(practice::generate(&settings, seed)),
        Err(_) => json(()),
    }
}

fn json(reply: impl Serialize) -> String {
    serde_json::to_string(&reply).unwrap_or_default()
}
