//! The examples, run as a user runs them.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

/// All that the example prints, and whether it fails. `contents` are both its standard input and
/// the file that the argument `FILE` names.
fn run(example: &str, arguments: &[&str], contents: impl AsRef<[u8]>) -> String {
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{example}.source"));
    let name = file.to_str().unwrap();
    fs::write(&file, contents).unwrap();
    let output = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--example", example, "--"])
        .args(arguments.iter().map(|argument| argument.replace("FILE", name)))
        .stdin(File::open(&file).unwrap())
        .output()
        .unwrap();
    let status = if output.status.success() { "" } else { "(fails)" };
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    printed.replace(name, "FILE") + status
}

#[test]
fn calc() {
    assert_eq!(run("calc", &[], ""), "314.159\n-725760\n");
    let calc = |source: &str| run("calc", &["FILE"], source);
    let program =
        "\u{feff}let a = 8; # eight\r\nf(a, b) = a - b - 1;\r\nf(a, 2) / 2; -a * 2 + 1 == -15";
    assert_eq!(calc(program), "2.5\n1\n");
    insta::assert_snapshot!(calc("\u{feff}1;\r\nlet é = (1 + 2 3;\r\n"), @r"
    error: expected `)`, found a number
     --> FILE:2:16
      |
    2 | let é = (1 + 2 3;
      |                ^
    (fails)
    ");
    insta::assert_snapshot!(calc("half(n) = n / 0;\n7; half(1)"), @r"
    7
    error: division by zero
     --> FILE:1:13
      |
    1 | half(n) = n / 0;
      |             ^
    (fails)
    ");
    for (source, message) in [
        ("1 +\n", "expected an expression, found the end of the input"),
        ("1 $", "expected `;`, found invalid text"),
        ("let x = x", "no variable is called `x`"),
        ("f() = 1; f(2)", "wrong number of arguments: `f` takes 0, not 1"),
        ("f() = f(); f()", "calls nest more than 100000 deep"),
        (&"(".repeat(5_000), "expressions nest more than 200 deep"),
    ] {
        assert_eq!(calc(source).lines().next().unwrap(), format!("error: {message}"));
    }
}

#[test]
fn python() {
    assert_eq!(run("python", &[], "").matches("Dedent").count(), 2);
    insta::assert_snapshot!(run("python", &["FILE"], "\u{feff}if (é\r\n):\r\n\tr'''\r\n'''"), @r#"
    1:2 3..5 Name "if"
    1:5 6..7 Open "("
    1:6 7..9 Name "é"
    1:7 9..11 Nl "\r\n"
    2:1 11..12 Close ")"
    2:2 12..13 Operator ":"
    2:3 13..15 Newline "\r\n"
    3:1 15..16 Indent "\t"
    3:2 16..25 String "r'''\r\n'''"
    4:4 25..25 Newline ""
    4:4 25..25 Dedent ""
    4:4 25..25 End ""
    "#);
    assert_eq!(
        run("python", &["FILE"], "if a:\n    b\n  c\n"),
        "error: FILE:3:1: this line is dedented to a level that no enclosing block has\n(fails)"
    );
    assert_eq!(
        run("python", &["FILE"], "a \\\n"),
        "error: FILE:1:3: the file ends in a line continuation\n(fails)"
    );
}

#[test]
fn stream() {
    let first_line = |arguments: &[&str], contents: &[u8]| {
        run("stream", arguments, contents).lines().next().unwrap().to_owned()
    };
    assert!(first_line(&[], b"").contains("5 strings, 2 numbers"));
    for arguments in [&["-"][..], &["FILE"], &["--in-memory", "-"]] {
        assert_eq!(
            first_line(arguments, b"\xEF\xBB\xBF[\"a\",\r\n1, null]\r\n"),
            "20 bytes: 1 strings, 1 numbers, 1 constants, 4 punctuation marks"
        );
    }
    assert_eq!(first_line(&["-"], b"[1, \"\xFF\"]"), "error: invalid UTF-8 at byte 5");
    assert_eq!(first_line(&["-"], b"[1, nul]"), "error: invalid JSON at byte 4");
    assert_eq!(
        first_line(&["--limit", "3", "-"], b"[123,1234]"),
        "error: the token at byte 5 is longer than the limit of 3 bytes"
    );
}

#[test]
fn edit() {
    assert!(run("edit", &[], "").starts_with("3..3 becomes \"x\": tokens 1..2 become 1..2\n"));
    let source = format!("\u{feff}let a;\r\n// {}\r\n", "-".repeat(900));
    let printed = run("edit", &["FILE"], source);
    insta::assert_snapshot!(printed.split_once("\n\n").unwrap().0, @r#"
    7..7 becomes "x": tokens 1..2 become 1..2
        Name at 7..9
    8..8 becomes " 1 ": tokens 1..2 become 1..4
        Name at 7..8
        Number at 9..10
        Name at 11..12
    7..7 becomes "/*": tokens 1..6 become 1..2
        an error at 7..922
    7..9 becomes "\"": tokens 1..2 become 1..3
        `"` at 7..8
        Text at 8..921
    "#);
}

#[test]
fn javascript() {
    let texts = |source: &str| {
        let listing = run("javascript", &["FILE"], source);
        let text = |line: &str| match line.splitn(4, ' ').collect::<Vec<_>>()[..] {
            [_, _, _, quoted] if quoted.starts_with('"') => quoted[1..quoted.len() - 1].to_owned(),
            _ => line.to_owned(),
        };
        listing.lines().map(text).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(run("javascript", &[], "").matches(" Regex ").count(), 2);
    for (source, expected) in [
        ("if (a) /b/g; (a) /b/g", "if ( a ) /b/g ; ( a ) / b / g"),
        ("{} /a/; x = {} /a/ 1", "{ } /a/ ; x = { } / a / 1"),
        ("a\n++\n/b/.c; d++\n/e/f", "a ++ /b/ . c ; d ++ / e / f"),
        ("function* f() { yield /a/ } yield /a/ 1", "function * f ( ) { yield /a/ } yield / a / 1"),
        ("`a${{ b: `${c}` }}$`", "` a ${ { b : ` ${ c } ` } } $ `"),
        ("a --> b\n--> c\n<!-- d", "a -- > b"),
        ("a?.5:b?.c // d", "a ? .5 : b ?. c"),
        ("import a from 'b'\n/c/", "import a from 'b' /c/"),
    ] {
        assert_eq!(texts(source), expected);
    }
    assert_eq!(
        run("javascript", &["FILE"], "x = 3in y"),
        "error: FILE:1:5: expected an expression, found invalid text: a name cannot follow a number directly\n(fails)"
    );
    assert!(run("javascript", &["FILE"], "[".repeat(100_000)).contains("nests more than"));
}
