//! `modes(…)` on the enum, and the options of a rule that name modes.

use lexgen_tables::Move;
use proc_macro2::Delimiter;
use syn::parse::ParseStream;
use syn::{Ident, Token};

use super::list::{self, List, Parsed};
use super::place::ModeOption;
use crate::diagnostic::nearest;
use crate::{Diagnostic, Diagnostics};

/// One of `modes(…)`.
pub struct Mode {
    /// Its name.
    pub name: Ident,
    /// `include = …`
    pub includes: Vec<Ident>,
    /// `fallback = …`
    pub fallback: Option<Ident>,
    /// `allow(unused)`
    pub allow_unused: bool,
}

impl Mode {
    /// The list after the option `name`.
    pub(super) fn parse_all(
        name: &Ident,
        input: ParseStream<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Parsed<Vec<Self>> {
        const USAGE: &str = "modes(First, Other, …)";
        let list = List::after(name, input, USAGE)?;
        let (malformed, mut modes) = (list::malformed(list.span, USAGE), Vec::new());
        let is_sound = list.each(&mut Diagnostics::default(), |input, _, _| {
            let name = input.parse()?;
            let mut mode = Self { name, includes: Vec::new(), fallback: None, allow_unused: false };
            if let Some(options) = List::next(input, Delimiter::Parenthesis) {
                options.each(diagnostics, |input, _, _| mode.read_option(input));
            }
            modes.push(mode);
            Ok(())
        });
        if is_sound && !modes.is_empty() { Ok(modes) } else { Err(malformed) }
    }

    fn read_option(&mut self, input: ParseStream<'_>) -> Parsed {
        let (option, name) = ModeOption::parse(input)?;
        match option {
            ModeOption::Include => self.includes.extend(names(&name, input)?),
            ModeOption::Fallback => {
                list::set(
                    &mut self.fallback,
                    &name,
                    list::value(&name, input, "Mode` or `fallback = pop")?,
                )?;
            }
            ModeOption::Allow => self.allow_unused = list::allow_unused(&name, input)?,
        }
        Ok(())
    }
}

const MOVES: &str = "use `push(Mode)`, `pop`, `switch(Mode)`, `nest` or `unnest`";
const BARE_NAME: &str = "name a mode as `modes(…)` does, without a path";

/// The `= One` or `= [One, Other]` after the option `name`.
pub(super) fn names(name: &Ident, input: ParseStream<'_>) -> Parsed<Vec<Ident>> {
    let usage = format!("{name} = Name` or `{name} = [One, Other]");
    let malformed = || list::malformed(name.span(), &usage);
    input.parse::<Token![=]>().map_err(|_| malformed())?;
    match List::next(input, Delimiter::Bracket) {
        Some(modes) => modes.names(&usage),
        None if input.peek2(Token![::]) => Err(malformed().help(BARE_NAME)),
        None => Ok(vec![input.parse().map_err(|_| malformed())?]),
    }
}

/// The `= move` after `then`.
pub(super) fn then(name: &Ident, input: ParseStream<'_>) -> Parsed<Move<Ident>> {
    let verb: Ident = list::value(name, input, "push(Mode)").map_err(|error| error.help(MOVES))?;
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
        "nest" => Ok(Move::Nest),
        "unnest" => Ok(Move::Unnest),
        other => {
            let help = match nearest(other, &["push", "pop", "switch", "nest", "unnest"]) {
                Some(nearest) => format!("did you mean `{nearest}`? If not, {MOVES}"),
                None => MOVES.to_owned(),
            };
            Err(Diagnostic::error(verb.span(), format!("unknown move `{other}`")).help(help))
        }
    }
}
