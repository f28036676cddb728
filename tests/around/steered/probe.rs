//! A lexer on the tables of any grammar, with callbacks that a test chooses and with its steps counted.

use fastrand::Rng;
use lexgen_automata::RuleId;
use lexgen_builder::Mode;
use lexgen_codegen::syntax::Owner;
use lexgen_runtime::__private::{
    ABSENT, Direct, Grammar, Groups, GrowingState, ModeEnum, Outcome, next_token,
};
use lexgen_runtime::{Lexer, Modal, Scanner, Span};

use crate::support::dynamic::{Counting, Dynamic};
use crate::support::random::{self, Features};
use crate::support::spec::{Kind, MODE_DEPTH, RuleSpec, Spec};

/// What a rule's callback does, after it has counted itself in the extras.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Callback {
    Counts,
    /// Takes the next byte too, if that is ASCII.
    Bumps,
    /// Rejects a match of odd length.
    Rejects,
    /// Skips a match of odd length.
    Skips,
    /// Pushes the first mode, and rejects the match if it cannot.
    Pushes,
    Pops,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Behaviour {
    pub callback: Option<Callback>,
    pub is_trivia: bool,
    /// The pattern ends in a group that takes part only at the end of the source.
    pub has_group: bool,
}

pub struct Language {
    pub spec: Spec,
    /// By rule, then for `unmatched` and `eof`.
    pub behaviours: Vec<Behaviour>,
    pub compiled: &'static Dynamic,
    grammar: Counting<'static>,
}

impl Language {
    pub fn plain(spec: Spec) -> Self {
        let behaviours = vec![Behaviour::default(); spec.rules.len() + 2];
        Self::new(Dynamic::new(&spec).unwrap(), spec, behaviours)
    }

    /// The grammar is leaked, so that extras that lead to its tables can be small.
    fn new(compiled: Dynamic, spec: Spec, behaviours: Vec<Behaviour>) -> Self {
        let compiled: &'static Dynamic = Box::leak(Box::new(compiled));
        let grammar = Counting(compiled.0.compiled.as_ref().unwrap().tables.borrow(), &compiled.1);
        Self { spec, behaviours, compiled, grammar }
    }

    /// `None` if the grammar has a mistake.
    pub fn random(random: &mut Rng, features: Features) -> Option<Self> {
        let spec = random::grammar(random, features);
        Self::with_random_callbacks(random, spec)
    }

    /// Adds some rules to the grammar too.
    pub fn with_random_callbacks(random: &mut Rng, mut spec: Spec) -> Option<Self> {
        use Callback::{Bumps, Counts, Pops, Pushes, Rejects, Skips};
        // Long and short matches of any text give a parser something to split.
        for (pattern, priority) in [("(?s:.)", 0), ("[^ ]{2,3}", 1)] {
            if random.bool() {
                let modes = (0..spec.modes).filter(|_| random.usize(..4) > 0).collect();
                spec.rules.push(RuleSpec {
                    pattern: pattern.to_owned(),
                    priority,
                    modes,
                    ..RuleSpec::default()
                });
            }
        }
        let mut behaviours = vec![Behaviour::default(); spec.rules.len() + 2];
        for (rule, behaviour) in spec.rules.iter_mut().zip(&mut behaviours) {
            if matches!(rule.kind, Kind::Regex | Kind::Token) {
                let callbacks = [Counts, Bumps, Rejects, Skips, Pushes, Pops];
                behaviour.callback = callbacks.get(random.usize(..12)).copied();
                behaviour.is_trivia = random.usize(..5) == 0;
                behaviour.has_group =
                    rule.kind == Kind::Regex && !rule.is_for_end() && random.usize(..4) == 0;
            }
            if behaviour.has_group {
                rule.pattern = format!("(?:{})(?<end>$)?", rule.pattern);
            }
        }
        let mut source = spec.to_string();
        for index in (0..spec.rules.len()).filter(|&index| behaviours[index].has_group) {
            source = source
                .replace(&format!(" R{index},"), &format!(" R{index} {{ end: Option<Span> }},"));
        }
        Some(Self::new(Dynamic::of_enum(&source).ok()?, spec, behaviours))
    }

    pub fn scanner<'s, const RESTORES: bool>(
        &'s self,
        text: &'s [u8],
        is_partial: bool,
    ) -> Scanner<'s, Probe<RESTORES>> {
        let extras = Extras { language: self, count: 0 };
        if is_partial {
            Scanner::partial_with_extras(text, extras)
        } else {
            Scanner::with_extras(text, extras)
        }
    }

    fn variant(&self, action: usize) -> Option<(usize, Behaviour)> {
        let variant = self.compiled.0.actions.get(action)?.owner.variant()?.0;
        let is_skip = self.spec.rules.get(variant).is_some_and(|rule| rule.kind == Kind::Skip);
        (!is_skip).then(|| (variant, self.behaviours[variant]))
    }
}

pub fn mode(number: usize) -> Mode {
    Mode::from_number(number.try_into().unwrap())
}

#[derive(Clone, Copy)]
pub struct Extras<'s> {
    language: &'s Language,
    /// How many callbacks have run.
    pub count: u32,
}

/// `RESTORES` stands for `restore_extras`. With `IGNORES`, `Indented` gives a token for each line break that it ignores.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Probe<const RESTORES: bool, const IGNORES: bool = false> {
    pub variant: usize,
    pub is_trivia: bool,
    /// The rule's group has taken part.
    pub is_at_end: bool,
    /// With `RESTORES`, the count in the extras after the token's callback.
    pub count: Option<u32>,
}

impl<const RESTORES: bool, const IGNORES: bool> Modal<'_> for Probe<RESTORES, IGNORES> {
    type Mode = Mode;
}

impl<'s, const RESTORES: bool, const IGNORES: bool> Lexer<'s> for Probe<RESTORES, IGNORES> {
    type Extras = Extras<'s>;
    type Source = [u8];
    type Error = ();
    type State = GrowingState;

    const __HAS_TRIVIA: bool = true;
    const __COPY_EXTRAS: Option<fn(&Extras<'s>) -> Extras<'s>> =
        if RESTORES { Some(Extras::clone) } else { None };

    fn lex(scanner: &mut Scanner<'s, Self>) -> Option<Result<Self, ()>> {
        next_token(scanner, &mut Direct)
    }

    fn __grammar(extras: &Extras<'s>) -> impl Grammar {
        &extras.language.grammar
    }

    fn __bytes(source: &[u8]) -> Option<&[u8]> {
        Some(source)
    }

    fn __mode_depth(_: &Extras<'s>) -> usize {
        MODE_DEPTH
    }

    fn __is_trivia(token: &Self) -> bool {
        token.is_trivia
    }

    fn __is_for_token(extras: &Extras<'s>, action: usize) -> bool {
        extras.language.variant(action).is_some_and(|(_, behaviour)| !behaviour.is_trivia)
    }

    fn __plain_token(extras: &Extras<'s>, _: &[u8], action: usize, _: Span) -> Option<Self> {
        let (variant, Behaviour { callback, is_trivia, .. }) = extras.language.variant(action)?;
        let is_plain =
            extras.language.compiled.0.actions[action].is_plain_token() && callback.is_none();
        is_plain.then_some(Self { variant, is_trivia, is_at_end: false, count: None })
    }

    fn __outcome(
        scanner: &mut Scanner<'s, Self>,
        action: usize,
        start: usize,
    ) -> Outcome<Self, ()> {
        let language = scanner.extras.language;
        let Some((variant, Behaviour { callback, is_trivia, has_group })) =
            language.variant(action)
        else {
            return match language.compiled.0.actions.get(action).map(|action| action.owner) {
                Some(Owner::Reject) => Outcome::Intended(()),
                Some(_) => Outcome::Skip,
                None => Outcome::Reject,
            };
        };
        let mut token = Self { variant, is_trivia, is_at_end: false, count: None };
        if has_group {
            let rule: RuleId = language.compiled.0.actions[action].rule.unwrap();
            let groups = &language.compiled.0.compiled.as_ref().unwrap().groups;
            let tables = groups[rule.index()].as_ref().unwrap().borrow();
            let mut registers = vec![ABSENT; tables.registers];
            let Some(groups) = Groups::find(scanner, start, &tables, &mut registers) else {
                return Outcome::Reject;
            };
            token.is_at_end = groups.get(0).is_some();
        }
        let Some(callback) = callback else { return Outcome::Emit(token) };
        if callback == Callback::Bumps && scanner.remainder().is_empty() && scanner.need_more() {
            return Outcome::Reject;
        }
        scanner.extras.count += 1;
        token.count = RESTORES.then_some(scanner.extras.count);
        let is_odd = scanner.slice().len() % 2 == 1;
        match callback {
            Callback::Bumps => {
                scanner.bump(scanner.remainder().first().is_some_and(u8::is_ascii).into());
            }
            Callback::Rejects if is_odd => return Outcome::Reject,
            Callback::Skips if is_odd => return Outcome::Skip,
            Callback::Pushes if !scanner.push_mode(mode(0)) => return Outcome::Reject,
            Callback::Pops => _ = scanner.pop_mode(),
            _ => {}
        }
        Outcome::Emit(token)
    }
}
