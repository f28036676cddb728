//! The regexes that together match what one ANTLR rule matches, apart from the empty text.

use super::Definitions;
use super::matches::{Agreement, Ending, Matches};
use super::threads::Program;
use crate::import::lexer::Standing;
use crate::import::pattern::{Case, Pattern};
use crate::import::write::{Classes, spell};

pub enum Piece {
    /// The rule as it is written, or some of its alternatives.
    Written(Pattern),
    /// A regex that was worked out from the rule's automaton.
    Recovered(String),
}

pub struct Pieces {
    pub pieces: Vec<(Piece, Standing)>,
    /// How near the pieces come to the rule.
    pub agreement: Agreement,
}

/// Takes the first spelling that is proved to match the same texts, starting with the most readable. If
/// there is none and the recovered regex is too long, it takes the spelling that comes nearest.
pub fn pieces(definitions: &Definitions, pattern: &Pattern, classes: &Classes) -> Pieces {
    let whole = usable(definitions, [pattern.clone()]);
    if !definitions.has_lazy_repeat(pattern)
        && !definitions.has(pattern, |part| *part == Pattern::End)
    {
        return Pieces { pieces: written(whole, Standing::Plain), agreement: Agreement::Exact };
    }
    let (lazy, greedy): (Vec<_>, Vec<_>) = (definitions.lazy_alternatives(pattern).into_iter())
        .partition(|alternative| definitions.has_lazy_repeat(alternative));
    let greedy = Pattern::choice(greedy);
    let halves = usable(definitions, [greedy.clone(), Pattern::choice(lazy.clone())]);
    let apart = usable(definitions, [greedy].into_iter().chain(lazy));
    let Some(matches) = Matches::of(&Program::new(definitions, pattern)) else {
        return Pieces { pieces: written(apart, Standing::Plain), agreement: Agreement::Unknown };
    };

    let (mut best, mut agreement) = (apart.clone(), Agreement::Unknown);
    let mut spellings = vec![whole, apart, halves];
    spellings.dedup();
    for spelling in spellings {
        let regexes = spelling.iter().map(|piece| written_out(definitions, piece, classes));
        let own = matches.compare(&regexes.collect::<Vec<_>>());
        if own.nearness() > agreement.nearness() {
            (best, agreement) = (spelling, own);
        }
        if agreement == Agreement::Exact {
            break;
        }
    }
    let proved = (agreement == Agreement::Exact).then(|| best.clone());
    if let Some(pieces) = exact_pieces(&matches, proved, classes) {
        return Pieces { pieces, agreement: Agreement::Exact };
    } else if agreement == Agreement::Exact {
        // The texts are right, but without a rule for the end they may lose there to another rule.
        agreement = Agreement::Unknown;
    }
    Pieces { pieces: written(best, Standing::Plain), agreement }
}

fn exact_pieces(
    matches: &Matches,
    proved: Option<Vec<Pattern>>,
    classes: &Classes,
) -> Option<Vec<(Piece, Standing)>> {
    let recovered = |ending, standing| {
        if !matches.has(ending) {
            return Some(Vec::new());
        }
        Some(vec![(Piece::Recovered(matches.regex(ending, classes)?), standing)])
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
fn written_out(definitions: &Definitions, pattern: &Pattern, classes: &Classes) -> String {
    spell(pattern, Case::Exact, classes, &mut |name| {
        format!("(?u:{})", written_out(definitions, definitions.get(name), classes))
    })
}
