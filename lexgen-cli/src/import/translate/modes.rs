//! The modes, and the rules that act in them without taking a character.
//!
//! A rule that matches the empty text wins wherever no other does, which is a `fallback`. At the end of the
//! source ANTLR stops as soon as a token or a skip is complete. So a rule that takes no character acts
//! there only after a `more`.

use std::collections::BTreeSet;

use lexgen_automata::ModeId;

use super::commands::Yield;
use super::names::{Names, type_name};
use super::productions::Production;
use crate::import::lexer::{Mode, Rule};
use crate::import::regular::Definitions;
use crate::import::syntax::{DEFAULT_MODE, Grammar, Move};

/// The modes, and the positions of the productions that need a rule for the end of the source.
pub fn plan(
    grammar: &Grammar,
    definitions: &Definitions,
    productions: &mut [Production<'_>],
) -> (Vec<Mode>, Vec<usize>) {
    switch_if_never_popped(productions);
    let mut names = Names::default();
    let mode = |name: &String| {
        let name = if name == DEFAULT_MODE { "Main".to_owned() } else { type_name(name) };
        Mode { name: names.take(&name), fallback: None, allows_unused: false }
    };
    let mut modes: Vec<Mode> = grammar.modes.iter().map(mode).collect();
    let (after_more, after_others) = (arrivals(productions, true), arrivals(productions, false));
    let mut end_rules = Vec::new();
    for mode in (0..modes.len()).map(ModeId::new) {
        let first_with = |test: fn(&Definitions, &_) -> bool| {
            productions.iter().position(|own| own.mode == mode && test(definitions, &own.finite))
        };
        let empty = first_with(Definitions::matches_empty);
        let at_end = first_with(Definitions::matches_end_alone);
        if let Some(index) = empty {
            modes[mode.index()].fallback = fallback(&mut productions[index], &modes);
        }
        let Some(index) = at_end.or(empty) else { continue };
        let production = &mut productions[index];
        // Our rule would also act after a token, and there only a skip goes unseen.
        let would_add_token = after_others.contains(&mode) && production.yields != Yield::Skip;
        if after_more.contains(&mode) && would_add_token {
            let text = "does not end a token that a `more` leaves open at the end of the source";
            production.remarks.push(production.remark(text));
        } else if after_more.contains(&mode) {
            end_rules.push(index);
        } else if at_end.is_some() {
            let text = "never matches `EOF` alone, because ANTLR stops after the last token";
            production.notes.push(production.remark(text));
        }
    }
    (modes, end_rules)
}

/// With no pop in the grammar, a push would only fill the stack.
fn switch_if_never_popped(productions: &mut [Production<'_>]) {
    if productions.iter().all(|production| !production.moves.contains(&Move::Pop)) {
        for production in productions {
            let target = production.moves.last().copied().and_then(target_of);
            production.moves =
                Vec::from_iter(target.filter(|&mode| mode != production.mode).map(Move::Switch));
        }
    }
}

fn target_of(step: Move<ModeId>) -> Option<ModeId> {
    match step {
        Move::Push(mode) | Move::Switch(mode) => Some(mode),
        Move::Pop => None,
    }
}

/// The modes in which a scan may be after a `more`, or else after a token or a skip.
fn arrivals(productions: &[Production<'_>], after_more: bool) -> BTreeSet<ModeId> {
    let mut beneath = BTreeSet::new();
    for production in productions {
        let mut mode = Some(production.mode);
        for &step in &production.moves {
            beneath.extend(mode.filter(|_| matches!(step, Move::Push(_))));
            mode = target_of(step);
        }
    }
    let mut modes = BTreeSet::new();
    for production in productions.iter().filter(|own| (own.yields == Yield::More) == after_more) {
        match production.moves.last() {
            None => _ = modes.insert(production.mode),
            Some(&(Move::Push(mode) | Move::Switch(mode))) => _ = modes.insert(mode),
            Some(Move::Pop) => modes.extend(&beneath),
        }
    }
    modes
}

/// The fallback for the first production of a mode that matches the empty text.
fn fallback(production: &mut Production<'_>, modes: &[Mode]) -> Option<Move<ModeId>> {
    let next = |mode: &ModeId| modes[mode.index()].fallback.and_then(target_of);
    let leads_back = |mode| std::iter::successors(Some(mode), next).any(|on| on == production.mode);
    let step = match production.moves[..] {
        [step @ Move::Pop] => Some(step),
        [step @ Move::Switch(mode)] if !leads_back(mode) => Some(step),
        [] | [Move::Switch(_)] => {
            let text = "does not match the empty text here, as ANTLR would repeat that for ever";
            production.notes.push(production.remark(text));
            return None;
        }
        _ => None,
    };
    match (step, &production.yields) {
        (None, _) => {
            let text = "does not match the empty text here, as a fallback can only pop or switch";
            production.remarks.push(production.remark(text));
        }
        (Some(_), Yield::Token { .. }) => {
            let text = "gives no token for the empty text, but leaves its mode as a fallback";
            production.remarks.push(production.remark(text));
        }
        (Some(_), Yield::Skip | Yield::More) => {
            let text = "is its mode's fallback where it matches the empty text";
            production.notes.push(production.remark(text));
        }
    }
    step
}

pub fn without_rules(count: usize, rules: &[Rule]) -> Vec<ModeId> {
    let used: BTreeSet<ModeId> = rules.iter().flat_map(|rule| &rule.modes).copied().collect();
    (0..count).map(ModeId::new).filter(|mode| !used.contains(mode)).collect()
}

/// Whether some push can be repeated with no pop between. ANTLR's stack has no limit, and many grammars
/// leave a pushed mode by a switch, which adds a level each time.
pub fn can_pile_up(productions: &[Production<'_>]) -> bool {
    let mut edges = BTreeSet::new();
    for production in productions {
        for &step in &production.moves {
            edges.extend(
                target_of(step).map(|to| (production.mode, to, matches!(step, Move::Push(_)))),
            );
        }
    }
    let leads = |start: ModeId, goal: ModeId| {
        let (mut reached, mut pending) = (BTreeSet::from([start]), vec![start]);
        while let Some(mode) = pending.pop() {
            let onward = edges.range((mode, ModeId(0), false)..).take_while(|edge| edge.0 == mode);
            pending.extend(onward.map(|edge| edge.1).filter(|&next| reached.insert(next)));
        }
        reached.contains(&goal)
    };
    edges.iter().any(|&(from, to, is_push)| is_push && leads(to, from))
}
