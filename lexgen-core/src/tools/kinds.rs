//! The kinds of tokens, sets of them, and what a cursor can be asked for.

use core::fmt::{self, Debug};
use core::hash::Hash;
use core::marker::PhantomData;
use core::ops::BitOr;

use crate::Lexer;

/// A lexer whose enum says `#[lexer(kind = …)]`.
///
/// Use it as a bound in generic code. Other code can call the enum's own method `kind()`.
///
/// ```
/// # use lexgen_runtime::Lexer;
/// #[derive(Lexer)]
/// #[lexer(kind = Kind)]
/// enum Token<'s> {
///     #[token("+")] Plus,
///     #[regex("[a-z]+")] #[lexer(name = "a name")] Name(&'s str),
/// }
///
/// assert_eq!(Token::Name("x").kind(), Kind::Name);
/// assert_eq!((Kind::Name.name(), Kind::Name.text()), ("a name", None));
/// assert_eq!((Kind::Plus.name(), Kind::Plus.text()), ("`+`", Some("+")));
/// assert_eq!((u16::from(Kind::Name), Kind::try_from(1)), (1, Ok(Kind::Name)));
/// ```
pub trait HasKind<'s>: Lexer<'s> {
    /// The enum of kinds that the derive has defined.
    type Kind: KindEnum;

    /// The same as `token.kind()`.
    fn kind_of(token: &Self) -> Self::Kind;
}

/// An enum of kinds, as the derive defines it.
pub trait KindEnum: Copy + Debug + Ord + Hash + Into<u16> + TryFrom<u16> + 'static {
    /// Every kind, by its number.
    const __ALL: &'static [Self];

    /// What messages call it.
    fn __name(self) -> &'static str;
}

/// A set of kinds, with one bit for each.
///
/// You need not spell its parameters. For `kind = Kind`, the derive defines the alias `KindSet`. Make a set with
/// `Kind::set(&[…])`, or with `|` outside a constant.
///
/// ```
/// # use lexgen_runtime::Lexer;
/// #[derive(Lexer)]
/// #[lexer(kind = Kind)]
/// enum Token {
///     #[token("+")] Plus,
///     #[token("-")] Minus,
///     #[token("*")] Star,
/// }
///
/// const SIGNS: KindSet = Kind::set(&[Kind::Plus, Kind::Minus]);
/// const OPERATORS: KindSet = SIGNS.union(Kind::set(&[Kind::Star]));
///
/// assert!(SIGNS.contains(Kind::Minus) && SIGNS == Kind::Plus | Kind::Minus);
/// assert!(OPERATORS.without(SIGNS).iter().eq([Kind::Star]));
/// assert_eq!(SIGNS.without(OPERATORS), KindSet::EMPTY);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct KindSet<Kind, const WORDS: usize> {
    words: [u64; WORDS],
    kind: PhantomData<Kind>,
}

impl<Kind: KindEnum, const WORDS: usize> KindSet<Kind, WORDS> {
    /// The empty set.
    pub const EMPTY: Self = Self { words: [0; WORDS], kind: PhantomData };

    /// Returns the set with one more kind, given by its number.
    #[doc(hidden)]
    #[inline]
    pub const fn __with(mut self, number: u16) -> Self {
        insert(&mut self.words, number);
        self
    }

    /// Whether `kind` is a member.
    #[inline]
    pub fn contains(&self, kind: Kind) -> bool {
        contains(&self.words, kind.into().into())
    }

    /// Returns the kinds that are in either set. Outside a constant, `|` does the same.
    #[inline]
    pub const fn union(mut self, other: Self) -> Self {
        let mut word = 0;
        while word < WORDS {
            self.words[word] |= other.words[word];
            word += 1;
        }
        self
    }

    /// Returns the kinds of this set that are not in `other`.
    #[inline]
    pub const fn without(mut self, other: Self) -> Self {
        let mut word = 0;
        while word < WORDS {
            self.words[word] &= !other.words[word];
            word += 1;
        }
        self
    }

    /// Gives the set a name, which a cursor's error messages use in place of its members.
    pub const fn named(self, name: &'static str) -> Named<Self> {
        Named { set: self, name }
    }

    /// Iterates over the members, in the order of the enum.
    pub fn iter(self) -> impl Iterator<Item = Kind> + Clone {
        Kind::__ALL.iter().copied().filter(move |&kind| self.contains(kind))
    }
}

impl<Kind: KindEnum, const WORDS: usize> From<Kind> for KindSet<Kind, WORDS> {
    #[inline]
    fn from(kind: Kind) -> Self {
        Self::EMPTY.__with(kind.into())
    }
}

impl<Kind: KindEnum, const WORDS: usize, Other: Into<Self>> BitOr<Other> for KindSet<Kind, WORDS> {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Other) -> Self {
        self.union(other.into())
    }
}

impl<Kind: KindEnum, const WORDS: usize> Debug for KindSet<Kind, WORDS> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_set().entries(self.iter()).finish()
    }
}

/// A set of kinds that a cursor's messages call by one name. [`KindSet::named`] makes one.
///
/// ```
/// # use lexgen_runtime::{Lexer, Named};
/// #[derive(Lexer)]
/// #[lexer(kind = Kind)]
/// enum Token {
///     #[regex("[0-9]+")] Number,
///     #[token("(")] Open,
///     #[token(")")] Close,
///     #[token(";")] End,
/// }
///
/// const EXPRESSION: Named<KindSet> = Kind::set(&[Kind::Number, Kind::Open]).named("an expression");
///
/// let mut cursor = Token::lexer(";").cursor();
/// assert!(!cursor.at(EXPRESSION) && EXPRESSION.set.contains(Kind::Open));
/// let error = cursor.expect(Kind::Close).unwrap_err();
/// assert_eq!(error.to_string(), "expected an expression or `)`, found `;`");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Named<Set> {
    /// The kinds.
    pub set: Set,
    /// What messages call them.
    pub name: &'static str,
}

/// What a parser can ask a cursor for: a kind, a [set](KindSet) of kinds, a [`Named`] set, or a token
/// that is `PartialEq`.
///
/// Use it as a bound in your parser's helper functions. Do not implement it yourself.
///
/// ```
/// # use lexgen_runtime::{Cursor, Lexer, Wanted};
/// #[derive(Lexer)]
/// #[lexer(kind = Kind)]
/// enum Token {
///     #[token("a")] A,
///     #[token("b")] B,
/// }
///
/// fn count<'s>(cursor: &mut Cursor<'s, Token>, wanted: impl Wanted<'s, Token> + Copy) -> usize {
///     std::iter::from_fn(|| cursor.eat(wanted).then_some(())).count()
/// }
///
/// let mut cursor = Token::lexer("aaba").cursor();
/// assert_eq!(count(&mut cursor, Kind::A), 2);
/// assert_eq!(count(&mut cursor, Kind::A | Kind::B), 2);
/// ```
#[diagnostic::on_unimplemented(
    message = "a cursor over `{Token}` cannot look for `{Self}`",
    note = "give it a kind or a set of kinds, from `#[lexer(kind = Kind)]`; or a token, if tokens are `PartialEq`"
)]
pub trait Wanted<'s, Token: Lexer<'s>> {
    /// Names the kinds that were tried. It is `None` if a whole token is wanted, since the enum may have no kinds.
    #[doc(hidden)]
    const __NAME_OF: Option<NameOf> = None;

    #[doc(hidden)]
    fn __matches(&self, token: &Token) -> bool;

    /// Adds the wanted kinds to the bit set `tried`.
    #[doc(hidden)]
    #[inline]
    fn __note(&self, _tried: &mut [u64]) {}

    /// What an error calls it, if it is a token or a named set.
    #[doc(hidden)]
    #[inline]
    fn __own_name(&self) -> Option<&'static str> {
        None
    }
}

impl<'s, Token: Lexer<'s> + PartialEq> Wanted<'s, Token> for Token {
    #[inline]
    fn __matches(&self, token: &Token) -> bool {
        token == self
    }

    fn __own_name(&self) -> Option<&'static str> {
        Some(Token::display_name(self))
    }
}

impl<'s, Token, Kind: KindEnum, const WORDS: usize> Wanted<'s, Token> for KindSet<Kind, WORDS>
where
    Token: HasKind<'s, Kind = Kind>,
{
    const __NAME_OF: Option<NameOf> = Some(name_of::<Kind>);

    #[inline]
    fn __matches(&self, token: &Token) -> bool {
        self.contains(Token::kind_of(token))
    }

    #[inline]
    fn __note(&self, tried: &mut [u64]) {
        tried.iter_mut().zip(self.words).for_each(|(word, own)| *word |= own);
    }
}

impl<'s, Token, Kind: KindEnum, const WORDS: usize> Wanted<'s, Token>
    for Named<KindSet<Kind, WORDS>>
where
    Token: HasKind<'s, Kind = Kind>,
{
    const __NAME_OF: Option<NameOf> = Some(name_of::<Kind>);

    #[inline]
    fn __matches(&self, token: &Token) -> bool {
        self.set.contains(Token::kind_of(token))
    }

    #[inline]
    fn __note(&self, tried: &mut [u64]) {
        Wanted::<Token>::__note(&self.set, tried);
    }

    #[inline]
    fn __own_name(&self) -> Option<&'static str> {
        Some(self.name)
    }
}

/// Gives the name of a kind by its number.
pub type NameOf = fn(usize) -> &'static str;

/// The [`NameOf`] for an enum of kinds.
pub fn name_of<Kind: KindEnum>(number: usize) -> &'static str {
    Kind::__ALL[number].__name()
}

/// Adds the kind with this number to a bit set.
#[inline(always)]
pub const fn insert(words: &mut [u64], number: u16) {
    words[number as usize / 64] |= 1 << (number % 64);
}

#[inline(always)]
pub(crate) fn contains(words: &[u64], number: usize) -> bool {
    words[number / 64] >> (number % 64) & 1 == 1
}
