//! What the examples share. Each parses the same arithmetic, and shows how it groups.
//!
//! `cargo run -p lexgen-parsers --example NAME [EXPRESSION]`

use std::process::ExitCode;

use lexgen_runtime::Lexer;

/// The tokens of arithmetic. With `unmatched`, bad text is a token that any parser can report.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(kind = Kind, skip r"\s+")]
#[allow(missing_docs)]
pub enum Token<'s> {
    #[regex("[0-9]+")]
    #[lexer(name = "a number")]
    Number(&'s str),
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[lexer(unmatched, name = "invalid text")]
    Invalid,
}

/// A parser's result: its text for the expression, or the offset of the first mistake.
pub type Parsed = Result<String, usize>;

/// Prints what `parse` makes of the command line, or of a sample.
pub fn run(parse: fn(&str) -> Parsed) -> ExitCode {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let source = if words.is_empty() { "1 + 2 * (3 + 4)".to_owned() } else { words.join(" ") };
    match parse(&source) {
        Ok(parsed) => {
            println!("{}", parsed.trim_end());
            ExitCode::SUCCESS
        }
        Err(offset) => {
            let indent = source[..offset].chars().count();
            eprintln!("error: this is not arithmetic\n{source}\n{:indent$}^", "");
            ExitCode::FAILURE
        }
    }
}

/// The test that all the parsers pass.
///
/// # Panics
///
/// If `parse` groups an expression wrongly, or misplaces a mistake.
pub fn check(parse: fn(&str) -> Parsed) {
    assert_eq!(parse(" 1 + 2*3 +\r\n4 ").unwrap(), "((1 + (2 * 3)) + 4)");
    assert_eq!(parse("((1 + 2)) * 30 * 4").unwrap(), "(((1 + 2) * 30) * 4)");
    for (source, offset) in
        [("", 0), ("1 + * 2", 4), ("1 2", 2), ("(1 + é)", 5), ("(1", 2), ("1)", 1)]
    {
        assert_eq!(parse(source), Err(offset), "{source:?}");
    }
}
