//! Where results and errors go, and what they look like.

mod answer;
mod console;
mod json;
mod replace;
mod reporter;

pub use console::{Console, Status, reason, shell_word, terminal_columns};
pub use replace::replace;
pub use reporter::{Reporter, Style};
