//! Random grammars and texts, over few enough characters that rules overlap.

use fastrand::Rng;

use super::spec::{Case, Kind, RuleSpec, Spec, Then};

const CHARACTERS: &[&str] = &[
    "a", "a", "b", "b", "c", "A", "B", "0", "_", "-", " ", " ", "\n", "\r", "é", "É", "€", "😀",
    "\0",
];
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
/// The other flags, and the other ways to write a class.
const RARE_ATOMS: &[&str] = &[
    "(?i:a)",
    "(?i:[^a])",
    "(?-i:b)",
    "(?R:.)",
    "(?x: a # comment\n)",
    "[^A-B]",
    "[a-c--A]",
    "[a-c&&[^B]]",
    "[a-c~~A]",
    "[[:upper:]]",
    "[[:^lower:]]",
    r"(?-u:\w)",
];
/// The oracle reads `ignore(ascii_case)` as `(?i)`. These are the atoms for which that is wrong, in
/// the order in which they are replaced by what they mean.
pub const WITH_ASCII_CASE: &[(&str, &str)] = &[
    ("(?-i:b)", "b"),
    ("[[:upper:]]", "(?-i:[a-zA-Z])"),
    ("[[:^lower:]]", "(?-i:[^a-zA-Z])"),
    ("[a-cé€]", r"(?-i:[a-cA-C\xE9€])"),
    ("[a-cé]", r"(?-i:[a-cA-C\xE9])"),
    ("é", r"(?-i:\xE9)"),
    ("É", r"(?-i:\xC9)"),
];
/// Patterns for the character before a token.
const PRECEDING: &[&str] =
    &["a", "[ab]", r"\s", r"\n", "[^a]", "é", "[a-cé€]", "(?s:.)", "-|[0_]", "😀"];
const BYTE_ATOMS: &[&str] =
    &[r"(?-u:\xFF)", r"(?-u:[^a])", r"(?-u:\xC3)", r"(?-u:\xA9)", r"(?s-u:.)", r"(?-u:[^ ])"];
/// No stray continuation byte follows a character: see `reach::without_invalid_bytes`.
const INVALID_UTF8: &[&[u8]] = &[b"\xFF", b"\xC3", b"\xFF\xA9", b"\xE2\x82", b"\xF0\x9F\x98"];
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
    r"(?-u:\B)",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];
const UNICODE_ASSERTIONS: &[&str] =
    &[r"\b", r"\b", r"\B", r"\b{start}", r"\b{end}", r"\b{start-half}", r"\b{end-half}"];

/// What a random grammar may use.
#[derive(Clone, Copy, Default)]
#[allow(clippy::struct_excessive_bools)]
pub struct Features {
    pub bytes: bool,
    pub lazy: bool,
    pub assertions: bool,
    /// Unicode word boundaries are common. They are slow to build unoptimised, so otherwise rare.
    pub many_boundaries: bool,
    pub whole_conditions: bool,
    pub lookaheads: bool,
    /// Lookaround within patterns. The rest of a pattern then keeps to what fancy-regex knows, apart from bytes.
    pub lookaround: bool,
    pub modes: bool,
    /// `first_rule_wins`, `more`, end rules, `preceded_by`, `fallback = pop` and `until_match`.
    pub as_in_flex: bool,
}

impl Features {
    pub fn random(random: &mut Rng) -> Self {
        let [bytes, lazy, assertions, whole_conditions, lookaheads, modes, as_in_flex] =
            std::array::from_fn(|_| random.bool());
        Self {
            bytes,
            lazy,
            assertions,
            many_boundaries: false,
            whole_conditions,
            lookaheads,
            lookaround: false,
            modes,
            as_in_flex,
        }
    }
}

pub fn pick<'a>(random: &mut Rng, items: &[&'a str]) -> &'a str {
    items[random.usize(..items.len())]
}

pub fn regex(random: &mut Rng, features: Features, depth: usize) -> String {
    let inner = |random: &mut Rng| regex(random, features, depth - 1);
    match random.usize(if depth == 0 { 0..3 } else { 0..12 }) {
        0 if features.lookaround && features.assertions && random.bool() => {
            pick(random, &["^", "$", "(?m:^)", "(?m:$)", r"\b", r"\B"]).to_owned()
        }
        0 | 2 if features.lookaround => lookaround(random, features),
        0 if features.many_boundaries || features.assertions && random.usize(..12) == 0 => {
            pick(random, UNICODE_ASSERTIONS).to_owned()
        }
        0 if features.assertions && random.bool() => pick(random, ASSERTIONS).to_owned(),
        1 if features.bytes && random.bool() => pick(random, BYTE_ATOMS).to_owned(),
        2 if random.usize(..3) == 0 => pick(random, RARE_ATOMS).to_owned(),
        0..3 => pick(random, ATOMS).to_owned(),
        3..7 => inner(random) + &inner(random),
        7..9 => format!("(?:{}|{})", inner(random), inner(random)),
        _ => {
            let count = pick(random, &["*", "+", "+", "?", "{2}", "{1,3}", "{2,}"]);
            match random.usize(if features.lazy { 0..6 } else { 3..6 }) {
                0 if !features.lookaround => format!("(?U:(?-U:{}){count})", inner(random)),
                0..3 => format!("({}){count}?", inner(random)),
                _ => format!("({}){count}", inner(random)),
            }
        }
    }
}

fn lookaround(random: &mut Rng, features: Features) -> String {
    let sign = pick(random, &["=", "!", "!"]);
    if random.usize(..3) == 0 {
        return format!("(?<{sign}{})", pick(random, PRECEDING));
    }
    let piece = |random: &mut Rng| match random.usize(..8) {
        0 if features.assertions => {
            pick(random, &["$", "(?m:$)", "(?m:^)", r"\b", r"\B"]).to_owned()
        }
        1 | 2 => format!("(?:{})*", pick(random, ATOMS)),
        3 => format!("(?:{}|{})", pick(random, ATOMS), pick(random, ATOMS)),
        _ => pick(random, ATOMS).to_owned(),
    };
    format!("(?{sign}{})", (0..random.usize(1..4)).map(|_| piece(random)).collect::<String>())
}

fn rule(random: &mut Rng, features: Features, modes: usize) -> RuleSpec {
    let kind = match random.usize(..11) {
        0 => Kind::Reject,
        1 | 2 => Kind::Token,
        3 | 4 => Kind::Skip,
        5 | 6 if features.as_in_flex => Kind::More,
        _ => Kind::Regex,
    };
    let pattern = match (kind, random.usize(..8)) {
        (Kind::Token, _) => (0..random.usize(1..4)).map(|_| pick(random, CHARACTERS)).collect(),
        _ if features.as_in_flex && random.usize(..5) == 0 => {
            pick(random, &[r"\z", "$"]).to_owned()
        }
        (Kind::More, 0..4) => pick(random, &["a", "[ab]+", "[^ ]", "-"]).to_owned(),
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
            let features = Features { lookaround: false, ..features };
            conditions.push((options[random.usize(..2)], regex(random, features, 2)));
        }
    }
    while features.as_in_flex && random.usize(..4) == 0 {
        let patterns =
            if features.bytes && random.usize(..3) == 0 { BYTE_ATOMS } else { PRECEDING };
        let option = ["preceded_by", "not_preceded_by"][random.usize(..2)];
        conditions.push((option, pick(random, patterns).to_owned()));
    }
    let mut rule = RuleSpec {
        kind,
        priority: random.usize(..12),
        // How a literal with invalid UTF-8 counts depends on how the parser joins it.
        default_priority: random.usize(..4) == 0 && !pattern.contains(r"\x"),
        case: *[Case::Ignored, Case::AsciiIgnored]
            .get(random.usize(..7))
            .unwrap_or(&Case::Sensitive),
        byte_string: features.bytes && pattern.is_ascii() && random.usize(..4) == 0,
        as_subpattern: kind != Kind::Token && random.usize(..6) == 0,
        pattern,
        conditions,
        ..RuleSpec::default()
    };
    if modes > 0 {
        rule.modes = (0..modes).filter(|_| random.usize(..3) > 0).collect();
        let mode = random.usize(..modes);
        rule.then = [Then::Push(mode), Then::Pop, Then::Switch(mode), Then::Nest, Then::Unnest]
            .get(random.usize(..8))
            .copied();
    }
    // A callback with a move would have to run.
    rule.on_variant = rule.then.is_none() && rule.priority % 2 == 1;
    rule
}

pub fn grammar(random: &mut Rng, features: Features) -> Spec {
    let modes = if features.modes { random.usize(1..4) } else { 0 };
    // Includes lead to earlier modes and fallbacks to later ones, so that neither has a cycle.
    let includes = (1..modes).map(|mode| (mode, random.usize(..2 * mode)));
    let includes = includes.filter(|(mode, other)| other < mode).collect();
    let fallbacks = (0..modes).map(|mode| (mode, mode + random.usize(1..4)));
    let mut spec = Spec {
        includes,
        fallbacks: fallbacks.filter(|&(_, other)| other < modes).collect(),
        special: random.usize(..3) == 0,
        rules: (0..random.usize(1..7)).map(|_| rule(random, features, modes)).collect(),
        modes,
        bytes: features.bytes,
        ..Spec::default()
    };
    if features.as_in_flex {
        spec.popping =
            (0..modes).filter(|&mode| spec.fallback(mode).is_none() && random.bool()).collect();
        spec.special |= random.usize(..4) == 0;
        spec.until_match = spec.special && random.bool();
        spec.first_rule_wins = random.bool();
        for rule in spec.rules.iter_mut().filter(|_| spec.first_rule_wins) {
            rule.default_priority |= random.bool();
        }
    }
    spec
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
            text.extend(INVALID_UTF8[random.usize(..INVALID_UTF8.len())]);
        }
    }
    text
}
