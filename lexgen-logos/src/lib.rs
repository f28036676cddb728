//! The names of logos 0.14 to 0.16, as aliases over the lexgen engine.
//!
//! ```toml
//! logos = { package = "lexgen-logos", path = "…/lexgen-logos" }
//! ```
//!
//! That line is the only edit that a project needs. `docs/migrating.md` in the repository lists
//! the differences in behaviour.
//!
//! ```
//! use lexgen_logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token {
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u32),
//! }
//!
//! assert_eq!(Token::lexer(" 7").next(), Some(Ok(Token::Number(7))));
//! ```
//!
//! # Features
//!
//! | feature | default | effect |
//! |---|---|---|
//! | `export_derive` | yes | `#[derive(Logos)]` |
//! | `std` | yes | links the standard library; scanning needs neither it nor a heap |
//! | `forbid_unsafe` | no | safe code in place of the vector instructions |
//! | `debug` | no | `export_dir` writes its graphs |
//! | `state_machine_codegen` | no | none: the token loop never recurses |

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "export_derive")]
pub use lexgen_macro::Logos;
#[doc(hidden)]
pub use lexgen_runtime::__private as internal;
pub use lexgen_runtime::{
    Filter, FilterResult, Scanner as Lexer, Skip, Source, Span, SpannedIter, skip, source,
};
// Importing `Lexer` from the runtime's root would bring its derive along, under the name `Logos`.
pub use lexgen_runtime::__private::LexerTrait as Logos;
pub use lexgen_runtime::{FieldError, HasKind, KindSet, Modal, delimited};
