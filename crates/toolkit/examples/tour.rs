//! From a text to its tree, its value and its translation: `cargo run --example tour`.

use conabe_toolkit::{Lang, Language, Palette, draw, eval};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let abe = Language::new(Lang::AbePlus);
    let text = "if 1 <= 2 then 6 * 7 else 0";

    let program = abe.parse_program(text)?;
    println!("text:  {text}");
    println!("tree:  {}", abe.syntax().ast(&program.tree));
    println!("value: {}", abe.spell(&eval(&program.tree)?));
    println!("\n{}", abe.try_translate(text)?);

    if let Err(error) = abe.try_run("1 + true") {
        println!("\n{}", draw(&error.into(), Palette::Plain));
    }
    Ok(())
}
