//! Tests the README and the manual: their Rust examples as doctests, and their links as unit tests.

#![cfg(any(doctest, test))]

#[cfg(test)]
mod links;

macro_rules! doctests {
    ($($name:ident: $path:literal,)+) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../", $path))]
        struct $name;
    )+};
}

doctests! {
    Readme: "README.md",
    RuntimeReadme: "lexgen-runtime/README.md",
    BuilderReadme: "lexgen-builder/README.md",
    Attributes: "docs/attributes.md",
    Builder: "docs/builder.md",
    Callbacks: "docs/callbacks.md",
    Captures: "docs/captures.md",
    Cli: "docs/cli.md",
    Editors: "docs/editors.md",
    Errors: "docs/errors.md",
    Flex: "docs/flex.md",
    Grammar: "docs/grammar.md",
    Guide: "docs/guide.md",
    Import: "docs/import.md",
    Indentation: "docs/indentation.md",
    Migrating: "docs/migrating.md",
    Modes: "docs/modes.md",
    Parsing: "docs/parsing.md",
    Recipes: "docs/recipes.md",
    Snapshots: "docs/snapshots.md",
    Steering: "docs/steering.md",
    Streams: "docs/streams.md",
}
