//! Tokens whose callbacks `run` cannot run.

use crate::Folder;

/// Each token's text, with `!` if its own callback did not run, and `>` if it follows one that did not.
fn marked(folder: &Folder, text: &str) -> String {
    let mark = |object: &serde_json::Value| {
        let sign = |key: &str, sign| if object[key] == true { sign } else { "" };
        let (after, own) = (sign("after_callback_not_run", ">"), sign("callback_not_run", "!"));
        format!("{after}{}{own}", object["text"].as_str().unwrap())
    };
    let objects = folder.pipe("run g.rs --format json --raw", text).objects();
    objects.iter().map(mark).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_token_is_marked_unless_its_callback_surely_changes_nothing() {
    for (callback, expected) in [
        ("|lex| lex.slice()", "b a b"),
        ("|lex| lex.slice()[1..].trim().to_owned()", "b a b"),
        ("|lex| String::from(lex.slice())", "b a b"),
        ("|lex| { lex.extras.lines += 1; }", "b a b"),
        ("|_| 7", "b a b"),
        ("|_| false", "b a! b"),
        ("|lex| lex.slice().parse().ok()", "b a! b"),
        ("|lex| lex.slice().get(1..)", "b a! b"),
        ("|lex| { if lex.extras { return Skip; } lex.slice() }", "b a! b"),
        ("|lex| { lex.bump(1); lex.slice() }", "b a! >b"),
        ("|lex| lex.push_mode(M::S)", "b a! >b"),
        ("mine::raw_string", "b a! >b"),
    ] {
        let variants = format!(r#"#[token("a", {callback})] A(Value), #[token("b")] B"#);
        assert_eq!(marked(&Folder::with_grammar("", &variants), "bab"), expected, "{callback}");
    }
}

#[test]
fn a_function_in_the_same_file_is_judged_by_its_body() {
    for (functions, expected) in [
        ("fn f(lex: &mut L) -> usize { lex.slice().len() }", "b a b"),
        ("fn f(lex: &mut L) -> Option<u8> { lex.slice().parse().ok() }", "b a! b"),
        ("fn f(lex: &mut L) { other(lex); }", "b a! >b"),
        ("fn f(_: &mut L) {} mod other { fn f(lex: &mut L) { lex.bump(1); } }", "b a! >b"),
    ] {
        let folder = Folder::with_grammar("", r#"#[token("a", f)] A(Value), #[token("b")] B"#);
        folder.write("g.rs", folder.read("g.rs") + functions);
        assert_eq!(marked(&folder, "bab"), expected, "{functions}");
    }
}

#[test]
fn the_callbacks_of_skips_rejects_and_errors_are_marked_too() {
    for (settings, expected) in [
        (r#"skip("a", |s| nested(s, "a", CLOSE))"#, "b >b"),
        (r#"skip("a", |s| s.extras += 1)"#, "b b"),
        (r#"reject("a", recover)"#, "b a b"),
        (r#"reject("a", |s| recover(s))"#, "b a! >b"),
        (r#"reject("a", |s| Bad(s.span()))"#, "b a b"),
        ("error(Bad, recover)", "b a! >b"),
        ("error(Bad, |s| Bad(s.span()))", "b a b"),
    ] {
        let folder = Folder::with_grammar(&format!("#[lexer({settings})]"), r#"#[token("b")] B"#);
        assert_eq!(marked(&folder, "bab"), expected, "{settings}");
    }
}

#[test]
fn the_text_format_has_its_marks_on_standard_error() {
    let folder = Folder::with_grammar(
        r#"#[lexer(skip r"\s", skip(r"/\*", comment))]"#,
        r#"#[regex("r#*\"", my_string)] Raw, #[regex("[a-z]+", |lex| lex.slice())] Name(&'s str),
        #[regex("[0-9]", |lex| lex.slice().parse().ok())] Digit(u8)"#,
    );
    let outcome = folder.pipe("run g.rs", "a /*\n r#\"b 0123456789\n");
    assert!(outcome.out.starts_with("1:1 0..1 Name(..) \"a\"\n2:2 6..9 Raw \"r#\\\"\"\n"));
    insta::assert_snapshot!(outcome.err);
}

#[test]
fn the_callbacks_of_delimited_run() {
    let folder = Folder::with_grammar(
        r#"#[lexer(skip r"\s", skip(r"/\*", |s| nested(s, "/*", "*/")))]"#,
        r#"#[regex("r#*\"", raw_string)] Raw, #[regex(r"\[=*\[", |s| delimited::fenced(s, 1, "]", "]"))] Lua,
        #[regex("<<[A-Z]+", heredoc)] #[regex("<<-[A-Z]+", |s| heredoc_for(s, s.slice(), "\t"))] Heredoc"#,
    );
    let tokens = ["r#\"a \"b\"#", "[=[ ]] ]=]", "<<E\n\tE\nE", "<<-E\n\tE"];
    let text = tokens.join("\n/* /* r\" */ */");
    assert_eq!(marked(&folder, &text), tokens.join(" "));
    assert_eq!(folder.pipe("run g.rs", text).err, "");
    assert_eq!(
        folder.pipe("run g.rs --raw", "r#\"a\" b").out,
        "1:1 0..7 Err(()) \"r#\\\"a\\\" b\"\n"
    );

    folder.write("g.rs", folder.read("g.rs") + "fn raw_string(s: &mut L) { s.bump(1); }");
    assert_eq!(marked(&folder, "r\"r\""), "r\"! >r\"!");
}
