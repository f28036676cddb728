//! The methods and traits for modes. A mode is a set of rules that apply together.

use core::fmt::Debug;
use core::hash::Hash;

use lexgen_tables::Move;

use super::stack::Modes;
use crate::{Lexer, Scanner};

/// A lexer that has [modes](manual/modes/index.html). The derive implements it if the enum says `#[lexer(modes(…))]`.
///
/// The derive also defines an enum of the modes. For `Token`, its name is `TokenMode`.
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
    /// The enum of modes that the derive has defined, such as `TokenMode`.
    type Mode: ModeEnum;
}

/// An enum of modes, as the derive defines it.
pub trait ModeEnum: Copy + Debug + Eq + Hash + 'static {
    /// The mode's position in the enum.
    fn number(self) -> u8;
    /// The mode at a position.
    fn from_number(number: u8) -> Self;
}

/// Defines the public methods for modes. The impl that uses it must have `stack`, `move_mode` and `replace_modes`.
macro_rules! mode_methods {
    () => {
        /// Returns the current mode, which is the one on top of the stack.
        pub fn mode(&self) -> Token::Mode {
            let number = $crate::scanner::stack::Modes::current(self.stack());
            $crate::scanner::modes::ModeEnum::from_number(number)
        }

        /// Returns the number of pushes that have not been popped. If it is not 0 at the end of the source,
        /// something was left open.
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

        /// Returns a copy of the whole stack of modes.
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

/// The next token is scanned in the mode on top of the stack. `push_mode` and `pop_mode` return whether
/// they have succeeded. A callback can return that result, to make its match an error on failure.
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
