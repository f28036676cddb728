//! The JSON parser against `serde_json`, and its messages.

#[path = "../../examples/json/parser.rs"]
mod parser;

use parser::{MAX_DEPTH, Value, parse};

fn is_same(ours: &Value, theirs: &serde_json::Value) -> bool {
    match ours {
        Value::Null => theirs.is_null(),
        Value::Bool(truth) => theirs.as_bool() == Some(*truth),
        Value::Number(number) => theirs.as_f64() == Some(*number),
        Value::String(text) => theirs.as_str() == Some(text),
        Value::Array(items) => theirs.as_array().is_some_and(|others| {
            items.len() == others.len() && items.iter().zip(others).all(|(a, b)| is_same(a, b))
        }),
        Value::Object(members) => theirs.as_object().is_some_and(|others| {
            let last = |key| members.iter().rfind(|(name, _)| name == key);
            members.iter().all(|(key, _)| others.contains_key(key))
                && others.iter().all(|(key, b)| last(key).is_some_and(|(_, a)| is_same(a, b)))
        }),
    }
}

#[test]
fn agrees_with_serde_json_on_damaged_documents() {
    const DOCUMENTS: [&str; 3] = [
        r#"{"a": [1, -0.5e+10, true], "b": {"": null}, "c": [[], {}, false]}"#,
        r#"["\"\\\/\b\f\n\r\t", "\u00e9\ud83e\uDD80\ud7ff\ue000\u0000", "é"]"#,
        "[0, -0, 10.25, 1E3, 1e-400, 1e308,\r\n 12345678901234567890123]",
    ];
    let damage: Vec<char> = "{}[]:,\"\\u0189dDcCeE.+- \t\n\0\u{7f}é".chars().collect();
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(2), 0);
    for round in 0..20_000 {
        let mut text: Vec<char> = DOCUMENTS[round % 3].chars().collect();
        for _ in 0..random.usize(..3) {
            let at = random.usize(..text.len());
            let new = random.choice(&damage).copied().filter(|_| random.bool());
            text.splice(at..at + random.usize(..2), new);
        }
        let text: String = text.into_iter().collect();
        match (parse(&text), serde_json::from_str(&text)) {
            (Ok(ours), Ok(theirs)) if is_same(&ours, &theirs) => accepted += 1,
            (Err(_), Err(_)) => {}
            answers => panic!("{text:?} gives {answers:?}"),
        }
    }
    assert!((5_000..18_000).contains(&accepted), "{accepted}");
}

#[test]
fn errors_say_what_and_where() {
    for (text, message) in [
        ("", "1:1: expected a value, found the end of the text"),
        ("[1,]", "1:4: expected a value, found `]`"),
        ("[01]", "1:3: expected `,` or `]`, found a number"),
        ("{1:2}", "1:2: expected a string, found a number"),
        ("{\"a\" 2}", "1:6: expected `:`, found a number"),
        ("1 2", "1:3: expected the end of the text, found a number"),
        ("[nul]", "1:2: \"nul\" is not JSON"),
        ("1e999", "1:1: this number is too large"),
        ("[\"a", "1:2: expected a value, found a string with no closing quote"),
        (r#""é\x""#, "1:3: invalid escape"),
        (r#""\u12""#, "1:2: invalid escape"),
        (r#""a\ud800\u0041""#, "1:3: this surrogate lacks its other half"),
        (r#""\udc00""#, "1:2: this surrogate lacks its other half"),
        ("\"a\nb\"", "1:3: a control character must be escaped"),
        ("\u{feff}?", "1:1: \"?\" is not JSON"),
        ("[\r\n1,\r2,\n ?]", "4:2: \"?\" is not JSON"),
        ("[\u{feff}]", "1:2: \"\\u{feff}\" is not JSON"),
    ] {
        assert_eq!(parse(text).unwrap_err().to_string(), message, "{text:?}");
    }
}

#[test]
fn nesting_is_limited() {
    assert!(parse(&("[".repeat(MAX_DEPTH) + &"]".repeat(MAX_DEPTH))).is_ok());
    let error = parse(&"[{\"\":".repeat(100_000)).unwrap_err();
    assert_eq!(error.to_string(), "1:321: values nest deeper than 128 levels");
}
