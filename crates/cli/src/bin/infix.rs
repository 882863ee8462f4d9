//! `abe`: the toolkit, with ABE as its default language.

fn main() -> std::process::ExitCode {
    conabe::abe()
}
