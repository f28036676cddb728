//! Errors and warnings, and how a macro makes the compiler show them.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

/// How bad a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// The grammar is refused.
    Error,
    /// The grammar works, but likely not as meant.
    Warning,
}

/// One message about one place.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// How bad it is.
    pub level: Level,
    /// The place.
    pub span: Span,
    /// What is wrong. Further lines may quote a pattern.
    pub message: String,
    /// What to do about it.
    pub help: Option<String>,
}

impl Diagnostic {
    pub(crate) fn error(span: Span, message: impl Into<String>) -> Self {
        Self { level: Level::Error, span, message: message.into(), help: None }
    }

    pub(crate) fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { level: Level::Warning, ..Self::error(span, message) }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// The error for a name that is not in `known`. Its help suggests a similar name, or else lists them all.
    pub(crate) fn unknown(what: &str, name: &str, span: Span, known: &[&str]) -> Self {
        let error = Self::error(span, format!("unknown {what} `{name}`"));
        match nearest(name, known) {
            Some(nearest) => error.help(format!("did you mean `{nearest}`?")),
            None if known.is_empty() => error,
            None => error.one_of(known),
        }
    }

    /// Adds a help that lists the valid names.
    pub(crate) fn one_of(self, known: &[&str]) -> Self {
        self.help(format!("use {}", list(known.iter().map(|name| format!("`{name}`")), "or")))
    }

    pub(crate) fn to_tokens(&self) -> TokenStream {
        let text = match &self.help {
            Some(help) => format!("{}\n= help: {help}", self.message),
            None => self.message.clone(),
        };
        match self.level {
            Level::Error => syn::Error::new(self.span, text).into_compile_error(),
            // A macro on stable Rust has no other way to warn.
            Level::Warning => quote_spanned! {self.span=>
                const _: () = {
                    #[deprecated = #text]
                    struct LexerWarning;
                    let LexerWarning {};
                };
            },
        }
    }
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Self::error(error.span(), error.to_string())
    }
}

/// All that is wrong with a grammar.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    pub(crate) fn push(&mut self, diagnostic: impl Into<Diagnostic>) {
        self.0.push(diagnostic.into());
    }

    /// The diagnostics, in the order in which they were found.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.0.iter()
    }

    /// The number of errors.
    pub fn errors(&self) -> usize {
        self.iter().filter(|diagnostic| diagnostic.level == Level::Error).count()
    }
}

/// Joins the items as in "a, b and c". A long list is cut short.
pub(crate) fn list(items: impl Iterator<Item = String>, conjunction: &str) -> String {
    const MOST: usize = 20;
    let mut items: Vec<String> = items.collect();
    if items.len() > MOST {
        let others = items.split_off(MOST - 1).len();
        items.push(format!("{others} others"));
    }
    match items.split_last() {
        Some((last, earlier @ [_, ..])) => format!("{} {conjunction} {last}", earlier.join(", ")),
        _ => items.concat(),
    }
}

/// The known name that `name` is most likely a misspelling of, if any is close enough.
pub(crate) fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let distance = |other: &str| {
        edit_distance(name.to_lowercase().as_bytes(), other.to_lowercase().as_bytes())
    };
    let (distance, nearest) = known.iter().map(|&other| (distance(other), other)).min()?;
    (distance <= name.len().div_ceil(3)).then_some(nearest)
}

/// Levenshtein's distance.
fn edit_distance(a: &[u8], b: &[u8]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.iter().enumerate() {
            let best = (diagonal + usize::from(x != y)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
