//! Rust names for ANTLR's.

use std::collections::BTreeMap;

/// The variants for long literals are cut to this many words.
const MOST_WORDS: usize = 6;

/// Hands out names that differ from each other and are no keywords.
#[derive(Default)]
pub struct Names {
    /// Each name that is taken, and the last number that was put after it.
    taken: BTreeMap<String, usize>,
}

impl Names {
    pub fn is_taken(&self, name: &str) -> bool {
        self.taken.contains_key(name)
    }

    /// The wanted name, or else that name with a number.
    pub fn take(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.is_taken(&name) || !is_identifier(&name) {
            let number = self.taken.entry(wanted.to_owned()).or_insert(1);
            *number += 1;
            name = format!("{wanted}{number}");
        }
        self.taken.insert(name.clone(), 1);
        name
    }
}

pub fn is_identifier(name: &str) -> bool {
    // `gen` is a keyword that syn does not know, and a raw name cannot take a suffix.
    name != "gen"
        && !name.starts_with("r#")
        && syn::parse_str::<syn::Ident>(name).is_ok_and(|parsed| parsed == name)
}

/// `LINE_COMMENT` and `LineComment` both become `LineComment`.
pub fn type_name(name: &str) -> String {
    let mut joined: String = words(name).iter().map(|word| capitalized(word)).collect();
    // Clippy refuses a name such as `ABC`, which comes from `A_B_C`.
    if joined.len() > 2 && joined.chars().all(char::is_uppercase) {
        joined = capitalized(&joined);
    }
    match &*joined {
        "Self" => "SelfKeyword".to_owned(),
        _ if is_identifier(&joined) => joined,
        _ => {
            joined.chars().filter(char::is_ascii_alphanumeric).fold("Text".into(), |mut name, c| {
                name.push(c);
                name
            })
        }
    }
}

/// `HEX_DIGIT` and `HexDigit` both become `hex_digit`. The compiler may respell other letters than
/// ASCII's in a name, but not in the regex that refers to it, so they are left out.
pub fn subpattern_name(name: &str) -> String {
    let name = words(&name.replace(|c: char| !c.is_ascii(), "_")).join("_").to_ascii_lowercase();
    match name {
        name if is_identifier(&name) => name,
        name if name.is_empty() => "part".to_owned(),
        name => format!("part_{name}"),
    }
}

/// A variant's name for a literal: `Select` for `select`, and `PlusEquals` for `+=`.
pub fn literal_name(text: &str) -> String {
    let mut parts = Vec::new();
    let is_plain =
        |c: char| c.is_ascii_alphanumeric() || c.is_alphabetic() && is_identifier(&c.to_string());
    let has_words = text.chars().any(is_plain);
    for (index, piece) in text.split_inclusive(|c| !is_plain(c)).enumerate() {
        let word = piece.trim_end_matches(|c| !is_plain(c));
        parts.extend(words(word));
        // Between the words of `end-if`, a sign needs no name.
        let is_separator =
            |sign| has_words && "_- ".contains(sign) && (index > 0 || !word.is_empty());
        parts
            .extend(piece[word.len()..].chars().filter(|&sign| !is_separator(sign)).map(sign_name));
    }
    parts.truncate(MOST_WORDS);
    type_name(&parts.join("_"))
}

fn sign_name(sign: char) -> String {
    let name = match sign {
        '\t' => "tab",
        '\n' => "newline",
        '\r' => "return",
        ' ' => "space",
        '!' => "bang",
        '"' => "double_quote",
        '#' => "hash",
        '$' => "dollar",
        '%' => "percent",
        '&' => "ampersand",
        '\'' => "quote",
        '(' => "open_paren",
        ')' => "close_paren",
        '*' => "star",
        '+' => "plus",
        ',' => "comma",
        '-' => "minus",
        '.' => "dot",
        '/' => "slash",
        ':' => "colon",
        ';' => "semicolon",
        '<' => "less",
        '=' => "equals",
        '>' => "greater",
        '?' => "question",
        '@' => "at",
        '[' => "open_bracket",
        '\\' => "backslash",
        ']' => "close_bracket",
        '^' => "caret",
        '_' => "underscore",
        '`' => "backquote",
        '{' => "open_brace",
        '|' => "bar",
        '}' => "close_brace",
        '~' => "tilde",
        _ => return format!("u{:04x}", u32::from(sign)),
    };
    name.to_owned()
}

/// Cuts at underscores and before the capital that starts a word, as in `XML`, `Decl`, `Open`.
fn words(name: &str) -> Vec<String> {
    let mut words = Vec::new();
    for part in name.split(|c: char| !c.is_alphanumeric()) {
        let characters: Vec<char> = part.chars().collect();
        let is_lower = |index: usize| characters.get(index).is_some_and(|c| c.is_lowercase());
        let starts_word = |&index: &usize| {
            characters[index].is_uppercase() && (is_lower(index - 1) || is_lower(index + 1))
        };
        let mut start = 0;
        for end in (1..characters.len()).filter(starts_word).chain([characters.len()]) {
            words.push(characters[start..end].iter().collect::<String>());
            start = end;
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

fn capitalized(word: &str) -> String {
    let mut characters = word.chars();
    let first = characters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(characters.flat_map(char::to_lowercase)).collect()
}
