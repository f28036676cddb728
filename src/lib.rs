//! Compiles and runs the Rust examples of the README and the docs, as doctests.

#![cfg(doctest)]

#[doc = include_str!("../README.md")]
struct Readme;

#[doc = include_str!("../lexgen-runtime/README.md")]
struct RuntimeReadme;

#[doc = include_str!("../docs/grammar.md")]
struct Grammar;

#[doc = include_str!("../docs/recipes.md")]
struct Recipes;

#[doc = include_str!("../docs/guide.md")]
struct Guide;

#[doc = include_str!("../docs/tooling.md")]
struct Tooling;

#[doc = include_str!("../docs/cli.md")]
struct Cli;

#[doc = include_str!("../docs/migrating.md")]
struct Migrating;

#[doc = include_str!("../docs/builder.md")]
struct Builder;

#[doc = include_str!("../lexgen-builder/README.md")]
struct BuilderReadme;
