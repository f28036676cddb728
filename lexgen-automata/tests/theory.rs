//! Known answers from automata theory, and Hopcroft's minimizer against a naive one.

use std::collections::BTreeMap;

use fastrand::Rng;
use lexgen_automata::dfa::{Closures, Dfa, StateId, determinize, minimize, product};
use lexgen_automata::nfa::{Accept, Classes, Edge, Matching, Nfa, NfaId, NfaState, PatternId};
use lexgen_automata::pattern::{self, Flags};
use lexgen_automata::{Budget, Limits};
use lexgen_tables::{Kind, Kinds};

const NOTHING: &str = "[a&&b]";

fn budget() -> Budget {
    Budget::new(Limits::default())
}

/// The minimal DFA. Its numbering is canonical, so equal languages give equal values.
fn language(regex: &str) -> Dfa<Kinds> {
    let hir = pattern::parse(regex, Flags::default(), Limits::default()).unwrap();
    Dfa::of_pattern(&hir, Matching::All, &mut Classes::default(), &mut budget()).unwrap()
}

fn accepts(dfa: &Dfa<Kinds>, text: &[u8]) -> bool {
    *dfa.label(dfa.walk(dfa.start(0, Kind::Edge), text)) == Kinds::ANY
}

/// The number of states over {0, 1}: the dead one counts only if a 0 or a 1 leads to it.
fn binary_states<Label>(dfa: &Dfa<Label>) -> usize {
    let dies = |state| b"01".iter().any(|&byte| dfa.step(state, byte) == StateId::DEAD);
    dfa.len() - usize::from(!dfa.states().skip(1).any(dies))
}

fn combine(left: &str, right: &str, in_right: bool) -> Dfa<Kinds> {
    let keep = |left: &Kinds, right: &Kinds| {
        if (*right == Kinds::ANY) == in_right { *left } else { Kinds::NONE }
    };
    minimize(&product(&language(left), &language(right), keep, &mut budget()).unwrap())
}

fn on(byte: u8, target: u32) -> Edge<NfaId> {
    Edge { first: byte, last: byte, target: NfaId(target) }
}

#[test]
fn star_binds_tighter_than_sequence_and_sequence_than_union() {
    assert_eq!(language("ab*|c"), language("(a(b*))|c"));
    assert_ne!(language("ab*|c"), language("(ab)*|c"));
    assert_ne!(language("ab*|c"), language("a(b*|c)"));
}

#[test]
fn the_empty_language() {
    assert_eq!(language(&format!("a{NOTHING}")), language(NOTHING));
    assert_eq!(language(&format!("{NOTHING}*")), language(""));
    assert_eq!(language(&format!("ab+|{NOTHING}")), language("ab+"));
    assert_ne!(language(NOTHING), language(""));
    assert_eq!(language(NOTHING).len(), 1);
}

#[test]
fn thompson() {
    let dfa = language("(ab|a)*");
    for text in ["", "a", "ab", "aab", "aba"] {
        assert!(accepts(&dfa, text.as_bytes()), "{text}");
    }
    assert!(!accepts(&dfa, b"b") && !accepts(&dfa, b"abb"));
}

#[test]
fn epsilon_closure() {
    // A state either forks or reads, so q0, q1 and q2 are the readers 0, 1 and 2 behind forks.
    let mut states = vec![NfaState::Bytes(Vec::new()); 3];
    states.extend([
        NfaState::Fork(vec![NfaId(0), NfaId(4)]),
        NfaState::Fork(vec![NfaId(1), NfaId(2)]),
    ]);
    let nfa = Nfa { states };
    let mut closures = Closures::new(&nfa, Matching::All);
    assert_eq!(closures.of(&[3]), [0, 1, 2]);
    assert_eq!(closures.of(&[4]), [1, 2]);
}

#[test]
fn subset_construction() {
    let states = vec![
        NfaState::Fork(vec![NfaId(2), NfaId(3)]),
        NfaState::Bytes(vec![on(b'0', 0), on(b'0', 1), on(b'1', 1)]),
        NfaState::Bytes(vec![on(b'0', 1)]),
        NfaState::Accept(Accept::new(PatternId(0), Kinds::ANY)),
    ];
    let dfa = determinize(&Nfa { states }, &[NfaId(0)], Matching::All, &mut budget()).unwrap();
    assert_eq!(binary_states(&dfa), 4);
    let accepted = ["", "0", "00", "1"]
        .map(|text| !dfa.label(dfa.walk(dfa.starts[0], text.as_bytes())).is_empty());
    assert_eq!(accepted, [true, false, true, false]);
}

#[test]
fn an_exponential_dfa_stays_so_when_minimal() {
    for n in 1..=8 {
        assert_eq!(binary_states(&language(&format!("[01]*1[01]{{{}}}", n - 1))), 1 << n);
    }
}

#[test]
fn minimization() {
    assert_eq!(binary_states(&language("[01]*001[01]*")), 4);
    assert_eq!(language("(1*01*0)*1*"), language("1*(01*01*)*"));
    assert_eq!(binary_states(&language("(1*01*0)*1*")), 2);
    assert_eq!(language("0x+|1xx*"), language("[01]x+"));
}

#[test]
fn intersection() {
    let expected = "(00)*1(00)*1(00)*|0(00)*10(00)*1(00)*|(00)*10(00)*10(00)*|0(00)*1(00)*10(00)*";
    assert_eq!(combine("(1*01*0)*1*", "0*10*10*", true), language(expected));
}

#[test]
fn complement() {
    assert_eq!(combine("[01]*", "[01]*001[01]*", false), language("(1|01)*0*"));
}

#[test]
fn a_class_accepts_exactly_the_encodings_of_its_members() {
    /// The number of texts that lead from `state` to a match.
    fn texts(dfa: &Dfa<Kinds>, state: StateId) -> usize {
        let longer =
            dfa.edges(state).iter().map(|edge| edge.bytes().len() * texts(dfa, edge.target));
        usize::from(*dfa.label(state) == Kinds::ANY) + longer.sum::<usize>()
    }
    let class = r"[\p{Greek}\x7F-\x80\u{7FF}-\u{801}\u{D7FE}-\u{E001}\u{FFFF}-\u{10041}\u{10FFFF}]";
    let regex_syntax::hir::HirKind::Class(regex_syntax::hir::Class::Unicode(members)) =
        regex_syntax::parse(class).unwrap().into_kind()
    else {
        panic!("not a class");
    };
    let members: Vec<char> = members.iter().flat_map(|range| range.start()..=range.end()).collect();
    for (regex, members) in [(class, members), ("(?s).", ('\0'..=char::MAX).collect())] {
        let dfa = language(regex);
        assert!(
            members.iter().all(|member| accepts(&dfa, member.encode_utf8(&mut [0; 4]).as_bytes()))
        );
        assert_eq!(texts(&dfa, dfa.starts[0]), members.len());
    }
}

/// Moore's way: split by label and successors until nothing changes. Gives each state's block.
fn naive_blocks(dfa: &Dfa<u8>, alphabet: u8) -> Vec<usize> {
    let mut blocks: Vec<usize> = dfa.states().map(|state| usize::from(*dfa.label(state))).collect();
    for _ in 0..dfa.len() {
        let mut numbers = BTreeMap::new();
        let number = |state: StateId| {
            let successors: Vec<usize> =
                (0..alphabet).map(|byte| blocks[dfa.step(state, byte).index()]).collect();
            let next = numbers.len();
            *numbers.entry((blocks[state.index()], successors)).or_insert(next)
        };
        blocks = dfa.states().map(number).collect();
    }
    blocks
}

#[test]
fn hopcroft_agrees_with_a_naive_minimizer() {
    for seed in 0..2_000 {
        let random = &mut Rng::with_seed(seed);
        let (states, alphabet) = (random.u32(2..30), random.u8(1..4));
        let mut dfa = Dfa::default();
        for _ in 1..states {
            let edges: Vec<_> = (0..alphabet)
                .map(|byte| Edge { first: byte, last: byte, target: StateId(random.u32(..states)) })
                .collect();
            dfa.push([0, 0, 0, 1, 1, 2][random.usize(..6)], &edges);
        }
        // With every state as a start, the result's starts say what became of each.
        dfa.starts = dfa.states().collect();
        let (minimal, blocks) = (minimize(&dfa), naive_blocks(&dfa, alphabet));
        let image = |state: StateId| minimal.starts[state.index()];
        for a in dfa.states() {
            assert_eq!(minimal.label(image(a)), dfa.label(a), "seed {seed}");
            assert!(
                (0..alphabet).all(|byte| minimal.step(image(a), byte) == image(dfa.step(a, byte))),
                "seed {seed}"
            );
            assert!(
                dfa.states()
                    .all(|b| (image(a) == image(b)) == (blocks[a.index()] == blocks[b.index()])),
                "seed {seed}"
            );
        }
    }
}
