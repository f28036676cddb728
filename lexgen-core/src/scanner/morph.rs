//! Switching a scanner to another grammar.

use lexgen_tables::Tables;

use super::{Progress, Scanner};
use crate::Lexer;
use crate::engine::{Failures, FewFailures, Slots};

impl<'s, Token: Lexer<'s>> Scanner<'s, Token> {
    /// Turns this into a scanner for another token type, which goes on from the same position in its first mode.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Key { #[regex("[a-z]+=")] Name }
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Value { #[regex(".+")] Text }
    ///
    /// let mut keys = Key::lexer("a=b=c");
    /// assert_eq!(keys.next(), Some(Ok(Key::Name)));
    /// let mut values = keys.morph::<Value>();
    /// assert_eq!(values.next(), Some(Ok(Value::Text)));
    /// assert_eq!(values.slice(), "b=c");
    /// ```
    #[inline]
    pub fn morph<Other>(self) -> Scanner<'s, Other>
    where
        Other: Lexer<'s, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Like [`morph`](Self::morph), but the new scanner gets the given extras.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// enum Key { #[regex("[a-z]+=")] Name }
    /// #[derive(Lexer)]
    /// #[lexer(extras = u32)]
    /// enum Value { #[regex(".+")] Text }
    ///
    /// let values = Key::lexer("a=b").morph_with_extras::<Value>(7);
    /// assert_eq!(values.extras, 7);
    /// ```
    #[inline]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Scanner<'s, Other>
    where
        Other: Lexer<'s, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`morph`](Self::morph), but the new scanner gets default extras.
    #[inline]
    pub fn morph_default_extras<Other>(self) -> Scanner<'s, Other>
    where
        Other: Lexer<'s, Source = Token::Source>,
        Other::Extras: Default,
    {
        self.morph_with_extras(Other::Extras::default())
    }

    /// Like [`morph`](Self::morph), but `map` makes the new scanner's extras from the old ones.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(extras = u32)]
    /// enum Key { #[regex("[a-z]+=")] Name }
    /// #[derive(Lexer)]
    /// #[lexer(extras = String)]
    /// enum Value { #[regex(".+")] Text }
    ///
    /// let keys = Key::lexer_with_extras("a=b", 7);
    /// assert_eq!(keys.morph_map_extras::<Value, _>(|old| old.to_string()).extras, "7");
    /// ```
    #[inline]
    pub fn morph_map_extras<Other, F>(self, map: F) -> Scanner<'s, Other>
    where
        Other: Lexer<'s, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        let Self { extras, source, start, end, failures, link, mut parked, is_clone, .. } = self;
        let failures = parked.exchange((Token::__TABLES, &failures), Other::__TABLES);
        // The new grammar has yet to yield its own `eof` token.
        let progress =
            if self.progress == Progress::Finished { Progress::Whole } else { self.progress };
        let fresh = Scanner::with_extras(source, map(extras));
        Scanner { start, link, end, failures, parked, progress, is_clone, ..fresh }
    }
}

/// The failed scans of a grammar that the scanner has morphed away from. Without them, morphing
/// back and forth would repeat those scans, in quadratic time.
#[derive(Clone, Copy)]
pub(crate) struct Parked {
    failures: FewFailures,
    /// The first bytes of that grammar's fingerprint.
    owner: [u8; 6],
}

impl Parked {
    pub const NONE: Self = Self { failures: FewFailures::NONE, owner: [0; 6] };

    /// Parks the failures of the old grammar, and returns those of the new one.
    #[inline]
    fn exchange<Words: Slots<u64>>(
        &mut self,
        (old_tables, old): (Option<&Tables<'_>>, &Failures<impl Slots<u64>>),
        new_tables: Option<&Tables<'_>>,
    ) -> Failures<Words> {
        let (mut latest, mut earlier) = (*self, Self::NONE);
        if let (Some(tables), Some(failures)) = (old_tables, old.shrink()) {
            (latest, earlier) = (Self { failures, owner: owner(tables) }, *self);
        }
        let mut new = Failures::NONE;
        if let Some(tables) = new_tables.filter(|tables| tables.layout.overshoot_states > 0) {
            if latest.owner == owner(tables) {
                core::mem::swap(&mut latest, &mut earlier);
            }
            if earlier.owner == owner(tables) {
                new.restore(earlier.failures);
            }
        }
        *self = latest;
        new
    }
}

#[inline]
fn owner(tables: &Tables<'_>) -> [u8; 6] {
    let [owner @ .., _, _] = tables.layout.fingerprint.to_le_bytes();
    owner
}
