//! Formats results and errors, and writes them to the terminal or to files.

mod answer;
mod class;
mod console;
mod json;
mod progress;
mod replace;
mod report_name;
mod reporter;
mod results;
mod stream;

pub use class::ClassFiles;
pub use console::{Color, Console, Status, shell_word, shown_word, terminal_columns};
pub use progress::Progress;
pub use replace::replace;
pub use reporter::{Reporter, Style};
pub use results::{ResultsFile, is_among, unwritable};
