//! Draws a graph as SVG. The layout is that of layout-rs; the markup is ours, so that all text is escaped.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use layout::adt::dag::{DAG, NodeHandle};
use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::{Point, Position};
use layout::core::style::{LineStyleKind, StyleAttr};
use layout::std_shapes::shapes::{Arrow, Element, LineEndKind, ShapeKind};
use layout::topo::layout::VisualGraph;
use lexgen_codegen::graph::{Graph, Node};

/// How many states and edges can be laid out within seconds.
pub const MOST_PARTS: usize = 1_000;
/// In a larger graph, to remove crossings takes too long.
const MOST_UNTANGLED: usize = 250;

const FONT_SIZE: usize = 12;
const CHARACTER_WIDTH: f64 = 7.3;
const LINE_HEIGHT: f64 = 14.0;
const LOOP_HEIGHT: f64 = 18.0;
const MARGIN: f64 = 12.0;
const ON_WALK: &str = r##"class="walk" stroke="#c2410c" stroke-width="2.5""##;

/// The states and the edges of a walk.
#[derive(Default)]
pub struct Marks {
    pub states: BTreeSet<usize>,
    pub edges: BTreeSet<(usize, usize)>,
}

/// How many states and edges a graph has.
pub fn parts(graph: &Graph) -> usize {
    graph.nodes.values().map(|node| 1 + node.edges.len()).sum()
}

pub fn draw(graph: &Graph, marks: &Marks) -> String {
    let mut canvas = Canvas::default();
    if !graph.nodes.is_empty() {
        let (mut visual, handles) = arrange(graph, marks);
        let keeps_crossings = parts(graph) > MOST_UNTANGLED;
        visual.do_it(false, keeps_crossings, false, &mut canvas);
        for (&state, node) in &graph.nodes {
            let Some(label) = loop_label(state, node) else { continue };
            canvas.draw_loop(
                visual.pos(handles[&state]),
                label,
                marks.edges.contains(&(state, state)),
            );
        }
    }
    let Canvas { shapes, texts, bounds } = canvas;
    let [left, top, right, bottom] = bounds.unwrap_or_default();
    let (left, top, width, height) =
        (left - MARGIN, top - MARGIN, right - left + 2.0 * MARGIN, bottom - top + 2.0 * MARGIN);
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="{left:.0} {top:.0} {width:.0} {height:.0}">
<marker id="tip" viewBox="0 0 10 8" refX="9" refY="4" markerWidth="10" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto-start-reverse"><path d="M0 0L10 4L0 8z" fill="#57606a"/></marker>
<rect class="paper" x="{left:.0}" y="{top:.0}" width="100%" height="100%" fill="#fff"/>
<g class="shapes" fill="none" stroke="#57606a">
{shapes}</g>
<g class="texts" font-family="monospace" font-size="{FONT_SIZE}" text-anchor="middle" fill="#1f2328">
{texts}</g>
</svg>
"##
    )
}

/// Each label is an element of its own in the middle of its edge, so that there is room for it.
fn arrange(graph: &Graph, marks: &Marks) -> (VisualGraph, BTreeMap<usize, NodeHandle>) {
    let mut visual = VisualGraph::new(Orientation::LeftToRight);
    // The library would check the whole graph after each edge.
    visual.dag.set_validate(false);
    let handles: BTreeMap<usize, NodeHandle> = (graph.nodes.iter())
        .map(|(&state, node)| {
            (state, visual.add_node(state_element(state, node, marks.states.contains(&state))))
        })
        .collect();
    for (when, state) in &graph.starts {
        let start = visual.add_node(text_element(when));
        visual.add_edge(arrow(false, marks.states.contains(state)), start, handles[state]);
    }
    let mut forwards = DAG::new();
    forwards.set_validate(false);
    forwards.new_nodes(handles.len());
    // An edge that would close a cycle is laid out backwards, so those nearest to the start come first.
    let (mut order, mut seen) = (Vec::new(), BTreeSet::new());
    order.extend(graph.starts.iter().map(|&(_, state)| state).filter(|&state| seen.insert(state)));
    let mut done = 0;
    while let Some(&state) = order.get(done) {
        done += 1;
        for (target, label) in
            graph.nodes[&state].edges.iter().filter(|(target, _)| *target != state)
        {
            let line = arrow(label.is_none(), marks.edges.contains(&(state, *target)));
            let (from, to) = (handles[&state], handles[target]);
            let middle = visual.add_node(text_element(label.as_deref().unwrap_or("ε")));
            let first_half = Arrow { end: LineEndKind::None, ..line.clone() };
            let is_backwards = forwards.is_reachable(to, from);
            if is_backwards {
                forwards.add_edge(to, from);
            } else {
                forwards.add_edge(from, to);
            }
            let halves = [(first_half, from, middle), (line, middle, to)];
            for (half, from, to) in halves {
                let (half, from, to) =
                    if is_backwards { (half.reverse(), to, from) } else { (half, from, to) };
                visual.add_edge(half, from, to);
            }
            order.extend(seen.insert(*target).then_some(*target));
        }
    }
    (visual, handles)
}

fn loop_label(state: usize, node: &Node) -> Option<&str> {
    node.edges
        .iter()
        .find(|(target, _)| *target == state)
        .map(|(_, label)| label.as_deref().unwrap_or("ε"))
}

#[allow(clippy::cast_precision_loss)]
fn text_size(text: &str) -> Point {
    let widest = text.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    Point::new(widest as f64 * CHARACTER_WIDTH, text.lines().count() as f64 * LINE_HEIGHT)
}

/// `room` is kept free around it.
fn element(shape: ShapeKind, size: Point, room: Point, attributes: &str) -> Element {
    let element = Element::create_with_properties(
        shape,
        StyleAttr::simple(),
        Orientation::TopToBottom,
        size,
        attributes,
    );
    Element { pos: Position::new(Point::zero(), size, Point::zero(), room), ..element }
}

fn text_element(text: &str) -> Element {
    element(
        ShapeKind::new_box(text),
        text_size(text).add(Point::new(6.0, 2.0)),
        Point::new(40.0, 8.0),
        r#"stroke="none""#,
    )
}

fn state_element(state: usize, node: &Node, is_marked: bool) -> Element {
    let label =
        [state.to_string()].iter().chain(&node.accepts).cloned().collect::<Vec<_>>().join("\n");
    let size = text_size(&label).add(Point::new(16.0, 8.0));
    let (shape, size) = if node.accepts.is_empty() {
        (ShapeKind::Circle(label), Point::splat(size.x.max(28.0)))
    } else {
        (ShapeKind::Box(label), size)
    };
    let room = loop_label(state, node).map_or(Point::new(40.0, 12.0), |label| {
        Point::new((text_size(label).x - size.x).max(40.0), 2.0 * (LOOP_HEIGHT + LINE_HEIGHT))
    });
    element(shape, size, room, if is_marked { ON_WALK } else { "" })
}

fn arrow(is_dashed: bool, is_marked: bool) -> Arrow {
    let line_style = if is_dashed { LineStyleKind::Dashed } else { LineStyleKind::Normal };
    Arrow { line_style, ..Arrow::simple_with_properties("", if is_marked { ON_WALK } else { "" }) }
}

#[derive(Default)]
struct Canvas {
    shapes: String,
    texts: String,
    /// Left, top, right and bottom.
    bounds: Option<[f64; 4]>,
}

impl Canvas {
    /// Draws an edge from a state to itself, above it.
    fn draw_loop(&mut self, state: Position, label: &str, is_marked: bool) {
        let top = state.center().sub(Point::new(0.0, state.size(false).y / 2.0));
        let [start, rise, fall, end] =
            [(-7.0, 1.0), (-16.0, -1.3 * LOOP_HEIGHT), (16.0, -1.3 * LOOP_HEIGHT), (7.0, 1.0)]
                .map(|(x, y)| top.add(Point::new(x, y)));
        let (look, more) = (StyleAttr::simple(), is_marked.then(|| ON_WALK.to_owned()));
        self.draw_arrow(&[(start, rise), (fall, end)], false, (false, true), &look, more, "");
        self.draw_text(top.sub(Point::new(0.0, LOOP_HEIGHT + LINE_HEIGHT / 2.0)), label, &look);
    }

    fn cover(&mut self, centre: Point, size: Point) {
        let (low, high) = (centre.sub(size.scale(0.5)), centre.add(size.scale(0.5)));
        let [left, top, right, bottom] = self.bounds.unwrap_or([low.x, low.y, high.x, high.y]);
        self.bounds =
            Some([left.min(low.x), top.min(low.y), right.max(high.x), bottom.max(high.y)]);
    }
}

/// `more` is one of this file's own strings of attributes.
impl RenderBackend for Canvas {
    fn draw_rect(
        &mut self,
        corner: Point,
        size: Point,
        _: &StyleAttr,
        more: Option<String>,
        _: Option<ClipHandle>,
    ) {
        self.cover(corner.add(size.scale(0.5)), size);
        let (Point { x, y }, Point { x: width, y: height }, more) =
            (corner, size, more.unwrap_or_default());
        _ = writeln!(
            self.shapes,
            r#"<rect x="{x:.0}" y="{y:.0}" width="{width:.0}" height="{height:.0}" rx="8" {more}/>"#
        );
    }

    fn draw_circle(&mut self, centre: Point, size: Point, _: &StyleAttr, more: Option<String>) {
        self.cover(centre, size);
        let (Point { x, y }, radius, more) = (centre, size.x / 2.0, more.unwrap_or_default());
        _ = writeln!(self.shapes, r#"<circle cx="{x:.0}" cy="{y:.0}" r="{radius:.0}" {more}/>"#);
    }

    fn draw_text(&mut self, centre: Point, text: &str, _: &StyleAttr) {
        self.cover(centre, text_size(text));
        let mut y = centre.y - text_size(text).y / 2.0 - 3.0;
        for line in text.lines() {
            y += LINE_HEIGHT;
            _ = writeln!(
                self.texts,
                r#"<text x="{:.0}" y="{y:.0}">{}</text>"#,
                centre.x,
                escaped(line)
            );
        }
    }

    /// The first pair is a point and the control point after it. The others are a control point and a point.
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        dashed: bool,
        tips: (bool, bool),
        _: &StyleAttr,
        more: Option<String>,
        _: &str,
    ) {
        let mut data = String::new();
        for (index, &(first, second)) in path.iter().enumerate() {
            let (before, between) = [("M", "C"), (" ", " ")].get(index).unwrap_or(&("S", " "));
            _ = write!(
                data,
                "{before}{:.0} {:.0}{between}{:.0} {:.0}",
                first.x, first.y, second.x, second.y
            );
            self.cover(first, Point::zero());
            self.cover(second, Point::zero());
        }
        let flags = [
            (tips.0, r#"marker-start="url(#tip)" "#),
            (tips.1, r#"marker-end="url(#tip)" "#),
            (dashed, r#"stroke-dasharray="4 3" "#),
        ];
        let attributes: String =
            flags.iter().filter(|(is_on, _)| *is_on).map(|(_, text)| *text).collect();
        _ = writeln!(self.shapes, r#"<path d="{data}" {attributes}{}/>"#, more.unwrap_or_default());
    }

    // Only records, which we do not draw, need these two.
    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}

fn escaped(text: &str) -> String {
    let escape = |character: char| match character {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", u32::from(character)),
        // XML cannot hold these at all.
        ..' ' | '\u{FFFE}' | '\u{FFFF}' => character.escape_unicode().to_string(),
        _ => character.to_string(),
    };
    text.chars().map(escape).collect()
}
