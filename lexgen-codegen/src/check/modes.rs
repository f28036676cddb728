//! Resolves the names of modes.

use lexgen_automata::{Grammar, ModeId};
use syn::Ident;

use crate::syntax::{Definition, Move, Rule};
use crate::{Diagnostic, Diagnostics};

/// The runtime keeps a mode in a byte.
const MOST_MODES: usize = 256;

pub(super) struct Modes {
    pub names: Vec<Ident>,
    /// Their declaration has a mistake, so no use of them can be checked.
    lost: bool,
    attribute: &'static str,
}

impl Modes {
    pub fn new(definition: &Definition, diagnostics: &mut Diagnostics) -> Self {
        let mut names: Vec<Ident> = Vec::new();
        let mut too_many = false;
        for name in definition.settings.modes.iter().flatten() {
            if names.contains(name) {
                diagnostics.push(
                    Diagnostic::error(name.span(), format!("the mode `{name}` is declared twice"))
                        .help("remove one"),
                );
            } else if names.len() == MOST_MODES {
                let message = format!("`{name}` passes the limit of {MOST_MODES} modes");
                let help = "split the grammar into several enums, and `morph` between them";
                diagnostics.push(Diagnostic::error(name.span(), message).help(help));
                too_many = true;
                break;
            } else {
                names.push(name.clone());
            }
        }
        let lost = too_many || definition.settings.lost.contains(&"modes");
        Self { names, lost, attribute: definition.dialect.attribute() }
    }

    pub fn len(&self) -> usize {
        self.names.len().max(1)
    }

    /// Where a rule applies, and its move.
    pub fn resolve(
        &self,
        rule: &Rule,
        diagnostics: &mut Diagnostics,
    ) -> Option<(Vec<ModeId>, Option<Move<ModeId>>)> {
        if self.lost && (rule.modes.is_some() || rule.then.is_some()) {
            return None;
        }
        let declare =
            format!("declare the modes on the enum: `#[{}(modes(Main, Other))]`", self.attribute);
        if self.names.is_empty() && matches!(rule.then, Some(Move::Pop)) {
            diagnostics.push(
                Diagnostic::error(rule.literal.span, "this rule pops a mode, but there are none")
                    .help(declare),
            );
            return None;
        }
        let mut sound = true;
        let mut id = |name: &Ident| {
            self.names.iter().position(|known| known == name).map_or_else(
                || {
                    let known: Vec<String> = self.names.iter().map(Ident::to_string).collect();
                    let known: Vec<&str> = known.iter().map(String::as_str).collect();
                    let error = Diagnostic::unknown("mode", &name.to_string(), name.span(), &known);
                    diagnostics.push(if known.is_empty() { error.help(&declare) } else { error });
                    sound = false;
                    ModeId(0)
                },
                ModeId::new,
            )
        };
        let modes = rule
            .modes
            .as_ref()
            .map_or_else(|| vec![ModeId(0)], |names| names.iter().map(&mut id).collect());
        let then = rule.then.as_ref().map(|change| match change {
            Move::Push(name) => Move::Push(id(name)),
            Move::Switch(name) => Move::Switch(id(name)),
            Move::Pop => Move::Pop,
        });
        sound.then_some((modes, then))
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
