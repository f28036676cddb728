//! DOT and Mermaid.

use std::fmt::Write;

use super::Graph;

impl Graph {
    /// The graph in the language of Graphviz.
    pub fn dot(&self) -> String {
        let mut out = String::from(concat!(
            "digraph {\n",
            "  rankdir=LR;\n",
            "  node [shape=circle, fontname=\"Helvetica\", fontsize=11, margin=0.06];\n",
            "  edge [fontname=\"Courier\", fontsize=12];\n",
        ));
        for (index, (when, state)) in self.starts.iter().enumerate() {
            _ = writeln!(out, "  start{index} [shape=plaintext, label=\"{}\"];", in_dot(when));
            _ = writeln!(out, "  start{index} -> s{state};");
        }
        for (state, node) in &self.nodes {
            _ = write!(out, "  s{state} [label=\"{state}");
            for token in &node.accepts {
                _ = write!(out, "\\n{}", in_dot(token));
            }
            let accepting = ", shape=box, style=rounded, peripheries=2";
            _ = writeln!(out, "\"{}];", if node.accepts.is_empty() { "" } else { accepting });
            for (target, label) in &node.edges {
                let style = if label.is_some() { "" } else { ", style=dashed" };
                let label = in_dot(label.as_deref().unwrap_or("ε"));
                _ = writeln!(out, "  s{state} -> s{target} [label=\"{label}\"{style}];");
            }
        }
        out + "}\n"
    }

    /// The graph as a Mermaid flowchart.
    pub fn mermaid(&self) -> String {
        let mut out = String::from("flowchart LR\n");
        for (index, (when, state)) in self.starts.iter().enumerate() {
            _ = writeln!(out, "  start{index}[\"{}\"] --> s{state}", in_mermaid(when));
        }
        for (state, node) in &self.nodes {
            let rings = if node.accepts.is_empty() { 2 } else { 3 };
            _ = write!(out, "  s{state}{}\"{state}", "(".repeat(rings));
            for token in &node.accepts {
                _ = write!(out, "<br>{}", in_mermaid(token));
            }
            _ = writeln!(out, "\"{}", ")".repeat(rings));
            for (target, label) in &node.edges {
                let arrow = if label.is_some() { "-->" } else { "-.->" };
                let label = in_mermaid(label.as_deref().unwrap_or("ε"));
                _ = writeln!(out, "  s{state} {arrow}|\"{label}\"| s{target}");
            }
        }
        out
    }
}

/// Graphviz reads HTML entities in every label.
fn in_dot(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// Mermaid reads a label as HTML, Markdown and TeX, so nearly every sign becomes an entity.
fn in_mermaid(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if character.is_ascii_punctuation() && !matches!(character, '[' | ']' | '-') {
            _ = write!(escaped, "#{};", u32::from(character));
        } else {
            escaped.push(character);
        }
    }
    escaped
}
