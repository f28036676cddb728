//! Writes an enum for each seed whose grammar has no error, and a list of functions that scan with them.

#![allow(dead_code, reason = "the tests use more of the shared modules")]

#[path = "../support/random.rs"]
mod random;
mod seeded;
#[path = "../support/spec.rs"]
mod spec;

use std::fmt::Write;

use lexgen_codegen::{Dialect, analyze};

fn main() {
    let mut code = String::from("[");
    for seed in 0..seeded::SEEDS {
        let spec = seeded::grammar(seed);
        if analyze(&syn::parse_str(&spec.to_string()).unwrap(), Dialect::Native).compiled.is_some()
        {
            let source = if spec.bytes { "text" } else { "std::str::from_utf8(text).unwrap()" };
            writeln!(
                code,
                "({seed}, |text| {{ #[derive(Lexer)] #[allow(unused)] {spec}
                    lexemes(Token::lexer({source}), |token| token as usize) }}),"
            )
            .unwrap();
        }
    }
    std::fs::write(std::env::var("OUT_DIR").unwrap() + "/grammars.rs", code + "]").unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}
