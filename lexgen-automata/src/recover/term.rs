//! Regexes that simplify themselves as they are built.

use std::rc::Rc;
use std::slice;

use crate::characters::{CharSet, Speller};

/// A regex that matches at least one text. Terms share their parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Term {
    /// The number of its classes, which is at most the length of its text.
    size: usize,
    shape: Rc<Shape>,
}

#[derive(Debug, PartialEq, Eq)]
enum Shape {
    Class(CharSet),
    /// No part, or at least two, of which none is a sequence.
    Sequence(Vec<Term>),
    /// At least two branches, of which none is empty.
    Choice(Vec<Term>),
    Repeat(Term, Count),
}

/// The least and the most times; `None` is without bound.
type Count = (usize, Option<usize>);

impl Term {
    fn new(shape: Shape) -> Self {
        let size = match &shape {
            Shape::Class(_) => 1,
            Shape::Sequence(terms) | Shape::Choice(terms) => terms.iter().map(Self::size).sum(),
            Shape::Repeat(term, _) => term.size,
        };
        Self { size, shape: Rc::new(shape) }
    }

    /// The empty text.
    pub fn empty() -> Self {
        Self::new(Shape::Sequence(Vec::new()))
    }

    pub fn class(set: CharSet) -> Self {
        Self::new(Shape::Class(set))
    }

    pub fn size(&self) -> usize {
        self.size
    }

    fn parts(&self) -> &[Self] {
        if let Shape::Sequence(parts) = &*self.shape { parts } else { slice::from_ref(self) }
    }

    fn branches(&self) -> &[Self] {
        if let Shape::Choice(branches) = &*self.shape { branches } else { slice::from_ref(self) }
    }

    fn as_repeat(&self) -> (&Self, Count) {
        if let Shape::Repeat(term, count) = &*self.shape {
            (term, *count)
        } else {
            (self, (1, Some(1)))
        }
    }

    fn sequence(parts: &[Self]) -> Self {
        if let [only] = parts { only.clone() } else { Self::new(Shape::Sequence(parts.to_vec())) }
    }

    pub fn then(&self, next: &Self) -> Self {
        let mut parts = self.parts().to_vec();
        for part in next.parts() {
            parts.push(part.clone());
            while let Some((length, joined)) = join_last(&parts) {
                parts.truncate(parts.len() - length);
                parts.push(joined);
            }
        }
        Self::sequence(&parts)
    }

    pub fn repeat(&self, least: usize, most: Option<usize>) -> Self {
        match (&*self.shape, (least, most)) {
            (_, (1, Some(1))) => self.clone(),
            _ if self.size == 0 => self.clone(),
            // `(x+)?` is `x*`, but `(x{2,})?` lacks a single `x`.
            (Shape::Repeat(inner, (fewest @ (0 | 1), inner_most)), _) => {
                inner.repeat(fewest * least, inner_most.zip(most).map(|(a, b)| a * b))
            }
            _ => Self::new(Shape::Repeat(self.clone(), (least, most))),
        }
    }

    pub fn or(&self, other: &Self) -> Self {
        let mut optional = false;
        let mut branches: Vec<Self> = Vec::new();
        for term in [self, other] {
            let required = match term.as_repeat() {
                _ if term.size == 0 => None,
                (inner, (0, most)) => Some(inner.repeat(1, most)),
                _ => Some(term.clone()),
            };
            optional |= required.as_ref() != Some(term);
            for branch in required.iter().flat_map(Self::branches) {
                let united = (0..branches.len())
                    .find_map(|index| Some((index, unite(&branches[index], branch)?)));
                match united {
                    Some((index, united)) => branches[index] = united,
                    None => branches.push(branch.clone()),
                }
            }
        }
        let choice = match &branches[..] {
            [] => Self::empty(),
            [only] => only.clone(),
            _ => Self::new(Shape::Choice(branches)),
        };
        choice.repeat(usize::from(!optional), Some(1))
    }

    /// The text of the regex.
    pub fn spell(&self, speller: &mut Speller) -> String {
        match &*self.shape {
            Shape::Class(set) => speller.spell(set),
            Shape::Sequence(parts) => parts
                .iter()
                .map(|part| part.spell_grouped(part.branches().len() > 1, speller))
                .collect(),
            Shape::Choice(branches) => {
                branches.iter().map(|branch| branch.spell(speller)).collect::<Vec<_>>().join("|")
            }
            Shape::Repeat(term, count) => {
                let atom = term.spell_grouped(!matches!(*term.shape, Shape::Class(_)), speller);
                match *count {
                    (0, Some(1)) => atom + "?",
                    (0, None) => atom + "*",
                    (1, None) => atom + "+",
                    (least, None) => format!("{atom}{{{least},}}"),
                    (least, Some(most)) if least < most => format!("{atom}{{{least},{most}}}"),
                    (times @ ..=3, _) if atom.len() <= 2 => atom.repeat(times),
                    (times, _) => format!("{atom}{{{times}}}"),
                }
            }
        }
    }

    fn spell_grouped(&self, grouped: bool, speller: &mut Speller) -> String {
        if grouped { format!("({})", self.spell(speller)) } else { self.spell(speller) }
    }
}

/// One repeat in place of the last few `parts`, and how many they are: `xx*` is `x+`.
fn join_last(parts: &[Term]) -> Option<(usize, Term)> {
    let plus = |(term, (least, most)): (&Term, Count), (more, at_most): Count| {
        term.repeat(least + more, most.zip(at_most).map(|(a, b)| a + b))
    };
    let [.., before, last] = parts else { return None };
    if before.as_repeat().0 == last.as_repeat().0 {
        return Some((2, plus(before.as_repeat(), last.as_repeat().1)));
    }
    // A repeated sequence may also be written out once, around the repeat: `a(ba)*b` is `(ab)+`.
    parts.iter().enumerate().find_map(|(index, part)| {
        let ((body, count), after) = (part.as_repeat(), &parts[index + 1..]);
        let before = body.parts().strip_prefix(after)?;
        (body.parts().len() > 1 && parts[..index].ends_with(before)).then(|| {
            let turned = Term::sequence(before).then(&Term::sequence(after));
            (1 + body.parts().len(), plus((&turned, count), (1, Some(1))))
        })
    })
}

/// One term for `a|b`, if there is a shorter one.
fn unite(a: &Term, b: &Term) -> Option<Term> {
    if let (Shape::Class(a), Shape::Class(b)) = (&*a.shape, &*b.shape) {
        let mut both = a.clone();
        both.union(b);
        return Some(Term::class(both));
    }
    let ((term, (a_least, a_most)), (other, (b_least, b_most))) = (a.as_repeat(), b.as_repeat());
    let reaches = |most: Option<usize>, least: usize| most.is_none_or(|most| most + 1 >= least);
    if term == other && reaches(a_most, b_least) && reaches(b_most, a_least) {
        return Some(term.repeat(a_least.min(b_least), a_most.zip(b_most).map(|(a, b)| a.max(b))));
    }

    let (a, b) = (a.parts(), b.parts());
    let head = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let tail =
        a[head..].iter().rev().zip(b[head..].iter().rev()).take_while(|(a, b)| a == b).count();
    let middle = |parts: &[Term]| Term::sequence(&parts[head..parts.len() - tail]);
    (head + tail > 0).then(|| {
        let (head, tail) = (Term::sequence(&a[..head]), Term::sequence(&a[a.len() - tail..]));
        head.then(&middle(a).or(&middle(b))).then(&tail)
    })
}
