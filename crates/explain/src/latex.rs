//! Derivations as source for LaTeX's `bussproofs`.

use conabe_core::wording::printable;

use crate::Derivation;
use crate::derivation::{JudgementText, Relation};
use crate::layout::{FigureItem, ItemContent, PageLayout};

// Both leave room for a figure's name. A column is a character of small typewriter type.
/// What fits the text of a plain `article`, which is the narrowest that a reader will paste into.
const ARTICLE_COLUMNS: usize = 62;
/// What fits between the margins of our own document.
const DOCUMENT_COLUMNS: usize = 92;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[a4paper,margin=2cm]{geometry}
\usepackage{bussproofs}
\pagestyle{empty}
\begin{document}";

impl Derivation<'_> {
    /// `prooftree` environments, to paste into a document that uses `bussproofs`.
    pub fn latex(&self) -> String {
        format!("% Needs \\usepackage{{bussproofs}}.\n{}", self.prooftrees(ARTICLE_COLUMNS))
    }

    /// The same, as wide as a [`document`] allows.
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

pub fn document(body: &str) -> String {
    format!("{PREAMBLE}\n{body}\n\\end{{document}}")
}

/// A file's `name`, whatever it holds, as a heading that may break anywhere.
pub fn heading(name: &str) -> String {
    let spell = |c: char| match c {
        // These are all of Latin-1's letters that the default fonts can set.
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

/// A term holds only printed tokens, and these are the two of their characters that TeX obeys.
fn typewriter(text: &str) -> String {
    format!(r"\texttt{{{}}}", text.replace('#', r"\#").replace('&', r"\&"))
}
