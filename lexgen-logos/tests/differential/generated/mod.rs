//! Random grammars. A derive needs them as code, so `grammars.rs` is written ahead of time.

#[macro_use]
mod case {
    /// A test of one enum `Token`, on whole texts and perhaps on partial ones.
    macro_rules! grammar {
        ($name:ident, $source:path, [$($constructor:ident),+], $($enumeration:tt)*) => {
            case! {
                $name, pieces: crate::generated::random::PIECES, shows: [],

                #[derive(Logos, Debug)]
                #[logos(extras = usize)]
                $($enumeration)*

                /// A sum that depends on the spans of all calls, and on their order.
                #[allow(dead_code)]
                fn note(lex: &mut Lexer<Token>) -> bool {
                    lex.extras = (lex.extras * 31 + lex.span().start * 7 + lex.span().end) % 9973;
                    lex.extras % 4 > 0
                }

                pub fn run(text: &str) -> String {
                    let source = $source(text);
                    [$(trace!(Lexer::<Token>::$constructor(&source))),+].join("\n")
                }
            }
        };
    }
}

#[rustfmt::skip]
mod grammars;
mod random;

use std::fmt::Write;

use lexgen_codegen::Dialect;
use random::Grammar;

fn logos_accepts(grammar: &Grammar) -> bool {
    !logos_codegen::generate(grammar.code.parse().unwrap()).to_string().contains("compile_error")
}

#[test]
fn logos_refuses_what_we_refuse() {
    let mut refused = 0;
    for grammar in (1000..1100).map(Grammar::random) {
        let dialect = Dialect::Logos { debug: false };
        let output = lexgen_codegen::derive(grammar.code.parse().unwrap(), dialect).to_string();
        if let Some(error) = output.find("compile_error") {
            assert!(!logos_accepts(&grammar), "{}{}", grammar.code, &output[error..]);
            refused += 1;
        }
    }
    assert!((5..50).contains(&refused), "{refused}");
}

/// To try other grammars, set `GRAMMAR_SEEDS=100..400`, run this, and then the other tests.
#[test]
#[ignore = "writes grammars.rs"]
fn write_grammars() {
    let seeds = std::env::var("GRAMMAR_SEEDS").unwrap_or_else(|_| "0..60".to_owned());
    let (first, end) = seeds.split_once("..").expect("a range, such as 0..60");
    let mut file = String::from("// Written by `write_grammars` in mod.rs.\n");
    for seed in first.parse().unwrap()..end.parse().unwrap() {
        let grammar = Grammar::random(seed);
        if logos_accepts(&grammar) {
            let source = if grammar.bytes { "crate::harness::bytes" } else { "String::from" };
            // At the end of a partial text logos takes `$` to hold, and we wait for more.
            let constructors = if grammar.assertions { "new" } else { "new, new_partial" };
            let code = grammar.code;
            write!(file, "\ngrammar! {{ seed_{seed}, {source}, [{constructors}],\n{code}}}\n")
                .unwrap();
        }
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/differential/generated/grammars.rs");
    std::fs::write(path, file).unwrap();
}
