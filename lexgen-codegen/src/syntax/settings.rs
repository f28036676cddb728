//! `#[lexer(…)]` on the enum.

use lexgen_automata::model::DEFAULT_MODE_DEPTH;
use lexgen_automata::{Limit, Limits};
use proc_macro2::{Delimiter, Span};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Ident, Lifetime, LitBool, LitStr, Path, Token, Type};

use super::list::{self, List, Parsed};
use super::literal::Written;
use super::place::{EnumOption, ErrorOption};
use super::rule::starts_option;
use super::{Callback, Literal, Mode, Owner, Reads, Rule, RuleKind};
use crate::diagnostic::nearest;
use crate::{Conventions, Diagnostic, Diagnostics};

/// What the enum's own attributes say.
#[derive(Default)]
pub struct Settings {
    /// Where it says `first_rule_wins`.
    pub first_rule_wins: Option<Span>,
    /// `extras = T`
    pub extras: Option<Type>,
    /// Where it says `restore_extras`.
    pub restore_extras: Option<Span>,
    /// `error = T`
    pub error: Option<Type>,
    /// `error(T, callback)`
    pub error_callback: Option<Callback>,
    /// `utf8 = false`
    pub utf8: Option<bool>,
    /// `source = T`
    pub source: Option<Type>,
    /// `subpattern name = "…"`
    pub subpatterns: Vec<(Ident, Literal)>,
    /// `modes(…)`
    pub modes: Option<Vec<Mode>>,
    /// `kind = Name`
    pub kind: Option<Ident>,
    /// `type T = X`
    pub types: Vec<(Ident, Type)>,
    /// `lifetime = …`
    pub lifetime: Option<SourceLifetime>,
    /// `crate = path`
    pub runtime: Option<Path>,
    /// `export_dir = "…"`
    pub export_dir: Option<LitStr>,
    /// `limits(…)`
    pub limits: Limits,
    /// `limits(mode_depth = n)`
    pub mode_depth: Option<usize>,
    /// `allow(unused)`
    pub allow_unused: bool,
    /// The options that did not parse. Errors that only follow from their absence are not reported.
    pub lost: Vec<&'static str>,
}

/// Which of the enum's lifetimes is that of the source.
pub enum SourceLifetime {
    /// This one.
    Named(Lifetime),
    /// None of them.
    None,
}

impl Parse for SourceLifetime {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        syn::custom_keyword!(none);
        if input.parse::<Option<none>>()?.is_some() {
            Ok(Self::None)
        } else {
            input.parse().map(Self::Named)
        }
    }
}

impl Settings {
    /// How many pushes of modes may be open at once.
    pub fn mode_depth(&self) -> usize {
        self.mode_depth.unwrap_or(DEFAULT_MODE_DEPTH)
    }

    pub(super) fn read(
        &mut self,
        attribute: &Attribute,
        conventions: Conventions,
        rules: &mut Vec<Rule>,
        diagnostics: &mut Diagnostics,
    ) {
        match List::of(attribute, &format!("#[{}(option, …)]", conventions.attribute)) {
            Ok(options) => {
                _ = options.each(diagnostics, |input, _, diagnostics| {
                    let name = list::peek_name(input);
                    self.read_option(input, rules, diagnostics)
                        .inspect_err(|_| self.lost.extend(nearest(&name, EnumOption::NAMES)))
                });
            }
            Err(error) => diagnostics.push(error),
        }
    }

    fn read_option(
        &mut self,
        input: ParseStream<'_>,
        rules: &mut Vec<Rule>,
        diagnostics: &mut Diagnostics,
    ) -> Parsed {
        let (option, name) = EnumOption::parse(input)?;
        match option {
            EnumOption::Skip => rules.extend(own_rule(Owner::Skip, &name, input, diagnostics)?),
            EnumOption::More => rules.extend(own_rule(Owner::More, &name, input, diagnostics)?),
            EnumOption::FirstRuleWins => list::set(&mut self.first_rule_wins, &name, name.span())?,
            EnumOption::Reject => {
                let parts = List::after(&name, input, "reject(\"pattern\", error, options…)")?;
                rules.extend(Rule::parse(Owner::Reject, RuleKind::Regex, parts, diagnostics));
            }
            EnumOption::Extras => {
                list::set(&mut self.extras, &name, list::value(&name, input, "Type")?)?;
            }
            EnumOption::RestoreExtras => list::set(&mut self.restore_extras, &name, name.span())?,
            EnumOption::Error => match List::next(input, Delimiter::Parenthesis) {
                Some(parts) => {
                    _ = parts.each(diagnostics, |input, position, _| {
                        self.read_error_part(&name, input, position)
                    });
                }
                None => list::set(&mut self.error, &name, list::value(&name, input, "Type")?)?,
            },
            EnumOption::Utf8 => list::set(
                &mut self.utf8,
                &name,
                list::value::<LitBool>(&name, input, "false")?.value,
            )?,
            EnumOption::Source => {
                // Older logos needs parentheses around a type with a comma.
                let source = match list::value(&name, input, "[u8]")? {
                    Type::Paren(parenthesized) => *parenthesized.elem,
                    source => source,
                };
                list::set(&mut self.source, &name, source)?;
            }
            EnumOption::Subpattern => {
                let usage = "subpattern name = \"pattern\"";
                let (name, Written(pattern)) = definition(&self.subpatterns, &name, input, usage)?;
                self.subpatterns.push((name, pattern));
            }
            EnumOption::Type => {
                self.types.push(definition(&self.types, &name, input, "type T = Type")?);
            }
            EnumOption::Modes => {
                list::set(&mut self.modes, &name, Mode::parse_all(&name, input, diagnostics)?)?;
            }
            EnumOption::Kind => {
                list::set(&mut self.kind, &name, list::value(&name, input, "Name")?)?;
            }
            EnumOption::Lifetime => list::set(
                &mut self.lifetime,
                &name,
                list::value(&name, input, "'a` or `lifetime = none")?,
            )?,
            EnumOption::Crate => {
                self.runtime = Some(list::value(&name, input, "path::to::runtime")?);
            }
            EnumOption::ExportDir => {
                list::set(&mut self.export_dir, &name, list::value(&name, input, "\"folder\"")?)?;
            }
            EnumOption::Limits => {
                _ = List::after(&name, input, "limits(states = n, …)")?
                    .each(diagnostics, |input, _, _| self.read_limit(input));
            }
            EnumOption::Allow => self.allow_unused = list::allow_unused(&name, input)?,
        }
        Ok(())
    }

    fn read_error_part(&mut self, name: &Ident, input: ParseStream<'_>, position: usize) -> Parsed {
        if position == 0 {
            let usage = |_| list::malformed(name.span(), "error(Type, callback)");
            return list::set(&mut self.error, name, input.parse().map_err(usage)?);
        }
        match starts_option(input).then(|| ErrorOption::parse(input)).transpose()? {
            None => {}
            Some((ErrorOption::Callback, _)) => {
                let usage = |_| list::malformed(name.span(), "error(Type, callback = function)");
                input.parse::<Token![=]>().map_err(usage)?;
            }
            Some((ErrorOption::Reads, option)) => {
                let usage = || list::malformed(name.span(), "error(Type, callback, reads = match)");
                let callback = self.error_callback.as_mut().ok_or_else(usage)?;
                return list::set(&mut callback.reads, &option, Reads::parse(&option, input)?);
            }
        }
        list::set(
            &mut self.error_callback,
            &Ident::new("callback", input.span()),
            Callback::parse(input)?,
        )
    }

    fn read_limit(&mut self, input: ParseStream<'_>) -> Parsed {
        let names: Vec<&str> =
            Limit::ALL.into_iter().map(Limit::name).chain(["mode_depth"]).collect();
        let name = list::option_name(input, &names)?;
        let value = list::number(&name, input)?;
        let limit = Limit::ALL.into_iter().find(|limit| name == limit.name());
        let ceiling = limit.map_or(u16::MAX.into(), Limit::ceiling);
        if value > ceiling {
            let message = format!("the limit `{name}` cannot be raised above {ceiling}");
            let error = Diagnostic::error(name.span(), message);
            return Err(error.help(format!("write `{name} = {ceiling}` or less")));
        }
        match limit {
            Some(limit) => *self.limits.get_mut(limit) = value,
            None => self.mode_depth = Some(value),
        }
        Ok(())
    }
}

/// Reads what follows `skip` or `more`: a pattern, or in parentheses a pattern and its options.
fn own_rule(
    owner: Owner,
    name: &Ident,
    input: ParseStream<'_>,
    diagnostics: &mut Diagnostics,
) -> Parsed<Option<Rule>> {
    if let Some(options) = List::next(input, Delimiter::Parenthesis) {
        return Ok(Rule::parse(owner, RuleKind::Regex, options, diagnostics));
    }
    let usage = format!("{name} \"pattern\"` or `{name}(\"pattern\", options…)");
    let Written(literal) = input.parse().map_err(|_| list::malformed(name.span(), &usage))?;
    Ok(Some(Rule::new(owner, RuleKind::Regex, literal)))
}

/// Reads the `name = value` after `keyword`.
fn definition<Value: Parse, Known>(
    definitions: &[(Ident, Known)],
    keyword: &Ident,
    input: ParseStream<'_>,
    usage: &str,
) -> Parsed<(Ident, Value)> {
    let malformed = || list::malformed(keyword.span(), usage);
    let name = Ident::parse_any(input).map_err(|_| malformed())?.unraw();
    let value = list::value(&name, input, "").map_err(|_| malformed())?;
    if definitions.iter().any(|(known, _)| *known == name) {
        return Err(Diagnostic::error(
            name.span(),
            format!("the {keyword} `{name}` is defined twice"),
        )
        .help("remove or rename one"));
    }
    Ok((name, value))
}
