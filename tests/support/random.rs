//! Random grammars and texts, over few enough characters that rules overlap.

use fastrand::Rng;

use super::spec::{Kind, RuleSpec, Spec, Then};

const CHARACTERS: &[&str] =
    &["a", "a", "b", "b", "c", "A", "0", "_", "-", " ", " ", "\n", "\r", "é", "É", "€", "😀", "\0"];
const ATOMS: &[&str] = &[
    "a",
    "a",
    "b",
    "b",
    "c",
    "A",
    "0",
    "-",
    " ",
    r"\n",
    "é",
    "€",
    "ab",
    ".",
    "[ab]",
    "[a-c]",
    "[^a]",
    "[^b ]",
    "[a-cé€]",
    r"\s",
    "[0_]",
    "(?s:.)",
];
const BYTE_ATOMS: &[&str] = &[r"(?-u:\xFF)", r"(?-u:[^a])", r"(?-u:\xC3)", r"(?s-u:.)"];
const ASSERTIONS: &[&str] = &[
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\b{end})",
    r"(?-u:\b{start})",
];
const UNICODE_ASSERTIONS: &[&str] = &[r"\b", r"\b", r"\B", r"\b{start}", r"\b{end-half}"];

/// What a random grammar may use.
#[derive(Clone, Copy, Default)]
#[allow(clippy::struct_excessive_bools)]
pub struct Features {
    pub bytes: bool,
    pub lazy: bool,
    pub assertions: bool,
    pub whole_conditions: bool,
    pub lookaheads: bool,
    pub modes: bool,
}

impl Features {
    pub fn random(random: &mut Rng) -> Self {
        let [bytes, lazy, assertions, whole_conditions, lookaheads, modes] =
            std::array::from_fn(|_| random.bool());
        Self { bytes, lazy, assertions, whole_conditions, lookaheads, modes }
    }
}

pub fn pick<'a>(random: &mut Rng, items: &[&'a str]) -> &'a str {
    items[random.usize(..items.len())]
}

fn regex(random: &mut Rng, features: Features, depth: usize) -> String {
    let inner = |random: &mut Rng| regex(random, features, depth - 1);
    match random.usize(if depth == 0 { 0..3 } else { 0..12 }) {
        // A Unicode word boundary is slow to build unoptimised, so it comes less often.
        0 if features.assertions && !features.bytes && random.usize(..12) == 0 => {
            pick(random, UNICODE_ASSERTIONS).to_owned()
        }
        0 if features.assertions && random.bool() => pick(random, ASSERTIONS).to_owned(),
        1 if features.bytes && random.bool() => pick(random, BYTE_ATOMS).to_owned(),
        0..3 => pick(random, ATOMS).to_owned(),
        3..7 => inner(random) + &inner(random),
        7..9 => format!("(?:{}|{})", inner(random), inner(random)),
        _ => {
            let lazy = if features.lazy && random.bool() { "?" } else { "" };
            format!(
                "({}){}{lazy}",
                inner(random),
                pick(random, &["*", "+", "+", "?", "{2}", "{1,3}", "{2,}"])
            )
        }
    }
}

fn rule(random: &mut Rng, features: Features, modes: usize) -> RuleSpec {
    let kind = [Kind::Regex, Kind::Regex, Kind::Regex, Kind::Token, Kind::Skip][random.usize(..5)];
    let pattern = match (kind, random.usize(..8)) {
        (Kind::Token, _) => (0..random.usize(1..4)).map(|_| pick(random, CHARACTERS)).collect(),
        (Kind::Skip, 0..4) => pick(random, &[" +", r"\s+", r"[ \n]", r"( |-\n)+"]).to_owned(),
        (_, 0) => pick(random, &["[a-c]+", "[a-cA_][a-cA0_]*", "[a-cé]+", "[^ -]+"]).to_owned(),
        // An atom at one end keeps the rule from being empty.
        (_, 1..4) => pick(random, ATOMS).to_owned() + &regex(random, features, 3),
        _ => regex(random, features, 3) + pick(random, ATOMS),
    };
    let mut conditions = Vec::new();
    for (allowed, options) in [
        (features.whole_conditions, ["also", "except"]),
        (features.lookaheads, ["followed_by", "not_followed_by"]),
    ] {
        while allowed && random.usize(..3) == 0 {
            conditions.push((options[random.usize(..2)], regex(random, features, 2)));
        }
    }
    let mut rule = RuleSpec {
        kind,
        pattern,
        priority: random.usize(..12),
        ignore_case: random.usize(..6) == 0,
        conditions,
        ..RuleSpec::default()
    };
    if modes > 0 {
        rule.modes = (0..modes).filter(|_| random.usize(..3) > 0).collect();
        let mode = random.usize(..modes);
        rule.then =
            [Then::Push(mode), Then::Pop, Then::Switch(mode)].get(random.usize(..6)).copied();
    }
    // A callback with a move would have to run.
    rule.on_variant = rule.then.is_none() && rule.priority % 2 == 1;
    rule
}

pub fn grammar(random: &mut Rng, features: Features) -> Spec {
    let modes = if features.modes { random.usize(1..4) } else { 0 };
    Spec {
        rules: (0..random.usize(1..7)).map(|_| rule(random, features, modes)).collect(),
        modes,
        bytes: features.bytes,
    }
}

/// A text with repeats in it, so that runs and long failed scans occur.
pub fn text(random: &mut Rng, bytes: bool) -> Vec<u8> {
    let mut text = Vec::new();
    for _ in 0..random.usize(..14) {
        let piece: String = (0..random.usize(1..3)).map(|_| pick(random, CHARACTERS)).collect();
        text.extend(
            piece.repeat(if random.usize(..12) == 0 { random.usize(2..40) } else { 1 }).bytes(),
        );
        if bytes && random.usize(..5) == 0 {
            text.push([0xFF, 0xC3, 0xA9][random.usize(..3)]);
        }
    }
    text
}
