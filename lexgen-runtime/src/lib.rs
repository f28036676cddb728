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
//! # Features
//!
//! | feature | default | adds |
//! |---|---|---|
//! | `derive` | yes | `#[derive(Lexer)]` |
//! | `std` | yes | [`stream`]; implies `alloc` |
//! | `alloc` | yes | [`snapshot`], [`Cursor`], [`position`], [`indent`] and [`edit`]; scanning needs no heap |
//! | `forbid_unsafe` | no | safe code in place of the vector instructions |

#![no_std]
// Not `forbid`: a feature must not take away the `unsafe fn`s that logos users may call.
#![cfg_attr(feature = "forbid_unsafe", deny(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod callback;
#[cfg(feature = "alloc")]
mod cursor;
pub mod delimited;
#[cfg(feature = "alloc")]
pub mod edit;
mod engine;
#[cfg(feature = "alloc")]
pub mod indent;
mod lexer;
mod modes;
#[cfg(feature = "alloc")]
mod owned;
mod parked;
#[cfg(feature = "alloc")]
pub mod position;
mod scanner;
#[cfg(feature = "alloc")]
mod snapshot;
pub mod source;
mod spanned;
mod state;
mod steps;
#[cfg(feature = "std")]
pub mod stream;

pub use callback::{Filter, FilterResult, Skip, skip};
#[cfg(feature = "alloc")]
pub use cursor::{Checkpoint, Cursor, Unexpected};
pub use lexer::Lexer;
#[cfg(feature = "derive")]
pub use lexgen_macro::Lexer;
pub use modes::Modal;
#[cfg(feature = "alloc")]
pub use owned::OwnedLexer;
pub use scanner::{Scanner, Span};
#[cfg(feature = "alloc")]
pub use snapshot::snapshot;
pub use source::Source;
pub use spanned::SpannedIter;

#[cfg(all(feature = "alloc", not(target_has_atomic = "ptr")))]
use alloc::rc::Rc as Shared;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
use alloc::sync::Arc as Shared;

/// What generated code and our own crates use. It is no part of the API: any release may change it.
#[doc(hidden)]
pub mod __private {
    pub use core::convert::Into;
    pub use core::default::Default;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use lexgen_tables::{ByteRange, Layout, Mode, RunGroup, Tables, Words};

    pub use crate::callback::{Outcome, SkipOutput, VariantOutput, call, guess, with_field};
    pub use crate::engine::{END, Grammar, Input, Match, UNMATCHED, plain, tuned};
    pub use crate::lexer::Lexer as LexerTrait;
    pub use crate::modes::{Modal, ModeStack, Modes, Move};
    pub use crate::scanner::Scanner;
    #[cfg(feature = "alloc")]
    pub use crate::snapshot::{LineCounter, SnapshotLine, is_invisible};
    pub use crate::source::Contiguous;
    pub use crate::state::{GrammarState, State};
    pub use crate::steps::{
        BorrowsNothing, Direct, Driver, Lend, give_back, is_first_end, keep_apart, merge_unmatched,
        scan, state, then,
    };
}
