//! Any attributes and patterns give diagnostics or code that parses, and never a panic.

#![no_main]

use lexgen_codegen::Dialect;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&flags, data)) = data.split_first() else { return };
    let mut parts = data.split(|&byte| byte == 0xFF).map(String::from_utf8_lossy);
    let [first, options, settings, second, more, variant, generics] =
        std::array::from_fn(|_| parts.next().unwrap_or_default());
    let dialect = if flags & 1 == 0 { Dialect::Native } else { Dialect::Logos { debug: false } };
    let attribute = dialect.attribute();
    // The low limit keeps each run short.
    let source = format!(
        "#[{attribute}(limits(states = 2000), {settings})]
        enum Token<{generics}> {{
            #[regex({first:?}, {options})] First,
            #[regex({second:?})] #[token(\"if\", {more})] #[{attribute}({variant})] Second(&'a str),
        }}"
    );
    let Ok(input) = syn::parse_str(&source.replace("#[regex(\"\")]", "")) else { return };
    let analysis = lexgen_codegen::analyze(&input, dialect);
    assert_eq!(analysis.compiled.is_some(), analysis.diagnostics.errors() == 0, "{source}");
    let code = lexgen_codegen::emit(&analysis, &syn::parse_quote!(::lexgen_runtime));
    // Callbacks are left for the compiler to parse.
    let has_callback = analysis.definition.settings.error_callback.is_some()
        || analysis.definition.rules.iter().any(|rule| rule.callback.is_some());
    assert!(
        analysis.compiled.is_none() || has_callback || syn::parse2::<syn::File>(code).is_ok(),
        "{source}"
    );
});
