//! Files as people save them.

use crate::Folder;

/// The text with each kind of mark, line end and last line.
fn as_saved(clean: &str) -> Vec<Vec<u8>> {
    let mut files = Vec::new();
    for line_end in ["\n", "\r\n", "\r"] {
        for text in [clean, clean.trim_end()].map(|text| text.replace('\n', line_end)) {
            let marked = format!("\u{FEFF}{text}");
            files.push(marked.encode_utf16().flat_map(u16::to_le_bytes).collect());
            files.push(marked.encode_utf16().flat_map(u16::to_be_bytes).collect());
            files.extend([marked.into_bytes(), text.into_bytes()]);
        }
    }
    files
}

const LINES: &str = r#"// A line break in a pattern is LF, as it is to the compiler.
#[regex(r"\\
")] Joint,
#[regex("//.*")] Comment, #[regex("[a-zé😀]+")] Word, #[token("\n")] Break, #[lexer(eof)] End"#;

#[test]
fn every_form_gives_what_the_clean_files_give() {
    let folder = Folder::with_grammar("", LINES);
    let input = "é😀\\\n\na//b\n//c\n";
    let expected = folder.pipe("run g.rs", input).clean();
    assert!(
        expected.ends_with(
            "4:1 14..17 Comment \"//c\"\n4:4 17..18 Break \"\\n\"\n5:1 18..18 End \"\"\n"
        )
    );
    for (grammar, input) in as_saved(&folder.read("g.rs")).iter().zip(as_saved(input)) {
        folder.write("g.rs", grammar);
        assert_eq!(folder.pipe("run g.rs", &input).clean(), expected, "{input:?}");
    }
}

#[test]
fn a_script_line_shifts_no_message() {
    let folder = Folder::with_grammar("", r#"#[regex("a*")] A"#);
    folder.write("g.rs", format!("#!/usr/bin/env cargo\n//! Docs.\n{}", folder.read("g.rs")));
    assert!(folder.lexgen("check g.rs").misuse().contains("g.rs:6:9"));
}

#[test]
fn any_first_line_that_is_no_attribute_is_a_shebang() {
    let folder = Folder::with_grammar("", r#"#[token("a")] A"#);
    let grammar = folder.read("g.rs");
    let plain = folder.lexgen("expand g.rs").clean();
    let (_header, code) = plain.split_once("\n\n").unwrap();
    for (first_line, kept) in [
        ("#!rust-script", "//rust-script"),
        ("#!é 'x", "//é 'x"),
        ("#!", "//"),
        ("#!/bin/sh", "// bin/sh"),
        ("#![allow(unused)]", "#![allow(unused)]"),
        ("#!/* a */ [allow(unused)]", "#!/* a */ [allow(unused)]"),
    ] {
        folder.write("g.rs", format!("{first_line}\n{grammar}"));
        let expanded = folder.lexgen("expand g.rs").clean();
        assert!(expanded.ends_with(&format!("\n{kept}\n{code}")), "{first_line}");
    }
}

#[test]
fn code_that_nests_too_deeply_is_refused() {
    let folder = Folder::with_grammar("", r#"#[token("a")] A"#);
    let grammar = folder.read("g.rs");
    for (start, open, middle, close, fitting) in [
        ("const X: u8 = ", "(", "1", ")", 990),
        ("const X: u8 = ", "{", "1", "}", 990),
        ("const X: u8 = ", "!", "1", "", 4_900),
        ("const X: u8 = ", "1 + ", "1", "", 1_200),
        ("const X: u8 = ", "|a, b| ", "1", "", 950),
        ("const X: u8 = ", "return ", "1", "", 4_900),
        ("const X: u8 = ", "if a {} else ", "{}", "", 1_200),
        ("type X = ", "A<B, ", "C", ">", 950),
        ("type X = ", "A<", "C", ">", 1_600),
        ("type X = ", "&", "C", "", 4_900),
    ] {
        let check = |count| {
            let (open, close) = (open.repeat(count), close.repeat(count));
            folder.write("g.rs", format!("{grammar}{start}{open}{middle}{close};"));
            folder.lexgen("check g.rs")
        };
        check(fitting).clean();
        assert!(check(30_000).misuse().contains("the limit of"), "{open}");
    }
    let flat = ["A | B, 1 << 2, ".repeat(4_000), "/// Docs.\nfn f() {}\n".repeat(4_000)];
    folder.write("g.rs", format!("{grammar}const X: T = [{}];\n{}", flat[0], flat[1]));
    folder.lexgen("check g.rs").clean();
}

#[test]
fn the_advice_for_a_file_with_a_mark_works() {
    let folder = Folder::new();
    let message = folder.pipe("run calc.rs", b"\xEF\xBB\xBFcaf\xE9").misuse();
    assert!(message.contains("remove the byte-order mark: it says UTF-8"), "{message}");
    let message = folder.pipe("run calc.rs", b"\xFF\xFE\0\0\x2D\x4E\0\0").misuse();
    assert!(message.contains("UTF-32LE") && message.contains("save it as UTF-8"), "{message}");
}

#[test]
fn an_added_newline_is_never_unmatched() {
    let folder = Folder::with_grammar("", r#"#[token("a")] A, #[regex("<[^>]*>")] Tag"#);
    assert_eq!(folder.pipe("run g.rs", "a").clean(), "1:1 0..1 A \"a\"\n");
    assert_eq!(folder.pipe("run g.rs", "<b").out, "1:1 0..2 Err(()) \"<b\"\n");
    assert_eq!(folder.pipe("run g.rs", "a\n").code, 1);
    assert_eq!(folder.pipe("run g.rs", "").clean(), "");
}

#[test]
fn other_bytes_name_the_file_the_line_and_the_option() {
    let folder = Folder::new();
    for (bytes, line) in [
        (&b"a\r\nb\rcaf\xE9 x"[..], 3),
        (b"a\n\xC3", 2),
        (b"\xFF\xFEa\0\n\0\x00\xD8a\0", 2),
        (b"l\0e\0t\0\n\0", 1),
        (b"\xFF\xFE\0\0a\0\0\0", 1),
    ] {
        folder.write("input.txt", bytes);
        for arguments in ["run calc.rs input.txt", "check input.txt"] {
            let message = folder.lexgen(arguments).misuse();
            let place = format!("input.txt:{line}:");
            assert!(message.contains(&place) && message.contains("--encoding"), "{message}");
        }
    }
}

#[test]
fn an_encoding_serves_the_input_and_a_grammar_that_needs_it() {
    let folder = Folder::with_grammar("", r#"#[token("é")] E"#);
    let expected = "1:1 0..2 E \"é\"\n";
    assert_eq!(folder.pipe("run g.rs --encoding latin-1", b"\xE9").clean(), expected);
    assert_eq!(folder.pipe("run g.rs --encoding utf-16be", b"\0\xE9").clean(), expected);
    assert_eq!(folder.pipe("run g.rs --encoding latin1", "\u{FEFF}é").clean(), expected);
    let latin1: Vec<u8> = folder.read("g.rs").chars().map(|c| u8::try_from(c).unwrap()).collect();
    folder.write("g.rs", latin1);
    assert_eq!(folder.pipe("run g.rs --encoding latin1", b"\xE9").clean(), expected);
}

#[test]
fn a_byte_grammar_gets_the_bytes_untouched() {
    let objects = Folder::new().pipe("run bytes.rs --format json", "\u{FEFF}a\r\nb").objects();
    let texts: Vec<_> = objects.iter().map(|object| &object["text"]).collect();
    assert_eq!(texts, ["\u{FEFF}", "a", "\r\n", "b"]);
}

#[test]
fn an_encoding_that_the_grammar_needs_does_not_garble_utf8_input() {
    let folder = Folder::new();
    folder.write("g.rs", b"#[derive(Lexer)] enum Token { #[token(\"\xE9\")] E }");
    assert_eq!(folder.pipe("run g.rs --encoding latin1", "é").clean(), "1:1 0..2 E \"é\"\n");
}

#[test]
fn a_note_names_raw_exactly_when_tidying_changes_the_tokens() {
    let (words, long) = (r#"#[regex("[a-z]+")] Word,"#, "ab\n".repeat(40_000));
    let (blanks, all_blanks) = (r#"#[lexer(skip "[ \n]+")]"#, r#"#[lexer(skip r"\s+")]"#);
    let line_ends = |byte| Some(format!("line ends were changed to LF, so from byte {byte} on"));
    for (settings, others, input, note) in [
        ("", r#"#[token("\r\n")] Break"#, "ab\r\n", line_ends(2)),
        (blanks, "", "ab\r\ncd\r\n", line_ends(3)),
        (blanks, "", &format!("{long}\r\n"), line_ends(120_001)),
        (all_blanks, r##"#[regex("#.*")] Comment"##, "a #b\r\n", line_ends(2)),
        (blanks, "", "\u{FEFF}ab\n", Some("mark was removed, so from byte 0 on".into())),
        ("", r#"#[token("\n")] Break"#, "ab", Some("LF was added, so from byte 2 on".into())),
        (all_blanks, "", &long.replace('\n', "\r\n"), None),
        ("", r#"#[token("\n")] #[token("\r\n")] Break"#, "ab\r\ncd\n", None),
        (blanks, "#[lexer(eof)] End", "ab", None),
        ("", "", "ab?", None),
    ] {
        let folder = Folder::with_grammar(settings, &format!("{words}{others}"));
        let messages = folder.pipe("run g.rs", input).err;
        folder.write("in.txt", input);
        assert_eq!(folder.lexgen("run g.rs in.txt").err, messages.replace("<stdin>", "in.txt"));
        match note {
            Some(note) => assert!(
                messages.contains(&note) && messages.contains("`--raw`"),
                "{note}: {messages}"
            ),
            None => assert_eq!(messages, "", "{others}"),
        }
    }
}
