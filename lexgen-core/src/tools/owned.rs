//! One bound for code that is generic over the tokens of a stream or an edited text.

use core::fmt::Debug;

use crate::Lexer;
use crate::generated::BorrowsNothing;
use crate::scanner::state::State;

/// A derived lexer of `Text`, with `Extras`, whose tokens borrow nothing from the source.
///
/// Every such enum implements it automatically. Use it as the bound in generic code that uses a
/// [`TokenList`](crate::edit::TokenList), or a stream as an iterator.
///
/// ```
/// use lexgen_runtime::{Lexer, OwnedLexer, edit::TokenList};
///
/// fn errors<Token: OwnedLexer + PartialEq>(text: &str) -> usize {
///     TokenList::<Token>::new(text).iter().filter(|(token, _)| token.is_err()).count()
/// }
///
/// #[derive(Lexer, PartialEq)]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// assert_eq!(errors::<Token>("a?b!"), 2);
/// ```
pub trait OwnedLexer<Text: ?Sized = str, Extras = ()>:
    BorrowsNothing
    + for<'s> Lexer<
        's,
        Source = Text,
        Extras = Extras,
        State = <Self as OwnedLexer<Text, Extras>>::__State,
        Error = <Self as OwnedLexer<Text, Extras>>::__Error,
    >
{
    #[doc(hidden)]
    type __State: State;
    #[doc(hidden)]
    type __Error: Default + Clone + PartialEq + Debug + 'static;
}

impl<Token, Text: ?Sized, Extras, Kept: State, Error> OwnedLexer<Text, Extras> for Token
where
    Token: BorrowsNothing,
    Token: for<'s> Lexer<'s, Source = Text, Extras = Extras, State = Kept, Error = Error>,
    Error: Default + Clone + PartialEq + Debug + 'static,
{
    type __State = Kept;
    type __Error = Error;
}
