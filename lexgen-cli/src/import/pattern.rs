//! The right side of a lexer rule.
//!
//! The constructors simplify. They keep both the texts that a pattern matches and the order in which
//! it prefers them, because non-greedy loops depend on that order.

use lexgen_automata::characters::CharSet;

use super::sets;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// At least one character.
    Text(String, Case),
    /// At least two characters, other than the two cases of an ASCII letter.
    Set(CharSet),
    /// `EOF`
    End,
    /// The rule of this name.
    Rule(String),
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
    Repeat(Box<Self>, Count, Greed),
}

/// Whether the case of ASCII letters matters. A text without any is `Exact`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    Exact,
    Ignored,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    /// `?`
    Optional,
    /// `*`
    Any,
    /// `+`
    Several,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Greed {
    Greedy,
    Lazy,
}

impl Pattern {
    /// Matches the empty text alone.
    pub const EMPTY: Self = Self::Sequence(Vec::new());
    /// Matches no text at all.
    pub const NOTHING: Self = Self::Choice(Vec::new());

    pub fn set(set: CharSet) -> Self {
        let first_few: Vec<char> =
            set.iter().flat_map(|range| range.start()..=range.end()).take(3).collect();
        match first_few[..] {
            [] => Self::NOTHING,
            [only] => Self::Text(only.into(), Case::Exact),
            [upper @ 'A'..='Z', lower] if lower == upper.to_ascii_lowercase() => {
                Self::Text(lower.into(), Case::Ignored)
            }
            _ => Self::Set(sets::joined(set)),
        }
    }

    pub fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut joined: Vec<Self> = Vec::new();
        for part in parts.into_iter().flat_map(Self::into_sequence) {
            match (joined.last_mut(), part) {
                (_, part) if part == Self::NOTHING => return part,
                (Some(Self::Text(text, case)), Self::Text(more, other))
                    if *case == other || !has_letter(&more) || !has_letter(text) =>
                {
                    text.push_str(&more);
                    if other == Case::Ignored {
                        *case = other;
                    }
                }
                (_, part) => joined.push(part),
            }
        }
        if joined.len() == 1 { joined.remove(0) } else { Self::Sequence(joined) }
    }

    pub fn choice(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut joined: Vec<Self> = Vec::new();
        for part in parts.into_iter().flat_map(Self::into_choice) {
            if let Some(more) = part.as_set() {
                if let Some(mut set) = joined.last().and_then(Self::as_set) {
                    set.union(&more);
                    joined.pop();
                    joined.push(Self::set(set));
                    continue;
                }
            }
            joined.push(part);
        }
        if joined.len() == 1 {
            joined.remove(0)
        } else if joined.last() == Some(&Self::EMPTY) {
            joined.pop();
            let others = if joined.len() == 1 { joined.remove(0) } else { Self::Choice(joined) };
            others.repeat(Count::Optional, Greed::Greedy)
        } else {
            Self::Choice(joined)
        }
    }

    pub fn repeat(self, count: Count, greed: Greed) -> Self {
        if self == Self::NOTHING && count != Count::Several {
            Self::EMPTY
        } else if self == Self::NOTHING || self == Self::EMPTY {
            self
        } else {
            Self::Repeat(Box::new(self), count, greed)
        }
    }

    pub fn into_sequence(self) -> Vec<Self> {
        if let Self::Sequence(parts) = self { parts } else { vec![self] }
    }

    pub fn into_choice(self) -> Vec<Self> {
        if let Self::Choice(parts) = self { parts } else { vec![self] }
    }

    /// The characters, if the pattern always matches just one.
    pub fn as_set(&self) -> Option<CharSet> {
        match self {
            Self::Set(set) => Some(set.clone()),
            Self::Text(text, case) => Some(sets::of_character(text.parse().ok()?, *case)),
            _ => None,
        }
    }

    pub fn is_any_character(&self) -> bool {
        matches!(self, Self::Set(set) if *set == sets::all())
    }

    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat(inner, ..) => std::slice::from_ref(inner),
            Self::Text(..) | Self::Set(_) | Self::End | Self::Rule(_) => &[],
        }
    }

    /// The same pattern with each of its own parts changed.
    pub fn map(&self, change: &mut dyn FnMut(&Self) -> Self) -> Self {
        match self {
            Self::Sequence(parts) => Self::sequence(parts.iter().map(change)),
            Self::Choice(parts) => Self::choice(parts.iter().map(change)),
            Self::Repeat(inner, count, greed) => change(inner).repeat(*count, *greed),
            Self::Text(..) | Self::Set(_) | Self::End | Self::Rule(_) => self.clone(),
        }
    }

    /// The same pattern with the references for which `replacement` has another pattern replaced.
    pub fn substitute(&self, replacement: &mut dyn FnMut(&str) -> Option<Self>) -> Self {
        match self {
            Self::Rule(name) => replacement(name).unwrap_or_else(|| self.clone()),
            _ => self.map(&mut |part| part.substitute(replacement)),
        }
    }

    /// The pattern and all that is written inside it.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let pattern = pending.pop()?;
            pending.extend(pattern.parts().iter().rev());
            Some(pattern)
        })
    }

    /// The names of the rules that are written in the pattern.
    pub fn references(&self) -> impl Iterator<Item = &str> {
        self.descendants().filter_map(|part| match part {
            Self::Rule(name) => Some(&**name),
            _ => None,
        })
    }
}

pub fn has_letter(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_alphabetic())
}
