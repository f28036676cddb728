//! The kinds that a parser has asked for and not found. The next error message lists them.

use alloc::vec::Vec;

use crate::engine::Slots;
use crate::tools::kinds::{NameOf, contains};
use crate::{Lexer, Wanted};

/// `Kinds` is a set with a bit for each kind.
pub(super) struct ExpectedKinds<Kinds> {
    kinds: Kinds,
    named_sets: Vec<(&'static str, Kinds)>,
}

impl<Kinds: Slots<u64>> ExpectedKinds<Kinds> {
    pub const NOTHING: Self = Self { kinds: Kinds::ZEROED, named_sets: Vec::new() };

    #[inline(always)]
    pub fn clear(&mut self) {
        if size_of::<Kinds>() > 0 {
            self.kinds = Kinds::ZEROED;
            self.named_sets.clear();
        }
    }

    #[inline(always)]
    pub fn add<'s, Token: Lexer<'s>, W: Wanted<'s, Token>>(&mut self, wanted: &W) {
        let Some(name) = W::__NAME_OF.and_then(|_| wanted.__own_name()) else {
            return wanted.__note(self.kinds.as_mut());
        };
        let index = self.named_sets.iter().take_while(|(known, _)| *known != name).count();
        if index == self.named_sets.len() {
            self.named_sets.push((name, Kinds::ZEROED));
        }
        wanted.__note(self.named_sets[index].1.as_mut());
    }

    /// Lists the named sets first, and then the kinds that are in none of those sets. No name is repeated.
    pub fn names(&self, name_of: NameOf) -> Vec<&'static str> {
        let mut names: Vec<_> = self.named_sets.iter().map(|&(name, _)| name).collect();
        let stands_alone = |&kind: &usize| {
            contains(self.kinds.as_ref(), kind)
                && !self.named_sets.iter().any(|(_, set)| contains(set.as_ref(), kind))
        };
        for name in (0..64 * self.kinds.as_ref().len()).filter(stands_alone).map(name_of) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }
}
