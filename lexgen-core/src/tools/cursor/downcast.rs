//! Lets `Cursor::new` find out that its tokens are a scanner's own.
//!
//! Such a cursor has the same type as one from `Scanner::cursor`, so it has the methods for steering.
//! Those need the scanner's modes at every token, which an iterator does not show. Safe Rust cannot test a
//! type that has a lifetime. A feature must take no behaviour away, so this module stays under `forbid_unsafe`.

#![allow(unsafe_code, reason = "no scan calls it")]

use core::any::TypeId;
use core::marker::PhantomData;

use super::Cursor;
use crate::{Lexer, SpannedIter};

impl<'s, Token: Lexer<'s>, Tokens> Cursor<'s, Token, Tokens>
where
    Tokens: Iterator<Item = (Result<Token, Token::Error>, crate::Span)>,
{
    /// If the tokens are a [`SpannedIter`], makes the cursor run that iterator's scanner directly.
    pub(super) fn take_over_if_scanner(&mut self) {
        if id_without_lifetimes::<Tokens>() == id_without_lifetimes::<SpannedIter<'s, Token>>() {
            // SAFETY: `Tokens` is `SpannedIter<'a, Token>` for some `'a`: the bound on its items fixes
            // the token type and the error type, lifetimes included. So the two cursor types have one
            // layout and one machine code. If `'a` is not `'s`, the scanner's source and extras are
            // taken for those of `'s`. They never leave the cursor, which cannot outlive `'a`: the
            // methods that lend them exist only if `'a` is `'s`, and nothing of `'s` enters the scanner.
            let cursor = unsafe { &mut *core::ptr::from_mut(self).cast::<Cursor<'s, Token>>() };
            cursor.take_over_scanner();
        }
    }
}

/// `TypeId::of`, for a type that need not be `'static`.
fn id_without_lifetimes<T>() -> TypeId {
    trait HasId {
        fn id(&self) -> TypeId
        where
            Self: 'static;
    }

    impl<T> HasId for PhantomData<T> {
        fn id(&self) -> TypeId
        where
            Self: 'static,
        {
            TypeId::of::<T>()
        }
    }

    let marker: &dyn HasId = &PhantomData::<T>;
    // SAFETY: only the lifetime of the object changes. It holds no data, and `id` reads none.
    unsafe { core::mem::transmute::<&dyn HasId, &(dyn HasId + 'static)>(marker) }.id()
}
