//! A recursive-descent parser for JSON.

#[path = "token.rs"]
mod token;

use std::fmt;

use lexgen_runtime::position::{LineIndex, Position, Unit};
use lexgen_runtime::{Lexer, Scanner};

use token::{Piece, Token};

/// How many arrays and objects may be open at once. It keeps the recursion within the stack.
pub const MAX_DEPTH: usize = 128;

#[derive(Debug, PartialEq)]
pub enum Value {
    Null,
    Bool(bool),
    Number(f64),
    String(String),
    Array(Vec<Value>),
    /// The members in the order of the text, repeated keys included.
    Object(Vec<(String, Value)>),
}

#[derive(Debug, PartialEq)]
pub struct Error {
    position: Position,
    message: String,
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}", self.position, self.message)
    }
}

pub fn parse(source: &str) -> Result<Value, Error> {
    let mut parser = Parser { scanner: Token::lexer(source) };
    let first = parser.next()?;
    let value = parser.value(first, 0)?;
    parser.expect(Token::End)?;
    Ok(value)
}

struct Parser<'s> {
    scanner: Scanner<'s, Token<'s>>,
}

impl<'s> Parser<'s> {
    /// The value that starts with `first`, inside `depth` arrays and objects.
    fn value(&mut self, first: Token<'s>, depth: usize) -> Result<Value, Error> {
        match first {
            Token::Null => Ok(Value::Null),
            Token::True => Ok(Value::Bool(true)),
            Token::False => Ok(Value::Bool(false)),
            Token::Number(number) if number.is_finite() => Ok(Value::Number(number)),
            Token::Number(_) => Err(self.error(0, "this number is too large")),
            Token::String(inside) => self.unescape(inside).map(Value::String),
            Token::OpenBracket | Token::OpenBrace if depth == MAX_DEPTH => {
                Err(self.error(0, format!("values nest deeper than {MAX_DEPTH} levels")))
            }
            Token::OpenBracket => self
                .list(Token::CloseBracket, |parser, first| parser.value(first, depth + 1))
                .map(Value::Array),
            Token::OpenBrace => self
                .list(Token::CloseBrace, |parser, first| parser.member(first, depth + 1))
                .map(Value::Object),
            other => Err(self.unexpected(other, "a value")),
        }
    }

    fn member(&mut self, first: Token<'s>, depth: usize) -> Result<(String, Value), Error> {
        let Token::String(key) = first else { return Err(self.unexpected(first, "a string")) };
        let key = self.unescape(key)?;
        self.expect(Token::Colon)?;
        let first = self.next()?;
        Ok((key, self.value(first, depth)?))
    }

    /// Items between commas, up to `close`. `item` is given the first token of each.
    fn list<T>(
        &mut self,
        close: Token<'s>,
        item: impl Fn(&mut Self, Token<'s>) -> Result<T, Error>,
    ) -> Result<Vec<T>, Error> {
        let mut items = Vec::new();
        loop {
            let first = match self.next()? {
                token if token == close => return Ok(items),
                token if items.is_empty() => token,
                Token::Comma => self.next()?,
                other => {
                    let expected = format!("`,` or {}", Token::display_name(&close));
                    return Err(self.unexpected(other, &expected));
                }
            };
            items.push(item(self, first)?);
        }
    }

    /// The text of the last token, which is a string.
    fn unescape(&self, inside: &str) -> Result<String, Error> {
        let mut text = String::with_capacity(inside.len());
        for (piece, span) in Piece::lexer(inside).spanned() {
            let fail = |message| Err(self.error(1 + span.start, message));
            match piece {
                Ok(Piece::Text(plain)) => text.push_str(plain),
                Ok(Piece::Escape(character)) => text.push(character),
                Ok(Piece::LoneSurrogate) => return fail("this surrogate lacks its other half"),
                Ok(Piece::Control) => return fail("a control character must be escaped"),
                Err(()) => return fail("invalid escape"),
            }
        }
        Ok(text)
    }

    fn next(&mut self) -> Result<Token<'s>, Error> {
        let token = self.scanner.next().unwrap_or(Ok(Token::End));
        token.map_err(|()| self.error(0, format!("{:?} is not JSON", self.scanner.slice())))
    }

    fn expect(&mut self, expected: Token<'s>) -> Result<(), Error> {
        match self.next()? {
            found if found == expected => Ok(()),
            found => Err(self.unexpected(found, Token::display_name(&expected))),
        }
    }

    fn unexpected(&self, found: Token<'s>, expected: &str) -> Error {
        self.error(0, format!("expected {expected}, found {}", Token::display_name(&found)))
    }

    /// An error `offset` bytes into the last token.
    fn error(&self, offset: usize, message: impl Into<String>) -> Error {
        let before = &self.scanner.source()[..self.scanner.span().start + offset];
        let before = before.strip_prefix('\u{feff}').unwrap_or(before);
        let position = LineIndex::new(before).position(before.len(), Unit::Char);
        Error { position: position.unwrap_or_default(), message: message.into() }
    }
}
