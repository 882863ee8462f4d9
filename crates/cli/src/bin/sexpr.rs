//! The `con` binary, whose default language is Con. Windows forbids a file named `con.rs`.

fn main() -> std::process::ExitCode {
    conabe::con()
}
