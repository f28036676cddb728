//! The grammars and their uses. Both engines compile this very source.

pub mod c;
pub mod css;
pub mod json;
pub mod payloads;
pub mod prose;
pub mod python;
pub mod rust;
pub mod sql;
pub mod uses;

use uses::Uses;

/// # Panics
///
/// If there is no such grammar.
pub fn by_name(name: &str) -> Uses {
    match name {
        "c" => uses::of!(c::Token),
        "css" => uses::of!(css::Token),
        "json" => uses::of!(json::Token),
        "payloads" => uses::of!(payloads::Token),
        "prose" => uses::of!(prose::Token),
        "python" => uses::of!(python::Token),
        "rust" => uses::of!(rust::Token),
        "sql" => uses::of!(sql::Token),
        _ => panic!("no grammar {name}"),
    }
}
