//! Writes a random enum, over so few characters that its rules overlap.

use fastrand::Rng;

/// What the texts are made of.
pub const PIECES: [&str; 16] =
    ["a", "a", "b", "b", "ab", "c", "B", "1", "+", " ", "\n", "é", "É", "→", "~", "^"];

const LETTERS: &[&str] = &["a", "a", "b", "b", "c", "1", "+", "é", "→"];
const SETS: &[&str] = &[
    "a", "b", "c", "ab", "1", "é", " ", r"\+", "[ab]", "[a-c1]", "[a-zB]", "[bé→]", "[^a]",
    "[^b\\n ]", ".", r"[ \n]", "(?i:b)", "(?&part)",
];
const BYTE_SETS: &[&str] = &[r"(?-u:\xFF)", r"(?-u:[\x80-\xFF])", "(?-u:[^c])"];
const REPEATS: &[&str] = &["+", "+", "+", "*", "*", "?", "{2}", "{1,3}", "{2,}", "+?", "*?"];
const ASSERTIONS: &[&str] = &["$", "(?m:$)", r"(?-u:\b)", r"(?-u:\B)"];

pub struct Grammar {
    /// The enum `Token`, without its derive. Its callbacks call `note`.
    pub code: String,
    pub bytes: bool,
    pub assertions: bool,
}

struct Writer {
    random: Rng,
    bytes: bool,
    assertions: bool,
}

impl Grammar {
    pub fn random(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let (bytes, assertions) = (random.u8(..4) == 0, random.u8(..4) == 0);
        let code = Writer { random, bytes, assertions }.enumeration();
        Self { code, bytes, assertions }
    }
}

impl Writer {
    /// Draws no `usize`, whose values depend on the target.
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[usize::from(self.random.u8(..u8::try_from(choices.len()).unwrap()))]
    }

    fn one_in(&mut self, count: u8) -> bool {
        self.random.u8(..count) == 0
    }

    fn enumeration(&mut self) -> String {
        let part = self.pick(&["a|bc", "[1c]+", "éa?"]);
        let mut lines =
            vec![format!("#[logos(utf8 = {}, subpattern part = {part:?})]", !self.bytes)];
        if self.random.bool() {
            lines.push(r#"#[logos(skip r"[ \n]+")]"#.to_owned());
        }
        if self.one_in(3) {
            let callback = self.pick(&["", ", |lex| { note(lex); }"]);
            lines.push(format!("#[logos(skip({}))]", self.regex(callback)));
        }
        lines.push("enum Token {".to_owned());
        for number in 0..self.random.u8(2..8) {
            let callback = self.pick(&["", "", "", "", ", note", ", note", ", api::skip"]);
            let case = self.pick(&["", "", "", "", ", ignore(case)"]);
            let rule = if self.one_in(3) {
                let text: String = (0..self.random.u8(1..4)).map(|_| self.pick(LETTERS)).collect();
                format!("token({text:?}{callback}{case})")
            } else {
                format!("regex({}{case})", self.regex(callback))
            };
            lines.push(format!("    #[{rule}] V{number},"));
        }
        lines.push("}".to_owned());
        lines.iter().flat_map(|line| ["    ", line, "\n"]).collect()
    }

    fn regex(&mut self, callback: &str) -> String {
        let mut pattern = self.sequence(2);
        if self.assertions && self.one_in(2) {
            pattern += self.pick(ASSERTIONS);
        }
        let greedy = if pattern.contains('.') { ", allow_greedy = true" } else { "" };
        let priority = self.random.bool().then(|| format!(", priority = {}", self.random.u8(..12)));
        format!("r\"{pattern}\"{callback}{}{greedy}", priority.unwrap_or_default())
    }

    /// One of its parts is required, since logos refuses a rule that matches the empty text.
    fn sequence(&mut self, depth: u8) -> String {
        let count = self.random.u8(1..4);
        let required = self.random.u8(..count);
        let part = |index| {
            let atom = self.atom(depth);
            match (self.random.bool(), index == required) {
                (false, _) => atom,
                (true, true) => format!("(?:{atom})+"),
                (true, false) => format!("(?:{atom}){}", self.pick(REPEATS)),
            }
        };
        (0..count).map(part).collect()
    }

    fn atom(&mut self, depth: u8) -> String {
        if depth > 0 && self.one_in(7) {
            format!("({}|{})", self.sequence(depth - 1), self.sequence(depth - 1))
        } else if self.bytes && self.one_in(5) {
            self.pick(BYTE_SETS).to_owned()
        } else {
            self.pick(SETS).to_owned()
        }
    }
}
