//! Tests of the real binary.

mod callbacks;
mod check;
mod check_many;
mod check_traps;
mod diff;
mod diff_random;
mod expand;
mod explain;
mod files;
mod flex_rules;
mod graph;
mod groups;
mod import;
mod import_files;
mod lookaround;
mod mistakes;
mod play;
#[allow(dead_code)]
#[path = "../../../tests/support/random.rs"]
mod random;
mod run;
#[allow(dead_code)]
#[path = "../../../tests/support/spec.rs"]
mod spec;

use std::io::Write;
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// A folder with the sample grammars, in which the command runs.
struct Folder(TempDir);

struct Outcome {
    code: i32,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        let grammars = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/grammars");
        for entry in std::fs::read_dir(grammars).unwrap().map(Result::unwrap) {
            std::fs::copy(entry.path(), folder.0.path().join(entry.file_name())).unwrap();
        }
        folder
    }

    /// A folder in which `g.rs` holds an enum `Token` with these settings and variants.
    fn with_grammar(settings: &str, variants: &str) -> Self {
        let folder = Self::new();
        folder.write(
            "g.rs",
            format!("#[derive(Lexer)]\n{settings}\nenum Token {{\n{variants}\n}}\n"),
        );
        folder
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        // Some file systems wait for the disk when a file is overwritten, but not for a new one.
        _ = std::fs::remove_file(&path);
        std::fs::write(path, bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// The command with the words of `arguments`, and with pipes all round.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn lexgen(&self, arguments: &str) -> Outcome {
        self.pipe(arguments, "")
    }

    fn pipe(&self, arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
        Outcome::of(&mut self.command(arguments), input.as_ref())
    }
}

impl Outcome {
    fn of(command: &mut Command, input: &[u8]) -> Self {
        let mut child = command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // A command that fails early reads no input.
            scope.spawn(move || _ = stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            code: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    /// The output of a command that succeeded.
    #[track_caller]
    fn clean(self) -> String {
        assert_eq!(self.code, 0, "{}", self.err);
        self.out
    }

    /// The message of a command that was misused.
    #[track_caller]
    fn misuse(self) -> String {
        assert_eq!(self.code, 2, "{}", self.err);
        self.err
    }

    fn objects(&self) -> Vec<serde_json::Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// A text over the characters that the sample grammars care about.
fn random_text(random: &mut fastrand::Rng, pieces: usize) -> String {
    const PIECES: &[&str] = &[
        "let", "no", "x", "é", "1", ".", " ", " ", "\n", "=", "\"", "\\", "{", "}", "(", "#", "/",
        "/*", "*/", "€", "\t", "\u{1b}", "\u{202e}",
    ];
    (0..pieces).map(|_| PIECES[random.usize(..PIECES.len())]).collect()
}

#[test]
fn misuse_says_what_to_do() {
    let folder = Folder::new();
    folder.write("none.rs", "enum Token { A }");
    folder.write("broken.rs", "enum Token {\n    A B\n}\n");
    folder.write("input.txt", "a = 1\n");
    let messages = [
        "check none.rs",
        "check broken.rs",
        "graph several.rs",
        "check several.rs --enum Nothing",
        "explain calc.rs name",
        "explain calc.rs a=1",
        "run input.txt calc.rs",
        "run calc.rs --encoding klingon",
    ]
    .map(|arguments| format!("$ lexgen {arguments}\n{}", folder.lexgen(arguments).err));
    insta::assert_snapshot!(messages.join("\n"));
    for arguments in ["", "check none.rs", "check broken.rs", "check missing.rs", "graph calc.rs X"]
    {
        folder.lexgen(arguments).misuse();
    }
}

#[test]
fn completions_name_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        let script = Folder::new().lexgen(&format!("completions {shell}")).clean();
        assert!(script.contains("explain") && script.contains("encoding"), "{shell}");
    }
}

#[test]
fn help_and_usage_errors_follow_the_colour_option() {
    let folder = Folder::new();
    for arguments in ["--color never --help", "run --help --color=never", "--color never run"] {
        let outcome = Outcome::of(folder.command(arguments).env("CLICOLOR_FORCE", "1"), b"");
        let text = outcome.out + &outcome.err;
        assert!(text.contains("Usage:") && !text.contains('\x1b'), "{arguments}");
    }
    assert!(folder.lexgen("--color always --help").clean().contains('\x1b') || cfg!(windows));
}
