//! The playground's server. `tests/browser` has the page.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Child;

use serde_json::{Value, json};

use crate::Folder;

struct Server {
    process: Child,
    /// `127.0.0.1:…`
    host: String,
}

impl Server {
    fn start(folder: &Folder, files: &str) -> Self {
        let mut process = folder.command(&format!("play --no-open {files}")).spawn().unwrap();
        let line = BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let port: u16 =
            line.strip_prefix("http://127.0.0.1:").unwrap().trim_end_matches('/').parse().unwrap();
        Self { process, host: format!("127.0.0.1:{port}") }
    }

    /// The status and the body of the answer.
    fn send(&self, line: &str, headers: &str, body: &str) -> (u16, String) {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let length = body.len();
        // The server may refuse a large body before it has all arrived.
        _ = stream.write_all(format!("{line} HTTP/1.1\r\n{headers}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n{body}").as_bytes());
        let mut answer = Vec::new();
        _ = stream.read_to_end(&mut answer);
        let answer = String::from_utf8(answer).unwrap();
        (answer[9..12].parse().unwrap(), answer.split_once("\r\n\r\n").unwrap().1.to_owned())
    }

    fn get(&self, path: &str) -> (u16, String) {
        self.send(&format!("GET {path}"), &format!("Host: {}", self.host), "")
    }

    fn post(&self, path: &str, body: &str) -> (u16, String) {
        self.send(
            &format!("POST {path}"),
            &format!("Host: {}\r\nContent-Type: application/json", self.host),
            body,
        )
    }

    fn ask(&self, path: &str, request: &Value) -> Value {
        let (status, body) = self.post(path, &request.to_string());
        assert_eq!(status, 200, "{body}");
        serde_json::from_str(&body).unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

fn grammar(variants: &str) -> String {
    format!("#[derive(Lexer)] enum Token {{ {variants} }}")
}

#[test]
fn each_token_of_each_sample_is_explained_and_drawn() {
    let server = Server::start(&Folder::new(), "");
    let start: Value = serde_json::from_str(&server.get("/start").1).unwrap();
    let mut explained = 0;
    for mut request in start["documents"].as_array().unwrap().iter().cloned() {
        let outcome = server.ask("/tokens", &request);
        assert_eq!(outcome["problems"], json!([]));
        for token in 0..outcome["tokens"]["pieces"].as_array().unwrap().len() / 3 {
            (request["token"], request["stage"]) =
                (json!(token), json!(["nfa", "dfa", "minimal"][token % 3]));
            let why = server.ask("/why", &request);
            let is_error = outcome["tokens"]["pieces"][3 * token + 2] == 0;
            assert_eq!(
                why["scan"]["reason"].as_str().unwrap().starts_with("the longest match"),
                !is_error,
                "{why}"
            );
            assert!(why["picture"]["svg"].as_str().unwrap().contains(r#"class="walk""#));
            explained += 1;
        }
    }
    assert!(explained > 40, "{explained}");
}

#[test]
fn other_hosts_and_origins_are_refused() {
    let server = Server::start(&Folder::new(), "");
    let (host, port) = (&server.host, server.host.rsplit(':').next().unwrap());
    for (headers, status) in [
        (format!("Host: localhost:{port}"), 200),
        (format!("Host: {host}\r\nOrigin: http://{host}\r\nSec-Fetch-Site: same-origin"), 200),
        (format!("Host: example.com:{port}"), 403),
        (format!("Host: 127.0.0.1.example.com:{port}"), 403),
        ("Host: 127.0.0.1".to_owned(), 403),
        ("Accept: */*".to_owned(), 403),
        (format!("Host: {host}\r\nOrigin: http://example.com"), 403),
        (format!("Host: {host}\r\nOrigin: null"), 403),
        (format!("Host: {host}\r\nSec-Fetch-Site: cross-site"), 403),
    ] {
        for line in ["GET /", "GET /start"] {
            assert_eq!(server.send(line, &headers, "").0, status, "{headers}");
        }
    }
}

#[test]
fn no_file_is_served_but_those_named_and_none_is_written() {
    let folder = Folder::new();
    folder.write("in.txt", b"\xFF\xFEa\0\r\0\n\0");
    let server = Server::start(&folder, "calc.rs in.txt");
    for path in ["/bytes.rs", "/calc.rs", "/../Cargo.toml", "/%2e%2e/in.txt", "/page/main.js"] {
        assert_eq!(server.get(path).0, 404);
    }
    assert!(server.get("/start").1.contains(r#""sample":"a\n""#));
    folder.write("calc.rs", "// new");
    assert_eq!(server.get("/saved?path=bytes.rs").1, r#""// new\n""#);

    let exporting = r#"#[derive(Lexer)] #[lexer(export_dir = "out")] enum T { #[token("a")] A }"#;
    assert!(
        server.ask("/tokens", &json!({ "grammar": exporting, "sample": "a" }))["tokens"]
            .is_object()
    );
    assert!(!folder.0.path().join("out").exists());
    assert!(folder.lexgen("play --no-open missing.rs").misuse().contains("cannot read missing.rs"));
    assert!(folder.lexgen("play --no-open .").misuse().contains("is not a file"));
}

#[test]
fn too_much_gets_a_message_and_the_server_lives_on() {
    let server = Server::start(&Folder::new(), "");
    let fine = grammar(r#"#[token("a")] A"#);
    for length in [5 << 20, (16 << 20) + 1] {
        let (status, message) = server
            .post("/tokens", &json!({ "grammar": fine, "sample": "a".repeat(length) }).to_string());
        assert_eq!((status, &*message), (413, "the grammar and the sample may each have 4 MiB"));
    }
    assert_eq!(server.post("/tokens", "{").0, 400);
    for (text, expected) in [
        (grammar(r#"#[regex("((a{999}){999}){999}")] A"#), "past its limit"),
        ("(".repeat(5_000) + &")".repeat(5_000), "nest deeper"),
        ("enum {".to_owned(), "not closed"),
        (String::new(), "has no enum"),
    ] {
        let request = json!({ "grammar": text, "sample": "a", "token": 0 });
        assert!(
            server.ask("/tokens", &request)["problems"][0]["message"]
                .as_str()
                .unwrap()
                .contains(expected)
        );
        assert_eq!(server.post("/why", &request.to_string()).0, 422);
    }
    let request = json!({ "grammar": fine, "sample": "a?", "token": 7 });
    assert_eq!(server.ask("/tokens", &request)["tokens"]["pieces"], json!([0, 1, 1, 0, 1, 0]));
    assert!(server.ask("/why", &request)["scan"].is_null());
}

#[test]
fn a_sample_within_the_limit_is_taken_however_long_its_json_is() {
    let request =
        json!({ "grammar": grammar(r#"#[regex(r"\x01+")] A"#), "sample": "\u{1}".repeat(3 << 20) });
    let outcome = Server::start(&Folder::new(), "").ask("/tokens", &request);
    assert_eq!(outcome["tokens"]["pieces"], json!([0, 3 << 20, 1]));
}

#[test]
fn skipped_text_is_explained_in_the_mode_of_its_own_scan() {
    let server = Server::start(&Folder::new(), "");
    let grammar = r#"#[derive(Lexer)]
        #[lexer(modes(Code, Note), skip " ", skip "-+", skip("<", then = push(Note)))]
        #[lexer(skip("[a-z]+", mode = Note), skip(">", mode = Note, then = pop))]
        enum Token { #[token("a")] A }"#;
    for (byte, span, mode) in [
        (1, [1, 2], "Code"),
        (3, [2, 4], "Code"),
        (4, [4, 5], "Code"),
        (6, [5, 7], "Note"),
        (7, [7, 8], "Note"),
        (11, [10, 12], "Code"),
    ] {
        let why = server
            .ask("/why", &json!({ "grammar": grammar, "sample": "a --<ab>a --", "skipped": byte }));
        assert_eq!((&why["scan"]["span"], &why["scan"]["mode"]), (&json!(span), &json!(mode)));
    }
}

#[test]
fn the_delimited_helpers_run() {
    let server = Server::start(&Folder::new(), "");
    let grammar = r#"#[derive(Lexer)]
        #[lexer(skip r"\s", skip("/[*]", |s| delimited::nested(s, "/*", "*/")))]
        enum Token {
            #[regex("r#*\"", delimited::raw_string)] Raw,
            #[regex(r"\[=*\[", |s| fenced(s, 1, "]", "]"))] Long,
            #[regex("<<[A-Z]+", delimited::heredoc)] Heredoc,
        }"#;
    let sample = "r#\"a\" b\"#/* /* */ */[=[ ]] ]=] <<E\nx\nE\nr\"open";
    let outcome = server.ask("/tokens", &json!({ "grammar": grammar, "sample": sample }));
    assert_eq!(outcome["problems"], json!([]));
    assert_eq!(outcome["tokens"]["pieces"], json!([0, 9, 1, 11, 10, 2, 1, 7, 3, 1, 6, 0]));
    assert_eq!(outcome["tokens"]["unsure"], json!([]));

    for (target, number, span, words) in [
        ("token", 0, [0, 9], "then searches for the closing delimiter"),
        ("skipped", 15, [9, 20], "then searches for the closing delimiter"),
        ("token", 3, [39, 45], "Raw wins, but its closing delimiter is missing"),
    ] {
        let why =
            server.ask("/why", &json!({ "grammar": grammar, "sample": sample, target: number }));
        assert_eq!(why["scan"]["span"], json!(span));
        assert!(why["scan"]["reason"].as_str().unwrap().contains(words), "{why}");
    }
}

#[test]
fn pieces_end_rules_and_fallbacks_are_explained_in_each_automaton() {
    let folder = Folder::new();
    let server = Server::start(&folder, "");
    let mut request = json!({ "grammar": folder.read("flex.rs"), "sample": "a -1 add<b>?!<c" });
    let pieces = server.ask("/tokens", &request)["tokens"]["pieces"].clone();
    let expected = [
        ([0, 1], "the longest match"),
        ([2, 4], "past Minus"),
        ([5, 8], "it comes before Name"),
        ([8, 11], "the pieces before byte 10 belong to it"),
        ([11, 13], "no rule matches here, nor"),
        ([13, 15], "its rule acts at the end of the text"),
        ([15, 15], "its rule acts at the end of the text"),
    ];
    assert_eq!(pieces.as_array().unwrap().len(), 3 * expected.len());
    for (token, (span, words)) in expected.into_iter().enumerate() {
        for stage in ["nfa", "dfa", "minimal"] {
            (request["token"], request["stage"]) = (json!(token), json!(stage));
            let why = server.ask("/why", &request);
            assert_eq!(why["scan"]["span"], json!(span));
            assert!(why["scan"]["reason"].as_str().unwrap().contains(words), "{}", why["scan"]);
            let stops = why["walk"]["stops"].as_array().unwrap();
            let is_match = |stop: &&Value| stop["isMatch"] == true && stop["accepts"] != json!([]);
            assert_eq!(stops.iter().filter(is_match).count(), usize::from(token != 4), "{stops:?}");
        }
    }

    let grammar = r#"#[derive(Lexer)] #[lexer(more("<", check))] enum T { #[token("a")] A }"#;
    let outcome = server.ask("/tokens", &json!({ "grammar": grammar, "sample": "a<a" }));
    assert_eq!(outcome["tokens"]["unsureFrom"], 1);
}

#[test]
fn a_walk_folds_loops_and_marks_where_the_token_ends() {
    let server = Server::start(&Folder::new(), "");
    let grammar = grammar(r#"#[regex(r"[0-9]+(\.[0-9]+)?")] Number, #[token("x")] X"#);
    let walk = |stage| {
        let request = json!({ "grammar": grammar, "sample": "1234.x", "token": 0, "stage": stage, "walkOnly": true });
        let stop = |stop: &Value| {
            let turns = stop["loops"][1].as_u64().map(|turns| format!("*{turns}"));
            let mark =
                if stop["isMatch"] == true { stop["accepts"][0].as_str().unwrap() } else { "" };
            format!("{}{}{mark}", stop["label"].as_str().unwrap(), turns.unwrap_or_default())
        };
        server.ask("/why", &request)["walk"]["stops"]
            .as_array()
            .unwrap()
            .iter()
            .map(stop)
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(walk("minimal"), r#"start "1"*3Number ".""#);
    assert_eq!(walk("nfa").replace("ε ", ""), r#"start "1" "2" "3" "4" εNumber"#);
}
