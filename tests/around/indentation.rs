//! Indentation. `scripts/python-agreement` compares it with `tokenize` on real files.

use fastrand::Rng;
use lexgen_runtime::indent::{IndentError, Indentation, Indented, Role};
use lexgen_runtime::{Lexer, Scanner};

use crate::support::random::pick;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(error = Option<IndentError>, skip r"[ \t\f]+", skip r"\\\r?\n", skip r"\A\u{feff}")]
enum Token {
    #[regex("[a-z()]")]
    Code,
    #[token("def")]
    Def,
    #[token(":")]
    Colon,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"#[^\r\n]*")]
    Comment,
    #[regex(r"\r\n?|\n")]
    Newline,
    Indent,
    Dedent,
    #[lexer(eof)]
    End,
}

impl Indentation for Token {
    const NEWLINE: Self = Self::Newline;
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;

    fn role(&self) -> Role {
        match self {
            Self::Newline => Role::LineBreak,
            Self::Comment => Role::Trivia,
            Self::Open => Role::Open,
            Self::Close => Role::Close,
            Self::Def => Role::Statement,
            Self::Colon => Role::BlockOpener,
            _ => Role::Code,
        }
    }
}

/// The text with `;` for a newline, braces for blocks, and errors in angle brackets.
fn layout(text: &str) -> String {
    layout_of(Token::lexer(text))
}

fn layout_of(scanner: Scanner<'_, Token>) -> String {
    let text = scanner.source();
    let show = |(token, span): (_, lexgen_runtime::Span)| match token {
        Ok(Token::Newline) => ";".to_owned(),
        Ok(Token::Indent) => "{".to_owned(),
        Ok(Token::Dedent) => "}".to_owned(),
        Ok(Token::End) => "$".to_owned(),
        Err(Some(error)) => format!("<{error:?} {span:?}>"),
        _ => text[span].to_owned(),
    };
    Indented::new(scanner).map(show).collect()
}

#[test]
fn blocks() {
    for (text, expected) in [
        ("", "$"),
        (" \n\t", "$"),
        ("a\n b\n  c\nd\n", "a;{b;{c;}}d;$"),
        ("a\n b\n  c", "a;{b;{c;}}$"),
        ("a\n\n   \n #x\n  b #y\n#z\n  c\n #w", "a;#x{b#y;#zc;#w}$"),
        ("a(\n   b(\n)\n )\n c", "a(b());{c;}$"),
        ("a\\\n   b\n \\\n    c\n d", "ab;{c;d;}$"),
        ("a\n  b\n\\\n  c\n", "a;{b;c;}$"),
        ("a\n\\\n\x0C\\\n  b\n", "a;{b;}$"),
        ("a\n\tb\n\t c\n\td", "a;{b;{c;}d;}$"),
        ("a\n  b\n    \x0C  c", "a;{b;c;}$"),
        ("\u{feff} a\n b", "{a;b;}$"),
        (")\n ?", ");{?;}$"),
    ] {
        assert_eq!(layout(text), expected, "{text:?}");
        assert_eq!(layout(&text.replace('\n', "\r\n")), expected, "{text:?} with CRLF");
    }
    assert_eq!(layout("a\r b\rc"), "a;{b;}c;$");
}

#[test]
fn errors() {
    assert_eq!(layout("a\n  b\n   c\n d\n e\nf"), "a;{b;{c;<UnknownLevel 11..12>}d;e;}f;$");
    assert_eq!(layout("a\n\tb\n        c"), "a;{b;<AmbiguousTabs 5..13>c;}$");
    assert_eq!(layout("a\n  b\n\tc"), "a;{b;<AmbiguousTabs 6..7>{c;}}$");
    assert_eq!(layout("()\n a(()\n"), "();{a(()<UnclosedBracket 5..6>;}$");
}

#[test]
fn a_statement_closes_open_brackets() {
    assert_eq!(layout("f(a\ndef g()\n  b\n"), "f(a<UnclosedBracket 1..2>;defg();{b;}$");
    assert_eq!(layout("a\n f((\n\n  #c\ndef\n"), "a;{f((#c<UnclosedBracket 4..5>;}def;$");
    assert_eq!(layout("(a def\n b"), "(a<UnclosedBracket 0..1>def;{b;}$");
}

#[test]
fn a_block_opens_within_brackets() {
    for (text, expected) in [
        ("r(:\n  a\n  b\n)", "r(:;{a;b;});$"),
        ("r(:\n  a\n   b) c\nd", "r(:;{a;{b;}})c;d;$"),
        ("r(\n  :#x\n\n    def\n   b\n      c :\n d\n )", "r(:#x;{def;}bc:;{d;});$"),
        ("r((:\n a(\nb:\n  c))\n   d)", "r((:;{a(b:;{c;});})d);$"),
        ("a:\n b(:c\n  d)", "a:;{b(:cd);}$"),
        ("a\n b(:\n c\n  d)", "a;{b(:;cd);}$"),
        ("r(:\n  )", "r(:;);$"),
        ("r(:\n  a:\n b)", "r(:;{a:;}b);$"),
    ] {
        assert_eq!(layout(text), expected, "{text:?}");
    }
}

#[test]
fn errors_in_a_block_within_brackets() {
    assert_eq!(layout("(:\n a"), "(:;{a;}<UnclosedBracket 0..1>;$");
    assert_eq!(
        layout("(:\n a(\ndef"),
        "(:;{a(<UnclosedBracket 5..6>;}<UnclosedBracket 0..1>;def;$"
    );
    assert_eq!(layout("(:\n a\n   b\n  c)"), "(:;{a;{b;<UnknownLevel 11..13>c;}});$");
    assert_eq!(layout("(:\n\ta\n  b)"), "(:;{a;<AmbiguousTabs 6..8>}b);$");
}

/// Writes a random program from its tree, and with it the layout that the tree has.
struct Program {
    random: Rng,
    text: String,
    layout: String,
}

impl Program {
    fn code(&mut self, code: &str) {
        self.text += code;
        self.layout += code;
    }

    fn line(&mut self, columns: usize) {
        self.text += pick(&mut self.random, &["\n", "\r\n", " \n\n", "\n      \n"]);
        self.text += &" ".repeat(columns);
    }

    fn statements(&mut self, columns: usize, depth: usize) {
        for _ in 0..self.random.usize(1..3) {
            self.line(columns);
            let first = pick(&mut self.random, &["a", "def", ":a"]);
            self.code(first);
            if depth > 0 && self.random.bool() {
                self.brackets(columns, depth - 1);
            }
            if depth > 0 && self.random.usize(..3) == 0 {
                let last = pick(&mut self.random, &[":", "b"]);
                self.code(last);
                self.block(columns, depth - 1);
            } else {
                self.layout += ";";
            }
        }
    }

    /// Returns the indentation of the block.
    fn block(&mut self, enclosing: usize, depth: usize) -> usize {
        let columns = enclosing + self.random.usize(1..4);
        self.layout += ";{";
        self.statements(columns, depth);
        self.layout += "}";
        columns
    }

    fn brackets(&mut self, enclosing: usize, depth: usize) {
        self.code("(");
        // After a block, the next argument must be indented less than that block.
        let mut open_block = None;
        for _ in 0..self.random.usize(..4) {
            if open_block.is_some() || self.random.bool() {
                let columns = self.random.usize(..open_block.take().unwrap_or(12));
                self.line(columns);
            }
            match self.random.usize(..4) {
                0 => self.code(":c"),
                1 if depth > 0 => self.brackets(enclosing, depth - 1),
                _ => {
                    self.code(":");
                    open_block = Some(self.block(enclosing, depth));
                }
            }
        }
        if self.random.bool() {
            let columns = self.random.usize(..12);
            self.line(columns);
        }
        self.code(")");
    }
}

#[test]
fn a_program_has_the_layout_of_its_tree() {
    let mut blocks_in_brackets = 0;
    for seed in 0..crate::rounds(300) {
        let (text, expected) = (String::new(), String::new());
        let mut program = Program { random: Rng::with_seed(seed), text, layout: expected };
        program.statements(0, 3);
        assert_eq!(layout(&program.text), program.layout + "$", "{:?}", program.text);
        blocks_in_brackets += layout(&program.text).matches("(:;{").count();
    }
    assert!(blocks_in_brackets > 300, "{blocks_in_brackets}");
}

#[test]
fn a_partial_text_closes_nothing() {
    let whole = "a\n f(a\n)\n  b(:\n   c)\n c\nd";
    for cut in 0..=whole.len() {
        let part = layout_of(Scanner::new_partial(&whole[..cut]));
        assert!(layout(whole).starts_with(&part), "{part}");
    }
    assert_eq!(layout_of(Scanner::new_partial("f(a")), "f(a");
}

#[test]
fn any_text_keeps_its_code_and_balances_its_blocks() {
    let pieces = [
        "a", " ", "  ", "\t", "\n", "\n", "\n", "(", ")", "?", "\u{feff}", "def", "\\\n", ":",
        "(:\n ",
    ];
    for seed in 0..crate::rounds(1_000) {
        let random = &mut Rng::with_seed(seed);
        let text: String = (0..30).map(|_| pick(random, &pieces)).collect();
        let layout = layout(&text);
        assert_eq!(layout.matches('{').count(), layout.matches('}').count(), "{text:?}");
        assert_eq!(layout.matches('?').count(), text.matches('?').count(), "{text:?}");
        assert!(layout.ends_with('$') && !layout.contains(";;") && !layout.contains("{}"));
    }
}

#[test]
fn a_cursor_sees_the_layout() {
    let mut cursor = Indented::new(Token::lexer("a\n  b")).cursor();
    assert!(cursor.eat(Token::Code) && cursor.eat(Token::Newline));
    assert_eq!(cursor.expect(Token::Indent), Ok(2..4));
}
