//! Counts the tokens of JSON of any size, in bounded memory.
//!
//! `cargo run --release --example stream -- [--limit BYTES] [--in-memory] [FILE | -]`
//!
//! `-` is the standard input. `--in-memory` reads everything first, and times an ordinary scanner
//! alone. Otherwise the time includes reading, and checking the UTF-8.

use std::error::Error;
use std::fs::File;
use std::io::{self, Read};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use lexgen_runtime::Lexer;
use lexgen_runtime::stream::{DEFAULT_TOKEN_LIMIT, Stream};

const SAMPLE: &str = r#"{"name": "café", "sizes": [1, -2.5e3], "open": true, "owner": null}"#;
const USAGE: &str = "usage: stream [--limit BYTES] [--in-memory] [FILE | -]";

#[derive(Lexer, Clone, Copy)]
#[lexer(skip r"[ \t\r\n]+", skip r"\A\u{feff}")]
enum Token {
    #[regex(r"[\[\]{}:,]")]
    Punctuation,
    #[regex("true|false|null")]
    Constant,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
}

#[derive(Default)]
struct Totals {
    /// By variant.
    tokens: [u64; 4],
    bytes: u64,
    time: Duration,
}

type Outcome<T> = Result<T, Box<dyn Error>>;

fn invalid(offset: u64) -> Box<dyn Error> {
    format!("invalid JSON at byte {offset}").into()
}

fn count_streaming(reader: impl Read, limit: usize) -> Outcome<Totals> {
    let (mut totals, start) = (Totals::default(), Instant::now());
    let mut stream = Stream::<Token, _>::new(reader).with_token_limit(limit);
    while let Some(mut batch) = stream.next_batch()? {
        for (token, span) in &mut batch {
            totals.tokens[token.map_err(|()| invalid(span.start))? as usize] += 1;
        }
        totals.bytes += batch.consumed().len() as u64;
    }
    Ok(Totals { time: start.elapsed(), ..totals })
}

fn count_in_memory(reader: impl Read) -> Outcome<Totals> {
    let text = io::read_to_string(reader)?;
    let (mut totals, start) = (Totals::default(), Instant::now());
    for (token, span) in Token::lexer(&text).spanned() {
        totals.tokens[token.map_err(|()| invalid(span.start as u64))? as usize] += 1;
    }
    Ok(Totals { bytes: text.len() as u64, time: start.elapsed(), ..totals })
}

fn run() -> Outcome<()> {
    let (mut limit, mut in_memory, mut path) = (DEFAULT_TOKEN_LIMIT, false, None);
    let mut arguments = std::env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        if argument == "--limit" {
            limit = arguments.next().and_then(|bytes| bytes.to_str()?.parse().ok()).ok_or(USAGE)?;
        } else if argument == "--in-memory" {
            in_memory = true;
        } else if argument.as_encoded_bytes().starts_with(b"--") || path.replace(argument).is_some()
        {
            return Err(USAGE.into());
        }
    }
    let reader: Box<dyn Read> = match path {
        None => {
            eprintln!("Reading the built-in sample. Name a file, or `-` for the standard input.");
            Box::new(SAMPLE.as_bytes())
        }
        Some(path) if path == "-" => Box::new(io::stdin().lock()),
        Some(path) => {
            let named = |error| format!("{}: {error}", path.to_string_lossy());
            Box::new(File::open(&path).map_err(named)?)
        }
    };

    let Totals { tokens: [punctuation, constants, numbers, strings], bytes, time } =
        if in_memory { count_in_memory(reader)? } else { count_streaming(reader, limit)? };
    println!(
        "{bytes} bytes: {strings} strings, {numbers} numbers, {constants} constants, {punctuation} punctuation marks"
    );
    eprintln!("{:.6} s", time.as_secs_f64());
    Ok(())
}

fn main() -> ExitCode {
    run()
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
