//! A language level with its settings, and the front end that they select.

use conabe_core::lines::Origin;
use conabe_core::{Advice, Code, CommentKind, LanguageName, Program, Syntax, eval};
use conabe_infix::{self as infix, Abe};
use conabe_sexpr::{self as sexpr, Con};
use conabe_translate::Translation;

use crate::{Diagnostic, Error, Integers, Lang, Position, Precedence, Truthiness, Value, Width};

/// A language level together with its settings. This is the library's main entry point.
///
/// Precedence and truthiness apply only to ABE. Con keeps them for [`other`](Self::other).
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

    /// Parses and evaluates `text` like [`run`](Self::run), but with an error to inspect.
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

    /// Translates `text` like [`translate`](Self::translate), but with an error to inspect.
    ///
    /// # Errors
    ///
    /// Returns the first syntax error, or an error for a translation that is past a size limit.
    pub fn try_translate(self, text: &str) -> Result<String, Error> {
        let both = self
            .without_evaluation()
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

    /// Turns off the warning for which the parser must evaluate the program.
    #[doc(hidden)]
    pub fn without_evaluation(self) -> Self {
        let FrontEnd::Abe(abe) = self.front_end else { return self };
        Self { front_end: FrontEnd::Abe(abe.without_evaluation()), ..self }
    }

    /// Sets where the text starts in its file, for a help that names a line or a column.
    #[doc(hidden)]
    pub fn starting_at(self, Position { line, column }: Position) -> Self {
        // ABE's helps name no line or column.
        let FrontEnd::Con(con) = self.front_end else { return self };
        let origin = Origin { lines: line as usize - 1, characters: column - 1 };
        Self { front_end: FrontEnd::Con(con.with_origin(origin)), ..self }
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
        self.with(if self.name() == LanguageName::Con { Lang::AbePlus } else { Lang::Con })
    }

    /// Returns which of the two languages this is.
    #[doc(hidden)]
    pub fn name(self) -> LanguageName {
        self.syntax().language()
    }

    /// Returns the highest level of this language: `con` or `abe+`.
    pub fn whole(self) -> Self {
        self.with(if self.name() == LanguageName::Con { Lang::Con } else { Lang::AbePlus })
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
    /// Returns the first syntax error. It says so if `text` is a program of the other language.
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
        parsed.map_err(|error| self.blame_other_language(text, command, error))
    }

    /// Blames the choice of language for `error`, if `text` is a valid program of the other one.
    #[cold]
    fn blame_other_language(self, text: &str, command: &str, error: Diagnostic) -> Diagnostic {
        // A higher level is no remedy if the text is wrong there too.
        let code = match error.code {
            Code::AboveLevel => {
                let whole = self.whole().without_evaluation();
                whole.syntax().parse_without_fix(text).err().map(|it| it.code)
            }
            code => Some(code),
        };
        // These errors say more than that a text such as `(- 5)` happens to be valid ABE.
        if matches!(
            code,
            None | Some(Code::WrongArity | Code::LiteralOutOfRange | Code::EmptyProgram)
        ) {
            return error;
        }
        let other = self.other().without_evaluation();
        let Ok(program) = other.syntax().parse_without_fix(text) else { return error };
        let (this, that) = (self.syntax().name(), other.syntax().name());
        let switch = Advice::SwitchTo { language: other.name(), command: command.to_owned() };
        // In Con, `true`, `1/2` or `(1 + 2)` is as likely to be a mistake as to be an ABE program.
        let has_header = program.comments.iter().any(|it| it.kind() == CommentKind::Header);
        let may_be_typo = (program.tree.size() == 1 && !has_header)
            || error.code == Code::BadLiteral
            || (other.name() == LanguageName::Abe && text.trim_start().starts_with('('));
        if may_be_typo {
            let lead = if error.help.is_some() { "; or, " } else { "" };
            return error.advise([format!("{lead}if this is {that}, ").into(), switch.into()]);
        }
        let message = format!("this program is written in {that}, not {this}; ");
        Diagnostic::with_advice(Code::OtherSyntax, vec![message.into(), switch.into()])
            .label(error.span(), format!("not {this}"))
            .advise([Advice::TranslateFrom(other.name()).into(), format!(" in {this}").into()])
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
            (Lang::Ae, "(if 0 1 2)", Code::OtherSyntax),
            (Lang::Ae, "true", Code::AboveLevel),
            (Lang::Amount, "(- 5)", Code::AboveLevel),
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
