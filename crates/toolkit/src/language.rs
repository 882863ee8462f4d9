//! A language level with its settings, and the front end that they select.

use conabe_core::{Code, Program, Syntax, eval};
use conabe_infix::{self as infix, Abe};
use conabe_sexpr::{self as sexpr, Con};
use conabe_translate::Translation;

use crate::{Diagnostic, Error, Integers, Lang, Precedence, Truthiness, Value, Width};

/// A language level together with its settings. This is the library's main entry point.
///
/// Precedence and truthiness apply only to ABE. A Con language keeps them for use in
/// [`other`](Self::other).
///
/// ```
/// use conabe_toolkit::{Integers, Lang, Language, Precedence, Truthiness, Value, miette};
///
/// let (precedence, truthiness) = (Precedence::Standard, Truthiness::Strict);
/// let eight_bit = Language::read_with(Lang::Con, precedence, truthiness, Integers::Int8);
/// assert_eq!(eight_bit.run("(+ 127 1)")?, Value::from(-128));
/// # Ok::<(), miette::Report>(())
/// ```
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
    /// Creates the language `lang`, with the default settings.
    pub fn new(lang: Lang) -> Self {
        Self::read_with(lang, Precedence::default(), Truthiness::default(), Integers::default())
    }

    /// Creates the language `lang`, with these settings.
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

    /// Parses and evaluates `text`.
    ///
    /// # Errors
    ///
    /// Returns a report of the first syntax error or run-time error.
    pub fn run(self, text: &str) -> miette::Result<Value> {
        Ok(self.try_run(text)?)
    }

    /// Parses and evaluates `text` like [`run`](Self::run), but returns an error that can be
    /// inspected.
    ///
    /// ```
    /// use conabe_toolkit::{Code, Lang, Language};
    ///
    /// let error = Language::new(Lang::AbePlus).try_run("1 >= 2").unwrap_err();
    /// assert_eq!(error.code(), Code::UnknownOperator);
    /// let fixed = error.diagnostic().fix.as_ref().map(|fix| fix.apply("1 >= 2"));
    /// assert_eq!(fixed.as_deref(), Some("2 <= 1"));
    /// ```
    ///
    /// # Errors
    ///
    /// Returns the first syntax error or run-time error.
    pub fn try_run(self, text: &str) -> Result<Value, Error> {
        let value = self.parse_program(text).and_then(|program| {
            eval(&program.tree).map_err(|failure| failure.diagnose(&program, self.syntax()))
        });
        value.map_err(|error| Error::in_text(error, text))
    }

    /// Translates `text` from Con to ABE, or from ABE to Con, and returns the text of a file.
    ///
    /// # Errors
    ///
    /// Returns a report of the first syntax error, or of a translation that is past a size limit.
    pub fn translate(self, text: &str) -> miette::Result<String> {
        Ok(self.try_translate(text)?)
    }

    /// Translates `text` like [`translate`](Self::translate), but returns an error that can be
    /// inspected.
    ///
    /// # Errors
    ///
    /// Returns the first syntax error, or an error for a translation that is past a size limit.
    pub fn try_translate(self, text: &str) -> Result<String, Error> {
        let both = self
            .parse_for_command(text, "translate")
            .and_then(|it| self.translate_program(it, Width::Columns(80)));
        both.map(|(text, _)| text).map_err(|error| Error::in_text(error, text))
    }

    /// Prints `value` as this language writes it, such as `#t` or `true`.
    pub fn spell(&self, value: &Value) -> String {
        self.syntax().spell(value)
    }

    /// Returns the language level.
    pub fn lang(self) -> Lang {
        self.lang
    }

    /// Returns the language `lang`, with the same settings as this one.
    pub fn with(self, lang: Lang) -> Self {
        let other =
            Self::read_with(lang, self.precedence, self.truthiness, self.syntax().integers());
        Self { finds_fixes: self.finds_fixes, ..other }
    }

    /// Turns off the search for [fixes](Diagnostic::fix), which makes syntax errors cheaper.
    pub fn without_fixes(self) -> Self {
        Self { finds_fixes: false, ..self }
    }

    /// Returns the language's parser and printer.
    pub fn syntax(&self) -> &dyn Syntax {
        match &self.front_end {
            FrontEnd::Con(con) => con,
            FrontEnd::Abe(abe) => abe,
        }
    }

    /// Returns the language that this one translates to: `abe+` for Con, and `con` for ABE.
    pub fn other(self) -> Self {
        self.with(match self.front_end {
            FrontEnd::Con(_) => Lang::AbePlus,
            FrontEnd::Abe(_) => Lang::Con,
        })
    }

    /// Returns the highest level of this language: `con` or `abe+`.
    pub fn whole(self) -> Self {
        self.other().other()
    }

    /// The old name of [`previous_level`](Self::previous_level).
    #[deprecated(note = "use `previous_level`")]
    pub fn lower(self) -> Option<Self> {
        self.previous_level()
    }

    /// Returns the next lower language level, such as `ae` for `abe`, if there is one.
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

    /// Translates `program`, and returns its text together with the translator's notes.
    pub(crate) fn translate_program(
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
    ///
    /// ```
    /// use conabe_toolkit::{Lang, Language, Value, eval};
    ///
    /// let program = Language::new(Lang::Con).parse_program("(add1 41)")?;
    /// assert_eq!(program.tree.size(), 2);
    /// assert_eq!(eval(&program.tree)?, Value::from(42));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns the first syntax error. If `text` is a program of the other language, the error says
    /// so.
    pub fn parse_program<'s>(&self, text: &'s str) -> Result<Program<'s>, Diagnostic> {
        self.parse_for_command(text, "run")
    }

    /// The old name of [`parse_for_command`](Self::parse_for_command).
    ///
    /// # Errors
    ///
    /// Returns the first syntax error.
    #[deprecated(note = "use `parse_program`, or `parse_for_command` to name a command")]
    pub fn parse<'s>(&self, text: &'s str, verb: &str) -> Result<Program<'s>, Diagnostic> {
        self.parse_for_command(text, verb)
    }

    /// Parses `text` on behalf of a `command` of the command line, such as `"check"`.
    ///
    /// # Errors
    ///
    /// Returns the same errors as [`parse_program`](Self::parse_program), except that the advice
    /// for a program in the other language names `command`, as in "use `con check`".
    pub fn parse_for_command<'s>(
        &self,
        text: &'s str,
        command: &str,
    ) -> Result<Program<'s>, Diagnostic> {
        let syntax = self.syntax();
        let parsed =
            if self.finds_fixes { syntax.parse(text) } else { syntax.parse_without_fix(text) };
        parsed.map_err(|error| self.reword_if_other_language(text, command, error))
    }

    /// Returns how to run `command` for this language. On Windows no program can be named `con`.
    fn invocation(self, command: &str) -> String {
        match self.front_end {
            FrontEnd::Con(_) if cfg!(windows) => format!("abe {command} --lang con"),
            FrontEnd::Con(_) => format!("con {command}"),
            FrontEnd::Abe(_) => format!("abe {command}"),
        }
    }

    /// Rewords `error` if `text` is a valid program of the other language.
    #[cold]
    fn reword_if_other_language(self, text: &str, verb: &str, error: Diagnostic) -> Diagnostic {
        // These errors are more useful than saying that `(- 5)`, for example, happens to be valid
        // ABE.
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
        // In Con, `true`, `1/2` or `(1 + 2)` is as likely to be a mistake as to be an ABE program.
        let may_be_typo = (program.tree.size() == 1 && program.comments.is_empty())
            || error.code == Code::BadLiteral
            || (other.lang == Lang::AbePlus && text.trim_start().starts_with('('));
        if !may_be_typo {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_program_of_the_other_language_is_recognized_unless_it_may_be_a_typo() {
        for (lang, text, code) in [
            (Lang::AbePlus, "(+ 1 2)", Code::OtherSyntax),
            (Lang::Con, "1 + 2", Code::OtherSyntax),
            (Lang::Con, "true", Code::ForeignWord),
            (Lang::Con, "(1 + 2)", Code::MissingOperator),
            (Lang::Con, "(- 5)", Code::WrongArity),
        ] {
            assert_eq!(Language::new(lang).parse_program(text).unwrap_err().code, code, "{text}");
        }
    }

    #[test]
    #[allow(deprecated)]
    fn the_deprecated_methods_still_work() {
        let abe = Language::new(Lang::Abe);
        assert_eq!(abe.lower().map(Language::lang), Some(Lang::Ae));
        assert!(abe.parse("(+ 1 2)", "stats").unwrap_err().message.contains(" stats"));
    }
}
