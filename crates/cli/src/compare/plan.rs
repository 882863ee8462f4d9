//! What `compare` is to try: generated programs or an instructor's own, and any forms.

use std::io;
use std::path::Path;

use conabe_compare::{Case, Forms, Options, Question};
use conabe_core::wording::quote;
use conabe_core::{Code, Diagnostic};
use conabe_toolkit::{Lang, Language};

use crate::Binary;
use crate::args::CompareArgs;
use crate::input::{Source, for_each_line, holds_no_program};
use crate::output::{Console, Reporter, Style};

/// All the cases are held at once, so their nodes together are limited.
const MOST_NODES: usize = 10_000_000;

pub struct Plan<'a> {
    pub args: &'a CompareArgs,
    pub language: Language,
    pub options: Options,
    pub seed: u64,
    pub forms: Option<Forms>,
    /// The instructor's own.
    given: Option<Vec<Case>>,
}

impl<'a> Plan<'a> {
    /// The plan that `args` ask for. If anything is wrong, that is reported and there is none.
    pub fn new(
        args: &'a CompareArgs,
        binary: Binary,
        console: &mut Console,
    ) -> io::Result<Option<Self>> {
        let mut plan = match Self::of_flags(args, binary) {
            Ok(plan) => plan,
            Err(why) => return console.refuse(&why).map(|()| None),
        };
        let style = if args.json.json { Style::Json } else { Style::Aside };
        if let Some(path) = &args.cases {
            plan.given = Some(plan.read_cases(path, style, console)?);
        }
        if let Some(source) = args.forms.as_deref().map(Source::at) {
            let text = source.read().map(|file| file.text);
            let whole = plan.language.whole();
            match text.clone().and_then(|text| Forms::read(whole.syntax(), &text)) {
                Ok(forms) => plan.forms = Some(forms),
                Err(error) => {
                    Reporter::new(console, style, &source.name(), &text.unwrap_or_default())
                        .error(error)?
                }
            }
        }
        Ok(console.is_well().then_some(plan))
    }

    /// The cases within `options`, which may be narrower than the flags ask for.
    pub fn cases(&self, options: Options) -> Vec<Case> {
        let syntax = self.language.syntax();
        let mut cases: Vec<Case> = match &self.given {
            Some(given) => {
                given.iter().filter(|it| it.is_spelled_within(options)).cloned().collect()
            }
            None => Case::suite(syntax, options, self.seed).take(count(self.args)).collect(),
        };
        cases.extend(self.forms.iter().flat_map(|forms| forms.cases(syntax, options, self.seed)));
        cases
    }

    fn of_flags(args: &'a CompareArgs, binary: Binary) -> Result<Self, String> {
        let language = language(args, binary)?;
        let mut options = args.generated.options(language)?;
        if args.types {
            if language.whole().lang() != Lang::AbePlus {
                return Err("--types tests a type checker for ABE, and the language is Con".into());
            }
            options.question = Question::Type;
        }
        if !(1..=MOST_NODES).contains(&count(args).saturating_mul(options.size.max(10))) {
            return Err(
                "--count times --size must be from 1 to the limit of 10,000,000 nodes".into()
            );
        }
        Ok(Self {
            args,
            language,
            options,
            seed: args.generated.seed_or_new(),
            forms: None,
            given: None,
        })
    }

    fn read_cases(
        &self,
        path: &Path,
        style: Style,
        console: &mut Console,
    ) -> io::Result<Vec<Case>> {
        let (source, syntax) = (Source::at(path), self.language.syntax());
        let name = source.name();
        let mut whole = Reporter::new(console, style, &name, "");
        let mut cases = Vec::new();
        let add = |out: &mut Reporter<'_>| {
            let line = out.text();
            match self.language.parse(line, "compare") {
                Ok(it) => {
                    cases.push(Case::asking(self.options.question, syntax, it.tree, line.into()))
                }
                Err(error) if holds_no_program(line, &error) => {}
                Err(error) => out.error(error)?,
            }
            Ok(())
        };
        match source.read() {
            Ok(file) if file.text.len() <= MOST_NODES => {
                for_each_line(Source::Argument(&file.text), &mut whole, add)?
            }
            Ok(_) => {
                let message = "the cases are longer than the limit of 10,000,000 bytes";
                whole.error(Diagnostic::new(Code::TextTooLong, message))?;
            }
            Err(error) => whole.error(error)?,
        }
        if console.is_well() && !cases.iter().any(|case| case.is_spelled_within(self.options)) {
            let error = Diagnostic::new(Code::EmptyProgram, "there are no programs to try in it");
            Reporter::new(console, style, &name, "").error(error)?;
        }
        Ok(cases)
    }
}

fn count(args: &CompareArgs) -> usize {
    args.generated.count.unwrap_or(if args.batch || args.file.is_some() { 1_000 } else { 200 })
}

/// A homework file's ending says which course it is for, whichever binary is run.
fn language(args: &CompareArgs, binary: Binary) -> Result<Language, String> {
    let language = binary.language(args.generated.language);
    let Some(file) = &args.file else { return Ok(language) };
    let name = quote(&file.file_name().unwrap_or(file.as_os_str()).to_string_lossy());
    let of_file = match file.extension().and_then(|it| it.to_str()) {
        Some("hs" | "lhs") => language.with(Lang::AbePlus),
        Some("rkt") => language.with(Lang::Con),
        _ => {
            return Err(format!(
                "{name} is neither Haskell (.hs) nor Racket (.rkt); any other interpreter goes \
                 after `--`, as in `{} compare -- ./interpreter`",
                binary.name
            ));
        }
    };
    match args.generated.language.lang {
        None => Ok(of_file),
        Some(_) if language.whole().lang() == of_file.lang() => Ok(language),
        Some(_) => {
            let (theirs, ours) = (of_file.syntax().name(), language.syntax().name());
            Err(format!("{name} is tested on {theirs}, but --lang names a level of {ours}"))
        }
    }
}
