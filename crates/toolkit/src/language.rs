//! A language with the choices of how to read it, and the front end that those pick.

use conabe_core::{Code, Program, Syntax, eval};
use conabe_infix::{self as infix, Abe};
use conabe_sexpr::{self as sexpr, Con};
use conabe_translate::Translation;

use crate::{Diagnostic, Error, Integers, Lang, Precedence, Truthiness, Value, Width};

/// A language, with the choices of how to read it. Those for ABE are kept, and mean nothing, in Con.
#[derive(Clone, Copy, Debug)]
pub struct Language {
    lang: Lang,
    precedence: Precedence,
    truthiness: Truthiness,
    front_end: FrontEnd,
    finds_fixes: bool,
}

#[derive(Clone, Copy, Debug)]
enum FrontEnd {
    Con(Con),
    Abe(Abe),
}

impl Language {
    /// `lang`, read the standard way.
    pub fn new(lang: Lang) -> Self {
        Self::read_with(lang, Precedence::default(), Truthiness::default(), Integers::default())
    }

    /// `lang`, read with these choices.
    pub fn read_with(
        lang: Lang,
        precedence: Precedence,
        truthiness: Truthiness,
        integers: Integers,
    ) -> Self {
        let con = |level| FrontEnd::Con(Con::new(level).with_integers(integers));
        let abe = |level| {
            let abe = Abe::new(level).with_precedence(precedence).with_truthiness(truthiness);
            FrontEnd::Abe(abe.with_integers(integers))
        };
        let front_end = match lang {
            Lang::Amount => con(sexpr::Level::Amount),
            Lang::Arithmetic => con(sexpr::Level::Arithmetic),
            Lang::Con => con(sexpr::Level::Con),
            Lang::Ae => abe(infix::Level::Ae),
            Lang::Abe => abe(infix::Level::Abe),
            Lang::AbePlus => abe(infix::Level::AbePlus),
        };
        Self { lang, precedence, truthiness, front_end, finds_fixes: true }
    }

    /// The value of the program in `text`.
    pub fn run(self, text: &str) -> miette::Result<Value> {
        Ok(self.try_run(text)?)
    }

    /// As [`run`](Self::run), with an error that can be matched on.
    pub fn try_run(self, text: &str) -> Result<Value, Error> {
        let value = self.parse_program(text).and_then(|program| {
            eval(&program.tree).map_err(|failure| failure.diagnose(&program, self.syntax()))
        });
        value.map_err(|error| Error::in_text(error, text))
    }

    /// The program in `text`, as a file in the other syntax.
    pub fn translate(self, text: &str) -> miette::Result<String> {
        Ok(self.try_translate(text)?)
    }

    /// As [`translate`](Self::translate), with an error that can be matched on.
    pub fn try_translate(self, text: &str) -> Result<String, Error> {
        let both = self
            .parse_for_command(text, "translate")
            .and_then(|it| self.translated(it, Width::Columns(80)));
        both.map(|(text, _)| text).map_err(|error| Error::in_text(error, text))
    }

    /// `value` as `run` prints it.
    pub fn spell(&self, value: &Value) -> String {
        self.syntax().spell(value)
    }

    /// Which of the six it is.
    pub fn lang(self) -> Lang {
        self.lang
    }

    /// The same choices, for another language.
    pub fn with(self, lang: Lang) -> Self {
        let other =
            Self::read_with(lang, self.precedence, self.truthiness, self.syntax().integers());
        Self { finds_fixes: self.finds_fixes, ..other }
    }

    /// The same, but its errors have no [fix](Diagnostic::fix), and are quicker to find.
    pub fn without_fixes(self) -> Self {
        Self { finds_fixes: false, ..self }
    }

    /// Its parser and printer.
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

    /// The whole language of this syntax.
    pub fn whole(self) -> Self {
        self.other().other()
    }

    /// The old name of [`previous_level`](Self::previous_level).
    #[deprecated(note = "use `previous_level`")]
    pub fn lower(self) -> Option<Self> {
        self.previous_level()
    }

    /// The next smaller language of the same syntax, such as `ae` for `abe`, if there is one.
    pub fn previous_level(self) -> Option<Self> {
        let lang = match self.lang {
            Lang::Con => Lang::Arithmetic,
            Lang::Arithmetic => Lang::Amount,
            Lang::AbePlus => Lang::Abe,
            Lang::Abe => Lang::Ae,
            Lang::Amount | Lang::Ae => return None,
        };
        Some(self.with(lang))
    }

    /// The text of `program` in the [other](Self::other) language, and how it came about.
    pub(crate) fn translated(
        self,
        program: Program<'_>,
        width: Width,
    ) -> Result<(String, Translation<'_>), Diagnostic> {
        let translation = match self.front_end {
            FrontEnd::Con(_) => conabe_translate::to_abe(program)?,
            FrontEnd::Abe(_) => conabe_translate::to_con(program)?,
        };
        let other = self.other();
        let mut text = other.syntax().format(&translation.program, width)?;
        if let Some(header) = other.syntax().header().filter(|_| width != Width::OneLine) {
            text.insert_str(0, &format!("{header}\n"));
        }
        Ok((text, translation))
    }

    /// Parses `text` as one program of this language.
    pub fn parse_program<'s>(&self, text: &'s str) -> Result<Program<'s>, Diagnostic> {
        self.parse_for_command(text, "run")
    }

    /// The old name of [`parse_for_command`](Self::parse_for_command).
    #[deprecated(note = "use `parse_program`, or `parse_for_command` to name a command")]
    pub fn parse<'s>(&self, text: &'s str, verb: &str) -> Result<Program<'s>, Diagnostic> {
        self.parse_for_command(text, verb)
    }

    /// Parses `text` on behalf of a command of the command line, such as `check`.
    pub fn parse_for_command<'s>(
        &self,
        text: &'s str,
        verb: &str,
    ) -> Result<Program<'s>, Diagnostic> {
        let syntax = self.syntax();
        let parsed =
            if self.finds_fixes { syntax.parse(text) } else { syntax.parse_without_fix(text) };
        parsed.map_err(|error| self.suspect_other_syntax(text, verb, error))
    }

    /// How to give `command` for this syntax. Windows can have no program called `con`.
    fn invocation(self, command: &str) -> String {
        match self.front_end {
            FrontEnd::Con(_) if cfg!(windows) => format!("abe {command} --lang con"),
            FrontEnd::Con(_) => format!("con {command}"),
            FrontEnd::Abe(_) => format!("abe {command}"),
        }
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
        let Ok(program) = other.syntax().parse_without_fix(text) else { return error };
        let (this, that) = (self.syntax().name(), other.syntax().name());
        let command = format!("`{}`", other.invocation(verb));
        // `true`, `1/2` or `(1 + 2)` in Con is as likely a slip as a program in the other syntax.
        let may_be_slip = (program.tree.size() == 1 && program.comments.is_empty())
            || error.code == Code::BadLiteral
            || (other.lang == Lang::AbePlus && text.trim_start().starts_with('('));
        if !may_be_slip {
            let message = format!("this program is written in {that}, not {this}; use {command}");
            return Diagnostic::new(Code::OtherSyntax, message)
                .label(error.span(), format!("not {this}"))
                .help(format!("`{}` rewrites it in {this}", other.invocation("translate")));
        }
        match error.help.clone() {
            Some(help) => error.help(format!("{help}; or, if this is {that}, use {command}")),
            None => error.help(format!("if this is {that}, use {command}")),
        }
    }
}
