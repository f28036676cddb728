//! Gathers rules, and compiles them.

use lexgen_automata::model::{
    self, Code, Encoding, Fallback, MOST_MODES, Model, Owner, Variant, VariantId,
};
use lexgen_automata::{Limit, RuleId};

use crate::action::{Action, Effect, Kind};
use crate::lexer::from_compiled;
use crate::rule::literal;
use crate::{Error, ErrorKind, Errors, Lexer, Mode, Rule, Warning};

/// All the patterns together may have this many times the size of one.
const PATTERNS_IN_ALL: usize = 8;

/// Collects rules and settings, and builds a [`Lexer`] from them.
///
/// `Id` is a type of your choice that tells tokens apart, as the variants of an enum do for the derive.
///
/// ```
/// use lexgen_builder::{Builder, Rule};
///
/// let mut builder = Builder::new();
/// builder.add(Rule::regex("word", "[a-z]+")).add(Rule::skip(" +"));
/// let lexer = builder.build()?;
/// assert_eq!(lexer.scan("one two").count(), 2);
/// # Ok::<(), lexgen_builder::Errors>(())
/// ```
#[derive(Clone, Debug)]
pub struct Builder<Id> {
    rules: Vec<Rule<Id>>,
    modes: usize,
    /// Each mode that includes another, and that other mode.
    includes: Vec<(Mode, Mode)>,
    fallbacks: Vec<(Mode, Fallback<()>)>,
    unmatched: Option<Id>,
    eof: Option<Id>,
    /// The subpatterns and the settings. The rest is filled in for each build.
    model: Model<()>,
}

impl<Id> Default for Builder<Id> {
    fn default() -> Self {
        let (rules, includes, fallbacks, model) = Default::default();
        Self { rules, modes: 1, includes, fallbacks, unmatched: None, eof: None, model }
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

    /// Adds a mode. A grammar may have 256 modes, including [`Mode::FIRST`].
    ///
    /// ```
    /// use lexgen_builder::{Builder, Rule, Then};
    ///
    /// let mut builder = Builder::new();
    /// let tag = builder.add_mode();
    /// builder.add(Rule::regex("text", "[^<]+"));
    /// builder.add(Rule::literal("open", "<").then(Then::Push(tag)));
    /// builder.add(Rule::regex("rest of tag", "[^>]*>").modes([tag]).then(Then::Pop));
    /// let lexer = builder.build()?;
    /// assert!(lexer.scan("a<b>").map(|token| *token.unwrap().id()).eq(["text", "open", "rest of tag"]));
    /// # Ok::<(), lexgen_builder::Errors>(())
    /// ```
    pub fn add_mode(&mut self) -> Mode {
        self.modes += 1;
        Mode(u8::try_from(self.modes - 1).unwrap_or(u8::MAX))
    }

    /// Lets the rules of `other` apply in `mode` too. At equal length and priority, `mode`'s own rule wins.
    pub fn include(&mut self, mode: Mode, other: Mode) -> &mut Self {
        self.includes.push((mode, other));
        self
    }

    /// Where no rule of `mode` matches, switches to `other` and tries there. A later call for `mode`
    /// replaces this one.
    pub fn fallback(&mut self, mode: Mode, other: Mode) -> &mut Self {
        self.fallbacks.push((mode, Fallback::Switch(other.name())));
        self
    }

    /// Where no rule of `mode` matches, pops it and tries again. If nothing is pushed, the text is
    /// unmatched. This and [`fallback`](Self::fallback) replace each other.
    pub fn fallback_pop(&mut self, mode: Mode) -> &mut Self {
        self.fallbacks.push((mode, Fallback::Pop));
        self
    }

    /// Lets any pattern say `(?&name)` for this one. A later call for `name` replaces this one.
    pub fn subpattern(&mut self, name: impl Into<String>, pattern: impl Into<String>) -> &mut Self {
        self.model.subpatterns.push((name.into(), literal(pattern.into())));
        self
    }

    /// Makes text that no rule matches a token with this id, and not an error. Neighbouring pieces are merged.
    pub fn unmatched(&mut self, id: Id) -> &mut Self {
        (self.unmatched, self.model.until_match) = (Some(id), false);
        self
    }

    /// Like [`unmatched`](Self::unmatched), but the token ends at the first position where a rule matches,
    /// even inside text that another rule has read before it failed.
    pub fn unmatched_until_match(&mut self, id: Id) -> &mut Self {
        (self.unmatched, self.model.until_match) = (Some(id), true);
        self
    }

    /// Ends each source with an empty token that has this id.
    pub fn eof(&mut self, id: Id) -> &mut Self {
        self.eof = Some(id);
        self
    }

    /// If two matches are equally long, lets the rule that was added first win, as in lex. The default priority
    /// is then 0, so a rule with a higher [`priority`](Rule::priority) still wins over an earlier rule.
    pub fn first_rule_wins(&mut self) -> &mut Self {
        self.model.first_rule_wins = true;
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
        self.model.mode_depth = pushes.into();
        self
    }

    fn limit(&mut self, limit: Limit, value: usize) -> &mut Self {
        *self.model.limits.get_mut(limit) = value.min(limit.ceiling());
        self
    }
}

impl<Id: Clone> Builder<Id> {
    /// Builds a lexer for sources of type `str`.
    ///
    /// # Errors
    ///
    /// Every mistake in the rules, or the first limit that they pass.
    pub fn build(&self) -> Result<Lexer<Id>, Errors> {
        self.build_for(Encoding::Text)
    }

    /// Builds a lexer for sources of type `[u8]`, whose rules may match any bytes, as with `(?-u:\xFF)`.
    ///
    /// # Errors
    ///
    /// As for [`build`](Self::build).
    pub fn build_for_bytes(&self) -> Result<Lexer<Id, [u8]>, Errors> {
        self.build_for(Encoding::Bytes)
    }

    fn build_for<Text: ?Sized>(&self, encoding: Encoding) -> Result<Lexer<Id, Text>, Errors> {
        let (model, kinds) =
            self.model(encoding).map_err(|kind| Errors(vec![Error::new(None, kind)]))?;
        let (lowered, limits) = (model.lower(), model.limits);
        let mut errors: Vec<Error> =
            lowered.mistakes.iter().map(|mistake| Error::of_model(mistake, limits)).collect();
        let compiled = lowered.compile(limits).map_err(|found| {
            errors.extend(
                found.into_iter().map(|error| Error::of_automata(error, &lowered.kept, limits)),
            );
        });
        let (Ok(compiled), true) = (compiled, errors.is_empty()) else {
            errors.sort_by_key(|error| error.rule);
            return Err(Errors(errors));
        };
        let delimiter = |rule: RuleId| match &model.rules[rule.index()].code {
            Some(Code::Delimiter(delimiter)) => Some(delimiter.clone()),
            _ => None,
        };
        let actions = lowered.actions.iter().map(|action| Action {
            effect: match action.owner {
                Owner::Skip | Owner::More => Effect::Skip,
                Owner::Variant(variant) => Effect::Token(kinds[variant.0].clone()),
                Owner::Reject => Effect::Reject,
            },
            rule: action.rule,
            delimiter: action.rule.and_then(delimiter),
            fits: Vec::new(),
        });
        let mut lexer = from_compiled(&lowered.grammar, &compiled, actions);
        lexer.warnings.extend(lowered.mode_warnings(&model).into_iter().map(Warning::of_modes));
        lexer.warnings.extend(compiled.unused.iter().map(Warning::of_unused));
        Ok(lexer)
    }

    /// The whole grammar, and the kind of token for each of its variants.
    fn model(&self, encoding: Encoding) -> Result<(Model<()>, Vec<Kind<Id>>), ErrorKind> {
        let total_pattern_size =
            Some(self.model.limits.pattern_size.saturating_mul(PATTERNS_IN_ALL));
        let mut model =
            Model { modes: self.modes()?, encoding, total_pattern_size, ..self.model.clone() };
        let (plain, mut kinds) = (Variant::default(), Vec::new());
        for rule in &self.rules {
            let variant = rule.kind.as_ref().map(|_| Owner::Variant(VariantId(kinds.len())));
            let owner = variant.unwrap_or(rule.model.owner);
            model.rules.push(model::Rule { owner, ..rule.model.clone() });
            kinds.extend(rule.kind.clone());
        }
        model.variants.resize(kinds.len(), plain);
        for (id, name, variant) in [
            (&self.unmatched, "invalid text", Variant { is_unmatched: true, ..plain }),
            (&self.eof, "the end of the input", Variant { is_eof: true, ..plain }),
        ] {
            if let Some(id) = id {
                kinds.push(Kind { name, ..Kind::new(id.clone()) });
                model.variants.push(variant);
            }
        }
        Ok((model, kinds))
    }

    fn modes(&self) -> Result<Vec<model::Mode<()>>, ErrorKind> {
        if self.modes > MOST_MODES {
            return Err(ErrorKind::Limit { of: "modes", limit: MOST_MODES });
        }
        let declare = |number| model::Mode {
            name: Mode(number).name(),
            includes: Vec::new(),
            fallback: None,
            allow_unused: false,
        };
        let mut modes: Vec<_> = (0..=u8::MAX).take(self.modes).map(declare).collect();
        for (mode, other) in &self.includes {
            let mode = modes.get_mut(usize::from(mode.0)).ok_or(ErrorKind::UnknownMode)?;
            mode.includes.push(other.name());
        }
        for (mode, fallback) in &self.fallbacks {
            let mode = modes.get_mut(usize::from(mode.0)).ok_or(ErrorKind::UnknownMode)?;
            mode.fallback = Some(fallback.clone());
        }
        Ok(modes)
    }
}
