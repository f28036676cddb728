//! Why one token won.

use lexgen_codegen::graph::mode_name;
use lexgen_codegen::syntax::Owner;
use serde::Serialize;

use super::picture::{Picture, Pictures};
use super::tokens::Place;
use crate::args::Stage;
use crate::explain::scan::{Scan, Walker};
use crate::run::lexer::Found;
use crate::terminal::quoted;

/// Of a longer scan, only the first and the last steps are listed.
const MOST_STEPS: usize = 60;

#[derive(Serialize)]
pub struct Why {
    /// `None` if no token is chosen.
    scan: Option<Told>,
    picture: Picture,
}

#[derive(Serialize)]
struct Told {
    reason: String,
    mode: Option<String>,
    /// The bytes in the grammar of the rule that won.
    rule: Option<[usize; 2]>,
    /// What was read, the state after it, and what matches so far.
    steps: Vec<[String; 3]>,
}

pub fn explain(pictures: &Pictures, stage: Stage, sample: &str, place: Option<Place>) -> Why {
    let walker = Walker { grammar: &pictures.grammar, text: sample.as_bytes() };
    let scan = place.map(|place| (walker.scan(place.start, place.mode), place.found));
    let picture = pictures.draw(stage, scan.as_ref().map(|(scan, _)| (&walker, scan)));
    Why { scan: scan.map(|(scan, found)| tell(&walker, &scan, found)), picture }
}

fn tell(walker: &Walker<'_>, scan: &Scan, found: Found) -> Told {
    let analysis = &walker.grammar.analysis;
    let has_moved = |action: usize| {
        !matches!(found, Found::Rejected(_)) || analysis.actions[action].owner == Owner::Reject
    };
    let winner = scan.steps.iter().rev().find_map(|step| step.candidates.first());
    let rule = winner
        .map(|&rule| analysis.rule(rule).literal.span.byte_range())
        .map(|bytes| [bytes.start, bytes.end]);
    let reason = if scan.start < walker.text.len() {
        walker.conclude(scan, has_moved).reason
    } else {
        "the text ends here".into()
    };
    Told { reason, mode: mode_name(analysis, scan.mode), rule, steps: steps(walker, scan) }
}

fn steps(walker: &Walker<'_>, scan: &Scan) -> Vec<[String; 3]> {
    let start_of =
        |index: usize| index.checked_sub(1).map_or(scan.start, |before| scan.steps[before].end);
    let row = |index: usize| {
        let step = &scan.steps[index];
        [
            quoted(&walker.text[start_of(index)..step.end]),
            step.state.0.to_string(),
            walker.matches_at(step),
        ]
    };
    let (count, half) = (scan.steps.len(), MOST_STEPS / 2);
    let mut rows: Vec<_> = (0..if count > MOST_STEPS { half } else { count }).map(row).collect();
    if count > MOST_STEPS {
        rows.push(["…".into(), String::new(), format!("{} more steps", count - MOST_STEPS)]);
        rows.extend((count - half..count).map(row));
    }
    let end = start_of(count);
    rows.push(if end < walker.text.len() {
        [
            quoted(&walker.text[end..walker.boundary_from(end + 1)]),
            "stop".into(),
            "no rule goes on".into(),
        ]
    } else {
        ["end of text".into(), "stop".into(), String::new()]
    });
    rows
}
