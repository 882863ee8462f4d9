//! The actions that can be performed on one program.
//!
//! The command line, the REPL and the web page all do their work through [`Job::perform`].

use conabe_core::{Program, eval};
use conabe_explain::{Plate, Trace};

use crate::check::check;
use crate::drawing::{Drawing, explain};
use crate::{Answer, Diagnostic, Language, Response, Stats, Width};

/// An action on a program, such as running or type-checking it. Each is one command of `abe`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Job {
    /// Evaluate the program.
    Run,
    /// Find the program's type, or every type error in it.
    Check,
    /// Translate the program from Con to ABE, or from ABE to Con.
    Translate(Width),
    /// Format the program.
    Format(Width),
    /// Print the program's abstract syntax.
    Ast,
    /// Draw the program's syntax tree as an SVG image.
    DrawAst,
    /// Count the program's nodes and operators.
    Stats,
    /// Draw the derivation tree of the program's value or type.
    Explain(Drawing),
    /// List the steps by which the program reduces to its value.
    Step,
}

impl Job {
    /// Parses `text` as a program of `language`, and performs this action on it.
    ///
    /// ```
    /// use conabe_toolkit::{Answer, Job, Lang, Language, Width};
    ///
    /// let response = Job::Format(Width::Columns(80)).perform(Language::new(Lang::Abe), "1+(2)");
    /// assert!(matches!(response.answer, Some(Answer::Program(text)) if text == "1 + 2"));
    /// ```
    #[inline]
    pub fn perform(self, language: Language, text: &str) -> Response<'_> {
        let language = if self.evaluates() { language } else { language.without_evaluation() };
        let mut program = match language.parse_for_command(text, self.command()) {
            Ok(program) => program,
            Err(error) => {
                return Response { errors: Some(error).into(), ..Response::new(Vec::new()) };
            }
        };
        let mut response = Response::new(std::mem::take(&mut program.warnings));
        if let Err(error) = self.answer(program, language, &mut response) {
            response.errors = Some(error).into();
        }
        response
    }

    #[inline]
    fn answer<'s>(
        self,
        program: Program<'s>,
        language: Language,
        response: &mut Response<'s>,
    ) -> Result<(), Diagnostic> {
        let (syntax, tree) = (language.syntax(), &program.tree);
        response.answer = Some(match self {
            Job::Run => Answer::Value(eval(tree).map_err(|it| it.diagnose(&program, syntax))?),
            Job::Check => {
                check(program, language, response);
                return Ok(());
            }
            Job::Translate(width) => {
                let (text, translation) = language.translate_program(program, width)?;
                // A translation on one line has no `#lang` line, so it is not a Racket file.
                let racket_note = translation.racket_note.filter(|_| width != Width::OneLine);
                response.add_remarks(translation.notes, translation.rewrites);
                response.remark_count += usize::from(racket_note.is_some());
                response.remarks.extend(racket_note);
                Answer::Program(text)
            }
            Job::Format(width) => Answer::Program(syntax.format(&program, width)?),
            Job::Ast => Answer::Text(syntax.ast(tree)),
            Job::DrawAst => Answer::Plate(Plate::of_syntax(syntax, tree)?),
            Job::Stats => Answer::Stats(Stats::of(tree, syntax)),
            Job::Explain(drawing) => explain(program, language, drawing, &mut response.errors)?,
            Job::Step => {
                let trace = Trace::of(syntax, tree)?;
                response.errors = trace.failure().map(|it| it.diagnose(&program, syntax)).into();
                Answer::Steps(trace.steps().collect())
            }
        });
        Ok(())
    }

    fn evaluates(self) -> bool {
        matches!(self, Job::Run | Job::Step | Job::Explain(Drawing { types: false, .. }))
    }

    /// Returns the name of the command that performs this action.
    #[doc(hidden)]
    pub fn command(self) -> &'static str {
        match self {
            Job::Run => "run",
            Job::Check => "check",
            Job::Translate(_) => "translate",
            Job::Format(_) => "fmt",
            Job::Ast | Job::DrawAst => "ast",
            Job::Stats => "stats",
            Job::Explain(_) => "explain",
            Job::Step => "step",
        }
    }
}
