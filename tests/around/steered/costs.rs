//! Steps and bytes at ten times the size.

use fastrand::Rng;
use lexgen_runtime::edit::TokenList;
use lexgen_runtime::stream::Feed;
use lexgen_runtime::{Cursor, Lexer};

use super::probe::{Callback, Language, Probe, mode};
use crate::support::random::{self, Features};
use crate::support::spec::Spec;

type Steered<'a> = Cursor<'a, Probe<true>>;

type Steer = fn(&mut Steered<'_>);

/// What each parser does after every token.
const PARSERS: [(&str, Steer); 7] = [
    ("no steering", |_| {}),
    ("a switch", |cursor| cursor.switch_mode(cursor.mode_here())),
    ("a look and a switch", |cursor| {
        cursor.peek_nth(2);
        cursor.switch_mode(cursor.mode_here());
    }),
    ("a rescan", |cursor| cursor.rescan(mode(0))),
    ("a split", |cursor| _ = cursor.split(1)),
    ("a steer that is undone", |cursor| {
        let start = cursor.checkpoint();
        cursor.next();
        cursor.rescan(mode(0));
        cursor.rewind(&start);
    }),
    ("a steer now and then", |cursor| {
        if cursor.span().end % 97 == 0 {
            cursor.switch_mode(cursor.mode_here());
        }
    }),
];

/// The steps, and the most bytes on the heap.
fn costs(language: &Language, text: &[u8], parse: impl FnOnce(&mut Steered<'_>)) -> (usize, u64) {
    language.compiled.1.steps.set(0);
    let heap = allocation_counter::measure(|| parse(&mut language.scanner(text, false).cursor()));
    (language.compiled.1.steps.get(), heap.bytes_max)
}

fn assert_linear(language: &Language, piece: &[u8]) {
    for (name, steer) in PARSERS {
        let [small, large] = [600, 6_000].map(|length| {
            costs(language, &piece.repeat(length / piece.len().min(3)), |cursor| {
                while cursor.next().is_some() {
                    steer(cursor);
                }
            })
        });
        let context = format!(
            "{name} on \"{}\": {small:?}, then {large:?}\n{}",
            piece.escape_ascii(),
            language.spec
        );
        assert!(large.0 <= 13 * small.0, "{context}");
        assert!(large.1 <= small.1.max(150_000), "{context}");
    }
}

fn comments() -> Language {
    Language::plain(Spec::of(
        &["/", "*", "<", ">", ">>"],
        &["[a-z]+", "<[^!]*!"],
        &[" +", r"(?s)/\*.*?\*/"],
    ))
}

#[test]
fn unclosed_comments_under_each_kind_of_steering() {
    for piece in ["/* ", "/*>>", "/* >> <a ", "<a a a a a a a a a a a a a a a a /* "] {
        assert_linear(&comments(), piece.as_bytes());
    }
    let mut bumping = comments();
    bumping.behaviours[0].callback = Some(Callback::Bumps);
    assert_linear(&bumping, b"/* ");
}

#[test]
fn unclosed_comments_read_again_after_a_steer() {
    let language = comments();
    let [small, large] = [2_000, 20_000].map(|count| {
        let read_twice = |cursor: &mut Steered<'_>| {
            let start = cursor.checkpoint();
            assert!(cursor.nth(2 * count - 1).is_some() && cursor.split(1));
            cursor.rewind(&start);
            assert_eq!(cursor.count(), 2 * count + 1);
        };
        costs(&language, ("/* ".repeat(count) + ">>").as_bytes(), read_twice).0
    });
    assert!(large <= 12 * small, "{small}, then {large}");
}

/// The comment fails in the scanner's own mode, and the tag only in the attempts that the parser undoes.
#[test]
fn failed_scans_are_remembered_from_attempts_that_were_undone() {
    // A scan for the first tag searches for a delimiter. The scans for the others have several states.
    for tag in ["<[^>]*>", "<([^>]{2})*>", "<(a|<|é)*>"] {
        let mut spec = Spec::of(&["/", "*", "<", "a", "é"], &[tag], &[r"(?s)/\*.*?\*/"]);
        (spec.modes, spec.includes, spec.rules[5].modes) = (2, vec![(1, 0)], vec![1]);
        let language = Language::plain(spec);
        for piece in ["a<", "é<a"] {
            let [small, large] = [500, 5_000].map(|count| {
                let parse = |cursor: &mut Steered<'_>| {
                    while cursor.next().is_some() {
                        let start = cursor.checkpoint();
                        cursor.rescan(mode(1));
                        cursor.rewind(&start);
                    }
                };
                costs(&language, format!("/*{}", piece.repeat(count)).as_bytes(), parse)
            });
            assert!(
                large.0 <= 12 * small.0 && large.1 < 10_000,
                "{tag} on {piece}: {small:?}, then {large:?}"
            );
        }
    }
}

/// The scanner's own record is then far ahead of the token that it scans again.
#[test]
fn unclosed_comments_under_a_far_look_and_a_rescan() {
    let language = comments();
    let [small, large] = [1_000, 10_000].map(|count| {
        let parse = |cursor: &mut Steered<'_>| {
            while cursor.next().is_some() {
                cursor.peek_nth(if cursor.span().end.is_multiple_of(256) { 200 } else { 0 });
                cursor.rescan(mode(0));
            }
        };
        costs(&language, "/* ".repeat(count).as_bytes(), parse).0
    });
    assert!(large <= 12 * small, "{small}, then {large}");
}

#[test]
fn the_same_attempt_does_not_repeat_its_failed_scan() {
    let language = comments();
    let [small, large] = [500, 5_000].map(|count| {
        let parse = |cursor: &mut Steered<'_>| (0..count).for_each(|_| cursor.rescan(mode(0)));
        costs(&language, format!("/*{}", " a".repeat(count)).as_bytes(), parse).0
    });
    assert!(large <= 12 * small, "{small}, then {large}");
}

/// In the first mode, the rest of the text is one token. The parser steers before it looks at that.
#[test]
fn a_long_token_that_the_parser_never_looks_at_is_not_scanned() {
    let mut spec = Spec { modes: 2, ..Spec::of(&["a", "b", "b"], &["b[ab]*$"], &[]) };
    spec.rules[2].modes = vec![1];
    let language = Language::plain(spec);
    let [small, large] = [300, 3_000].map(|count| {
        let parse = |cursor: &mut Steered<'_>| {
            while cursor.nth(19).is_some() {
                assert!(cursor.push_mode(mode(1)) && cursor.next().is_some() && cursor.pop_mode());
            }
        };
        costs(&language, ("a".repeat(20) + "b").repeat(count).as_bytes(), parse).0
    });
    assert!(large <= 12 * small, "{small}, then {large}");
}

/// A parser really does read a long token again when it steers, so these texts must have none.
#[test]
fn random_grammars_under_each_kind_of_steering() {
    let mut tried = 0;
    for seed in 0..crate::rounds(40) {
        let random = &mut Rng::with_seed(seed);
        let features = Features { lookaheads: false, ..Features::random(random) };
        let Some(language) = Language::random(random, features) else { continue };
        let piece = [&random::text(random, false)[..], b"?"].concat();
        let text = piece.repeat(8);
        let has_short_tokens = |number| {
            let mut scanner = language.scanner::<true>(&text, false);
            scanner.switch_mode(mode(number));
            scanner.cursor().nth(8).is_some()
        };
        if piece.len() <= 12 && (0..language.spec.modes.max(1)).all(has_short_tokens) {
            assert_linear(&language, &piece);
            tried += 1;
        }
    }
    assert!(tried >= 5, "{tried}");
}

macro_rules! brackets {
    ($name:ident, $depth:literal) => {
        #[rustfmt::skip]
        #[derive(Lexer, Clone, Debug, PartialEq)]
        #[lexer(modes(Code, Comment), limits(mode_depth = $depth), extras = u32, restore_extras)]
        #[lexer(skip(r"\(\*", |s| s.extras += 1, mode = [Code, Comment], then = push(Comment)))]
        #[lexer(skip(r"\*\)", mode = Comment, then = pop))]
        enum $name {
            #[token("(", then = push(Code))] Open,
            #[token(")", then = pop)] Close,
        }
    };
}

brackets!(Shallow, 256);
brackets!(Deep, 65535);

fn most_bytes(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).bytes_max
}

#[test]
fn skips_that_change_the_modes_and_the_extras_leave_nothing_behind() {
    let [small, large] = [1_000, 10_000].map(|count| {
        let text = "(*".repeat(250) + &"(**)".repeat(count);
        most_bytes(|| assert_eq!(Shallow::lexer(&text).cursor().next(), None))
    });
    assert!(large == small && small < 10_000, "{small}, then {large}");
}

#[test]
fn a_saved_stack_costs_the_same_at_any_depth_and_limit() {
    let check = || {
        let text = "(".repeat(60_000);
        let with_checkpoint = most_bytes(|| {
            let mut cursor = Deep::lexer(&text).cursor();
            let start = cursor.checkpoint();
            assert_eq!(cursor.by_ref().count(), 60_000);
            let end = cursor.checkpoint();
            cursor.switch_mode(DeepMode::Comment);
            for (checkpoint, depth) in [(&start, 0), (&end, 60_000)] {
                cursor.rewind(checkpoint);
                assert_eq!((cursor.mode(), cursor.mode_depth()), (DeepMode::Code, depth));
            }
        });
        assert!(with_checkpoint < 200 * 60_000, "{with_checkpoint}");
        for text in [text, "()".repeat(30_000)] {
            let list = most_bytes(|| assert_eq!(TokenList::<Deep>::new(&text).len(), 60_000));
            assert!(list < 200 * 60_000, "{list}");
        }
        let mut feed = Feed::<Deep>::new();
        feed.push(b"((()");
        assert_eq!(most_bytes(|| assert_eq!(feed.by_ref().count(), 4)), 0);
    };
    // Unoptimised code makes many copies of a scanner with so large a stack.
    std::thread::Builder::new().stack_size(64 << 20).spawn(check).unwrap().join().unwrap();
}
