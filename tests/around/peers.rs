//! Indentation against Python's own tokenizer, and heredocs against bash, on all short texts.

#[allow(dead_code)]
#[path = "../../examples/python/token.rs"]
mod python;

use std::io::Write;
use std::process::{Command, Stdio};

use lexgen_runtime::Lexer;
use lexgen_runtime::delimited::{heredoc, heredoc_for};
use lexgen_runtime::indent::Indented;
use regex_automata::meta::Regex;

/// Every text of up to `most` of the pieces.
fn all_texts(pieces: &[&str], most: usize) -> Vec<String> {
    let (mut all, mut longest) = (vec![String::new()], 0..1);
    for _ in 0..most {
        for index in longest.clone() {
            let text = all[index].clone();
            all.extend(pieces.iter().map(|piece| text.clone() + piece));
        }
        longest = longest.end..all.len();
    }
    all
}

/// Gives a script all the cases at once. Each case and each answer ends in a NUL.
fn answers(program: &str, script: &str, cases: &[String]) -> Vec<String> {
    let mut command = Command::new(program);
    command.args(["-c", script]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect(program);
    let mut input = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || input.write_all((cases.join("\0") + "\0").as_bytes()).unwrap());
        child.wait_with_output().unwrap().stdout
    });
    let answers: Vec<String> =
        String::from_utf8(output).unwrap().split_terminator('\0').map(str::to_owned).collect();
    assert_eq!(answers.len(), cases.len());
    answers
}

/// `_tokenize` is the tokenizer of the parser. The module `tokenize` is a simpler one in Python.
const PYTHON: &str = r#"
import _tokenize, sys, token
assert sys.version_info[:2] == (3, 11)
MARKS = {token.NEWLINE: ";", token.INDENT: "{", token.DEDENT: "}"}
for source in sys.stdin.buffer.read().decode().split("\0")[:-1]:
    layout = ""
    # To a string that ends in CRLF, but not to such a file, the tokenizer adds an empty line.
    if source.endswith("\r\n"):
        source = source[:-2] + "\r"
    try:
        for text, kind, *_ in _tokenize.TokenizerIter(source):
            layout += MARKS.get(kind, text)
    except SyntaxError:
        pass
    sys.stdout.write(layout + "\0")
"#;

/// The code with `;` for a newline and braces for blocks, up to the first mistake.
fn layout(source: &str) -> String {
    use python::Token;
    let mut layout = String::new();
    for (token, span) in Indented::new(Token::lexer(source)) {
        match token {
            // Python finds a stray backslash while it measures the line.
            Ok(Token::Invalid) | Err(python::Error::EndsInContinuation) => {
                return layout.trim_end_matches(['{', '}']).to_owned();
            }
            Ok(Token::Close) if layout.matches('(').count() == layout.matches(')').count() => break,
            Err(_) => break,
            Ok(Token::Newline) => layout += ";",
            Ok(Token::Indent) => layout += "{",
            Ok(Token::Dedent) => layout += "}",
            Ok(Token::Comment | Token::Nl) => {}
            Ok(_) => layout += &source[span],
        }
    }
    layout
}

#[test]
#[ignore = "needs Python 3.11"]
fn indentation_agrees_with_python() {
    let pieces = ["a", " ", "\t", "\x0C", "\\", "#", "(", ")", "\n", "\r", "\r\n", "\\\n"];
    let texts = all_texts(&pieces, 5);
    for (before, after) in [("", ""), ("a\n a\n", "a\n"), ("a\n\ta\n", "a\n\ta")] {
        let cases: Vec<String> =
            texts.iter().map(|text| format!("{before}{text}{after}")).collect();
        for (source, expected) in cases.iter().zip(answers("python3", PYTHON, &cases)) {
            assert_eq!(layout(source), expected, "{source:?}");
        }
    }
}

#[derive(Lexer, Debug)]
enum Shell {
    #[regex(r"<<[^\r\n]*", heredoc)]
    #[regex(r"<<-[^\r\n]*", |s| heredoc_for(s, s.slice(), "\t"), priority = 9)]
    Heredoc,
}

/// Runs each case, and prints how many arguments it has set.
const BASH: &str = r#"
while IFS= read -r -d '' case; do
    set --
    eval "$case" 2>/dev/null
    printf '%s\0' "$#"
done
"#;

#[test]
#[ignore = "needs bash"]
fn heredocs_agree_with_bash() {
    let lines = all_texts(&["A", "-", "+", " ", "\t", "'", "\"", "\\"], 2);
    // Openers in which there is a word, no quote is left open and no backslash joins two lines.
    let word = r#"([^ '"\\]|\\.|'[^']*'|"([^"\\]|\\.)*")+"#;
    let complete = Regex::new(&format!("^<<-? *{word}( +{word})* *$")).unwrap();
    let words = all_texts(&["A", "-", "+", " ", "'", "\"", "\\"], 4);
    let openers = words.iter().map(|word| format!("<<{word}"));
    let openers = openers.filter(|opener| complete.is_match(opener) && opener.trim() != "<<-");
    // If the line closes the heredoc, bash runs the command after it.
    let texts: Vec<String> = openers
        .flat_map(|opener| lines.iter().map(move |line| format!("{opener}\n{line}\nset -- closed")))
        .collect();
    let scripts: Vec<String> = texts.iter().map(|text| format!(": {text}")).collect();
    let mut closed = 0;
    for (text, answer) in texts.iter().zip(answers("bash", BASH, &scripts)) {
        for text in [text.clone(), text.replace('\n', "\r\n")] {
            let mut scanner = Shell::lexer(&text);
            let is_closed = matches!(scanner.next(), Some(Ok(Shell::Heredoc)));
            assert_eq!(is_closed, answer == "1", "{text:?}");
            assert!(
                !is_closed
                    || matches!(scanner.remainder(), "\nset -- closed" | "\r\nset -- closed")
            );
        }
        closed += usize::from(answer == "1");
    }
    assert!(closed > 300, "{closed}");
}
