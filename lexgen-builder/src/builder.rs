//! Gathers rules, and compiles them.

use lexgen_automata::{ActionId, Compiled, Grammar, Limit, Limits, OwnedActions, Rank, RuleId};

use crate::lexer::{Action, Effect, from_compiled};
use crate::{Error, ErrorKind, Errors, Lexer, Mode, Rule, Then};

const MOST_MODES: usize = 256;

/// All the patterns together may have this many times the size of one.
const PATTERNS_IN_ALL: usize = 8;

/// A grammar in the making. The [crate] has an example.
#[derive(Clone, Debug)]
pub struct Builder<Id> {
    rules: Vec<Rule<Id>>,
    modes: usize,
    first_rule_wins: bool,
    limits: Limits,
    mode_depth: usize,
}

impl<Id> Default for Builder<Id> {
    fn default() -> Self {
        Self {
            rules: Vec::new(),
            modes: 1,
            first_rule_wins: false,
            limits: Limits::default(),
            mode_depth: 256,
        }
    }
}

impl<Id> Extend<Rule<Id>> for Builder<Id> {
    fn extend<Rules: IntoIterator<Item = Rule<Id>>>(&mut self, rules: Rules) {
        self.rules.extend(rules);
    }
}

impl<Id> FromIterator<Rule<Id>> for Builder<Id> {
    fn from_iter<Rules: IntoIterator<Item = Rule<Id>>>(rules: Rules) -> Self {
        Self { rules: rules.into_iter().collect(), ..Self::default() }
    }
}

impl<Id> Builder<Id> {
    /// A grammar with one mode and no rules.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a rule. It is checked when the lexer is built.
    pub fn add(&mut self, rule: Rule<Id>) -> &mut Self {
        self.rules.push(rule);
        self
    }

    /// Adds a mode. There may be 256.
    pub fn add_mode(&mut self) -> Mode {
        self.modes += 1;
        Mode(u8::try_from(self.modes - 1).unwrap_or(u8::MAX))
    }

    /// Of two matches with one length, lets the rule that was added first win, as in lex. A rule that
    /// states no priority then has 0, so a [`priority`](Rule::priority) still comes before the order.
    pub fn first_rule_wins(&mut self) -> &mut Self {
        self.first_rule_wins = true;
        self
    }

    /// Limits the states of the automaton, and with them the time and the memory of building. The
    /// default is 150,000, and the most is 10,000,000.
    pub fn max_states(&mut self, states: usize) -> &mut Self {
        self.limit(Limit::States, states)
    }

    /// Limits the size of the tables. The default is 8 MiB, and the most is 1 GiB.
    pub fn max_table_bytes(&mut self, bytes: usize) -> &mut Self {
        self.limit(Limit::TableBytes, bytes)
    }

    /// Limits the size of one pattern; all together may have eight times as much. The default is 128 KiB,
    /// and the most is 1 GiB.
    pub fn max_pattern_size(&mut self, bytes: usize) -> &mut Self {
        self.limit(Limit::PatternSize, bytes)
    }

    /// Limits the pushes of modes that are open at once. The default is 256.
    pub fn max_mode_depth(&mut self, pushes: u16) -> &mut Self {
        self.mode_depth = pushes.into();
        self
    }

    fn limit(&mut self, limit: Limit, value: usize) -> &mut Self {
        *self.limits.get_mut(limit) = value.min(limit.ceiling());
        self
    }
}

impl<Id: Clone> Builder<Id> {
    /// The lexer for `str`.
    ///
    /// # Errors
    ///
    /// Every mistake in the rules, or the first limit that they pass.
    pub fn build(&self) -> Result<Lexer<Id>, Errors> {
        self.build_for(true)
    }

    /// The lexer for `[u8]`, whose rules may match any bytes, as with `(?-u:\xFF)`.
    ///
    /// # Errors
    ///
    /// As for [`build`](Self::build).
    pub fn build_for_bytes(&self) -> Result<Lexer<Id, [u8]>, Errors> {
        self.build_for(false)
    }

    fn build_for<Text: ?Sized>(&self, utf8: bool) -> Result<Lexer<Id, Text>, Errors> {
        self.check_size().map_err(|kind| Errors(vec![Error::new(None, kind)]))?;
        let (grammar, compiled) = self.compile(utf8)?;
        let of_rules = self.rules.iter().enumerate().map(|(index, rule)| Action {
            effect: rule.id.clone().map_or(Effect::Skip, Effect::Token),
            rule: Some(RuleId::new(index)),
            fits: Vec::new(),
        });
        let plain_skip = Action { effect: Effect::Skip, rule: None, fits: Vec::new() };
        Ok(from_compiled(&grammar, &compiled, std::iter::once(plain_skip).chain(of_rules)))
    }

    fn check_size(&self) -> Result<(), ErrorKind> {
        if self.modes > MOST_MODES {
            return Err(ErrorKind::Limit { of: "modes", limit: MOST_MODES });
        }
        let limit = self.limits.pattern_size.saturating_mul(PATTERNS_IN_ALL);
        let mut sizes = self.rules.iter().map(|rule| rule.size(self.limits));
        let room = sizes.try_fold(limit, usize::checked_sub);
        room.map(drop).ok_or(ErrorKind::Limit {
            of: "bytes in all patterns, counting large classes in full",
            limit,
        })
    }

    /// The rules without a mistake are compiled even if others have one, so that their ties are found too.
    fn compile(&self, utf8: bool) -> Result<(Grammar, Compiled), Errors> {
        let (mut rules, mut numbers, mut errors) =
            (Vec::new(), Vec::new(), self.mistakes_of_modes());
        for (number, written) in self.rules.iter().enumerate() {
            match written.lower(utf8, self.limits) {
                Ok(mut rule) => {
                    if written.id.is_some() || written.then.is_some() {
                        rule.action = ActionId::new(number + 1);
                    }
                    if self.first_rule_wins {
                        let (priority, order) =
                            (written.priority.unwrap_or(0), self.rules.len() - number);
                        rule.rank = Rank { priority, includes: order, literal: false };
                    }
                    rules.push(rule);
                    numbers.push(number);
                }
                Err(mistakes) => {
                    errors.extend(mistakes.into_iter().map(|kind| Error::new(number, kind)));
                }
            }
        }
        let moves = self.rules.iter().map(|rule| rule.then.map(Then::to_move));
        let actions = OwnedActions::of_moves(
            &std::iter::once(None).chain(moves).collect::<Vec<_>>(),
            self.mode_depth,
        );
        let grammar = Grammar {
            rules,
            modes: self.modes,
            fallbacks: Vec::new(),
            actions,
            utf8,
            lenient: false,
        };
        match lexgen_automata::compile(&grammar, self.limits) {
            Ok(compiled) if errors.is_empty() => return Ok((grammar, compiled)),
            Ok(_) => {}
            Err(found) => errors.extend(
                found.into_iter().map(|error| Error::of_automata(error, &numbers, self.limits)),
            ),
        }
        errors.sort_by_key(|error| error.rule);
        Err(Errors(errors))
    }

    fn mistakes_of_modes(&self) -> Vec<Error> {
        let (mut errors, mut has_rule) = (Vec::new(), [false; MOST_MODES]);
        for (number, rule) in self.rules.iter().enumerate() {
            let entered = if let Some(Then::Push(mode) | Then::Switch(mode)) = &rule.then {
                Some(mode)
            } else {
                None
            };
            if rule.modes.iter().chain(entered).any(|mode| usize::from(mode.0) >= self.modes) {
                errors.push(Error::new(number, ErrorKind::UnknownMode));
            }
            errors.extend(rule.modes.is_empty().then(|| Error::new(number, ErrorKind::NoMode)));
            for mode in &rule.modes {
                has_rule[usize::from(mode.0)] = true;
            }
        }
        let empty = (0..=u8::MAX).take(self.modes).filter(|&mode| !has_rule[usize::from(mode)]);
        errors.extend(empty.map(|mode| Error::new(None, ErrorKind::EmptyMode(Mode(mode)))));
        errors
    }
}
