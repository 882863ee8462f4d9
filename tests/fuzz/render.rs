//! Checks that every diagnostic is rendered with all its labels, at the right line and column, and
//! without control characters.

#![no_main]

use conabe_core::{Diagnostic, Syntax, Types, eval};
use conabe_infix::Abe;
use conabe_sexpr::Con;
use conabe_toolkit::{Locator, Palette, draw, report};

fn diagnostics(syntax: &dyn Syntax, text: &str) -> Vec<Diagnostic> {
    let program = match syntax.parse(text) {
        Ok(program) => program,
        Err(error) => return vec![error],
    };
    let mut all = program.warnings.clone();
    let errors = Types::of(&program.tree).errors(&program.tree);
    all.extend(errors.iter().take(4).map(|error| error.diagnose(&program, syntax)));
    all.extend(eval(&program.tree).err().map(|failure| failure.diagnose(&program, syntax)));
    all
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut locator = Locator::new(text, 1);
    for diagnostic in
        [diagnostics(&Con::default(), text), diagnostics(&Abe::default(), text)].concat()
    {
        let drawn = draw(&report(diagnostic.clone(), "file", &mut locator), Palette::Plain);
        let before = text[..diagnostic.span().start()].replace("\r\n", "\n").replace('\r', "\n");
        let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
        let place = format!("╭─[file:{}:{column}]", before.split('\n').count());
        assert_eq!(drawn.lines().nth(2).unwrap().trim_start(), place, "{drawn}");
        assert!(diagnostic.labels.iter().all(|label| drawn.contains(&*label.text)), "{drawn}");
        assert!(!drawn.contains(|c: char| c.is_control() && c != '\n'), "{drawn:?}");
        // A fix is drawn last, with at most 10 lines before and 10 after, each with a row of marks.
        let fix_rows = drawn.lines().skip_while(|row| row.trim_start() != "╭─ before").count();
        assert!(drawn.lines().count() - fix_rows < 30 && fix_rows <= 63, "{drawn}");
        assert!(diagnostic.help.is_none_or(|help| !help.contains(['\n', '\r'])), "{drawn}");
    }
});
