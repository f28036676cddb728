//! `lexgen play`
//!
//! The page sends its grammar and its sample with each request, and [`session`] answers from those alone. The
//! server reads no file but the two that were named, and writes none.

mod guard;
mod picture;
mod server;
mod session;
mod start;
mod threads;
mod tokens;
mod walk;
mod why;
mod worker;

use std::io::Write;
use std::net::{Ipv4Addr, TcpListener};

use crate::args::Play;
use crate::failure::Failure;
use crate::terminal::{self, Output};

/// The most bytes of a grammar or of a sample.
const MOST_TEXT_BYTES: usize = 4 << 20;

pub fn play(args: &Play, out: &mut Output) -> Result<(), Failure> {
    // A file that cannot be read is better reported here than in the page.
    start::documents(args)?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, args.port)).map_err(|error| {
        Failure::new(
            format!("cannot listen on port {}: {error}", args.port),
            "leave out `--port` to get a free one",
        )
    })?;
    let address = format!("http://{}/", listener.local_addr()?);
    writeln!(out, "{address}")?;
    out.flush()?;
    if !args.no_open && open::that_detached(&address).is_err() {
        terminal::note("cannot start a browser; open that address in one");
    }
    terminal::note("Ctrl-C stops the server");
    server::serve(listener, args.clone())
        .map_err(|error| Failure::Message(format!("the server failed: {error}"), None))
}
