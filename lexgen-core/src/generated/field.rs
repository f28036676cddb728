//! Converts a capture group to the value of a field, or to an error.
//!
//! One trait cannot be implemented for both `&str` and every `FromStr` type, as the impls could overlap. So
//! generated code calls `Field::<T>::take`. For `&str`, `&[u8]` and `Span` the compiler finds an inherent
//! function, and for every other type it falls back to the trait [`AnyField`].

use core::convert::Infallible;
use core::marker::PhantomData;
use core::str::{FromStr, Utf8Error};

use super::Group;
use crate::scanner::callback::Outcome;
use crate::{FieldError, Span};

/// A piece of a source.
#[diagnostic::on_unimplemented(
    message = "groups cannot be read from a source whose slices are `{Self}`",
    note = "the slices must be `&str` or `&[u8]`"
)]
#[allow(missing_docs, clippy::missing_errors_doc)]
pub trait Text<'s>: Copy {
    fn to_bytes(self) -> &'s [u8];
    fn to_str(self) -> Result<&'s str, Utf8Error>;
}

impl<'s> Text<'s> for &'s str {
    #[inline(always)]
    fn to_bytes(self) -> &'s [u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn to_str(self) -> Result<&'s str, Utf8Error> {
        Ok(self)
    }
}

impl<'s> Text<'s> for &'s [u8] {
    #[inline(always)]
    fn to_bytes(self) -> &'s [u8] {
        self
    }

    #[inline]
    fn to_str(self) -> Result<&'s str, Utf8Error> {
        core::str::from_utf8(self)
    }
}

/// Why a group cannot be converted.
#[derive(Debug)]
pub enum Unfit<Cause = Infallible> {
    /// It is not UTF-8.
    Bytes(Utf8Error),
    /// It does not parse.
    Value(Cause),
}

/// `FromStr`, with a message that lists all that a field can be.
#[diagnostic::on_unimplemented(
    message = "a group cannot be made a `{Self}`",
    label = "the field",
    note = "use `&str`, `&[u8]`, `Span`, a type that implements `FromStr`, or an `Option` of one of those"
)]
#[allow(missing_docs, clippy::missing_errors_doc)]
pub trait Parsed: Sized {
    type Cause;
    fn parsed(text: &str) -> Result<Self, Self::Cause>;
}

#[diagnostic::do_not_recommend]
impl<Value: FromStr> Parsed for Value {
    type Cause = Value::Err;

    #[inline(always)]
    fn parsed(text: &str) -> Result<Self, Value::Err> {
        text.parse()
    }
}

/// Holds the functions that generated code calls for a field of type `Value`.
#[derive(Debug)]
pub struct Field<Value>(PhantomData<Value>);

/// The functions of [`Field`] for every type that has no inherent ones.
#[allow(clippy::missing_errors_doc)]
pub trait AnyField<Value> {
    /// Whether the value is a span, which an edit must move.
    const IS_SPAN: bool = false;

    /// The value of a group.
    #[inline(always)]
    fn take<'s>(group: &Group<impl Text<'s>>) -> Result<Value, Unfit<Value::Cause>>
    where
        Value: Parsed,
    {
        Value::parsed(group.text.to_str().map_err(Unfit::Bytes)?).map_err(Unfit::Value)
    }

    /// Updates the value after an edit has moved its token. A move backwards is passed as its `wrapping_neg`.
    #[inline(always)]
    fn shift(_value: &mut Value, _distance: usize) {}
}

impl<Value> AnyField<Value> for Field<Value> {}

#[allow(missing_docs, clippy::missing_errors_doc)]
impl<'s> Field<&'s str> {
    #[inline(always)]
    pub fn take(group: &Group<impl Text<'s>>) -> Result<&'s str, Unfit> {
        group.text.to_str().map_err(Unfit::Bytes)
    }
}

#[allow(missing_docs, clippy::missing_errors_doc)]
impl<'s> Field<&'s [u8]> {
    #[inline(always)]
    pub fn take(group: &Group<impl Text<'s>>) -> Result<&'s [u8], Unfit> {
        Ok(group.text.to_bytes())
    }
}

#[allow(missing_docs, clippy::missing_errors_doc)]
impl Field<Span> {
    pub const IS_SPAN: bool = true;

    #[inline(always)]
    pub fn take<Slice>(group: &Group<Slice>) -> Result<Span, Unfit> {
        Ok(group.span.clone())
    }

    #[inline]
    pub fn shift(span: &mut Span, distance: usize) {
        *span = span.start.wrapping_add(distance)..span.end.wrapping_add(distance);
    }
}

/// Picks how a `Cause` becomes the lexer's `Error`. Generated code calls `fail` on three references to this,
/// and the compiler takes them off one by one until one of the traits below applies.
#[derive(Debug)]
pub struct Failing<Cause, Error>(PhantomData<(Cause, Error)>);

/// The `Failing` for this cause.
#[inline(always)]
pub fn failing<Cause, Error>(_: &Cause) -> Failing<Cause, Error> {
    Failing(PhantomData)
}

macro_rules! ways_to_fail {
    ($($(#[$doc:meta])* $name:ident for $receiver:ty where [$($bounds:tt)*] |$error:pat_param| $outcome:expr;)+) => {$(
        $(#[$doc])*
        pub trait $name<Cause, Error> {
            /// What becomes of the match.
            fn fail<Token>(&self, error: FieldError<Cause>) -> Outcome<Token, Error>;
        }

        impl<Cause, Error> $name<Cause, Error> for $receiver where $($bounds)* {
            #[cold]
            #[inline(never)]
            fn fail<Token>(&self, $error: FieldError<Cause>) -> Outcome<Token, Error> {
                $outcome
            }
        }
    )+};
}

ways_to_fail! {
    /// The first choice: the error type converts from the whole `FieldError`.
    FailsWithField for &&Failing<Cause, Error> where [FieldError<Cause>: Into<Error>]
        |error| Outcome::Error(error.into());
    /// The second choice: it converts from the cause alone.
    FailsWithCause for &Failing<Cause, Error> where [Cause: Into<Error>]
        |error| Outcome::Error(error.cause.into());
    /// The last choice: the token gets the default error value.
    FailsPlainly for Failing<Cause, Error> where [] |_| Outcome::Reject;
}
