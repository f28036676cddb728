//! Standard output and standard error.

use std::io::{self, BufWriter, Stdout, Write};
use std::path::Path;

use annotate_snippets::{Group, Level, Renderer};
use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};

pub const TOKEN: Style = AnsiColor::Cyan.on_default().bold();
pub const ERROR: Style = AnsiColor::Red.on_default().bold();
pub const UNSURE: Style = AnsiColor::Yellow.on_default().bold();
pub const HEADING: Style = Style::new().bold();
pub const ASIDE: Style = Style::new().dimmed();

/// Buffered standard output.
pub struct Output {
    stream: BufWriter<AutoStream<Stdout>>,
    pub coloured: bool,
}

impl Output {
    pub fn new() -> Self {
        let stdout = io::stdout();
        let choice = AutoStream::choice(&stdout);
        let coloured = choice != ColorChoice::Never;
        // To write no escapes is much faster than to have the stream strip them.
        let stream =
            AutoStream::new(stdout, if coloured { choice } else { ColorChoice::AlwaysAnsi });
        Self { stream: BufWriter::with_capacity(64 << 10, stream), coloured }
    }

    pub fn paint(&self, style: Style, text: &str) -> String {
        if self.coloured { format!("{style}{text}{style:#}") } else { text.to_owned() }
    }

    pub fn heading(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.stream, "{}", self.paint(HEADING, text))
    }

    /// A line of a two-column list.
    pub fn field(&mut self, name: &str, value: &str) -> io::Result<()> {
        writeln!(self.stream, "  {} {value}", self.paint(ASIDE, &format!("{name:12}")))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream.write(bytes)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.stream.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}

/// Writes a message to standard error. If that fails, there is nowhere to say so.
pub fn show(message: Group<'_>) {
    _ = writeln!(anstream::stderr(), "{}", Renderer::styled().render(&[message]));
}

pub fn blank_line() {
    _ = writeln!(io::stderr());
}

pub fn error(problem: &str, help: Option<&str>) {
    let help = help.map(|help| Level::HELP.message(help));
    show(Level::ERROR.primary_title(problem).elements(help));
}

pub fn note(text: &str) {
    show(Group::with_title(Level::NOTE.primary_title(text)));
}

/// A text as a Rust literal.
pub fn quoted(bytes: &[u8]) -> String {
    match std::str::from_utf8(bytes) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}

/// A path, without any character that a terminal would act on.
pub fn path_name(path: &Path) -> String {
    let name = path.to_string_lossy();
    if name.contains(char::is_control) { format!("{name:?}") } else { name.into_owned() }
}

/// How many items a list in a message names.
pub const MOST_LISTED: usize = 8;

/// The first few items, without repeats, and the number of the others.
pub fn some_of(items: impl IntoIterator<Item = String>) -> String {
    let mut seen = std::collections::BTreeSet::new();
    let items: Vec<String> = items.into_iter().filter(|item| seen.insert(item.clone())).collect();
    first_of(&items[..items.len().min(MOST_LISTED)], items.len())
}

/// The first items of a list that has `total` items, and the number of the others.
pub fn first_of(first: &[String], total: usize) -> String {
    match total - first.len() {
        0 => first.join(", "),
        others => format!("{} and {others} more", first.join(", ")),
    }
}

/// "1 rule" or "2 rules".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
