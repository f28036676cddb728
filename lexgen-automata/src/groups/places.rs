//! Counts each end of a group from an end of the match or from another group, where the distance is fixed.

use std::collections::BTreeMap;

use lexgen_tables::groups::{POSITION, Place, SCRATCH, START};
use regex_syntax::hir::{Capture, Hir, HirKind};

use crate::nfa::{Side, TagId, Tags};
use crate::pattern::{placeholder, regroup};

/// The register that ends up with the value of tag 0. Those of the others follow it.
pub(super) const FIRST_TAG: usize = SCRATCH + 1;

pub(super) struct Places {
    /// By group and [`Side`].
    pub ends: Vec<[Place; 2]>,
    /// The ends that only an automaton can find.
    pub tags: Tags,
    /// The groups that lie in an alternative or a repeat.
    pub optional: Vec<usize>,
}

/// An end of a group that is read.
#[derive(Clone, Copy)]
struct Mark {
    /// Its position among those that are read.
    group: usize,
    /// Its number in the pattern.
    number: u32,
    side: Side,
}

/// Parts of a pattern that follow one another, and each have one length.
#[derive(Default)]
struct Stretch {
    length: isize,
    marks: Vec<(Mark, isize)>,
}

impl Places {
    /// The pattern must have a group for each of the names.
    pub fn new(pattern: &Hir, names: &[String]) -> Self {
        let ends = vec![[Place { register: START, offset: 0 }; 2]; names.len()];
        let mut all = Self { ends, tags: BTreeMap::new(), optional: Vec::new() };
        all.place(pattern, names, true);
        all
    }

    /// Places the groups of a sequence, which is the whole pattern or a branch or a round in it.
    fn place(&mut self, sequence: &Hir, names: &[String], is_whole: bool) {
        let mut stretches = vec![Stretch::default()];
        self.divide(sequence, names, &mut stretches);
        let last = stretches.len() - 1;
        for (index, Stretch { length, marks }) in stretches.into_iter().enumerate() {
            let Some(&(first, first_offset)) = marks.first() else { continue };
            let (register, base) = if is_whole && index == 0 {
                (START, 0)
            } else if is_whole && index == last {
                (POSITION, length)
            } else {
                let tag = TagId::new(self.tags.len());
                self.tags.insert((first.number, first.side), tag);
                (FIRST_TAG + tag.index(), first_offset)
            };
            for (mark, offset) in marks {
                self.ends[mark.group][mark.side as usize] =
                    Place { register, offset: offset - base };
                if !is_whole && mark.side == Side::Start {
                    self.optional.push(mark.group);
                }
            }
        }
    }

    /// Adds to the last stretch, and starts a new one after each part whose length varies.
    fn divide(&mut self, hir: &Hir, names: &[String], stretches: &mut Vec<Stretch>) {
        match hir.kind() {
            HirKind::Concat(parts) => {
                for part in parts {
                    self.divide(part, names, stretches);
                }
            }
            HirKind::Capture(Capture { index, name, sub }) => {
                let group = names.iter().position(|read| Some(&**read) == name.as_deref());
                let mark = |side, stretches: &mut [Stretch]| {
                    if let (Some(group), Some(last)) = (group, stretches.last_mut()) {
                        last.marks.push((Mark { group, number: *index, side }, last.length));
                    }
                };
                mark(Side::Start, stretches);
                self.divide(sub, names, stretches);
                mark(Side::End, stretches);
            }
            other => {
                other.subs().iter().for_each(|inner| self.place(inner, names, false));
                match (fixed_length(hir), stretches.last_mut()) {
                    (Some(length), Some(last)) => last.length += length,
                    _ => stretches.push(Stretch::default()),
                }
            }
        }
    }
}

fn fixed_length(hir: &Hir) -> Option<isize> {
    let (least, most) = (hir.properties().minimum_len()?, hir.properties().maximum_len()?);
    least.try_into().ok().filter(|_| least == most)
}

/// The pattern without the assertions at its very start and end, which hold in every match. The flags
/// tell whether `hir` lies at the start and at the end of the whole.
pub(super) fn without_outer_assertions(hir: &Hir, [at_start, at_end]: [bool; 2]) -> Hir {
    let is_assertion =
        |part: &&Hir| matches!(part.kind(), HirKind::Look(_)) || placeholder(part).is_some();
    match hir.kind() {
        _ if is_assertion(&hir) && (at_start || at_end) => Hir::empty(),
        _ if is_assertion(&hir) => hir.clone(),
        HirKind::Capture(group) => {
            regroup(group, without_outer_assertions(&group.sub, [at_start, at_end]))
        }
        HirKind::Concat(parts) => {
            let leading = parts.iter().take_while(is_assertion).count();
            let trailing = parts.iter().rev().take_while(is_assertion).count();
            let trimmed = parts.iter().enumerate().map(|(index, part)| {
                let is_last = parts.len() - 1 - index <= trailing;
                without_outer_assertions(part, [at_start && index <= leading, at_end && is_last])
            });
            Hir::concat(trimmed.collect())
        }
        _ => hir.clone(),
    }
}
