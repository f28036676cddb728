//! When anchors and word boundaries hold, and which nodes they bear on.

use std::collections::VecDeque;

use lexgen_tables::{Kind, LONGEST_CHARACTER};
use regex_syntax::hir::{Look, LookSet};

use super::classes::Classes;
use super::thompson::{Graph, Node};

/// Whether an assertion holds between two kinds of text. These are the rules of regex-automata: a
/// byte that is no whole character is not in `\w`, and the Unicode assertions that could hold with
/// no word character on a side need valid UTF-8 on that side.
pub(crate) fn holds(look: Look, before: Kind, after: Kind) -> bool {
    use Kind::{AsciiWord, CarriageReturn, Edge, LineFeed, UnicodeWord};
    let unicode = LookSet::singleton(look).contains_word_unicode();
    let is_word = |kind| kind == AsciiWord || unicode && kind == UnicodeWord;
    let is_valid = |kind| !unicode || kind < Kind::Invalid;
    let inside_crlf = before == CarriageReturn && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::EndCRLF => matches!(after, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::WordAscii | Look::WordUnicode => is_word(before) != is_word(after),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => {
            is_word(before) == is_word(after) && is_valid(before) && is_valid(after)
        }
        Look::WordStartAscii | Look::WordStartUnicode => !is_word(before) && is_word(after),
        Look::WordEndAscii | Look::WordEndUnicode => is_word(before) && !is_word(after),
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => {
            !is_word(before) && is_valid(before)
        }
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !is_word(after) && is_valid(after),
    }
}

/// How much a node must know of the text before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LookBack {
    Nothing,
    /// Classes of bytes may complete a character that has begun, and then meet an assertion.
    UnfinishedCharacter,
    /// An assertion can come before the next byte.
    Kind,
}

/// What each node of the graph must know.
pub(super) fn look_backs(graph: &Graph, classes: &Classes) -> Vec<LookBack> {
    let mut found = vec![LookBack::Nothing; graph.nodes.len()];
    if graph.looks.is_empty() {
        return found;
    }
    // For each node, the nodes that lead to it, and how many continuation bytes they read.
    let mut sources = vec![Vec::new(); graph.nodes.len()];
    let mut pending = VecDeque::new();
    for (index, node) in graph.nodes.iter().enumerate() {
        match *node {
            Node::Fork(a, b) => {
                sources[a.index()].push((index, 0));
                sources[b.index()].push((index, 0));
            }
            Node::Class(class, then) if classes.has_continuation_bytes(class) => {
                sources[then.index()].push((index, 1));
            }
            Node::Tag(_, then) => sources[then.index()].push((index, 0)),
            Node::Look(..) | Node::Assert(..) => pending.push_back((index, 0)),
            Node::Class(..) | Node::Accept | Node::Cut => {}
        }
    }
    // Steps that read nothing go to the front, so each node is first met at its least distance.
    while let Some((index, distance)) = pending.pop_front() {
        if found[index] != LookBack::Nothing || distance == LONGEST_CHARACTER {
            continue;
        }
        found[index] = if distance == 0 { LookBack::Kind } else { LookBack::UnfinishedCharacter };
        for &(source, bytes) in &sources[index] {
            if bytes == 0 {
                pending.push_front((source, distance));
            } else {
                pending.push_back((source, distance + bytes));
            }
        }
    }
    found
}
