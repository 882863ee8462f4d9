//! Abstract syntax as a picture: the root on top, and each node centred over its operands.

use conabe_core::print::sketch;
use conabe_core::{Code, Diagnostic, Node, Span, Syntax, Tree};

use crate::MAX_SIZE;
use crate::svg_image::{COLUMN_WIDTH, MARGIN, SvgImage, escape};

/// The most characters in a node's label.
const MAX_LABEL_LENGTH: usize = 28;

// In pixels.
const NODE_HEIGHT: usize = 26;
/// From the top of a node to the top of its operands.
const LEVEL_HEIGHT: usize = 60;
/// Between a label and its frame, on each side.
const PADDING: usize = 9;
/// Between neighbouring subtrees.
const GAP: usize = 16;

/// The room that a subtree takes, measured from its own left edge.
struct SubtreeLayout {
    label: String,
    width: usize,
    /// Where the middle of its root is.
    centre: usize,
    /// Where its first operand's subtree starts.
    indent: usize,
}

#[derive(Clone, Copy)]
struct Point {
    x: usize,
    y: usize,
}

pub fn draw(syntax: &dyn Syntax, tree: &Tree) -> Result<SvgImage, Diagnostic> {
    if tree.size() > MAX_SIZE {
        let message = "this program is larger than the limit of 2,000 nodes for drawing";
        return Err(Diagnostic::new(Code::TooLargeToShow, message)
            .label(tree.span(tree.root()), format!("has {} nodes", tree.size()))
            .help("draw a part of it"));
    }
    let subtrees = measure(syntax, tree);

    let mut body: Vec<String> = Vec::new();
    let mut pending = vec![(tree.root(), Point { x: MARGIN, y: MARGIN })];
    while let Some((id, corner)) = pending.pop() {
        let SubtreeLayout { label, centre, indent, .. } = &subtrees[id.index()];
        let top = Point { x: corner.x + centre, ..corner };
        body.push(node_box(label, top));

        let mut next = Point { x: corner.x + indent, y: corner.y + LEVEL_HEIGHT };
        let mut operands = Vec::new();
        for operand in tree.operands(id) {
            let SubtreeLayout { width, centre, .. } = subtrees[operand.index()];
            body.push(edge(top, Point { x: next.x + centre, ..next }));
            operands.push((operand, next));
            next.x += width + GAP;
        }
        pending.extend(operands.into_iter().rev());
    }
    Ok(SvgImage {
        title: format!("Abstract syntax of {}", sketch(syntax, tree, tree.root(), 80)),
        plural_title: "Abstract syntax",
        width: subtrees[tree.root().index()].width + 2 * MARGIN,
        height: (tree.depth() - 1) * LEVEL_HEIGHT + NODE_HEIGHT + 2 * MARGIN,
        body: body.join("\n"),
    })
}

/// The room for each node's subtree, by its index.
fn measure(syntax: &dyn Syntax, tree: &Tree) -> Vec<SubtreeLayout> {
    let mut subtrees: Vec<SubtreeLayout> = Vec::new();
    for id in tree.ids() {
        let (mut centres, mut end) = (Vec::new(), 0);
        for operand in tree.operands(id).map(|operand| &subtrees[operand.index()]) {
            let start = if centres.is_empty() { 0 } else { end + GAP };
            centres.push(start + operand.centre);
            end = start + operand.width;
        }
        let middle = centres.first().zip(centres.last()).map_or(0, |(a, b)| (a + b) / 2);

        // A wide label pushes the operands to the right.
        let label = label(syntax, tree.node(id));
        let half = frame_width(&label).div_ceil(2);
        let indent = half.saturating_sub(middle);
        let centre = indent + middle;
        subtrees.push(SubtreeLayout {
            label,
            width: (indent + end).max(centre + half),
            centre,
            indent,
        });
    }
    subtrees
}

/// An operation's constructor, or the whole of a literal, such as `Num 1`.
fn label(syntax: &dyn Syntax, node: Node<'_>) -> String {
    if let Some(op) = node.op() {
        return syntax.constructor(op).to_owned();
    }
    let mut literal = Tree::default();
    literal.push(node, Span::default());
    let text = syntax.ast(&literal);
    let bare = text.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(&text);
    if bare.len() <= MAX_LABEL_LENGTH {
        return bare.to_owned();
    }
    let (start, end) = (bare.chars().take(MAX_LABEL_LENGTH - 7), bare.chars().skip(bare.len() - 6));
    start.chain(['…']).chain(end).collect()
}

fn frame_width(label: &str) -> usize {
    label.chars().count() * COLUMN_WIDTH + 2 * PADDING
}

/// A node, hung from the middle of its `top`.
fn node_box(label: &str, top: Point) -> String {
    let (width, y, text) = (frame_width(label), top.y, escape(label));
    let (x, length) = (top.x - width / 2, width - 2 * PADDING);
    let (left, baseline) = (x + PADDING, y + 18);
    format!(
        r#"<rect x="{x}" y="{y}" width="{width}" height="{NODE_HEIGHT}" rx="6" fill="none" stroke="black"/>
<text x="{left}" y="{baseline}" textLength="{length}" fill="black">{text}</text>"#
    )
}

/// A line between two nodes, given the top of each.
fn edge(parent: Point, operand: Point) -> String {
    let (Point { x, y }, bottom) = (operand, parent.y + NODE_HEIGHT);
    format!(r#"<path d="M{} {bottom}L{x} {y}" stroke="black"/>"#, parent.x)
}
