//! Character classes, and the byte automaton of each.

use lexgen_tables::{Kind, Kinds};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::Edge;
use crate::interner::Interner;
use crate::pattern::word_class;
use crate::{ByteSet, Symbols};

crate::id!(
    /// A class in [`Classes`].
    pub(crate) ClassId
);

/// The automaton of one class, to be copied for each use. An edge leads to an earlier state, or
/// with `None` out of the class. The last state is the start.
pub(crate) type Template = Vec<Vec<Edge<Option<usize>>>>;

/// What a class's ranges count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    Byte,
    Character,
}

/// The distinct classes of a grammar. A Unicode class is costly to encode, and is often repeated.
#[derive(Debug)]
pub struct Classes {
    /// A class is its unit, then the first and the last member of each range.
    members: Interner,
    templates: Vec<Template>,
    /// `\w`, once a pattern has a Unicode word boundary.
    word: Option<ClassUnicode>,
    /// The characters beyond ASCII that are in `\w`, and those that are not.
    by_kind: [ClassId; 2],
    for_bytes: bool,
    symbols: Option<Symbols>,
}

/// The first bytes of a character, as the state that they lead to in each class of `by_kind`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Prefix([Option<usize>; 2]);

impl Prefix {
    const KINDS: [Kind; 2] = [Kind::UnicodeWord, Kind::Other];

    /// What the bytes may turn out to be.
    pub fn possible_kinds(self) -> Kinds {
        let can_be = |kind| (0..2).any(|i| Self::KINDS[i] == kind && self.0[i].is_some());
        Kinds::ANY.filter(|kind| kind == Kind::Invalid || can_be(kind))
    }
}

/// A [`Prefix`] with one more byte.
pub(super) enum Decoded {
    /// A character, or with `Kind::Invalid` bytes that start none.
    Whole(Kind),
    Unfinished(Prefix),
}

impl Default for Classes {
    fn default() -> Self {
        Self::new(true, None)
    }
}

impl Classes {
    /// No classes yet, for sources that are valid UTF-8 or need not be.
    pub fn new(utf8: bool, symbols: Option<Symbols>) -> Self {
        Self {
            members: Interner::new(),
            templates: Vec::new(),
            word: None,
            by_kind: Default::default(),
            for_bytes: !utf8,
            symbols,
        }
    }

    pub(super) fn is_for_bytes(&self) -> bool {
        self.for_bytes
    }

    /// The class of all characters, if they are read as symbols.
    pub(super) fn any_symbol(&mut self) -> Option<ClassId> {
        self.has_symbols().then(|| self.any_character())
    }

    pub(super) fn any_character(&mut self) -> ClassId {
        self.intern(&[Unit::Character as u32, 0, char::MAX.into()])
    }

    pub(crate) fn has_symbols(&self) -> bool {
        self.symbols.is_some()
    }

    pub(super) fn single(&mut self, unit: Unit, member: u32) -> ClassId {
        self.intern(&[unit as u32, member, member])
    }

    pub(super) fn add(&mut self, class: &Class) -> ClassId {
        match class {
            Class::Unicode(class) => self.add_ranges(Unit::Character, class),
            Class::Bytes(class) => {
                let bounds = class.iter().flat_map(|range| [range.start(), range.end()]);
                let members: Vec<u32> =
                    [Unit::Byte as u32].into_iter().chain(bounds.map(u32::from)).collect();
                self.intern(&members)
            }
        }
    }

    fn add_ranges(&mut self, unit: Unit, class: &ClassUnicode) -> ClassId {
        let mut members = vec![unit as u32];
        for range in class.ranges() {
            members.push(range.start().into());
            members.push(range.end().into());
        }
        self.intern(&members)
    }

    fn intern(&mut self, members: &[u32]) -> ClassId {
        let (index, is_new) = self.members.intern(members);
        if is_new {
            let (unit, ranges) = self.get(ClassId::new(index));
            self.templates.push(match &self.symbols {
                Some(symbols) => one_step(symbols.bytes_of(&ranges)),
                None => template(unit, &ranges),
            });
        }
        ClassId::new(index)
    }

    /// A class's members. A byte stands as the character of its number.
    fn get(&self, class: ClassId) -> (Unit, ClassUnicode) {
        let members = self.members.get(class.index());
        let unit = if members[0] == Unit::Byte as u32 { Unit::Byte } else { Unit::Character };
        let ranges = members[1..].chunks(2).filter_map(|range| {
            Some(ClassUnicodeRange::new(char::from_u32(range[0])?, char::from_u32(range[1])?))
        });
        (unit, ClassUnicode::new(ranges))
    }

    pub(crate) fn template(&self, class: ClassId) -> &Template {
        &self.templates[class.index()]
    }

    /// The members of a class of bytes; `None` for a class of characters.
    #[allow(clippy::cast_possible_truncation)]
    pub(super) fn bytes(&self, class: ClassId) -> Option<ByteSet> {
        let (&unit, bounds) = self.members.get(class.index()).split_first()?;
        let add = |set, range: &[u32]| set | ByteSet::range(range[0] as u8, range[1] as u8);
        (unit == Unit::Byte as u32).then(|| bounds.chunks(2).fold(ByteSet::EMPTY, add))
    }

    pub(super) fn has_continuation_bytes(&self, class: ClassId) -> bool {
        self.bytes(class).is_some_and(|bytes| !(bytes & ByteSet::CONTINUATION).is_empty())
    }

    /// Makes the classes that Unicode word boundaries need.
    pub(super) fn prepare_words(&mut self) {
        if self.word.is_some() {
            return;
        }
        let word = word_class();
        let mut others = ClassUnicode::new([ClassUnicodeRange::new('\u{80}', char::MAX)]);
        let mut words = others.clone();
        words.intersect(&word);
        others.difference(&word);
        self.by_kind = [words, others].map(|class| self.add_ranges(Unit::Character, &class));
        self.word = Some(word);
    }

    /// The prefix that has no bytes yet.
    pub(super) fn empty_prefix(&self) -> Prefix {
        Prefix(self.by_kind.map(|class| Some(self.template(class).len() - 1)))
    }

    pub(super) fn decode(&self, Prefix(states): Prefix, byte: u8) -> Decoded {
        let mut next = [None; 2];
        for (index, state) in states.into_iter().enumerate() {
            let edges = state.map_or(&[][..], |state| &self.template(self.by_kind[index])[state]);
            match edges.iter().find(|edge| edge.first <= byte && byte <= edge.last) {
                Some(Edge { target: None, .. }) => return Decoded::Whole(Prefix::KINDS[index]),
                edge => next[index] = edge.and_then(|edge| edge.target),
            }
        }
        if next == [None; 2] {
            Decoded::Whole(Kind::Invalid)
        } else {
            Decoded::Unfinished(Prefix(next))
        }
    }

    /// Divides a class of characters by [`Kind`]. Without `unicode_words`, all beyond ASCII is
    /// `Other`.
    pub(super) fn split(&mut self, class: ClassId, unicode_words: bool) -> Vec<(Kind, ClassId)> {
        let (unit, mut rest) = self.get(class);
        let mut parts = Vec::new();
        for kind in Kind::ALL.into_iter().filter(|&kind| kind <= Kind::Other) {
            let mut part = match (kind, &self.word) {
                (Kind::Other, _) => rest.clone(),
                (Kind::UnicodeWord, Some(word)) if unicode_words => word.clone(),
                _ => ClassUnicode::new(
                    (0..0x80)
                        .filter(|&byte| Kind::of_ascii(byte) == Some(kind))
                        .map(|byte| ClassUnicodeRange::new(byte.into(), byte.into())),
                ),
            };
            part.intersect(&rest);
            rest.difference(&part);
            if !part.ranges().is_empty() {
                parts.push((kind, self.add_ranges(unit, &part)));
            }
        }
        parts
    }
}

fn one_step(bytes: ByteSet) -> Template {
    vec![
        bytes
            .ranges()
            .into_iter()
            .map(|(first, last)| Edge { first, last, target: None })
            .collect(),
    ]
}

#[allow(clippy::cast_possible_truncation)]
fn template(unit: Unit, class: &ClassUnicode) -> Template {
    if unit == Unit::Byte {
        let edge = |range: &ClassUnicodeRange| Edge {
            first: range.start() as u8,
            last: range.end() as u8,
            target: None,
        };
        return vec![class.iter().map(edge).collect()];
    }
    let sequences: Vec<Utf8Sequence> =
        class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).collect();
    let mut template = Template::new();
    add_trie(&sequences, 0, &mut Interner::new(), &mut template);
    template
}

/// Adds the state that reads byte `depth` of ascending `sequences`, sharing equal suffixes.
fn add_trie(
    sequences: &[Utf8Sequence],
    depth: usize,
    known: &mut Interner,
    template: &mut Template,
) -> usize {
    let mut edges = Vec::new();
    let mut key = Vec::new();
    for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
        let range = group[0].as_slice()[depth];
        let target =
            (group[0].len() > depth + 1).then(|| add_trie(group, depth + 1, known, template));
        edges.push(Edge { first: range.start, last: range.end, target });
        key.push(u32::from(range.start) << 8 | u32::from(range.end));
        key.push(target.and_then(|state| u32::try_from(state).ok()).unwrap_or(u32::MAX));
    }
    let (state, is_new) = known.intern(&key);
    if is_new {
        template.push(edges);
    }
    state
}
