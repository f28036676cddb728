//! Thompson's construction, over characters.

use std::collections::BTreeMap;

use regex_syntax::hir::{Class, Hir, HirKind, Look, LookSet, Repetition};

use super::classes::{ClassId, Classes, Unit};
use crate::pattern::placeholder;
use crate::{Budget, OverBudget};

crate::id!(
    /// A node of a [`Graph`].
    pub(crate) NodeId
);

crate::id!(
    /// An end of a group whose position is recorded.
    pub(crate) TagId
);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Side {
    Start,
    End,
}

/// By a group's number in the pattern, the tags of its ends.
pub(crate) type Tags = BTreeMap<(u32, Side), TagId>;

#[derive(Clone, Copy)]
pub(crate) enum Node {
    Class(ClassId, NodeId),
    /// The first target is preferred.
    Fork(NodeId, NodeId),
    Look(Look, NodeId),
    /// Lookaround, by its number among the rule's assertions.
    Assert(usize, NodeId),
    Tag(TagId, NodeId),
    Accept,
    /// Follows a preferred match, and ends the less preferred threads.
    Cut,
}

/// One pattern's NFA, with classes and assertions still on its edges.
pub(crate) struct Graph {
    pub nodes: Vec<Node>,
    pub start: NodeId,
    pub cut: NodeId,
    pub looks: LookSet,
}

impl Graph {
    pub fn new(hir: &Hir, classes: &mut Classes, budget: &mut Budget) -> Result<Self, OverBudget> {
        Self::with_tags(hir, &Tags::new(), classes, budget)
    }

    pub fn with_tags(
        hir: &Hir,
        tags: &Tags,
        classes: &mut Classes,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let mut builder =
            Builder { nodes: Vec::new(), known: BTreeMap::new(), tags, classes, budget };
        let accept = builder.push(Node::Accept)?;
        let start = builder.prepend(hir, accept)?;
        let cut = NodeId::new(builder.nodes.len());
        builder.nodes.push(Node::Cut);
        Ok(Self { nodes: builder.nodes, start, cut, looks: hir.properties().look_set() })
    }
}

/// Builds from the end of the pattern to its start, so that each node's successor exists already.
struct Builder<'a> {
    nodes: Vec<Node>,
    /// By its address, each class that has been met. A counted repeat meets one many times.
    known: BTreeMap<*const Class, ClassId>,
    tags: &'a Tags,
    classes: &'a mut Classes,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    fn push(&mut self, node: Node) -> Result<NodeId, OverBudget> {
        self.budget.build(1)?;
        self.nodes.push(node);
        Ok(NodeId::new(self.nodes.len() - 1))
    }

    /// The node that matches `hir` and goes on to `next`.
    fn prepend(&mut self, hir: &Hir, next: NodeId) -> Result<NodeId, OverBudget> {
        self.budget.spend(4)?;
        match hir.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Literal(literal) => self.prepend_literal(&literal.0, next),
            HirKind::Class(class) => {
                let class = *self.known.entry(class).or_insert_with(|| self.classes.add(class));
                self.budget.build(self.classes.template(class).len())?;
                self.push(Node::Class(class, next))
            }
            HirKind::Look(look) => self.push(Node::Look(*look, next)),
            HirKind::Repetition(repeat) => self.prepend_repeat(repeat, next),
            HirKind::Capture(group) => {
                if let Some(assertion) = placeholder(hir) {
                    return self.push(Node::Assert(assertion, next));
                }
                let end = self.prepend_tag((group.index, Side::End), next)?;
                let inside = self.prepend(&group.sub, end)?;
                self.prepend_tag((group.index, Side::Start), inside)
            }
            HirKind::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.prepend(part, next))
            }
            HirKind::Alternation(parts) => {
                let mut later = None;
                for part in parts.iter().rev() {
                    let start = self.prepend(part, next)?;
                    later = Some(match later {
                        Some(later) => self.push(Node::Fork(start, later))?,
                        None => start,
                    });
                }
                Ok(later.unwrap_or(next))
            }
        }
    }

    fn prepend_tag(&mut self, end: (u32, Side), next: NodeId) -> Result<NodeId, OverBudget> {
        self.tags.get(&end).map_or(Ok(next), |&tag| self.push(Node::Tag(tag, next)))
    }

    fn prepend_literal(&mut self, bytes: &[u8], next: NodeId) -> Result<NodeId, OverBudget> {
        let mut classes = Vec::new();
        for chunk in bytes.utf8_chunks() {
            classes.extend(
                chunk.valid().chars().map(|c| self.classes.single(Unit::Character, c.into())),
            );
            classes.extend(
                chunk.invalid().iter().map(|&byte| self.classes.single(Unit::Byte, byte.into())),
            );
        }
        classes.into_iter().rev().try_fold(next, |next, class| self.push(Node::Class(class, next)))
    }

    fn prepend_repeat(&mut self, repeat: &Repetition, next: NodeId) -> Result<NodeId, OverBudget> {
        let choose =
            |more| if repeat.greedy { Node::Fork(more, next) } else { Node::Fork(next, more) };
        let mut required = repeat.min;
        let mut start = next;
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                let more = self.prepend(&repeat.sub, start)?;
                start = self.push(choose(more))?;
            }
        } else {
            let again = self.push(Node::Accept)?;
            start = self.prepend(&repeat.sub, again)?;
            self.nodes[again.index()] = choose(start);
            match required.checked_sub(1) {
                Some(others) => required = others,
                // As `(x+)?`, a star keeps its order of preference when `x` can be empty.
                None if repeat.sub.properties().minimum_len() == Some(0) => {
                    start = self.push(choose(start))?;
                }
                None => start = again,
            }
        }
        (0..required).try_fold(start, |next, _| self.prepend(&repeat.sub, next))
    }
}
