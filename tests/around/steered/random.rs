//! Random operations on random grammars, against the model.

use std::collections::BTreeMap;

use fastrand::Rng;
use lexgen_runtime::{Checkpoint, Cursor};

use super::model::Model;
use super::probe::{Language, Probe, mode};
use crate::support::naive::Naive;
use crate::support::random::{self, Features};
use crate::support::spec::Then;

type Counts = BTreeMap<&'static str, usize>;

struct Run<'a, const RESTORES: bool> {
    cursor: Cursor<'a, Probe<RESTORES>>,
    /// It has the whole text, even if the cursor has only the first part.
    model: Model<'a, RESTORES>,
    is_partial: bool,
    /// Each with the count that the cursor showed then.
    checkpoints: Vec<(Checkpoint, Model<'a, RESTORES>, u32)>,
    /// How many tokens after the cursor's place have been looked at, if the test knows that.
    looked_at: Option<usize>,
}

impl<const RESTORES: bool> Run<'_, RESTORES> {
    /// `None` if a partial source ends before that token, which ends the run.
    fn look(&mut self, distance: usize) -> Option<()> {
        let (found, expected) =
            (self.cursor.peek_nth(distance).copied(), self.model.ahead(distance));
        if self.is_partial {
            found?.ok();
        }
        assert_eq!(found, expected.token.map(|token| token.value), "{distance} ahead");
        self.looked_at = self.looked_at.map(|looked_at| looked_at.max(distance + 1));
        Some(())
    }

    fn check_place(&self) {
        let (cursor, Model { last, here, .. }) = (&self.cursor, &self.model);
        assert_eq!(
            (cursor.span(), cursor.remainder()),
            (last.clone(), &cursor.source()[last.end..])
        );
        assert_eq!(
            (cursor.mode_here(), cursor.modes_here().depth()),
            (mode(here.mode()), here.modes.len() - 1)
        );
        if let Some(looked_at) = self.looked_at {
            let furthest =
                looked_at.checked_sub(1).map_or(here.clone(), |last| self.model.ahead(last).state);
            assert_eq!(
                (cursor.mode(), cursor.mode_depth()),
                (mode(furthest.mode()), furthest.modes.len() - 1)
            );
            assert!(!RESTORES || cursor.extras().count == furthest.count);
        }
    }

    fn check_next(&mut self) -> Option<()> {
        self.look(0)?;
        let (next, end) = (self.model.ahead(0), self.cursor.source().len());
        assert_eq!(self.cursor.peek_span(), next.token.map_or(end..end, |token| token.span));
        assert_eq!(self.cursor.trivia(), next.trivia);
        Some(())
    }

    /// Makes one operation, and returns its name if it has changed something.
    fn operate(
        &mut self,
        random: &mut Rng,
        mode_count: usize,
        steering: usize,
    ) -> Option<&'static str> {
        let other = random.usize(..mode_count.max(1));
        let (name, looked_at) = match random.usize(..steering) {
            0 => {
                self.checkpoints.push((
                    self.cursor.checkpoint(),
                    self.model.clone(),
                    self.cursor.extras().count,
                ));
                return Some("checkpoint");
            }
            1 if random.bool() => {
                self.checkpoints.clear();
                return Some("");
            }
            2 | 3 if !self.checkpoints.is_empty() => {
                let (checkpoint, model, count) =
                    &self.checkpoints[random.usize(..self.checkpoints.len())];
                self.cursor.rewind(checkpoint);
                assert!(!RESTORES || self.cursor.extras().count == *count);
                self.model = model.clone();
                ("rewind", None)
            }
            4 => {
                let then = [Then::Push(other), Then::Pop, Then::Switch(other)][random.usize(..3)];
                let is_made = match then {
                    Then::Push(_) => self.cursor.push_mode(mode(other)),
                    Then::Pop => self.cursor.pop_mode(),
                    _ => {
                        self.cursor.switch_mode(mode(other));
                        true
                    }
                };
                assert_eq!(is_made, self.model.change_mode(then));
                if is_made {
                    ("change of mode", Some(0))
                } else {
                    ("refused change of mode", self.looked_at)
                }
            }
            5 | 6 => {
                self.look(0)?;
                self.cursor.rescan(mode(other));
                let outcome = if self.model.rescan(other) {
                    ("rescan", Some(1))
                } else {
                    ("", self.looked_at)
                };
                self.looked_at = outcome.1;
                self.look(0)?;
                outcome
            }
            7..10 => {
                self.look(0)?;
                let bytes = random.usize(..4);
                let (is_made, is_possible) = (self.cursor.split(bytes), self.model.split(bytes));
                if self.is_partial && is_possible && !is_made {
                    return None;
                }
                assert_eq!(is_made, is_possible, "split({bytes})");
                if is_made { ("split", Some(1)) } else { ("refused split", self.looked_at) }
            }
            _ => {
                self.look(0)?;
                let token = self.model.take();
                assert_eq!(self.cursor.next(), token);
                ("next", self.looked_at.map(|looked_at| looked_at - usize::from(token.is_some())))
            }
        };
        self.looked_at = looked_at;
        Some(name)
    }
}

fn run<const RESTORES: bool>(
    language: &Language,
    naive: &Naive<'_>,
    random: &mut Rng,
    counts: &mut Counts,
) {
    let bytes = language.spec.bytes;
    let text: Vec<u8> =
        (0..random.usize(1..4)).flat_map(|_| random::text(random, bytes)).take(120).collect();
    let text = if bytes {
        &text[..]
    } else {
        text.utf8_chunks().next().map_or(&[][..], |chunk| chunk.valid().as_bytes())
    };
    let is_partial = random.usize(..4) == 0;
    let cuts = (0..=text.len()).filter(|&cut| bytes || std::str::from_utf8(&text[..cut]).is_ok());
    let end =
        if is_partial { random.choice(cuts.collect::<Vec<_>>()).unwrap() } else { text.len() };
    let scanner = language.scanner::<RESTORES>(&text[..end], is_partial);
    let cursor =
        if random.bool() { scanner.cursor() } else { Cursor::new(&text[..end], scanner.spanned()) };
    let model = Model::new(language, naive, text);
    let mut run = Run { cursor, model, is_partial, checkpoints: Vec::new(), looked_at: Some(0) };

    println!(
        "\"{}\" up to {end}, partial: {is_partial}, restores: {RESTORES}",
        text.escape_ascii()
    );
    // The cursor stops queuing only where steering is rare.
    let steering = [14, 25, 120][random.usize(..3)];
    for _ in 0..50 {
        let is_settled = match random.usize(..6) {
            0 => run.look(random.usize(..4)),
            1 | 2 => run.check_next(),
            _ => Some(()),
        };
        let Some(name) =
            is_settled.and_then(|()| run.operate(random, language.spec.modes, steering))
        else {
            return;
        };
        print!("{name}, ");
        *counts.entry(if is_partial { "on a partial source" } else { name }).or_default() += 1;
        run.check_place();
    }
}

#[test]
fn a_cursor_answers_as_the_model_does() {
    let mut counts = Counts::new();
    for seed in 0..crate::rounds(150) {
        let random = &mut Rng::with_seed(seed);
        let features = Features { modes: seed % 4 > 0, ..Features::random(random) };
        let Some(language) = Language::random(random, features) else { continue };
        println!("\nseed {seed}\n{}\n{:?}", language.spec, language.behaviours);
        let naive = Naive::new(&language.spec);
        for _ in 0..3 {
            run::<false>(&language, &naive, random, &mut counts);
            run::<true>(&language, &naive, random, &mut counts);
        }
    }
    assert!(counts.len() == 10 && counts.values().all(|&count| count > 30), "{counts:?}");
}
