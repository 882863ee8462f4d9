//! Finds the file that keeps the REPL's history between runs.

use std::fs::{self, File};
use std::path::PathBuf;

use conabe_toolkit::Language;
use etcetera::BaseStrategy;

/// Returns the history file for `language`, which it creates if need be, or `None` if that fails.
pub fn file(language: Language) -> Option<PathBuf> {
    let folders = etcetera::choose_base_strategy().ok()?;
    // Windows has no folder for state, and its folder for caches is `%LOCALAPPDATA%`.
    let folder = folders.state_dir().unwrap_or_else(|| folders.cache_dir()).join("conabe");
    let path = folder.join(format!("{}-history", language.syntax().name().to_lowercase()));
    fs::create_dir_all(folder).ok()?;
    // rustyline locks a file that exists. Two REPLs that both created it would erase an entry.
    let _ = File::create_new(&path);
    path.is_file().then_some(path)
}
