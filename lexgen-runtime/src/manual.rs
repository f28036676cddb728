//! The manual. Each module here is one page, and has no code.
//!
//! Start with [the tutorial](guide), or with the page for [logos](migrating) or [flex and ANTLR](flex)
//! if you come from one of them. Paths such as `examples/calc` are in lexgen's repository, whose
//! folder `docs` has these same pages.

/// Only rustdoc reads the pages, so they cost a build nothing. The root package tests their examples.
macro_rules! pages {
    ($($name:ident: $summary:literal,)+) => {$(
        #[doc = $summary]
        #[doc = ""]
        #[cfg_attr(all(doc, not(doctest), feature = "derive"), doc = lexgen_macro::manual_page!($name))]
        pub mod $name {}
    )+};
}

pages! {
    attributes: "Every option of the derive.",
    builder: "Grammars at run time, with the crate `lexgen-builder`.",
    callbacks: "Callbacks and state: values for tokens, the extras, and tokens that no regex can match.",
    captures: "Capture groups: the parts of a token as typed fields.",
    cli: "The `lexgen` command.",
    editors: "Lexing in an editor: after an edit, or a line at a time.",
    errors: "Errors and positions: error types, unmatched text, lines and columns.",
    flex: "Coming from flex or ANTLR.",
    grammar: "Writing rules: patterns, which rule wins, and conditions.",
    guide: "The tutorial: from an enum to a parser with snapshot tests.",
    import: "Importing a grammar from ANTLR.",
    indentation: "Indentation: blocks as in Python.",
    limits: "Limits: how large a grammar may be, and when scanning is not linear.",
    migrating: "Coming from logos.",
    modes: "Modes: other rules inside strings, tags and comments.",
    parsing: "Writing a parser: the cursor, error recovery, and parser libraries.",
    performance: "Performance: all figures, and how the scanner works.",
    recipes: "Recipes: ready grammars for common syntax, and for reading files.",
    snapshots: "Snapshot tests, and their format.",
    steering: "Steering: letting the parser decide how the next token is lexed.",
    streams: "Streams: input that is too large for memory, or still arriving.",
}
