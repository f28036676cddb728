//! What can be told about a callback from how it is spelled.
//!
//! A guess may decide how soon a stream yields a token. It must never decide which tokens come or how
//! often the callback runs, so each guess errs toward more effects.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::{Expr, ExprPath};

use super::callback::starts_with_move;
use super::{Callback, Effects, Reads, is_punct};

/// The callbacks of `delimited`, which ask for text as they need it and have no other effect.
const HELPERS: &[&str] = &["nested", "fenced", "raw_string", "heredoc", "heredoc_for"];

/// A callback that does nothing but call a function with the name of a callback of `delimited`.
pub struct HelperCall {
    /// The last part of the function's path.
    pub name: Ident,
    /// The function, which may still be one of the user's own.
    pub function: ExprPath,
    /// Names, literals and calls of `slice()`. There are none if the callback is the bare function.
    pub arguments: Vec<Expr>,
}

impl Callback {
    /// Whether the callback is our `skip`, or a closure that is just our `Skip`, named with its
    /// crate. The bare name may be anything of the user's.
    pub fn is_our_skip(&self) -> bool {
        ["logos::", "lexgen_logos::", "lexgen_runtime::"].iter().any(|root| self.is_skip_in(root))
    }

    /// Whether the callback is `skip`, or a closure that is just `Skip`, after this prefix.
    pub fn is_skip_in(&self, prefix: &str) -> bool {
        let text = self.body.to_string().replace([' ', '{', '}'], "");
        let name = text.trim_start_matches("::").strip_prefix(prefix);
        self.groups.is_empty() && name == Some(if self.is_closure() { "Skip" } else { "skip" })
    }

    /// All that the callback may do to the scanner.
    pub fn effects(&self) -> Effects {
        match self.parameter() {
            Some(scanner) if scanner == "_" => Effects::NONE,
            Some(scanner) => effects_in(self.body.clone(), false, &scanner.unraw()),
            None => Effects::ANY,
        }
    }

    /// How much text after its match the callback needs. For a `delimited` callback, `emit` overrides this.
    pub(crate) fn text_needed(&self) -> Reads {
        let looks_ahead = !self.is_our_skip() && self.effects().has(Effects::LOOKS_AHEAD);
        self.reads.unwrap_or(if looks_ahead { Reads::Rest } else { Reads::Match })
    }

    /// The call, if the callback is spelled like one of `delimited`.
    pub fn helper_call(&self) -> Option<HelperCall> {
        let mut body = self.body.clone();
        if let [TokenTree::Group(block)] = &body.clone().into_iter().collect::<Vec<_>>()[..] {
            body = block.stream();
        }
        let (function, arguments) = match syn::parse2(body).ok()? {
            Expr::Call(call) if self.parameter().is_some() => {
                (*call.func, call.args.into_iter().collect())
            }
            function if !self.is_closure() => (function, Vec::new()),
            _ => return None,
        };
        let Expr::Path(function) = function else { return None };
        let name = function.path.segments.last()?.ident.clone();
        let is_helper =
            HELPERS.iter().any(|known| name == known) && arguments.iter().all(is_harmless);
        is_helper.then_some(HelperCall { name, function, arguments })
    }

    /// The name that a closure gives to the scanner, if that is a plain name or `_`.
    fn parameter(&self) -> Option<&Ident> {
        first_parameter(&self.head)
    }
}

fn first_parameter(closure: &[TokenTree]) -> Option<&Ident> {
    match &closure[usize::from(starts_with_move(closure))..] {
        [bar, TokenTree::Ident(name), next, ..]
            if is_punct(bar, '|') && (is_punct(next, '|') || is_punct(next, ':')) =>
        {
            Some(name)
        }
        _ => None,
    }
}

fn is_harmless(argument: &Expr) -> bool {
    match argument {
        Expr::Lit(_) | Expr::Path(_) => true,
        Expr::Group(fragment) => matches!(*fragment.expr, Expr::Lit(_) | Expr::Path(_)),
        Expr::MethodCall(call) => call.method == "slice" && matches!(*call.receiver, Expr::Path(_)),
        _ => false,
    }
}

/// The combined effects of every use of `scanner` in `tokens`. `are_arguments` says whether the tokens
/// are a call's arguments.
fn effects_in(tokens: TokenStream, are_arguments: bool, scanner: &Ident) -> Effects {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut effects = Effects::NONE;
    for part in tokens.split(|token| is_punct(token, ',')) {
        // In `and_then(|s| …)`, the name belongs to the inner closure.
        if are_arguments && first_parameter(part).is_some_and(|name| name == scanner) {
            continue;
        }
        for index in 0..part.len() {
            effects = effects.and(match &part[index..] {
                [TokenTree::Group(group), ..] => {
                    // A macro may give its arguments any meaning.
                    let is_macro = part[..index].last().is_some_and(|token| is_punct(token, '!'));
                    let is_call = group.delimiter() == Delimiter::Parenthesis && !is_macro;
                    effects_in(group.stream(), is_call, scanner)
                }
                [TokenTree::Ident(used), dot, TokenTree::Ident(member), ..]
                    if used.unraw() == *scanner && is_punct(dot, '.') =>
                {
                    Effects::of_member(&member.to_string())
                }
                [TokenTree::Ident(used), ..] if used.unraw() == *scanner => Effects::ANY,
                // `format!("{s:?}")` shows the whole source.
                [TokenTree::Literal(text), ..]
                    if text.to_string().contains(&format!("{{{scanner}:")) =>
                {
                    Effects::LOOKS_AHEAD
                }
                _ => Effects::NONE,
            });
        }
    }
    effects
}
