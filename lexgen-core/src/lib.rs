//! All of lexgen's runtime but the derive. **Depend on `lexgen-runtime`,** which re-exports it.
//!
//! A crate that re-exports a macro is compiled only after that macro. This one does not, so Cargo
//! compiles it beside the macro, which shortens a user's first build.

#![no_std]
// This is `deny` and not `forbid`, because the `unsafe fn`s that logos users may call must stay.
#![cfg_attr(feature = "forbid_unsafe", deny(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod engine;
mod generated;
mod scanner;
mod tools;

pub use scanner::callback::{Filter, FilterResult, Skip, skip};
pub use scanner::field_error::FieldError;
pub use scanner::lexer::Lexer;
#[cfg(feature = "alloc")]
pub use scanner::mode_stack::ModeStack;
pub use scanner::modes::Modal;
pub use scanner::source::{self, Source};
pub use scanner::spanned::SpannedIter;
pub use scanner::{Scanner, Span};
pub use tools::delimited;
pub use tools::kinds::{HasKind, KindSet, Named, Wanted};
#[cfg(feature = "alloc")]
pub use tools::{
    cursor::{Checkpoint, Cursor, Unexpected},
    edit, indent,
    owned::OwnedLexer,
    position,
    snapshot::{snapshot, snapshot_of},
    stream,
    token_buffer::TokenBuffer,
};

/// Items for generated code and for our other crates. They are not public API, and any release may change them.
#[doc(hidden)]
pub mod __private {
    pub use core::clone::Clone;
    pub use core::convert::Into;
    pub use core::default::Default;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, u32, u64, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use lexgen_tables::groups::{ABSENT, GroupTables, Place};
    pub use lexgen_tables::{
        Actions, ByteRange, Decoder, Layout, Mode, Move, Preceding, RunGroup, Stretches, Tables,
        Words,
    };

    pub use crate::engine::{
        END, Failures, Grammar, Input, Match, UNMATCHED, find_groups, group_span, plain, tuned,
    };
    pub use crate::generated::*;
    pub use crate::scanner::callback::Outcome;
    pub use crate::scanner::lexer::Lexer as LexerTrait;
    pub use crate::scanner::modes::{Modal, ModeEnum};
    pub use crate::scanner::source::Contiguous;
    pub use crate::scanner::source::Source;
    pub use crate::scanner::source::text_at;
    pub use crate::scanner::stack::{Modes, Stack};
    pub use crate::scanner::state::{GrammarState, State};
    #[cfg(feature = "alloc")]
    pub use crate::scanner::state::{GrowingStack, GrowingState};
    pub use crate::scanner::token_loop::{Direct, Driver, Reads, next_token, scan};
    pub use crate::scanner::{Scanner, Span};
    pub use crate::tools::delimited;
    pub use crate::tools::kinds::{HasKind, KindEnum, KindSet, NameOf, Wanted, insert, name_of};
    #[cfg(feature = "alloc")]
    pub use crate::tools::plain_walk::EachMatch;
    pub use crate::tools::plain_walk::PlainWalk;
    #[cfg(feature = "alloc")]
    pub use crate::tools::snapshot::{
        LineCounter, is_invisible, push_if_plain, push_number, push_place, push_text, push_token,
    };
}
