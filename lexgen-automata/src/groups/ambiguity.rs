//! Whether a pattern can match one text in two ways.

use std::collections::BTreeSet;

use regex_syntax::hir::Hir;

use crate::nfa::{Classes, Matching, Nfa, NfaId, NfaState, PatternId};
use crate::{Budget, OverBudget};

/// Walks two paths through the pattern's NFA over the same text. The answer errs toward `true`.
pub(super) fn has_two_parses(
    pattern: &Hir,
    classes: &mut Classes,
    budget: &mut Budget,
) -> Result<bool, OverBudget> {
    let mut nfa = Nfa::default();
    let entry = nfa.add_pattern((PatternId(0), pattern), Matching::All, classes, budget)?;
    // Each item has the states of the two paths, and whether those have differed.
    let mut pending: Vec<_> = entry.iter().map(|&start| (start, start, false)).collect();
    let mut seen = BTreeSet::new();
    while let Some(item @ (left, right, have_parted)) = pending.pop() {
        if !seen.insert(item) {
            continue;
        }
        let (Some(lefts), Some(rights)) =
            (closure(&nfa, left, budget)?, closure(&nfa, right, budget)?)
        else {
            return Ok(true);
        };
        for (&left, &right) in lefts.iter().flat_map(|own| rights.iter().map(move |to| (own, to))) {
            budget.spend(1)?;
            let have_parted = have_parted || left != right;
            match (&nfa.states[left.index()], &nfa.states[right.index()]) {
                (NfaState::Accept(_), NfaState::Accept(_)) if have_parted => return Ok(true),
                (NfaState::Bytes(lefts), NfaState::Bytes(rights)) => {
                    budget.build(lefts.len() * rights.len())?;
                    for left in lefts {
                        let shared = rights
                            .iter()
                            .filter(|right| right.first <= left.last && left.first <= right.last);
                        pending
                            .extend(shared.map(|right| (left.target, right.target, have_parted)));
                    }
                }
                _ => {}
            }
        }
    }
    Ok(false)
}

/// The states that `state` reaches without a byte. `None` if two paths lead to one of them.
fn closure(
    nfa: &Nfa,
    state: NfaId,
    budget: &mut Budget,
) -> Result<Option<BTreeSet<NfaId>>, OverBudget> {
    let (mut reached, mut pending) = (BTreeSet::new(), vec![state]);
    while let Some(state) = pending.pop() {
        budget.build(1)?;
        if !reached.insert(state) {
            return Ok(None);
        }
        if let NfaState::Fork(targets) = &nfa.states[state.index()] {
            pending.extend(targets);
        }
    }
    Ok(Some(reached))
}
