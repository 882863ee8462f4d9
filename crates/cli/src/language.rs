//! The six languages by name, and the front end that each one picks.

use clap::ValueEnum;
use conabe_core::{Code, Diagnostic, Integers, Program, Syntax};
use conabe_infix::{self as infix, Abe};
use conabe_sexpr::{self as sexpr, Con};
use conabe_translate::Translation;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Lang {
    Amount,
    Arithmetic,
    Con,
    Ae,
    Abe,
    #[value(name = "abe+")]
    AbePlus,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Precedence {
    #[default]
    Standard,
    Chapter,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Truthiness {
    #[default]
    Strict,
    Nonzero,
}

/// A language, with the choices of how to read it.
#[derive(Clone, Copy)]
pub struct Language {
    pub lang: Lang,
    precedence: Precedence,
    truthiness: Truthiness,
    integers: Integers,
    front_end: FrontEnd,
}

#[derive(Clone, Copy)]
enum FrontEnd {
    Con(Con),
    Abe(Abe),
}

/// The word that picks `value` on the command line.
pub fn word(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|it| it.get_name().to_owned()).unwrap_or_default()
}

impl Language {
    pub fn new(
        lang: Lang,
        precedence: Precedence,
        truthiness: Truthiness,
        integers: Integers,
    ) -> Self {
        let table = match precedence {
            Precedence::Standard => infix::Precedence::Standard,
            Precedence::Chapter => infix::Precedence::Chapter,
        };
        let tests = match truthiness {
            Truthiness::Strict => infix::Truthiness::Strict,
            Truthiness::Nonzero => infix::Truthiness::Nonzero,
        };
        let con = |level| FrontEnd::Con(Con::new(level).with_integers(integers));
        let abe = |level| {
            FrontEnd::Abe(
                Abe::new(level)
                    .with_precedence(table)
                    .with_truthiness(tests)
                    .with_integers(integers),
            )
        };
        let front_end = match lang {
            Lang::Amount => con(sexpr::Level::Amount),
            Lang::Arithmetic => con(sexpr::Level::Arithmetic),
            Lang::Con => con(sexpr::Level::Con),
            Lang::Ae => abe(infix::Level::Ae),
            Lang::Abe => abe(infix::Level::Abe),
            Lang::AbePlus => abe(infix::Level::AbePlus),
        };
        Self { lang, precedence, truthiness, integers, front_end }
    }

    /// The same choices, for another language.
    pub fn with(self, lang: Lang) -> Self {
        Self::new(lang, self.precedence, self.truthiness, self.integers)
    }

    pub fn syntax(&self) -> &dyn Syntax {
        match &self.front_end {
            FrontEnd::Con(con) => con,
            FrontEnd::Abe(abe) => abe,
        }
    }

    /// The whole language of the other syntax.
    pub fn other(self) -> Self {
        self.with(match self.front_end {
            FrontEnd::Con(_) => Lang::AbePlus,
            FrontEnd::Abe(_) => Lang::Con,
        })
    }

    /// The highest level of this syntax.
    pub fn whole(self) -> Self {
        self.other().other()
    }

    /// The level below this one.
    pub fn lower(self) -> Option<Self> {
        let lang = match self.lang {
            Lang::Con => Lang::Arithmetic,
            Lang::Arithmetic => Lang::Amount,
            Lang::AbePlus => Lang::Abe,
            Lang::Abe => Lang::Ae,
            Lang::Amount | Lang::Ae => return None,
        };
        Some(self.with(lang))
    }

    /// `program` in the [other](Self::other) language.
    pub fn translate(self, program: Program<'_>) -> Result<Translation<'_>, Diagnostic> {
        match self.front_end {
            FrontEnd::Con(_) => conabe_translate::to_abe(program),
            FrontEnd::Abe(_) => conabe_translate::to_con(program),
        }
    }

    /// Parses `text`. If it is in the other syntax, the error names the other binary's `verb`.
    pub fn parse<'s>(&self, text: &'s str, verb: &str) -> Result<Program<'s>, Diagnostic> {
        self.syntax().parse(text).map_err(|error| self.suspect_other_syntax(text, verb, error))
    }

    #[cold]
    fn suspect_other_syntax(self, text: &str, verb: &str, error: Diagnostic) -> Diagnostic {
        // These say more than that `(- 5)`, say, happens to be ABE.
        if matches!(
            error.code,
            Code::WrongArity | Code::AboveLevel | Code::LiteralOutOfRange | Code::EmptyProgram
        ) {
            return error;
        }
        let other = self.other();
        let Ok(program) = other.syntax().parse(text) else { return error };
        let (this, that) = (self.syntax().name(), other.syntax().name());
        let command = format!("`{} {verb}`", that.to_lowercase());
        // `true`, `1/2` or `(1 + 2)` in Con is as likely a slip as a program in the other syntax.
        let may_be_slip = (program.tree.size() == 1 && program.comments.is_empty())
            || error.code == Code::BadLiteral
            || (other.lang == Lang::AbePlus && text.trim_start().starts_with('('));
        if !may_be_slip {
            let message = format!("this program is written in {that}, not {this}; use {command}");
            return Diagnostic::new(Code::OtherSyntax, message)
                .label(error.span(), format!("not {this}"))
                .help(format!("`{} translate` rewrites it in {this}", that.to_lowercase()));
        }
        match error.help.clone() {
            Some(help) => error.help(format!("{help}; or, if this is {that}, use {command}")),
            None => error.help(format!("if this is {that}, use {command}")),
        }
    }
}
