//! The ways in which a command ends.

use std::io;

use crate::terminal;

/// The exit code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Clean = 0,
    /// Unmatched text, a difference, a denied warning, or a stale file.
    Mismatch = 1,
    Misuse = 2,
}

pub enum Failure {
    /// What is wrong, and perhaps what to do.
    Message(String, Option<String>),
    /// Errors in the grammar, which have been shown on their lines.
    Shown,
    /// Standard output failed.
    Output(io::Error),
}

impl Failure {
    pub fn new(problem: impl Into<String>, help: impl Into<String>) -> Self {
        Self::Message(problem.into(), Some(help.into()))
    }

    /// The failure on one line, for where there is no terminal.
    pub fn text(&self) -> String {
        match self {
            Self::Message(problem, Some(help)) => format!("{problem}; {help}"),
            Self::Message(problem, None) => problem.clone(),
            Self::Shown => "the grammar has errors".to_owned(),
            Self::Output(error) => error.to_string(),
        }
    }

    /// Reports the failure of one file or enum, which as with other tools does not stop the rest.
    pub fn go_on(self) -> Result<Status, Self> {
        if let Self::Output(_) = self {
            return Err(self);
        }
        self.report();
        Ok(Status::Misuse)
    }

    pub fn report(&self) {
        match self {
            Self::Message(problem, help) => terminal::error(problem, help.as_deref()),
            Self::Shown => {}
            Self::Output(error) => terminal::error(&format!("cannot write: {error}"), None),
        }
    }
}

/// Errors of reading name their file, so they never take this way.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
