//! Converts what a callback returns into an `Outcome` for the token loop.

use crate::scanner::callback::Outcome;
use crate::{Filter, FilterResult, Lexer, Scanner, Skip};

/// Calls a closure, so that the type of its argument is inferred.
#[inline(always)]
pub fn call<'a, 's, Token: Lexer<'s>, Output>(
    scanner: &'a mut Scanner<'s, Token>,
    callback: impl FnOnce(&'a mut Scanner<'s, Token>) -> Output,
) -> Output {
    callback(scanner)
}

/// The outcome of a callback whose variant has a field. `variant` is the first parameter on purpose: the
/// compiler then knows the field's type when it reports an `output` of the wrong type.
#[inline(always)]
pub fn with_field<'s, Token: Lexer<'s>, Field, Output: VariantOutput<'s, Field, Token>>(
    variant: impl FnOnce(Field) -> Token,
    output: Output,
    scanner: &Scanner<'s, Token>,
) -> Outcome<Token, Token::Error> {
    output.outcome(variant, scanner)
}

/// What the callback of a variant may return. `Field` is `()` for a unit variant.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant holds `{Field}`",
    label = "the callback",
    note = "return the field's type `T`, or `Option<T>`, `Result<T, E>`, `Filter<T>` or `FilterResult<T, E>`",
    note = "for a unit variant or one with named fields, `T` is `()`, and `bool`, `Skip` and a whole token will also do"
)]
pub trait VariantOutput<'s, Field, Token: Lexer<'s>> {
    /// Applies `variant` to the value, if there is one.
    fn outcome(
        self,
        variant: impl FnOnce(Field) -> Token,
        scanner: &Scanner<'s, Token>,
    ) -> Outcome<Token, Token::Error>;
}

/// What the callback of a skip may return.
#[diagnostic::on_unimplemented(
    message = "the callback of a skip cannot return `{Self}`",
    label = "the callback",
    note = "return `()`, `Skip`, or a `Result` of either"
)]
pub trait SkipOutput<Token, Error> {
    /// Drops the match, or fails.
    fn outcome(self) -> Outcome<Token, Error>;
}

/// `Into`, with a message that names the missing conversion.
#[diagnostic::on_unimplemented(
    message = "the lexer's error type `{Error}` does not implement `From<{Self}>`",
    label = "this callback can fail with `{Self}`",
    note = "implement `From<{Self}>` for the type in `error = …` on the enum, or add `.ok()` to get the default error"
)]
pub trait IntoError<Error> {
    /// The lexer's error.
    fn into_error(self) -> Error;
}

#[diagnostic::do_not_recommend]
impl<Error, E: Into<Error>> IntoError<Error> for E {
    #[inline]
    fn into_error(self) -> Error {
        self.into()
    }
}

/// Each entry has a return type with its generics, the variant's field, and the outcome of each value. The
/// impls for types with an error lack `do_not_recommend`, so that the compiler can report a missing conversion.
macro_rules! variant_outputs {
    ($variant:ident; $($(#[$attribute:meta])* [$($generics:tt)*] $output:ty, $field:ty { $($arms:tt)+ })+) => {$(
        $(#[$attribute])*
        impl<'s, Token: Lexer<'s>, $($generics)*> VariantOutput<'s, $field, Token> for $output {
            #[inline]
            #[allow(unused_variables, clippy::ignored_unit_patterns)]
            fn outcome(
                self,
                $variant: impl FnOnce($field) -> Token,
                _: &Scanner<'s, Token>,
            ) -> Outcome<Token, Token::Error> {
                match self { $($arms)+ }
            }
        }
    )+};
}

variant_outputs! { variant;
    #[diagnostic::do_not_recommend]
    [T] T, T { value => Outcome::Emit(variant(value)) }
    #[diagnostic::do_not_recommend]
    [T] Option<T>, T { Some(value) => Outcome::Emit(variant(value)), None => Outcome::Reject }
    [T, E: IntoError<Token::Error>] Result<T, E>, T {
        Ok(value) => Outcome::Emit(variant(value)),
        Err(error) => Outcome::Error(error.into_error())
    }
    #[diagnostic::do_not_recommend]
    [T] Filter<T>, T {
        Filter::Emit(value) => Outcome::Emit(variant(value)),
        Filter::Skip => Outcome::Skip
    }
    [T, E: IntoError<Token::Error>] FilterResult<T, E>, T {
        FilterResult::Emit(value) => Outcome::Emit(variant(value)),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Error(error.into_error())
    }
    #[diagnostic::do_not_recommend]
    [] bool, () { true => Outcome::Emit(variant(())), false => Outcome::Reject }
    #[diagnostic::do_not_recommend]
    [] Skip, () { Skip => Outcome::Skip }
    [E: IntoError<Token::Error>] Result<Skip, E>, () {
        Ok(Skip) => Outcome::Skip,
        Err(error) => Outcome::Error(error.into_error())
    }
    #[diagnostic::do_not_recommend]
    [] Token, () { token => Outcome::Emit(token) }
    [E: IntoError<Token::Error>] Result<Token, E>, () {
        Ok(token) => Outcome::Emit(token),
        Err(error) => Outcome::Error(error.into_error())
    }
    #[diagnostic::do_not_recommend]
    [] Filter<Token>, () {
        Filter::Emit(token) => Outcome::Emit(token),
        Filter::Skip => Outcome::Skip
    }
    [E: IntoError<Token::Error>] FilterResult<Token, E>, () {
        FilterResult::Emit(token) => Outcome::Emit(token),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Error(error.into_error())
    }
}

/// The values that mean "drop the match".
pub trait Dropped {}
impl Dropped for () {}
impl Dropped for Skip {}

#[diagnostic::do_not_recommend]
impl<Token, Error, D: Dropped> SkipOutput<Token, Error> for D {
    #[inline]
    fn outcome(self) -> Outcome<Token, Error> {
        Outcome::Skip
    }
}

impl<Token, Error, D: Dropped, E: IntoError<Error>> SkipOutput<Token, Error> for Result<D, E> {
    #[inline]
    fn outcome(self) -> Outcome<Token, Error> {
        self.map_or_else(|error| Outcome::Error(error.into_error()), |_| Outcome::Skip)
    }
}
