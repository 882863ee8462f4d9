//! The `abe` binary, whose default language is ABE.

fn main() -> std::process::ExitCode {
    conabe::abe()
}
