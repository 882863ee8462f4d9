//! Recognizes abstract syntax, such as `Mult (Num 6) (Num 7)`, and finds the program it stands for.
//!
//! This is the inverse of [`Syntax::ast`](conabe_core::Syntax::ast), and takes each operation's
//! constructor from the same table. It serves only to make a fix, so it has no errors of its own:
//! a text is either a whole term of this language level, or is left to the other helps.

use conabe_core::print::flat;
use conabe_core::{Code, Diagnostic, Op, Role, Span, Tree};

use crate::{FrontEnd, Host, MAX_REPARSE_BYTES, Suggestion};

/// A text that is one well-formed term of abstract syntax.
#[derive(Clone, Debug)]
pub struct AbstractSyntax {
    /// The term, without the comments around it.
    pub span: Span,
    /// The number of its nodes.
    pub(crate) size: usize,
    /// The program that it stands for, below any comments that were inside the term.
    program: String,
}

impl AbstractSyntax {
    /// Reads all of `text` as a term.
    pub fn read(front_end: &impl FrontEnd, text: &str) -> Option<Self> {
        if text.len() > MAX_REPARSE_BYTES {
            return None;
        }
        let (comments, code): (Vec<_>, Vec<_>) =
            front_end.roles(text).into_iter().partition(|&(role, _)| role == Role::Comment);
        let span = Span::new(code.first()?.1.start(), code.last()?.1.end());
        let tree = Reader { front_end, rest: &spellings(text, &code) }.term()?;

        let inside = comments.iter().filter(|&&(_, comment)| span.contains(comment));
        let mut program: String = inside.flat_map(|(_, it)| [&text[it.range()], "\n"]).collect();
        program += &flat(front_end, &tree, tree.root());
        Some(Self { span, size: tree.size(), program })
    }

    /// Suggests the program in place of the term.
    pub fn suggest(&self) -> Suggestion<'static> {
        let summary = "write the program that it stands for";
        Suggestion::Expression { span: self.span, meant: self.program.clone(), summary }
    }

    /// Words the error that this term causes.
    pub fn describe(&self, code: Code) -> Diagnostic {
        Diagnostic::new(code, "this is abstract syntax, not the text of a program")
            .label(self.span, "a syntax tree, as `ast` prints it")
            .help("write the program that it stands for")
    }
}

struct Reader<'a, F> {
    front_end: &'a F,
    /// The tokens that are still to be read.
    rest: &'a [&'a str],
}

/// An operation whose operands are being read.
struct Unfinished {
    op: Op,
    operands_left: usize,
    /// How many parentheses were opened before its constructor.
    parens: usize,
}

impl<F: FrontEnd> Reader<'_, F> {
    /// Reads all the tokens as one term. The stack is explicit, so that any depth is safe.
    fn term(mut self) -> Option<Tree> {
        let constructors = self.constructors();
        let (mut tree, mut stack) = (Tree::default(), Vec::<Unfinished>::new());
        loop {
            let parens = self.open();
            let is_well_bracketed = match F::AST_HOST {
                Host::Haskell => parens > 0 || stack.is_empty(),
                Host::Racket => parens == 1,
            };
            if !is_well_bracketed {
                return None;
            }
            if let Some(&(op, _)) = constructors.iter().find(|(_, tokens)| self.skip(tokens)) {
                stack.push(Unfinished { op, operands_left: op.arity(), parens });
                continue;
            }
            self.literal(&mut tree)?;
            self.close(parens)?;
            while let Some(finished) = stack.pop_if(|it| it.operands_left == 1) {
                tree.push_op(finished.op, Span::default());
                self.close(finished.parens)?;
            }
            match stack.last_mut() {
                Some(parent) => parent.operands_left -= 1,
                None => return self.rest.is_empty().then_some(tree),
            }
        }
    }

    /// Returns each operation with the tokens of its constructor, which are three in `BinOp '+`.
    fn constructors(&self) -> Vec<(Op, Vec<&'static str>)> {
        let with_tokens = |op| {
            let name = self.front_end.constructor(op);
            (op, spellings(name, &self.front_end.roles(name)))
        };
        self.front_end.ops().into_iter().map(with_tokens).collect()
    }

    /// Reads a literal with its constructor, such as `Num 6` or `Num (-6)`, into `tree`.
    fn literal(&mut self, tree: &mut Tree) -> Option<()> {
        let (&constructor, rest) = self.rest.split_first()?;
        let length = match rest {
            ["(", _, ")", ..] => 3,
            ["(", "-", _, ")", ..] => 4,
            _ => 1,
        };
        let (argument, rest) = rest.split_at_checked(length)?;
        self.rest = rest;

        let argument = argument.concat();
        let parsed = self.front_end.read_valid(&argument)?.tree;
        let node = parsed.node(parsed.root());
        let is_right =
            self.front_end.literal_constructors(node.value()?.ty()).contains(&constructor);
        is_right.then(|| tree.push(node, Span::default()))
    }

    /// Skips any opening parentheses, and returns how many there were.
    fn open(&mut self) -> usize {
        std::iter::repeat(["("]).take_while(|paren| self.skip(paren)).count()
    }

    fn close(&mut self, parens: usize) -> Option<()> {
        (0..parens).all(|_| self.skip(&[")"])).then_some(())
    }

    /// Skips `tokens` if they come next, and returns whether they did.
    fn skip(&mut self, tokens: &[&str]) -> bool {
        let is_next = self.rest.starts_with(tokens);
        if is_next {
            self.rest = &self.rest[tokens.len()..];
        }
        is_next
    }
}

fn spellings<'t>(text: &'t str, tokens: &[(Role, Span)]) -> Vec<&'t str> {
    tokens.iter().map(|(_, span)| &text[span.range()]).collect()
}
