//! The iterator over tokens with their spans.

use core::fmt;
use core::ops::{Deref, DerefMut};

use crate::{Lexer, Scanner, Span};

/// An iterator over tokens with their spans. [`Scanner::spanned`] makes one, and it derefs to that scanner.
///
/// ```
/// # use lexgen_runtime::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # #[lexer(skip " +")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let mut tokens = Token::lexer("one two").spanned();
/// assert_eq!(tokens.next(), Some((Ok(Token::Word), 0..3)));
/// assert_eq!(tokens.slice(), "one");
/// ```
pub struct SpannedIter<'s, Token: Lexer<'s>> {
    scanner: Scanner<'s, Token>,
}

impl<'s, Token: Lexer<'s>> Scanner<'s, Token> {
    /// Turns the scanner into an iterator of `(token, span)` pairs.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let tokens: Vec<_> = Token::lexer("one ?").spanned().collect();
    /// assert_eq!(tokens, [(Ok(Token::Word), 0..3), (Err(()), 4..5)]);
    /// ```
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, Token> {
        SpannedIter { scanner: self }
    }
}

impl<'s, Token: Lexer<'s>> Iterator for SpannedIter<'s, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.scanner.next()?;
        Some((token, self.scanner.span()))
    }
}

impl<'s, Token: Lexer<'s, Extras: Clone>> Clone for SpannedIter<'s, Token> {
    fn clone(&self) -> Self {
        self.scanner.clone().spanned()
    }
}

impl<'s, Token: Lexer<'s, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug
    for SpannedIter<'s, Token>
{
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("SpannedIter").field(&self.scanner).finish()
    }
}

impl<'s, Token: Lexer<'s>> Deref for SpannedIter<'s, Token> {
    type Target = Scanner<'s, Token>;

    fn deref(&self) -> &Self::Target {
        &self.scanner
    }
}

impl<'s, Token: Lexer<'s>> DerefMut for SpannedIter<'s, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.scanner
    }
}
