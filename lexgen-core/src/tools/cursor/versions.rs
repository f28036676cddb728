//! The earlier values of the extras, for `restore_extras`.
//!
//! A checkpoint's type does not depend on the grammar, so it cannot hold extras. The cursor holds them,
//! and a checkpoint names one version.

use alloc::vec::Vec;

use crate::Lexer;

/// Names one value of the extras. Without `restore_extras` it never changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Version(u64);

pub(super) struct Versions<Extras> {
    /// Sorted by version. The scanner's extras are copied here only when they are about to change.
    saved: Vec<(Version, Extras)>,
    live: Version,
    newest: Version,
}

impl<Extras> Versions<Extras> {
    pub const NONE: Self = Self { saved: Vec::new(), live: Version(0), newest: Version(0) };

    /// The first version is `earlier`, and the scanner's own extras are the second.
    pub fn after(earlier: Extras) -> Self {
        Self { saved: alloc::vec![(Version(0), earlier)], live: Version(1), newest: Version(1) }
    }

    /// The version of the scanner's own extras.
    #[inline(always)]
    pub fn live(&self) -> Version {
        self.live
    }

    /// Must be called before anything may change the scanner's extras.
    #[inline(always)]
    pub fn before_change<'s, Token: Lexer<'s, Extras = Extras>>(&mut self, extras: &Extras) {
        if let Some(copy) = Token::__COPY_EXTRAS {
            self.save(|| copy(extras));
            self.newest.0 += 1;
            self.live = self.newest;
        }
    }

    /// Gives the scanner's extras the value of `version`.
    #[inline]
    pub fn load<'s, Token: Lexer<'s, Extras = Extras>>(
        &mut self,
        version: Version,
        extras: &mut Extras,
    ) {
        if let Some(copy) = Token::__COPY_EXTRAS.filter(|_| version != self.live) {
            let index = self.saved.partition_point(|&(saved, _)| saved < version);
            let replaced = core::mem::replace(extras, copy(&self.saved[index].1));
            self.save(|| replaced);
            self.live = version;
        }
    }

    /// Saves the live version, unless it is saved already. Only the newest version can be unsaved, so
    /// `saved` stays sorted.
    #[inline]
    fn save(&mut self, value: impl FnOnce() -> Extras) {
        if self.saved.last().is_none_or(|&(last, _)| last < self.live) {
            self.saved.push((self.live, value()));
        }
    }

    /// Drops the versions that are not in `used`. To keep the cost low, it waits until most versions are unused.
    #[inline]
    pub fn retain(&mut self, used: impl Iterator<Item = Version>) {
        const FEW: usize = 8;
        if self.saved.len() > 2 * used.size_hint().0 + FEW {
            let mut used: Vec<Version> = used.collect();
            used.sort_unstable();
            self.saved.retain(|(version, _)| used.binary_search(version).is_ok());
        }
    }
}
