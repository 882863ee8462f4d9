//! `con`: the toolkit, with Con as its default language.

fn main() -> std::process::ExitCode {
    conabe::con()
}
