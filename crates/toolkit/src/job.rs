//! What can be done with one program. Files, `-e`, the REPL and the web page all come through here.

use conabe_core::{Code, Program, Types, eval};
use conabe_explain::{Derivation, Plate, Trace};

use crate::{Answer, Diagnostic, Drawing, Errors, Format, Language, Response, Stats, Width};

/// Something to do with a program. Each is a command of the same name.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Job {
    /// Find its value.
    Run,
    /// Find its type, or every type error.
    Check,
    /// Write it in the other syntax.
    Translate(Width),
    /// Lay it out neatly.
    Format(Width),
    /// Write its abstract syntax.
    Ast,
    /// Draw its abstract syntax, as `ast --format svg` does.
    DrawAst,
    /// Count its nodes and operators.
    Stats,
    /// Draw its derivation.
    Explain(Drawing),
    /// List its reductions.
    Step,
}

impl Job {
    /// Reads `text` as a program of `language`, and does the job.
    #[inline]
    pub fn perform(self, language: Language, text: &str) -> Response<'_> {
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
                let (text, translation) = language.translated(program, width)?;
                response.remark(translation.notes, translation.rewrites);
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

    fn command(self) -> &'static str {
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

fn check<'s>(program: Program<'s>, language: Language, response: &mut Response<'s>) {
    let (tree, types) = (&program.tree, Types::of(&program.tree));
    let warn = |&divisor| {
        Diagnostic::new(Code::ZeroDivisor, "this division fails if it is evaluated")
            .label(tree.span(divisor), "the divisor is `0`")
    };
    response.remark(types.zero_divisors().iter().map(warn), types.zero_divisors().len());
    if types.is_well_typed(tree, tree.root()) {
        response.answer = Some(Answer::Type(types.type_of(tree.root())));
    } else {
        response.errors = Errors::of_types(types.errors(tree), program, language);
    }
}

fn explain<'s>(
    program: Program<'s>,
    language: Language,
    drawing: Drawing,
    errors: &mut Errors<'s>,
) -> Result<Answer, Diagnostic> {
    let (syntax, tree) = (language.syntax(), &program.tree);
    let derive = if drawing.types { Derivation::of_type } else { Derivation::of_value };
    let derivation = derive(syntax, tree, drawing.depth)?;
    let answer = match drawing.format {
        Format::Text => Answer::Text(derivation.text(drawing.columns)),
        Format::Latex if drawing.standalone => Answer::Plate(derivation.latex_plate()),
        Format::Latex => Answer::Markup(derivation.latex()),
        Format::Svg => Answer::Plate(derivation.svg_plate()),
        Format::Json => Answer::Markup(derivation.json()?),
    };
    *errors = if drawing.types {
        Errors::of_types(Types::of(tree).errors(tree), program, language)
    } else {
        derivation.failure().map(|it| it.diagnose(&program, syntax)).into()
    };
    Ok(answer)
}
