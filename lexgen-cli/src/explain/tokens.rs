//! What each token really matches.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::rc::Rc;

use lexgen_automata::characters::Speller;
use lexgen_automata::dfa::{ShortestTexts, StateId};
use lexgen_automata::recover::{Language, TooLong};
use lexgen_automata::verdict::{Guard, Verdict, certain_action};
use lexgen_automata::{ModeId, RuleId};
use lexgen_codegen::graph::{group_starts, mode_name, speller};
use lexgen_codegen::syntax::{Case, Condition, RuleKind};
use lexgen_tables::Move;

use crate::grammar::{Grammar, Token, literal_text};
use crate::terminal::{Output, quoted, some_of};

const EXAMPLES: usize = 5;

pub fn describe(
    grammar: &Grammar,
    tokens: &[Token],
    max_regex: usize,
    out: &mut Output,
) -> io::Result<()> {
    let mut describer = Describer { grammar, speller: speller(&grammar.analysis), max_regex, out };
    let losses = losses(grammar);
    for (index, &token) in tokens.iter().enumerate() {
        if index > 0 {
            writeln!(describer.out)?;
        }
        describer.token(token)?;
        if let Some(losses) = losses.get(&token) {
            describer.out.field("loses", &some_of(losses.iter().cloned()))?;
        }
    }
    Ok(())
}

struct Describer<'a> {
    grammar: &'a Grammar,
    speller: Speller,
    max_regex: usize,
    out: &'a mut Output,
}

/// The texts that give a token whatever follows, and those that give it on conditions.
#[derive(PartialEq)]
struct Texts {
    certain: Language,
    conditional: Language,
}

impl Describer<'_> {
    fn token(&mut self, token: Token) -> io::Result<()> {
        let (grammar, analysis) = (self.grammar, &self.grammar.analysis);
        self.out.heading(&grammar.name(token))?;
        let variant = token.variant().map(|variant| &analysis.definition.variants[variant.0]);
        if variant.is_some_and(|variant| variant.unmatched.is_some()) {
            let until_match = variant.is_some_and(|variant| variant.until_match);
            let end = if until_match { ", up to the first place where one does" } else { "" };
            self.out.field("stands for", &format!("text that no rule matches{end}"))?;
        }
        if variant.is_some_and(|variant| variant.eof.is_some()) {
            self.out.field("stands for", "the end of the text")?;
        }
        let rules: Vec<RuleId> =
            grammar.rules().filter(|&rule| analysis.rule(rule).owner == token).collect();
        if rules.is_empty() {
            return self.out.field("rule", "none");
        }
        for &rule in &rules {
            self.out.field("rule", &rule_text(grammar, rule))?;
            if let Some(groups) = &grammar.compiled().groups[rule.index()] {
                let described = grammar.rule(rule).groups.iter().zip(&groups.absent_in).map(
                    |(name, absent_in)| {
                        absent_in.as_ref().map_or(name.clone(), |text| {
                            format!("{name} (not in {})", quoted(text))
                        })
                    },
                );
                self.out.field("groups", &described.collect::<Vec<_>>().join(", "))?;
            }
        }

        let mut matches_any = false;
        for (places, texts) in self.texts_by_place(token, &rules) {
            for (language, condition) in
                [(&texts.certain, ""), (&texts.conditional, "depending on what follows")]
            {
                if !language.is_empty() {
                    matches_any = true;
                    self.language(language, &[&places, condition])?;
                }
            }
        }
        let is_unused = |rule| grammar.compiled().unused.iter().any(|unused| unused.rule == rule);
        if rules.iter().any(|&rule| grammar.rule(rule).is_for_end && !is_unused(rule)) {
            self.out.field("matches", "the end of the text")?;
        } else if !matches_any {
            return self.out.field("matches", "nothing");
        }
        if rules.iter().any(|rule| analysis.after_pieces.contains(rule)) {
            self.out.field("may follow", "pieces of `more` rules, and then covers them too")?;
        }
        Ok(())
    }

    /// The token's texts, for each group of modes and preceding characters in which they differ.
    fn texts_by_place(&self, token: Token, rules: &[RuleId]) -> Vec<(String, Texts)> {
        let grammar = self.grammar;
        let applies =
            |mode: &ModeId| rules.iter().any(|&rule| grammar.rule(rule).modes.contains(mode));
        let mut places: Vec<(String, Texts)> = Vec::new();
        for mode in grammar.modes().filter(applies) {
            let name = mode_name(&grammar.analysis, mode).map(|name| format!("in mode {name}"));
            // A language is costly, so each start gets one, and equal ones are then grouped.
            let mut by_start = BTreeMap::new();
            let groups = group_starts(&grammar.analysis, mode.index(), |context| {
                let start = grammar.compiled().minimal.entry(mode.index())[context.index()];
                by_start.entry(start).or_insert_with(|| Rc::new(self.texts(token, start))).clone()
            });
            drop(by_start);
            for (when, texts) in groups {
                let place = (name.clone().unwrap_or_default() + &when).trim().to_owned();
                match places.iter_mut().find(|(_, known)| *known == *texts) {
                    Some((known, _)) => *known = format!("{known}; {place}"),
                    None => places.extend(Rc::into_inner(texts).map(|texts| (place, texts))),
                }
            }
        }
        places
    }

    fn texts(&self, token: Token, start: StateId) -> Texts {
        let grammar = self.grammar;
        let is_own = |guard: &Guard| grammar.token_of(guard.action) == token;
        let is_certain =
            |verdict: &Verdict| verdict.iter().all(is_own) && verdict.iter().any(Guard::is_certain);
        let (dfa, utf8) = (&grammar.compiled().minimal, grammar.analysis.grammar.utf8);
        Texts {
            certain: Language::new(dfa, start, utf8, is_certain),
            conditional: Language::new(dfa, start, utf8, |verdict| {
                verdict.iter().any(is_own) && !is_certain(verdict)
            }),
        }
    }

    fn language(&mut self, language: &Language, conditions: &[&str]) -> io::Result<()> {
        let conditions: Vec<&str> = conditions.iter().copied().filter(|c| !c.is_empty()).collect();
        if !conditions.is_empty() {
            self.out.field("where", &conditions.join(", "))?;
        }
        let examples: Vec<String> =
            language.examples(EXAMPLES).iter().map(|text| quoted(text)).collect();
        self.out.field("examples", &examples.join(", "))?;
        let regex = language.regex(&mut self.speller, self.max_regex).unwrap_or_else(|TooLong| {
            format!("(over the limit of {} characters; `--max-regex` raises it)", self.max_regex)
        });
        self.out.field("regex", &regex)
    }
}

/// A rule with the options that bear on what it matches.
fn rule_text(grammar: &Grammar, rule: RuleId) -> String {
    let written = grammar.analysis.rule(rule);
    let kind = if written.kind == RuleKind::Token { "token" } else { "regex" };
    let mut parts = vec![format!("{kind} {}", literal_text(&written.literal))];
    parts.extend((written.case != Case::Sensitive).then(|| "in either case".to_owned()));
    for (condition, literal) in &written.conditions {
        let name = match condition {
            Condition::Also => "also",
            Condition::Except => "except",
            Condition::FollowedBy => "followed by",
            Condition::NotFollowedBy => "not followed by",
            Condition::PrecededBy => "preceded by",
            Condition::NotPrecededBy => "not preceded by",
        };
        parts.push(format!("{name} {}", literal_text(literal)));
    }
    parts.push(format!("priority {}", grammar.rule(rule).rank.priority));
    parts.extend(written.callback.as_ref().map(|_| "with a callback".to_owned()));
    parts.extend(written.then.as_ref().map(|then| match then {
        Move::Push(mode) => format!("then push({})", mode.text),
        Move::Switch(mode) => format!("then switch({})", mode.text),
        Move::Pop => "then pop".to_owned(),
        Move::Nest => "then nest".to_owned(),
        Move::Unnest => "then unnest".to_owned(),
    }));
    parts.join(", ")
}

/// For each token, a shortest text of its own that goes to each other token.
fn losses(grammar: &Grammar) -> BTreeMap<Token, Vec<String>> {
    let compiled = grammar.compiled();
    let mut shortest: BTreeMap<(Token, Token), Vec<u8>> = BTreeMap::new();
    for mode in grammar.modes() {
        let starts = compiled.dfa.entry(mode.index()).iter();
        let starts: BTreeMap<_, _> = starts.zip(compiled.minimal.entry(mode.index())).collect();
        for (&start, &minimal_start) in starts {
            let texts = ShortestTexts::new(&compiled.dfa, &[start]);
            for &state in texts.order.iter().filter(|&&state| compiled.dfa.label(state).len() > 1) {
                let text = texts.text(state);
                let verdict = compiled.minimal.label(compiled.minimal.walk(minimal_start, &text));
                let Some(winner) = certain_action(verdict) else { continue };
                for rule in grammar.accepted(compiled.dfa.label(state)) {
                    let pair = (grammar.analysis.rule(rule).owner, grammar.token_of(winner));
                    shortest.entry(pair).or_insert_with(|| text.clone());
                }
            }
        }
    }
    let mut losses: BTreeMap<Token, Vec<String>> = BTreeMap::new();
    for ((loser, winner), text) in shortest.into_iter().filter(|((a, b), _)| a != b) {
        losses.entry(loser).or_default().push(format!(
            "{} to {}",
            quoted(&text),
            grammar.name(winner)
        ));
    }
    losses
}
