//! `#[token(…)]`, `#[regex(…)]`, `skip(…)`, `more(…)` and `reject(…)`.

use std::ops::Deref;

use lexgen_automata::model;
use proc_macro2::{Delimiter, Span};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Ident, LitBool, Token};

use super::list::{self, List, Parsed};
use super::literal::Written;
use super::place::RuleOption;
use super::{Callback, Case, Condition, Field, Literal, Owner, Reads, RuleKind, mode, name_of};
use crate::{Diagnostic, Diagnostics};

/// Whether the attribute is a `#[token]` or a `#[regex]`, and an example of its use.
pub(super) fn kind_of(attribute: &Attribute) -> Option<(RuleKind, &'static str)> {
    match attribute.path().get_ident()? {
        name if name == "token" => Some((RuleKind::Token, "#[token(\"text\")]")),
        name if name == "regex" => Some((RuleKind::Regex, "#[regex(\"pattern\")]")),
        _ => None,
    }
}

/// One rule with its options. It derefs to the model's rule.
#[derive(Clone)]
pub struct Rule {
    /// Everything about the rule except its callback.
    pub model: model::Rule<Span>,
    /// The callback. On a `reject`, it returns the error.
    pub callback: Option<Callback>,
}

impl Deref for Rule {
    type Target = model::Rule<Span>;

    fn deref(&self) -> &Self::Target {
        &self.model
    }
}

impl Rule {
    pub(super) fn new(owner: Owner, kind: RuleKind, literal: Literal) -> Self {
        Self { model: model::Rule::new(owner, kind, literal), callback: None }
    }

    /// The callback's parameters that receive capture groups.
    pub fn parameters(&self) -> &[Field] {
        self.callback.as_ref().map_or(&[], |callback| &callback.groups)
    }

    /// A literal and its options; `None` if there is no literal.
    pub(super) fn parse(
        owner: Owner,
        kind: RuleKind,
        list: List,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        if list.tokens.is_empty() {
            diagnostics.push(
                Diagnostic::error(list.span, "this rule has no pattern")
                    .help("add a string, such as \"[a-z]+\""),
            );
            return None;
        }
        let mut rule =
            Self::new(owner, kind, Literal { bytes: Vec::new(), unicode: true, span: list.span });
        let (mut has_literal, mut reads) = (false, None);
        rule.model.sound = list.each(diagnostics, |input, position, _| {
            match position {
                0 => (rule.model.literal, has_literal) = (input.parse::<Written>()?.0, true),
                1 if !starts_option(input) && owner == Owner::Reject => {
                    rule.callback = Some(Callback::parse_value(input)?);
                }
                1 if !starts_option(input) => rule.callback = Some(Callback::parse(input)?),
                _ if !input.peek(Ident::peek_any) || input.peek2(Token![::]) => {
                    let error = Diagnostic::error(input.span(), "only an option can stand here");
                    return Err(error
                        .help("put a callback right after the pattern, or write `callback = …`"));
                }
                _ => rule.read_option(input, &mut reads)?,
            }
            Ok(())
        });
        rule.callback = rule.callback.map(|callback| Callback { reads, ..callback });
        if let Some(Err(error)) = rule.callback.as_mut().map(Callback::take_groups) {
            diagnostics.push(error);
            rule.model.sound = false;
        }
        has_literal.then_some(rule)
    }

    fn read_option(&mut self, input: ParseStream<'_>, reads: &mut Option<Reads>) -> Parsed {
        let written = list::peek_name(input);
        let (option, name) = RuleOption::parse(input).map_err(|error| match &*written {
            "pop" | "nest" | "unnest" => error.help(format!("write `then = {written}`")),
            "push" | "switch" => error.help(format!("write `then = {written}(Mode)`")),
            _ => error,
        })?;
        let rule = &mut self.model;
        let mut add = |condition: Condition| -> Parsed {
            let Written(pattern) = list::value(&name, input, "\"pattern\"")?;
            rule.conditions.push((condition, pattern));
            Ok(())
        };
        match option {
            RuleOption::Priority => {
                list::set(&mut rule.priority, &name, list::number(&name, input)?)?;
            }
            RuleOption::Callback => {
                input
                    .parse::<Token![=]>()
                    .map_err(|_| list::malformed(name.span(), "callback = function"))?;
                list::set(&mut self.callback, &name, Callback::parse(input)?)?;
            }
            RuleOption::Reads => list::set(reads, &name, Reads::parse(&name, input)?)?,
            RuleOption::Ignore => rule.case = case(&name, input)?,
            RuleOption::Also => add(Condition::Also)?,
            RuleOption::Except => add(Condition::Except)?,
            RuleOption::FollowedBy => add(Condition::FollowedBy)?,
            RuleOption::NotFollowedBy => add(Condition::NotFollowedBy)?,
            RuleOption::PrecededBy => add(Condition::PrecededBy)?,
            RuleOption::NotPrecededBy => add(Condition::NotPrecededBy)?,
            RuleOption::Mode => {
                let modes = mode::names(&name, input)?.iter().map(name_of).collect();
                list::set(&mut rule.modes, &name, modes)?;
            }
            RuleOption::Then => {
                let then = mode::then(&name, input)?.map(|mode| name_of(&mode));
                list::set(&mut rule.then, &name, then)?;
            }
            RuleOption::Allow => rule.allow_unused = list::allow_unused(&name, input)?,
            // It does nothing: `.*` needs no permission.
            RuleOption::AllowGreedy => {
                if input.peek(Token![=]) {
                    list::value::<LitBool>(&name, input, "true")?;
                }
            }
        }
        Ok(())
    }
}

/// Whether an option comes next, and not a callback. A misspelling of `ignore(case)` counts as an option too.
pub(super) fn starts_option(input: ParseStream<'_>) -> bool {
    let fork = input.fork();
    let Ok(name) = Ident::parse_any(&fork) else { return false };
    let arguments = List::next(&fork, Delimiter::Parenthesis).map(|list| list.tokens.to_string());
    match arguments {
        Some(arguments) => {
            RuleOption::NAMES.iter().any(|option| name == option)
                || matches!(&*arguments, "case" | "ascii_case" | "unused")
        }
        None => fork.peek(Token![=]) || name == "allow_greedy",
    }
}

fn case(name: &Ident, input: ParseStream<'_>) -> Parsed<Case> {
    let flags = List::after(name, input, "ignore(case)")?.names("ignore(case)")?;
    if let Some(other) = flags.iter().find(|&flag| flag != "case" && flag != "ascii_case") {
        return Err(Diagnostic::unknown(
            "flag",
            &other.to_string(),
            other.span(),
            &["case", "ascii_case"],
        ));
    }
    Ok(if flags.iter().any(|flag| flag == "case") { Case::Ignored } else { Case::AsciiIgnored })
}
