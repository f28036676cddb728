//! Writes out each `(?&name)`, and keeps all patterns together within their limit.

use std::collections::BTreeMap;

use super::Model;
use super::mistake::{Problem, Report, Subject};
use super::rule::{Case, Literal, RuleKind};
use crate::pattern::{self, Flags};
use crate::{Limit, Limits};

enum Expansion<'a, Span> {
    Unused(&'a Literal<Span>),
    /// It is being expanded, so to meet it again is to be in a cycle.
    Open(&'a Literal<Span>),
    Done(String),
    /// Its mistake has been reported.
    Failed,
}

/// Each method returns `None` once it has reported a mistake.
pub(super) struct Expander<'a, Span> {
    model: &'a Model<Span>,
    expansions: BTreeMap<&'a str, Expansion<'a, Span>>,
    depth: usize,
    /// What is left of the limit on all patterns; `None` once it is passed.
    room: Option<usize>,
}

impl<'a, Span: Copy> Expander<'a, Span> {
    /// Charges every pattern as it is written, before any costly class is built.
    pub fn new(model: &'a Model<Span>, report: &mut Report<Span>) -> Option<Self> {
        let room = model.total_pattern_size;
        let mut expander = Self { model, expansions: BTreeMap::new(), depth: 0, room };
        for (name, literal) in &model.subpatterns {
            expander.expansions.insert(name, Expansion::Unused(literal));
            expander.charge(&literal.as_regex(), Case::Sensitive, literal, report)?;
        }
        for rule in model.rules.iter().filter(|_| model.total_pattern_size.is_some()) {
            let own = &rule.literal;
            let text = if rule.kind == RuleKind::Token { own.escaped() } else { own.as_regex() };
            expander.charge(&text, rule.case, own, report)?;
            for (_, literal) in &rule.conditions {
                expander.charge(&literal.as_regex(), rule.case, literal, report)?;
            }
        }
        Some(expander)
    }

    fn charge(
        &mut self,
        text: &str,
        case: Case,
        literal: &Literal<Span>,
        report: &mut Report<Span>,
    ) -> Option<()> {
        let Some(limit) = self.model.total_pattern_size else { return Some(()) };
        let room = self.room?;
        let flags = Flags { ignore_case: case == Case::Ignored, ..Flags::default() };
        // A reference does not parse, and would hide the classes beside it.
        let size = pattern::size(&text.replace("(?&", "(?:"), flags, self.model.limits);
        self.room = room.checked_sub(size.saturating_add(1));
        if self.room.is_none() {
            report.subject = Subject::Grammar;
            return report.fail(literal.span, Problem::TotalSize(limit));
        }
        Some(())
    }

    /// The literal's text with each `(?&name)` written out.
    pub fn expand(
        &mut self,
        literal: &Literal<Span>,
        case: Case,
        report: &mut Report<Span>,
    ) -> Option<String> {
        let (text, limits) = (literal.as_regex(), self.model.limits);
        let references = match checked_references(&text, literal.unicode, self.depth > 0, limits) {
            Ok(references) if references.is_empty() => return Some(text),
            Ok(references) => references,
            Err(problem) => return report.fail(literal.span, problem),
        };
        let (mut expanded, mut copied) = (String::new(), 0);
        for reference in references {
            expanded += &text[copied..reference.at.start];
            expanded += &self.subpattern(reference.name, literal.span, report)?;
            copied = reference.at.end;
            if expanded.len() > limits.pattern_size {
                self.charge(&expanded, case, literal, report)?;
                return report.fail(literal.span, Problem::Limit(Limit::PatternSize));
            }
        }
        expanded += &text[copied..];
        self.charge(&expanded, case, literal, report)?;
        Some(expanded)
    }

    /// The text that `(?&name)` stands for at `span`.
    pub fn subpattern(
        &mut self,
        name: &str,
        span: Span,
        report: &mut Report<Span>,
    ) -> Option<String> {
        let (name, literal) = match self.expansions.get_key_value(name) {
            None => return report.fail(span, Problem::UnknownSubpattern(name.to_owned())),
            Some((_, Expansion::Done(text))) => return Some(text.clone()),
            Some((_, Expansion::Failed)) => return None,
            Some((_, Expansion::Open(literal))) => {
                return report.fail(literal.span, Problem::RecursiveSubpattern(name.to_owned()));
            }
            Some((&name, &Expansion::Unused(literal))) => (name, literal),
        };
        if self.depth >= self.model.limits.nesting {
            return report.fail(literal.span, Problem::Limit(Limit::Nesting));
        }
        self.expansions.insert(name, Expansion::Open(literal));
        self.depth += 1;
        let text = self.expand(literal, Case::Sensitive, report);
        let text = text.map(|text| as_group(&text, literal.unicode));
        self.depth -= 1;
        self.expansions.insert(name, text.clone().map_or(Expansion::Failed, Expansion::Done));
        text
    }
}

/// A text that is joined with others is parsed alone first, so that a mistake can be shown in what
/// the user wrote.
fn checked_references(
    text: &str,
    unicode: bool,
    is_subpattern: bool,
    limits: Limits,
) -> Result<Vec<pattern::Reference<'_>>, Problem> {
    let explain = |error| Problem::in_pattern(error, text);
    let (references, plain) = pattern::references(text, limits).map_err(explain)?;
    if is_subpattern || !references.is_empty() {
        pattern::parse(&plain, Flags { unicode, ..Flags::default() }, limits).map_err(explain)?;
    }
    Ok(references)
}

/// A subpattern's text as a group that keeps its own Unicode mode.
fn as_group(text: &str, unicode: bool) -> String {
    // Under `(?x)` the text may end in a comment, which would take the closing bracket. The line
    // break ends such a comment; where there is none, the flag before it makes it mean nothing.
    let end_of_comment = if text.contains('#') { "(?x)\n" } else { "" };
    format!("(?{}u:{text}{end_of_comment})", if unicode { "" } else { "-" })
}
