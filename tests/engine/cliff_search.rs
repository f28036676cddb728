//! Makes one ordinary change to an example's grammar, and compares the work of the two scans on real text.
//!
//! Callbacks do not run, so the tokens are not quite the example's. They are the same for both grammars.

use fastrand::Rng;
use lexgen_codegen::{Dialect, analyze};
use syn::{Attribute, Data, DeriveInput, Meta, MetaList, Variant};

use crate::support::dynamic::{Dynamic, Loop, Work};
use crate::support::random::pick;

const EXAMPLES: [(&str, &str); 5] = [
    (include_str!("../../examples/rust/token.rs"), include_str!("../support/naive.rs")),
    (include_str!("../../examples/python/token.rs"), include_str!("../../benches/published.py")),
    (
        include_str!("../../examples/javascript/token.rs"),
        include_str!("../../lexgen-cli/src/play/page/main.js"),
    ),
    (
        include_str!("../../examples/go/token.rs"),
        include_str!("../../scripts/compare-with-go-scanner.go"),
    ),
    (
        include_str!("../../examples/json/token.rs"),
        include_str!("../../lexgen-cli/editor/package-lock.json"),
    ),
];

/// No text has the character `\x01`, so each of these holds everywhere.
const CONDITIONS: &[&str] = &[
    r#"not_followed_by = r"\x01""#,
    r#"not_followed_by = r" \x01""#,
    r#"not_followed_by = r"\s*\x01""#,
    r#"not_preceded_by = r"\x01""#,
    r#"followed_by = r"(?s).|\z""#,
    r#"except = r"\x01""#,
];
const ODD_KEYWORDS: &[&str] =
    &["@@rows", "end-if", "set!", "größe", "is not\u{1}", "a_very_long_keyword_indeed", "$this"];

fn first_enum(source: &str) -> DeriveInput {
    let start = source.find("#[derive(Lexer").unwrap();
    syn::parse_str(&source[start..][..source[start..].find("\n}\n").unwrap() + 2]).unwrap()
}

fn attribute(text: &str) -> Attribute {
    syn::parse_str::<Variant>(&format!("#[{text}] V")).unwrap().attrs.remove(0)
}

/// The regex of a rule, and the options after it.
fn parts(rule: &MetaList) -> Option<(String, String)> {
    let mut tokens = rule.tokens.clone().into_iter().map(|token| token.to_string());
    let (first, all) = (tokens.next()?, rule.tokens.to_string());
    let text = syn::parse_str::<syn::LitStr>(&first).ok()?.value();
    let regex = if rule.path.is_ident("token") { regex_syntax::escape(&text) } else { text };
    Some((regex, all[first.len()..].trim_end().trim_end_matches(',').to_owned()))
}

/// Changes the grammar, and says how. `None` if the change does not apply.
fn change(grammar: &mut DeriveInput, random: &mut Rng) -> Option<String> {
    let Data::Enum(data) = &mut grammar.data else { return None };
    // Tokens are many and alike, so the regexes get most of the changes.
    let kind = if random.usize(..4) == 0 { "token" } else { "regex" };
    let attributes = data.variants.iter_mut().flat_map(|variant| &mut variant.attrs);
    let rules: Vec<_> = attributes.filter(|own| own.path().is_ident(kind)).collect();
    let Meta::List(rule) = &mut random.choice(rules)?.meta else { return None };
    let (regex, options) = parts(rule)?;
    let with_option =
        |option: &str| format!("{}, {option}", rule.tokens.to_string().trim_end_matches(','));
    let changed = match random.usize(..8) {
        0 | 1 => with_option(pick(random, CONDITIONS)),
        2 => with_option(pick(random, &["ignore(case)", "ignore(ascii_case)"])),
        3 if kind == "regex" => {
            format!("{:?} {options}", format!(r"(?!\x01\x01)(?:{regex})(?<!\x01)"))
        }
        4 if kind == "regex" => {
            let (before, after) = regex.rsplit_once("]*").or(regex.rsplit_once("}*"))?;
            format!("{:?} {options}", format!("{}{{0,100}}{after}", &regex[..=before.len()]))
        }
        other => {
            let added = match other {
                5 => format!("token({:?})", pick(random, ODD_KEYWORDS)),
                6 if !grammar.attrs.iter().any(declares_modes) => {
                    grammar.attrs.push(attribute("lexer(modes(Usual, Unused))"));
                    r#"token("\u{1}", mode = Unused)"#.to_owned()
                }
                _ => {
                    let twin = format!(
                        "(?:{regex}){}",
                        pick(random, &[r"\z", r"\x01", r"(?=\x01)", r"\b\x01"])
                    );
                    let mode = options.split(',').find(|option| {
                        option.trim().starts_with("mode =") && !option.contains('[')
                    });
                    format!("regex({twin:?}, priority = 999, {})", mode.unwrap_or(""))
                }
            };
            data.variants.push(syn::parse_str(&format!("#[{added}] Added")).unwrap());
            return Some(added);
        }
    };
    rule.tokens = changed.parse().unwrap();
    Some(format!("{kind}({changed})"))
}

fn declares_modes(attribute: &Attribute) -> bool {
    attribute.meta.require_list().is_ok_and(|list| list.tokens.to_string().contains("modes"))
}

/// The spans of the tokens and the operations that find them. `None` if the grammar has a mistake.
fn scan(grammar: &DeriveInput, text: &str) -> Option<(Vec<std::ops::Range<usize>>, usize)> {
    let grammar = Dynamic(analyze(grammar, Dialect::Native), Work::default());
    grammar.0.compiled.as_ref()?;
    let tokens = grammar.scan(Loop::Tuned, text.as_bytes(), false);
    Some((tokens.into_iter().map(|(_, span)| span).collect(), grammar.1.operations.get()))
}

/// `LEXGEN_GRAMMARS` asks for a longer search.
#[test]
fn no_ordinary_change_adds_half_to_the_work() {
    let (tries, mut compared, mut cliffs) = (crate::grammar_count(24), 0, Vec::new());
    for (source, text) in EXAMPLES {
        let grammar = first_enum(source);
        let (spans, work) = scan(&grammar, text).unwrap();
        for seed in 0..tries {
            let mut changed = grammar.clone();
            let Some(how) = change(&mut changed, &mut Rng::with_seed(seed)) else { continue };
            let Some((_, changed_work)) = scan(&changed, text).filter(|own| own.0 == spans) else {
                continue;
            };
            compared += 1;
            if 2 * changed_work > 3 * work {
                cliffs.push(format!("{}%: {how}", 100 * changed_work / work));
            }
        }
    }
    assert!(cliffs.is_empty(), "{}", cliffs.join("\n"));
    assert!(compared > 3 * tries, "{compared} changes");
}
