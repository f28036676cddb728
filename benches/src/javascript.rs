//! The lexer of the `javascript` example, and oxc's hand-written one. Neither can tell a regex or a
//! template without a parser, so the text has strings in their places, as in oxc's own benchmark.

use std::hint::black_box;

use lexgen_runtime::Lexer;
use oxc_allocator::Allocator;
use oxc_parser::config::NoTokensLexerConfig;
use oxc_parser::lexer::{self, Kind};
use oxc_span::SourceType;

use crate::token::{Token, TokenMode};

/// The code with a string of the same length for each regex and template, and with `;` for each
/// byte of an operator that starts with `>`, since oxc leaves it to its parser to join those.
pub fn without_context(code: &str) -> String {
    let tokens = crate::parser::tokenize(code, TokenMode::Module).ok().expect("valid code");
    let mut bytes = code.as_bytes().to_vec();
    let mut replace = |span: std::ops::Range<usize>, edge: u8| {
        bytes[span.clone()].fill(if span.len() > 1 { b'x' } else { b';' });
        if span.len() > 1 {
            (bytes[span.start], bytes[span.end - 1]) = (edge, edge);
        }
    };
    for (token, span) in tokens {
        let text = &code[span.clone()];
        match token {
            Token::Regex | Token::TemplateText | Token::DollarBrace | Token::Backquote => {
                replace(span, b'"');
            }
            Token::Binary | Token::CompoundAssign if text.starts_with('>') => {
                span.for_each(|at| replace(at..at + 1, 0));
            }
            _ => {}
        }
    }
    String::from_utf8(bytes).unwrap()
}

pub fn ours(text: &str) -> usize {
    let mut sum = 0;
    for (token, span) in Token::lexer(text).spanned() {
        black_box(token).ok();
        sum += span.start + span.end;
    }
    sum
}

pub fn oxc(text: &str) -> usize {
    let allocator = Allocator::default();
    let mut lexer =
        lexer::Lexer::new_for_benchmarks(&allocator, text, SourceType::mjs(), NoTokensLexerConfig);
    let (mut token, mut sum) = (lexer.first_token(), 0);
    while black_box(token.kind()) != Kind::Eof {
        sum += (token.start() + token.end()) as usize;
        token = lexer.next_token_for_benchmarks();
    }
    sum
}
