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

/// Defines the methods for modes, inside an impl that has `stack`, `move_mode` and `replace_modes`.
macro_rules! mode_methods {
    () => {
        /// The mode on top of the stack of modes.
        pub fn mode(&self) -> Token::Mode {
            let number = $crate::scanner::stack::Modes::current(self.stack());
            $crate::scanner::modes::ModeEnum::from_number(number)
        }

        /// How many pushes are open. At the end of the source, any but 0 means that something was left open.
        pub fn mode_depth(&self) -> usize {
            $crate::scanner::stack::Modes::depth(self.stack())
        }

        /// Enters `mode` until the matching pop. If the stack of modes is full, it changes nothing and
        /// returns `false`.
        pub fn push_mode(&mut self, mode: Token::Mode) -> bool {
            self.move_mode(Move::Push($crate::scanner::modes::ModeEnum::number(mode)))
        }

        /// Returns to the mode before the last push. If there is none, it changes nothing and returns `false`.
        pub fn pop_mode(&mut self) -> bool {
            self.move_mode(Move::Pop)
        }

        /// Replaces the mode on top with `mode`.
        pub fn switch_mode(&mut self, mode: Token::Mode) {
            self.move_mode(Move::Switch($crate::scanner::modes::ModeEnum::number(mode)));
        }

        /// A copy of the whole stack of modes.
        #[cfg(feature = "alloc")]
        pub fn modes(&self) -> $crate::ModeStack<Token::Mode> {
            $crate::ModeStack::of($crate::scanner::stack::Modes::levels(self.stack()))
        }

        /// Replaces the whole stack of modes.
        #[cfg(feature = "alloc")]
        pub fn set_modes(&mut self, modes: &$crate::ModeStack<Token::Mode>) {
            self.replace_modes(modes);
        }
    };
}
#[cfg(feature = "alloc")]
pub(crate) use mode_methods;

/// The mode on top of the stack is the mode of the next token. A push or a pop returns whether it was
/// made, so a callback can return that to reject its token.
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
impl<'s, Token: Modal<'s>> Scanner<'s, Token> {
    mode_methods!();

    fn stack(&self) -> &impl Modes {
        &self.modes
    }

    fn move_mode(&mut self, change: Move) -> bool {
        self.modes.apply(change, Token::__mode_depth(&self.extras))
    }

    #[cfg(feature = "alloc")]
    fn replace_modes(&mut self, modes: &crate::ModeStack<Token::Mode>) {
        modes.copy_to(&mut self.modes);
    }
}
