//! The bounds that keep a grammar from exhausting time or memory.

/// How big a grammar may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// The states of a DFA. The size of the NFAs and the work of building are bound in proportion.
    pub states: usize,
    /// The bytes of the tables.
    pub table_bytes: usize,
    /// The bytes of one pattern with its subpatterns written out, plus a charge for big classes.
    pub pattern_size: usize,
    /// The depth of groups, repeats and classes in one pattern.
    pub nesting: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { states: 150_000, table_bytes: 8 << 20, pattern_size: 128 << 10, nesting: 250 }
    }
}

impl Limits {
    /// The value of one limit.
    pub fn get(mut self, limit: Limit) -> usize {
        *self.get_mut(limit)
    }

    /// The place of one limit.
    pub fn get_mut(&mut self, limit: Limit) -> &mut usize {
        match limit {
            Limit::States => &mut self.states,
            Limit::TableBytes => &mut self.table_bytes,
            Limit::PatternSize => &mut self.pattern_size,
            Limit::Nesting => &mut self.nesting,
        }
    }
}

/// Names a field of [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Limit {
    States,
    TableBytes,
    PatternSize,
    Nesting,
}

impl Limit {
    /// Every limit.
    pub const ALL: [Self; 4] = [Self::States, Self::TableBytes, Self::PatternSize, Self::Nesting];

    /// The limit's name in attributes.
    pub fn name(self) -> &'static str {
        match self {
            Self::States => "states",
            Self::TableBytes => "table_bytes",
            Self::PatternSize => "pattern_size",
            Self::Nesting => "nesting",
        }
    }

    /// The most that the limit can be raised to: ids have 32 bits, and patterns are walked by
    /// recursion on the compiler's stack.
    pub fn ceiling(self) -> usize {
        match self {
            Self::States => 10_000_000,
            Self::TableBytes | Self::PatternSize => 1 << 30,
            Self::Nesting => 2_000,
        }
    }
}

/// What is left of [`Limits::states`], shared by every automaton of a grammar.
#[derive(Debug)]
pub struct Budget {
    states: usize,
    steps: usize,
}

/// An automaton grew past its [`Budget`].
#[derive(Debug)]
pub struct OverBudget;

impl Budget {
    /// A step is about one visit to an NFA state or edge. Few states can still be much work, when
    /// each stands for a large subset.
    const STEPS_PER_STATE: usize = 128;
    /// Making a state or an edge costs this many steps.
    const STEPS_TO_BUILD: usize = 8;

    /// The budget that `limits` allow.
    pub fn new(limits: Limits) -> Self {
        Self { states: limits.states, steps: limits.states.saturating_mul(Self::STEPS_PER_STATE) }
    }

    pub(crate) fn steps_left(&self) -> usize {
        self.steps
    }

    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), OverBudget> {
        if steps > self.steps {
            return Err(OverBudget);
        }
        self.steps -= steps;
        Ok(())
    }

    /// Pays for `items` new states and edges.
    pub(crate) fn build(&mut self, items: usize) -> Result<(), OverBudget> {
        self.spend(items * Self::STEPS_TO_BUILD)
    }

    pub(crate) fn allow_states(&self, states: usize) -> Result<(), OverBudget> {
        if states > self.states { Err(OverBudget) } else { Ok(()) }
    }
}
