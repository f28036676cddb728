//! Parses a JSON file and prints its tree: `cargo run --example json [FILE]`.

#[path = "../input/mod.rs"]
mod input;
mod parser;

use std::process::ExitCode;

const SAMPLE: &str = r#"{
    "name": "caf\u00e9 \ud83e\udd80",
    "sizes": [1, -2.5e3],
    "open": true,
    "owner": null
}"#;

fn main() -> ExitCode {
    input::run(SAMPLE, |source| match parser::parse(source) {
        Ok(value) => Ok(format!("{value:#?}\n")),
        Err(error) => Err(error.to_string()),
    })
}
