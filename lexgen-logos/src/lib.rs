//! A drop-in replacement for logos 0.14 to 0.16, which runs on lexgen.
//!
//! To switch a project, change its dependency on logos to this:
//!
//! ```toml
//! logos = { package = "lexgen-logos", path = "…/lexgen-logos" }
//! ```
//!
//! Most projects need no other edit. [Coming from logos](lexgen_runtime::manual::migrating) lists every
//! difference. Some items here are re-exports with a second name: lexgen's documentation calls the
//! struct [`Lexer`] `Scanner`, and the trait [`Logos`](trait@Logos) `Lexer`.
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
//! | `state_machine_codegen` | no | none. It is accepted, but the scanner never recurses anyway |

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "export_derive")]
pub use lexgen_macro::Logos;
#[doc(hidden)]
pub use lexgen_runtime::__private as internal;
pub use lexgen_runtime::{
    Filter, FilterResult, Scanner as Lexer, Skip, Source, Span, SpannedIter, skip, source,
};
// The runtime's root has a trait and a derive that are both named `Lexer`. Only the trait is wanted here.
pub use lexgen_runtime::__private::LexerTrait as Logos;
pub use lexgen_runtime::{FieldError, HasKind, KindSet, Modal, delimited};
