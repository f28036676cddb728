//! What the commands after `->` come to.

use lexgen_automata::ModeId;

use crate::import::source::Remark;
use crate::import::syntax::{Command, Grammar, Move, Name, Rule, RuleKind};

/// What a match yields, in the grammar's own names.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Yield {
    Token { name: String, is_hidden: bool },
    Skip,
    More,
}

/// ANTLR runs the commands in order, so of `skip`, `more` and `type` the last one counts.
pub fn yield_of(
    grammar: &Grammar,
    rule: &Rule,
    commands: &[Command],
    remarks: &mut Vec<Remark>,
) -> Yield {
    let hidden_channel = commands.iter().rev().find_map(|command| match command {
        Command::Channel(channel) => Some(channel),
        _ => None,
    });
    let hidden_channel =
        hidden_channel.filter(|channel| !["0", "DEFAULT_TOKEN_CHANNEL"].contains(&&*channel.text));
    let token = |name| Yield::Token { name, is_hidden: hidden_channel.is_some() };
    for command in commands.iter().rev() {
        match command {
            Command::Skip => return Yield::Skip,
            Command::More => {
                let text = "a channel beside `more` is left out; the token's last rule decides";
                remarks.extend(hidden_channel.map(|channel| channel.place.remark(text)));
                return Yield::More;
            }
            Command::Type(name) if name.text == "0" => break,
            Command::Type(name) => {
                if name.text == "EOF" {
                    remarks.push(name.place.remark("the scan goes on after a token of type `EOF`"));
                }
                return token(token_name(grammar, &name.text));
            }
            Command::Channel(_) | Command::Move(_) => {}
        }
    }
    token(rule.name.text.clone())
}

/// The token that a name or a number stands for. ANTLR numbers from 1: first the declared tokens, and
/// then the rules that keep their own type.
fn token_name(grammar: &Grammar, written: &str) -> String {
    if !written.starts_with(|c: char| c.is_ascii_digit()) {
        return written.to_owned();
    }
    let keeps_type = |rule: &&Rule| {
        let mut commands = rule.alternatives.iter().flat_map(|alternative| &alternative.commands);
        rule.kind != RuleKind::Fragment
            && !grammar.declared_tokens.contains(&rule.name.text)
            && !commands.any(|command| matches!(command, Command::Type(_) | Command::More))
    };
    let rules = grammar.rules.iter().filter(keeps_type).map(|rule| &rule.name.text);
    let index = written.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    let name = index.and_then(|index| grammar.declared_tokens.iter().chain(rules).nth(index));
    name.cloned().unwrap_or_else(|| format!("TYPE_{written}"))
}

/// The fewest moves that do what the commands do in `mode`.
pub fn moves_of(
    grammar: &Grammar,
    mode: ModeId,
    commands: &[Command],
) -> Result<Vec<Move<ModeId>>, Remark> {
    let mut moves = Vec::new();
    for command in commands {
        let mut next = match command {
            Command::Move(Move::Push(name)) => Move::Push(mode_named(grammar, name)?),
            Command::Move(Move::Switch(name)) => Move::Switch(mode_named(grammar, name)?),
            Command::Move(Move::Pop) => Move::Pop,
            _ => continue,
        };
        if let (Some(Move::Push(_)), Move::Pop) = (moves.last(), next) {
            moves.pop();
            continue;
        }
        while let Some(joined) = moves.last().and_then(|&last| joined(last, next)) {
            moves.pop();
            next = joined;
        }
        moves.push(next);
    }
    if moves.first() == Some(&Move::Switch(mode)) {
        moves.remove(0);
    }
    Ok(moves)
}

/// One move for two, if there is one.
fn joined(first: Move<ModeId>, second: Move<ModeId>) -> Option<Move<ModeId>> {
    match (first, second) {
        (Move::Switch(_), Move::Switch(_) | Move::Pop) => Some(second),
        (Move::Push(_), Move::Switch(mode)) => Some(Move::Push(mode)),
        (Move::Pop, Move::Push(mode)) => Some(Move::Switch(mode)),

        _ => None,
    }
}

fn mode_named(grammar: &Grammar, name: &Name) -> Result<ModeId, Remark> {
    let by_number = || name.text.parse().ok().filter(|&number| number < grammar.modes.len());
    let index = grammar.modes.iter().position(|mode| *mode == name.text).or_else(by_number);
    index
        .map(ModeId::new)
        .ok_or_else(|| name.place.remark(format!("there is no mode `{}`", name.text)))
}
