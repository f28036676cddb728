//! Says in words when a scan begins in each of a mode's start states.

use lexgen_automata::pattern::Hir;
use lexgen_automata::{Context, Lookbehind, ModeId, Preceding, RuleId};
use lexgen_tables::Kind;

use crate::Analysis;
use crate::syntax::{Condition, quoted};

/// Each distinct start of an [entry for rules](lexgen_automata::Grammar::rule_entries), with words such as
/// " after LF or CR" if there are several.
pub fn group_starts<Start: PartialEq>(
    analysis: &Analysis,
    entry: usize,
    mut start: impl FnMut(Context) -> Start,
) -> Vec<(String, Start)> {
    let Some(preceding) = analysis.compiled.as_ref().map(|compiled| &compiled.union.preceding)
    else {
        return Vec::new();
    };
    let grammar = &analysis.grammar;
    let (mode, is_for_end) = (ModeId::new(entry % grammar.modes), entry >= grammar.modes);
    let looks_behind = |rule: &RuleId| {
        let rule = &grammar.rules[rule.index()];
        rule.all_lookbehinds().next().is_some()
            && rule.is_for_end == is_for_end
            && rule.modes.contains(&mode)
    };
    let rules: Vec<RuleId> =
        (0..grammar.rules.len()).map(RuleId::new).filter(looks_behind).collect();

    // Contexts in which the same rules apply differ only by their kind.
    let mut classes: Vec<(Vec<Applying>, Vec<Context>)> = Vec::new();
    for context in
        (0..preceding.contexts()).map(Context::new).filter(|&one| preceding.is_possible(one))
    {
        let allowed = applying(preceding, &rules, context);
        match classes.iter_mut().find(|(known, _)| *known == allowed) {
            Some((_, contexts)) => contexts.push(context),
            None => classes.push((allowed, vec![context])),
        }
    }
    let (several, mut groups) = (classes.len() > 1, Vec::new());
    for (allowed, contexts) in classes {
        let of_kind = |kind| contexts.iter().find(|context| context.kind() == kind);
        let starts = Kind::ALL.into_iter().filter_map(|kind| Some((kind, start(*of_kind(kind)?))));
        let words = if several { conditions(analysis, &allowed) } else { String::new() };
        groups.extend(
            by_kind(starts.collect()).into_iter().map(|(when, start)| (when + &words, start)),
        );
    }
    if groups.windows(2).all(|pair| pair[0].1 == pair[1].1) {
        return groups.into_iter().take(1).map(|(_, start)| (String::new(), start)).collect();
    }
    groups
}

/// A rule that applies in a context, and whether each lookbehind within its pattern finds its class there.
type Applying = (RuleId, Vec<bool>);

fn applying(preceding: &Preceding, rules: &[RuleId], context: Context) -> Vec<Applying> {
    let allowed = rules.iter().filter(|&&rule| preceding.allows(rule, context));
    allowed.map(|&rule| (rule, preceding.inner_answers(rule, context))).collect()
}

/// A class has no text of its own in a pattern, so it is written out anew, unless that is too long to read.
fn class_name(behind: &Lookbehind) -> String {
    const LONGEST: usize = 40;
    let regex = Hir::class(behind.class.clone()).to_string();
    if regex.len() > LONGEST { "a lookbehind's class".to_owned() } else { quoted(regex.as_bytes()) }
}

/// What the rules ask of the character before them.
fn conditions(analysis: &Analysis, rules: &[Applying]) -> String {
    let mut all = Vec::new();
    for (id, answers) in rules {
        let as_options = analysis.rule(*id).conditions.iter().filter_map(|(condition, literal)| {
            let expected = *condition == Condition::PrecededBy;
            (expected || *condition == Condition::NotPrecededBy)
                .then(|| (expected, quoted(&literal.bytes)))
        });
        let (as_options, rule) =
            (as_options.collect::<Vec<_>>(), &analysis.grammar.rules[id.index()]);
        let leading = rule.lookbehinds.iter().take(rule.lookbehinds.len() - as_options.len());
        let inner = rule.inner_lookbehinds().zip(answers).filter(|(_, is_found)| **is_found);
        let in_pattern = leading
            .map(|behind| (behind.expected, class_name(behind)))
            .chain(inner.map(|(behind, _)| (true, class_name(behind))));
        for (expected, class) in in_pattern.chain(as_options) {
            let words = format!("{}preceded by {class}", if expected { "" } else { "not " });
            if !all.contains(&words) {
                all.push(words);
            }
        }
    }
    if all.is_empty() { " (otherwise)".to_owned() } else { format!(" ({})", all.join(", ")) }
}

fn by_kind<Start: PartialEq>(starts: Vec<(Kind, Start)>) -> Vec<(String, Start)> {
    let other = starts.iter().find(|(kind, _)| *kind == Kind::Other).map(|(_, start)| start);
    // The kinds for invalid UTF-8 are named only where they differ from any other character.
    let is_named = |(kind, start): &(Kind, Start)| {
        *kind as usize <= Kind::Other as usize || Some(start) != other
    };
    let is_named: Vec<bool> = starts.iter().map(is_named).collect();
    let mut groups: Vec<(String, Start)> = Vec::new();
    let named = starts.into_iter().zip(is_named).filter(|(_, is_named)| *is_named);
    for (name, start) in named.map(|((kind, start), _)| (kind_name(kind), start)) {
        match groups.iter_mut().find(|(_, known)| *known == start) {
            Some((when, _)) if when.contains(name) => {}
            Some((when, _)) => *when = format!("{when} or {name}"),
            None => groups.push((format!(" after {name}"), start)),
        }
    }
    let several = groups.len() > 1;
    for (when, _) in &mut groups {
        if !several {
            when.clear();
        } else if when.ends_with(kind_name(Kind::Other)) {
            " elsewhere".clone_into(when);
        }
    }
    groups
}

fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Edge => "nothing",
        Kind::LineFeed => "LF",
        Kind::CarriageReturn => "CR",
        Kind::AsciiWord => "ASCII \\w",
        Kind::UnicodeWord => "other \\w",
        Kind::Other => "any other character",
        Kind::Invalid => "invalid UTF-8",
        Kind::InWord1 | Kind::InWord2 | Kind::InWord3 => "part of a \\w",
        Kind::InOther1 | Kind::InOther2 | Kind::InOther3 => "part of another character",
    }
}
