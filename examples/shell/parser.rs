//! The tree, and what the parts of the parser share.

use lexgen_runtime::{Cursor, Lexer, Span, Unexpected};

use crate::token::{self, Token, TokenMode};

/// The parser recurses, so this keeps it within the stack.
const DEEPEST_NESTING: usize = 400;

/// A part of a script. The nodes are listed in the order of the text, each before its children.
pub struct Node {
    pub name: &'static str,
    pub span: Span,
    pub depth: usize,
}

pub struct Error {
    pub message: String,
    pub offset: usize,
}

impl From<Unexpected<token::Error>> for Error {
    fn from(error: Unexpected<token::Error>) -> Self {
        let message = error.error.map_or_else(|| error.to_string(), |cause| cause.to_string());
        Self { message, offset: error.span.start }
    }
}

pub type Parsed = Result<(), Error>;

pub struct Parser<'s> {
    pub cursor: Cursor<'s, Token>,
    pub nodes: Vec<Node>,
    pub errors: Vec<Error>,
    pub depth: usize,
}

impl<'s> Parser<'s> {
    /// Parses a whole script, whose nodes start at this depth.
    pub fn run(source: &'s str, depth: usize) -> Self {
        let mut parser = Self {
            cursor: Token::lexer(source).cursor(),
            nodes: Vec::new(),
            errors: Vec::new(),
            depth,
        };
        parser.script();
        parser
    }

    pub fn node(
        &mut self,
        name: &'static str,
        children: impl FnOnce(&mut Self) -> Parsed,
    ) -> Parsed {
        let (index, start) = (self.nodes.len(), self.cursor.peek_span().start);
        if self.depth >= DEEPEST_NESTING {
            return Err(Error {
                message: format!("the script nests more than {DEEPEST_NESTING} deep"),
                offset: start,
            });
        }
        self.nodes.push(Node { name, span: start..start, depth: self.depth });
        self.depth += 1;
        let parsed = children(self);
        self.depth -= 1;
        self.nodes[index].span.end = self.cursor.span().end.max(start);
        parsed
    }

    /// Parses in another mode, from the last token taken on. The cursor's own stack would limit the
    /// nesting further, so the call stack keeps the outer mode.
    pub fn in_mode(&mut self, mode: TokenMode, parse: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let outer = self.cursor.mode_here();
        self.cursor.switch_mode(mode);
        let parsed = parse(self);
        self.cursor.switch_mode(outer);
        parsed
    }
}
