//! Builds a lexer from rules that a program learns while it runs.
//!
//! Add [`Rule`]s to a [`Builder`], and build a [`Lexer`]. Rules mean the same as in `#[derive(Lexer)]`,
//! and run in the same scanner. The patterns need not be trusted: building has limits, and scanning
//! takes linear time unless a lookahead has unbounded length.
//! [The manual](lexgen_runtime::manual::builder) says more.
//!
//! ```
//! use lexgen_builder::{Builder, Rule};
//!
//! #[derive(Clone, Debug, PartialEq)]
//! enum Id { Let, Name, Size }
//!
//! let mut builder = Builder::new();
//! builder.add(Rule::literal(Id::Let, "let"));
//! builder.add(Rule::regex(Id::Name, r"\p{L}+"));
//! builder.add(Rule::regex(Id::Size, "(?<n>[0-9]+)(?<unit>[a-z]+)?"));
//! builder.add(Rule::skip(r"\s+"));
//! let lexer = builder.build()?;
//!
//! let mut scanner = lexer.scan("let 12kb");
//! assert_eq!(scanner.next().unwrap().unwrap().id(), &Id::Let);
//! let size = scanner.next().unwrap().unwrap();
//! assert_eq!((size.id(), scanner.span(), size.group("unit")), (&Id::Size, 4..8, Some(6..8)));
//! # Ok::<(), lexgen_builder::Errors>(())
//! ```

#![forbid(unsafe_code)]

mod action;
mod builder;
mod error;
mod lexer;
mod rule;
mod token;
mod warning;

pub use builder::Builder;
pub use error::{Error, ErrorKind, Errors};
pub use lexer::{Lexer, Tables};
pub use lexgen_runtime::{Cursor, Scanner, Span, snapshot, stream};
pub use rule::{Mode, Rule, Then};
pub use token::{Mismatch, Token};
pub use warning::Warning;

/// What the `lexgen` command uses. It is no part of the API: any release may change it.
#[doc(hidden)]
pub mod __private {
    pub use crate::action::{Action, Effect, Fits, Kind, Logged};
    pub use crate::lexer::{from_compiled, log_actions};
}
