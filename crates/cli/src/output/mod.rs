//! Where results and errors go, and what they look like.

mod console;
mod excerpt;
mod json;
mod position;
mod render;
mod reporter;

pub use console::{Console, Status, reason, shell_word, terminal_columns};
pub use json::Answer;
pub use reporter::{Reporter, Style};
