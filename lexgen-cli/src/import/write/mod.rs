//! Prints the Rust file.
//!
//! Text from the grammar reaches it in three ways only: as a checked identifier, inside a string literal,
//! and as visible characters in a line comment.

mod classes;
mod layout;
mod spell;

use lexgen_automata::{Limit, Limits, ModeId};

pub use classes::{Classes, escaped};
pub use spell::{NO_TEXT, is_word, spell, text_regex};

use super::lexer::{Lexer, Matcher, Mode, Outcome, Rule, Variant};
use super::pattern::Case;
use super::regular::Nested;
use super::syntax::Move;
use layout::{INDENT, attribute, comment, lexer_options};
use spell::{regex_literal, text_literal};

/// The compiler's default recursion limit allows 127 attributes on one item. This leaves room for those
/// that are not rules.
pub const MOST_ATTRIBUTES: usize = 100;

/// The whole file, for an enum of this name.
pub fn file(lexer: &Lexer, name: &str) -> String {
    let mut lines = comment("", &format!("Made from {} by `lexgen import`.", lexer.origin));
    lines.extend(lexer.comments.iter().flat_map(|text| comment("", text)));
    lines.extend([String::new(), "use lexgen_runtime::Lexer;".to_owned()]);
    if lexer.rules.iter().any(|rule| matches!(rule.matcher, Matcher::Nested(_))) {
        lines.push("use lexgen_runtime::delimited::nested;".to_owned());
    }
    lines.extend([String::new(), enumeration(lexer, name)]);
    lines.join("\n")
}

pub fn enumeration(lexer: &Lexer, name: &str) -> String {
    let writer = Writer { lexer, name };
    let (mut own, mut by_variant) = (Vec::new(), vec![Vec::new(); lexer.variants.len()]);
    for rule in &lexer.rules {
        match rule.effect.outcome.variant() {
            Some(variant) => by_variant[variant.0].extend(writer.rule(rule)),
            None => own.push(rule),
        }
    }
    let mut lines = vec!["#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]".to_owned()];
    lines.extend(writer.settings());
    if own.len() > MOST_ATTRIBUTES {
        lines.extend(lexer_options(own.iter().flat_map(|rule| writer.listed_rule(rule))));
    } else {
        lines.extend(own.iter().flat_map(|rule| writer.rule(rule)));
    }
    if has_repeated_option(&lexer.rules) {
        lines.push("#[allow(clippy::duplicated_attributes)]".to_owned());
    }
    if has_repeated_word(&lexer.variants, name) {
        lines.push("#[allow(clippy::enum_variant_names)]".to_owned());
    }
    if lexer.variants.is_empty() {
        lines.push(format!("pub enum {name} {{}}\n"));
    } else {
        lines.push(format!("pub enum {name} {{"));
        lines.extend(
            lexer.variants.iter().zip(by_variant).flat_map(|(own, rules)| variant(own, rules)),
        );
        lines.push("}\n".to_owned());
    }
    lines.join("\n")
}

fn variant(variant: &Variant, rules: Vec<String>) -> Vec<String> {
    let mut lines: Vec<_> =
        variant.comments.iter().flat_map(|text| comment(INDENT, text)).collect();
    if let Some(original) = &variant.original {
        lines.extend(comment(INDENT, &format!("{original} in the grammar.")));
    }
    if rules.is_empty() {
        lines.push(format!("{INDENT}#[allow(dead_code)]"));
    }
    lines.extend(rules);
    if variant.is_trivia {
        lines.push(format!("{INDENT}#[lexer(trivia)]"));
    }
    lines.push(format!("{INDENT}{},", variant.name));
    lines
}

/// Whether clippy may mistake two of the enum's own rules with the same option for a repeat.
fn has_repeated_option(rules: &[Rule]) -> bool {
    let has_option = |rule: &&Rule| {
        let ignores_case = matches!(
            rule.matcher,
            Matcher::Text(_, Case::Ignored) | Matcher::Regex(_, Case::Ignored)
        );
        rule.effect.outcome.variant().is_none()
            && (ignores_case || rule.priority > 0 || rule.is_unused)
    };
    rules.iter().filter(has_option).count() > 1
}

/// Whether clippy may object that a variant repeats the enum's name, or that all start or end alike.
fn has_repeated_word(variants: &[Variant], name: &str) -> bool {
    let words = |variant: &Variant| {
        let (name, mut starts) = (&variant.name, variant.name.rmatch_indices(char::is_uppercase));
        let last = starts.next().map_or(0, |(start, _)| start);
        let second = name.match_indices(char::is_uppercase).nth(1).map_or(name.len(), |at| at.0);
        [name[..second].to_owned(), name[last..].to_owned()]
    };
    let words: Vec<_> = variants.iter().map(words).collect();
    let is_shared =
        |end: usize| words.len() > 2 && words.iter().all(|own| own[end] == words[0][end]);
    let repeats_enum = |own: &Variant| own.name.starts_with(name) || own.name.ends_with(name);
    is_shared(0) || is_shared(1) || variants.iter().any(repeats_enum)
}

fn keyword(rule: &Rule) -> &'static str {
    match (rule.effect.outcome, &rule.matcher) {
        (Outcome::Token(_), Matcher::Regex(..)) => "regex",
        (Outcome::Token(_), _) => "token",
        (Outcome::Skip, _) => "skip",
        (Outcome::More, _) => "more",
        (Outcome::Reject, _) => "reject",
    }
}

struct Writer<'a> {
    lexer: &'a Lexer,
    name: &'a str,
}

impl Writer<'_> {
    /// The options on the enum, apart from its rules.
    fn settings(&self) -> Vec<String> {
        let lexer = self.lexer;
        let mut lines = vec!["#[lexer(first_rule_wins)]".to_owned()];
        if lexer.modes.len() > 1 || lexer.rules.iter().any(|rule| !rule.effect.moves.is_empty()) {
            let modes: Vec<_> = lexer.modes.iter().map(|mode| self.declaration(mode)).collect();
            lines.extend(attribute("", "lexer(modes", &modes));
        }
        let is_raised = |&limit: &Limit| lexer.limits.get(limit) != Limits::default().get(limit);
        let limits = Limit::ALL.into_iter().filter(is_raised);
        let mut limits: Vec<_> =
            limits.map(|limit| format!("{} = {}", limit.name(), lexer.limits.get(limit))).collect();
        limits.extend(lexer.has_deep_modes.then(|| format!("mode_depth = {}", u16::MAX)));
        if !limits.is_empty() {
            lines.extend(attribute("", "lexer(limits", &limits));
        }
        if lexer.allows_unused {
            lines.push("// `lexgen check` has warnings without this.".to_owned());
            lines.push("#[lexer(allow(unused))]".to_owned());
        }
        let subpatterns = lexer.subpatterns.iter();
        let subpatterns = subpatterns
            .map(|(name, regex)| format!("subpattern {name} = {}", regex_literal(regex)));
        match &subpatterns.collect::<Vec<_>>()[..] {
            [] => {}
            [only] => lines.push(format!("#[lexer({only})]")),
            several => lines
                .extend(lexer_options(several.iter().map(|option| format!("{INDENT}{option},")))),
        }
        lines
    }

    fn declaration(&self, mode: &Mode) -> String {
        let fallback = mode.fallback.map(|step| match step {
            Move::Pop => "fallback = pop".to_owned(),
            Move::Switch(other) | Move::Push(other) => format!("fallback = {}", self.mode(other)),
        });
        let allowance = mode.allows_unused.then(|| "allow(unused)".to_owned());
        let options: Vec<_> = fallback.into_iter().chain(allowance).collect();
        if options.is_empty() {
            mode.name.clone()
        } else {
            format!("{}({})", mode.name, options.join(", "))
        }
    }

    fn mode(&self, mode: ModeId) -> &str {
        &self.lexer.modes[mode.index()].name
    }

    /// The rule as an attribute of its own.
    fn rule(&self, rule: &Rule) -> Vec<String> {
        let (name, arguments) = (keyword(rule), self.arguments(rule));
        let indent = if rule.effect.outcome.variant().is_some() { INDENT } else { "" };
        let mut lines: Vec<_> =
            rule.comments.iter().flat_map(|text| comment(indent, text)).collect();
        match (rule.effect.outcome, &arguments[..]) {
            (Outcome::Token(_), _) => lines.extend(attribute(indent, name, &arguments)),
            (Outcome::Skip, [regex]) => lines.push(format!("#[lexer(skip {regex})]")),
            _ => lines.extend(attribute(indent, &format!("lexer({name}"), &arguments)),
        }
        lines
    }

    /// One of the enum's own rules as an option among others.
    fn listed_rule(&self, rule: &Rule) -> Vec<String> {
        let option = match &self.arguments(rule)[..] {
            [regex] if rule.effect.outcome != Outcome::Reject => {
                format!("{INDENT}{} {regex},", keyword(rule))
            }
            several => format!("{INDENT}{}({}),", keyword(rule), several.join(", ")),
        };
        rule.comments.iter().flat_map(|text| comment(INDENT, text)).chain([option]).collect()
    }

    fn arguments(&self, rule: &Rule) -> Vec<String> {
        let (text, case) = match &rule.matcher {
            Matcher::Regex(text, case) | Matcher::Text(text, case) => (text, *case),
            Matcher::Nested(nested) => (&nested.start, Case::Exact),
        };
        let mut arguments = vec![match (&rule.matcher, rule.effect.outcome) {
            (Matcher::Regex(..), _) => regex_literal(text),
            (_, Outcome::Token(_)) => text_literal(text),
            _ => regex_literal(&text_regex(text, Case::Exact)),
        }];
        arguments.extend(self.callback(rule));
        arguments.extend((case == Case::Ignored).then(|| "ignore(ascii_case)".to_owned()));
        let modes: Vec<_> = rule.modes.iter().map(|&mode| self.mode(mode)).collect();
        match rule.modes[..] {
            [ModeId(0)] => {}
            [_] => arguments.push(format!("mode = {}", modes[0])),
            _ => arguments.push(format!("mode = [{}]", modes.join(", "))),
        }
        arguments.extend(rule.effect.moves.last().map(|step| match *step {
            Move::Push(mode) => format!("then = push({})", self.mode(mode)),
            Move::Switch(mode) => format!("then = switch({})", self.mode(mode)),
            Move::Pop => "then = pop".to_owned(),
        }));
        arguments.extend((rule.priority > 0).then(|| format!("priority = {}", rule.priority)));
        arguments.extend(rule.is_unused.then(|| "allow(unused)".to_owned()));
        arguments
    }

    /// A callback scans a nested token, or makes all moves but the last, which `then` makes.
    fn callback(&self, rule: &Rule) -> Option<String> {
        if let Matcher::Nested(Nested { open, close, .. }) = &rule.matcher {
            return Some(format!("|s| nested(s, {}, {})", text_literal(open), text_literal(close)));
        }
        let path = |mode| format!("{}Mode::{}", self.name, self.mode(mode));
        let calls = rule.effect.moves.split_last()?.1.iter().map(|step| match *step {
            Move::Push(mode) => format!("s.push_mode({});", path(mode)),
            Move::Switch(mode) => format!("s.switch_mode({});", path(mode)),
            Move::Pop => "s.pop_mode();".to_owned(),
        });
        let calls = calls.collect::<Vec<_>>().join(" ");
        (!calls.is_empty()).then(|| format!("|s| {{ {calls} }}"))
    }
}
