//! Why a search that has found no difference is not a proof.

use super::side::MOST_LOOKAHEADS;
use crate::failure::Failure;

/// If a search has several gaps, the greatest is reported.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    Unconfirmed,
    Stacks,
    TooLarge,
    /// The search has run out of cases before it reached the lower of these two limits.
    Depths(usize, usize),
    Lookaheads,
}

impl Gap {
    /// The limit that has cut the search short, if one has.
    pub fn limit(self) -> Option<String> {
        match self {
            Self::Unconfirmed | Self::Stacks => None,
            Self::TooLarge | Self::Depths(..) => {
                Some("the search has reached `--max-cases`".into())
            }
            Self::Lookaheads => Some(self.reason()),
        }
    }

    pub fn failure(self) -> Failure {
        let help = match self {
            Self::TooLarge => "raise `--max-cases`",
            Self::Depths(..) => "give both the same `limits(mode_depth = …)` to compare the rest",
            Self::Lookaheads => {
                "no option raises this limit; compare the output of `lexgen run` on your own files"
            }
            Self::Stacks | Self::Unconfirmed => {
                "compare the output of `lexgen run` on your own files"
            }
        };
        let reason = self.reason();
        Failure::new(
            format!("found no difference, but cannot prove that there is none: {reason}"),
            help,
        )
    }

    fn reason(self) -> String {
        match self {
            Self::Unconfirmed => {
                "a text that seemed to differ does not, which is a bug in lexgen".into()
            }
            Self::Stacks => {
                "the grammars push and pop their modes at different places, or to different depths"
                    .into()
            }
            Self::TooLarge => "there are more cases than `--max-cases` allows".into(),
            Self::Depths(old, new) => format!(
                "`mode_depth` is {old} in one grammar and {new} in the other, and the search cannot \
                 follow modes that deep within `--max-cases`"
            ),
            Self::Lookaheads => {
                format!("more than {MOST_LOOKAHEADS} different lookaheads apply at one place")
            }
        }
    }
}
