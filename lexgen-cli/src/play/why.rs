//! Why one token won.

use lexgen_codegen::graph::mode_name;
use lexgen_codegen::syntax::Owner;
use serde::Serialize;

use super::picture::{Picture, Pictures};
use super::session::Request;
use super::tokens::Place;
use super::walk::{self, Walk};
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
    walk: Option<Walk>,
    /// `None` if only the walk is asked for.
    picture: Option<Picture>,
}

#[derive(Serialize)]
struct Told {
    reason: String,
    /// The bytes in the sample of the match.
    span: [usize; 2],
    /// What is unknown, if a callback did not run.
    doubt: Option<String>,
    mode: Option<String>,
    /// The bytes in the grammar of the rule that won.
    rule: Option<[usize; 2]>,
    /// What was read, the state after it, and what matches so far.
    steps: Vec<[String; 3]>,
}

pub fn explain(pictures: &Pictures, request: &Request, place: Option<Place>) -> Why {
    let walker = Walker { grammar: &pictures.grammar, text: request.sample.as_bytes() };
    let (stage, scan) =
        (request.stage.unwrap_or(Stage::Minimal), place.map(|place| scan_at(&walker, place)));
    Why {
        scan: scan.as_ref().zip(place).map(|(scan, place)| tell(&walker, scan, place.found)),
        walk: scan.as_ref().map(|scan| walk::of(pictures.graph(stage), stage, &walker, scan)),
        picture: (!request.walk_only)
            .then(|| pictures.draw(stage, scan.as_ref().map(|scan| (&walker, scan)))),
    }
}

/// The token loop passes plain skips without a stop, so they are told apart here.
fn scan_at(walker: &Walker<'_>, place: Place) -> Scan {
    let mut scan = walker.scan(place.start, place.mode);
    while let Some((_, end)) = scan.winner().filter(|&(_, end)| end <= place.offset) {
        scan = walker.scan(end, place.mode);
    }
    scan
}

/// `found` is `None` for skipped text.
fn tell(walker: &Walker<'_>, scan: &Scan, found: Option<Found>) -> Told {
    let (grammar, analysis) = (walker.grammar, &walker.grammar.analysis);
    let has_moved = |action: usize| {
        !matches!(found, Some(Found::Rejected(_)))
            || analysis.actions[action].owner == Owner::Reject
    };
    let (mut reason, end) = if scan.start < walker.text.len() {
        let conclusion = walker.conclude(scan, has_moved);
        (conclusion.reason, conclusion.end)
    } else {
        ("the text ends here".into(), scan.start)
    };
    let winner = scan.winner().map(|(rule, _)| rule);
    if winner.and_then(|rule| grammar.delimiter(rule)).is_some() {
        reason += "; its callback then searches for the closing delimiter";
    }
    let rule = winner.map(|rule| analysis.rule(rule).literal.span.byte_range());
    let doubt = found.or(winner.map(Found::Skipped)).and_then(|found| found.unrun(&grammar.doubts));
    Told {
        reason,
        span: [scan.start, end],
        doubt: doubt.map(|unrun| format!("Its callback did not run; {}.", unrun.doubt.words())),
        mode: mode_name(analysis, scan.mode),
        rule: rule.map(|bytes| [bytes.start, bytes.end]),
        steps: steps(walker, scan),
    }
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
