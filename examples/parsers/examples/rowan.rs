//! rowan builds a tree that keeps every byte. So this lexer skips nothing, and its kinds name both
//! the tokens and the tree's nodes.

use lexgen_parsers::Parsed;
use lexgen_runtime::{Cursor, Lexer};
use rowan::{GreenNodeBuilder, Language, NodeOrToken, SyntaxKind, SyntaxNode};

#[derive(Lexer, Clone)]
#[lexer(kind = Kind)]
#[allow(dead_code, reason = "the nodes exist only as kinds")]
enum Token {
    #[regex(r"\s+")]
    #[lexer(trivia)]
    Blank,
    #[regex("[0-9]+")]
    Number,
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[lexer(unmatched)]
    Invalid,
    Binary,
    Group,
    Error,
    Root,
}

impl Language for Kind {
    type Kind = Self;

    fn kind_from_raw(raw: SyntaxKind) -> Self {
        Self::try_from(raw.0).expect("the tree has only our kinds")
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(kind.into())
    }
}

struct Parser<'s> {
    cursor: Cursor<'s, Token>,
    tree: GreenNodeBuilder<'static>,
}

impl Parser<'_> {
    /// Moves the next token, whatever it is, and the blank after it into the tree.
    fn bump(&mut self) {
        if let Some(token) = self.cursor.next() {
            let kind = token.map_or(Kind::Invalid, |token| token.kind());
            self.tree.token(Kind::kind_to_raw(kind), self.cursor.slice());
            self.take_trivia();
        }
    }

    fn take_trivia(&mut self) {
        let source = self.cursor.source();
        for (token, span) in self.cursor.trivia() {
            self.tree.token(Kind::kind_to_raw(token.kind()), &source[span.clone()]);
        }
    }

    fn eat(&mut self, kind: Kind) -> bool {
        self.cursor.at(kind).then(|| self.bump()).is_some()
    }

    fn node(&mut self, kind: Kind, children: impl FnOnce(&mut Self)) {
        self.tree.start_node(Kind::kind_to_raw(kind));
        children(self);
        self.tree.finish_node();
    }

    fn chain(&mut self, operator: Kind, operand: fn(&mut Self)) {
        let start = self.tree.checkpoint();
        operand(self);
        while self.eat(operator) {
            self.tree.start_node_at(start, Kind::kind_to_raw(Kind::Binary));
            operand(self);
            self.tree.finish_node();
        }
    }

    fn sum(&mut self) {
        self.chain(Kind::Plus, |parser| parser.chain(Kind::Star, Self::atom));
    }

    fn atom(&mut self) {
        if self.cursor.at(Kind::Open) {
            self.node(Kind::Group, |parser| {
                parser.bump();
                parser.sum();
                if !parser.eat(Kind::Close) {
                    parser.node(Kind::Error, Self::bump);
                }
            });
        } else if !self.eat(Kind::Number) {
            self.node(Kind::Error, Self::bump);
        }
    }
}

fn tree(source: &str) -> SyntaxNode<Kind> {
    let mut parser =
        Parser { cursor: Token::lexer(source).cursor(), tree: GreenNodeBuilder::new() };
    parser.node(Kind::Root, |parser| {
        parser.take_trivia();
        parser.sum();
        while parser.cursor.peek().is_some() {
            parser.node(Kind::Error, Parser::bump);
        }
    });
    SyntaxNode::new_root(parser.tree.finish())
}

fn grouped(node: &SyntaxNode<Kind>) -> String {
    let parts = node.children_with_tokens().filter_map(|child| match (child.kind(), child) {
        (Kind::Blank | Kind::Open | Kind::Close, _) => None,
        (_, NodeOrToken::Node(node)) => Some(grouped(&node)),
        (_, NodeOrToken::Token(token)) => Some(token.text().to_owned()),
    });
    let text = parts.collect::<Vec<_>>().join(" ");
    if node.kind() == Kind::Binary { format!("({text})") } else { text }
}

fn parse(source: &str) -> Parsed {
    let root = tree(source);
    let error = root.descendants().find(|node| node.kind() == Kind::Error);
    error.map_or_else(|| Ok(grouped(&root)), |error| Err(error.text_range().start().into()))
}

fn main() -> std::process::ExitCode {
    lexgen_parsers::run(parse)
}

#[test]
fn it_parses_arithmetic() {
    lexgen_parsers::check(parse);
}

#[test]
fn the_tree_keeps_every_byte() {
    for source in ["", " 1 +\r\n(2 ) ", "(1 é?) * * )\0"] {
        assert_eq!(tree(source).text(), source);
    }
}
