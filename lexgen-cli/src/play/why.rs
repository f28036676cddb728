//! Why one token won.

use lexgen_codegen::graph::mode_name;
use serde::Serialize;

use super::picture::{Picture, Pictures};
use super::session::Request;
use super::walk::{self, Walk};
use crate::args::Stage;
use crate::explain::conclusion::Conclusion;
use crate::explain::scan::{Scan, Walker};
use crate::run::trace::Event;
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

pub fn explain(pictures: &Pictures, request: &Request, event: Option<Event>) -> Why {
    let walker = Walker { grammar: &pictures.grammar, text: request.sample.as_bytes() };
    let (stage, scan) =
        (request.stage.unwrap_or(Stage::Minimal), event.map(|event| walker.scan(event)));
    Why {
        scan: scan.as_ref().map(|scan| tell(&walker, scan)),
        walk: scan.as_ref().map(|scan| walk::of(pictures.graph(stage), stage, &walker, scan)),
        picture: (!request.walk_only)
            .then(|| pictures.draw(stage, scan.as_ref().map(|scan| (&walker, scan)))),
    }
}

fn tell(walker: &Walker<'_>, scan: &Scan) -> Told {
    let (analysis, event) = (&walker.grammar.analysis, &scan.event);
    let Conclusion { reason, doubt, .. } = walker.conclude(scan);
    let rule = scan.winner.map(|rule| analysis.rule(rule).literal.span.byte_range());
    Told {
        reason,
        span: [event.span.start, event.span.end],
        doubt: doubt.map(|doubt| format!("Its callback did not run; {doubt}.")),
        mode: mode_name(analysis, event.mode),
        rule: rule.map(|bytes| [bytes.start, bytes.end]),
        steps: steps(walker, scan),
    }
}

fn steps(walker: &Walker<'_>, scan: &Scan) -> Vec<[String; 3]> {
    let start_of =
        |index: usize| index.checked_sub(1).map_or(scan.first.end, |before| scan.steps[before].end);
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
    let (stop, remark) = walker.stop_of(scan);
    rows.push([stop, "stop".into(), remark]);
    rows
}
