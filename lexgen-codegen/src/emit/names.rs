//! Names and spans that the parts of the generated code share.

use proc_macro2::{Ident, Span};

/// The methods' parameter. Callbacks cannot name it.
pub(super) fn scanner() -> Ident {
    local("__scanner")
}

/// A variable that callbacks cannot name.
pub(super) fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// A span that is ours to the lints, but shows errors at the user's code.
pub(super) fn shown_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}
