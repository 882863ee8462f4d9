//! Renders a derivation as LaTeX source for the `bussproofs` package.

use conabe_core::wording::printable;

use crate::Derivation;
use crate::derivation::{JudgementText, Relation};
use crate::layout::{FigureItem, ItemContent, PageLayout};

// A column is one character of small typewriter type. Both widths leave room for a figure's name.
/// The text width of a plain `article`, the narrowest document that a user is likely to paste into.
const ARTICLE_COLUMNS: usize = 62;
/// The text width of a standalone document that starts with [`PREAMBLE`].
const DOCUMENT_COLUMNS: usize = 92;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[a4paper,margin=2cm]{geometry}
\usepackage{bussproofs}
\pagestyle{empty}
\begin{document}";

impl Derivation<'_> {
    /// Renders the derivation as `prooftree` environments, for a document that uses `bussproofs`.
    pub fn latex(&self) -> String {
        format!("% Needs \\usepackage{{bussproofs}}.\n{}", self.prooftrees(ARTICLE_COLUMNS))
    }

    /// Renders the `prooftree` environments at the width of a standalone [`document`].
    pub(crate) fn document_body(&self) -> String {
        self.prooftrees(DOCUMENT_COLUMNS)
    }

    fn prooftrees(&self, columns: usize) -> String {
        let page = self.page_layout(columns);
        let mut lines: Vec<String> = Vec::new();
        for (number, figure) in page.figures() {
            lines.push(r"\begin{prooftree}\small\frenchspacing".to_owned());
            if number > 0 {
                lines.push(format!(r"  ${} = {{}}$\enspace%", figure_name(number)));
            }
            lines.extend(
                figure.items.iter().map(|item| format!("  {}", self.commands(item, &page))),
            );
            lines.push(r"\end{prooftree}".to_owned());
        }
        lines.join("\n")
    }

    /// Returns the `bussproofs` commands for one item, which must follow those of its premises.
    fn commands(&self, item: &FigureItem, page: &PageLayout) -> String {
        let JudgementText { term, result } = match &item.content {
            ItemContent::Judgement(text) => text,
            ItemContent::Dots => return r"\AxiomC{$\vdots$}".to_owned(),
            ItemContent::Name(index) => {
                return format!(r"\AxiomC{{${}$}}", figure_name(page.number(*index)));
            }
        };
        let bar = match &item.bar {
            None => r"\noLine".to_owned(),
            Some(bar) if bar.label.is_empty() => String::new(),
            Some(bar) if bar.stuck => {
                format!(r"\dashedLine\RightLabel{{\scriptsize\textbf{{{}}}}}", bar.label)
            }
            Some(bar) => format!(r"\RightLabel{{\scriptsize\textsc{{{}}}}}", bar.label),
        };
        let (axiom, inference) = match item.premises {
            0 => (r"\AxiomC{}", "Unary"),
            1 => ("", "Unary"),
            2 => ("", "Binary"),
            _ => ("", "Trinary"),
        };
        let relation = match self.relation {
            Relation::EvaluatesTo => r"\Downarrow",
            Relation::HasType => ":",
        };
        let (term, result) = (typewriter(term), typewriter(result));
        format!(r"{axiom}{bar}\{inference}InfC{{${term} {relation} {result}$}}")
    }
}

/// Wraps `body` in a complete LaTeX document.
pub fn document(body: &str) -> String {
    format!("{PREAMBLE}\n{body}\n\\end{{document}}")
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

/// Typesets a term as code. Of TeX's special characters, a term can hold only `#` and `&`.
fn typewriter(text: &str) -> String {
    format!(r"\texttt{{{}}}", text.replace('#', r"\#").replace('&', r"\&"))
}
