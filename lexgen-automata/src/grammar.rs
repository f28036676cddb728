//! The input of the pipeline.

use regex_syntax::hir::{Class, Hir};

use crate::OwnedActions;

crate::id!(
    /// A rule's position in [`Grammar::rules`].
    pub RuleId
);
crate::id!(
    /// A mode's number; scanning starts in mode 0.
    pub ModeId
);
crate::id!(
    /// What the token loop reports when a rule wins. Rules may share one.
    pub ActionId
);

impl ActionId {
    /// Drop the text, with no other effect. The token loop may do so without reporting it.
    pub const SKIP: Self = Self(lexgen_tables::SKIP);
}

/// The rules of one lexer.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// The rules. Their order has no meaning.
    pub rules: Vec<Rule>,
    /// The number of modes, at least 1.
    pub modes: usize,
    /// By mode, the action that takes no text when no rule matches. Missing ones are `None`.
    pub fallbacks: Vec<Option<ActionId>>,
    /// What the token loop does after a match. The automata only pass it on to the tables.
    pub actions: OwnedActions,
    /// Sources are valid UTF-8, and so is all that the rules match.
    pub utf8: bool,
    /// Accept what older logos versions do: a rule's empty match is ignored, and rules with one
    /// action may tie.
    pub lenient: bool,
}

impl Grammar {
    pub(crate) fn fallback(&self, mode: usize) -> Option<ActionId> {
        *self.fallbacks.get(mode)?
    }

    /// Whether some rule acts at the end of the source.
    pub fn has_end_rules(&self) -> bool {
        self.rules.iter().any(|rule| rule.is_for_end)
    }

    /// How many entries of the automata are for rules: one for each mode, and if there are end rules,
    /// one more for each mode after those.
    pub fn rule_entries(&self) -> usize {
        self.modes * (1 + usize::from(self.has_end_rules()))
    }

    /// By action, what the tables report: [`ActionId::SKIP`] for one that only drops its text.
    pub(crate) fn reported_actions(&self) -> Vec<ActionId> {
        let count = self.rules.iter().map(|rule| rule.action.index() + 1).max().unwrap_or(1);
        let mut reported = vec![ActionId::SKIP; count];
        for rule in self.rules.iter().filter(|rule| !rule.only_skips) {
            reported[rule.action.index()] = rule.action;
        }
        reported
    }
}

/// One pattern, and when it applies.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What the rule matches. It has a [placeholder](crate::pattern::placeholder) for each of `assertions`.
    pub pattern: Hir,
    /// The lookaround within the pattern. What applies at its very ends is in `lookaheads` and `lookbehinds`.
    pub assertions: Vec<Assertion>,
    /// Match as the regex crate does, with its order of preference, in place of every length.
    pub lazy: bool,
    /// Patterns that must match the same text as a whole.
    pub also: Vec<Hir>,
    /// Patterns that must not.
    pub except: Vec<Hir>,
    /// Conditions on the text after the match.
    pub lookaheads: Vec<Lookahead>,
    /// Conditions on the character before the match. Those that the pattern starts with come first.
    pub lookbehinds: Vec<Lookbehind>,
    /// The rule acts only at the end of the source. Its pattern is then the empty one.
    pub is_for_end: bool,
    /// The names of the groups that are read. The pattern must have each.
    pub groups: Vec<String>,
    /// Decides between matches of one length. Its `includes` depends on the mode: see [`Self::rank_in`].
    pub rank: Rank,
    /// What a match leads to.
    pub action: ActionId,
    /// The action does what [`ActionId::SKIP`] does. It keeps its own id in the automata, so that
    /// they can be drawn and explained.
    pub only_skips: bool,
    /// Where the rule applies.
    pub modes: Vec<ModeId>,
    /// For each of `modes`, what [`Rank::includes`] is there.
    pub includes: Vec<usize>,
}

impl Rule {
    /// A rule of the first mode with no conditions.
    pub fn new(pattern: Hir, rank: Rank, action: ActionId) -> Self {
        Self {
            pattern,
            assertions: Vec::new(),
            lazy: false,
            also: Vec::new(),
            except: Vec::new(),
            lookaheads: Vec::new(),
            lookbehinds: Vec::new(),
            is_for_end: false,
            groups: Vec::new(),
            rank,
            action,
            only_skips: false,
            modes: vec![ModeId(0)],
            includes: vec![0],
        }
    }

    /// Its rank in one of its modes.
    pub fn rank_in(&self, mode: ModeId) -> Rank {
        let position = self.modes.iter().position(|&own| own == mode);
        Rank { includes: position.map_or(0, |position| self.includes[position]), ..self.rank }
    }

    /// Whether its match and its conditions take only valid UTF-8.
    pub fn matches_only_utf8(&self) -> bool {
        self.pattern.properties().is_utf8()
            && self.all_lookaheads().all(|ahead| ahead.pattern.properties().is_utf8())
            && self.all_lookbehinds().all(|behind| behind.class.is_utf8())
    }

    /// The lookaheads after the match, and those within the pattern.
    pub fn all_lookaheads(&self) -> impl Iterator<Item = &Lookahead> {
        self.lookaheads.iter().chain(self.assertions.iter().filter_map(|inner| match inner {
            Assertion::Ahead(ahead) => Some(ahead),
            Assertion::Behind(_) => None,
        }))
    }

    /// The lookbehinds before the match, and then those within the pattern.
    pub fn all_lookbehinds(&self) -> impl Iterator<Item = &Lookbehind> {
        self.lookbehinds.iter().chain(self.inner_lookbehinds())
    }

    /// The lookbehinds among [`assertions`](Self::assertions).
    pub fn inner_lookbehinds(&self) -> impl Iterator<Item = &Lookbehind> {
        self.assertions.iter().filter_map(|inner| match inner {
            Assertion::Behind(behind) => Some(behind),
            Assertion::Ahead(_) => None,
        })
    }

    pub(crate) fn has_unicode_boundary(&self) -> bool {
        self.pattern.properties().look_set().contains_word_unicode()
            || self.all_lookaheads().any(Lookahead::has_unicode_boundary)
    }
}

/// A condition on the text at one place within a match.
#[derive(Clone, Debug, PartialEq)]
pub enum Assertion {
    /// `(?=…)` or `(?!…)`
    Ahead(Lookahead),
    /// `(?<=…)` or `(?<!…)`
    Behind(Lookbehind),
}

/// A condition on the text after a position.
#[derive(Clone, Debug, PartialEq)]
pub struct Lookahead {
    /// What that text may start with.
    pub pattern: Hir,
    /// Whether it must, or must not.
    pub expected: bool,
}

impl Lookahead {
    pub(crate) fn has_unicode_boundary(&self) -> bool {
        self.pattern.properties().look_set().contains_word_unicode()
    }
}

/// A condition on the character before a position.
#[derive(Clone, Debug, PartialEq)]
pub struct Lookbehind {
    /// What that character may be. A class of bytes is about the last byte, and has some beyond ASCII.
    pub class: Class,
    /// Whether it must be in the class, or must not.
    pub expected: bool,
}

impl Lookbehind {
    pub(crate) fn has_characters_beyond_ascii(&self) -> bool {
        matches!(&self.class, Class::Unicode(class) if !class.is_ascii())
    }
}

/// Of two matches with one length, the greater rank wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// Compared first.
    pub priority: usize,
    /// Where the first rule wins, an earlier rule has a greater number here.
    pub order: usize,
    /// How many modes are included by the mode that brings the rule into the current one. A mode
    /// includes more than any mode in it does, so its own rules beat theirs.
    pub includes: usize,
    /// A `#[token]` beats a `#[regex]` of its priority.
    pub literal: bool,
    /// The least `includes` among the modes that the rule names. It settles what would otherwise be a
    /// tie, because released versions accept such grammars.
    pub fewest_includes: usize,
}
