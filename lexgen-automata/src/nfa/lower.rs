//! From a graph over characters to an NFA over bytes, with no assertions left.
//!
//! An anchor or a word boundary depends on the kinds of the characters on its two sides. So a
//! state here is a node, the kind just read, and the kinds that assertions still allow next.

use std::collections::BTreeMap;

use lexgen_tables::{Kind, Kinds};
use regex_syntax::hir::{Dot, Hir, HirKind, Look};

use super::classes::{ClassId, Classes};
use super::thompson::{Graph, Node, NodeId};
use super::{Accept, Edge, Entry, Matching, Nfa, NfaId, NfaState, PatternId};
use crate::{Budget, OverBudget};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    node: NodeId,
    before: Kind,
    next: Kinds,
}

pub(super) fn lower(
    nfa: &mut Nfa,
    graph: &Graph,
    pattern: PatternId,
    matching: Matching,
    classes: &mut Classes,
    budget: &mut Budget,
) -> Result<Entry, OverBudget> {
    let mut lowering = Lowering {
        nfa,
        graph,
        classes,
        budget,
        looks_back: looks_back(graph),
        plain: vec![None; graph.nodes.len()],
        others: BTreeMap::new(),
        splits: Vec::new(),
        pending: Vec::new(),
    };
    let entry = Kind::ALL.map(|before| lowering.state_of(graph.start, before, Kinds::ANY));
    while let Some((id, place)) = lowering.pending.pop() {
        lowering.budget.build(1)?;
        lowering.nfa.states[id.index()] = lowering.build(place, pattern, matching)?;
    }
    Ok(entry)
}

struct Lowering<'a> {
    nfa: &'a mut Nfa,
    graph: &'a Graph,
    classes: &'a mut Classes,
    budget: &'a mut Budget,
    looks_back: Vec<bool>,
    /// The state of each node that no assertion bears on, which is the usual case.
    plain: Vec<Option<NfaId>>,
    others: BTreeMap<Place, Option<NfaId>>,
    /// The parts of each class, once they are known.
    splits: Vec<Option<Vec<(Kind, ClassId)>>>,
    pending: Vec<(NfaId, Place)>,
}

impl Lowering<'_> {
    fn state_of(&mut self, node: NodeId, before: Kind, next: Kinds) -> NfaId {
        let before = if self.looks_back[node.index()] { before } else { Kind::Other };
        let place = Place { node, before, next };
        let slot = match (before, next) {
            (Kind::Other, Kinds::ANY) => &mut self.plain[node.index()],
            _ => self.others.entry(place).or_default(),
        };
        *slot.get_or_insert_with(|| {
            let id = self.nfa.push(NfaState::Cut);
            self.pending.push((id, place));
            id
        })
    }

    fn build(
        &mut self,
        place: Place,
        pattern: PatternId,
        matching: Matching,
    ) -> Result<NfaState, OverBudget> {
        let Place { node, before, next } = place;
        Ok(match self.graph.nodes[node.index()] {
            _ if next == Kinds::NONE => NfaState::Fork(Vec::new()),
            Node::Fork(a, b) => {
                NfaState::Fork(vec![self.state_of(a, before, next), self.state_of(b, before, next)])
            }
            Node::Look(look, then) => {
                let next = next.filter(|after| holds(look, before, after));
                NfaState::Fork(vec![self.state_of(then, before, next)])
            }
            Node::Class(class, then) if next == Kinds::ANY && !self.looks_back[then.index()] => {
                let exit = self.state_of(then, Kind::Other, Kinds::ANY);
                NfaState::Bytes(self.copy_class(class, exit)?)
            }
            Node::Class(class, then) => {
                self.copy_by_kind(class, next, |this, kind| this.state_of(then, kind, Kinds::ANY))?
            }
            Node::Accept if matching == Matching::All => NfaState::Accept(Accept { pattern, next }),
            Node::Accept => {
                let accept = self.nfa.push(NfaState::Accept(Accept { pattern, next }));
                NfaState::Fork(vec![accept, self.cut_before(next)?])
            }
        })
    }

    /// A state that ends all less preferred threads, if a character of one of `kinds` comes next.
    fn cut_before(&mut self, kinds: Kinds) -> Result<NfaId, OverBudget> {
        let cut = self.nfa.push(NfaState::Cut);
        let any = Hir::dot(if self.graph.looks.contains_word_unicode() {
            Dot::AnyChar
        } else {
            Dot::AnyByte
        });
        match any.kind() {
            HirKind::Class(any) if kinds != Kinds::ANY => {
                let any = self.classes.add(any);
                let state = self.copy_by_kind(any, kinds, |_, _| cut)?;
                Ok(self.nfa.push(state))
            }
            _ => Ok(cut),
        }
    }

    /// A state that reads the members of `class` whose kind is `allowed`, with an exit per kind.
    fn copy_by_kind(
        &mut self,
        class: ClassId,
        allowed: Kinds,
        exit: impl Fn(&mut Self, Kind) -> NfaId,
    ) -> Result<NfaState, OverBudget> {
        let unicode_words = self.graph.looks.contains_word_unicode();
        self.splits.resize(self.splits.len().max(class.index() + 1), None);
        let parts = self.splits[class.index()]
            .get_or_insert_with(|| self.classes.split(class, unicode_words));
        let mut edges = Vec::new();
        for (kind, part) in parts.clone() {
            if allowed.contains(kind) {
                let exit = exit(self, kind);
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

/// For each node, whether an assertion can come before the next character.
fn looks_back(graph: &Graph) -> Vec<bool> {
    let mut found = vec![false; graph.nodes.len()];
    if graph.looks.is_empty() {
        return found;
    }
    let mut forks_to = vec![Vec::new(); graph.nodes.len()];
    let mut pending = Vec::new();
    for (index, node) in graph.nodes.iter().enumerate() {
        match node {
            Node::Fork(a, b) => {
                forks_to[a.index()].push(index);
                forks_to[b.index()].push(index);
            }
            Node::Look(..) => pending.push(index),
            Node::Class(..) | Node::Accept => {}
        }
    }
    while let Some(index) = pending.pop() {
        if !std::mem::replace(&mut found[index], true) {
            pending.extend(&forks_to[index]);
        }
    }
    found
}

fn holds(look: Look, before: Kind, after: Kind) -> bool {
    use Kind::{AsciiWord, CarriageReturn, Edge, LineFeed, UnicodeWord};
    let unicode = regex_syntax::hir::LookSet::singleton(look).contains_word_unicode();
    let is_word = |kind| kind == AsciiWord || unicode && kind == UnicodeWord;
    let inside_crlf = before == CarriageReturn && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::EndCRLF => matches!(after, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::WordAscii | Look::WordUnicode => is_word(before) != is_word(after),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => is_word(before) == is_word(after),
        Look::WordStartAscii | Look::WordStartUnicode => !is_word(before) && is_word(after),
        Look::WordEndAscii | Look::WordEndUnicode => is_word(before) && !is_word(after),
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !is_word(before),
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !is_word(after),
    }
}
