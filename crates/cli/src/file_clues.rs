//! Notices that a source is not what its command takes it for: that its name says it is in the
//! other language, or that it is homework.

use std::path::Path;

use conabe_core::{Advice, Code, Diagnostic, Kind, LanguageName, Role, Span};
use conabe_grader::command_line::language_of_file;
use conabe_toolkit::{Job, Lang, Language, Named, split};

use crate::args::{Binary, LanguageArgs};
use crate::input::{Source, holds_no_program};
use crate::output::quote_for_message;

/// The evidence that one source is in the other language, or is homework.
pub struct FileClues<'a> {
    path: Option<&'a Path>,
    binary: Binary,
    job: Job,
    /// The language that the source is read as.
    language: Language,
    /// The other language, if the file's name says so and no `--lang` overrules the name.
    named: Option<Language>,
    has_warned: bool,
    is_wrong_kind: bool,
}

impl<'a> FileClues<'a> {
    pub fn new(source: Source<'a>, binary: Binary, args: LanguageArgs, job: Job) -> Self {
        let path = if let Source::File(path) = source { Some(path) } else { None };
        let (language, other) = (binary.language(args), binary.language(args).other());
        let extension = if other.name() == LanguageName::Con { "rkt" } else { "abe" };
        let named = (args.lang.is_none() && has_extension(path, extension)).then_some(other);
        Self { path, binary, job, language, named, has_warned: false, is_wrong_kind: false }
    }

    /// Returns whether an error has been blamed on the whole file, so that more would be noise.
    pub fn is_wrong_kind(&self) -> bool {
        self.is_wrong_kind
    }

    /// Warns once of a misnamed file, at the first program that the two languages read differently.
    pub fn warning(&mut self, text: &str) -> Option<Diagnostic> {
        let named = self.named.filter(|_| !self.has_warned)?;
        match [self.language, named].map(|language| language.syntax().parse_without_fix(text)) {
            [Ok(ours), Ok(theirs)] if ours.tree == theirs.tree => return None,
            [Err(error), _] if holds_no_program(text, &error) => return None,
            _ => self.has_warned = true,
        }
        Some(self.misnamed(Code::OtherExtension, named, "but it is read as"))
    }

    /// Returns the reason not to rewrite the file: its new text would be in the wrong language.
    pub fn refusal_to_write(&self) -> Option<Diagnostic> {
        Some(self.misnamed(Code::OtherSyntax, self.named?, "so it is not rewritten as"))
    }

    /// Returns the error to report in place of `error` in `text`, if that is only a symptom.
    pub fn root_cause(&mut self, error: &Diagnostic, text: &str) -> Option<Diagnostic> {
        if error.code.kind() != Kind::Syntax || error.code == Code::EmptyProgram {
            return None;
        }
        if has_extension(self.path, "hs") {
            self.is_wrong_kind = true;
            let homework = self.homework("this file's name says that it is Haskell", "hs");
            return Some(homework.label(error.span(), format!("not {}", self.name())));
        }
        if let Some(homework) = self.racket_homework(text).or_else(|| self.haskell_homework(text)) {
            return Some(homework);
        }
        // If the text parses further in the command's language, the file is merely misnamed.
        let named = self.named.filter(|_| error.code != Code::OtherSyntax)?;
        let theirs = named.syntax().parse_without_fix(text).err();
        if theirs.is_some_and(|theirs| theirs.span().start() < error.span().start()) {
            return None;
        }
        self.is_wrong_kind = true;
        let misnamed = self.misnamed(Code::OtherSyntax, named, "not");
        Some(misnamed.label(error.span(), format!("not {}", self.name())))
    }

    /// Returns the one error for a file that has definitions, and no program for `--each`.
    pub fn homework_module(&self, text: &str) -> Option<Diagnostic> {
        let (con, abe) = (self.language.with(Lang::Con), self.language.with(Lang::AbePlus));
        let lacks_program = |splitter, parser: Language| {
            let parses = |text| parser.syntax().parse_without_fix(text).is_ok();
            !split(splitter, text).iter().any(|part| parses(part.text))
        };
        // Haskell is laid out in lines, as ABE is. Con would take each of its numbers for a program.
        let haskell = || self.haskell_homework(text).filter(|_| lacks_program(abe, self.language));
        self.racket_homework(text).filter(|_| lacks_program(con, con)).or_else(haskell)
    }

    fn racket_homework(&self, text: &str) -> Option<Diagnostic> {
        let define = function_definition(self.language, text)?;
        let homework = self.homework("this defines a function in Racket", "rkt");
        Some(homework.label(define, format!("{} has no definitions", self.name())))
    }

    fn haskell_homework(&self, text: &str) -> Option<Diagnostic> {
        let declaration = haskell_declaration(self.language, text)?;
        let homework = self.homework("this is a declaration in Haskell", "hs");
        Some(homework.label(declaration, format!("{} has no declarations", self.name())))
    }

    fn misnamed(&self, code: Code, named: Language, link: &str) -> Diagnostic {
        let (ours, theirs) = (self.name(), named.syntax().name());
        let switch =
            Advice::SwitchTo { language: named.name(), command: self.job.command().into() };
        let lang = self.language.lang().name();
        Diagnostic::new(code, format!("this file's name says that it is {theirs}, {link} {ours}"))
            .help(format!("if it is {theirs}, {switch}; if it is {ours}, add `--lang {lang}`"))
    }

    fn homework(&self, evidence: &str, extension: &str) -> Diagnostic {
        let (test, command) = (format!("{} test", self.binary.name), self.job.command());
        let advice = match self.path.filter(|path| language_of_file(path).is_some()) {
            Some(path) => format!("use `{test} {}`", quote_for_message(path)),
            None => format!("save it in a `.{extension}` file, and use `{test} FILE`"),
        };
        let message = format!("{evidence}, but `{command}` takes a program in {}", self.name());
        Diagnostic::new(Code::OtherSyntax, message)
            .help(format!("if this is homework, {advice} to find its bugs"))
    }

    fn name(&self) -> &'static str {
        self.language.syntax().name()
    }
}

fn has_extension(path: Option<&Path>, extension: &str) -> bool {
    path.and_then(Path::extension).is_some_and(|it| it.eq_ignore_ascii_case(extension))
}

/// Returns the span of the first `define` of a function at the top level of `text`, read as Racket.
///
/// `(define x 5)` does not count, since it is more often an attempt at a variable than homework.
fn function_definition(language: Language, text: &str) -> Option<Span> {
    if !text.contains("(define") {
        return None;
    }
    split(language.with(Lang::Con), text).into_iter().find_map(|part| {
        let code = &part.text[part.code_offset - part.offset..];
        let mut words = code.strip_prefix('(')?.split_whitespace();
        let define = words.next().filter(|word| word.split('/').next() == Some("define"))?;
        let is_function = words.next()?.starts_with('(')
            || ["(lambda", "(λ", "(match-lambda"].contains(&words.next()?);
        is_function.then(|| Span::at(part.code_offset, "(".len() + define.len()))
    })
}

/// Returns the start of the first unindented line like `data AE = …` or `eval :: …` in `text`,
/// unless `language` reads it as part of a comment.
fn haskell_declaration(language: Language, text: &str) -> Option<Span> {
    let (mut offset, mut roles) = (0, None);
    text.split_inclusive(['\n', '\r']).find_map(|line| {
        let start = offset;
        offset += line.len();
        let rest = line.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
        let (word, rest) = (&line[..line.len() - rest.len()], rest.trim_start());
        let is_type = word == "data" && rest.starts_with(char::is_uppercase);
        let is_signature = word.starts_with(char::is_lowercase) && rest.starts_with("::");
        if !is_type && !is_signature {
            return None;
        }
        let roles = roles.get_or_insert_with(|| language.syntax().roles(text));
        let (role, _) = roles.get(roles.partition_point(|(_, span)| span.end() <= start))?;
        (*role != Role::Comment).then(|| Span::at(start, word.len()))
    })
}
