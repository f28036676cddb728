//! How ANTLR matches one rule.
//!
//! It runs all ways through the rule at once, as threads in order of preference. When a thread reaches
//! the rule's end, the less preferred threads stop, *but only those that have passed a non-greedy
//! decision*. The regex crate, and so a lexgen rule with a lazy repeat, stops all of them.

use std::collections::BTreeSet;

use lexgen_automata::characters::CharSet;

use super::Definitions;
use crate::import::pattern::{Count, Greed, Pattern};
use crate::import::sets;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct NodeId(usize);

enum Node {
    Read(CharSet, NodeId),
    ReadEnd(NodeId),
    /// Earlier targets are preferred.
    Fork(Vec<NodeId>, Greed),
    Accept,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Thread {
    node: NodeId,
    is_lazy: bool,
}

/// The threads after some text.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Threads {
    waiting: Vec<Thread>,
    /// The rule matches the text.
    pub accepts: bool,
}

impl Threads {
    pub fn count(&self) -> usize {
        self.waiting.len()
    }

    pub fn is_dead(&self) -> bool {
        self.waiting.is_empty() && !self.accepts
    }
}

/// The NFA of a pattern without recursion.
pub struct Program {
    nodes: Vec<Node>,
    start: NodeId,
}

impl Program {
    pub fn new(definitions: &Definitions, pattern: &Pattern) -> Self {
        let mut program = Self { nodes: vec![Node::Accept], start: NodeId(0) };
        program.start = program.prepend(definitions, pattern, program.start);
        program
    }

    fn push(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() - 1)
    }

    /// The node that matches `pattern` and goes on to `next`.
    fn prepend(&mut self, definitions: &Definitions, pattern: &Pattern, next: NodeId) -> NodeId {
        match pattern {
            Pattern::Text(text, case) => text.chars().rev().fold(next, |next, character| {
                self.push(Node::Read(sets::of_character(character, *case), next))
            }),
            Pattern::Set(set) => self.push(Node::Read(set.clone(), next)),
            Pattern::End => self.push(Node::ReadEnd(next)),
            Pattern::Rule(name) => self.prepend(definitions, definitions.get(name), next),
            Pattern::Sequence(parts) => {
                parts.iter().rev().fold(next, |next, part| self.prepend(definitions, part, next))
            }
            Pattern::Choice(parts) => {
                let starts =
                    parts.iter().map(|part| self.prepend(definitions, part, next)).collect();
                self.push(Node::Fork(starts, Greed::Greedy))
            }
            Pattern::Repeat(inner, count, greed) => {
                let decision = self.push(Node::Accept);
                let after_inner = if *count == Count::Optional { next } else { decision };
                let inside = self.prepend(definitions, inner, after_inner);
                let order = if *greed == Greed::Greedy { [inside, next] } else { [next, inside] };
                self.nodes[decision.0] = Node::Fork(order.into(), *greed);
                if *count == Count::Several { inside } else { decision }
            }
        }
    }

    /// The sets that the pattern reads.
    pub fn sets(&self) -> impl Iterator<Item = &CharSet> {
        self.nodes.iter().filter_map(|node| match node {
            Node::Read(set, _) => Some(set),
            _ => None,
        })
    }

    pub fn start(&self) -> Threads {
        self.closure(vec![Thread { node: self.start, is_lazy: false }], false)
    }

    pub fn step(&self, threads: &Threads, character: char) -> Threads {
        let moved = threads.waiting.iter().filter_map(|&thread| match &self.nodes[thread.node.0] {
            Node::Read(set, node) if sets::contains(set, character) => {
                Some(Thread { node: *node, ..thread })
            }
            _ => None,
        });
        self.closure(moved.collect(), false)
    }

    /// Whether the rule matches with an `EOF` if the source ends here.
    pub fn accepts_end(&self, threads: &Threads) -> bool {
        let mut at_end = threads.waiting.clone();
        at_end.retain(|thread| matches!(self.nodes[thread.node.0], Node::ReadEnd(_)));
        self.closure(at_end, true).accepts
    }

    /// Follows the threads, in order, until each waits for a character or accepts.
    fn closure(&self, mut pending: Vec<Thread>, is_at_end: bool) -> Threads {
        let (mut threads, mut seen) = (Threads::default(), BTreeSet::new());
        pending.reverse();
        while let Some(thread) = pending.pop() {
            if thread.is_lazy && threads.accepts || !seen.insert(thread) {
                continue;
            }
            match &self.nodes[thread.node.0] {
                Node::Accept => threads.accepts = true,
                &Node::ReadEnd(node) if is_at_end => pending.push(Thread { node, ..thread }),
                Node::Read(..) | Node::ReadEnd(_) => threads.waiting.push(thread),
                Node::Fork(targets, greed) => {
                    let is_lazy = thread.is_lazy || *greed == Greed::Lazy;
                    pending.extend(targets.iter().rev().map(|&node| Thread { node, is_lazy }));
                }
            }
        }
        threads
    }
}

/// Whether a match of the pattern may start with the text.
pub fn may_start_with(definitions: &Definitions, pattern: &Pattern, text: &str) -> bool {
    let program = Program::new(definitions, pattern);
    let step = |threads, character| program.step(&threads, character);
    !text.chars().fold(program.start(), step).is_dead()
}
