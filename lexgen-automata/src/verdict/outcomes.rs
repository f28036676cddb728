//! Which guards can hold at the same time.
//!
//! Two rules with `followed_by = "a"` and `followed_by = "b"` never tie. To see that, we run all
//! of their lookaheads side by side over every text that could follow.

use std::collections::BTreeSet;

use lexgen_tables::{Kind, Kinds};

use super::Guard;
use crate::dfa::{Dfa, StateId};
use crate::interner::Interner;
use crate::nfa::Accepts;
use crate::ordered::{gather, sort_by_key};
use crate::{Budget, ByteSet, OverBudget};

/// Past this many combinations of lookahead states, we assume that anything can happen.
const SEARCH_LIMIT: usize = 2_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Progress {
    At(StateId),
    Matched(bool),
}

/// Sets of guards, each as ascending indexes.
type Sets = Vec<Vec<usize>>;

/// Remembers its searches. A thousand keywords beside one rule with a lookahead all ask the same question.
pub(super) struct Outcomes<'a> {
    dfa: &'a Dfa<Accepts>,
    budget: &'a mut Budget,
    /// The conditions of each list of guards that has been asked about.
    questions: Interner,
    answers: Vec<Sets>,
}

impl<'a> Outcomes<'a> {
    pub fn new(dfa: &'a Dfa<Accepts>, budget: &'a mut Budget) -> Self {
        Self { dfa, budget, questions: Interner::new(), answers: Vec::new() }
    }

    /// The sets of guards that some following text makes hold.
    ///
    /// Where it cannot tell, it errs toward more sets: a needless tie, never a wrong token.
    #[allow(clippy::cast_possible_truncation)]
    pub fn possible(&mut self, guards: &[Guard]) -> Result<Sets, OverBudget> {
        if guards.iter().all(Guard::is_certain) {
            return Ok(vec![(0..guards.len()).collect()]);
        }
        let mut question = Vec::new();
        for guard in guards {
            question.extend([guard.next.0.into(), guard.lookaheads.len() as u32]);
            for &(entry, expected) in &guard.lookaheads {
                question.extend([entry as u32, expected.into()]);
            }
        }
        let (index, is_new) = self.questions.intern(&question);
        if is_new {
            self.answers.push(search(guards, self.dfa, self.budget)?);
        }
        self.budget.spend(self.answers[index].iter().map(Vec::len).sum())?;
        Ok(self.answers[index].clone())
    }
}

fn search(guards: &[Guard], dfa: &Dfa<Accepts>, budget: &mut Budget) -> Result<Sets, OverBudget> {
    let mut entries: Vec<usize> =
        guards.iter().flat_map(|guard| &guard.lookaheads).map(|&(entry, _)| entry).collect();
    sort_by_key(&mut entries, |&entry| entry);
    entries.dedup();

    // A node of the search is the kind of the first character, and where each lookahead stands.
    let start = |before| {
        (None, entries.iter().map(|&entry| Progress::At(dfa.start(entry, before))).collect())
    };
    let mut seen: BTreeSet<(Option<Kind>, Vec<Progress>)> =
        gather(Kind::ALL.into_iter().map(start));
    let mut pending: Vec<_> = seen.iter().cloned().collect();
    let mut outcomes = Vec::new();
    while let Some((first, progress)) = pending.pop() {
        if seen.len() > SEARCH_LIMIT {
            return Ok(assume_any(guards));
        }
        if let Some(first) =
            first.filter(|_| progress.iter().all(|one| matches!(one, Progress::Matched(_))))
        {
            let agrees = |&(entry, expected): &(usize, bool)| {
                progress[entries.partition_point(|&other| other < entry)]
                    == Progress::Matched(expected)
            };
            let holds =
                |guard: &Guard| guard.next.contains(first) && guard.lookaheads.iter().all(agrees);
            budget.spend(guards.len())?;
            let holding: Vec<usize> =
                (0..guards.len()).filter(|&index| holds(&guards[index])).collect();
            if !outcomes.contains(&holding) {
                outcomes.push(holding);
            }
            continue;
        }
        for (kind, byte) in symbols(&progress, dfa) {
            budget.spend(progress.len())?;
            let node = (
                first.or(Some(kind)),
                progress.iter().map(|&one| advance(one, kind, byte, dfa)).collect(),
            );
            if seen.insert(node.clone()) {
                pending.push(node);
            }
        }
    }
    Ok(outcomes)
}

/// Any guard may be the first that holds, along with all after it, up to one that is certain.
fn assume_any(guards: &[Guard]) -> Vec<Vec<usize>> {
    let contenders =
        guards.iter().position(Guard::is_certain).map_or(guards.len(), |certain| certain + 1);
    (0..contenders).map(|first| (first..guards.len()).collect()).collect()
}

/// The end of the text, and a byte for each way in which one can act.
fn symbols(progress: &[Progress], dfa: &Dfa<Accepts>) -> Vec<(Kind, Option<u8>)> {
    // These start a range of one kind.
    let mut bytes: ByteSet = b"\0\n\x0B\r\x0E0:A[_`a{\x80".iter().copied().collect();
    for one in progress {
        if let Progress::At(state) = one {
            bytes |= dfa
                .edges(*state)
                .iter()
                .flat_map(|edge| [edge.first, edge.last.wrapping_add(1)])
                .collect();
        }
    }
    let mut symbols = vec![(Kind::Edge, None)];
    for byte in bytes.bytes() {
        let fits = |&kind: &Kind| {
            Kind::of_ascii(byte).map_or(Kinds::BEYOND_ASCII.contains(kind), |own| own == kind)
        };
        symbols.extend(Kind::ALL.into_iter().filter(fits).map(|kind| (kind, Some(byte))));
    }
    symbols
}

fn advance(progress: Progress, kind: Kind, byte: Option<u8>, dfa: &Dfa<Accepts>) -> Progress {
    let Progress::At(state) = progress else { return progress };
    if dfa.label(state).iter().any(|accept| accept.next.contains(kind)) {
        return Progress::Matched(true);
    }
    match byte.map_or(StateId::DEAD, |byte| dfa.step(state, byte)) {
        StateId::DEAD => Progress::Matched(false),
        next => Progress::At(next),
    }
}
