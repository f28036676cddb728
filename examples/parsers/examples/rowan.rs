//! rowan builds a tree that keeps every byte. So this lexer skips nothing, and one enum names both
//! its tokens and the tree's nodes.

use lexgen_parsers::Parsed;
use lexgen_runtime::{Cursor, Lexer};
use rowan::{GreenNodeBuilder, Language, NodeOrToken, SyntaxKind, SyntaxNode};

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Kind {
    #[regex(r"\s+")]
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
        #[allow(clippy::enum_glob_use)]
        use Kind::*;
        [Blank, Number, Plus, Star, Open, Close, Invalid, Binary, Group, Error, Root]
            [usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(kind as u16)
    }
}

struct Parser<'s> {
    cursor: Cursor<'s, Kind>,
    tree: GreenNodeBuilder<'static>,
}

impl Parser<'_> {
    /// Moves the next token, whatever it is, and the blank after it into the tree.
    fn bump(&mut self) {
        if let Some(kind) = self.cursor.next() {
            self.tree.token(Kind::kind_to_raw(kind.unwrap_or(Kind::Invalid)), self.cursor.slice());
            self.eat(Kind::Blank);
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
    let mut parser = Parser { cursor: Kind::lexer(source).cursor(), tree: GreenNodeBuilder::new() };
    parser.node(Kind::Root, |parser| {
        parser.eat(Kind::Blank);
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
