//! Names and spans that the parts of the generated code share.

use proc_macro2::{Ident, Span};

/// The scanner parameter of the generated methods. Macro hygiene hides it from callbacks.
pub(super) fn scanner() -> Ident {
    local("__scanner")
}

/// A variable that callbacks cannot name.
pub(super) fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// A span that lints treat as generated code, but whose errors point at the user's code.
pub(super) fn shown_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}
