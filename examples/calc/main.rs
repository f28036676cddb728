//! Compiles and runs a program of arithmetic: `cargo run --example calc [FILE]`.

mod compiler;
#[allow(dead_code)]
#[path = "../input/mod.rs"]
mod input;
mod machine;
mod token;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen_runtime::{Span, Unexpected};

const SAMPLE: &str = "\
# An expression that stands alone is printed.
let π = 3.14159;
area(radius) = π * radius * radius;
factorial(n) = if n < 2 then 1 else n * factorial(n - 1);

area(10);
factorial(10) / -(2 + 3);
";

/// A mistake in the program, found by the compiler or the machine.
struct Error {
    message: String,
    span: Span,
}

impl Error {
    fn new(message: impl Into<String>, span: &Span) -> Self {
        Self { message: message.into(), span: span.clone() }
    }

    fn render(&self, name: &str, source: &str) -> String {
        let mark = AnnotationKind::Primary.span(self.span.clone());
        let snippet = Snippet::source(source).path(name).annotation(mark);
        let renderer =
            if io::stderr().is_terminal() { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[Level::ERROR.primary_title(&self.message).element(snippet)])
    }
}

impl From<Unexpected> for Error {
    fn from(error: Unexpected) -> Self {
        Self::new(error.to_string(), &error.span)
    }
}

fn run() -> Result<(), String> {
    let (name, source) = input::read(SAMPLE).map_err(|error| format!("error: {error}"))?;
    // Without the blanks at its end, an error there is shown on the last line of code.
    let source = source.strip_prefix('\u{feff}').unwrap_or(&source).trim_end();
    let mut lines = Vec::new();
    let result = compiler::compile(source)
        .and_then(|program| machine::run(&program, |value| lines.push(format!("{value}\n"))));
    input::print(&lines.concat()).map_err(|error| format!("error: {error}"))?;
    result.map_err(|error| error.render(&name, source))
}

fn main() -> ExitCode {
    run()
        .inspect_err(|report| eprintln!("{report}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
