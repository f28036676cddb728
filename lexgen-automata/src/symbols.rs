//! Groups the characters beyond ASCII that no rule tells apart.
//!
//! Each group is a *symbol*, and stands in the automata as one byte from [`FIRST_SYMBOL`] on. A class such
//! as `\w` is then a few edges, where in UTF-8 it would be hundreds of states for each use.

use lexgen_tables::FIRST_SYMBOL;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};

use crate::interner::Interner;
use crate::pattern::word_class;
use crate::{ByteSet, Grammar};

const MOST_SYMBOLS: usize = 128;
const BEYOND_ASCII: u32 = 0x80;
const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;
const BEYOND_UNICODE: u32 = char::MAX as u32 + 1;

/// The symbols of a grammar. Symbol 0 is for the characters that no pattern has.
#[derive(Clone, Debug)]
pub struct Symbols {
    /// Ascending numbers of characters, each with the symbol that holds from it to the next.
    stretches: Vec<(u32, u8)>,
    /// By symbol, its lowest character.
    examples: Vec<Option<char>>,
}

impl Symbols {
    /// `None` if the grammar must be read byte by byte, or gains nothing by symbols: a rule can match
    /// part of a character, the groups are too many, or all characters are alike.
    pub fn of(grammar: &Grammar) -> Option<Self> {
        let (mut classes, mut has_boundary) = (Interner::new(), false);
        for rule in &grammar.rules {
            let lookaheads = rule.all_lookaheads().map(|ahead| &ahead.pattern);
            for hir in rule.also.iter().chain(&rule.except).chain(lookaheads).chain([&rule.pattern])
            {
                gather_classes(hir, &mut classes)?;
                has_boundary |= hir.properties().look_set().contains_word_unicode();
            }
            // Only the lookbehinds within the pattern see characters that the automata have read.
            for behind in rule.inner_lookbehinds() {
                gather_classes(&Hir::class(behind.class.clone()), &mut classes)?;
            }
        }
        if has_boundary {
            classes.intern(&bounds_of(&word_class()));
        }
        let symbols = Self::refine(&classes)?;
        (symbols.examples.iter().flatten().count() > 1).then_some(symbols)
    }

    /// Starts from one group, and splits every group by each class in turn.
    fn refine(classes: &Interner) -> Option<Self> {
        let all = || (0..classes.len()).map(|class| classes.get(class));
        let mut bounds = vec![BEYOND_ASCII, SURROGATES.start, SURROGATES.end, BEYOND_UNICODE];
        all().for_each(|class| bounds.extend_from_slice(class));
        bounds.sort_unstable();
        bounds.dedup();

        // The stretch from `BEYOND_UNICODE` on is in no class, so group 0 is never emptied.
        let (mut groups, mut sizes, mut count) = (vec![0; bounds.len()], vec![bounds.len()], 1);
        for class in all() {
            let mut splits: Vec<(usize, usize)> = Vec::new();
            for range in class.chunks(2) {
                let mut stretch = bounds.partition_point(|&bound| bound < range[0]);
                while bounds[stretch] < range[1] {
                    let old = groups[stretch];
                    if bounds[stretch] < SURROGATES.start || bounds[stretch] >= SURROGATES.end {
                        let known = splits.iter().find(|split| split.0 == old).map(|split| split.1);
                        let new = known.unwrap_or_else(|| {
                            splits.push((old, sizes.len()));
                            sizes.push(0);
                            sizes.len() - 1
                        });
                        (groups[stretch], sizes[old], sizes[new]) =
                            (new, sizes[old] - 1, sizes[new] + 1);
                    }
                    stretch += 1;
                }
            }
            count += splits.iter().filter(|split| sizes[split.0] > 0).count();
            if count > MOST_SYMBOLS {
                return None;
            }
        }
        Some(Self::number(&bounds, &groups, sizes.len()))
    }

    /// Numbers the groups by their lowest characters.
    #[allow(clippy::cast_possible_truncation)]
    fn number(bounds: &[u32], groups: &[usize], group_count: usize) -> Self {
        let mut symbols = Self { stretches: Vec::new(), examples: vec![None] };
        let mut symbol_of = vec![None; group_count];
        symbol_of[0] = Some(0);
        for (&first, &group) in bounds.iter().zip(groups) {
            let symbol = *symbol_of[group].get_or_insert_with(|| {
                symbols.examples.push(None);
                symbols.examples.len() - 1
            });
            symbols.examples[symbol] = symbols.examples[symbol].or(char::from_u32(first));
            if symbols.stretches.last().is_none_or(|last| usize::from(last.1) != symbol) {
                symbols.stretches.push((first, symbol as u8));
            }
        }
        symbols
    }

    /// How many symbols there are.
    pub fn count(&self) -> usize {
        self.examples.len()
    }

    /// The symbol of a character's number, and the next number that has another.
    pub(crate) fn stretch_at(&self, number: u32) -> (u8, u32) {
        let next = self.stretches.partition_point(|&(first, _)| first <= number);
        let symbol = next.checked_sub(1).map_or(0, |index| self.stretches[index].1);
        (symbol, self.stretches.get(next).map_or(u32::MAX, |stretch| stretch.0))
    }

    /// The bytes that stand for the members of a class of the grammar.
    #[allow(clippy::cast_possible_truncation)]
    pub(crate) fn bytes_of(&self, class: &ClassUnicode) -> ByteSet {
        let (ranges, mut bytes) = (class.ranges(), ByteSet::EMPTY);
        for range in ranges.iter().take_while(|range| range.start().is_ascii()) {
            bytes |= ByteSet::range(range.start() as u8, range.end().min('\x7F') as u8);
        }
        if ranges.last().is_none_or(|range| range.end().is_ascii()) {
            return bytes;
        }
        let has = |example: char| {
            let index = ranges.partition_point(|range| range.end() < example);
            ranges.get(index).is_some_and(|range| range.start() <= example)
        };
        let symbols = (FIRST_SYMBOL..=u8::MAX).zip(&self.examples);
        bytes
            | symbols
                .filter(|(_, example)| example.is_some_and(has))
                .map(|(byte, _)| byte)
                .collect()
    }

    /// Whether `bytes` has the symbol of every character beyond ASCII.
    pub(crate) fn are_all_in(&self, bytes: ByteSet) -> bool {
        let mut symbols = (FIRST_SYMBOL..=u8::MAX).zip(&self.examples);
        symbols.all(|(byte, example)| example.is_none() || bytes.contains(byte))
    }

    /// A text in UTF-8 that the automata read as `bytes`.
    pub fn spell(&self, bytes: &[u8]) -> Vec<u8> {
        let character = |&byte: &u8| match byte.checked_sub(FIRST_SYMBOL) {
            Some(symbol) => *self.examples.get(usize::from(symbol))?,
            None => Some(char::from(byte)),
        };
        bytes.iter().filter_map(character).collect::<String>().into_bytes()
    }
}

/// Adds what a pattern's classes and literals have beyond ASCII. `None` if it has bytes there.
fn gather_classes(hir: &Hir, classes: &mut Interner) -> Option<()> {
    match hir.kind() {
        HirKind::Literal(literal) if !literal.0.is_ascii() => {
            for character in std::str::from_utf8(&literal.0).ok()?.chars().filter(|c| !c.is_ascii())
            {
                classes.intern(&[character.into(), u32::from(character) + 1]);
            }
        }
        HirKind::Class(Class::Unicode(class)) => _ = classes.intern(&bounds_of(class)),
        HirKind::Class(Class::Bytes(class)) if !class.is_ascii() => return None,
        kind => kind.subs().iter().try_for_each(|part| gather_classes(part, classes))?,
    }
    Some(())
}

/// For each range beyond ASCII, its first number and the one after its last.
fn bounds_of(class: &ClassUnicode) -> Vec<u32> {
    let mut bounds = Vec::new();
    for range in class.ranges() {
        if !range.end().is_ascii() {
            bounds.push(u32::from(range.start()).max(BEYOND_ASCII));
            bounds.push(u32::from(range.end()) + 1);
        }
    }
    bounds
}
