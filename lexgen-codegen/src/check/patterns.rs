//! Expands subpatterns and parses the patterns of a rule.

use std::collections::BTreeMap;

use lexgen_automata::pattern::{self, Flags, Hir, PatternError};
use lexgen_automata::{ActionId, Limit, Lookahead, Rank};

use super::messages;
use crate::syntax::{Case, Definition, Literal, Owner, Rule, RuleKind};
use crate::{Diagnostic, Diagnostics};

enum Expansion {
    /// It is being expanded, so to meet it again is to be in a cycle.
    Open,
    Done(String),
    /// Its mistake has been reported.
    Failed,
}

/// Why a pattern is dropped. `None` if that has been said already.
type Failure = Option<Diagnostic>;

pub(super) struct Patterns<'a> {
    definition: &'a Definition,
    expansions: BTreeMap<String, Expansion>,
    /// What messages call the rule at hand.
    owner: String,
    depth: usize,
}

impl<'a> Patterns<'a> {
    pub fn new(definition: &'a Definition) -> Self {
        Self { definition, expansions: BTreeMap::new(), owner: String::new(), depth: 0 }
    }

    /// The rule with its patterns, but as yet without its action and modes.
    pub fn lower(
        &mut self,
        rule: &Rule,
        diagnostics: &mut Diagnostics,
    ) -> Option<lexgen_automata::Rule> {
        self.owner = self.definition.rule_name(rule);
        let conventions = self.definition.conventions;
        let ignores_flag = conventions.ignores_case_of_skips && rule.owner == Owner::Skip;
        let case = if ignores_flag { Case::Sensitive } else { rule.case };
        let mut sound = true;
        let mut unfolded = |literal: &Literal, kind: RuleKind| {
            self.parse(literal, kind, case).unwrap_or_else(|failure| {
                if let Some(error) = failure {
                    diagnostics.push(error);
                }
                sound = false;
                Hir::fail()
            })
        };
        let fold = |hir: Hir| {
            if case == Case::AsciiIgnored { pattern::fold_ascii_case(&hir) } else { hir }
        };
        let written = unfolded(&rule.literal, rule.kind);
        let older_priority =
            (conventions.has_older_ascii_case && case == Case::AsciiIgnored).then(|| {
                if rule.literal.unicode {
                    pattern::priority_by_bytes(&written)
                } else {
                    pattern::default_priority(&written)
                }
            });
        let pattern = fold(written);
        let rank = rank(rule, &pattern, older_priority);
        let mut lowered = lexgen_automata::Rule::new(pattern, rank, ActionId::SKIP);
        let mut parse = |literal: &Literal| fold(unfolded(literal, RuleKind::Regex));
        lowered.also = rule.also.iter().map(&mut parse).collect();
        lowered.except = rule.except.iter().map(&mut parse).collect();
        let lookahead = |(literal, expected): &(Literal, bool)| Lookahead {
            pattern: parse(literal),
            expected: *expected,
        };
        lowered.lookaheads = rule.lookaheads.iter().map(lookahead).collect();

        lowered.lazy = !conventions.ignores_laziness && pattern::has_lazy_repeat(&lowered.pattern);
        if lowered.lazy && pattern::ends_lazily(&lowered.pattern) {
            let message = format!(
                "{} ends in a lazy repeat, which would always take as little as it can",
                self.owner
            );
            diagnostics.push(
                Diagnostic::error(rule.literal.span, message)
                    .help("add what should end the repeat, or remove its `?`"),
            );
            return None;
        }
        sound.then_some(lowered)
    }

    /// Reports the mistakes in subpatterns that no rule uses.
    pub fn check_unused(&mut self, diagnostics: &mut Diagnostics) {
        if diagnostics.errors() > 0 {
            // One may be used by a rule that was dropped, or lie above one that is too big.
            return;
        }
        for (name, literal) in &self.definition.settings.subpatterns {
            self.owner = format!("the subpattern `{name}`");
            if let Err(Some(error)) = self.subpattern(&name.to_string(), literal) {
                diagnostics.push(error);
            }
        }
    }

    fn parse(&mut self, literal: &Literal, kind: RuleKind, case: Case) -> Result<Hir, Failure> {
        let folds_first = !(self.definition.conventions.has_older_ascii_case && literal.unicode);
        let flags = Flags {
            unicode: literal.unicode,
            ignore_case: case == Case::Ignored,
            ascii_case_in_classes: case == Case::AsciiIgnored && folds_first,
        };
        match kind {
            RuleKind::Token if !flags.ignore_case => Ok(Hir::literal(&*literal.bytes)),
            RuleKind::Token => self.parse_text(&literal.escaped(), flags, literal),
            RuleKind::Regex => {
                let text = self.expand(literal)?;
                self.parse_text(&text, flags, literal)
            }
        }
    }

    fn parse_text(&self, text: &str, flags: Flags, literal: &Literal) -> Result<Hir, Failure> {
        pattern::parse(text, flags, self.definition.settings.limits)
            .map_err(|error| Some(self.explain(error, text, literal)))
    }

    fn explain(&self, error: PatternError, text: &str, literal: &Literal) -> Diagnostic {
        match error {
            PatternError::Syntax { message, at } => {
                messages::in_pattern(&message, text, at, literal.span)
            }
            PatternError::Limit(limit) => {
                messages::of_limit(self.definition, Some(&self.owner), limit, literal.span)
            }
        }
    }

    /// The literal's text with each `(?&name)` written out.
    fn expand(&mut self, literal: &Literal) -> Result<String, Failure> {
        let settings = &self.definition.settings;
        let text = literal.as_regex();
        let (references, plain) = pattern::references(&text, settings.limits)
            .map_err(|error| self.explain(error, &text, literal))?;
        if !references.is_empty() || self.depth > 0 {
            // Mistakes are found here, where they can be shown in the text that the user wrote.
            let flags = Flags { unicode: literal.unicode, ..Flags::default() };
            pattern::parse(&plain, flags, settings.limits)
                .map_err(|error| self.explain(error, &text, literal))?;
        }
        let (mut expanded, mut copied) = (String::new(), 0);
        for reference in references {
            let Some((_, inner)) =
                settings.subpatterns.iter().find(|(name, _)| name == reference.name)
            else {
                let is_lost = settings.lost.contains(&"subpattern");
                return Err((!is_lost).then(|| self.unknown(reference.name, literal)));
            };
            expanded += &text[copied..reference.at.start];
            expanded += &self.subpattern(reference.name, inner)?;
            copied = reference.at.end;
            if expanded.len() > settings.limits.pattern_size {
                return Err(Some(self.explain(
                    PatternError::Limit(Limit::PatternSize),
                    &text,
                    literal,
                )));
            }
        }
        Ok(expanded + &text[copied..])
    }

    fn subpattern(&mut self, name: &str, literal: &Literal) -> Result<String, Failure> {
        match self.expansions.get(name) {
            Some(Expansion::Done(text)) => return Ok(text.clone()),
            Some(Expansion::Failed) => return Err(None),
            Some(Expansion::Open) => {
                let message = format!(
                    "the subpattern `{name}` refers to itself, so {} would never end",
                    self.owner
                );
                return Err(Some(
                    Diagnostic::error(literal.span, message)
                        .help("use a repeat, or for nesting use `delimited::nested` or modes"),
                ));
            }
            None if self.depth >= self.definition.settings.limits.nesting => {
                return Err(Some(self.explain(PatternError::Limit(Limit::Nesting), "", literal)));
            }
            None => {}
        }
        self.expansions.insert(name.to_owned(), Expansion::Open);
        self.depth += 1;
        let text = self.expand(literal).map(|text| as_group(&text, literal.unicode));
        self.depth -= 1;
        self.expansions.insert(
            name.to_owned(),
            text.as_ref().map_or(Expansion::Failed, |text| Expansion::Done(text.clone())),
        );
        text
    }

    fn unknown(&self, name: &str, literal: &Literal) -> Diagnostic {
        let known: Vec<String> =
            self.definition.settings.subpatterns.iter().map(|(name, _)| name.to_string()).collect();
        let error = Diagnostic::unknown(
            "subpattern",
            name,
            literal.span,
            &known.iter().map(String::as_str).collect::<Vec<_>>(),
        );
        let attribute = self.definition.conventions.attribute;
        if known.is_empty() {
            error
                .help(format!("define it on the enum: `#[{attribute}(subpattern {name} = \"…\")]`"))
        } else {
            error
        }
    }
}

fn rank(rule: &Rule, pattern: &Hir, older_priority: Option<usize>) -> Rank {
    let literal = rule.kind == RuleKind::Token;
    let default =
        || if literal { 2 * rule.literal.bytes.len() } else { pattern::default_priority(pattern) };
    Rank {
        priority: rule.priority.or(older_priority).unwrap_or_else(default),
        includes: 0,
        literal,
    }
}

/// A subpattern's text as a group that keeps its own Unicode mode.
fn as_group(text: &str, unicode: bool) -> String {
    // Under `(?x)` the text may end in a comment, which would take the closing bracket. The line
    // break ends such a comment; where there is none, the flag before it makes it mean nothing.
    let end_of_comment = if text.contains('#') { "(?x)\n" } else { "" };
    format!("(?{}u:{text}{end_of_comment})", if unicode { "" } else { "-" })
}
