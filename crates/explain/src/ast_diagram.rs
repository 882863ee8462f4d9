//! Draws an abstract syntax tree as SVG, with each node centred over its operands.
//!
//! This is the two-pass bounding-box layout for trees. The first pass goes from the leaves up and
//! measures each subtree. The second goes from the root down and assigns positions. For `(+ 1 2)`,
//! if both leaves are 64 pixels wide, they start at 0 and 80, their centres are 32 and 112, and so
//! the root is centred at 72 in a box that is 144 wide.

use conabe_core::print::sketch;
use conabe_core::{Code, Diagnostic, Node, Span, Syntax, Tree};

use crate::MAX_SIZE;
use crate::svg_image::{COLUMN_WIDTH, MARGIN, SvgImage, escape};

/// The maximum number of characters in a node's label.
const MAX_LABEL_LENGTH: usize = 28;

// In pixels.
const NODE_HEIGHT: usize = 26;
/// The distance from the top of a node to the top of its operands.
const LEVEL_HEIGHT: usize = 60;
/// The space between a label and its frame, on each side.
const PADDING: usize = 9;
/// The space between neighbouring subtrees.
const GAP: usize = 16;

/// The horizontal layout of a subtree, in pixels from its own left edge.
struct SubtreeLayout {
    label: String,
    width: usize,
    /// The position of the middle of the root node.
    centre: usize,
    /// The position at which the first operand's subtree starts.
    indent: usize,
}

#[derive(Clone, Copy)]
struct Point {
    x: usize,
    y: usize,
}

/// Draws `tree`, or returns an error if it has more than [`MAX_SIZE`] nodes.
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

/// Measures every node's subtree. The result is indexed like the nodes of `tree`.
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

/// Returns a node's label: an operation's constructor, or a whole literal such as `Num 1`.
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

/// Draws `label` in a frame. `top` is the middle of the frame's top edge.
fn node_box(label: &str, top: Point) -> String {
    let (width, y, text) = (frame_width(label), top.y, escape(label));
    let (x, length) = (top.x - width / 2, width - 2 * PADDING);
    let (left, baseline) = (x + PADDING, y + 18);
    format!(
        r#"<rect x="{x}" y="{y}" width="{width}" height="{NODE_HEIGHT}" rx="6" fill="none" stroke="black"/>
<text x="{left}" y="{baseline}" textLength="{length}" fill="black">{text}</text>"#
    )
}

/// Draws the line between two nodes, given the middle of each one's top edge.
fn edge(parent: Point, operand: Point) -> String {
    let (Point { x, y }, bottom) = (operand, parent.y + NODE_HEIGHT);
    format!(r#"<path d="M{} {bottom}L{x} {y}" stroke="black"/>"#, parent.x)
}
