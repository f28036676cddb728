//! The states that a scanner had between the kept tokens, so that a cursor can take it back to one.

use alloc::vec::Vec;

use super::versions::{Version, Versions};
use crate::indent::layout::{Added, Layout};
use crate::scanner::Shared;
use crate::scanner::scan_state::ScanState;
use crate::{Lexer, Scanner};

/// A point that a parser can steer from. Each token has two: before the skips, trivia and fallbacks
/// that lead up to it, and after them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Moment(usize);

impl Moment {
    pub const FIRST: Self = Self(0);

    /// `index` is the token's index in the queue.
    #[inline(always)]
    pub fn end_of_previous(index: usize) -> Self {
        Self(2 * index)
    }

    #[inline(always)]
    pub fn start_of(index: usize) -> Self {
        Self(2 * index + 1)
    }

    #[inline(always)]
    pub fn is_at_start(self) -> bool {
        self.0 % 2 == 1
    }
}

/// Everything that is needed to scan on from a moment.
#[derive(Clone, Debug, Default)]
pub(super) struct Mark {
    pub state: ScanState,
    pub extras: Version,
    /// Only a cursor over `Indented` has a layout.
    pub layout: Option<Shared<Layout>>,
}

impl Mark {
    /// If the mark follows a token that `Indented` has added, returns what sort of token that is.
    #[inline]
    pub fn added(&self) -> Option<Added> {
        self.layout.as_ref()?.last_added
    }
}

/// A mark for each moment at which something besides the position changed. One mark can thus stand for many
/// moments, and the tokens' spans give their positions.
///
/// The last mark has the scanner's current state, with one exception: what the last token has done is recorded
/// only before the scanner moves again. So a parser with one token of lookahead needs only the first mark.
pub(super) struct History<Extras> {
    first: Mark,
    later: Vec<(Moment, Mark)>,
    pub versions: Versions<Extras>,
}

impl<Extras> History<Extras> {
    pub fn new() -> Self {
        Self { first: Mark::default(), later: Vec::new(), versions: Versions::NONE }
    }

    /// Forgets all marks, and returns the last.
    #[inline]
    pub fn restart(&mut self, first: Mark) -> Mark {
        let last = self.drop_after(Moment::FIRST);
        let old_first = core::mem::replace(&mut self.first, first);
        last.unwrap_or(old_first)
    }

    #[inline(always)]
    pub fn last(&self) -> &Mark {
        self.later.last().map_or(&self.first, |(_, mark)| mark)
    }

    #[inline(always)]
    pub fn has_mark_after(&self, moment: Moment) -> bool {
        self.later.last().is_some_and(|&(marked, _)| marked > moment)
    }

    /// The mark that is in force at `moment`.
    #[inline(always)]
    pub fn at(&self, moment: Moment) -> &Mark {
        if !self.has_mark_after(moment) {
            return self.last();
        }
        self.later[..self.count_until(moment)].last().map_or(&self.first, |(_, mark)| mark)
    }

    #[inline]
    fn count_until(&self, moment: Moment) -> usize {
        self.later.partition_point(|&(marked, _)| marked <= moment)
    }

    #[inline(always)]
    pub fn has_layout(&self) -> bool {
        self.first.layout.is_some()
    }

    /// If `Indented` has added the token at `index - 1`, returns what sort of token that is.
    #[inline(always)]
    pub fn added_before(&self, index: usize) -> Option<Added> {
        self.has_layout().then(|| self.at(Moment::end_of_previous(index)).added())?
    }

    /// Forgets the marks after `moment`, and returns the last of them.
    #[inline]
    pub fn drop_after(&mut self, moment: Moment) -> Option<Mark> {
        let last = self.has_mark_after(moment).then(|| self.later.pop())??;
        while self.has_mark_after(moment) {
            self.later.pop();
        }
        Some(last.1)
    }

    /// Forgets the marks from `moment` on, and puts `mark` there.
    pub fn replace_from(&mut self, moment: Moment, mark: Mark) {
        self.drop_after(moment);
        *self.mark_for(moment) = mark;
    }

    /// Returns the mark for `moment`, for the caller to change. If that moment has none yet, the last is copied.
    #[inline(always)]
    fn mark_for(&mut self, moment: Moment) -> &mut Mark {
        if self.later.last().map_or(Moment::FIRST, |&(marked, _)| marked) < moment {
            self.later.push((moment, self.last().clone()));
        }
        self.later.last_mut().map_or(&mut self.first, |(_, mark)| mark)
    }

    /// Whether more than the scanner's position has changed since the last mark.
    #[inline(always)]
    pub fn is_behind<'s, Token: Lexer<'s, Extras = Extras>>(
        &self,
        scanner: &Scanner<'s, Token>,
    ) -> bool {
        scanner.has_changed_since(&self.last().state)
            || Token::__COPY_EXTRAS.is_some() && self.last().extras != self.versions.live()
    }

    /// Notes the scanner's state as that of `moment`.
    #[inline(always)]
    pub fn record<'s, Token: Lexer<'s, Extras = Extras>>(
        &mut self,
        moment: Moment,
        scanner: &mut Scanner<'s, Token>,
    ) {
        let extras = self.versions.live();
        let mark = self.mark_for(moment);
        scanner.save_to(&mut mark.state);
        mark.extras = extras;
    }

    #[inline]
    pub fn record_layout(&mut self, moment: Moment, layout: &Layout) {
        if self.last().layout.as_deref() != Some(layout) {
            self.mark_for(moment).layout = Some(Shared::new(layout.clone()));
        }
    }

    /// Renumbers the marks after the first `taken` tokens are dropped.
    #[inline]
    pub fn drop_taken(&mut self, taken: usize) {
        if self.later.is_empty() {
            return;
        }
        let first = Moment::end_of_previous(taken);
        if let Some((_, mark)) = self.later.drain(..self.count_until(first)).next_back() {
            self.first = mark;
        }
        self.later.iter_mut().for_each(|(marked, _)| marked.0 -= first.0);
    }

    /// Drops the copies of the extras that neither a mark nor one of `others` refers to. Checkpoints refer to
    /// copies too, so this must not be called while a checkpoint exists.
    #[inline]
    pub fn drop_unused_extras<'m>(&mut self, others: impl Iterator<Item = &'m Mark>) {
        let marks = self.later.iter().map(|(_, mark)| mark.extras).chain([self.first.extras]);
        self.versions.retain(marks.chain(others.map(|mark| mark.extras)));
    }
}
