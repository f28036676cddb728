//! From a user's Rust file to a compiled grammar.

mod cfg;
mod depth;
mod file;
mod find;

use lexgen_automata::nfa::Accepts;
use lexgen_automata::{ActionId, Compiled, ModeId, RuleId};
use lexgen_codegen::Analysis;
use lexgen_codegen::syntax::{Callback, Owner, VariantId};

pub use cfg::{Guarded, split};
pub use file::{File, Unusable};
pub use find::Found;

use crate::args::Source;
use crate::failure::Failure;
use crate::terminal::{self, some_of};

/// A variant, the skips or the rejects.
pub type Token = Owner;

/// A grammar without errors.
pub struct Grammar {
    pub analysis: Analysis,
    /// By action, whether its callback does nothing but skip.
    skips: Vec<bool>,
}

impl Grammar {
    pub fn load(source: &Source) -> Result<Self, Failure> {
        let file = File::read(source)?;
        file.compile(file.choose(source.choice.name.as_deref())?)
    }

    /// The same grammar, with automata whose edges are real bytes.
    pub fn over_bytes(mut self) -> Result<Self, Failure> {
        let over_bytes = self.analysis.over_bytes();
        let over_bytes = over_bytes.map_err(|error| Failure::Message(error.message, error.help))?;
        self.analysis.compiled = over_bytes.or(self.analysis.compiled);
        Ok(self)
    }

    fn new(analysis: Analysis, defines_skip: bool) -> Self {
        let skips = analysis.actions.iter().map(|action| {
            let callback = analysis.callback(action).filter(|_| !action.has_field);
            callback.is_some_and(|callback| only_skips(callback, defines_skip))
        });
        Self { skips: skips.collect(), analysis }
    }

    pub fn compiled(&self) -> &Compiled {
        self.analysis.compiled.as_ref().expect("a grammar without errors has its automata")
    }

    pub fn rules(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.analysis.grammar.rules.len()).map(RuleId::new)
    }

    pub fn modes(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..self.analysis.grammar.modes).map(ModeId::new)
    }

    /// A rule as the automata see it.
    pub fn rule(&self, rule: RuleId) -> &lexgen_automata::Rule {
        &self.analysis.grammar.rules[rule.index()]
    }

    /// The rules among the patterns that a state of the DFA accepts.
    pub fn accepted(&self, accepts: &Accepts) -> impl Iterator<Item = RuleId> {
        let rules = accepts.iter().map(|accept| RuleId(accept.pattern.0));
        rules.filter(|rule| rule.index() < self.analysis.grammar.rules.len())
    }

    pub fn token_of(&self, action: ActionId) -> Token {
        self.analysis.actions[action.index()].owner
    }

    /// Whether a match yields no token.
    pub fn drops(&self, action: ActionId) -> bool {
        self.token_of(action) == Owner::Skip || self.skips[action.index()]
    }

    /// The variants, then the skips and the rejects if there are any.
    pub fn tokens(&self) -> impl Iterator<Item = Token> {
        let definition = &self.analysis.definition;
        let has_rules = |owner: &Owner| definition.rules.iter().any(|rule| rule.owner == *owner);
        let others = [Owner::Skip, Owner::Reject].into_iter().filter(has_rules);
        (0..definition.variants.len()).map(VariantId).map(Owner::Variant).chain(others)
    }

    pub fn name(&self, token: Token) -> String {
        self.analysis.definition.owner_name(token)
    }

    pub fn token_named(&self, name: &str) -> Result<Token, Failure> {
        self.tokens().find(|&token| self.name(token) == name).ok_or_else(|| {
            let mut names: Vec<String> = self.tokens().map(|token| self.name(token)).collect();
            names.sort_by_key(|known| !known.to_lowercase().contains(&name.to_lowercase()));
            Failure::new(
                format!("`{}` has no token `{name}`", self.analysis.definition.name),
                format!("its tokens are {}", some_of(names)),
            )
        })
    }

    /// Says which callbacks are not run, if there are any.
    pub fn note_callbacks(&self) {
        self.callbacks_note().inspect(|note| terminal::note(note));
    }

    pub fn callbacks_note(&self) -> Option<String> {
        let owners = self.callback_owners()?;
        Some(format!("cannot run the callbacks of {owners}; each match stands as it is"))
    }

    /// The rules whose callbacks may change what a match comes to, in words.
    pub fn callback_owners(&self) -> Option<String> {
        let analysis = &self.analysis;
        let unknown = self.rules().filter(|&rule| {
            let written = analysis.rule(rule);
            // A `reject` with a constant makes an error whatever that is.
            let matters =
                |callback: &Callback| written.owner != Owner::Reject || !callback.uses_only(&[]);
            written.callback.as_ref().is_some_and(matters)
                && !self.skips[self.rule(rule).action.index()]
        });
        let of_error = analysis.definition.settings.error_callback.iter().map(|_| "errors".into());
        let owners = some_of(unknown.map(|rule| analysis.rule_name(rule)).chain(of_error));
        (!owners.is_empty()).then_some(owners)
    }
}

/// Unlike the derive, which must be sure, we take a bare `skip` or `Skip` to be the runtime's.
fn only_skips(callback: &Callback, defines_skip: bool) -> bool {
    callback.is_our_skip() || callback.is_skip_in("") && (callback.is_closure() || !defines_skip)
}
