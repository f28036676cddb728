//! The `lexgen` command: try, see and explain a grammar without compiling it.

#![forbid(unsafe_code)]

mod args;
mod check;
mod decode;
mod diff;
mod expand;
mod explain;
mod failure;
mod grammar;
mod graph;
mod import;
mod play;
mod run;
mod terminal;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use args::{Args, Color, Command};
use failure::{Failure, Status};
use terminal::Output;

/// Rust syntax and patterns are walked by recursion, and a main thread may have just 1 MiB.
const STACK_BYTES: usize = 256 << 20;

fn main() -> ExitCode {
    Color::find(std::env::args_os()).inspect(|color| color.write_global());
    let args = Args::parse();
    args.color.write_global();
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES);
    let status = std::thread::scope(|scope| match worker.spawn_scoped(scope, || finish(&args)) {
        Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => finish(&args),
    });
    ExitCode::from(status as u8)
}

/// Runs the command, and reports how it ended.
fn finish(args: &Args) -> Status {
    let mut out = Output::new();
    let result = execute(&args.command, &mut out);
    let flushed = out.flush();
    match result.and_then(|status| Ok(flushed.map(|()| status)?)) {
        Ok(status) => status,
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => Status::Clean,
        Err(failure) => {
            failure.report();
            Status::Misuse
        }
    }
}

fn execute(command: &Command, out: &mut Output) -> Result<Status, Failure> {
    match command {
        Command::Run(args) => return run::run(args, out),
        Command::Expand(args) => return expand::expand(args, out),
        Command::Check(args) => return check::check(args, out),
        Command::Diff(args) => return diff::diff(args, out),
        Command::Play(args) => play::play(args, out)?,
        Command::Graph(args) => graph::graph(args, out)?,
        Command::Explain(args) => explain::explain(args, out)?,
        Command::Import(args) => import::import(args, out)?,
        Command::Completions { shell } => {
            // The generator panics if a write fails.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Args::command(), "lexgen", &mut script);
            out.write_all(&script)?;
        }
    }
    Ok(Status::Clean)
}
