//! Edits a text and shows which tokens change, then times keystrokes in a megabyte of it:
//! `cargo run --release --example edit [FILE]`.

#[path = "../input/mod.rs"]
mod input;
mod token;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use lexgen_runtime::edit::TokenList;
use lexgen_runtime::{Lexer, Source, Span};
use token::Token;

const SAMPLE: &str = r#"fn area(width, height) {
    /* In /* square */ metres. */
    let size = width * height / 2.5;
    if size > 100 { return "large\n"; } // or not
    return size;
}
"#;

const ROUNDS: usize = 9;
const KEYSTROKES: usize = 200;

/// A text and its tokens.
struct Document {
    text: String,
    tokens: TokenList<Token>,
}

impl Document {
    fn new(text: String) -> Self {
        Self { tokens: TokenList::new(text.as_str()), text }
    }

    /// Makes the edit, and describes what it does to the tokens.
    fn replace(&mut self, span: Span, with: &str) -> String {
        self.text.replace_range(span.clone(), with);
        let change = self.tokens.edit(self.text.as_str(), span.clone());
        let shown = self.tokens.range(change.inserted.clone()).take(5).map(|(token, span)| {
            let name = token.as_ref().map_or("an error", Token::display_name);
            format!("    {name} at {span:?}\n")
        });
        let (removed, inserted) = (change.removed, change.inserted);
        format!("{span:?} becomes {with:?}: tokens {removed:?} become {inserted:?}\n")
            + &shown.collect::<String>()
    }

    /// The time that the tokens take to follow a letter typed at `offset`. It is then deleted.
    fn time_keystroke(&mut self, offset: usize) -> Duration {
        self.text.insert(offset, 'x');
        let start = Instant::now();
        self.tokens.edit(self.text.as_str(), offset..offset);
        let time = start.elapsed();
        self.replace(offset..offset + 1, "");
        time
    }
}

fn demonstrate(source: &str) -> String {
    let mut document = Document::new(source.to_owned());
    let at = document.tokens.get(1).map_or(0, |(_, span)| span.start);
    let edits = [(at..at, "x"), (at + 1..at + 1, " 1 "), (at..at, "/*"), (at..at + 2, "\"")];
    edits.map(|(span, with)| document.replace(span, with)).concat()
}

/// Alternates a full lex with keystrokes at random places, and compares the medians.
fn measure(source: &str) -> String {
    let piece = source.trim_start_matches('\u{feff}').to_owned() + "\n";
    let mut document = Document::new(piece.repeat(1_000_000_usize.div_ceil(piece.len())));
    let (mut full, mut keystrokes) = (Vec::new(), Vec::new());
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..ROUNDS {
        let start = Instant::now();
        black_box(Token::lexer(black_box(&document.text)).spanned().map(black_box).count());
        full.push(start.elapsed());
        for _ in 0..KEYSTROKES {
            let offset = document.text.find_boundary(random.usize(..document.text.len()));
            keystrokes.push(document.time_keystroke(offset));
        }
    }
    let [full, keystroke] = [full, keystrokes].map(|mut times| {
        times.sort_unstable();
        times[times.len() / 2]
    });
    format!(
        "\n{} bytes, {} tokens: a full lex takes {full:.2?}, a keystroke {keystroke:.2?} ({:.2}%)\n",
        document.text.len(),
        document.tokens.len(),
        100.0 * keystroke.div_duration_f64(full),
    )
}

fn main() -> ExitCode {
    input::run(SAMPLE, |source| Ok(demonstrate(source) + &measure(source)))
}
