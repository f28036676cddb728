//! Follows two lexers through every text at once, the shortest first.

use std::collections::{BTreeSet, HashSet, VecDeque};

use lexgen_automata::Context;
use lexgen_tables::Move;

use super::example::{Candidate, Scanners};
use super::gap::Gap;
use super::letters::{Letter, letters};
use super::moves::Moves;
use super::side::{Around, Position, Side, Yield};
use super::stack::Stack;
use crate::grammar::Grammar;

/// A hunt tries stacks of the first height, and if it finds nothing, of the second.
const USUAL_HEIGHT: usize = 2;
const MOST_HEIGHT: usize = 5;

/// Both lexers, after the same text.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    positions: [Position; 2],
    stacks: [Stack; 2],
    /// What each takes the last letter for.
    before: [Context; 2],
    /// The pieces that they are reading have started at one place.
    same_start: bool,
    /// Once they have disagreed, what each has made of the piece that it was reading then.
    difference: Option<Difference>,
}

/// What each lexer has made of a piece of text, as far as that is known yet.
type Difference = [Option<Yield>; 2];

impl Pair {
    /// The pair once each lexer has made this of the text that it was reading, if it has made anything.
    fn after(
        &self,
        mut positions: [Position; 2],
        stacks: [Stack; 2],
        mut yields: Difference,
    ) -> Self {
        for (at, made) in positions.iter_mut().zip(&mut yields).filter(|(_, made)| made.is_some()) {
            at.follows_more = made.take_if(|made| *made == Yield::More).is_some();
        }
        let same_start = match positions.each_ref().map(Position::is_between_tokens) {
            [false, false] => self.same_start,
            [old, new] => old && new,
        };
        let difference = judge(self, yields);
        Self { positions, stacks, before: self.before, same_start, difference }.pared()
    }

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
    scanners: &'a Scanners<'a>,
    moves: Moves,
    most_pairs: usize,
    gap: Option<Gap>,
}

/// The candidates, the shortest first. If there are none and no gap, the grammars give the same tokens.
pub fn compare(scanners: &Scanners<'_>, most_pairs: usize) -> (Vec<Candidate>, Option<Gap>) {
    let grammars = scanners.grammars;
    let [old_depth, new_depth] = grammars.map(Grammar::mode_depth);
    let (sides, letters) = (grammars.map(Side::new), letters(grammars));
    let search = |height| Search {
        sides: &sides,
        letters: &letters,
        scanners,
        moves: Moves::new(height, [old_depth, new_depth]),
        most_pairs,
        gap: None,
    };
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
    if sides[0].eof != sides[1].eof && !sides.iter().any(Side::acts_at_end) {
        let yields = sides.each_ref().map(|side| side.eof.clone().unwrap_or(Yield::Skip));
        candidates.insert(0, Candidate { text: Vec::new(), yields });
    }
    (candidates, gap)
}

impl Search<'_> {
    fn proves(&mut self) -> bool {
        loop {
            let known = self.moves.returns.len();
            if !self.run().is_empty() || self.gap.is_some() {
                return false;
            } else if self.moves.returns.len() == known {
                return true;
            }
        }
    }

    fn run(&mut self) -> Vec<Candidate> {
        let end = Letter::new(self.scanners.grammars, Vec::new());
        let looks_behind = self.sides.iter().any(Side::looks_behind);
        let before = |letter: &Letter| if looks_behind { letter.contexts } else { end.contexts };
        let first = Pair {
            positions: [Position::START; 2],
            stacks: [0, 0].map(Stack::of),
            before: end.contexts,
            same_start: true,
            difference: None,
        };
        // For each pair, the pair before it and the letter between them.
        let mut ways: Vec<(usize, &Letter)> = vec![(0, &end)];
        let (mut seen, mut pending) =
            (HashSet::from([first.clone()]), VecDeque::from([(0, first)]));
        let (mut candidates, mut found) = (Vec::new(), HashSet::new());
        while let Some((index, pair)) = pending.pop_front() {
            for closed in self.close(&pair, &end) {
                let text = || spell(&ways, index);
                let difference = self.difference_at_end(&pair, closed, text);
                if let Some(difference) = difference.filter(|new| found.insert(new.clone())) {
                    let yields = difference.map(|one| one.unwrap_or(Yield::Skip));
                    candidates.push(Candidate { text: text(), yields });
                }
            }
            if self.moves.is_proof() && (self.gap.is_some() || !candidates.is_empty()) {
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
                for mut next in
                    self.fall_back(closed).iter().flat_map(|pair| self.advance(pair, letter))
                {
                    next.before = before(letter);
                    if !seen.contains(&next) {
                        seen.insert(next.clone());
                        pending.push_back((ways.len(), next));
                        ways.push((index, letter));
                    }
                }
            }
        }
        self.gap = self.gap.max(self.moves.is_cut_short.then_some(Gap::Stacks));
        candidates
    }

    /// Each guess at what ends before the letter, with the changes of mode made and the results compared.
    fn close(&mut self, pair: &Pair, letter: &Letter) -> Vec<Pair> {
        let guesses = [0, 1].map(|side| {
            self.sides[side].close(
                &pair.positions[side],
                pair.stacks[side],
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
        for guesses in both(&old, &new) {
            let positions = || guesses.map(|(_, at)| at.clone());
            let endings = guesses.map(|(ending, _)| ending.as_ref());
            let Some(outcomes) = self.moves.make(pair.stacks, endings.map(|ending| ending?.1))
            else {
                // Moves that are out of step count as a difference, which spoils the proof only if both guesses hold.
                closed.push(pair.after(
                    positions(),
                    pair.stacks,
                    [Some(Yield::Error), Some(Yield::Skip)],
                ));
                continue;
            };
            closed.extend(outcomes.into_iter().map(|(stacks, failed)| {
                let made = |side: usize| {
                    Some(if failed[side] { Yield::Error } else { endings[side]?.0.clone() })
                };
                pair.after(positions(), stacks, [0, 1].map(made))
            }));
        }
        closed
    }

    /// Each guess at the modes in which the lexers scan next.
    fn fall_back(&mut self, mut pending: Vec<Pair>) -> Vec<Pair> {
        let (mut settled, mut seen) = (Vec::new(), HashSet::new());
        while let Some(pair) = pending.pop() {
            if [0, 1].iter().all(|&side| self.sides[side].fallback(pair.stacks[side]).is_none()) {
                settled.push(pair);
                continue;
            }
            let [old, new] = [0, 1].map(|side| {
                self.sides[side].fall_back(
                    &pair.positions[side],
                    pair.stacks[side],
                    pair.before[side],
                )
            });
            for guesses in both(&old, &new) {
                let (stacks, pops) = (guesses.map(|guess| guess.1), guesses.map(|guess| guess.2));
                let next = |stacks| Pair {
                    positions: guesses.map(|guess| guess.0.clone()),
                    stacks,
                    ..pair.clone()
                };
                if pops == [false; 2] {
                    settled.push(next(stacks));
                } else if let Some(popped) =
                    self.moves.make(stacks, pops.map(|pops| pops.then_some(Move::Pop)))
                {
                    let popped = popped.into_iter().map(|(stacks, _)| next(stacks));
                    pending.extend(popped.filter(|pair| seen.insert(pair.clone())));
                } else {
                    // The mode of a lexer that pops alone is unknown, so its part in the difference ends here.
                    let difference = judge(&pair, pops.map(|pops| pops.then_some(Yield::Error)));
                    settled.push(Pair { difference, ..next(stacks) }.pared());
                }
            }
        }
        settled.reverse();
        settled
    }

    fn advance(&self, pair: &Pair, letter: &Letter) -> Vec<Pair> {
        let [old, new] = [0, 1].map(|side| {
            self.sides[side].advance(
                &pair.positions[side],
                pair.stacks[side],
                around(pair, side, letter),
            )
        });
        both(&old, &new)
            .map(|at| Pair { positions: at.map(Position::clone), ..pair.clone() })
            .collect()
    }

    /// The difference on the text that leads to `pair`. `closed` is that pair once its last matches have ended.
    fn difference_at_end(
        &mut self,
        pair: &Pair,
        closed: Pair,
        text: impl Fn() -> Vec<u8>,
    ) -> Option<Difference> {
        let is_known =
            pair.difference.is_some() && closed.difference.iter().flatten().all(Option::is_some);
        if is_known || !self.sides.iter().any(Side::acts_at_end) {
            closed.difference
        } else if self.moves.is_proof() {
            let is_alike = closed.difference.is_none() && self.end_in_step(&closed);
            (!is_alike).then_some([None, None])
        } else {
            // The pair holds all that bears on the end of the text, so this one text stands for all that lead to it.
            let scanned = self.scanners.first_difference(&text());
            scanned.map(|yields| yields.map(Some)).or(pair.difference.clone())
        }
    }

    /// In a proof, whether both lexers take the same steps at the end of the text, whatever their stacks hold.
    fn end_in_step(&mut self, pair: &Pair) -> bool {
        let (mut seen, mut pending) = (BTreeSet::from([pair.stacks]), vec![pair.stacks]);
        let mut acting = BTreeSet::new();
        while let Some(stacks) = pending.pop() {
            let moved = match [0, 1]
                .map(|side| self.sides[side].at_end(stacks[side], pair.before[side]))
            {
                [None, None] => continue,
                [Some(old), Some(new)] if old.0 == new.0 => self.moves.make(stacks, [old.1, new.1]),
                _ => None,
            };
            let Some(moved) = moved else { return false };
            acting.insert(stacks.map(|stack| stack.mode));
            pending.extend(moved.iter().map(|moved| moved.0).filter(|&stacks| seen.insert(stacks)));
        }
        // A mode does not act twice in a row of such steps, so both must come back to a mode at the same step.
        let is_one_to_one = [0, 1].iter().all(|&side| {
            acting.iter().map(|modes| modes[side]).collect::<BTreeSet<_>>().len() == acting.len()
        });
        pair.same_start
            && is_one_to_one
            && self.sides[0].eof == self.sides[1].eof
            && pair.positions[0].follows_more == pair.positions[1].follows_more
    }
}

/// The text that leads to the pair at `index`.
fn spell(ways: &[(usize, &Letter)], index: usize) -> Vec<u8> {
    let way = std::iter::successors(Some(index), |&later| (later > 0).then(|| ways[later].0));
    way.collect::<Vec<_>>().iter().rev().flat_map(|&step| &ways[step].1.bytes).copied().collect()
}

/// Each guess of the old lexer with each of the new.
fn both<'a, Guess>(old: &'a [Guess], new: &'a [Guess]) -> impl Iterator<Item = [&'a Guess; 2]> {
    old.iter().flat_map(move |old| new.iter().map(move |new| [old, new]))
}

fn around<'a>(pair: &Pair, side: usize, letter: &'a Letter) -> Around<'a> {
    Around { before: pair.before[side], after: letter.contexts[side].kind(), letter: &letter.bytes }
}

/// The difference of a pair after these pieces have ended. Only how skipped text is divided does not count.
fn judge(pair: &Pair, [old, new]: Difference) -> Option<Difference> {
    let is_silent = |piece: &Option<Yield>| matches!(piece, None | Some(Yield::Skip));
    match pair.difference.clone() {
        Some([old_before, new_before]) => Some([old_before.or(old), new_before.or(new)]),
        None if is_silent(&old) && is_silent(&new) || old == new && pair.same_start => None,
        None => Some([old, new]),
    }
}
