//! What is said about a grammar's file, on a terminal, in JSON or in the playground.

use std::ops::Range;

use lexgen_codegen::Diagnostic;
use serde::Serialize;

use crate::failure::Failure;

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    Error,
    Warning,
    Note,
}

#[derive(Clone)]
pub struct Message {
    pub level: Level,
    /// The bytes of the file that it is about.
    pub span: Option<Range<usize>>,
    pub text: String,
    pub help: Option<String>,
}

impl Message {
    pub fn new(level: Level, text: impl Into<String>) -> Self {
        Self { level, span: None, text: text.into(), help: None }
    }

    pub fn at(self, span: Range<usize>) -> Self {
        Self { span: Some(span), ..self }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn of(diagnostic: &Diagnostic) -> Self {
        let level = match diagnostic.level {
            lexgen_codegen::Level::Error => Level::Error,
            lexgen_codegen::Level::Warning => Level::Warning,
        };
        let message = Self::new(level, &diagnostic.message).at(diagnostic.span.byte_range());
        Self { help: diagnostic.help.clone(), ..message }
    }
}

impl From<Failure> for Message {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Message(problem, help) => Self { help, ..Self::new(Level::Error, problem) },
            other => Self::new(Level::Error, other.text()),
        }
    }
}
