//! The cursor over `Indented`.

use fastrand::Rng;
use lexgen_runtime::indent::{Indentation, Indented, Role};
use lexgen_runtime::{Cursor, Lexer, Span};

use crate::support::random::pick;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(kind = Kind, extras = u32, restore_extras, modes(Code, Same(include = Code), Raw), allow(unused))]
enum Token {
    #[regex("[a-z]+:?", |s| s.extras += 1)] Word,
    #[token("def")] Def,
    #[token("->")] Arrow,
    #[token("(")] Open,
    #[token(")")] Close,
    #[regex(r"[ \t]+")] #[lexer(trivia)] Blanks,
    #[regex(r"#[^\n]*| +;|\{ *\}")] #[lexer(trivia)] Comment,
    #[token("\n")] Newline,
    #[regex(r"[^\n]+", mode = Raw, then = pop)] Line,
    Indent,
    Dedent,
    #[lexer(eof)] Eof,
}

impl Indentation for Token {
    const NEWLINE: Self = Self::Newline;
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;

    fn role(&self) -> Role {
        match self {
            Self::Newline => Role::LineBreak,
            Self::Blanks | Self::Comment => Role::Trivia,
            Self::Open => Role::Open,
            Self::Close => Role::Close,
            Self::Def => Role::Statement,
            Self::Arrow => Role::BlockOpener,
            _ => Role::Code,
        }
    }
}

type Laid<'s> = Cursor<'s, Token, Indented<'s, Token>>;

fn cursor(text: &str) -> Laid<'_> {
    Indented::new(Token::lexer(text)).cursor()
}

/// A token with the text of its trivia and its own, as a tree would hold them.
fn take(cursor: &mut Laid<'_>) -> Option<(Result<Token, ()>, Span, String)> {
    let source = cursor.source();
    let trivia: String = cursor.trivia().iter().map(|(_, span)| &source[span.clone()]).collect();
    Some((cursor.next()?, cursor.span(), trivia + cursor.slice()))
}

fn leaves(text: &str) -> Vec<(Result<Token, ()>, Span, String)> {
    let mut cursor = cursor(text);
    std::iter::from_fn(|| take(&mut cursor)).collect()
}

#[test]
fn indentation_belongs_to_its_indent_and_a_comment_to_the_line_after_it() {
    let found: Vec<_> = leaves("top:\n  one\n# note\nend")
        .into_iter()
        .map(|(token, _, text)| format!("{:?} {text:?}", token.unwrap()))
        .collect();
    let expected = [
        r#"Word "top:""#,
        r#"Newline "\n""#,
        r#"Indent "  ""#,
        r#"Word "one""#,
        r#"Newline "\n""#,
        r#"Dedent """#,
        r##"Word "# note\nend""##,
        r#"Newline """#,
        r#"Eof """#,
    ];
    assert_eq!(found, expected);
}

#[test]
fn a_mode_applies_from_the_indentation_on() {
    let mut cursor = cursor("top:\n  a (b\nend");
    assert!(cursor.nth(1).is_some() && cursor.expect(Kind::Indent) == Ok(5..7));
    assert!(cursor.peek_nth(3).is_some() && cursor.push_mode(TokenMode::Raw));
    assert_eq!((cursor.expect(Kind::Line), *cursor.extras()), (Ok(7..11), 1));
    assert!(cursor.eat(Kind::Newline) && cursor.at(Kind::Dedent) && !cursor.split(1));
    assert!(cursor.eat(Kind::Dedent) && cursor.split(1) && cursor.expect(Kind::Word) == Ok(12..13));
}

#[test]
fn a_parser_steers_in_a_block_within_brackets() {
    let mut cursor = cursor("run(->\n  a (b\n  c )");
    assert!(cursor.nth(3).is_some() && cursor.expect(Kind::Indent) == Ok(7..9));
    assert!(cursor.peek_nth(6).is_some() && cursor.push_mode(TokenMode::Raw));
    let rest: Vec<Token> = cursor.map(Result::unwrap).collect();
    let [line, newline] = [Token::Line, Token::Newline];
    let expected = [line, newline, Token::Word, newline, Token::Dedent, Token::Close, newline];
    assert_eq!(rest, [&expected[..], &[Token::Eof]].concat());
}

#[test]
fn a_tree_holds_each_byte_once_and_steering_that_changes_no_rule_changes_no_token() {
    const PIECES: &[&str] = &[
        "a", "b:", "def", " ", "  ", "\t", "\n", "\n", "\n  ", "\n    ", "(", ")", "#", " ;",
        "{ }", "?", "->", "(->\n  ", "->\n    ",
    ];
    let (mut errors, mut dedents) = (0, 0);
    for seed in 0..crate::rounds(1_000) {
        let random = &mut Rng::with_seed(seed);
        let text: String = (0..random.usize(..30)).map(|_| pick(random, PIECES)).collect();
        let expected = leaves(&text);
        assert_eq!(expected.iter().map(|(.., text)| &**text).collect::<String>(), text);
        let is_shown = |token: &_| !matches!(token, Ok(Token::Blanks | Token::Comment));
        let iterated = Indented::new(Token::lexer(&text)).map(|(token, _)| token).filter(is_shown);
        assert!(iterated.eq(expected.iter().map(|leaf| leaf.0)), "{text:?}");
        errors += expected.iter().filter(|leaf| leaf.0.is_err() && leaf.2.is_empty()).count();
        dedents += expected.iter().filter(|leaf| leaf.0 == Ok(Token::Dedent)).count();

        let (mut cursor, mut index, mut checkpoints) = (cursor(&text), 0, Vec::new());
        while index < expected.len() {
            let mode = [TokenMode::Code, TokenMode::Same][random.usize(..2)];
            match random.usize(..12) {
                0 => checkpoints.push((cursor.checkpoint(), index)),
                1 if !checkpoints.is_empty() => {
                    let (checkpoint, marked) =
                        checkpoints.swap_remove(random.usize(..checkpoints.len()));
                    cursor.rewind(&checkpoint);
                    index = marked;
                }
                2 | 3 => cursor.switch_mode(mode),
                4 => cursor.rescan(mode),
                5 => _ = cursor.peek_nth(random.usize(..5)),
                _ => {
                    assert_eq!(
                        take(&mut cursor).as_ref(),
                        Some(&expected[index]),
                        "seed {seed}: {text:?}"
                    );
                    index += 1;
                }
            }
        }
        let words = expected.iter().filter(|leaf| leaf.0 == Ok(Token::Word)).count();
        assert_eq!((cursor.next(), *cursor.extras() as usize), (None, words), "{text:?}");
    }
    assert!(errors > 300 && dedents > 500, "{errors} {dedents}");
}

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(extras = u32, restore_extras, modes(Code, Command, Inline), skip " +")]
enum Script {
    #[regex("[a-z]+:?")] Word,
    #[token("\n")] #[regex(r"\z", preceded_by = ":")] Newline,
    #[token("!", then = push(Command))] Bang,
    #[regex(".+", mode = Command)] Command,
    #[regex(r"\z", mode = Command, then = pop)] CommandEnd,
    #[token("@", then = push(Inline))] #[token("/**/", |s| s.extras += 1)] #[lexer(trivia)] Note,
    #[regex("[a-z]+", mode = Inline, then = pop)] Inline,
    Indent,
    Dedent,
}

impl Indentation for Script {
    const NEWLINE: Self = Self::Newline;
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;

    fn role(&self) -> Role {
        match self {
            Self::Newline => Role::LineBreak,
            Self::Note => Role::Trivia,
            _ => Role::Code,
        }
    }
}

#[test]
fn the_token_of_an_end_rule_has_its_role_and_comes_before_the_dedents() {
    use Script::{Bang, Command, CommandEnd, Dedent, Newline, Word};
    for (text, last) in [
        ("if:\n  !pwd /", &[Bang, Command, CommandEnd, Newline, Dedent][..]),
        ("if:\n  else:", &[Word, Newline, Dedent]),
    ] {
        let tokens = || Indented::new(Script::lexer(text));
        assert_eq!(tokens().skip(3).map(|(token, _)| token.unwrap()).collect::<Vec<_>>(), last);
        assert_eq!(tokens().cursor().skip(3).map(Result::unwrap).collect::<Vec<_>>(), last);
    }
}

#[test]
fn an_attempt_after_an_indent_leaves_no_trace_wherever_the_cursor_was_made() {
    for (text, first, count) in
        [("if:\n  @inline", Script::Inline, 0), ("if:\n  /**/go", Script::Word, 1)]
    {
        // The iterator gives the trivia before the indent.
        for (passed, left) in [(0, 3), (2, 1), (3, 1), (4, 0)] {
            let mut tokens = Indented::new(Script::lexer(text));
            tokens.by_ref().take(passed).for_each(drop);
            let mut cursor = tokens.cursor();
            assert_eq!(cursor.by_ref().take(left).last(), (left > 0).then_some(Ok(Script::Indent)));
            let start = cursor.checkpoint();
            cursor.rescan(ScriptMode::Command);
            assert!(cursor.at(Script::Command));
            cursor.rewind(&start);
            let rest: Vec<_> = cursor.by_ref().collect();
            assert_eq!(
                rest,
                [first, Script::Newline, Script::Dedent].map(Ok),
                "{text:?} after {passed}"
            );
            assert_eq!((*cursor.extras(), cursor.mode_depth()), (count, 0));
        }
    }
}
