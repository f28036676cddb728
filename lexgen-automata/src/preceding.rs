//! `preceded_by` and `not_preceded_by`: which rules apply after which character.
//!
//! The characters that no such condition tells apart form a class, and each mode has start states of its
//! own for each class. A condition could not wait until a match is accepted: the record of failed scans
//! relies on a state's future being the same however the scan has got there.

use lexgen_tables::{Kind, is_continuation, last_character};
use regex_syntax::hir::Class;

use crate::interner::Interner;
use crate::pattern::word_class;
use crate::{Budget, Grammar, OverBudget, RuleId};

/// Each class adds start states to every mode.
const MOST_CLASSES: usize = 256;

crate::id!(
    /// A class of the text before a position together with its [`Kind`]: an index into the starts of an entry.
    pub Context
);

impl Context {
    fn of(class: usize, kind: Kind) -> Self {
        Self::new(class * Kind::ALL.len() + kind as usize)
    }

    /// The kind of the character before the position.
    pub fn kind(self) -> Kind {
        Kind::ALL[self.index() % Kind::ALL.len()]
    }

    fn class(self) -> usize {
        self.index() / Kind::ALL.len()
    }
}

/// The classes of a grammar. Without any condition there is one.
#[derive(Debug)]
pub struct Preceding {
    characters: Partition,
    /// For the conditions that name bytes beyond ASCII.
    bytes: Partition,
    /// By rule, in the order of [`Rule::all_lookbehinds`](crate::Rule::all_lookbehinds).
    conditions: Vec<Vec<Condition>>,
    /// By context, whether some text has it. A line feed, for example, has just one class.
    is_possible: Vec<bool>,
}

#[derive(Debug)]
struct Condition {
    is_on_bytes: bool,
    /// The number of the set in its partition.
    set: u32,
    /// What the rule needs before it. `None` for a lookbehind within the pattern, which only some matches meet.
    expected: Option<bool>,
}

impl Preceding {
    /// `tells_words` says that the kinds tell `\w` from other characters beyond ASCII.
    pub(crate) fn new(
        grammar: &Grammar,
        tells_words: bool,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let (mut sets, mut conditions) = ([Interner::new(), Interner::new()], Vec::new());
        for rule in &grammar.rules {
            let mut own = Vec::new();
            for behind in rule.all_lookbehinds() {
                let is_on_bytes = matches!(behind.class, Class::Bytes(_));
                let (set, _) = sets[usize::from(is_on_bytes)].intern(&bounds_of(&behind.class));
                let set = set.try_into().map_err(|_| OverBudget)?;
                let expected = (own.len() < rule.lookbehinds.len()).then_some(behind.expected);
                own.push(Condition { is_on_bytes, set, expected });
            }
            conditions.push(own);
        }
        let (characters, bytes) =
            (Partition::new(&sets[0], budget)?, Partition::new(&sets[1], budget)?);
        let mut preceding = Self { characters, bytes, conditions, is_possible: Vec::new() };
        if preceding.classes() > MOST_CLASSES {
            return Err(OverBudget);
        }
        preceding.is_possible = vec![preceding.classes() == 1; preceding.contexts()];
        if preceding.classes() > 1 {
            preceding.find_possible(grammar.utf8, tells_words);
        }
        Ok(preceding)
    }

    fn find_possible(&mut self, utf8: bool, tells_words: bool) {
        let mut possible = vec![Context::of(0, Kind::Edge)];
        possible.extend((0..0x80).map(|byte| self.after_ascii(byte)));
        let mut last_bytes: Vec<usize> = (0x80..=0xFF)
            .filter(|&byte| is_continuation(byte))
            .map(|byte| self.class_of_byte(byte))
            .collect();
        last_bytes.dedup();
        let words = if tells_words { bounds_of(&Class::Unicode(word_class())) } else { Vec::new() };
        // From each of these numbers to the next, the class and the kind stay the same.
        let firsts = self.characters.stretches.iter().map(|&(first, _)| first);
        for number in firsts.chain(words.iter().copied()).chain([0x80, 0xE000]) {
            if char::from_u32(number).is_some_and(|character| !character.is_ascii()) {
                let kind = if is_within(&words, number) { Kind::UnicodeWord } else { Kind::Other };
                let class = self.characters.class(number);
                possible.extend(last_bytes.iter().map(|last| Context::of(class + last, kind)));
            }
        }
        let of_no_character =
            if tells_words { &Kind::ALL[Kind::Invalid as usize..] } else { &[Kind::Other] };
        for byte in (0x80..=0xFF).filter(|_| !utf8) {
            let class = self.class_of_byte(byte);
            possible.extend(of_no_character.iter().map(|&kind| Context::of(class, kind)));
        }
        for context in possible {
            self.is_possible[context.index()] = true;
        }
    }

    /// How many classes there are.
    pub fn classes(&self) -> usize {
        self.characters.members.len() * self.bytes.members.len()
    }

    /// How many starts an entry has.
    pub fn contexts(&self) -> usize {
        self.classes() * Kind::ALL.len()
    }

    /// The context of the position at the end of `before`, whose kind is known.
    pub fn context(&self, before: &[u8], kind: Kind) -> Context {
        let of_character = last_character(before).map(|last| self.characters.class(last.into()));
        let of_byte = before.last().map(|&last| self.class_of_byte(last));
        Context::of(of_character.unwrap_or(0) + of_byte.unwrap_or(0), kind)
    }

    pub(crate) fn after_ascii(&self, byte: u8) -> Context {
        self.context(&[byte], Kind::of_ascii(byte).unwrap_or(Kind::Other))
    }

    /// Whether some text has this context.
    pub fn is_possible(&self, context: Context) -> bool {
        self.is_possible[context.index()]
    }

    /// Whether the rule's conditions on the character before it hold in this context.
    pub fn allows(&self, rule: RuleId, context: Context) -> bool {
        let holds =
            |own: &Condition| own.expected.is_none_or(|must| self.has(own, context) == must);
        self.conditions[rule.index()].iter().all(holds)
    }

    /// For each lookbehind within the rule's pattern, whether its class has the character before this context.
    pub fn inner_answers(&self, rule: RuleId, context: Context) -> Vec<bool> {
        let inner = self.conditions[rule.index()].iter().filter(|own| own.expected.is_none());
        inner.map(|own| self.has(own, context)).collect()
    }

    fn has(&self, condition: &Condition, context: Context) -> bool {
        let count = self.characters.members.len();
        let sets = if condition.is_on_bytes {
            self.bytes.members.get(context.class() / count)
        } else {
            self.characters.members.get(context.class() % count)
        };
        sets.contains(&condition.set)
    }

    /// The records of the two tables, as the runtime adds up their classes.
    pub(crate) fn stretches(&self) -> [Vec<(u32, usize)>; 2] {
        let mut bytes = self.bytes.stretches.clone();
        for (_, class) in &mut bytes {
            *class *= self.characters.members.len();
        }
        [self.characters.stretches.clone(), bytes]
    }

    fn class_of_byte(&self, byte: u8) -> usize {
        self.bytes.class(byte.into()) * self.characters.members.len()
    }
}

/// Numbers, grouped by the sets that have them.
#[derive(Debug)]
struct Partition {
    /// Ascending numbers, each with the class that holds from it to the next.
    stretches: Vec<(u32, usize)>,
    /// By class, the sets that have it. Class 0 is in none.
    members: Interner,
}

impl Partition {
    fn new(sets: &Interner, budget: &mut Budget) -> Result<Self, OverBudget> {
        let mut partition = Self { stretches: Vec::new(), members: Interner::new() };
        partition.members.intern(&[]);
        let mut bounds = Vec::new();
        for set in 0..sets.len() {
            bounds.extend_from_slice(sets.get(set));
        }
        bounds.sort_unstable();
        bounds.dedup();
        budget.spend(bounds.len().saturating_mul(sets.len()))?;
        for number in bounds {
            let having = (0..).zip(0..sets.len()).filter(|set| is_within(sets.get(set.1), number));
            let having: Vec<u32> = having.map(|(set, _)| set).collect();
            partition.stretches.push((number, partition.members.intern(&having).0));
        }
        Ok(partition)
    }

    fn class(&self, number: u32) -> usize {
        let after = self.stretches.partition_point(|&(first, _)| first <= number);
        after.checked_sub(1).map_or(0, |index| self.stretches[index].1)
    }
}

/// For each range, its first number and the one after its last.
fn bounds_of(class: &Class) -> Vec<u32> {
    let mut bounds = Vec::new();
    let mut add = |first: u32, last: u32| bounds.extend([first, last + 1]);
    match class {
        Class::Unicode(class) => {
            class.iter().for_each(|range| add(range.start().into(), range.end().into()));
        }
        Class::Bytes(class) => {
            class.iter().for_each(|range| add(range.start().into(), range.end().into()));
        }
    }
    bounds
}

fn is_within(bounds: &[u32], number: u32) -> bool {
    bounds.partition_point(|&bound| bound <= number) % 2 == 1
}
