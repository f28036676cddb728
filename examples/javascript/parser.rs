//! What the parts of the parser share.
//!
//! The parser builds no tree, and follows the grammar only as far as the tokens depend on it. It
//! reads a pattern as an expression and knows no precedence, so it accepts some invalid programs.

use lexgen_runtime::{Cursor, Lexer, Span, Unexpected, Wanted};

use crate::token::{self, Kind, Token, TokenMode};

/// The parser recurses, so this keeps it within the stack.
const DEEPEST_NESTING: usize = 1_000;

pub struct Error {
    pub message: String,
    pub offset: usize,
}

impl From<Unexpected<token::Error>> for Error {
    fn from(error: Unexpected<token::Error>) -> Self {
        Self { message: error.with_cause().to_string(), offset: error.span.start }
    }
}

pub type Parsed<T = ()> = Result<T, Error>;

/// Which of `await` and `yield` are keywords here.
#[derive(Clone, Copy, Default)]
pub struct Context {
    pub is_async: bool,
    pub is_generator: bool,
}

pub struct Parser<'s> {
    pub cursor: Cursor<'s, Token>,
    /// `Module` or `Script`.
    pub goal: TokenMode,
    pub context: Context,
    taken: Vec<(Token, Span)>,
    nesting: usize,
}

/// The tokens of a module or a script.
pub fn tokenize(source: &str, goal: TokenMode) -> Parsed<Vec<(Token, Span)>> {
    let context = Context { is_async: goal == TokenMode::Module, is_generator: false };
    let cursor = Token::lexer(source).cursor();
    let mut parser = Parser { cursor, goal, context, taken: Vec::new(), nesting: 0 };
    parser.switch_mode(goal);
    while parser.cursor.peek().is_some() {
        parser.item()?;
    }
    Ok(parser.taken)
}

impl<'s> Parser<'s> {
    /// Takes the next token, which is known to be valid.
    pub fn take(&mut self) {
        if let Some(Ok(token)) = self.cursor.next() {
            self.taken.push((token, self.cursor.span()));
        }
        self.settle_html_comments();
    }

    pub fn switch_mode(&mut self, mode: TokenMode) {
        self.cursor.switch_mode(mode);
        self.settle_html_comments();
    }

    fn settle_html_comments(&mut self) {
        while self.goal == TokenMode::Script && self.cursor.peek_kind() == Some(Kind::HtmlClose) {
            if self.taken.is_empty() || self.cursor.line_break_before(0) {
                self.cursor.rescan(TokenMode::HtmlComment);
            } else {
                self.cursor.split("--".len());
            }
        }
    }

    pub fn eat(&mut self, wanted: impl Wanted<'s, Token>) -> bool {
        let is_there = self.cursor.at(wanted);
        if is_there {
            self.take();
        }
        is_there
    }

    pub fn expect(&mut self, wanted: impl Wanted<'s, Token>) -> Parsed {
        if self.eat(wanted) { Ok(()) } else { Err(self.cursor.mismatch().into()) }
    }

    /// As [`expect`](Self::expect), for a set that has a name.
    pub fn expect_named(&mut self, name: &'static str, wanted: impl Wanted<'s, Token>) -> Parsed {
        if self.eat(wanted) { Ok(()) } else { Err(self.cursor.unexpected(name).into()) }
    }

    /// Whether the token that lies `ahead` tokens after the next has one of these kinds.
    pub fn sees(&mut self, ahead: usize, kinds: impl Into<token::KindSet>) -> bool {
        matches!(self.cursor.peek_nth(ahead), Some(Ok(token)) if kinds.into().contains(token.kind()))
    }

    /// As [`sees`](Self::sees), with no line break before that token.
    pub fn sees_in_line(&mut self, ahead: usize, kinds: impl Into<token::KindSet>) -> bool {
        self.sees(ahead, kinds) && !self.cursor.line_break_before(ahead)
    }

    /// Whether a statement may end here without a `;`.
    pub fn can_insert_semicolon(&mut self) -> bool {
        self.cursor.peek().is_none()
            || self.sees(0, Kind::CloseBrace)
            || self.cursor.line_break_before(0)
    }

    pub fn semicolon(&mut self) -> Parsed {
        if self.eat(Kind::Semicolon) || self.can_insert_semicolon() {
            Ok(())
        } else {
            Err(self.cursor.unexpected("`;`").into())
        }
    }

    /// Items with commas between, up to `close`. The last may have a comma too.
    pub fn list(&mut self, close: Kind, item: fn(&mut Self) -> Parsed) -> Parsed {
        while !self.eat(close) {
            item(self)?;
            if !self.eat(Kind::Comma) {
                return self.expect(close);
            }
        }
        Ok(())
    }

    pub fn within(&mut self, context: Context, parse: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let outer = std::mem::replace(&mut self.context, context);
        let parsed = self.nested(parse);
        self.context = outer;
        parsed
    }

    pub fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.nesting == DEEPEST_NESTING {
            let message = format!("the code nests more than {DEEPEST_NESTING} deep");
            return Err(Error { message, offset: self.cursor.peek_span().start });
        }
        self.nesting += 1;
        let parsed = parse(self);
        self.nesting -= 1;
        parsed
    }
}
