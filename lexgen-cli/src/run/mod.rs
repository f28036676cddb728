//! `lexgen run`

pub mod fields;
mod json;
pub mod lexer;
mod marks;
mod places;
mod print;
pub mod trace;
mod untidied;

use std::cell::RefCell;
use std::io::{self, Read};
use std::path::Path;
use std::sync::mpsc;

use lexgen_automata::ModeId;
use lexgen_builder::__private::Logged;
use lexgen_builder::{Mode, Token};
use lexgen_runtime::__private::ModeEnum;
use lexgen_runtime::ModeStack;
use lexgen_runtime::stream::{self, Buffered, Stream};

use crate::args::Run;
use crate::decode::{Decoded, Tidying, is_tidy, read_failure};
use crate::failure::{Failure, Status};
use crate::grammar::{File, Grammar};
use crate::terminal::{self, Output, path_name};
use lexer::{Found, Values};
use marks::Marks;
use print::{Piece, Printer};
use untidied::Untidied;

/// How far the lexer may get ahead of the printer.
const PIECES_IN_FLIGHT: usize = 2;

pub fn run(args: &Run, out: &mut Output) -> Result<Status, Failure> {
    let file = File::read(&args.source)?;
    let grammar =
        file.compile(file.choose(args.source.choice.name.as_deref())?)?.running_delimiters();
    let modes = start_modes(&grammar, &args.mode)?;
    grammar.note_callbacks();
    let grammar_needed_encoding = file.needed_encoding;
    if args.source.choice.encoding.is_some()
        && !grammar_needed_encoding
        && !grammar.analysis.grammar.utf8
    {
        terminal::note("the grammar scans bytes, so `--encoding` does not apply to its input");
    }
    let printer = Printer::new(&grammar, args.format, out);
    let mut runner = Runner { args, grammar: &grammar, grammar_needed_encoding, modes, printer };
    if let Some(text) = &args.text {
        let text = grammar.sample(text)?.to_vec();
        return runner.scan_as_it_is("<text>", Box::new(io::Cursor::new(text)));
    }
    let mut worst = Status::Clean;
    for path in &args.inputs {
        let status = runner.input(path);
        runner.printer.flush()?;
        worst = worst.max(status.or_else(Failure::go_on)?);
    }
    Ok(worst)
}

/// The stack of modes that `--mode` names, from the bottom.
fn start_modes(grammar: &Grammar, names: &[String]) -> Result<ModeStack<Mode>, Failure> {
    let lexer = lexer::lexer::<[u8]>(grammar, Values::Ignored);
    let (mut scanner, most_pushes) = (lexer.scan(&[]), grammar.mode_depth());
    for (depth, name) in names.iter().enumerate() {
        let ModeId(number) = grammar.mode_named(name)?;
        let mode = Mode::from_number(u8::try_from(number).expect("a byte numbers all modes"));
        if depth == 0 {
            scanner.switch_mode(mode);
        } else if depth > most_pushes || !scanner.push_mode(mode) {
            let problem = format!("the grammar's `mode_depth` allows only {most_pushes} pushes");
            return Err(Failure::new(problem, "give `--mode` fewer modes"));
        }
    }
    Ok(scanner.modes())
}

struct Runner<'a> {
    args: &'a Run,
    grammar: &'a Grammar,
    grammar_needed_encoding: bool,
    modes: ModeStack<Mode>,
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
        if self.args.raw || !self.grammar.analysis.grammar.utf8 {
            return self.scan_as_it_is(&name, reader);
        }
        let encoding = self.args.source.choice.encoding;
        let mut decoded = Decoded::input(reader, encoding, self.grammar_needed_encoding);
        let stays_as_it_is =
            encoding.is_none() && path != Path::new("-") && is_tidy(path).unwrap_or(false);
        let tidying = (!stays_as_it_is).then(|| decoded.record_tidying());
        self.scan::<str>(&name, Box::new(decoded), tidying.as_deref())
    }

    fn scan_as_it_is(&mut self, name: &str, reader: Box<dyn Read>) -> Result<Status, Failure> {
        if self.grammar.analysis.grammar.utf8 {
            self.scan::<str>(name, reader, None)
        } else {
            self.scan::<[u8]>(name, reader, None)
        }
    }

    fn scan<Text: Buffered + AsRef<[u8]> + ?Sized>(
        &mut self,
        name: &str,
        reader: Box<dyn Read>,
        tidying: Option<&RefCell<Tidying>>,
    ) -> Result<Status, Failure> {
        let lexer = lexer::lexer::<Text>(self.grammar, Values::Parsed);
        let mut stream = lexer.stream(reader).with_token_limit(self.args.max_token);
        stream.set_modes(&self.modes);
        let mut untidied = tidying.map(|tidying| {
            let mut feed = lexer.feed().with_token_limit(self.args.max_token);
            feed.set_modes(&self.modes);
            Untidied::new(feed, tidying)
        });
        // To spell a token takes longer than to find it, so another thread does that.
        let (sender, receiver) = mpsc::sync_channel(PIECES_IN_FLIGHT);
        let (printer, mut marks) = (&mut self.printer, Marks::new(self.grammar));
        let status = std::thread::scope(|scope| {
            let print = || printer.print_all(receiver, &mut marks);
            let printing = std::thread::Builder::new().spawn_scoped(scope, print)?;
            let status = lex(self.grammar, stream, untidied.as_mut(), sender);
            let line = printing.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
            Ok::<_, Failure>(status.map_err(|error| stream_failure(name, line, &error)))
        })?;
        let of_tidying = untidied.filter(|_| status.is_ok()).and_then(Untidied::finish);
        for note in marks.notes(self.grammar).into_iter().chain(of_tidying) {
            terminal::note(&format!("{name}: {note}"));
        }
        status
    }
}

/// Sends the tokens of each read, until the input ends or the printer has failed.
#[allow(clippy::needless_pass_by_value, reason = "the printer stops when the sender is dropped")]
fn lex<Text: Buffered + AsRef<[u8]> + ?Sized>(
    grammar: &Grammar,
    mut stream: Stream<Token<'_, Found, Text>, Box<dyn Read>>,
    mut untidied: Option<&mut Untidied<'_, Text>>,
    printer: mpsc::SyncSender<Piece>,
) -> Result<Status, stream::Error> {
    let (mut status, mut offset, mut expected) = (Status::Clean, 0, 0);
    loop {
        // Any call of `extras_mut` has a waiting search run again, before more text is read.
        if !stream.extras().log.is_empty() {
            stream.extras_mut().log.clear();
        }
        let Some(mut batch) = stream.next_batch()? else { break };
        let (mut tokens, mut groups) = (Vec::with_capacity(expected), Vec::new());
        let added_newline = untidied.as_ref().and_then(|untidied| untidied.added_newline());
        // A piece whose callback did not run is listed as an empty skip, no later than its token.
        let mut listed = 0;
        let mut list_pieces = |log: &[Logged], latest: u64, tokens: &mut Vec<_>| {
            for piece in &log[std::mem::replace(&mut listed, log.len())..] {
                let start = (piece.span.start as u64).clamp(offset, latest);
                let rule = grammar.analysis.actions[piece.action].rule;
                tokens.extend(rule.map(|rule| (Found::Skipped(rule), start..start)));
            }
        };
        while let Some((token, mut span)) = batch.next() {
            list_pieces(&batch.extras().log, span.start, &mut tokens);
            let found = Found::of(&token);
            // A newline that is not in the file is no mistake of the file's.
            if matches!(found, Found::Unmatched(_)) && added_newline == Some(span.end - 1) {
                span.end -= 1;
                if span.is_empty() {
                    continue;
                }
            }
            if matches!(found, Found::Unmatched(_) | Found::Rejected(_)) {
                status = Status::Mismatch;
            }
            if let (Ok(token), Found::Token { rule: Some(_), .. }) = (token, found) {
                groups.extend(token.groups().map(|(_, span)| span));
            }
            tokens.push((found, span));
        }
        let text = batch.consumed().as_ref().to_vec();
        list_pieces(&batch.extras().log, offset + text.len() as u64, &mut tokens);
        let piece = Piece { offset, text, tokens, groups };
        if let Some(untidied) = &mut untidied {
            untidied.compare(&piece);
        }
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
