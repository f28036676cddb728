//! `#[token(…)]`, `#[regex(…)]` and `skip(…)`.

use proc_macro2::Delimiter;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Ident, LitBool, Token};

use super::list::{self, List, Parsed};
use super::place::Place;
use super::{Callback, Literal, VariantId};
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

/// A change of mode, to a mode that is named or numbered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Move<Mode> {
    Push(Mode),
    Pop,
    Switch(Mode),
}

/// One rule with its options.
#[derive(Clone)]
pub struct Rule {
    /// The variant that it is on; `None` for a skip.
    pub variant: Option<VariantId>,
    /// How the literal is read.
    pub kind: RuleKind,
    /// The text or the pattern.
    pub literal: Literal,
    /// The callback.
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
    pub(super) fn new(kind: RuleKind, literal: Literal) -> Self {
        Self {
            variant: None,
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

    /// A literal and its options; `None` if there is no literal.
    pub(super) fn parse(kind: RuleKind, list: List, diagnostics: &mut Diagnostics) -> Option<Self> {
        if list.tokens.is_empty() {
            diagnostics.push(
                Diagnostic::error(list.span, "this rule has no pattern")
                    .help("add a string, such as \"[a-z]+\""),
            );
            return None;
        }
        let mut rule =
            Self::new(kind, Literal { bytes: Vec::new(), unicode: true, span: list.span });
        let mut has_literal = false;
        let sound = list.each(diagnostics, |input, position, _| {
            match position {
                0 => (rule.literal, has_literal) = (input.parse()?, true),
                1 if !starts_option(input) => rule.callback = Some(Callback::parse(input)?),
                _ if !input.peek(Ident::peek_any) || input.peek2(Token![::]) => {
                    let error = Diagnostic::error(input.span(), "only an option can stand here");
                    return Err(error
                        .help("put a callback right after the pattern, or write `callback = …`"));
                }
                _ => rule.read_option(input)?,
            }
            Ok(())
        });
        has_literal.then_some(Self { sound, ..rule })
    }

    fn read_option(&mut self, input: ParseStream<'_>) -> Parsed {
        let written = list::peek_name(input);
        let name = Place::Rule.option_name(input).map_err(|error| match &*written {
            "pop" => error.help("write `then = pop`"),
            "push" | "switch" => error.help(format!("write `then = {written}(Mode)`")),
            _ => error,
        })?;
        let pattern = || list::value(&name, input, "\"pattern\"");
        match &*name.to_string() {
            "priority" => list::set(&mut self.priority, &name, list::number(&name, input)?)?,
            "callback" => {
                input
                    .parse::<Token![=]>()
                    .map_err(|_| list::malformed(name.span(), "callback = function"))?;
                list::set(&mut self.callback, &name, Callback::parse(input)?)?;
            }
            "ignore" => self.case = case(&name, input)?,
            "also" => self.also.push(pattern()?),
            "except" => self.except.push(pattern()?),
            "followed_by" => self.lookaheads.push((pattern()?, true)),
            "not_followed_by" => self.lookaheads.push((pattern()?, false)),
            "mode" => list::set(&mut self.modes, &name, modes(&name, input)?)?,
            "then" => list::set(&mut self.then, &name, then(&name, input)?)?,
            "allow" => self.allow_unused = list::allow_unused(&name, input)?,
            // `allow_greedy` does nothing: `.*` needs no permission.
            _ if input.peek(Token![=]) => _ = list::value::<LitBool>(&name, input, "true")?,
            _ => {}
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
            Place::Rule.options().iter().any(|option| name == option)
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

const BARE_NAME: &str = "name a mode as `modes(…)` does, without a path";

fn modes(name: &Ident, input: ParseStream<'_>) -> Parsed<Vec<Ident>> {
    const USAGE: &str = "mode = Name` or `mode = [One, Other]";
    input.parse::<Token![=]>().map_err(|_| list::malformed(name.span(), USAGE))?;
    match List::next(input, Delimiter::Bracket) {
        Some(modes) => modes.names(USAGE),
        None if input.peek2(Token![::]) => Err(list::malformed(name.span(), USAGE).help(BARE_NAME)),
        None => Ok(vec![input.parse().map_err(|_| list::malformed(name.span(), USAGE))?]),
    }
}

fn then(name: &Ident, input: ParseStream<'_>) -> Parsed<Move<Ident>> {
    let verb: Ident =
        list::value(name, input, "push(Mode)`, `then = pop` or `then = switch(Mode)")?;
    let mode = || {
        let usage = format!("{verb}(Mode)");
        let names = List::after(&verb, input, &usage)?.names(&usage);
        let names = names.map_err(|error| error.help(BARE_NAME))?;
        <[Ident; 1]>::try_from(names)
            .map(|[mode]| mode)
            .map_err(|_| list::malformed(verb.span(), &usage))
    };
    match &*verb.to_string() {
        "push" => mode().map(Move::Push),
        "switch" => mode().map(Move::Switch),
        "pop" if input.peek(syn::token::Paren) => {
            let error = Diagnostic::error(verb.span(), "`pop` takes no mode");
            Err(error.help("write `then = pop` to go back, or `then = switch(Mode)` to name one"))
        }
        "pop" => Ok(Move::Pop),
        other => Err(Diagnostic::unknown("move", other, verb.span(), &["push", "pop", "switch"])),
    }
}
