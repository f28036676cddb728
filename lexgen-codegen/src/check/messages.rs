//! Puts what the automata found into words.

use std::ops::Range;

use lexgen_automata::groups::{MOST_GROUPS, MOST_REGISTERS};
use lexgen_automata::verdict::Unused;
use lexgen_automata::{Error, Limit, Limits, RuleId, pattern};
use proc_macro2::Span;

use super::Analysis;
use crate::Diagnostic;
use crate::diagnostic::list;
use crate::syntax::{Definition, quoted};

pub(super) fn of_errors(analysis: &Analysis, errors: &[Error]) -> Vec<Diagnostic> {
    let mut ties = vec![0; analysis.grammar.rules.len()];
    for error in errors {
        if let Error::Tie { rules: [a, b], .. } = error {
            ties[a.index()] += 1;
            ties[b.index()] += 1;
        }
    }
    errors.iter().map(|error| of_error(analysis, error, &ties)).collect()
}

/// `ties` tells for each rule how many ties it has.
fn of_error(analysis: &Analysis, error: &Error, ties: &[usize]) -> Diagnostic {
    let span = |rule: RuleId| analysis.rule(rule).literal.span;
    match *error {
        Error::Empty(rule) => {
            let error = Diagnostic::error(
                span(rule),
                format!("{} matches the empty text", analysis.rule_name(rule)),
            );
            let text = analysis.rule(rule).literal.as_regex();
            let as_text = signs_as_text(&text);
            let help = match (&*text, as_text.as_deref()) {
                ("" | "(?m:$)" | "(?m)$", _) => {
                    r"for a token at the end of the source, match just `\z`"
                }
                (_, Some(help)) => help,
                _ if text.contains(r"\z") || text.contains("|$") || text.starts_with("$|") => {
                    r"to match at the end of the source too, give `\z` a rule of its own"
                }
                _ if text.contains('*') => "use `+` in place of `*`, for example",
                _ => "make some part of the pattern required",
            };
            error.help(format!("a match must take at least one byte; {help}"))
        }
        Error::Tie { rules: [a, b], ref example } => {
            let (first, second) = (analysis.rule_name(a), analysis.rule_name(b));
            let both = if first == second {
                format!("two rules of {first}")
            } else {
                format!("{first} and {second}")
            };
            let priority = analysis.grammar.rules[a.index()].rank.priority;
            let message =
                format!("{both} both match {}, with priority {priority}", quoted(example));
            let help = format!(
                "add `priority = {}` to the one that should win",
                priority.saturating_add(1)
            );
            // The error goes on the rule with fewer ties. If one general rule ties with many, it is the
            // many that need a priority.
            let blamed = if ties[a.index()] < ties[b.index()] { a } else { b };
            Diagnostic::error(span(blamed), message).help(help)
        }
        Error::TooManyGroups(rule) => {
            let message = format!(
                "{} reads more than the limit of {MOST_GROUPS} groups",
                analysis.rule_name(rule)
            );
            Diagnostic::error(span(rule), message).help("split it into several tokens")
        }
        Error::TooManyRegisters(rule) => {
            let name = analysis.rule_name(rule);
            let message = format!(
                "the groups of {name} can be at more than the limit of {MOST_REGISTERS} places at once"
            );
            let help = "put something between the groups that neither can match, or make counted repeats smaller";
            Diagnostic::error(span(rule), message).help(help)
        }
        Error::GroupsNeedAssertions(rule) => {
            let name = analysis.rule_name(rule);
            let message = format!("only its lookaround may tell where the groups of {name} lie");
            let help = "write the pattern so that, without its lookaround, it can match a text in only one way";
            Diagnostic::error(span(rule), message).help(help)
        }
        Error::Limit { rule: Some(rule), limit } => {
            of_limit(&analysis.definition, Some(&analysis.rule_name(rule)), limit, span(rule))
        }
        Error::Limit { rule: None, limit } => {
            let owner = analysis.grammar.rules.is_empty().then_some("the enum");
            of_limit(&analysis.definition, owner, limit, analysis.definition.name.span())
        }
    }
}

/// The error for a limit that was passed. `owner` is `None` if no single rule is to blame.
pub(super) fn of_limit(
    definition: &Definition,
    owner: Option<&str>,
    limit: Limit,
    span: Span,
) -> Diagnostic {
    let value = definition.settings.limits.get(limit);
    let (what, advice) = match limit {
        Limit::States => (
            format!(
                "takes the automaton past its limit of {value} states, or the work to build that many"
            ),
            "make counted repeats smaller and check lengths in a callback",
        ),
        Limit::TableBytes => (
            format!("takes the tables past their limit of {value} bytes"),
            "make the pattern simpler",
        ),
        Limit::PatternSize => (
            format!(
                "passes the limit of {value} bytes for a pattern, counting subpatterns and large classes in full"
            ),
            "split it into several rules",
        ),
        Limit::Nesting => {
            (format!("nests deeper than the limit of {value} levels"), "remove needless groups")
        }
    };
    let (owner, advice) = owner.map_or(
        (
            "the grammar as a whole",
            "use fewer rules, for example by looking keywords up in a callback",
        ),
        |owner| (owner, advice),
    );
    let raised = value.saturating_mul(4).clamp(Limits::default().get(limit), limit.ceiling());
    let raise =
        format!("`#[{}(limits({} = {raised}))]`", definition.conventions.attribute, limit.name());
    let help = if raised > value {
        format!("{advice}, or raise the limit with {raise}")
    } else {
        advice.to_owned()
    };
    Diagnostic::error(span, format!("{owner} {what}")).help(help)
}

pub(super) fn of_unused(analysis: &Analysis, unused: &Unused) -> Option<Diagnostic> {
    let (rule, name) = (analysis.rule(unused.rule), analysis.rule_name(unused.rule));
    let priorities =
        unused.covered_by.iter().map(|winner| analysis.grammar.rules[winner.index()].rank.priority);
    let (message, remedy) = match priorities.max() {
        None => {
            (format!("{name} matches nothing"), "check its pattern and its conditions".to_owned())
        }
        Some(highest) => {
            let mut winners: Vec<String> =
                unused.covered_by.iter().map(|&winner| analysis.rule_name(winner)).collect();
            winners.dedup();
            let message = format!(
                "{name} can never win: all that it matches goes to {}",
                list(winners.into_iter(), "or")
            );
            // The enum's own rules come after all variants, wherever they are written.
            let is_on_variant = |rule: RuleId| analysis.rule(rule).owner.variant().is_some();
            let can_pass = |&winner: &RuleId| is_on_variant(unused.rule) || !is_on_variant(winner);
            let is_by_order = analysis.definition.settings.first_rule_wins.is_some()
                && unused.covered_by.iter().all(can_pass)
                && rule.priority.unwrap_or(0) == highest;
            let reorder = if is_by_order { "put it before the other rule, " } else { "" };
            let priority = highest.saturating_add(1);
            (message, format!("{reorder}add `priority = {priority}` to it, or remove it"))
        }
    };
    let help = format!("{remedy}; to keep it as it is, add `allow(unused)` after the pattern");
    (!rule.allow_unused).then(|| Diagnostic::warning(rule.literal.span, message).help(help))
}

/// An error that marks the bytes `at` of a pattern. Stable Rust has no spans inside a literal, so
/// the message quotes the pattern.
pub(super) fn in_pattern(problem: &str, text: &str, at: Range<usize>, span: Span) -> Diagnostic {
    const CONTEXT: usize = 40;
    let visible = |characters: &mut dyn Iterator<Item = char>| -> String {
        characters
            .map(|c| if c.is_control() { c.escape_default().collect() } else { String::from(c) })
            .collect()
    };
    let part = |range: Range<usize>| text.get(range).unwrap_or_default();
    let before = part(0..at.start).rsplit('\n').next().unwrap_or_default();
    let before = visible(&mut before.chars().skip(before.chars().count().saturating_sub(CONTEXT)));
    let marked = visible(&mut part(at.clone()).chars().take(CONTEXT));
    let after =
        visible(&mut part(at.end..text.len()).chars().take_while(|&c| c != '\n').take(CONTEXT));
    let marks = " ".repeat(before.chars().count()) + &"^".repeat(marked.chars().count().max(1));
    let message = format!("invalid pattern: {problem}\n    {before}{marked}{after}\n    {marks}");
    let culprit = part(at.start..text.len()).chars().next();
    let help = signs_as_text(text)
        .or_else(|| habit_of_flex(problem, text, at.start))
        .or_else(|| pattern_help(problem, culprit));
    Diagnostic { help, ..Diagnostic::error(span, message) }
}

/// An invalid regex of a few punctuation marks, such as `/*` or `||`, was most likely meant literally.
fn signs_as_text(text: &str) -> Option<String> {
    let is_sign = |byte: u8| byte.is_ascii_punctuation() && !matches!(byte, b'\\' | b'"' | b'.');
    (text.len() <= 3 && text.bytes().all(is_sign))
        .then(|| format!("to match this very text, write `r\"{}\"`", pattern::escape(text)))
}

const COUNT: &str = "write a count as `x{2}` or `x{2,5}`, and a plain brace as `\\{`";

/// If the faulty text at `start`, or just before it, is the syntax of another tool, returns how lexgen
/// says the same.
fn habit_of_flex(problem: &str, text: &str, start: usize) -> Option<String> {
    let rest = text.get(start..)?;
    if problem.contains("backreferences") {
        let digits = rest.get(1..)?;
        let length = digits.bytes().take(3).take_while(|byte| matches!(byte, b'0'..=b'7')).count();
        let (digits, value) = (&digits[..length], u32::from_str_radix(&digits[..length], 8).ok()?);
        return match value {
            _ if length < 3 && !digits.starts_with('0') => None,
            ..0x80 => Some(format!("there are no octal escapes; write `\\{digits}` as `\\x{value:02X}`")),
            _ => Some(
                "there are no octal escapes; for every character beyond ASCII, write `[^\\x00-\\x7f]`, since \
                 `\\x80-\\xff` means only the characters of Latin-1"
                    .to_owned(),
            ),
        };
    }
    let after_brace = rest.strip_prefix('{').or(text[..start].ends_with('{').then_some(rest))?;
    let (name, _) = after_brace.split_once('}')?;
    let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    (is_name && problem.contains("repetition"))
        .then(|| format!("to use the subpattern `{name}`, write `(?&{name})`; {COUNT}"))
}

/// What to do about one of the regex parser's complaints, which starts at `culprit`.
fn pattern_help(problem: &str, culprit: Option<char>) -> Option<String> {
    const HELPS: [(&str, &str); 10] = [
        (
            "duplicate capture group",
            "give each alternative a `#[regex]` of its own; a subpattern with a named group can be used once",
        ),
        ("a lookbehind must", "for the start of the source or a character, write `(?:^|(?<=…))`"),
        ("inside another assertion", "write the assertions side by side, as in `(?=a)(?!ab)`"),
        (
            "rule's own pattern",
            "move it there: `a(?=b)(?!bc)` has two conditions on the text after `a`",
        ),
        ("backreferences", "for a delimiter that repeats, use a callback from `delimited`"),
        ("repetition quantifier", COUNT),
        ("counted repetition", COUNT),
        ("character class range", "for a plain `-`, write `\\-`"),
        ("Unicode property", "use a name such as `\\p{Letter}`, `\\p{Greek}` or `\\p{XID_Start}`"),
        ("Unicode not allowed", "use a string, not a byte string, and no `(?-u)`"),
    ];
    if let Some((_, help)) = HELPS.iter().find(|(words, _)| problem.contains(words)) {
        return Some((*help).to_owned());
    }
    let culprit = culprit?;
    let first = match culprit {
        '(' | '[' if problem.starts_with("unclosed") => "close it; or ",
        ')' | '{' | '*' | '+' | '?' => "",
        _ => return None,
    };
    Some(format!("{first}to match the character itself, write `\\{culprit}` or use `#[token]`"))
}
