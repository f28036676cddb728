//! What can be told about a callback from its spelling, since the command cannot run it.

use lexgen_automata::RuleId;
use lexgen_automata::model::Delimiter;
use lexgen_codegen::Analysis;
use lexgen_codegen::syntax::{Callback, Effects, HelperCall, Owner};
use quote::{ToTokens, quote};
use syn::visit::{self, Visit};
use syn::{Expr, FnArg, Stmt};

use super::find::Functions;

/// Methods that turn a text or a span into another plain value, and never into an `Option` or a `Result`.
const PLAIN_METHODS: &str = "as_bytes clone into_boxed_str len replace to_ascii_lowercase \
    to_ascii_uppercase to_lowercase to_owned to_string to_uppercase to_vec trim trim_end \
    trim_end_matches trim_matches trim_start trim_start_matches";

/// What a callback could have changed if it had run.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    /// The match could be an error, a skip or another token, with the same span.
    Token,
    /// It could also move the token's end or change the mode, and so change all later tokens.
    Rest,
}

impl Doubt {
    pub fn words(self) -> &'static str {
        match self {
            Self::Token => "it may reject the match, or make another token of it",
            Self::Rest => {
                "it may take more text or change the mode, so later tokens may be wrong too"
            }
        }
    }

    /// `None` if the callback surely leaves the kind and the span of every token as they are.
    fn of(callback: &Callback, owner: Owner, functions: &Functions) -> Option<Self> {
        let inlined = inlined(callback, functions);
        let callback = inlined.as_ref().unwrap_or(callback);
        if callback.effects().has(Effects::MOVES_END.and(Effects::CHANGES_MODE)) {
            return Some(Self::Rest);
        }
        // The match of a `reject` is an error, whatever its callback returns.
        let may_fail = owner != Owner::Reject && !returns_plain_value(callback);
        // A piece that fails ends its token early.
        may_fail.then_some(if owner == Owner::More { Self::Rest } else { Self::Token })
    }
}

/// The doubts about a grammar's callbacks.
#[derive(Clone)]
pub struct Doubts {
    by_rule: Vec<Option<Doubt>>,
    of_errors: Option<Doubt>,
}

impl Doubts {
    /// `skips` tells for each action whether its callback does nothing but skip.
    pub fn new(analysis: &Analysis, skips: &[bool], functions: &Functions) -> Self {
        let rules = analysis.definition.rules.iter().zip(&analysis.grammar.rules);
        let by_rule = rules.map(|(written, rule)| {
            let callback = written.callback.as_ref().filter(|_| !skips[rule.action.index()]);
            Doubt::of(callback?, written.owner, functions)
        });
        let of_errors = analysis.definition.settings.error_callback.as_ref();
        let of_errors =
            of_errors.and_then(|callback| Doubt::of(callback, Owner::Reject, functions));
        Self { by_rule: by_rule.collect(), of_errors }
    }

    /// Drops the doubt about a callback that does run.
    pub fn clear(&mut self, rule: RuleId) {
        self.by_rule[rule.index()] = None;
    }

    /// The doubt about a rule's callback, or with `None` about the callback of errors.
    #[inline]
    pub fn of(&self, rule: Option<RuleId>) -> Option<Doubt> {
        rule.map_or(self.of_errors, |rule| self.by_rule[rule.index()])
    }
}

/// Unlike the derive, which must be sure, we take a bare `skip` or `Skip` to be the runtime's.
pub fn only_skips(callback: &Callback, functions: &Functions) -> bool {
    let defines_skip = functions.contains_key("skip");
    callback.is_our_skip() || callback.is_skip_in("") && (callback.is_closure() || !defines_skip)
}

/// The search that the callback makes, if it only calls one of `delimited` with literals. As with `skip`,
/// a bare name is taken to be the runtime's, unless the file defines a function of that name.
pub fn delimiter(callback: &Callback, functions: &Functions) -> Option<Delimiter> {
    let HelperCall { name, function, arguments } = callback.helper_call()?;
    let (name, module) = (name.to_string(), function.path.segments.iter().rev().nth(1));
    if module.map_or(functions.contains_key(&name), |module| module.ident != "delimited") {
        return None;
    }
    let text = |argument: &Expr| {
        syn::parse2(argument.to_token_stream()).ok().as_ref().map(syn::LitStr::value)
    };
    Some(match (&*name, arguments.get(1..).unwrap_or_default()) {
        ("raw_string", []) => Delimiter::RawString,
        ("heredoc", []) => Delimiter::Heredoc { indentation: String::new() },
        // The only method that an argument may call is `slice`.
        ("heredoc_for", [Expr::MethodCall(_), indentation]) => {
            Delimiter::Heredoc { indentation: text(indentation)? }
        }
        ("nested", [open, close]) => Delimiter::Nested { open: text(open)?, close: text(close)? },
        ("fenced", [start, before, after]) => {
            let start: syn::LitInt = syn::parse2(start.to_token_stream()).ok()?;
            let tag_start = start.base10_parse().ok()?;
            Delimiter::Fenced { tag_start, before: text(before)?, after: text(after)? }
        }
        _ => return None,
    })
}

/// If the callback names a function of the same file, that function as a closure.
fn inlined(callback: &Callback, functions: &Functions) -> Option<Callback> {
    let name = (!callback.is_closure()).then(|| callback.body.to_string())?;
    let function = functions.get(&name)?.as_ref()?;
    let FnArg::Typed(scanner) = function.sig.inputs.first()? else { return None };
    let (parameter, body) = (&scanner.pat, function.block.to_token_stream());
    Some(Callback { head: quote!(|#parameter|).into_iter().collect(), body, ..callback.clone() })
}

fn returns_plain_value(callback: &Callback) -> bool {
    let Ok(closure) = syn::parse2::<syn::ExprClosure>(callback.to_token_stream()) else {
        return false;
    };
    let mut exits = EarlyExits(false);
    exits.visit_expr(&closure.body);
    // A group that does not parse makes an error, and the command can parse only some types.
    !exits.0 && callback.groups.is_empty() && is_plain(&closure.body)
}

/// Whether the value is surely `()`, a number, a span or a text.
fn is_plain(value: &Expr) -> bool {
    match value {
        Expr::MethodCall(call) if call.method == "slice" || call.method == "span" => {
            matches!(*call.receiver, Expr::Path(_))
        }
        Expr::MethodCall(call) => {
            PLAIN_METHODS.split(' ').any(|name| call.method == name) && is_plain(&call.receiver)
        }
        Expr::Call(call) => call.func.to_token_stream().to_string() == "String :: from",
        Expr::Index(part) => is_plain(&part.expr),
        Expr::Reference(reference) => is_plain(&reference.expr),
        Expr::Paren(inner) => is_plain(&inner.expr),
        Expr::Block(block) => match block.block.stmts.last() {
            Some(Stmt::Expr(last, None)) => is_plain(last),
            _ => true,
        },
        Expr::Binary(sum) => matches!(sum.op, syn::BinOp::AddAssign(_) | syn::BinOp::SubAssign(_)),
        Expr::Assign(_) => true,
        Expr::Tuple(tuple) => tuple.elems.is_empty(),
        // On a unit variant, `false` makes an error.
        Expr::Lit(literal) => !matches!(&literal.lit, syn::Lit::Bool(truth) if !truth.value),
        _ => false,
    }
}

/// Whether an expression has a `return`, a `?`, or a macro that could hide one.
struct EarlyExits(bool);

impl Visit<'_> for EarlyExits {
    fn visit_expr(&mut self, expression: &Expr) {
        self.0 |= matches!(expression, Expr::Return(_) | Expr::Try(_));
        visit::visit_expr(self, expression);
    }

    fn visit_macro(&mut self, _: &syn::Macro) {
        self.0 = true;
    }
}
