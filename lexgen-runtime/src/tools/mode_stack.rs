//! A scanner's modes as a value.

use alloc::boxed::Box;
use core::fmt;
use core::marker::PhantomData;

use crate::scanner::modes::ModeEnum;
use crate::scanner::stack::{Level, Modes};
use crate::{Modal, Scanner};

/// The modes of a scanner, to keep between the lines of a text. The default is the first mode.
///
/// It is 24 bytes long, and uses the heap only while a mode is pushed.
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
    levels: Levels,
    mode: PhantomData<Mode>,
}

/// A copy of a stack of modes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Levels {
    beneath: Box<[Level]>,
    top: Level,
}

impl Levels {
    fn iter(&self) -> impl Iterator<Item = Level> {
        self.beneath.iter().copied().chain([self.top])
    }

    pub fn copy_to(&self, modes: &mut impl Modes) {
        modes.restore(self.iter());
    }
}

/// From the bottom. With no levels, it is the first mode.
impl FromIterator<Level> for Levels {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Level>>(levels: I) -> Self {
        let mut levels = levels.into_iter();
        let mut top = levels.next().unwrap_or_default();
        let beneath = levels.map(|level| core::mem::replace(&mut top, level)).collect();
        Self { beneath, top }
    }
}

impl<Mode: ModeEnum> ModeStack<Mode> {
    pub(crate) fn of(modes: &impl Modes) -> Self {
        Self { levels: modes.levels().collect(), mode: PhantomData }
    }

    pub(crate) fn copy_to(&self, modes: &mut impl Modes) {
        self.levels.copy_to(modes);
    }

    /// The mode on top.
    ///
    /// See the example of [`ModeStack`].
    pub fn current(&self) -> Mode {
        Mode::from_number(self.levels.top.mode)
    }

    /// How many pushes are open.
    ///
    /// See the example of [`ModeStack`].
    pub fn depth(&self) -> usize {
        self.levels.beneath.len()
    }
}

impl<Mode> Default for ModeStack<Mode> {
    fn default() -> Self {
        Self { levels: Levels::default(), mode: PhantomData }
    }
}

/// Lists the modes from the bottom.
impl<Mode: ModeEnum> fmt::Debug for ModeStack<Mode> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modes = self.levels.iter().map(|level| Mode::from_number(level.mode));
        formatter.debug_list().entries(modes).finish()
    }
}

impl<'s, Token: Modal<'s>> Scanner<'s, Token> {
    /// A copy of the whole stack of modes.
    ///
    /// See the example of [`ModeStack`].
    pub fn modes(&self) -> ModeStack<Token::Mode> {
        ModeStack::of(&self.modes)
    }

    /// Replaces the whole stack of modes.
    ///
    /// See the example of [`ModeStack`].
    pub fn set_modes(&mut self, modes: &ModeStack<Token::Mode>) {
        modes.copy_to(&mut self.modes);
    }
}
