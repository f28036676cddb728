//! From a graph over characters to an NFA over bytes, with no assertions left.
//!
//! An anchor or a word boundary depends on the kinds of the characters on its two sides. So a
//! state here is a node together with its [`Context`].

use std::collections::BTreeMap;

use lexgen_tables::{Kind, Kinds};

use super::assertions::{LookBack, holds, look_backs};
use super::classes::{ClassId, Classes};
use super::context::Context;
use super::thompson::{Graph, Node, NodeId};
use super::{Accept, Edge, Entry, Mark, Matching, Nfa, NfaId, NfaState, PatternId};
use crate::{Budget, ByteSet, OverBudget};

type Place = (NodeId, Context);

pub(super) fn lower(
    nfa: &mut Nfa,
    graph: &Graph,
    pattern: PatternId,
    matching: Matching,
    classes: &mut Classes,
    budget: &mut Budget,
) -> Result<(Entry, BTreeMap<NfaId, Mark>), OverBudget> {
    let unicode_words = graph.looks.contains_word_unicode();
    if unicode_words {
        classes.prepare_words();
    }
    let mut lowering = Lowering {
        nfa,
        graph,
        unicode_words,
        look_backs: look_backs(graph, classes),
        classes,
        budget,
        plain: vec![None; graph.nodes.len()],
        others: BTreeMap::new(),
        splits: Vec::new(),
        pending: Vec::new(),
    };
    let entry = Kind::ALL
        .map(|before| lowering.state_of(graph.start, Context::after(lowering.seen_as(before))));
    let mut marks = BTreeMap::new();
    while let Some((id, place)) = lowering.pending.pop() {
        lowering.budget.build(1)?;
        lowering.nfa.states[id.index()] = lowering.build(place, pattern, matching)?;
        if let Node::Assert(assertion, _) = graph.nodes[place.0.index()] {
            marks.insert(id, Mark { assertion, before: place.1.kind_before() });
        }
    }
    Ok((entry, marks))
}

struct Lowering<'a> {
    nfa: &'a mut Nfa,
    graph: &'a Graph,
    classes: &'a mut Classes,
    budget: &'a mut Budget,
    /// The pattern has a Unicode word boundary.
    unicode_words: bool,
    look_backs: Vec<LookBack>,
    /// The state of each node that no assertion bears on, which is the usual case.
    plain: Vec<Option<NfaId>>,
    others: BTreeMap<Place, Option<NfaId>>,
    /// The parts of each class, once they are known.
    splits: Vec<Option<Vec<(Kind, ClassId)>>>,
    pending: Vec<(NfaId, Place)>,
}

impl Lowering<'_> {
    /// Only a Unicode word boundary in a source of bytes needs the kinds from `Invalid` on.
    fn seen_as(&self, kind: Kind) -> Kind {
        if self.unicode_words && self.classes.is_for_bytes() { kind } else { kind.min(Kind::Other) }
    }

    fn state_of(&mut self, node: NodeId, context: Context) -> NfaId {
        let context = match self.look_backs[node.index()] {
            LookBack::Kind => context,
            LookBack::UnfinishedCharacter if context.is_inside_character() => context,
            LookBack::UnfinishedCharacter | LookBack::Nothing => context.without_look_back(),
        };
        let slot = if context == Context::PLAIN {
            &mut self.plain[node.index()]
        } else {
            self.others.entry((node, context)).or_default()
        };
        *slot.get_or_insert_with(|| {
            let id = self.nfa.push(NfaState::Cut);
            self.pending.push((id, (node, context)));
            id
        })
    }

    fn build(
        &mut self,
        (node, mut context): Place,
        pattern: PatternId,
        matching: Matching,
    ) -> Result<NfaState, OverBudget> {
        let next = context.allowed_next();
        Ok(match self.graph.nodes[node.index()] {
            _ if next == Kinds::NONE => NfaState::Fork(Vec::new()),
            Node::Fork(a, b) => {
                NfaState::Fork(vec![self.state_of(a, context), self.state_of(b, context)])
            }
            Node::Tag(_, then) | Node::Assert(_, then) => {
                NfaState::Fork(vec![self.state_of(then, context)])
            }
            Node::Look(look, then) => {
                let before = context.kind_before();
                context.next = context.next.filter(|kind| holds(look, before, self.seen_as(kind)));
                NfaState::Fork(vec![self.state_of(then, context)])
            }
            Node::Class(class, then)
                if next == Kinds::ANY && self.look_backs[then.index()] == LookBack::Nothing =>
            {
                let exit = self.state_of(then, Context::PLAIN);
                NfaState::Bytes(self.copy_class(class, exit)?)
            }
            Node::Class(class, then) => match self.classes.bytes(class) {
                Some(bytes) => self.read_bytes(bytes, context, then)?,
                None => self.read_characters(class, next, then)?,
            },
            Node::Accept if matching == Matching::Confirmed && next != Kinds::ANY => {
                let read_on = if self.classes.has_symbols() || !self.classes.is_for_bytes() {
                    let any = self.classes.any_character();
                    self.read_characters(any, next, node)?
                } else {
                    self.read_bytes(!ByteSet::EMPTY, context, node)?
                };
                let accept = NfaState::Accept(Accept::new(pattern, next));
                NfaState::Fork(vec![self.nfa.push(accept), self.nfa.push(read_on)])
            }
            Node::Accept if matching != Matching::Preferred => {
                NfaState::Accept(Accept::new(pattern, next))
            }
            Node::Accept => {
                let accept = self.nfa.push(NfaState::Accept(Accept::new(pattern, next)));
                NfaState::Fork(vec![accept, self.state_of(self.graph.cut, context)])
            }
            Node::Cut if next == Kinds::ANY => NfaState::Cut,
            // The match may yet prove false, so this reads on until the next character is known.
            Node::Cut => {
                let read_on = match self.classes.any_symbol() {
                    Some(any) => self.read_characters(any, next, node)?,
                    None => self.read_bytes(!ByteSet::EMPTY, context, node)?,
                };
                NfaState::Fork(vec![self.nfa.push(NfaState::Veto(next)), self.nfa.push(read_on)])
            }
        })
    }

    /// A state that reads those of `bytes` that the context allows, and goes on to `then`.
    fn read_bytes(
        &mut self,
        bytes: ByteSet,
        context: Context,
        then: NodeId,
    ) -> Result<NfaState, OverBudget> {
        let mut ranges: Vec<Edge<Context>> = Vec::new();
        for byte in bytes.bytes() {
            let decoder = self.unicode_words.then_some(&*self.classes);
            let Some(target) = context.read(byte, decoder) else { continue };
            match ranges.last_mut() {
                Some(range) if range.target == target && range.last + 1 == byte => {
                    range.last = byte;
                }
                _ => ranges.push(Edge { first: byte, last: byte, target }),
            }
        }
        self.budget.build(ranges.len())?;
        let edges = ranges.into_iter().map(|Edge { first, last, target }| Edge {
            first,
            last,
            target: self.state_of(then, target),
        });
        Ok(NfaState::Bytes(edges.collect()))
    }

    /// A state that reads the members of `class` whose kind is `allowed`, and goes on to `then`.
    fn read_characters(
        &mut self,
        class: ClassId,
        allowed: Kinds,
        then: NodeId,
    ) -> Result<NfaState, OverBudget> {
        self.splits.resize(self.splits.len().max(class.index() + 1), None);
        let parts = self.splits[class.index()]
            .get_or_insert_with(|| self.classes.split(class, self.unicode_words));
        let mut edges = Vec::new();
        for (kind, part) in parts.clone() {
            if allowed.contains(kind) {
                let exit = self.state_of(then, Context::after(kind));
                edges.extend(self.copy_class(part, exit)?);
            }
        }
        Ok(NfaState::Bytes(edges))
    }

    /// Adds the inner states of a class, and returns the edges of its start.
    fn copy_class(&mut self, class: ClassId, exit: NfaId) -> Result<Vec<Edge<NfaId>>, OverBudget> {
        let base = self.nfa.states.len();
        let template = self.classes.template(class);
        for (index, edges) in template.iter().enumerate() {
            self.budget.build(edges.len())?;
            let copy = edges.iter().map(|edge| Edge {
                first: edge.first,
                last: edge.last,
                target: edge.target.map_or(exit, |inner| NfaId::new(base + inner)),
            });
            if index + 1 == template.len() {
                return Ok(copy.collect());
            }
            self.nfa.push(NfaState::Bytes(copy.collect()));
        }
        Ok(Vec::new())
    }
}
