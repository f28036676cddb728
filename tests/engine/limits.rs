//! Grammars that are huge compile, or are refused with the rule to blame.

use std::fmt::Write;

use fastrand::Rng;
use lexgen_codegen::Dialect;

use crate::support::dynamic::{Dynamic, Loop};
use crate::support::spec::{Case, Spec};

/// The errors of a grammar that has `pattern` between two harmless rules, with their help.
fn errors(settings: &str, pattern: &str) -> Vec<String> {
    let source = format!(
        r#"#[lexer({settings})] enum T {{ #[regex("[a-z]+", priority = 1)] Name, #[regex({pattern:?})] Huge, #[token("=")] Is }}"#
    );
    let analysis = lexgen_codegen::analyze(&syn::parse_str(&source).unwrap(), Dialect::Native);
    analysis
        .diagnostics
        .iter()
        .map(|error| format!("{} {}", error.message, error.help.as_deref().unwrap_or_default()))
        .collect()
}

fn assert_refused(settings: &str, pattern: &str, limit: &str) {
    let errors = errors(settings, pattern);
    let says = |error: &String| {
        error.starts_with("`Huge`")
            && error.contains("limit")
            && error.contains(&format!("limits({limit} = "))
    };
    assert!(matches!(&errors[..], [error] if says(error)), "{errors:?}");
}

#[test]
fn an_exponential_dfa() {
    assert_refused("", "[ab]*a[ab]{40}", "states");
}

#[test]
fn a_counted_repeat_in_the_tens_of_thousands() {
    assert_eq!(errors("", "[0-9]{1,50000}"), [""; 0]);
    assert_refused("", "(0?){30000}1", "states");
    assert_refused("", "((0{1000}){1000}){1000}", "states");
}

#[test]
fn a_large_class_under_a_counted_repeat() {
    assert_eq!(errors("", r"#\w{1,1024}"), [""; 0]);
    assert_refused("", r"#\p{L}{1,500000}", "states");
}

#[test]
fn many_large_classes() {
    assert_refused("", &r"\w".repeat(20_000), "pattern_size");
    assert_refused("", &r"(?i)[\x00-\u{10FFFF}]".repeat(1_000), "pattern_size");
}

#[test]
fn a_thousand_nested_groups() {
    let pattern = format!("{}0{}", "(".repeat(1_000), ")".repeat(1_000));
    assert_refused("", &pattern, "nesting");
    // As much stack as the compiler gives a macro.
    let raised = std::thread::Builder::new().stack_size(8 << 20).spawn(move || {
        let deepest = format!("{}0{}", "(0|".repeat(990), ")".repeat(990));
        [pattern, deepest].map(|pattern| errors("limits(nesting = 2000)", &pattern).len())
    });
    assert_eq!(raised.unwrap().join().unwrap(), [0, 0]);
}

#[test]
fn subpatterns_that_double_or_refer_to_themselves() {
    let mut settings = String::from(r#"subpattern p0 = "0""#);
    for level in 0..60 {
        write!(settings, r#", subpattern p{} = "(?&p{level})(?&p{level})""#, level + 1).unwrap();
    }
    assert_refused(&settings, "(?&p60)", "pattern_size");
    let errors = errors(r#"subpattern a = "(?&b)", subpattern b = "0(?&a)""#, "(?&a)");
    assert!(
        matches!(&errors[..], [error] if error.contains("refers to itself") && error.contains("`Huge`")),
        "{errors:?}"
    );
}

#[test]
fn each_limit_can_be_lowered_and_raised() {
    for (limit, low, high) in
        [("states", 100, 1_000), ("table_bytes", 2_000, 100_000), ("pattern_size", 8, 20)]
    {
        assert_refused(&format!("limits({limit} = {low})"), "[0-9]{200}", limit);
        assert_eq!(errors(&format!("limits({limit} = {high})"), "[0-9]{200}"), [""; 0]);
    }
}

#[test]
fn five_thousand_keywords_in_any_case() {
    let random = &mut Rng::with_seed(2);
    let words: std::collections::BTreeSet<String> = (0..5_010)
        .map(|_| (0..random.usize(4..14)).map(|_| random.lowercase()).collect())
        .collect();
    let words: Vec<&str> = words.iter().map(String::as_str).take(5_000).collect();
    let mut spec = Spec::of(&words, &[r"\p{XID_Start}\p{XID_Continue}*"], &[" "]);
    spec.rules[..5_000].iter_mut().for_each(|rule| rule.case = Case::Ignored);
    let text = words.join(" ").to_uppercase() + " abc";
    let found = Dynamic::new(&spec).unwrap().scan(Loop::Tuned, text.as_bytes(), false);
    assert!(found.iter().map(|(rule, _)| *rule).eq((0..=5_000).map(Some)));
}

#[test]
fn too_many_small_rules_are_nobodys_fault() {
    let random = &mut Rng::with_seed(3);
    let words: Vec<String> =
        (0..3_000).map(|_| (0..10).map(|_| random.lowercase()).collect()).collect();
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let spec = Spec::of(&words, &[r"\p{XID_Start}\p{XID_Continue}*"], &[]);
    // These are passed by the NFA, by the DFA and by the tables.
    for limit in ["states = 3000", "states = 20000", "table_bytes = 100000"] {
        let source = syn::parse_str(&format!("#[lexer(limits({limit}))] {spec}")).unwrap();
        let analysis = lexgen_codegen::analyze(&source, Dialect::Native);
        let message = &analysis.diagnostics.iter().next().unwrap().message;
        assert!(message.starts_with("the grammar as a whole takes"), "{message}");
    }
}
