//! The Rust lexer against the compiler's own, on every token's kind and edges.

#[path = "../../examples/rust/token.rs"]
mod token;

use std::fs;
use std::path::{Path, PathBuf};

use lexgen_runtime::{Lexer, Span};
use ra_ap_rustc_lexer::{self as rustc, DocStyle, FrontmatterAllowed, LiteralKind, TokenKind};

use token::{Error, Token};

type Lexeme = (Result<Token, Error>, Span);

/// The tokens as the compiler sees them: it drops a BOM and a shebang before its lexer starts.
fn expected(source: &str) -> Vec<Lexeme> {
    let (mut lexemes, mut end) = (Vec::new(), 0);
    let mut take = |token, length: usize| {
        lexemes.push((token, end..end + length));
        end += length;
        &source[end..]
    };
    let mut rest = source;
    if rest.starts_with('\u{feff}') {
        rest = take(Ok(Token::ByteOrderMark), 3);
    }
    if let Some(length) = rustc::strip_shebang(rest) {
        rest = take(Ok(Token::Shebang), length);
    }
    for token in rustc::tokenize(rest, FrontmatterAllowed::No) {
        let length = token.len as usize;
        rest = take(translate(token.kind, &rest[..length]), length);
    }
    lexemes
}

fn translate(kind: TokenKind, text: &str) -> Result<Token, Error> {
    macro_rules! or_same_name {
        ($($name:ident)*; $($arms:tt)*) => {
            match kind { $(TokenKind::$name { .. } => Token::$name,)* $($arms)* }
        };
    }
    Ok(or_same_name! {
        Whitespace Ident InvalidIdent RawIdent UnknownPrefix UnknownPrefixLifetime RawLifetime
        GuardedStrPrefix Lifetime Semi Comma Dot OpenParen CloseParen OpenBrace CloseBrace
        OpenBracket CloseBracket At Pound Tilde Question Colon Dollar Eq Bang Lt Gt Minus And Or
        Plus Star Slash Caret Percent;
        TokenKind::LineComment { doc_style: None } => Token::LineComment,
        TokenKind::LineComment { doc_style: Some(DocStyle::Outer) } => Token::OuterLineDoc,
        TokenKind::LineComment { doc_style: Some(DocStyle::Inner) } => Token::InnerLineDoc,
        TokenKind::BlockComment { terminated: false, .. } => return Err(Error::Unclosed),
        TokenKind::BlockComment { doc_style: None, .. } => Token::BlockComment,
        TokenKind::BlockComment { doc_style: Some(DocStyle::Outer), .. } => Token::OuterBlockDoc,
        TokenKind::BlockComment { doc_style: Some(DocStyle::Inner), .. } => Token::InnerBlockDoc,
        TokenKind::Literal { kind, .. } => return translate_literal(kind, text),
        TokenKind::Unknown => return Err(Error::Unknown),
        TokenKind::Frontmatter { .. } | TokenKind::Eof => unreachable!(),
    })
}

fn translate_literal(kind: LiteralKind, text: &str) -> Result<Token, Error> {
    let closed = |token, terminated| if terminated { Ok(token) } else { Err(Error::Unclosed) };
    let raw = |token, hashes: Option<u8>, prefix| match hashes {
        Some(_) => Ok(token),
        None => match rustc::validate_raw_str(text, prefix) {
            Err(rustc::RawStrError::NoTerminator { .. }) => Err(Error::Unclosed),
            _ => Err(Error::RawDelimiter),
        },
    };
    match kind {
        LiteralKind::Int { .. } => Ok(Token::Int),
        LiteralKind::Float { .. } => Ok(Token::Float),
        LiteralKind::Char { terminated } => closed(Token::Char, terminated),
        LiteralKind::Byte { terminated } => closed(Token::Byte, terminated),
        LiteralKind::Str { terminated } => closed(Token::Str, terminated),
        LiteralKind::ByteStr { terminated } => closed(Token::ByteStr, terminated),
        LiteralKind::CStr { terminated } => closed(Token::CStr, terminated),
        LiteralKind::RawStr { n_hashes } => raw(Token::RawStr, n_hashes, 1),
        LiteralKind::RawByteStr { n_hashes } => raw(Token::RawByteStr, n_hashes, 2),
        LiteralKind::RawCStr { n_hashes } => raw(Token::RawCStr, n_hashes, 2),
    }
}

/// Returns the number of tokens.
#[track_caller]
fn assert_agreement(name: &str, source: &str) -> usize {
    let (mut ours, theirs) = (Token::lexer(source).spanned(), expected(source));
    for lexeme in &theirs {
        let text = &source[lexeme.1.clone()];
        assert_eq!(ours.next().as_ref(), Some(lexeme), "at {text:?} in {name:?}");
    }
    assert_eq!(ours.next(), None, "at the end of {name:?}");
    theirs.len()
}

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| match path.file_name().and_then(|name| name.to_str()) {
        Some("target" | ".git") => Vec::new(),
        _ if path.is_dir() => rust_files(&path),
        _ => Vec::from_iter(path.extension().is_some_and(|end| end == "rs").then_some(path)),
    });
    files.collect()
}

/// Returns the number of lines.
fn assert_agreement_below(folder: &Path) -> usize {
    let (files, mut lines, mut tokens) = (rust_files(folder), 0, 0);
    for file in &files {
        let source = fs::read_to_string(file).unwrap();
        lines += source.lines().count();
        tokens += assert_agreement(&file.to_string_lossy(), &source);
    }
    println!("agreed on {tokens} tokens in {lines} lines of {} files", files.len());
    lines
}

#[test]
fn agrees_on_this_repository() {
    assert!(assert_agreement_below(Path::new(env!("CARGO_MANIFEST_DIR"))) > 10_000);
}

#[test]
#[ignore = "scripts/rust-agreement fetches the crates and runs it"]
fn agrees_on_published_crates() {
    let folder = std::env::var_os("RUST_SOURCES").expect("RUST_SOURCES names a folder");
    assert!(assert_agreement_below(Path::new(&folder)) >= 1_000_000);
}

#[test]
fn agrees_on_tricky_cases() {
    let hashes = |count| format!("r{0}\"a\"{0}suffix", "#".repeat(count));
    for source in [
        "1..2 1...2 1.foo() 1._x 1.é 1. 1.;1.0.0 x.0.1 1.e3 1.0e3 1e+ 1em 1f32 1_·",
        "0x1e+3 0x1.5 0b12 0b1e5 0be5 0b_ 0x 0o.5 0_1 00x1 0xg",
        r"'a 'a' 'ab' 'ab'c 'a'c '\'' ''' '' '1 '1a' '_ 'static 'r#a 'r#a' 'r# 'a#b '/' '\u{1}'",
        "'(\n'(/'(\n''\\",
        r#"b'a' b'ab' b'\'' b"\"" c"\\" "a\ "x k"a" k'a' k#a bb"" c'a'"#,
        r###"r"\" r#"""# r##""#"## br#"a"#x cr"" r#a r#_ r#1 r##a br#a r#"###,
        "#\"a\"# ## ### #[a] #![a]",
        "// a\r\n/// a\n//// a\n//! a\n///\n//",
        "/**/ /***/ /** a */ /*** a */ /*! a */ /*/ */ /* /* */ */ /*/**/*/ /**",
        "/* /* */",
        "r#\"open\"",
        "\"open\\",
        "é 変数 a😀b 😀\u{200d}😀 ℹ aℹ © \u{feff} \0 \\ ` € \u{85}\u{2028}\u{a0}",
        "#!/bin/sh\r\nfn",
        "\u{feff}#!/bin/sh\nfn",
        "\u{feff}#![a]",
        "#! /* /* */ */ // a\n [a]",
        "#! /** a */ [a]",
        "#!",
        "#!#!#![",
        " #!/bin/sh",
        &hashes(255),
        &hashes(256),
    ] {
        assert_agreement(source, source);
    }
}

#[test]
fn agrees_on_random_fragments() {
    const FRAGMENTS: &[&str] = &[
        "'", "'", "\"", "#", "#", "r", "b", "c", "a", "e", "x", "o", "_", "0", "1", "9", ".", "+",
        "-", "/", "*", "/*", "*/", "!", "#!", "[", "\\", " ", "\n", "\r", "\0", "é", "·", "😀",
        "ℹ", "\u{200d}", "\u{feff}", "€",
    ];
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..100_000 {
        let source: String =
            (0..random.usize(..10)).map(|_| *random.choice(FRAGMENTS).unwrap()).collect();
        assert_agreement(&source, &source);
    }
}
