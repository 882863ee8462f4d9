//! Renders a derivation as LaTeX source for the `bussproofs` package.

use conabe_core::wording::printable;

use crate::figure::{FigureItem, ItemContent};
use crate::formula::{Formula, Piece, Symbol};
use crate::layout::PageLayout;
use crate::names::WHERE;
use crate::{Derivation, FAILED_LABEL};

// A column is one character of small typewriter type.
/// The text width of a plain `article`.
const ARTICLE_COLUMNS: usize = 69;
/// The text width of a standalone [`document`] on A4 paper.
const A4_COLUMNS: usize = 99;

/// The body of a LaTeX document, with the text width that it needs.
#[derive(Clone, Debug)]
pub struct LatexBody {
    pub source: String,
    pub columns: usize,
}

impl Derivation<'_> {
    /// Renders the derivation as `prooftree` environments, for a document that uses `bussproofs`.
    pub fn latex(&self) -> String {
        let trees = self.prooftrees(self.columns.unwrap_or(ARTICLE_COLUMNS));
        format!("% Needs \\usepackage{{bussproofs}}.\n{trees}")
    }

    /// Renders the `prooftree` environments for a standalone [`document`].
    pub(crate) fn document_body(&self) -> LatexBody {
        let columns = self.columns.unwrap_or(A4_COLUMNS);
        LatexBody { source: self.prooftrees(columns), columns }
    }

    fn prooftrees(&self, columns: usize) -> String {
        let page = self.page_layout(columns);
        let mut lines: Vec<String> = Vec::new();
        for (number, figure) in page.figures() {
            lines.push(r"\begin{prooftree}\small\frenchspacing".to_owned());
            if number > 0 {
                lines.push(format!(r"  ${} = {{}}$\enspace%", figure_name(number)));
            }
            lines.extend(figure.items.iter().map(|item| format!("  {}", commands(item, &page))));
            lines.push(r"\end{prooftree}".to_owned());
        }
        if !page.definitions.is_empty() {
            // Unlike a table, this list can continue on the next page.
            let line = |definition| format!(r"  \quad\mbox{{{}}}", math(definition));
            let list: Vec<String> = page.definitions.iter().map(line).collect();
            lines.push(format!(r"\begin{{flushleft}}\small\frenchspacing {WHERE}\\*"));
            lines.push(list.join("\\\\\n"));
            lines.push(r"\end{flushleft}".to_owned());
        }
        lines.join("\n")
    }
}

/// Returns the `bussproofs` commands for one item, which must follow those of its premises.
fn commands(item: &FigureItem, page: &PageLayout) -> String {
    let axiom = |text: &str| format!(r"\AxiomC{{{text}}}");
    let conclusion = match &item.content {
        ItemContent::Judgement(formula) => math(formula),
        ItemContent::Condition(condition) if condition.holds => {
            return axiom(&math(&condition.formula));
        }
        ItemContent::Condition(condition) => {
            let (label, formula) = (alert(FAILED_LABEL), math(&condition.formula));
            return axiom(&format!(r"\shortstack{{{{{label}}}\\{formula}}}"));
        }
        ItemContent::Dots => return axiom(r"$\vdots$"),
        ItemContent::Name(index) => {
            return axiom(&format!("${}$", figure_name(page.number(*index))));
        }
    };
    let bar = match &item.bar {
        None => r"\noLine".to_owned(),
        Some(bar) if bar.label.is_empty() => String::new(),
        Some(bar) if bar.stuck => format!(r"\dashedLine\RightLabel{{{}}}", alert(bar.label)),
        Some(bar) => format!(r"\RightLabel{{\scriptsize\textsc{{{}}}}}", bar.label),
    };
    let (axiom, inference) = match item.premises {
        0 => (r"\AxiomC{}", "Unary"),
        1 => ("", "Unary"),
        2 => ("", "Binary"),
        _ => ("", "Trinary"),
    };
    format!(r"{axiom}{bar}\{inference}InfC{{{conclusion}}}")
}

/// Wraps `body` in a complete LaTeX document, on A4 paper or on paper that is wide enough.
pub fn document(LatexBody { source, columns }: &LatexBody) -> String {
    let paper = if *columns <= A4_COLUMNS {
        "a4paper".to_owned()
    } else {
        // A4 is 210 mm wide, of which the margins take 40.
        format!("paperwidth={}mm,paperheight=297mm", 40 + 170 * columns / A4_COLUMNS)
    };
    format!(
        r"\documentclass{{article}}
\usepackage[{paper},margin=2cm]{{geometry}}
\usepackage{{bussproofs}}
\pagestyle{{empty}}
\begin{{document}}
{source}
\end{{document}}"
    )
}

/// Typesets any file name as a heading, with line breaks allowed after punctuation.
pub fn heading(name: &str) -> String {
    let spell = |c: char| match c {
        // Only ASCII and these Latin-1 letters can be typeset with the default fonts.
        'a'..='z' | 'A'..='Z' | '0'..='9' | '.' => c.to_string(),
        'À'..='ÿ' if !"Ð×Þð÷þ".contains(c) => c.to_string(),
        ' ' => r"\ ".to_owned(),
        '!'..='~' => format!(r"\symbol{{{}}}\allowbreak ", u32::from(c)),
        _ => format!(r"<U+{:04X}>\allowbreak ", u32::from(c)),
    };
    let name: String = printable(name).chars().map(spell).collect();
    format!(r"\subsection*{{\raggedright\normalfont\ttfamily {name}}}")
}

fn figure_name(number: usize) -> String {
    format!(r"\mathcal{{D}}_{{{number}}}")
}

/// Typesets a label that says why a derivation is stuck.
fn alert(label: &str) -> String {
    format!(r"\scriptsize\textbf{{{label}}}")
}

fn math(formula: &Formula) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Code(code) => typewriter(code),
        Piece::Name(number) => format!("e_{{{number}}}"),
        Piece::Symbol(symbol) => format!(" {} ", relation(*symbol)),
    };
    format!("${}$", formula.0.iter().map(piece).collect::<String>())
}

fn relation(symbol: Symbol) -> &'static str {
    match symbol {
        Symbol::EvaluatesTo => r"\Downarrow",
        Symbol::HasType => ":",
        Symbol::Equal => "=",
        Symbol::NotEqual => r"\neq",
        Symbol::AtLeast => r"\geq",
        Symbol::In => r"\in",
        Symbol::NotIn => r"\notin",
    }
}

/// Typesets code. Of TeX's special characters, a formula can hold only `#`, `&` and braces.
fn typewriter(code: &str) -> String {
    let escape = |c: char| match c {
        '#' | '&' => format!(r"\{c}"),
        // `\{` would come from the font for mathematics.
        '{' | '}' => format!(r"\symbol{{{}}}", u32::from(c)),
        _ => c.to_string(),
    };
    format!(r"\texttt{{{}}}", code.chars().map(escape).collect::<String>())
}
