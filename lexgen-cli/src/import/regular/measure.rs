//! Bounds the rules as they would be with every reference written out.
//!
//! All other walks follow references by recursion, and rely on these bounds for their stack and time.

use std::collections::{BTreeMap, BTreeSet};

use super::Definitions;
use crate::import::pattern::Pattern;

const MOST_DEPTH: usize = 500;
const MOST_SIZE: usize = 1 << 20;
/// A set counts as one part, and as one more for this many ranges.
const RANGES_PER_PART: usize = 16;

pub struct Measure {
    /// The characters, sets and operators of all roots together.
    pub size: usize,
    /// The rules that were reached. Apart from cycles, each comes after those that it refers to.
    pub order: Vec<String>,
    /// Every cycle of references passes through one of these rules.
    pub recursive: BTreeSet<String>,
}

/// The error names the root that passes a bound.
pub fn measure<'r>(definitions: &Definitions, roots: &[&'r str]) -> Result<Measure, &'r str> {
    let measure = Measure { size: 0, order: Vec::new(), recursive: BTreeSet::new() };
    let mut walk = Walk { definitions, known: BTreeMap::new(), measure };
    for &root in roots {
        walk.measure.size += walk.rule(root, 0).ok_or(root)?.size;
        if walk.measure.size > MOST_SIZE {
            return Err(root);
        }
    }
    Ok(walk.measure)
}

#[derive(Clone, Copy)]
struct Extent {
    size: usize,
    depth: usize,
}

struct Walk<'a> {
    definitions: &'a Definitions,
    /// `None` for a rule that is still being measured.
    known: BTreeMap<&'a str, Option<Extent>>,
    measure: Measure,
}

impl<'a> Walk<'a> {
    fn rule(&mut self, name: &'a str, depth: usize) -> Option<Extent> {
        match self.known.get(name) {
            Some(&Some(extent)) => return Some(extent),
            Some(None) => {
                self.measure.recursive.insert(name.to_owned());
                return Some(Extent { size: 1, depth: 1 });
            }
            None => self.known.insert(name, None),
        };
        let extent = self.pattern(self.definitions.get(name), depth)?;
        self.known.insert(name, Some(extent));
        self.measure.order.push(name.to_owned());
        Some(extent)
    }

    fn pattern(&mut self, pattern: &'a Pattern, depth: usize) -> Option<Extent> {
        if depth > MOST_DEPTH {
            return None;
        }
        let mut inside = match pattern {
            Pattern::Rule(name) => self.rule(name, depth + 1)?,
            Pattern::Text(text, _) => Extent { size: text.len(), depth: 0 },
            Pattern::Set(set) => Extent { size: set.ranges().len() / RANGES_PER_PART, depth: 0 },
            _ => Extent { size: 0, depth: 0 },
        };
        for part in pattern.parts() {
            let part = self.pattern(part, depth + 1)?;
            inside.size = inside.size.saturating_add(part.size);
            inside.depth = inside.depth.max(part.depth);
        }
        (inside.size < MOST_SIZE && inside.depth < MOST_DEPTH)
            .then(|| Extent { size: inside.size + 1, depth: inside.depth + 1 })
    }
}
