use std::io::{BufRead, BufReader, Write};

use lexgen_runtime::{Lexer, snapshot};

use crate::{Folder, Outcome, random_text};

#[allow(dead_code)]
#[path = "grammars/bytes.rs"]
mod bytes;
#[allow(dead_code)]
#[path = "grammars/calc.rs"]
mod calc;
#[allow(dead_code)]
#[path = "grammars/template.rs"]
mod template;

/// Users store both formats, so these lines must hold in every release.
#[test]
fn the_formats_are_fixed() {
    let (folder, input) = (Folder::new(), "let é =\n \"\\\"\t\n\u{1b}\u{9b}\u{202e}😀\" ?\n");
    let text = folder.pipe("run calc.rs", input);
    assert_eq!(
        text.out,
        r#"1:1 0..3 Let "let"
1:5 4..6 Name("é") "é"
1:7 7..8 Assign "="
2:2 10..26 Text "\"\\\"\t\n\u{1b}\u{9b}\u{202e}😀\""
3:7 27..28 Err(()) "?"
"#
    );
    let json = folder.pipe("run calc.rs --format json", input);
    assert_eq!(
        json.out,
        r#"{"token":"Let","text":"let","start":0,"end":3,"line":1,"column":1}
{"token":"Name","text":"é","start":4,"end":6,"line":1,"column":5}
{"token":"Assign","text":"=","start":7,"end":8,"line":1,"column":7}
{"token":"Text","text":"\"\\\"\t\n\u001b\u009b\u202e😀\"","start":10,"end":26,"line":2,"column":2}
{"token":null,"text":"?","start":27,"end":28,"line":3,"column":7}
"#
    );
    assert_eq!((text.code, json.code, &*text.err), (1, 1, ""));
    assert_eq!(
        folder.pipe("run bytes.rs --format json", b"\xFF\xFE").clean(),
        "{\"token\":\"High\",\"text\":\"\u{FFFD}\u{FFFD}\",\"start\":0,\"end\":2,\"line\":1,\"column\":1,\"bytes\":\"fffe\"}\n"
    );
}

#[test]
fn text_output_is_the_snapshot_of_the_derive() {
    let folder = Folder::new();
    for seed in 0..8 {
        // The longest text takes several reads.
        let pieces = if seed == 0 { 60_000 } else { 300 };
        let text = random_text(&mut fastrand::Rng::with_seed(seed), pieces) + " \"\"\n";
        let raw = text.replace("x\n", "x\r\n").replace("1\n", "1\r");
        let pieces = |text| snapshot(template::syntax::Piece::lexer(text));
        assert!(folder.pipe("run calc.rs", &text).out == snapshot(calc::Token::lexer(&text)));
        assert!(folder.pipe("run template.rs", &text).out == pieces(&text));
        assert!(folder.pipe("run template.rs --raw", &raw).out == pieces(&raw));
        let binary = [b"\xFF\xFEa\0", raw.as_bytes(), b"\xC3"].concat();
        assert!(folder.pipe("run bytes.rs", &binary).out == snapshot(bytes::Frame::lexer(&binary)));
    }
}

#[test]
fn every_character_survives_json() {
    let folder = Folder::with_grammar("", r#"#[regex("(?s).")] Any"#);
    let text: String = ('\0'..'\u{2100}').chain(['\u{FEFF}', '😀']).collect();
    let outcome = folder.pipe("run g.rs --format json --raw", &text);
    let texts: Vec<_> = outcome.objects().iter().map(|object| object["text"].clone()).collect();
    assert_eq!(texts, text.chars().map(String::from).collect::<Vec<_>>());
    assert!(outcome.out.chars().all(|character| character == '\n' || !character.is_control()));
}

#[test]
fn several_inputs_are_named_and_a_bad_one_stops_no_other() {
    let folder = Folder::new();
    folder.write("a", "1\n");
    let outcome = folder.pipe("run calc.rs a missing -", "=\n");
    assert_eq!(outcome.out, "==> a <==\n1:1 0..1 Number \"1\"\n==> - <==\n1:1 0..1 Assign \"=\"\n");
    assert!(outcome.misuse().contains("cannot read missing"));
    let json = folder.lexgen("run calc.rs a a --format json").clean();
    let line = r#"{"token":"Number","text":"1","start":0,"end":1,"line":1,"column":1,"file":"a"}"#;
    assert_eq!(json, format!("{line}\n{line}\n"));
}

#[test]
fn callbacks_and_options_are_noted_once() {
    let folder = Folder::new();
    let outcome = folder.pipe("run several.rs --enum Sum", "1+2*-x\n");
    insta::assert_snapshot!(outcome.err + &outcome.out);
    let outcome = folder.pipe("run several.rs --enum Sum --cfg feature=minus", "-\n");
    assert!(!outcome.err.contains("--cfg"));
    assert_eq!(outcome.clean(), "1:1 0..1 Minus \"-\"\n");
}

#[test]
fn a_logos_grammar_means_what_it_does_to_logos() {
    let outcome = Folder::new().pipe("run several.rs --enum old::Token", " <a> <b>\n");
    assert_eq!(outcome.err, "");
    assert_eq!(outcome.clean(), "1:2 1..8 Tag \"<a> <b>\"\n");
}

#[test]
fn a_function_of_the_user_named_skip_is_an_unknown_callback() {
    let folder = Folder::with_grammar("", r#"#[token("a", skip)] A, #[token("b", |_| Skip)] B"#);
    assert_eq!(folder.pipe("run g.rs", "ab").clean(), "");
    folder.write("g.rs", folder.read("g.rs") + "fn skip() {}");
    assert_eq!(folder.pipe("run g.rs", "ab").clean(), "1:1 0..1 A \"a\"\n");
}

#[test]
fn unmatched_text_counts_even_as_a_variant() {
    assert_eq!(Folder::new().pipe("run template.rs", "?\n").code, 1);
}

#[test]
fn a_token_past_the_limit_names_its_line_and_the_option() {
    let outcome = Folder::new().pipe("run calc.rs --max-token 8", "1\n\n\"never closed");
    assert_eq!(outcome.out, "1:1 0..1 Number \"1\"\n");
    let message = outcome.misuse();
    assert!(message.contains("<stdin>:3") && message.contains("--max-token"), "{message}");
}

#[test]
fn tokens_come_while_input_is_open_and_a_closed_pipe_is_quiet() {
    let folder = Folder::new();
    let mut child = folder.command("run calc.rs").spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(b"1\n").unwrap();
    let mut line = String::new();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line, "1:1 0..1 Number \"1\"\n");
    while stdin.write_all(b"2 3 4\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
}

#[test]
fn colour_follows_the_option_and_the_environment() {
    let folder = Folder::new();
    let coloured = "\x1b[2m1:1 0..1 \x1b[0m\x1b[1m\x1b[36mNumber\x1b[0m \"1\"\n";
    let with = |variables: &[&str]| {
        let variables = variables.iter().map(|name| (name, "1"));
        Outcome::of(folder.command("run calc.rs").envs(variables), b"1\n").clean()
    };
    assert_eq!(folder.pipe("run calc.rs --color always", "1\n").clean(), coloured);
    assert!(with(&["CLICOLOR_FORCE"]).contains('\x1b') || cfg!(windows));
    assert_eq!(with(&["CLICOLOR_FORCE", "NO_COLOR"]), "1:1 0..1 Number \"1\"\n");
    assert!(!folder.pipe("run calc.rs --color always --format json", "1\n").out.contains('\x1b'));
}

#[test]
fn a_reject_is_an_error_and_a_fallback_takes_no_text() {
    let folder = Folder::with_grammar(
        r#"#[lexer(modes(Main, Unit(fallback = Main)), skip r"\s", reject("[0-9]+z", Error::Glued))]"#,
        r#"#[regex("[0-9]+", then = switch(Unit))] Number, #[token("px", mode = Unit)] Pixels,"#,
    );
    let outcome = folder.pipe("run g.rs", "1px 123z");
    let expected = "1:1 0..1 Number \"1\"\n1:2 1..3 Pixels \"px\"\n1:5 4..8 Err(()) \"123z\"\n";
    assert_eq!((outcome.code, &*outcome.out, &*outcome.err), (1, expected, ""));
}

#[test]
fn a_text_on_the_command_line_is_scanned_as_it_is() {
    let folder = Folder::with_grammar("", r#"#[regex("-?[0-9]+")] Int, #[token("\r\n")] Break"#);
    let outcome = Outcome::of(folder.command("run g.rs --text").arg("-1\r\n2"), b"3");
    let expected = "1:1 0..2 Int \"-1\"\n1:3 2..4 Break \"\\r\\n\"\n2:1 4..5 Int \"2\"\n";
    assert_eq!((outcome.code, &*outcome.out, &*outcome.err), (0, expected, ""));
    assert!(folder.lexgen("run g.rs in.txt --text 1").misuse().contains("cannot be used with"));
}

#[test]
fn it_starts_in_a_mode_or_in_a_stack_of_modes() {
    let folder = Folder::new();
    let tokens = |options: &str| {
        let outcome = folder.pipe(&format!("run template.rs --format json {options}"), "a\"b\n");
        outcome.objects().iter().map(|object| object["token"].to_string()).collect::<String>()
    };
    assert_eq!(tokens("--mode Main"), r#""Word""Open""Text""End""#);
    assert_eq!(tokens("--mode Quoted"), r#""Text"null"Text""End""#);
    assert_eq!(tokens("--mode Main,Quoted"), r#""Text""Close""Word""End""#);
    for (arguments, expected) in [
        ("template.rs --mode Text", "its modes are Main, Quoted"),
        ("calc.rs --mode Main", "it declares no modes"),
        ("template.rs --mode Main,Main,Main,Main,Main", "allows only 3 pushes"),
    ] {
        assert!(folder.lexgen(&format!("run {arguments}")).misuse().contains(expected));
    }
}
