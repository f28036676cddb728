//! Keeps the tokens of a text up to date while the text is edited.
//!
//! After each edit, a [`TokenList`] lexes again only the tokens that the edit can affect. The list is then the
//! same as after a full lex of the new text.
//!
//! ```
//! use lexgen_runtime::Lexer;
//! use lexgen_runtime::edit::TokenList;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip " +")]
//! enum Token {
//!     #[regex("[a-z]+")] Word,
//!     #[regex("[0-9]+")] Number,
//! }
//!
//! let mut text = String::from("one two three");
//! let mut tokens = TokenList::<Token>::new(&text);
//!
//! text.replace_range(5..6, "22");
//! let change = tokens.edit(&text, 5..6);
//! assert_eq!((change.removed, change.inserted), (1..2, 1..4));
//! assert_eq!(tokens.get(2), Some((&Ok(Token::Number), 5..7)));
//! ```
//!
//! # Rules for the grammar
//!
//! - Tokens, errors and extras must not borrow from the text, or store an offset in it. The exception is a
//!   `Span` field for a capture group. The list updates those, by visiting each token after the edit.
//! - The extras must be `Clone` and `PartialEq`. Lexing stops where the extras and the modes are the same as
//!   before the edit. So if they hold a running count, an edit that changes the count lexes to the end.
//! - A callback's result may depend only on the extras, the modes, its token after any `bump`, and the next
//!   16 bytes. A callback that makes its match an error may have read to the end of the text.
//! - A callback may run again for the same token, so it must change nothing outside the scanner.

mod blocks;
mod reach;

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::engine::LOOK_BEHIND;
use crate::generated::BorrowsNothing;
use crate::scanner::Shared;
use crate::scanner::scan_state::ScanState;
use crate::scanner::state::State;
use crate::source::Contiguous;
use crate::{Lexer, Scanner, Span};
use blocks::{Blocks, Entry};
use reach::Reach;

/// How many bytes past its token a successful callback may read. The documentation promises this number.
const CALLBACK_LOOKAHEAD: usize = 16;

/// The tokens that an edit has changed, as returned by [`TokenList::edit`].
///
/// The tokens before these are unchanged. The tokens after them have only moved, and have the same value and text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The indices in the old list of the tokens that are gone.
    pub removed: Range<usize>,
    /// The indices in the new list of the tokens that replace them. Both ranges have the same start.
    pub inserted: Range<usize>,
}

/// All the tokens of a text, kept up to date by [`edit`](Self::edit). The list does not store the text.
///
/// ```
/// # use lexgen_runtime::{Lexer, edit::TokenList};
/// # #[derive(Lexer, Debug, PartialEq)]
/// # #[lexer(skip " +")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let tokens = TokenList::<Token>::with_extras("one two ?", ());
/// assert_eq!((tokens.len(), tokens.is_empty()), (3, false));
/// assert_eq!(tokens.iter().last(), Some((&Err(()), 8..9)));
/// assert_eq!(tokens.index_at(5), 1);
/// assert!(tokens.range(0..2).map(|(_, span)| span).eq([0..3, 4..7]));
/// ```
pub struct TokenList<Token: Lexer<'static>> {
    entries: Blocks<Lexed<Token>>,
    initial: Shared<Context<Token::Extras>>,
    text_length: usize,
}

struct Lexed<Token: Lexer<'static>> {
    token: Result<Token, Token::Error>,
    /// The extras and modes after this token. If the token changed neither, it shares them with the previous token.
    after: Shared<Context<Token::Extras>>,
}

/// Apart from the text, this is all that the next token depends on. Many tokens share one context, so the
/// position in its state means nothing. The record of failed scans is not kept, because an edit can make any of
/// those scans succeed.
struct Context<Extras> {
    extras: Extras,
    state: ScanState,
}

impl<Extras: PartialEq> PartialEq for Context<Extras> {
    fn eq(&self, other: &Self) -> bool {
        self.extras == other.extras && self.state.is_like(&other.state)
    }
}

impl<Token, Text, Extras, Kept, Error> TokenList<Token>
where
    Token: for<'s> Lexer<'s, Source = Text, Extras = Extras, State = Kept, Error = Error>,
    Token: BorrowsNothing + PartialEq,
    Text: Contiguous + ?Sized,
    Extras: Clone + PartialEq,
    Kept: State,
    Error: PartialEq,
{
    /// Lexes all of `text`.
    pub fn new(text: &Text) -> Self
    where
        Extras: Default,
    {
        Self::with_extras(text, Extras::default())
    }

    /// Like [`new`](Self::new), with the given extras at the start of the text.
    pub fn with_extras(text: &Text, extras: Extras) -> Self {
        let initial = Shared::new(Context { extras, state: ScanState::default() });
        let mut list = Self { entries: Blocks::EMPTY, initial, text_length: 0 };
        list.edit(text, 0..0);
        list
    }

    /// Updates the list after an edit, and returns which tokens have changed.
    ///
    /// `text` is the whole new text. `replaced` is the range of the old text that the edit replaced. For an
    /// insertion, it is an empty range.
    ///
    /// ```
    /// # use lexgen_runtime::edit::TokenList;
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut tokens = TokenList::<Token>::new("one two");
    /// let change = tokens.edit("one t wo", 5..5);
    /// assert_eq!((change.removed, change.inserted), (1..2, 1..3));
    /// ```
    ///
    /// # Panics
    ///
    /// If `replaced` does not lie in the old text, or if `text` is shorter than the old text without that range.
    #[track_caller]
    pub fn edit(&mut self, text: &Text, replaced: Span) -> Change {
        assert!(
            replaced.start <= replaced.end
                && replaced.end <= self.text_length
                && self.text_length - replaced.len() <= text.len(),
            "replacing {replaced:?} in a text of {} bytes cannot give one of {}",
            self.text_length,
            text.len()
        );
        let distance = text.len().wrapping_sub(self.text_length);
        let first = self.entries.first_reaching(replaced.start);
        let (end, fresh) = self.lex_again(text, first, replaced.end + LOOK_BEHIND, distance);
        if <Token as Lexer<'static>>::__HOLDS_SPANS && distance != 0 {
            let moved = self.entries.values_from(replaced.end).flat_map(|lexed| &mut lexed.token);
            moved.for_each(|token| <Token as Lexer<'static>>::__shift_spans(token, distance));
        }
        let change = self.compare(first..end, &fresh, &replaced, distance);
        self.entries.splice(first..end, fresh, distance);
        self.text_length = text.len();
        change
    }

    /// Lexes from the token at index `first`. It stops when a new token ends where an old one does, at or after
    /// `untouched`, with the same extras and modes. Returns the index after that old token, and the new tokens.
    fn lex_again(
        &self,
        text: &Text,
        first: usize,
        untouched: usize,
        distance: usize,
    ) -> (usize, Vec<Entry<Lexed<Token>>>) {
        let previous = first.checked_sub(1).and_then(|index| self.entries.iter_from(index).next());
        let (mut context, position) = previous
            .map_or((self.initial.clone(), 0), |(lexed, span)| (lexed.after.clone(), span.end));
        let mut scanner = Scanner::<Token>::with_extras(text, context.extras.clone());
        scanner.restore(&context.state, &ScanState::default());
        scanner.end = position;

        let old = (first..).zip(self.entries.iter_from(first));
        // At the end of the text, two tokens can end at one place: the last and `eof`.
        let mut old = old
            .filter(|(_, (_, span))| (untouched..self.text_length).contains(&span.end))
            .peekable();
        let (mut fresh, mut watch) = (Vec::new(), Reach::default());
        while let Some((token, reach)) = watch.lex(&mut scanner) {
            if scanner.has_changed_since(&context.state) || scanner.extras != context.extras {
                let mut state = context.state.clone();
                scanner.save_to(&mut state);
                context = Shared::new(Context { extras: scanner.extras.clone(), state });
            }
            let value = Lexed { token, after: context.clone() };
            fresh.push(Entry { value, span: scanner.span(), reach });

            let moved_end = |span: &Span| span.end.wrapping_add(distance);
            while let Some((index, (lexed, span))) =
                old.next_if(|(_, (_, span))| moved_end(span) <= scanner.end)
            {
                if moved_end(&span) == scanner.end && lexed.after == context {
                    return (index + 1, fresh);
                }
            }
        }
        (self.entries.len(), fresh)
    }

    /// What differs between the old tokens at `indices` and the `fresh` ones in their place.
    fn compare(
        &self,
        indices: Range<usize>,
        fresh: &[Entry<Lexed<Token>>],
        replaced: &Span,
        distance: usize,
    ) -> Change {
        let pairs = self.entries.iter_from(indices.start).take(indices.len()).zip(fresh);
        let same_before = pairs.take_while(|((old, span), new)| {
            span.end <= replaced.start && *span == new.span && old.token == new.value.token
        });
        let start = indices.start + same_before.count();
        let fresh = &fresh[start - indices.start..];

        let most = fresh.len().min(indices.end - start);
        let pairs = self.entries.iter_from(indices.end - most).zip(&fresh[fresh.len() - most..]);
        let same_after = pairs.fold(0, |run, ((old, span), new)| {
            let moved = span.start.wrapping_add(distance)..span.end.wrapping_add(distance);
            let is_same =
                span.start >= replaced.end && moved == new.span && old.token == new.value.token;
            if is_same { run + 1 } else { 0 }
        });
        Change {
            removed: start..indices.end - same_after,
            inserted: start..start + fresh.len() - same_after,
        }
    }
}

impl<Token: Lexer<'static>> TokenList<Token> {
    /// The number of tokens and errors.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether the list has no tokens and no errors.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Returns the token at `index`, and its span.
    ///
    /// ```
    /// # use lexgen_runtime::edit::TokenList;
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let tokens = TokenList::<Token>::new("one two");
    /// assert_eq!(tokens.get(1), Some((&Ok(Token::Word), 4..7)));
    /// assert_eq!(tokens.get(2), None);
    /// ```
    pub fn get(&self, index: usize) -> Option<(&Result<Token, Token::Error>, Span)> {
        self.range(index..usize::MAX).next()
    }

    /// Iterates over all tokens, with their spans.
    pub fn iter(&self) -> impl Iterator<Item = (&Result<Token, Token::Error>, Span)> + Clone {
        self.range(0..usize::MAX)
    }

    /// Iterates over the tokens at `indices`, with their spans. Indices past the end of the list are ignored.
    pub fn range(
        &self,
        indices: Range<usize>,
    ) -> impl Iterator<Item = (&Result<Token, Token::Error>, Span)> + Clone {
        let entries = self.entries.iter_from(indices.start).take(indices.len());
        entries.map(|(lexed, span)| (&lexed.token, span))
    }

    /// Returns the index of the token that contains the byte at `offset`. If no token does, it returns the index
    /// of the next token, or else the length of the list.
    ///
    /// ```
    /// # use lexgen_runtime::edit::TokenList;
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let tokens = TokenList::<Token>::new("one two");
    /// assert_eq!([2, 3, 7].map(|offset| tokens.index_at(offset)), [0, 1, 2]);
    /// ```
    pub fn index_at(&self, offset: usize) -> usize {
        self.entries.first_ending_after(offset)
    }
}

impl<Token: Lexer<'static> + Clone> Clone for Lexed<Token> {
    fn clone(&self) -> Self {
        Self { token: self.token.clone(), after: self.after.clone() }
    }
}

impl<Token: Lexer<'static> + Clone> Clone for TokenList<Token> {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), initial: self.initial.clone(), ..*self }
    }
}

impl<Token: Lexer<'static> + fmt::Debug> fmt::Debug for TokenList<Token> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.iter()).finish()
    }
}
