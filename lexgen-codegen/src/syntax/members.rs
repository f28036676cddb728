//! What each public member of a scanner can do. Every guess about a callback comes from this table.

/// A set of things that a callback can do, besides reading its own match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effects(u8);

impl Effects {
    /// Nothing.
    pub const NONE: Self = Self(0);
    /// It depends on the text after the match.
    pub const LOOKS_AHEAD: Self = Self(1);
    /// It moves the end of the token.
    pub const MOVES_END: Self = Self(2);
    /// It changes the mode.
    pub const CHANGES_MODE: Self = Self(4);
    /// It stops the derive from warning of unreachable modes, even if it cannot change the mode.
    /// Released versions gave no warning here, and a new one would break builds that deny warnings.
    /// `lexgen check` still warns.
    pub const QUIETS_DERIVE: Self = Self(8);
    /// What is assumed of code that cannot be seen.
    pub const ANY: Self = Self(15);

    /// Both sets together.
    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether it has any of these effects.
    pub const fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The effects of `scanner.name`. An unknown name may be a method of the user's own trait.
    pub fn of_member(name: &str) -> Self {
        let row = MEMBERS.iter().find(|(names, _)| names.split(' ').any(|known| known == name));
        row.map_or(Self::ANY, |&(_, effects)| effects)
    }
}

/// Names of members, separated by spaces, and their effects.
pub const MEMBERS: &[(&str, Effects)] = &[
    ("slice span extras", Effects::NONE),
    ("range mode mode_depth modes", Effects::QUIETS_DERIVE),
    ("source remainder", Effects::LOOKS_AHEAD),
    ("need_more", Effects::LOOKS_AHEAD.and(Effects::QUIETS_DERIVE)),
    ("bump", Effects::LOOKS_AHEAD.and(Effects::MOVES_END)),
    ("shorten", Effects::MOVES_END.and(Effects::QUIETS_DERIVE)),
    ("push_mode pop_mode switch_mode set_modes", Effects::CHANGES_MODE.and(Effects::QUIETS_DERIVE)),
    // These make a scanner or take one by value.
    ("new with_extras new_partial partial_with_extras within", Effects::ANY),
    ("morph morph_with_extras morph_default_extras morph_map_extras", Effects::ANY),
    ("spanned cursor token_buffer token_buffer_with_trivia", Effects::ANY),
];
