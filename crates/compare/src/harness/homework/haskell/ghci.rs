//! Runs commands at GHCi's prompt.

use crate::harness::error::Error;
use crate::harness::homework::driver::Driver;
use crate::harness::homework::haskell::signature::Signature;

pub struct Ghci<'w> {
    pub driver: Driver<'w>,
}

impl Ghci<'_> {
    /// Runs `commands`, and returns the lines that they print, including errors.
    pub fn run(&mut self, commands: &str) -> Result<Vec<String>, Error> {
        let ready = format!("\n{} ready", self.driver.tag());
        self.driver.send(format!("{commands}\nSystem.IO.putStrLn {ready:?}\n"));
        let messages = self.driver.wait_until_ready()?;
        Ok(self.driver.text_of(&messages).lines().map(String::from).collect())
    }

    /// Returns the type of `expression`. The inner error is GHC's message if it has no type.
    pub fn type_of(&mut self, expression: &str) -> Result<Result<Signature, String>, Error> {
        let lines = self.run(&format!(":type {}", expression.replace(['\n', '\r'], " ")))?;
        let signature = Signature::read(&lines.join(" ")).filter(|_| !has_error(&lines));
        Ok(signature.ok_or_else(|| lines.join("\n")))
    }
}

pub fn has_error(lines: &[String]) -> bool {
    lines.iter().any(|line| line.starts_with("<interactive>:"))
}

/// Returns `text` as a Haskell string literal.
pub fn string_literal(text: &str) -> String {
    let escape = |c: char| match c {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '.' | '/' => c.to_string(),
        _ => format!("\\{}\\&", u32::from(c)),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
