//! Likely mistakes in a grammar that builds.

use std::fmt;

use lexgen_automata::model::ModeWarning;
use lexgen_automata::verdict::Unused;

use crate::Mode;

/// A likely mistake in a grammar that builds. Rules are counted from 0 in the order of adding.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// The rule never makes a match.
    #[non_exhaustive]
    NeverWins {
        /// The rule.
        rule: usize,
        /// The rules that win wherever it matches; none if it matches nothing.
        winners: Vec<usize>,
    },
    /// No rule leads to the mode. That is fine if the parser enters it.
    UnreachableMode(Mode),
    /// The mode is pushed, and no rule leads out of it. That is fine if the parser leaves it.
    NoWayOut(Mode),
    /// The rule pops a mode that no rule pushes. That is fine if the parser pushes it.
    #[non_exhaustive]
    NeverPops {
        /// The rule.
        rule: usize,
    },
}

impl Warning {
    pub(crate) fn of_modes(warning: ModeWarning) -> Self {
        match warning {
            ModeWarning::Unreachable(mode) => Self::UnreachableMode(Mode::of(mode)),
            ModeWarning::NoWayOut(mode) => Self::NoWayOut(Mode::of(mode)),
            ModeWarning::NeverPops(rule, _) => Self::NeverPops { rule: rule.index() },
        }
    }

    pub(crate) fn of_unused(unused: &Unused) -> Self {
        let winners = unused.covered_by.iter().map(|rule| rule.index()).collect();
        Self::NeverWins { rule: unused.rule.index(), winners }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NeverWins { rule, winners } => match &winners[..] {
                [] => write!(out, "rule {rule} matches nothing"),
                [winner] => write!(out, "rule {rule} always loses to rule {winner}"),
                _ => write!(out, "rule {rule} always loses to one of the rules {winners:?}"),
            },
            Self::UnreachableMode(mode) => write!(out, "no rule leads to mode {}", mode.0),
            Self::NoWayOut(mode) => write!(out, "no rule leads out of mode {}", mode.0),
            Self::NeverPops { rule } => write!(out, "rule {rule} pops a mode that no rule pushes"),
        }
    }
}
