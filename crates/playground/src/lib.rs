//! The Rust side of the web page, which holds all of the page's knowledge of the languages.
//!
//! The page sends JSON requests to [`respond`], which is compiled to WebAssembly.
//! `page/protocol.ts` declares the same requests and replies in TypeScript, and must be kept in
//! step with this crate.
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
mod rules;
mod settings;

use serde::{Deserialize, Serialize};

use crate::practice::{StudentEntry, StudentWork};
use crate::settings::Settings;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Request {
    /// Asks for the contents of the menus.
    Catalogue,
    /// Asks for everything that the page shows about the program.
    Analyse {
        settings: Settings,
        #[serde(default)]
        work: Vec<StudentWork>,
    },
    /// Asks why a student's entry in an exercise is wrong. The reply is `null` if it is right.
    Check { settings: Settings, progress: StudentWork, entry: StudentEntry },
    /// Asks for a random program to practise on.
    Generate { settings: Settings, seed: u32 },
}

/// Answers a JSON `request` about `program`, in JSON. The reply to a malformed request is `null`.
// The program is not in the JSON, because `serde_json` rejects an unpaired surrogate.
#[cfg_attr(target_family = "wasm", wasm_bindgen::prelude::wasm_bindgen)]
pub fn respond(request: &str, program: &str) -> String {
    match serde_json::from_str(request) {
        Ok(Request::Catalogue) => json(menu_catalogue::catalogue()),
        Ok(Request::Analyse { settings, work }) => {
            json(analysis::analyse(&settings, program, &work))
        }
        Ok(Request::Check { settings, progress, entry }) => {
            json(practice::check(&settings, program, &progress, &entry).err())
        }
        Ok(Request::Generate { settings, seed }) => json(practice::generate(&settings, seed)),
        Err(_) => json(()),
    }
}

fn json(reply: impl Serialize) -> String {
    serde_json::to_string(&reply).unwrap_or_default()
}
