//! The tokens of a text that is being edited.
//!
//! After a replacement, only the tokens that it can affect are lexed again, and the list equals
//! a full lex of the new text.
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
//! # What it asks of a grammar
//!
//! - Tokens, errors and extras borrow nothing from the text, and hold no offset in it. The exception is a
//!   field that is the `Span` of a group. It is kept up to date, by a visit to each token after an edit.
//! - The extras are `Clone` and `PartialEq`. Lexing stops where they and the modes are again as
//!   they were, so a running count in them makes every edit that changes it lex to the end.
//! - A callback's result depends only on the extras, the modes, its match with all that it bumps,
//!   and the next 16 bytes. One that rejects its match may have read to the end.
//! - A callback may run again for the same token, so it changes nothing outside the scanner.

mod blocks;
mod reach;

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::engine::LOOK_BEHIND;
use crate::generated::BorrowsNothing;
use crate::scanner::Shared;
use crate::scanner::saved_stack::SavedStack;
use crate::scanner::stack::Modes;
use crate::scanner::state::State;
use crate::source::Contiguous;
use crate::{Lexer, Scanner, Span};
use blocks::{Blocks, Entry};
use reach::Reach;

/// How many bytes after its token a callback that accepts the token may look at. The module's docs
/// promise this many.
const CALLBACK_LOOKAHEAD: usize = 16;

/// The tokens that an edit has changed. Those before are as they were; those after have the same
/// value and text, and have only moved. The [module](self) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The indices in the old list of the tokens that are gone.
    pub removed: Range<usize>,
    /// The indices in the new list of those in their place. Both ranges have the same start.
    pub inserted: Range<usize>,
}

/// All the tokens of a text, kept up to date by [`edit`](Self::edit). The text stays yours.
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
    initial: Shared<Context<Token>>,
    text_length: usize,
}

struct Lexed<Token: Lexer<'static>> {
    token: Result<Token, Token::Error>,
    /// Shared with the token before, if this one changed nothing.
    after: Shared<Context<Token>>,
}

/// The extras and the modes: all but the text that the next token depends on. An edit can mend any
/// failed scan, so the record of those is not kept.
type Context<Token> = (<Token as Lexer<'static>>::Extras, SavedStack);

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
    ///
    /// See the example of the [module](self).
    pub fn new(text: &Text) -> Self
    where
        Extras: Default,
    {
        Self::with_extras(text, Extras::default())
    }

    /// As [`new`](Self::new), with the given extras at the start of the text.
    ///
    /// See the example of [`TokenList`].
    pub fn with_extras(text: &Text, extras: Extras) -> Self {
        let initial = Shared::new((extras, SavedStack::default()));
        let mut list = Self { entries: Blocks::EMPTY, initial, text_length: 0 };
        list.edit(text, 0..0);
        list
    }

    /// Updates the list after the bytes at `replaced` in the old text were replaced, by any number
    /// of others. `text` is the whole new text. The [module](self) has an example.
    ///
    /// # Panics
    ///
    /// If `replaced` does not lie in the old text, or `text` is too short to hold the rest of that.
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

    /// Lexes from the token at index `first` until it is in step with an old token that ends at or
    /// after `untouched`. Returns the index after that token, and the new ones.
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
        let mut scanner = Scanner::<Token>::with_extras(text, context.0.clone());
        scanner.end = position;
        context.1.load(&mut scanner.modes, &SavedStack::default());

        let old = (first..).zip(self.entries.iter_from(first));
        // At the end of the text, two tokens can end at one place: the last and `eof`.
        let mut old = old
            .filter(|(_, (_, span))| (untouched..self.text_length).contains(&span.end))
            .peekable();
        let (mut fresh, mut watch) = (Vec::new(), Reach::default());
        while let Some((token, reach)) = watch.lex(&mut scanner) {
            let lowest_change = scanner.modes.take_lowest_change();
            if lowest_change.is_some() || scanner.extras != context.0 {
                let mut modes = context.1.clone();
                lowest_change.inspect(|&lowest| modes.update(&scanner.modes, lowest));
                context = Shared::new((scanner.extras.clone(), modes));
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
    ///
    /// See the example of [`TokenList`].
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are none.
    ///
    /// See the example of [`TokenList`].
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The token at `index`, and its span.
    ///
    /// See the example of the [module](self).
    pub fn get(&self, index: usize) -> Option<(&Result<Token, Token::Error>, Span)> {
        self.range(index..usize::MAX).next()
    }

    /// Each token and its span.
    ///
    /// See the example of [`TokenList`].
    pub fn iter(&self) -> impl Iterator<Item = (&Result<Token, Token::Error>, Span)> + Clone {
        self.range(0..usize::MAX)
    }

    /// Each token that there is at `indices`, and its span.
    ///
    /// See the example of [`TokenList`].
    pub fn range(
        &self,
        indices: Range<usize>,
    ) -> impl Iterator<Item = (&Result<Token, Token::Error>, Span)> + Clone {
        let entries = self.entries.iter_from(indices.start).take(indices.len());
        entries.map(|(lexed, span)| (&lexed.token, span))
    }

    /// The index of the token that holds the byte at `offset`, or else of the next, or else the
    /// length of the list.
    ///
    /// See the example of [`TokenList`].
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
