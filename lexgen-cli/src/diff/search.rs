//! Follows two lexers through every text at once, the shortest first.
//!
//! Stacks of modes have no bound that a search could reach. So a *proof* keeps only the mode on top. That is enough
//! if both lexers push and pop at the same places, since a pop then returns to a pair of modes that was left
//! together. If the proof fails, a *hunt* with real stacks of a small height looks for texts that differ.

use std::collections::{BTreeSet, HashSet, VecDeque};

use lexgen_tables::{Kind, Move};

use super::gap::Gap;
use super::letters::{Letter, letters};
use super::side::{Around, Ending, Position, Side, Yield};
use super::stack::{Stack, Stacks};
use crate::grammar::Grammar;

/// A hunt tries stacks of the first height, and if it finds nothing, of the second.
const USUAL_HEIGHT: usize = 2;
const MOST_HEIGHT: usize = 5;

/// A text on which the lexers seem to differ, and what each makes of the first piece that does.
pub struct Candidate {
    pub text: Vec<u8>,
    pub yields: [Yield; 2],
}

/// Both lexers, after the same text.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    positions: [Position; 2],
    stacks: [Stack; 2],
    /// The kinds of the last letter, as indices.
    before: [usize; 2],
    /// The pieces that they are reading have started at one place.
    same_start: bool,
    /// Once they have disagreed, what each has made of the piece that it was reading then.
    difference: Option<[Option<Yield>; 2]>,
}

impl Pair {
    /// Forgets all but the promises of a lexer whose part in the difference is known.
    fn pared(mut self) -> Self {
        for side in [0, 1] {
            if self.difference.as_ref().is_some_and(|pieces| pieces[side].is_some())
                && self.positions[side].retire()
            {
                (self.stacks[side], self.same_start) = (Stack::of(0), false);
            }
        }
        self
    }
}

struct Search<'a> {
    sides: &'a [Side<'a>; 2],
    letters: &'a [Letter],
    /// The greatest height of a stack in a hunt; `None` in a proof.
    height: Option<usize>,
    /// In a proof, the pairs of modes that a push has left.
    returns: BTreeSet<[u8; 2]>,
    stacks: Stacks,
    most_pairs: usize,
    gap: Option<Gap>,
}

/// The candidates, the shortest first. If there are none and no gap, the grammars give the same tokens.
pub fn compare(grammars: [&Grammar; 2], most_pairs: usize) -> (Vec<Candidate>, Option<Gap>) {
    let (sides, letters) = (grammars.map(Side::new), letters(grammars));
    let search = |height| Search {
        sides: &sides,
        letters: &letters,
        height,
        returns: BTreeSet::new(),
        stacks: Stacks::default(),
        most_pairs,
        gap: None,
    };
    let [old_depth, new_depth] =
        grammars.map(|grammar| grammar.analysis.grammar.actions.borrow().mode_depth);
    let (mut candidates, mut gap) = (Vec::new(), None);
    if !(sides.iter().any(Side::pushes) && old_depth == new_depth && search(None).proves()) {
        let enough =
            if old_depth == new_depth { MOST_HEIGHT } else { old_depth.min(new_depth) + 1 };
        for height in [USUAL_HEIGHT, enough] {
            if candidates.is_empty() && (height == USUAL_HEIGHT || gap == Some(Gap::Stacks)) {
                let mut hunt = search(Some(height));
                (candidates, gap) = (hunt.run(), hunt.gap);
                // Each level multiplies the cases, so more cases would rarely reach a limit of depth.
                if height > MOST_HEIGHT && gap == Some(Gap::TooLarge) {
                    gap = Some(Gap::Depths(old_depth, new_depth));
                }
            }
        }
    }
    if sides[0].eof != sides[1].eof {
        let yields = sides.each_ref().map(|side| side.eof.clone().unwrap_or(Yield::Skip));
        candidates.insert(0, Candidate { text: Vec::new(), yields });
    }
    (candidates, gap)
}

impl Search<'_> {
    fn proves(&mut self) -> bool {
        loop {
            let known = self.returns.len();
            if !self.run().is_empty() || self.gap.is_some() {
                return false;
            } else if self.returns.len() == known {
                return true;
            }
        }
    }

    fn run(&mut self) -> Vec<Candidate> {
        let looks_behind = self.sides.iter().any(Side::looks_behind);
        let before = |kinds: [Kind; 2]| {
            kinds.map(|kind| if looks_behind { kind } else { Kind::Other } as usize)
        };
        let first = Pair {
            positions: [Position::START; 2],
            stacks: [0, 0].map(Stack::of),
            before: before([Kind::Edge; 2]),
            same_start: true,
            difference: None,
        };
        let end = Letter { bytes: Vec::new(), kinds: [Kind::Edge; 2] };
        // For each pair, the pair before it and the letter between them.
        let mut ways: Vec<(usize, &Letter)> = vec![(0, &end)];
        let (mut seen, mut pending) =
            (HashSet::from([first.clone()]), VecDeque::from([(0, first)]));
        let (mut candidates, mut found) = (Vec::new(), HashSet::new());
        while let Some((index, pair)) = pending.pop_front() {
            for closed in self.close(&pair, &end) {
                let Some(difference) =
                    closed.difference.filter(|difference| found.insert(difference.clone()))
                else {
                    continue;
                };
                let way =
                    std::iter::successors(Some(index), |&later| (later > 0).then(|| ways[later].0));
                let text = way
                    .collect::<Vec<_>>()
                    .iter()
                    .rev()
                    .flat_map(|&step| ways[step].1.bytes.clone())
                    .collect();
                candidates.push(Candidate {
                    text,
                    yields: difference.map(|one| one.unwrap_or(Yield::Skip)),
                });
            }
            if self.height.is_none() && (self.gap.is_some() || !candidates.is_empty()) {
                break;
            } else if ways.len() > self.most_pairs {
                self.gap = self.gap.max(Some(Gap::TooLarge));
                break;
            }
            for letter in self.letters {
                if ways.len() > self.most_pairs {
                    break;
                }
                let mut closed = self.close(&pair, letter);
                closed.retain(|pair| {
                    pair.difference.as_ref().is_none_or(|difference| !found.contains(difference))
                });
                for mut next in closed.iter().flat_map(|closed| self.advance(closed, letter)) {
                    next.before = before(letter.kinds);
                    if !seen.contains(&next) {
                        seen.insert(next.clone());
                        pending.push_back((ways.len(), next));
                        ways.push((index, letter));
                    }
                }
            }
        }
        candidates
    }

    /// Each guess at what ends before the letter, with the changes of mode made and the results compared.
    fn close(&mut self, pair: &Pair, letter: &Letter) -> Vec<Pair> {
        let guesses = [0, 1].map(|side| {
            self.sides[side].close(
                &pair.positions[side],
                pair.stacks[side].mode,
                around(pair, side, letter),
            )
        });
        let [Some(old), Some(new)] = guesses else {
            self.gap = Some(Gap::Lookaheads);
            return Vec::new();
        };
        // Each lookahead doubles the guesses, so one place alone can have too many cases.
        if old.len() * new.len() > self.most_pairs {
            self.gap = self.gap.max(Some(Gap::TooLarge));
            return Vec::new();
        }
        let mut closed = Vec::new();
        for ((old_ending, old_at), (new_ending, new_at)) in
            old.iter().flat_map(|old| new.iter().map(move |new| (old, new)))
        {
            let endings = [old_ending.as_ref(), new_ending.as_ref()];
            for (stacks, yields) in self.change_modes(pair, endings) {
                let positions = [old_at.clone(), new_at.clone()];
                let same_start = match positions.each_ref().map(Position::is_between_tokens) {
                    [false, false] => pair.same_start,
                    [old, new] => old && new,
                };
                let difference = judge(pair, yields);
                closed.push(
                    Pair { positions, stacks, before: pair.before, same_start, difference }.pared(),
                );
            }
        }
        closed
    }

    /// The stacks that the endings can lead to, and what the pieces then come to.
    fn change_modes(
        &mut self,
        pair: &Pair,
        endings: [Option<&Ending>; 2],
    ) -> Vec<([Stack; 2], [Option<Yield>; 2])> {
        let changes = endings.map(|ending| ending?.1);
        let (mut stacks, mut yields) = (pair.stacks, endings.map(|ending| Some(ending?.0.clone())));
        let uses_stack =
            changes.iter().any(|change| !matches!(change, None | Some(Move::Switch(_))));
        if self.height.is_none() && uses_stack {
            // Moves that are out of step count as a difference, which spoils the proof only if both guesses hold.
            let Some(outcomes) = self.modes_on_top(pair, changes) else {
                return vec![(stacks, [Some(Yield::Error), Some(Yield::Skip)])];
            };
            return outcomes
                .into_iter()
                .map(|modes| (modes.map(Stack::of), yields.clone()))
                .collect();
        }
        for side in [0, 1] {
            let most_pushes = self.sides[side].grammar.analysis.grammar.actions.borrow().mode_depth;
            if changes[side]
                .is_some_and(|change| !self.stacks.apply(&mut stacks[side], change, most_pushes))
            {
                yields[side] = Some(Yield::Error);
            }
        }
        if self.height.is_some_and(|most| stacks.iter().any(|stack| stack.height > most)) {
            self.gap = self.gap.max(Some(Gap::Stacks));
            return Vec::new();
        }
        vec![(stacks, yields)]
    }

    /// In a proof, each pair of modes that can follow. The stacks have one shape, so a move that fails does so for
    /// both. It then leaves the modes, and makes two errors that are equal.
    fn modes_on_top(&mut self, pair: &Pair, changes: [Option<Move>; 2]) -> Option<Vec<[u8; 2]>> {
        let modes = pair.stacks.map(|stack| stack.mode);
        Some(match changes.map(|change| change.filter(|_| pair.same_start)) {
            [Some(Move::Push(old)), Some(Move::Push(new))] => {
                self.returns.insert(modes);
                vec![[old, new], modes]
            }
            [Some(Move::Pop), Some(Move::Pop)] | [Some(Move::Unnest), Some(Move::Unnest)] => {
                self.returns.iter().copied().chain([modes]).collect()
            }
            [Some(Move::Nest), Some(Move::Nest)] => vec![modes],
            _ => return None,
        })
    }

    fn advance(&self, pair: &Pair, letter: &Letter) -> Vec<Pair> {
        let [old, new] = [0, 1].map(|side| {
            self.sides[side].advance(
                pair.positions[side].clone(),
                pair.stacks[side].mode,
                around(pair, side, letter),
            )
        });
        let both = old.iter().flat_map(|old| new.iter().map(move |new| [old, new]));
        both.map(|guesses| {
            let mut next = Pair { positions: guesses.map(|(_, at)| at.clone()), ..pair.clone() };
            for (stack, &(mode, _)) in next.stacks.iter_mut().zip(guesses) {
                stack.mode = mode;
            }
            next
        })
        .collect()
    }
}

fn around<'a>(pair: &Pair, side: usize, letter: &'a Letter) -> Around<'a> {
    Around {
        before: Kind::ALL[pair.before[side]],
        after: letter.kinds[side],
        letter: &letter.bytes,
    }
}

/// The difference of a pair after these pieces have ended. Only how skipped text is divided does not count.
fn judge(pair: &Pair, [old, new]: [Option<Yield>; 2]) -> Option<[Option<Yield>; 2]> {
    let is_silent = |piece: &Option<Yield>| matches!(piece, None | Some(Yield::Skip));
    match pair.difference.clone() {
        Some([old_before, new_before]) => Some([old_before.or(old), new_before.or(new)]),
        None if is_silent(&old) && is_silent(&new) || old == new && pair.same_start => None,
        None => Some([old, new]),
    }
}
