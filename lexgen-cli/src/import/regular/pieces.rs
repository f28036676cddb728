//! The regexes that together match what one ANTLR rule matches, apart from the empty text.

use lexgen_automata::characters::Speller;

use super::matches::{Ending, Matches};
use super::threads::Program;
use super::{Definitions, TooLarge};
use crate::import::lexer::Standing;
use crate::import::pattern::{Case, Pattern};
use crate::import::write::spell;

pub enum Piece {
    /// The rule as it is written, or some of its alternatives.
    Written(Pattern),
    /// A regex that was worked out from the rule's automaton.
    Recovered(String),
}

pub struct Pieces {
    pub pieces: Vec<(Piece, Standing)>,
    /// If not, no exact regex was short enough, and the pieces are the rule's alternatives.
    pub is_exact: bool,
}

/// Takes the first spelling that is proved to match the same texts, starting with the most readable.
pub fn pieces(
    definitions: &Definitions,
    pattern: &Pattern,
    speller: &mut Speller,
) -> Result<Pieces, TooLarge> {
    let is_plain = !definitions.has_lazy_repeat(pattern)
        && !definitions.has(pattern, |part| *part == Pattern::End);
    let whole = usable(definitions, [pattern.clone()]);
    if is_plain {
        return Ok(Pieces { pieces: written(whole, Standing::Plain), is_exact: true });
    }
    let matches = Matches::of(&Program::new(definitions, pattern))?;
    let (lazy, greedy): (Vec<_>, Vec<_>) = (definitions.lazy_alternatives(pattern).into_iter())
        .partition(|alternative| definitions.has_lazy_repeat(alternative));
    let greedy = Pattern::choice(greedy);
    let halves = usable(definitions, [greedy.clone(), Pattern::choice(lazy.clone())]);
    let apart = usable(definitions, [greedy].into_iter().chain(lazy));
    let proved = [&whole, &apart, &halves].into_iter().find(|spelling| {
        let regexes = spelling.iter().map(|piece| written_out(definitions, piece, speller));
        matches.equals(&regexes.collect::<Vec<_>>())
    });
    Ok(match exact_pieces(&matches, proved.cloned(), speller) {
        Some(pieces) => Pieces { pieces, is_exact: true },
        None => {
            let nearest = proved.unwrap_or(&apart).clone();
            Pieces { pieces: written(nearest, Standing::Plain), is_exact: false }
        }
    })
}

fn exact_pieces(
    matches: &Matches,
    proved: Option<Vec<Pattern>>,
    speller: &mut Speller,
) -> Option<Vec<(Piece, Standing)>> {
    let mut recovered = |ending, standing| {
        if !matches.has(ending) {
            return Some(Vec::new());
        }
        Some(vec![(Piece::Recovered(matches.regex(ending, speller)?), standing)])
    };
    let (mut pieces, at_end) = match proved {
        Some(patterns) if !matches.has(Ending::Plain) => {
            (written(patterns, Standing::AtEnd), vec![])
        }
        Some(patterns) => {
            (written(patterns, Standing::Plain), recovered(Ending::WithEof, Standing::SpareAtEnd)?)
        }
        None => (
            recovered(Ending::Plain, Standing::Plain)?,
            recovered(Ending::WithEof, Standing::AtEnd)?,
        ),
    };
    pieces.extend(at_end);
    Some(pieces)
}

/// The patterns without what lexgen refuses: a lazy repeat at the end, and an empty match.
fn usable(definitions: &Definitions, patterns: impl IntoIterator<Item = Pattern>) -> Vec<Pattern> {
    let cut = |pattern| definitions.without_empty_match(&definitions.without_lazy_end(&pattern));
    patterns.into_iter().map(cut).filter(|pattern| *pattern != Pattern::NOTHING).collect()
}

fn written(patterns: Vec<Pattern>, standing: Standing) -> Vec<(Piece, Standing)> {
    patterns.into_iter().map(|pattern| (Piece::Written(pattern), standing)).collect()
}

/// The regex with its subpatterns expanded as the derive expands them.
fn written_out(definitions: &Definitions, pattern: &Pattern, speller: &mut Speller) -> String {
    spell(pattern, Case::Exact, speller, &mut |name, speller| {
        format!("(?u:{})", written_out(definitions, definitions.get(name), speller))
    })
}
