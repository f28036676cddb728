//! A scanner's modes as a value.

use alloc::boxed::Box;
use core::fmt;
use core::marker::PhantomData;

use super::modes::ModeEnum;
use super::stack::{Level, Modes};

/// A copy of a scanner's stack of modes, for example to carry from one line of a text to the next.
///
/// [`Scanner::modes`](crate::Scanner::modes) makes one, and
/// [`Scanner::set_modes`](crate::Scanner::set_modes) restores it. The default has only the first mode.
/// It takes 24 bytes, and allocates only while a mode is pushed.
///
/// ```
/// use lexgen_runtime::{Lexer, ModeStack};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(modes(Code, Comment))]
/// enum Token {
///     #[token("(", mode = [Code, Comment], then = push(Comment))]
///     #[token(")", mode = Comment, then = pop)] Bracket,
///     #[regex("[a-z]+")] Name,
///     #[regex("[a-z]+", mode = Comment)] Remark,
/// }
///
/// let mut first_line = Token::lexer("a((");
/// first_line.by_ref().for_each(drop);
/// let modes: ModeStack<TokenMode> = first_line.modes();
/// assert_eq!((modes.current(), modes.depth()), (TokenMode::Comment, 2));
///
/// let mut second_line = Token::lexer("b))");
/// second_line.set_modes(&modes);
/// assert_eq!(second_line.next(), Some(Ok(Token::Remark)));
/// second_line.by_ref().for_each(drop);
/// assert_eq!(second_line.modes(), ModeStack::default());
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct ModeStack<Mode> {
    beneath: Box<[Level]>,
    top: Level,
    mode: PhantomData<Mode>,
}

impl<Mode: ModeEnum> ModeStack<Mode> {
    /// The stack with these levels, from the bottom.
    pub(crate) fn of(mut levels: impl Iterator<Item = Level>) -> Self {
        let mut top = levels.next().unwrap_or_default();
        let beneath = levels.map(|level| core::mem::replace(&mut top, level)).collect();
        Self { beneath, top, mode: PhantomData }
    }

    fn levels(&self) -> impl Iterator<Item = Level> {
        self.beneath.iter().copied().chain([self.top])
    }

    pub(crate) fn copy_to(&self, modes: &mut impl Modes) {
        modes.resize(self.depth());
        self.levels().enumerate().for_each(|(depth, level)| modes.set_level(depth, level));
    }

    /// Returns the mode on top of the stack.
    pub fn current(&self) -> Mode {
        Mode::from_number(self.top.mode)
    }

    /// Returns the number of pushes that have not been popped.
    pub fn depth(&self) -> usize {
        self.beneath.len()
    }
}

impl<Mode> Default for ModeStack<Mode> {
    fn default() -> Self {
        Self { beneath: Box::default(), top: Level::default(), mode: PhantomData }
    }
}

/// Lists the modes from the bottom.
impl<Mode: ModeEnum> fmt::Debug for ModeStack<Mode> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modes = self.levels().map(|level| Mode::from_number(level.mode));
        formatter.debug_list().entries(modes).finish()
    }
}
