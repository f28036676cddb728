//! Other spellings of a pattern without recursion.
//!
//! With a lazy repeat in it, a new spelling may match other texts, so `pieces` checks each.

use super::Definitions;
use crate::import::pattern::{Count, Greed, Pattern};

/// A sequence is not split if it would give more alternatives than this.
const MOST_ALTERNATIVES: usize = 32;

impl Definitions {
    /// The pattern without its matches that have no character.
    pub fn without_empty_match(&self, pattern: &Pattern) -> Pattern {
        if !self.matches_empty(pattern) && !self.matches_end_alone(pattern) {
            return pattern.clone();
        }
        match pattern {
            Pattern::Rule(name) => self.without_empty_match(self.get(name)),
            Pattern::Choice(_) => pattern.map(&mut |part| self.without_empty_match(part)),
            Pattern::Repeat(inner, Count::Optional, _) => self.without_empty_match(inner),
            Pattern::Repeat(inner, _, greed) => {
                self.without_empty_match(inner).repeat(Count::Several, *greed)
            }
            // To cut the sequence in halves keeps the result short, however many parts there are.
            Pattern::Sequence(parts) if !parts.is_empty() => {
                let (head, tail) = parts.split_at(parts.len() / 2);
                let [head, tail] = [head, tail].map(|half| Pattern::sequence(half.to_vec()));
                let tail_alone = self.matches_empty(&head).then(|| self.without_empty_match(&tail));
                let both = Pattern::sequence([self.without_empty_match(&head), tail]);
                Pattern::choice([both].into_iter().chain(tail_alone))
            }
            _ => Pattern::NOTHING,
        }
    }

    /// The pattern with each lazy repeat at its end cut to its least count.
    pub fn without_lazy_end(&self, pattern: &Pattern) -> Pattern {
        match pattern {
            Pattern::Repeat(inner, Count::Several, Greed::Lazy) => self.without_lazy_end(inner),
            Pattern::Repeat(_, _, Greed::Lazy) => Pattern::EMPTY,
            Pattern::Rule(name) => {
                let cut = self.without_lazy_end(self.get(name));
                if cut == *self.get(name) { pattern.clone() } else { cut }
            }
            Pattern::Sequence(parts) => {
                let mut cut = parts.iter().map(|part| self.without_lazy_end(part)).enumerate();
                let Some((last, end)) = cut.rfind(|(_, end)| *end != Pattern::EMPTY) else {
                    return Pattern::EMPTY;
                };
                Pattern::sequence(parts[..last].iter().cloned().chain([end]))
            }
            _ => pattern.map(&mut |part| self.without_lazy_end(part)),
        }
    }

    /// The alternatives of the pattern, with each choice that has a lazy repeat brought to the top.
    pub fn lazy_alternatives(&self, pattern: &Pattern) -> Vec<Pattern> {
        let alternatives = match pattern {
            _ if !self.has_lazy_repeat(pattern) => Vec::new(),
            Pattern::Rule(name) => self.lazy_alternatives(self.get(name)),
            Pattern::Choice(parts) => {
                parts.iter().flat_map(|part| self.lazy_alternatives(part)).collect()
            }
            Pattern::Sequence(parts) => self.distributed(parts).unwrap_or_default(),
            _ => Vec::new(),
        };
        if alternatives.len() > 1 { alternatives } else { vec![pattern.clone()] }
    }

    fn distributed(&self, sequence: &[Pattern]) -> Option<Vec<Pattern>> {
        let mut starts = vec![Pattern::EMPTY];
        for part in sequence {
            let ends = self.lazy_alternatives(part);
            if starts.len() * ends.len() > MOST_ALTERNATIVES {
                return None;
            }
            let pairs = starts.iter().flat_map(|start| ends.iter().map(move |end| [start, end]));
            starts = pairs.map(|pair| Pattern::sequence(pair.map(Pattern::clone))).collect();
        }
        Some(starts)
    }
}
