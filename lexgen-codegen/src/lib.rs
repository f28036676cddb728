//! The front end of lexgen: an enum → a checked grammar → Rust tokens.
//!
//! **This crate is internal.** Any release may change it; depend on `lexgen-runtime`.
//!
//! No step stops at a mistake. Each step reports it, drops the faulty part and goes on. So the user
//! sees all mistakes at once, and no error that is only a consequence of another.

#![forbid(unsafe_code)]

pub mod check;
mod crate_name;
mod diagnostic;
mod dialect;
mod emit;
mod export;
pub mod graph;
pub mod syntax;

use proc_macro2::TokenStream;

pub use check::Analysis;
pub use diagnostic::{Diagnostic, Diagnostics, Level};
pub use dialect::{Conventions, Dialect};
pub use emit::emit;

/// Parses, checks and compiles a grammar.
pub fn analyze(input: &syn::DeriveInput, dialect: Dialect) -> Analysis {
    let mut diagnostics = Diagnostics::default();
    let definition = syntax::Definition::parse(input, dialect.conventions(), &mut diagnostics);
    Analysis::new(definition, diagnostics)
}

/// Runs a derive macro: it analyzes the enum, and returns the generated code with any errors and warnings.
pub fn derive(input: TokenStream, dialect: Dialect) -> TokenStream {
    let analysis = match syn::parse2(input) {
        Ok(input) => analyze(&input, dialect),
        Err(error) => return error.into_compile_error(),
    };
    let runtime = analysis.definition.settings.runtime.clone();
    let mut output = emit(
        &analysis,
        &runtime.unwrap_or_else(|| crate_name::runtime_path(dialect.conventions())),
    );
    output.extend(analysis.diagnostics.iter().map(Diagnostic::to_tokens));
    output.extend(export::write(&analysis).err().as_ref().map(Diagnostic::to_tokens));
    output
}
