//! What a thread of the NFA knows of the characters on both sides of it.
//!
//! A class of bytes can read a character piece by piece, and an assertion must still see that
//! character whole. So the context decodes UTF-8 as the bytes pass. If an assertion has restricted
//! the kind of a character, the restriction waits until the character is complete or proves invalid.

use lexgen_tables::{Kind, Kinds, is_continuation};

use super::classes::{Classes, Decoded, Prefix};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Context {
    before: Before,
    /// The kinds that assertions still allow next.
    pub next: Kinds,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Before {
    Known(Kind),
    /// The first bytes of what may be a character, and the kinds that it may turn out to have.
    Unfinished(Prefix, Kinds),
}

impl Context {
    /// The context that no assertion bears on.
    pub const PLAIN: Self = Self::after(Kind::Other);

    pub const fn after(kind: Kind) -> Self {
        Self { before: Before::Known(kind), next: Kinds::ANY }
    }

    /// The kind that an assertion sees behind it. Whether or not the rest of an unfinished
    /// character follows, its first bytes are no character.
    pub fn kind_before(self) -> Kind {
        match self.before {
            Before::Known(kind) => kind,
            Before::Unfinished(..) => Kind::Invalid,
        }
    }

    pub fn is_inside_character(self) -> bool {
        match self.before {
            Before::Known(kind) => kind.split().is_some(),
            Before::Unfinished(..) => true,
        }
    }

    /// Forgets the text behind, unless a restriction on it is still open.
    pub fn without_look_back(self) -> Self {
        match self.before {
            Before::Unfinished(_, allowed) if allowed != Kinds::ANY => self,
            _ => Self { next: self.next, ..Self::PLAIN },
        }
    }

    /// The kinds of next text with which all assertions so far hold.
    pub fn allowed_next(self) -> Kinds {
        let Before::Unfinished(_, allowed) = self.before else { return self.next };
        // If the text does not complete the character, its first bytes are invalid.
        let outcome = |next: Kind| next.split().map_or(Kind::Invalid, |(whole, _)| whole);
        self.next.filter(|next| allowed.contains(outcome(next)))
    }

    /// The context after one more byte; `None` if an assertion rules the byte out. Without a
    /// decoder, all beyond ASCII is `Other`.
    pub fn read(self, byte: u8, decoder: Option<&Classes>) -> Option<Self> {
        let allowed_next = self.allowed_next();
        let one_byte = |kind| allowed_next.contains(kind).then_some(Self::after(kind));
        let (None, Some(classes)) = (Kind::of_ascii(byte), decoder) else {
            return one_byte(Kind::of_ascii(byte).unwrap_or(Kind::Other));
        };
        // To an assertion, a continuation byte is as invalid inside a character as outside.
        if is_continuation(byte) && !self.next.contains(Kind::Invalid) {
            return None;
        }
        let (prefix, allowed) = match self.before {
            Before::Unfinished(prefix, allowed) if is_continuation(byte) => (prefix, allowed),
            Before::Known(kind) if is_continuation(byte) => {
                let rest = kind.split().map(|(whole, left)| whole.inside(left - 1));
                return Some(Self::after(rest.unwrap_or(Kind::Invalid)));
            }
            _ => (classes.empty_prefix(), allowed_next),
        };
        match classes.decode(prefix, byte) {
            Decoded::Whole(kind) => allowed.contains(kind).then_some(Self::after(kind)),
            Decoded::Unfinished(prefix) => {
                let possible = prefix.possible_kinds();
                let allowed = match possible.filter(|kind| allowed.contains(kind)) {
                    Kinds::NONE => return None,
                    all if all == possible => Kinds::ANY,
                    some => some,
                };
                Some(Self { before: Before::Unfinished(prefix, allowed), next: Kinds::ANY })
            }
        }
    }
}
