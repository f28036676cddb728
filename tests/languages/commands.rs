//! The examples, run as a user runs them.

use std::fs;
use std::path::Path;
use std::process::Command;

/// What the example prints, or its error with the file called `FILE`.
fn run(example: &str, contents: Option<&[u8]>) -> Result<String, String> {
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{example}.input"));
    let mut command = Command::new(env!("CARGO"));
    command.args(["run", "--quiet", "--example", example]);
    if let Some(contents) = contents {
        fs::write(&file, contents).unwrap();
        command.arg(&file);
    }
    let output = command.output().unwrap();
    if output.status.success() {
        return Ok(String::from_utf8(output.stdout).unwrap());
    }
    let errors = String::from_utf8(output.stderr).unwrap();
    Err(errors.lines().last().unwrap().replace(file.to_str().unwrap(), "FILE"))
}

#[test]
fn rust() {
    let own_source = include_bytes!("../../examples/rust/main.rs");
    assert_eq!(run("rust", None).unwrap(), run("rust", Some(own_source)).unwrap());
    insta::assert_snapshot!(run("rust", Some("\u{feff}#!x\r\n1..2€".as_bytes())).unwrap(), @r##"
    1:1 0..3 ByteOrderMark "\u{feff}"
    1:2 3..6 Shebang "#!x"
    1:5 6..8 Whitespace "\r\n"
    2:1 8..9 Int "1"
    2:2 9..10 Dot "."
    2:3 10..11 Dot "."
    2:4 11..12 Int "2"
    2:5 12..15 Err(Unknown) "€"
    "##);
    let error = run("rust", Some(b"\xFF")).unwrap_err();
    assert!(error.starts_with("error: FILE: ") && error.contains("UTF-8"), "{error}");
}

#[test]
fn go() {
    let tokens = run("go", None).unwrap();
    assert!(
        tokens.ends_with("6:1 102..103 Operator \"}\"\n6:2 103..103 Semicolon \"\"\n"),
        "{tokens}"
    );
}

#[test]
fn json() {
    assert!(run("json", None).unwrap().contains("\"café 🦀\""));
    assert_eq!(run("json", Some(b"\xEF\xBB\xBF\r\nnull\r\n")).unwrap(), "Null\n");
    let error = run("json", Some(b"[\r\n1}")).unwrap_err();
    assert_eq!(error, "error: FILE:2:2: expected `,` or `]`, found `}`");
}

#[test]
fn interpolation() {
    insta::assert_snapshot!(run("interpolation", None).unwrap(), @r#"
    Name "say"
    Punctuation "("
    OpenQuote "\""
      Text "Hi "
      OpenInterpolation "${"
        Name "if"
        Name "known"
        OpenBrace "{"
          OpenQuote "\""
            Text "dear "
            OpenInterpolation "${"
              Name "name"
            CloseBrace "}"
          CloseQuote "\""
        CloseBrace "}"
      CloseBrace "}"
      Text ", that is "
      Text "$"
      Text "5"
      Escape "\\n"
    CloseQuote "\""
    Punctuation ")"
    "#);
    let error = |text| run("interpolation", Some(text)).unwrap_err();
    assert_eq!(error(b"\xEF\xBB\xBF\"a\r\n${b"), "error: FILE:2:1: `${` is never closed");
    assert_eq!(error(b"{}}"), "error: FILE:1:3: `}` cannot stand here");
}

#[test]
fn log() {
    insta::assert_snapshot!(run("log", None).unwrap());
    let line = b"\xEF\xBB\xBF::1 - - [01/Foo/2026:00:00:00 +0000] \"GET / HTTP/1.0\" 200 -\r\n";
    assert!(run("log", Some(line)).unwrap().ends_with(": invalid `month`: no such month\n"));
}

#[test]
fn dynamic() {
    insta::assert_snapshot!(run("dynamic", None).unwrap());
    let tokens = run("dynamic", Some("« ]\r\n«a]".as_bytes())).unwrap();
    assert_eq!(tokens, "1:1 0..2 Open \"«\"\n1:2 2..3 Name \"a\"\n1:3 3..4 Close \"]\"\n");
    assert_eq!(
        run("dynamic", Some(b" }\n")).unwrap_err(),
        "error: FILE:1: rule 0 matches the empty text"
    );
}

#[test]
fn shell() {
    insta::assert_snapshot!(run("shell", None).unwrap());
    let shell = |script: &str| run("shell", Some(script.as_bytes()));
    let heredocs = "a <<A $(b <<B\n)\nB\n) <<'C'\n)\nA\n\"\nC\nend";
    assert!(shell(heredocs).unwrap().ends_with("    word 'C'\ncommand\n  word end\n"));
    assert!(shell("case $x in (a|esac) echo }#b;; *) for in in in; do :; done esac").is_ok());
    for (script, last_error) in [
        ("if a; then fi\nb | | c\n", "and at 2:5: expected a command, found `|`"),
        ("echo \"$(a 'b)\"", "error: FILE:1:11: this quote is never closed"),
        (
            "echo `a |`",
            "error: FILE:1:6: within these backquotes: expected a command, found the end of the input",
        ),
    ] {
        let error = shell(script).unwrap_err();
        assert!(error.ends_with(last_error), "{error}");
    }
    assert!(shell(&"$(".repeat(5_000)).unwrap_err().contains("1:"));
}
