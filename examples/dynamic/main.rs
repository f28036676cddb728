//! Cuts a template into tokens, with delimiters that are known only at run time:
//! `cargo run --example dynamic [FILE]`.
//!
//! The first line of the file is the opening delimiter, a blank, and the closing one.

#[path = "../input/mod.rs"]
mod input;

use std::process::ExitCode;

use lexgen_builder::{Builder, Errors, Lexer, Rule, Then, snapshot};

const SAMPLE: &str = "<% %>\nDear <% name | pad 12em %>, 1 < 2.\n";

#[derive(Clone, Debug)]
enum Piece {
    Text,
    Open,
    Close,
    Name,
    Size,
    Pipe,
}

fn lexer(open: &str, close: &str) -> Result<Lexer<Piece>, Errors> {
    let mut builder = Builder::new();
    let code = builder.add_mode();
    // Text stops before the first character of the delimiter, and takes it if no delimiter starts there.
    let first = u32::from(open.chars().next().unwrap_or_default());
    builder.first_rule_wins().extend([
        Rule::literal(Piece::Open, open).then(Then::Push(code)),
        Rule::regex(Piece::Text, format!(r"[^\x{{{first:x}}}]+|\x{{{first:x}}}")),
    ]);
    let in_code = [
        Rule::literal(Piece::Close, close).then(Then::Pop),
        Rule::regex(Piece::Name, r"\p{XID_Start}\p{XID_Continue}*"),
        Rule::regex(Piece::Size, "(?<n>[0-9]+)(?<unit>[a-z]+)?"),
        Rule::literal(Piece::Pipe, "|"),
        Rule::skip(r"\s+"),
    ];
    builder.extend(in_code.map(|rule| rule.modes([code])));
    builder.build()
}

fn main() -> ExitCode {
    input::run(SAMPLE, |source| {
        let source = source.strip_prefix('\u{feff}').unwrap_or(source);
        let (head, template) = source.split_once('\n').unwrap_or((source, ""));
        let (open, close) =
            head.trim_end().split_once(' ').ok_or("1: expected two delimiters, such as `{{ }}`")?;
        let lexer = lexer(open, close).map_err(|errors| format!("1: {errors}"))?;
        Ok(snapshot(lexer.scan(template)))
    })
}
