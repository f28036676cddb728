//! `#[token(…)]`, `#[regex(…)]`, `skip(…)` and `reject(…)`.

use lexgen_tables::Move;
use proc_macro2::Delimiter;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Ident, LitBool, Token};

use super::list::{self, List, Parsed};
use super::place::RuleOption;
use super::{Callback, Field, Literal, Reads, VariantId, mode};
use crate::{Diagnostic, Diagnostics};

/// How a rule's literal is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// As the very text.
    Token,
    /// As a regex.
    Regex,
}

impl RuleKind {
    pub(super) fn of(attribute: &Attribute) -> Option<Self> {
        match attribute.path().get_ident()? {
            name if name == "token" => Some(Self::Token),
            name if name == "regex" => Some(Self::Regex),
            _ => None,
        }
    }

    pub(super) fn usage(self) -> &'static str {
        match self {
            Self::Token => "#[token(\"text\")]",
            Self::Regex => "#[regex(\"pattern\")]",
        }
    }
}

/// Which letters match in either case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// None.
    Sensitive,
    /// `ignore(case)`
    Ignored,
    /// `ignore(ascii_case)`
    AsciiIgnored,
}

/// Whose rule it is, and so what its match becomes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Owner {
    /// Nothing.
    #[default]
    Skip,
    /// A token.
    Variant(VariantId),
    /// An error.
    Reject,
}

impl Owner {
    /// The variant, if it is one.
    pub fn variant(self) -> Option<VariantId> {
        if let Self::Variant(variant) = self { Some(variant) } else { None }
    }
}

/// One rule with its options.
#[derive(Clone)]
pub struct Rule {
    /// What its match becomes.
    pub owner: Owner,
    /// How the literal is read.
    pub kind: RuleKind,
    /// The text or the pattern.
    pub literal: Literal,
    /// The callback. That of a `reject` gives the error.
    pub callback: Option<Callback>,
    /// `priority = n`
    pub priority: Option<usize>,
    /// `ignore(…)`
    pub case: Case,
    /// `also = "…"`
    pub also: Vec<Literal>,
    /// `except = "…"`
    pub except: Vec<Literal>,
    /// `followed_by` (true) and `not_followed_by` (false).
    pub lookaheads: Vec<(Literal, bool)>,
    /// `mode = …`
    pub modes: Option<Vec<Ident>>,
    /// `then = …`
    pub then: Option<Move<Ident>>,
    /// `allow(unused)`
    pub allow_unused: bool,
    /// Its options are free of mistakes. If not, it is kept only until its patterns are checked.
    pub(crate) sound: bool,
}

impl Rule {
    pub(super) fn new(owner: Owner, kind: RuleKind, literal: Literal) -> Self {
        Self {
            owner,
            kind,
            literal,
            callback: None,
            priority: None,
            case: Case::Sensitive,
            also: Vec::new(),
            except: Vec::new(),
            lookaheads: Vec::new(),
            modes: None,
            then: None,
            allow_unused: false,
            sound: true,
        }
    }

    /// The parameters by which its callback takes groups.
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
        let mut sound = list.each(diagnostics, |input, position, _| {
            match position {
                0 => (rule.literal, has_literal) = (input.parse()?, true),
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
            sound = false;
        }
        has_literal.then_some(Self { sound, ..rule })
    }

    fn read_option(&mut self, input: ParseStream<'_>, reads: &mut Option<Reads>) -> Parsed {
        let written = list::peek_name(input);
        let (option, name) = RuleOption::parse(input).map_err(|error| match &*written {
            "pop" | "nest" | "unnest" => error.help(format!("write `then = {written}`")),
            "push" | "switch" => error.help(format!("write `then = {written}(Mode)`")),
            _ => error,
        })?;
        let pattern = || list::value(&name, input, "\"pattern\"");
        match option {
            RuleOption::Priority => {
                list::set(&mut self.priority, &name, list::number(&name, input)?)?;
            }
            RuleOption::Callback => {
                input
                    .parse::<Token![=]>()
                    .map_err(|_| list::malformed(name.span(), "callback = function"))?;
                list::set(&mut self.callback, &name, Callback::parse(input)?)?;
            }
            RuleOption::Reads => list::set(reads, &name, Reads::parse(&name, input)?)?,
            RuleOption::Ignore => self.case = case(&name, input)?,
            RuleOption::Also => self.also.push(pattern()?),
            RuleOption::Except => self.except.push(pattern()?),
            RuleOption::FollowedBy => self.lookaheads.push((pattern()?, true)),
            RuleOption::NotFollowedBy => self.lookaheads.push((pattern()?, false)),
            RuleOption::Mode => list::set(&mut self.modes, &name, mode::names(&name, input)?)?,
            RuleOption::Then => list::set(&mut self.then, &name, mode::then(&name, input)?)?,
            RuleOption::Allow => self.allow_unused = list::allow_unused(&name, input)?,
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

/// Tells `name = …`, `ignore(…)` and its misspellings from a callback.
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
