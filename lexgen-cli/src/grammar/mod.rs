//! From a user's Rust file to a compiled grammar.

mod attributes;
mod callbacks;
mod cfg;
mod depth;
mod file;
mod find;
mod lex_error;
mod message;
mod older_logos;

use lexgen_automata::model::Delimiter;
use lexgen_automata::nfa::Accepts;
use lexgen_automata::{ActionId, Compiled, ModeId, RuleId};
use lexgen_codegen::Analysis;
use lexgen_codegen::graph::mode_name;
use lexgen_codegen::syntax::{Literal, Owner, VariantId};
use lexgen_tables::Move;

pub use callbacks::{Doubt, Doubts};
pub use cfg::{Guarded, split};
pub use file::{Analyzed, File, refusal};
pub use find::Found;
pub use message::{Level, Message};

use crate::args::Source;
use crate::failure::Failure;
use crate::terminal::{self, quoted, some_of};

/// A variant, the skips, the pieces of `more` rules or the rejects.
pub type Token = Owner;

/// A grammar without errors.
pub struct Grammar {
    pub analysis: Analysis,
    /// By action, whether its callback does nothing but skip.
    skips: Vec<bool>,
    pub doubts: Doubts,
    /// By rule, the search that its callback makes if that is one of `delimited`.
    delimiters: Vec<Option<Delimiter>>,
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

    fn new(analysis: Analysis, functions: &find::Functions) -> Self {
        let skips = analysis.actions.iter().map(|action| {
            let callback = analysis.callback(action).filter(|_| !action.has_field);
            callback.is_some_and(|callback| callbacks::only_skips(callback, functions))
        });
        let skips: Vec<bool> = skips.collect();
        let delimiters = analysis.definition.rules.iter().map(|rule| {
            let callback = rule.callback.as_ref().filter(|_| rule.owner != Owner::Reject);
            callbacks::delimiter(callback?, functions)
        });
        let (delimiters, doubts) =
            (delimiters.collect(), Doubts::new(&analysis, &skips, functions));
        Self { analysis, skips, doubts, delimiters }
    }

    /// The same grammar for a command that scans a given text, and so can run the callbacks of `delimited`.
    /// `diff` reasons about the automata alone, so to it those callbacks stay unknown.
    pub fn running_delimiters(mut self) -> Self {
        for rule in self.rules().filter(|rule| self.delimiters[rule.index()].is_some()) {
            self.doubts.clear(rule);
        }
        self
    }

    /// The search that is run after the rule's match.
    pub fn delimiter(&self, rule: RuleId) -> Option<&Delimiter> {
        self.delimiters[rule.index()].as_ref().filter(|_| self.doubts.of(Some(rule)).is_none())
    }

    pub fn compiled(&self) -> &Compiled {
        self.analysis.compiled.as_ref().expect("a grammar without errors has its automata")
    }

    pub fn rules(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.analysis.grammar.rules.len()).map(RuleId::new)
    }

    pub fn rules_in(&self, mode: ModeId) -> impl Iterator<Item = RuleId> {
        self.rules().filter(move |&rule| self.rule(rule).modes.contains(&mode))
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
        let ways = accepts.chunk_by(|one, other| one.pattern == other.pattern);
        let rules = ways.map(|ways| RuleId(ways[0].pattern.0));
        rules.filter(|rule| rule.index() < self.analysis.grammar.rules.len())
    }

    pub fn token_of(&self, action: ActionId) -> Token {
        self.analysis.actions[action.index()].owner
    }

    /// Whether the text of a match ends up in no token.
    pub fn drops(&self, action: ActionId) -> bool {
        let owner = self.token_of(action);
        owner == Owner::Skip || owner != Owner::More && self.skips[action.index()]
    }

    /// The change of mode where no rule of `mode` matches.
    pub fn fallback(&self, mode: ModeId) -> Option<Move<ModeId>> {
        let action = (*self.analysis.grammar.fallbacks.get(mode.index())?)?;
        self.analysis.actions[action.index()].then
    }

    /// How many pushes may be open at once.
    pub fn mode_depth(&self) -> usize {
        self.analysis.grammar.actions.borrow().mode_depth
    }

    /// The variants, then the skips, the pieces and the rejects if there are any.
    pub fn tokens(&self) -> impl Iterator<Item = Token> {
        let definition = &self.analysis.definition;
        let has_rules = |owner: &Owner| definition.rules.iter().any(|rule| rule.owner == *owner);
        let others = [Owner::Skip, Owner::More, Owner::Reject].into_iter().filter(has_rules);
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

    pub fn mode_named(&self, name: &str) -> Result<ModeId, Failure> {
        let name_of = |mode| mode_name(&self.analysis, mode);
        self.modes().find(|&mode| name_of(mode).is_some_and(|own| own == name)).ok_or_else(|| {
            let help = match some_of(self.modes().filter_map(name_of)) {
                none if none.is_empty() => "it declares no modes, so leave out `--mode`".to_owned(),
                names => format!("its modes are {names}"),
            };
            Failure::new(format!("`{}` has no mode `{name}`", self.analysis.definition.name), help)
        })
    }

    /// The bytes of `--text`.
    pub fn sample<'t>(&self, text: &'t std::ffi::OsStr) -> Result<&'t [u8], Failure> {
        if self.analysis.grammar.utf8 && text.to_str().is_none() {
            let help = "`--text` takes other bytes only for a grammar with `utf8 = false`";
            return Err(Failure::new("the text is not valid UTF-8", help));
        }
        Ok(text.as_encoded_bytes())
    }

    /// What messages call a rule: its variant, or else its pattern as it is written.
    pub fn rule_name(&self, rule: RuleId) -> String {
        const MOST_CHARACTERS: usize = 60;
        let written = self.analysis.rule(rule);
        if written.owner.variant().is_some() {
            return self.analysis.rule_name(rule);
        }
        let mut pattern = literal_text(&written.literal);
        if let Some((end, _)) = pattern.char_indices().nth(MOST_CHARACTERS) {
            pattern.replace_range(end.., "…");
        }
        format!("the {} {pattern}", self.name(written.owner))
    }

    /// What messages call the owner of a callback: a rule, or with `None` the errors.
    pub fn callback_owner(&self, rule: Option<RuleId>) -> String {
        rule.map_or_else(|| "errors".to_owned(), |rule| self.rule_name(rule))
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
        let all = self.rules().map(Some).chain([None]);
        let unknown = all.filter(|&rule| self.doubts.of(rule).is_some());
        let owners = some_of(unknown.map(|rule| self.callback_owner(rule)));
        (!owners.is_empty()).then_some(owners)
    }
}

/// The literal as it is written, unless a terminal would act on it.
pub fn literal_text(literal: &Literal) -> String {
    let is_visible = |c: char| c.is_ascii_graphic() || c.escape_debug().len() == 1;
    let written = literal.span.source_text().filter(|text| text.chars().all(is_visible));
    written.unwrap_or_else(|| quoted(&literal.bytes))
}
