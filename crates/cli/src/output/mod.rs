//! Formats results and errors, and writes them to the terminal or to files.

mod answer;
mod console;
mod echo;
mod interface;
mod json;
mod progress;
mod replace_file;
mod reporter;
mod results;

pub use console::{Color, Console, ExitStatus, quote_for_message, shell_quote, terminal_columns};
pub use interface::Interface;
pub use progress::Progress;
pub use replace_file::replace;
pub use reporter::{OutputStyle, Reporter};
pub use results::{ResultsFile, is_among, stream_at, unwritable};
