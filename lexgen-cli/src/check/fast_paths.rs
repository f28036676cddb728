//! Which fast paths a mode has, and why it lacks the others.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_automata::dfa::StateId;
use lexgen_automata::plan::usual_first_step;
use lexgen_automata::verdict::certain_action;
use lexgen_automata::{ActionId, ByteSet, Compiled, Lookahead, ModeId, RuleId};
use lexgen_tables::Kinds;

use super::advice::{Cause, Miss};
use super::blame::blame;
use super::keyword::keyword_of;
use super::mode::{Mode, Rules};
use crate::grammar::Grammar;
use crate::terminal::{count, quoted, some_of};

type Misses = BTreeSet<Miss>;

/// A miss on the words with fewer first letters than this is too rare to matter.
const MANY_LETTERS: usize = 7;

/// The name of each path, and some lines about it.
pub type Paths = [(&'static str, Vec<String>); 6];

/// Whether a line tells of rules or bytes that miss a path.
pub fn is_miss(line: &str) -> bool {
    line.starts_with("not for ")
}

/// Adds the misses that matter to `costly`.
pub fn report(grammar: &Grammar, mode: ModeId, costly: &mut Misses) -> Paths {
    let mode = Mode { grammar, compiled: grammar.compiled(), id: mode };
    [
        ("first byte", mode.first_byte(costly)),
        ("blanks", mode.blanks(costly)),
        ("runs", mode.runs()),
        ("keywords", mode.keywords(costly)),
        ("plain accept", mode.plain_accept(costly)),
        ("short scans", mode.short_scans()),
    ]
}

impl Mode<'_> {
    fn first_byte(&self, costly: &mut Misses) -> Vec<String> {
        let dfa = &self.compiled.minimal;
        let step = |byte| usual_first_step(dfa, self.id, byte);
        let is_whole = |&state: &StateId| {
            dfa.edges(state).is_empty() && certain_action(dfa.label(state)).is_some()
        };
        let last = if self.compiled.union.symbols.is_some() { 0x7F } else { u8::MAX };
        let whole = (0..=last).filter_map(step).filter(is_whole).count();
        let mut lines = vec![format!("yes: one look-up starts each token, and finishes {whole}")];
        let unsure: ByteSet = (0..=u8::MAX).filter(|&byte| step(byte).is_none()).collect();
        if !unsure.is_empty() {
            let mut rules = self.starting_with(unsure);
            let has_assertion = |rule: RuleId| {
                !self.grammar.rule(rule).pattern.properties().look_set_prefix_any().is_empty()
            };
            rules.retain(|&rule| {
                has_assertion(rule) || self.grammar.rule(rule).all_lookbehinds().next().is_some()
            });
            let of_words = &self.starting_with(letters()) & &rules;
            let of_words = of_words.into_iter().filter(|&rule| has_assertion(rule));
            costly.extend(of_words.map(|rule| (Cause::LooksBehindWords, rule)));
            let rules = self.names(rules);
            lines.push(format!(
                "not for {}: the text before matters to {rules}",
                self.spell(unsure)
            ));
        }
        lines
    }

    fn blanks(&self, costly: &mut Misses) -> Vec<String> {
        let blanks = |compiled: &Compiled| compiled.plan.modes[self.id.index()].blanks.bytes;
        // A skip that also takes letters is for the inside of a string or a comment, not for blanks.
        let of_text: Rules =
            letters().bytes().flat_map(|letter| self.matching(&[letter])).collect();
        let drops = |rule: &RuleId| self.grammar.drops(self.grammar.rule(*rule).action);
        let skips_of = |byte: u8| (&self.matching(&[byte]) - &of_text).into_iter().filter(drops);
        // A comment of one character, such as `#`, is a skip but no blank.
        let spaces = (0..0x80).filter(|byte: &u8| !byte.is_ascii_graphic());
        let wanted: ByteSet = spaces.filter(|&byte| skips_of(byte).next().is_some()).collect();
        let (taken, missing) = (blanks(self.compiled), wanted & !blanks(self.compiled));
        if (taken | wanted).is_empty() {
            let skips_text = self.matching(b" ").iter().any(drops);
            let reason = if skips_text { "is for blanks alone" } else { "matches a single blank" };
            return vec![format!("no: no skip {reason}")];
        }
        let mut lines = Lines::new((!taken.is_empty()).then(|| spell(taken)));

        let is_plain = |rule: &RuleId| {
            let rule = self.grammar.rule(*rule);
            rule.action == ActionId::SKIP || rule.only_skips
        };
        let busy: ByteSet =
            missing.bytes().filter(|&b| !skips_of(b).any(|r| is_plain(&r))).collect();
        lines.lack(busy, || {
            let rules = self.names(busy.bytes().flat_map(skips_of));
            format!("prevented by the callback or the `then` of {rules}")
        });
        let missing = missing & !busy;
        let owners: Rules = missing.bytes().flat_map(skips_of).collect();
        let suspects: Vec<RuleId> =
            self.starting_with(wanted).difference(&owners).copied().collect();
        let (gain, culprits) = blame(self.grammar, &suspects, missing, blanks);
        let (cause, rules) = match b' ' {
            space if busy.contains(space) => (Cause::CallbackOnSpaces, skips_of(space).collect()),
            space if gain.contains(space) => (Cause::TokenStartsWithBlank, culprits.clone()),
            space if missing.contains(space) => (Cause::SkipIsNoRun, skips_of(space).collect()),
            _ => (Cause::SkipIsNoRun, Vec::new()),
        };
        costly.extend(rules.into_iter().map(|rule| (cause, rule)));
        lines.lack(gain, || {
            format!("prevented by {}, which can start with a blank", self.names(culprits))
        });
        lines.lack(missing & !gain, || {
            format!(
                "prevented by {}, which is more than a few ranges of blanks",
                self.names(owners)
            )
        });
        lines.0
    }

    fn runs(&self) -> Vec<String> {
        let dfa = &self.compiled.minimal;
        let looping =
            dfa.states().filter(|&state| !dfa.bytes_to(state, state).is_empty()).collect();
        let (states, passing) = self.passing(&looping);
        let is_endless = |&rule: &RuleId| {
            self.grammar.rule(rule).pattern.properties().maximum_len().is_none()
                && !self.compiled.unused.iter().any(|unused| unused.rule == rule)
        };
        let (with, without): (Rules, Rules) =
            self.rules().filter(is_endless).partition(|rule| passing.contains(rule));
        let mut lines = Vec::new();
        if states > 0 {
            lines.push(format!("yes: {}, in {}", count(states, "looping state"), self.names(with)));
        }
        if !without.is_empty() {
            let rules = self.names(without);
            lines.push(format!("not for {rules}: no state loops on single characters"));
        } else if states == 0 {
            lines.push("no: no rule repeats without bound".to_owned());
        }
        lines
    }

    fn keywords(&self, costly: &mut Misses) -> Vec<String> {
        let plan = self.compiled.plan.modes[self.id.index()].words.as_ref();
        let first_bytes = |compiled: &Compiled| {
            let plan = compiled.plan.modes[self.id.index()].words.as_ref();
            plan.map_or(ByteSet::EMPTY, |plan| plan.first_bytes)
        };
        let is_letter = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
        let is_word = |text: &Vec<u8>| {
            text.iter().all(is_letter) && text.first().is_some_and(u8::is_ascii_alphabetic)
        };
        let word_of = |rule| Some((rule, keyword_of(self.grammar, rule).filter(is_word)?));
        let words: BTreeMap<RuleId, Vec<u8>> = self.rules().filter_map(word_of).collect();
        let text = |rule: RuleId| &words[&rule];
        let keywords: Rules = words.keys().copied().collect();
        let mut lines =
            Lines::new(plan.map(|plan| count(plan.keywords.len(), "word") + " by hash"));
        if keywords.is_empty() && plan.is_none() {
            return vec!["no: no `#[token]` is a word".to_owned()];
        }

        let mut walked = keywords.clone();
        walked.retain(|&rule| !first_bytes(self.compiled).contains(text(rule)[0]));
        let missing: ByteSet = walked.iter().map(|&rule| text(rule)[0]).collect();
        let mut owners: Rules = walked.iter().flat_map(|&rule| self.matching(text(rule))).collect();
        owners.retain(|rule| !keywords.contains(rule));
        // A mode has one kind of word, so a rule with other first letters can take its place.
        let mut suspects = self.starting_with((0..0x80).filter(is_letter).collect());
        suspects.retain(|rule| !keywords.contains(rule) && !owners.contains(rule));
        let (gain, culprits) = blame(self.grammar, &Vec::from_iter(suspects), missing, first_bytes);
        let starting = |bytes: ByteSet| {
            self.names(walked.iter().copied().filter(|&rule| bytes.contains(text(rule)[0])))
        };
        let rest = missing & !gain;
        if rest.len() >= MANY_LETTERS {
            costly.extend(owners.iter().map(|&rule| (Cause::NamesAreNoRun, rule)));
        }
        if gain.len() >= MANY_LETTERS {
            costly.extend(culprits.iter().map(|&rule| (Cause::SecondKindOfWord, rule)));
        }
        if !gain.is_empty() {
            let (words, rules) = (starting(gain), self.names(culprits));
            lines.0.push(format!(
                "not for {words}: prevented by {rules}, which starts as a word does"
            ));
        }
        if !rest.is_empty() {
            let (words, rules) = (starting(rest), self.names(owners));
            lines.0.push(if rules.is_empty() {
                format!("not for {words}: no rule for names matches them too")
            } else {
                format!("not for {words}: prevented by {rules}, which is no plain run of letters")
            });
        }
        lines.0
    }

    fn plain_accept(&self, costly: &mut Misses) -> Vec<String> {
        let dfa = &self.compiled.dfa;
        let states = dfa.reachable(dfa.entry(self.id.index()).iter().copied(), |_| true);
        let looking = states.iter().flat_map(|&state| dfa.label(state)).filter(|accept| {
            accept.next != Kinds::ANY || self.compiled.union.lookaheads(accept).next().is_some()
        });
        let looking: Vec<RuleId> = looking.map(|accept| RuleId(accept.pattern.0)).collect();
        let of_words: Vec<Rules> =
            letters().bytes().map(|letter| self.matching(&[letter; 3])).collect();
        for rule in Rules::from_iter(looking.clone()) {
            let is_far = |ahead: &Lookahead| ahead.pattern.properties().maximum_len() != Some(1);
            let words = of_words.iter().filter(|rules| rules.contains(&rule)).count();
            if words >= MANY_LETTERS && self.grammar.rule(rule).all_lookaheads().any(is_far) {
                costly.insert((Cause::LooksFarAfterWords, rule));
            }
        }
        let rules = self.names(looking);
        vec![if rules.is_empty() {
            "yes: no rule looks at the text after its match".to_owned()
        } else {
            format!("not for {rules}: the text after the match must be tested")
        }]
    }

    fn short_scans(&self) -> Vec<String> {
        let (_, rules) = self.passing(&self.compiled.plan.overshoot.iter().copied().collect());
        let mut lines = Vec::new();
        if !rules.is_empty() {
            let rules = self.names(rules);
            lines.push(format!(
                "not for {rules}: a scan can fail far beyond a match, so failures are recorded"
            ));
        }
        let rules = self.names(self.looking_far());
        if !rules.is_empty() {
            lines.push(format!(
                "not for {rules}: a lookahead can read far, so its answers are recorded"
            ));
        }
        if lines.is_empty() {
            lines.push("yes: no scan fails far beyond a match".to_owned());
        }
        lines
    }

    /// The rules with a lookahead whose answers the scanner remembers.
    fn looking_far(&self) -> Rules {
        let Compiled { dfa, minimal, union, plan, .. } = self.compiled;
        let is_far = |(entry, _)| {
            minimal.entry(entry).iter().any(|start| plan.far_lookaheads.contains(start))
        };
        let states = dfa.reachable(dfa.entry(self.id.index()).iter().copied(), |_| true);
        let accepts = states.into_iter().flat_map(|state| dfa.label(state));
        let far = accepts.filter(|accept| union.lookaheads(accept).any(is_far));
        far.map(|accept| RuleId(accept.pattern.0)).collect()
    }

    fn spell(&self, bytes: ByteSet) -> String {
        let Some(symbols) = &self.compiled.union.symbols else { return spell(bytes) };
        let ascii = Some(spell(bytes & ByteSet::ASCII)).filter(|list| !list.is_empty());
        let other = (bytes & !ByteSet::ASCII).bytes().next();
        let others =
            other.map(|byte| format!("characters like {}", quoted(&symbols.spell(&[byte]))));
        ascii.into_iter().chain(others).collect::<Vec<_>>().join(", or ")
    }

    fn names(&self, rules: impl IntoIterator<Item = RuleId>) -> String {
        some_of(rules.into_iter().map(|rule| self.grammar.rule_name(rule)))
    }
}

/// What is said of one path.
struct Lines(Vec<String>);

impl Lines {
    fn new(applies_to: Option<String>) -> Self {
        Self(applies_to.into_iter().map(|what| format!("yes: {what}")).collect())
    }

    fn lack(&mut self, bytes: ByteSet, reason: impl FnOnce() -> String) {
        if !bytes.is_empty() {
            self.0.push(format!("not for {}: {}", spell(bytes), reason()));
        }
    }
}

fn letters() -> ByteSet {
    ByteSet::range(b'a', b'z') | ByteSet::range(b'A', b'Z')
}

fn spell(bytes: ByteSet) -> String {
    some_of(bytes.ranges().into_iter().flat_map(|(first, last)| match last - first {
        0..3 => (first..=last).map(|byte| quoted(&[byte])).collect(),
        _ => vec![format!("{} to {}", quoted(&[first]), quoted(&[last]))],
    }))
}
