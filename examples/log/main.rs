//! Reads a web server's access log into typed records: `cargo run --example log [FILE]`.

#[path = "../input/mod.rs"]
mod input;
mod record;

use std::fmt::Write;
use std::process::ExitCode;

use lexgen_runtime::Lexer;
use lexgen_runtime::position::{LineIndex, Unit};

use record::{Error, Record};

const SAMPLE: &str = r#"192.0.2.7 - - [21/Dec/2026:09:15:02 +0100] "GET /index.html HTTP/1.1" 200 5120
2001:db8::1 - admin [21/Dec/2026:09:15:03 +0100] "POST /login HTTP/2.0" 302 - "https://example.com/" "curl/8.5"
192.0.2.300 - - [21/Dec/2026:09:15:04 +0100] "GET / HTTP/1.1" 200 17
the disk is full
"#;

fn main() -> ExitCode {
    input::run(SAMPLE, |source| {
        let source = source.strip_prefix('\u{feff}').unwrap_or(source);
        let (lines, mut listing) = (LineIndex::new(source), String::new());
        for (record, span) in Record::lexer(source).spanned() {
            let (offset, text) = match record {
                Ok(record) => (span.start, format!("{record:?}")),
                Err(Error::NoRecord) => (span.start, "this is no record".to_owned()),
                Err(Error::Field { message, span }) => (span.start, message),
            };
            let position = lines.position(offset, Unit::Char).expect("a span lies in its source");
            _ = writeln!(listing, "{position}: {text}");
        }
        Ok(listing)
    })
}
