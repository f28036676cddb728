//! Parses the patterns of a rule.

use std::borrow::Cow;
use std::fmt::Write;

use lexgen_automata::pattern::{self, Flags, Hir, PatternError};
use lexgen_automata::{ActionId, Limits, Lookahead, ModeId, Rank, groups};

use crate::rule::{Case, Condition, Pattern};
use crate::{ErrorKind, Rule};

impl<Id> Rule<Id> {
    /// What all its patterns count towards the limit on their size.
    pub(crate) fn size(&self, limits: Limits) -> usize {
        let own = self.as_regex();
        let patterns = self.conditions.iter().map(|(_, text)| &**text).chain([&*own]);
        patterns
            .map(|text| 1 + pattern::size(text, self.flags(), limits))
            .fold(0, usize::saturating_add)
    }

    /// The rule for the automata, as yet without its action, or all its mistakes.
    pub(crate) fn lower(
        &self,
        utf8: bool,
        limits: Limits,
    ) -> Result<lexgen_automata::Rule, Vec<ErrorKind>> {
        let mut mistakes = Vec::new();
        let mut parse = |text: &str, must_be_utf8: bool| {
            let hir = self.parse(text, limits).and_then(|hir| {
                if must_be_utf8 && !hir.properties().is_utf8() {
                    Err(ErrorKind::NotUtf8)
                } else {
                    Ok(hir)
                }
            });
            hir.map_err(|mistake| mistakes.push(mistake)).unwrap_or_else(|()| Hir::fail())
        };
        let hir = parse(&self.as_regex(), utf8);
        let default = match &self.pattern {
            Pattern::Literal(text) => 2 * text.len(),
            Pattern::Regex(_) => pattern::default_priority(&hir),
        };
        let literal = matches!(self.pattern, Pattern::Literal(_));
        let rank = Rank { priority: self.priority.unwrap_or(default), includes: 0, literal };
        let mut rule = lexgen_automata::Rule::new(hir, rank, ActionId::SKIP);
        for (condition, text) in &self.conditions {
            match condition {
                Condition::Also => rule.also.push(parse(text, false)),
                Condition::Except => rule.except.push(parse(text, false)),
                Condition::FollowedBy | Condition::NotFollowedBy => {
                    let expected = matches!(condition, Condition::FollowedBy);
                    rule.lookaheads.push(Lookahead { pattern: parse(text, utf8), expected });
                }
            }
        }
        rule.lazy = pattern::has_lazy_repeat(&rule.pattern);
        if pattern::ends_lazily(&rule.pattern) {
            mistakes.push(ErrorKind::EndsLazily);
        }
        if self.id.is_some() {
            rule.groups = groups::names(&rule.pattern).into_iter().map(str::to_owned).collect();
        }
        rule.modes = self.modes.iter().map(|mode| ModeId(mode.0.into())).collect();
        if mistakes.is_empty() { Ok(rule) } else { Err(mistakes) }
    }

    fn as_regex(&self) -> Cow<'_, str> {
        match &self.pattern {
            Pattern::Regex(text) => text.into(),
            Pattern::Literal(bytes) => {
                let mut text = String::new();
                for chunk in bytes.utf8_chunks() {
                    text += &pattern::escape(chunk.valid());
                    chunk.invalid().iter().for_each(|byte| _ = write!(text, r"(?-u:\x{byte:02X})"));
                }
                text.into()
            }
        }
    }

    fn flags(&self) -> Flags {
        Flags {
            unicode: true,
            ignore_case: self.case == Case::Ignored,
            ascii_case_in_classes: self.case == Case::AsciiIgnored,
        }
    }

    fn parse(&self, text: &str, limits: Limits) -> Result<Hir, ErrorKind> {
        match pattern::parse(text, self.flags(), limits) {
            Ok(hir) if self.case == Case::AsciiIgnored => Ok(pattern::fold_ascii_case(&hir)),
            Ok(hir) => Ok(hir),
            Err(PatternError::Syntax { message, at }) => {
                Err(ErrorKind::Syntax { pattern: text.to_owned(), span: at, message })
            }
            Err(PatternError::Limit(limit)) => Err(ErrorKind::past(limit, limits)),
        }
    }
}
