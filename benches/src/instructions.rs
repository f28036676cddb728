//! The instructions for each token, beside those of logos.

use crate::callgrind::{self, counted};
use crate::corpus::Input;
use crate::engines::{ours, theirs, through_cursor};

const COLUMNS: [&str; 5] = ["`bump`", "cursor", "logos's `bump`", "drain", "logos's drain"];

/// Makes one counted run for each input and each of the [`COLUMNS`].
pub fn run(inputs: &[&Input]) {
    for Input { grammar, text, .. } in inputs {
        let (ours, theirs) = (ours::by_name(grammar), theirs::by_name(grammar));
        let roles = (theirs.roles)();
        for parser in [ours.bump, through_cursor(grammar), theirs.bump] {
            counted(&|| parser(text, &roles));
        }
        for drain in [ours.drain, theirs.drain] {
            counted(&|| drain(text));
        }
    }
}

pub fn report(inputs: &[&Input]) {
    let mut counts = callgrind::counts();
    println!("| input | {} |\n|---|{}", COLUMNS.join(" | "), "--:|".repeat(COLUMNS.len()));
    for Input { grammar, label, text, .. } in inputs {
        let tokens = (ours::by_name(grammar).collect)(&[text]) as f64;
        let cells = COLUMNS.map(|_| format!("{:.0}", counts.next().unwrap() / tokens));
        println!("| {label} | {} |", cells.join(" | "));
    }
}
