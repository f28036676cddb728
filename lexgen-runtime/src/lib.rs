//! A lexer generator: derive [`Lexer`](trait@Lexer) on an enum, with a pattern on each variant.
//!
//! ```
//! use lexgen_runtime::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"\s+", skip r"//.*")]
//! enum Token<'s> {
//!     #[token("let")] Let,
//!     #[token("=")] Assign,
//!     #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name(&'s str),
//!     #[regex("[0-9]+", |s| s.slice().parse().ok())] Int(u64),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("let x = 1 // one").collect();
//! assert_eq!(tokens, Ok(vec![Token::Let, Token::Name("x"), Token::Assign, Token::Int(1)]));
//! ```
//!
//! # Where to start
//!
//! If lexgen is new to you, follow [the tutorial](manual::guide). There are also pages for those who come
//! from [logos](manual::migrating), or from [flex or ANTLR](manual::flex). The whole [manual] is here.
//!
//! | to do this | read | API |
//! |---|---|---|
//! | write a lexer | [rules](manual::grammar), [attributes](manual::attributes), [recipes](manual::recipes) | [`Lexer`](macro@Lexer), [`Scanner`] |
//! | give tokens values | [callbacks](manual::callbacks), [capture groups](manual::captures) | [`delimited`], [`Filter`] |
//! | use other rules inside strings or tags | [modes](manual::modes) | [`Scanner::push_mode`] |
//! | report errors with lines and columns | [errors](manual::errors) | [`position`] |
//! | write a parser | [parsing](manual::parsing), [steering](manual::steering) | [`Cursor`], [`TokenBuffer`] |
//! | make blocks from indentation | [indentation](manual::indentation) | [`indent`] |
//! | lex input that arrives in pieces | [streams](manual::streams) | [`stream`] |
//! | lex a text that is being edited | [editors](manual::editors) | [`edit`], [`ModeStack`] |
//! | test a lexer | [snapshots](manual::snapshots) | [`snapshot`] |
//!
//! # Cargo features
//!
//! With no features the crate is `no_std`, and scanning needs no heap.
//!
//! | feature | on by default | what it adds |
//! |---|---|---|
//! | `derive` | yes | `#[derive(Lexer)]` |
//! | `std` | yes | [`stream::Stream`], and the feature `alloc` |
//! | `alloc` | yes | [`snapshot`], [`Cursor`], [`TokenBuffer`], [`ModeStack`], [`position`], [`indent`], [`edit`] and [`stream::Feed`] |
//! | `forbid_unsafe` | no | safe code in place of the vector instructions, so that no scan runs `unsafe` code. Only [`Cursor::new`] still does, to test the type of its tokens |

#![no_std]
#![forbid(unsafe_code)]

pub mod manual;

#[doc(inline)]
pub use lexgen_core::*;
#[cfg(feature = "derive")]
pub use lexgen_macro::Lexer;
