//! Puts the model's mistakes and its warnings about modes into words.

use lexgen_automata::model::{
    Link, Lowered, MOST_MODES, Mistake, ModeWarning, Name, Problem, Subject,
};
use lexgen_automata::{Limit, ModeId};
use lexgen_tables::Move;
use proc_macro2::Span;

use super::messages;
use crate::Diagnostic;
use crate::syntax::Definition;

/// Returns `None` if the mistake is only the consequence of an option that did not parse.
pub(super) fn of_mistake(
    definition: &Definition,
    modes: &[Name<Span>],
    &Mistake { subject, span, ref problem }: &Mistake<Span>,
) -> Option<Diagnostic> {
    let (settings, attribute) = (&definition.settings, definition.conventions.attribute);
    let is_lost = |option| settings.lost.contains(&option);
    let owner = match subject {
        Subject::Rule(rule) => definition.rule_name(&definition.rules[rule]),
        Subject::Subpattern(index) => format!("the subpattern `{}`", settings.subpatterns[index].0),
        Subject::Grammar => "the enum".to_owned(),
    };
    let error = |message: String, help: &str| Diagnostic::error(span, message).help(help);
    let unknown = |what: &str, name: &str, known: Vec<String>, how_to_add: String| {
        let names: Vec<&str> = known.iter().map(String::as_str).collect();
        let error = Diagnostic::unknown(what, name, span, &names);
        if known.is_empty() { error.help(how_to_add) } else { error }
    };
    let declare = format!("declare the modes on the enum: `#[{attribute}(modes(Main, Other))]`");
    Some(match problem {
        Problem::UnknownSubpattern(_) if is_lost("subpattern") => return None,
        Problem::NotUtf8 if is_lost("utf8") || is_lost("source") => return None,
        Problem::UnknownMode(_) | Problem::MoveWithoutModes if is_lost("modes") => return None,
        Problem::Syntax { text, at, message } => {
            messages::in_pattern(message, text, at.clone(), span)
        }
        Problem::Limit(limit) => messages::of_limit(definition, Some(&owner), *limit, span),
        Problem::TotalSize(_) => messages::of_limit(definition, None, Limit::PatternSize, span),
        Problem::UnknownSubpattern(name) => unknown(
            "subpattern",
            name,
            settings.subpatterns.iter().map(|(name, _)| name.to_string()).collect(),
            format!("define it on the enum: `#[{attribute}(subpattern {name} = \"…\")]`"),
        ),
        Problem::RecursiveSubpattern(name) => error(
            format!("the subpattern `{name}` refers to itself, so {owner} would never end"),
            "use a repeat, or for nesting use `delimited::nested` or modes",
        ),
        Problem::EndsLazily => error(
            format!("{owner} ends in a lazy repeat, which would always take as little as it can"),
            "add what should end the repeat, or remove its `?`",
        ),
        Problem::NotOneCharacter => error(
            format!("what precedes {owner} must be a pattern for exactly one character"),
            "write a character or a class, such as `\\s` or `[(,]`; for a longer context, have the \
             earlier token switch to a mode",
        ),
        Problem::NotUtf8 => error(
            format!("{owner} can match bytes that are not UTF-8"),
            &format!("to scan `[u8]`, add `#[{attribute}(utf8 = false)]` to the enum"),
        ),
        Problem::DuplicateMode(name) => {
            error(format!("the mode `{name}` is declared twice"), "remove one")
        }
        Problem::TooManyModes(name) => error(
            format!("`{name}` passes the limit of {MOST_MODES} modes"),
            "split the grammar into several enums, and `morph` between them",
        ),
        Problem::UnknownMode(name) => {
            unknown("mode", name, modes.iter().map(|mode| mode.text.clone()).collect(), declare)
        }
        Problem::Cycle(mode, link) => {
            let name = &modes[mode.index()].text;
            let verb = if *link == Link::Include { "includes" } else { "falls back to" };
            let message = format!("the mode `{name}` {verb} itself, directly or through others");
            error(message, "break the cycle")
        }
        Problem::MoveWithoutModes => {
            let pops = matches!(subject, Subject::Rule(rule) if matches!(definition.rules[rule].then, Some(Move::Pop)));
            let verb = if pops { "pops" } else { "counts brackets in" };
            error(format!("this rule {verb} a mode, but there are none"), &declare)
        }
        Problem::NoMode => error(format!("{owner} applies in no mode"), "name one in `mode = …`"),
        Problem::EmptyMode(mode) => {
            let name = &modes[mode.index()].text;
            error(
                format!("the mode `{name}` is empty: no rule applies in it"),
                &format!("add `mode = {name}` to a rule, or remove the mode"),
            )
        }
    })
}

pub(super) fn of_mode_warning(
    definition: &Definition,
    lowered: &Lowered<Span>,
    warning: ModeWarning,
) -> Diagnostic {
    let by_parser = |verb: &str, name: &str| {
        format!("if the parser {verb} it, declare it as `{name}(allow(unused))`")
    };
    let named = |mode: ModeId| &lowered.mode_names[mode.index()];
    match warning {
        ModeWarning::Unreachable(mode) => {
            let Name { text: name, span } = named(mode);
            let message = format!("the mode `{name}` is unreachable: no token leads to it");
            Diagnostic::warning(*span, message)
                .help(format!("add `then = push({name})` to a rule; {}", by_parser("enters", name)))
        }
        ModeWarning::NoWayOut(mode) => {
            let Name { text: name, span } = named(mode);
            let message = format!("the mode `{name}` is pushed, but no token leads out of it");
            Diagnostic::warning(*span, message).help(format!(
                "add `then = pop` to one of its rules; {}",
                by_parser("leaves", name)
            ))
        }
        ModeWarning::NeverPops(rule, mode) => {
            let (rule, name) = (&definition.rules[rule.index()], &named(mode).text);
            let owner = definition.rule_name(rule);
            let message =
                format!("{owner} is always an error: it pops `{name}`, which nothing pushes");
            Diagnostic::warning(rule.literal.span, message).help(format!(
                "enter the mode with `then = push({name})`, or leave it with `then = switch(…)`; {}",
                by_parser("pushes", name)
            ))
        }
    }
}
