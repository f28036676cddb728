//! `lexgen run`

pub mod fields;
mod json;
pub mod lexer;
mod places;
mod print;

use std::cell::Cell;
use std::io::{self, Read};
use std::path::Path;
use std::sync::mpsc;

use lexgen_builder::Token;
use lexgen_runtime::stream::{self, Buffered, Stream};

use crate::args::Run;
use crate::decode::{Decoded, read_failure};
use crate::failure::{Failure, Status};
use crate::grammar::Grammar;
use crate::terminal::{self, Output, path_name};
use lexer::{Found, Values};
use print::{Piece, Printer};

/// How far the lexer may get ahead of the printer.
const PIECES_IN_FLIGHT: usize = 2;

pub fn run(args: &Run, out: &mut Output) -> Result<Status, Failure> {
    let grammar = Grammar::load(&args.source)?;
    grammar.note_callbacks();
    if args.source.choice.encoding.is_some() && !grammar.analysis.grammar.utf8 {
        terminal::note("the grammar scans bytes, so `--encoding` does not apply to its input");
    }
    let mut runner =
        Runner { args, grammar: &grammar, printer: Printer::new(&grammar, args.format, out) };
    let mut worst = Status::Clean;
    for path in &args.inputs {
        worst = worst.max(match runner.input(path) {
            Ok(status) => status,
            Err(failure @ Failure::Output(_)) => return Err(failure),
            // As with other tools, one bad file does not stop the rest.
            Err(failure) => {
                runner.printer.flush()?;
                failure.report();
                Status::Misuse
            }
        });
    }
    Ok(worst)
}

struct Runner<'a> {
    args: &'a Run,
    grammar: &'a Grammar,
    printer: Printer<'a>,
}

impl Runner<'_> {
    fn input(&mut self, path: &Path) -> Result<Status, Failure> {
        let (name, reader): (String, Box<dyn Read>) = if path == Path::new("-") {
            ("<stdin>".to_owned(), Box::new(io::stdin().lock()))
        } else {
            let name = path_name(path);
            let file = std::fs::File::open(path).map_err(|error| read_failure(&name, &error))?;
            (name, Box::new(file))
        };
        if self.args.inputs.len() > 1 {
            self.printer.announce(path)?;
        }
        if !self.grammar.analysis.grammar.utf8 {
            self.scan::<[u8]>(&name, reader, &Cell::default())
        } else if self.args.raw {
            self.scan::<str>(&name, reader, &Cell::default())
        } else {
            let decoded = Decoded::new(reader, self.args.source.choice.encoding);
            let added_newline = decoded.added_newline();
            self.scan::<str>(&name, Box::new(decoded), &added_newline)
        }
    }

    fn scan<Text: Buffered + AsRef<[u8]> + ?Sized>(
        &mut self,
        name: &str,
        reader: Box<dyn Read>,
        added_newline: &Cell<Option<u64>>,
    ) -> Result<Status, Failure> {
        let lexer = lexer::lexer::<Text>(self.grammar, Values::Parsed);
        let stream = lexer.stream(reader).with_token_limit(self.args.max_token);
        // To spell a token takes longer than to find it, so another thread does that.
        let (sender, receiver) = mpsc::sync_channel(PIECES_IN_FLIGHT);
        let printer = &mut self.printer;
        std::thread::scope(|scope| {
            let printing =
                std::thread::Builder::new().spawn_scoped(scope, || printer.print_all(receiver))?;
            let status = lex(stream, added_newline, sender);
            let line = printing.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
            status.map_err(|error| stream_failure(name, line, &error))
        })
    }
}

/// Sends the tokens of each read, until the input ends or the printer has failed.
#[allow(clippy::needless_pass_by_value, reason = "the printer stops when the sender is dropped")]
fn lex<Text: Buffered + AsRef<[u8]> + ?Sized>(
    mut stream: Stream<Token<'_, Found, Text>, Box<dyn Read>>,
    added_newline: &Cell<Option<u64>>,
    printer: mpsc::SyncSender<Piece>,
) -> Result<Status, stream::Error> {
    let (mut status, mut offset, mut expected) = (Status::Clean, 0, 0);
    while let Some(mut batch) = stream.next_batch()? {
        let (mut tokens, mut groups) = (Vec::with_capacity(expected), Vec::new());
        for (token, mut span) in batch.by_ref() {
            let found = Found::of(&token);
            // A newline that is not in the file is no mistake of the file's.
            if matches!(found, Found::Unmatched(_)) && added_newline.get() == Some(span.end - 1) {
                span.end -= 1;
                if span.is_empty() {
                    continue;
                }
            }
            if !matches!(found, Found::Token { .. }) {
                status = Status::Mismatch;
            }
            if let (Ok(token), Found::Token { rule: Some(_), .. }) = (token, found) {
                groups.extend(token.groups().map(|(_, span)| span));
            }
            tokens.push((found, span));
        }
        let piece = Piece { offset, text: batch.consumed().as_ref().to_vec(), tokens, groups };
        (offset, expected) = (offset + piece.text.len() as u64, piece.tokens.len() * 5 / 4);
        if printer.send(piece).is_err() {
            break;
        }
    }
    Ok(status)
}

fn stream_failure(name: &str, line: usize, error: &stream::Error) -> Failure {
    let help = match error {
        stream::Error::Io { error, .. } => return read_failure(name, error),
        stream::Error::TokenTooLong { .. } => {
            "close the token, or raise the limit with `--max-token`"
        }
        _ => "leave out `--raw`, and name the file's encoding with `--encoding`",
    };
    Failure::new(format!("{name}:{line}: {error}"), help)
}
