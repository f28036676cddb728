//! Resolves the names of modes, and what modes include and fall back to.

use lexgen_automata::{Grammar, ModeId};
use lexgen_tables::Move;
use syn::Ident;

use crate::syntax::{Definition, Mode, Rule};
use crate::{Diagnostic, Diagnostics};

/// The runtime keeps a mode in a byte.
const MOST_MODES: usize = 256;

pub(super) struct Modes {
    pub names: Vec<Ident>,
    /// By mode, the modes whose rules it takes: itself, and all that it includes, directly or not.
    pub included: Vec<Vec<ModeId>>,
    /// By mode.
    pub fallbacks: Vec<Option<ModeId>>,
    /// Their declaration has a mistake, so no use of them can be checked.
    lost: bool,
    attribute: &'static str,
}

/// Where a rule applies, and its move.
pub(super) struct Placement {
    pub modes: Vec<ModeId>,
    /// See `Rank::includes`.
    pub includes: usize,
    pub then: Option<Move<ModeId>>,
}

impl Modes {
    pub fn new(definition: &Definition, diagnostics: &mut Diagnostics) -> Self {
        let mut declared: Vec<&Mode> = Vec::new();
        let mut too_many = false;
        for mode @ Mode { name, .. } in definition.settings.modes.iter().flatten() {
            if declared.iter().any(|known| known.name == *name) {
                diagnostics.push(
                    Diagnostic::error(name.span(), format!("the mode `{name}` is declared twice"))
                        .help("remove one"),
                );
            } else if declared.len() == MOST_MODES {
                let message = format!("`{name}` passes the limit of {MOST_MODES} modes");
                let help = "split the grammar into several enums, and `morph` between them";
                diagnostics.push(Diagnostic::error(name.span(), message).help(help));
                too_many = true;
                break;
            } else {
                declared.push(mode);
            }
        }
        let mut modes = Self {
            names: declared.iter().map(|mode| mode.name.clone()).collect(),
            included: vec![vec![ModeId(0)]],
            fallbacks: vec![None],
            lost: too_many || definition.settings.lost.contains(&"modes"),
            attribute: definition.conventions.attribute,
        };
        if !declared.is_empty() {
            modes.link(&declared, diagnostics);
        }
        modes
    }

    fn link(&mut self, declared: &[&Mode], diagnostics: &mut Diagnostics) {
        let mut ids = |names: &[Ident]| -> Vec<ModeId> {
            names
                .iter()
                .filter(|_| !self.lost)
                .filter_map(|name| self.id(name, diagnostics))
                .collect()
        };
        let includes: Vec<_> = declared.iter().map(|mode| ids(&mode.includes)).collect();
        let fallbacks: Vec<_> = declared.iter().map(|mode| ids(mode.fallback.as_slice())).collect();
        for (edges, verb) in [(&includes, "includes"), (&fallbacks, "falls back to")] {
            let is_in_cycle =
                |&mode: &usize| reachable(edges, &edges[mode]).contains(&ModeId::new(mode));
            if let Some(mode) = (0..edges.len()).find(is_in_cycle) {
                let name = &self.names[mode];
                let message =
                    format!("the mode `{name}` {verb} itself, directly or through others");
                diagnostics.push(Diagnostic::error(name.span(), message).help("break the cycle"));
            }
        }
        self.included =
            (0..declared.len()).map(|mode| reachable(&includes, &[ModeId::new(mode)])).collect();
        self.fallbacks = fallbacks.iter().map(|fallback| fallback.first().copied()).collect();
    }

    fn id(&self, name: &Ident, diagnostics: &mut Diagnostics) -> Option<ModeId> {
        let index = self.names.iter().position(|known| known == name);
        if index.is_none() {
            let known: Vec<String> = self.names.iter().map(Ident::to_string).collect();
            let known: Vec<&str> = known.iter().map(String::as_str).collect();
            let error = Diagnostic::unknown("mode", &name.to_string(), name.span(), &known);
            diagnostics.push(if known.is_empty() {
                error.help(self.how_to_declare())
            } else {
                error
            });
        }
        index.map(ModeId::new)
    }

    fn how_to_declare(&self) -> String {
        format!("declare the modes on the enum: `#[{}(modes(Main, Other))]`", self.attribute)
    }

    pub fn resolve(&self, rule: &Rule, diagnostics: &mut Diagnostics) -> Option<Placement> {
        if self.lost && (rule.modes.is_some() || rule.then.is_some()) {
            return None;
        }
        if let (true, Some(change @ (Move::Pop | Move::Nest | Move::Unnest))) =
            (self.names.is_empty(), &rule.then)
        {
            let verb = if *change == Move::Pop { "pops" } else { "counts brackets in" };
            let message = format!("this rule {verb} a mode, but there are none");
            diagnostics
                .push(Diagnostic::error(rule.literal.span, message).help(self.how_to_declare()));
            return None;
        }
        let errors = diagnostics.errors();
        let mut id = |name: &Ident| self.id(name, diagnostics).unwrap_or_default();
        let own: Vec<ModeId> = rule
            .modes
            .as_ref()
            .map_or(vec![ModeId(0)], |names| names.iter().map(&mut id).collect());
        let then = rule.then.clone().map(|change| change.map(|name| id(&name)));
        let takes_rule = |mode: &usize| self.included[*mode].iter().any(|mode| own.contains(mode));
        (diagnostics.errors() == errors).then(|| Placement {
            modes: (0..self.included.len()).filter(takes_rule).map(ModeId::new).collect(),
            includes: own
                .iter()
                .map(|mode| self.included[mode.index()].len() - 1)
                .min()
                .unwrap_or(0),
            then,
        })
    }

    pub fn check_empty(&self, grammar: &Grammar, diagnostics: &mut Diagnostics) {
        for (index, name) in self.names.iter().enumerate() {
            if !grammar.rules.iter().any(|rule| rule.modes.contains(&ModeId::new(index))) {
                let error = Diagnostic::error(
                    name.span(),
                    format!("the mode `{name}` is empty: no rule applies in it"),
                );
                diagnostics
                    .push(error.help(format!("add `mode = {name}` to a rule, or remove the mode")));
            }
        }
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
