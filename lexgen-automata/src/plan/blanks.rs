//! Blanks, which the token loop passes before anything else.

use std::collections::BTreeMap;

use super::{VectorSet, first_step};
use crate::dfa::{Dfa, StateId, zip_edges};
use crate::interner::Interner;
use crate::verdict::{Verdict, certain_action};
use crate::{ActionId, ByteSet, Context, ModeId};

const MOST_RANGES: usize = 4;

/// The bytes that can be dropped. If a space is not among them, but starts a run, the bytes of that
/// run and its state.
pub(super) fn find(
    dfa: &Dfa<Verdict>,
    mode: ModeId,
    reported: &[ActionId],
    after_ascii: &[Context],
) -> (VectorSet, Option<StateId>) {
    let dropped = droppable(dfa, mode, reported, after_ascii);
    let run = if dropped.bytes.contains(b' ') { None } else { run_of_spaces(dfa, mode) };
    run.map_or((dropped, None), |(blanks, kept)| (blanks, Some(kept)))
}

/// The bytes that act just as a space does, if they loop in the state that they lead to.
fn run_of_spaces(dfa: &Dfa<Verdict>, mode: ModeId) -> Option<(VectorSet, StateId)> {
    let state = first_step(dfa, mode, b' ')?;
    let looping = dfa.bytes_to(state, state) & ByteSet::ASCII;
    let is_blank = |byte: u8| byte <= b' ' && first_step(dfa, mode, byte) == Some(state);
    let blanks = VectorSet::within(looping, MOST_RANGES);
    (blanks.bytes.contains(b' ') && looping.bytes().all(is_blank)).then_some((blanks, state))
}

/// The bytes that can be dropped from the front of the text without changing its tokens.
fn droppable(
    dfa: &Dfa<Verdict>,
    mode: ModeId,
    reported: &[ActionId],
    after_ascii: &[Context],
) -> VectorSet {
    let is_skip = |state: StateId| {
        certain_action(dfa.label(state)).is_some_and(|own| reported[own.index()] == ActionId::SKIP)
    };
    // Many bytes lead to one state, so it pays to remember the answers.
    let mut answers = BTreeMap::new();
    let is_blank = |&byte: &u8| {
        let Some(skip) = first_step(dfa, mode, byte) else { return false };
        let fresh = dfa.entry(mode.index())[after_ascii[usize::from(byte)].index()];
        *answers
            .entry((skip, fresh))
            .or_insert_with(|| is_skip(skip) && restart_is_harmless(dfa, skip, fresh, is_skip))
    };
    VectorSet::within((0..0x80).filter(is_blank).collect(), MOST_RANGES)
}

/// Whether a fresh scan drops the same text as the skip would by going on. It does if the two
/// have met in one state by the time the skip accepts again, and only skips lie beyond.
fn restart_is_harmless(
    dfa: &Dfa<Verdict>,
    skip: StateId,
    fresh: StateId,
    is_skip: impl Fn(StateId) -> bool,
) -> bool {
    let mut seen = Interner::new();
    let mut pending = vec![(skip, fresh)];
    while let Some((going_on, restarted)) = pending.pop() {
        for edge in zip_edges(dfa.edges(going_on), dfa.edges(restarted)) {
            let (going_on, restarted) = edge.target;
            if going_on == StateId::DEAD || !seen.intern(&[going_on.0, restarted.0]).1 {
                continue;
            }
            let agree =
                dfa.label(going_on).is_empty() || going_on == restarted && is_skip(going_on);
            // The pairs can be many more than the states; giving up only loses the shortcut.
            if !agree || seen.len() > 2 * dfa.len() {
                return false;
            }
            pending.push(edge.target);
        }
    }
    true
}
