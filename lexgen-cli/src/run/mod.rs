//! `lexgen run`

mod lexer;
mod print;

use std::cell::Cell;
use std::io::{self, Read, Write};
use std::path::Path;

use lexgen_runtime::__private::LineCounter;
use lexgen_runtime::stream::{self, Buffered, Stream};

use crate::args::Run;
use crate::decode::{Decoded, read_failure};
use crate::failure::{Failure, Status};
use crate::grammar::Grammar;
use crate::terminal::{self, Output, path_name};
use lexer::{Dynamic, Found, Program};
use print::{Printer, Record};

pub fn run(args: &Run, out: &mut Output) -> Result<Status, Failure> {
    let grammar = Grammar::load(&args.source)?;
    grammar.note_callbacks();
    if args.source.encoding.is_some() && !grammar.analysis.grammar.utf8 {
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
                runner.printer.out.flush()?;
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
            let decoded = Decoded::new(reader, self.args.source.encoding);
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
        let program =
            Program { grammar: self.grammar, tables: self.grammar.compiled().tables.borrow() };
        let mut stream = Stream::<Dynamic<'_, Text>, _>::with_extras(reader, program)
            .with_token_limit(self.args.max_token);
        let (mut lines, mut status) = (LineCounter::default(), Status::Clean);
        loop {
            let next = stream.next_batch();
            let next = next.map_err(|error| stream_failure(name, lines.position(None).0, &error));
            let Some(mut batch) = next? else { return Ok(status) };
            let mut counted = 0;
            while let Some((token, mut span)) = batch.next() {
                let found = Found::of(self.grammar, &token);
                let (consumed, mut text) = (batch.consumed().as_ref(), batch.slice().as_ref());
                let before = consumed.len() - text.len();
                lines.pass(&consumed[std::mem::replace(&mut counted, before)..before]);
                // A newline that is not in the file is no mistake of the file's.
                if matches!(found, Found::Unmatched(_)) && added_newline.get() == Some(span.end - 1)
                {
                    (text, span.end) = (&text[..text.len() - 1], span.end - 1);
                    if text.is_empty() {
                        continue;
                    }
                }
                if !matches!(found, Found::Token { .. }) {
                    status = Status::Mismatch;
                }
                let position = lines.position(text.first().copied());
                self.printer.print(&Record { found, text, span, position })?;
            }
            lines.pass(&batch.consumed().as_ref()[counted..]);
            // The next read may wait for a person or for another program.
            self.printer.out.flush()?;
        }
    }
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
