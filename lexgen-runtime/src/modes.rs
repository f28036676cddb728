//! Modes: sets of rules that take turns.

use crate::state::State;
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
    type Mode;

    #[doc(hidden)]
    fn __number(mode: Self::Mode) -> u8;

    #[doc(hidden)]
    fn __mode(number: u8) -> Self::Mode;
}

/// A push or a pop returns whether it was made, so that a callback can return it to reject its token.
impl<'s, Token: Modal<'s>> Scanner<'s, Token> {
    /// The mode of the next token.
    ///
    /// See the example of [`Modal`].
    pub fn mode(&self) -> Token::Mode {
        Token::__mode(self.state.modes().current())
    }

    /// Enters `mode` until the matching pop. Fails if the stack of modes is full.
    ///
    /// See the example of [`Modal`].
    pub fn push_mode(&mut self, mode: Token::Mode) -> bool {
        self.state.modes_mut().apply(Move::Push(Token::__number(mode)))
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
    /// assert_eq!(scanner.mode(), TokenMode::Text);
    /// assert!(scanner.pop_mode());
    /// assert!(!scanner.pop_mode());
    /// ```
    pub fn pop_mode(&mut self) -> bool {
        self.state.modes_mut().apply(Move::Pop)
    }

    /// Replaces the current mode with `mode`.
    ///
    /// See the example of [`pop_mode`](Self::pop_mode).
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        self.state.modes_mut().apply(Move::Switch(Token::__number(mode)));
    }
}

/// A change of mode.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Move {
    Push(u8),
    Pop,
    Switch(u8),
}

/// A stack of mode numbers that is never empty, and by default holds mode 0.
pub trait Modes: Clone + Default + PartialEq {
    /// The top of the stack.
    fn current(&self) -> u8;
    /// Makes the move if it can be made.
    fn apply(&mut self, change: Move) -> bool;
}

impl Modes for () {
    #[inline]
    fn current(&self) -> u8 {
        0
    }

    fn apply(&mut self, _: Move) -> bool {
        false
    }
}

/// Room for `PUSHES` modes beneath the current one.
#[derive(Clone, Debug, PartialEq)]
pub struct ModeStack<const PUSHES: usize> {
    current: u8,
    depth: u16,
    /// Zero from `depth` on, so that equal stacks compare equal.
    beneath: [u8; PUSHES],
}

impl<const PUSHES: usize> Default for ModeStack<PUSHES> {
    #[inline]
    fn default() -> Self {
        Self { current: 0, depth: 0, beneath: [0; PUSHES] }
    }
}

impl<const PUSHES: usize> Modes for ModeStack<PUSHES> {
    #[inline]
    fn current(&self) -> u8 {
        self.current
    }

    #[inline]
    fn apply(&mut self, change: Move) -> bool {
        match change {
            Move::Push(mode) if usize::from(self.depth) < PUSHES => {
                self.beneath[usize::from(self.depth)] = core::mem::replace(&mut self.current, mode);
                self.depth += 1;
            }
            Move::Pop if self.depth > 0 => {
                self.depth -= 1;
                self.current = core::mem::take(&mut self.beneath[usize::from(self.depth)]);
            }
            Move::Switch(mode) => self.current = mode,
            Move::Push(_) | Move::Pop => return false,
        }
        true
    }
}
