//! Resolves the names of modes, and what modes include and fall back to.

use lexgen_tables::Move;

use super::mistake::{Link, Problem, Report};
use super::rule::{Name, Rule};
use crate::ModeId;

/// The runtime keeps a mode in a byte.
pub const MOST_MODES: usize = 256;

/// The declaration of a mode.
#[derive(Clone, Debug)]
pub struct Mode<Span> {
    /// Its name.
    pub name: Name<Span>,
    /// `include = …`
    pub includes: Vec<Name<Span>>,
    /// `fallback = …`
    pub fallback: Option<Fallback<Span>>,
    /// `allow(unused)`: the parser enters the mode, and may leave it too.
    pub allow_unused: bool,
}

/// What the scanner does where no rule of a mode matches, before it tries again.
#[derive(Clone, Debug)]
pub enum Fallback<Span> {
    /// It switches to this mode.
    Switch(Name<Span>),
    /// It pops the mode. If nothing is pushed, the text is unmatched.
    Pop,
}

/// The modes, by number.
pub(super) struct Modes<Span> {
    pub names: Vec<Name<Span>>,
    /// The modes whose rules each mode takes: itself, and all that it includes, directly or not.
    pub included: Vec<Vec<ModeId>>,
    pub fallbacks: Vec<Option<Move<ModeId>>>,
    /// Some modes were dropped for being too many, so an unknown name may be right.
    is_cut_short: bool,
}

/// Where a rule applies, and its move.
pub(super) struct Placement {
    pub modes: Vec<ModeId>,
    /// For each of `modes`, the rule's `Rank::includes` there.
    pub includes: Vec<usize>,
    /// See `Rank::fewest_includes`.
    pub fewest_includes: usize,
    pub then: Option<Move<ModeId>>,
}

impl<Span: Copy> Modes<Span> {
    pub fn new(written: &[Mode<Span>], report: &mut Report<Span>) -> Self {
        let mut modes = Self {
            names: Vec::new(),
            included: vec![vec![ModeId(0)]],
            fallbacks: vec![None],
            is_cut_short: false,
        };
        let mut declared = Vec::new();
        for mode @ Mode { name, .. } in written {
            if modes.names.iter().any(|known| known.text == name.text) {
                report.add(name.span, Problem::DuplicateMode(name.text.clone()));
            } else if declared.len() == MOST_MODES {
                report.add(name.span, Problem::TooManyModes(name.text.clone()));
                modes.is_cut_short = true;
                break;
            } else {
                modes.names.push(name.clone());
                declared.push(mode);
            }
        }
        if !declared.is_empty() {
            modes.link(&declared, report);
        }
        modes
    }

    fn link(&mut self, declared: &[&Mode<Span>], report: &mut Report<Span>) {
        let (mut includes, mut fallbacks) = (Vec::new(), Vec::new());
        for mode in declared {
            includes.push(self.ids(&mode.includes, report));
            fallbacks.push(match &mode.fallback {
                Some(Fallback::Switch(name)) => self.ids(std::slice::from_ref(name), report),
                Some(Fallback::Pop) | None => Vec::new(),
            });
        }
        for (edges, link) in [(&includes, Link::Include), (&fallbacks, Link::Fallback)] {
            let is_in_cycle = |mode: &ModeId| reachable(edges, &edges[mode.index()]).contains(mode);
            if let Some(mode) = (0..edges.len()).map(ModeId::new).find(is_in_cycle) {
                report.add(self.names[mode.index()].span, Problem::Cycle(mode, link));
            }
        }
        self.included =
            (0..declared.len()).map(|mode| reachable(&includes, &[ModeId::new(mode)])).collect();
        let moves = declared.iter().zip(fallbacks).map(|(mode, target)| match mode.fallback {
            Some(Fallback::Pop) => Some(Move::Pop),
            _ => target.first().copied().map(Move::Switch),
        });
        self.fallbacks = moves.collect();
    }

    /// The numbers of the names that are known.
    fn ids(&self, names: &[Name<Span>], report: &mut Report<Span>) -> Vec<ModeId> {
        let mut ids = Vec::new();
        for name in names {
            match self.names.iter().position(|known| known.text == name.text) {
                Some(index) => ids.push(ModeId::new(index)),
                None if self.is_cut_short => {}
                None => report.add(name.span, Problem::UnknownMode(name.text.clone())),
            }
        }
        ids
    }

    pub fn place(&self, rule: &Rule<Span>, report: &mut Report<Span>) -> Option<Placement> {
        if self.names.is_empty() && matches!(rule.then, Some(Move::Pop | Move::Nest | Move::Unnest))
        {
            return report.fail(rule.literal.span, Problem::MoveWithoutModes);
        }
        let own = match &rule.modes {
            None => vec![ModeId(0)],
            Some(names) if names.is_empty() => {
                return report.fail(rule.literal.span, Problem::NoMode);
            }
            Some(names) => self.ids(names, report),
        };
        let mut is_known = rule.modes.as_ref().is_none_or(|names| names.len() == own.len());
        let then = rule.then.clone().map(|change| {
            change.map(|name| {
                let id = self.ids(&[name], report).pop();
                is_known &= id.is_some();
                id.unwrap_or_default()
            })
        });
        is_known.then(|| placement(&self.included, &own, then))
    }
}

fn placement(included: &[Vec<ModeId>], own: &[ModeId], then: Option<Move<ModeId>>) -> Placement {
    let count = |mode: &ModeId| included[mode.index()].len() - 1;
    let mut is_own = vec![false; included.len()];
    for mode in own {
        is_own[mode.index()] = true;
    }
    let (mut modes, mut ranks) = (Vec::new(), Vec::new());
    for (mode, taken) in included.iter().enumerate() {
        if let Some(most) = taken.iter().filter(|mode| is_own[mode.index()]).map(count).max() {
            modes.push(ModeId::new(mode));
            ranks.push(most);
        }
    }
    Placement {
        modes,
        includes: ranks,
        fewest_includes: own.iter().map(count).min().unwrap_or(0),
        then,
    }
}

/// The `roots` and all that `edges`, which are by mode, lead to from them.
pub(super) fn reachable(edges: &[Vec<ModeId>], roots: &[ModeId]) -> Vec<ModeId> {
    let (mut seen, mut pending, mut found) = (vec![false; edges.len()], roots.to_vec(), Vec::new());
    while let Some(mode) = pending.pop() {
        if !std::mem::replace(&mut seen[mode.index()], true) {
            found.push(mode);
            pending.extend(&edges[mode.index()]);
        }
    }
    found
}
