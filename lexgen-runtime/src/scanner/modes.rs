//! Modes: sets of rules that take turns.

use core::fmt::Debug;
use core::hash::Hash;

use lexgen_tables::Move;

use super::stack::Modes;
use crate::{Lexer, Scanner};

/// A lexer with `#[lexer(modes(…))]`.
///
/// The derive names the modes in an enum beside the token enum: `TokenMode` for `Token`.
///
/// ```
/// # use lexgen_runtime::Lexer;
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(modes(Main, Text))]
/// enum Token {
///     #[token("<", |s| s.push_mode(TokenMode::Text))] Open,
///     #[regex("[^>]+", mode = Text)] Text,
///     #[token(">", mode = Text, then = pop)] Close,
/// }
///
/// let mut scanner = Token::lexer("<a<b>");
/// assert_eq!(scanner.next(), Some(Ok(Token::Open)));
/// assert_eq!(scanner.mode(), TokenMode::Text);
/// assert_eq!(scanner.collect::<Vec<_>>(), [Ok(Token::Text), Ok(Token::Close)]);
/// ```
pub trait Modal<'s>: Lexer<'s> {
    /// The enum of modes: `TokenMode` in the example of [`Modal`].
    type Mode: ModeEnum;
}

/// An enum of modes, as the derive defines it.
pub trait ModeEnum: Copy + Debug + Eq + Hash + 'static {
    /// The mode's position in the enum.
    fn number(self) -> u8;
    /// The mode at a position.
    fn from_number(number: u8) -> Self;
}

/// A push or a pop returns whether it was made, so that a callback can return it to reject its token.
impl<'s, Token: Modal<'s>> Scanner<'s, Token> {
    /// The mode of the next token.
    ///
    /// See the example of [`Modal`].
    pub fn mode(&self) -> Token::Mode {
        Token::Mode::from_number(self.modes.current())
    }

    /// How many pushes are open. At the end of the source, any but 0 means that something was left open.
    ///
    /// See the example of [`pop_mode`](Self::pop_mode).
    pub fn mode_depth(&self) -> usize {
        self.modes.depth()
    }

    /// Enters `mode` until the matching pop. Fails if the stack of modes is full.
    ///
    /// See the example of [`Modal`].
    pub fn push_mode(&mut self, mode: Token::Mode) -> bool {
        self.modes.apply(Move::Push(mode.number()), usize::MAX)
    }

    /// Returns to the mode before the last push. Fails if there is none.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer)]
    /// # #[lexer(modes(Main, Text), allow(unused))]
    /// # enum Token { #[token("a", mode = [Main, Text])] A }
    /// let mut scanner = Token::lexer("");
    /// assert!(scanner.push_mode(TokenMode::Main));
    /// scanner.switch_mode(TokenMode::Text);
    /// assert_eq!((scanner.mode(), scanner.mode_depth()), (TokenMode::Text, 1));
    /// assert!(scanner.pop_mode());
    /// assert!(!scanner.pop_mode());
    /// ```
    pub fn pop_mode(&mut self) -> bool {
        self.modes.apply(Move::Pop, usize::MAX)
    }

    /// Replaces the current mode with `mode`.
    ///
    /// See the example of [`pop_mode`](Self::pop_mode).
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        self.modes.apply(Move::Switch(mode.number()), usize::MAX);
    }
}
