//! The insides of `'literals'` and `[sets]`.

use lexgen_automata::characters::CharSet;

use crate::import::pattern::{Case, Pattern};
use crate::import::sets;
use crate::import::source::{Place, Remark, excerpt};
use crate::import::syntax::Name;

/// Reads code points, not characters, because an escape may name a surrogate.
pub struct Characters<'a> {
    rest: &'a str,
    place: Place,
    case: Case,
    remarks: &'a mut Vec<Remark>,
}

impl<'a> Characters<'a> {
    /// `written` has its quotes or brackets.
    pub fn new(written: &'a Name, case: Case, remarks: &'a mut Vec<Remark>) -> Self {
        Self { rest: &written.text[1..written.text.len() - 1], place: written.place, case, remarks }
    }

    pub fn literal(mut self) -> Result<Pattern, Remark> {
        let mut parts = Vec::new();
        for point in self.points()? {
            parts.push(match char::from_u32(point) {
                // This keeps the letter in the case in which it is written.
                Some(letter) if letter.is_ascii_alphabetic() => {
                    Pattern::Text(letter.into(), self.case)
                }
                _ => Pattern::set(range((point, point), self.case, self.place)?),
            });
        }
        Ok(Pattern::sequence(parts))
    }

    /// The code point of a literal that is one end of a range.
    pub fn single(mut self) -> Result<u32, Remark> {
        match self.points()?[..] {
            [only] => Ok(only),
            _ => Err(self.place.remark("each end of a range must be one character")),
        }
    }

    /// Adds the names in each `\p{…}` to `properties`.
    pub fn set(mut self, properties: &mut Vec<String>) -> Result<CharSet, Remark> {
        if self.rest.is_empty() {
            return Err(self.place.remark("a set cannot be empty"));
        }
        let mut ranges = Vec::new();
        loop {
            let members = if let Some(members) = self.property(properties)? {
                members
            } else if let Some(first) = self.point("]-")? {
                let mut last = first;
                if let Some(after) = self.rest.strip_prefix('-').filter(|after| !after.is_empty()) {
                    self.rest = after;
                    last = self.point("]-")?.unwrap_or(first);
                }
                range((first, last), self.case, self.place)?
            } else {
                return Ok(CharSet::new(ranges));
            };
            ranges.extend_from_slice(members.ranges());
        }
    }

    /// The code points of a literal, in which a pair of surrogates is one character.
    fn points(&mut self) -> Result<Vec<u32>, Remark> {
        let mut points: Vec<u32> = Vec::new();
        while let Some(point) = self.point("'")? {
            match (points.last_mut(), point) {
                (Some(high @ 0xD800..=0xDBFF), 0xDC00..=0xDFFF) => {
                    *high = 0x10000 + ((*high - 0xD800) << 10) + (point - 0xDC00);
                }
                _ => points.push(point),
            }
        }
        if points.is_empty() {
            return Err(self.place.remark("a literal cannot be empty"));
        }
        Ok(points)
    }

    fn character(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    /// The next code point. After a backslash, the characters of `special` stand for themselves.
    fn point(&mut self, special: &str) -> Result<Option<u32>, Remark> {
        let first = self.character();
        if first != Some('\\') {
            return Ok(first.map(u32::from));
        }
        let character = match self.character() {
            Some('u') => return self.unicode_escape().map(Some),
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some('b') => '\u{8}',
            Some('f') => '\u{C}',
            Some('\\') | None => '\\',
            Some(other) if special.contains(other) => other,
            Some(other) if other.is_alphanumeric() => {
                let error = self.place.remark(format!("ANTLR has no escape `\\{other}` here"));
                return Err(error.help(r"write a backslash as `\\`"));
            }
            // Older versions of ANTLR let these pass.
            Some(other) => {
                let text = format!("ANTLR has no escape `\\{other}` here; it is read as `{other}`");
                self.remarks.push(self.place.remark(text));
                other
            }
        };
        Ok(Some(character.into()))
    }

    /// Reads what follows `\u`.
    fn unicode_escape(&mut self) -> Result<u32, Remark> {
        let parts = match self.rest.strip_prefix('{') {
            Some(inside) => inside.split_once('}'),
            None => self.rest.split_at_checked(4),
        };
        let (digits, rest) = parts.unwrap_or_default();
        self.rest = rest;
        match u32::from_str_radix(digits, 16) {
            Ok(point) if point <= char::MAX.into() && !digits.starts_with('+') => Ok(point),
            _ => Err(self.place.remark(r"write a code point as `\u00E9`, or up to `\u{10FFFF}`")),
        }
    }

    /// Reads `\p{…}` or `\P{…}`, if one comes next.
    fn property(&mut self, properties: &mut Vec<String>) -> Result<Option<CharSet>, Remark> {
        let is_negated = self.rest.starts_with(r"\P{");
        if !is_negated && !self.rest.starts_with(r"\p{") {
            return Ok(None);
        }
        let Some((name, rest)) = self.rest[r"\p{".len()..].split_once('}') else {
            return Err(self.place.remark("the name of a Unicode property is not closed with `}`"));
        };
        self.rest = rest;
        let Some(members) = sets::property(name) else {
            let text = format!("the Unicode property {} is unknown, and left out", excerpt(name));
            self.remarks.push(self.place.remark(text));
            return Ok(Some(CharSet::empty()));
        };
        properties.push(name.to_owned());
        Ok(Some(if is_negated { sets::complement(&members) } else { members }))
    }
}

pub fn range((first, last): (u32, u32), case: Case, place: Place) -> Result<CharSet, Remark> {
    match case {
        _ if first > last => Err(place.remark("this range ends before it starts")),
        Case::Exact => Ok(sets::between(first, last)),
        Case::Ignored => Ok(sets::between_in_any_case(first, last)),
    }
}
