//! Grammars that use every feature, and texts for them.

use fastrand::Rng;
use lexgen_runtime::delimited::{heredoc, nested, raw_string};
use lexgen_runtime::{Lexer, Scanner};

use crate::support::dynamic::Dynamic;
use crate::support::random::{self, Features};

/// The extras flip at each `~` and change what a number is, so they matter to later tokens.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = bool, modes(Code, Text, Suffix(fallback = pop)))]
#[lexer(skip r"[ \n]+", skip(r"/\*", |s| nested(s, "/*", "*/")), skip("~", |s| s.extras ^= true))]
#[lexer(more("@", |s| s.extras ^= true), more(r"\[", |s| nested(s, "[", "]")))]
#[lexer(more("&", then = push(Suffix)), reject(r"\z", mode = Text, then = pop))]
pub enum Rich {
    #[regex("(?<digit>[0-9])!", mode = Suffix, then = pop)]
    Suffix { digit: u8 },
    #[token("-", preceded_by = "[é ]")]
    Sign,
    #[regex("[a-zé]+")]
    Name,
    #[regex("[a-zé]+", followed_by = r" {0,3}\(", priority = 9)]
    Call,
    #[regex(r"(?m:^)#[a-z]*")]
    Directive,
    #[regex(r"^!")]
    Shebang,
    #[regex(r"[0-9]+(\.[0-9]+)?", |s| (s.slice().len(), s.extras))]
    Number((usize, bool)),
    #[regex(r"[0-9]+\.\.", |s| s.shorten(2))]
    BeforeRange,
    #[regex(r"[./(]|<!--(?s:.)*?-->")]
    Other,
    #[regex("r#*'", raw_string)]
    Raw,
    #[regex("<<[A-Z]+", heredoc)]
    Heredoc,
    #[token("`", to_backquote, reads = as_needed)]
    Quoted,
    #[token("\"", then = push(Text))]
    #[token("\"", mode = Text, then = pop)]
    Quote,
    #[regex(r#"[^"{]+"#, mode = Text)]
    Text,
    #[token("{", mode = Text, then = push(Code))]
    #[token("}", then = pop)]
    Brace,
    #[lexer(unmatched)]
    Unmatched,
    #[lexer(eof)]
    Eof,
}

/// Reads to the end of the text, and keeps none of it, if there is no closing backquote.
fn to_backquote(scanner: &mut Scanner<'_, Rich>) -> bool {
    scanner.remainder().find('`').map(|at| scanner.bump(at + 1)).is_some() || scanner.need_more()
}

pub fn rich_text(random: &mut Rng, pieces: usize) -> String {
    const PIECES: &[&str] = &[
        "a", "bc", "é", " ", " ", "  ", "\n", "(", "#", "!", "1", "23", ".", "/", "/*", "*/", "*/",
        "~", "r'", "r#'", "'", "'#", "<<A", "\nA\n", "`", "\"", "{", "}", "?", "😀", "<!--", "-->",
        "@", "[", "]", "&", "&1!", "-",
    ];
    (0..random.usize(..=pieces)).map(|_| random::pick(random, PIECES)).collect()
}

/// A random grammar, unless it has a mistake.
pub fn random_grammar(random: &mut Rng) -> Option<Dynamic> {
    let features = Features { lookaround: random.usize(..3) == 0, ..Features::random(random) };
    let spec = random::grammar(random, features);
    println!("{spec}");
    Dynamic::new(&spec).ok()
}
