//! The cursor over `Indented`, on random grammars with every kind of rule.
//!
//! The model is a second cursor that is made anew for each question. It never looks ahead and never goes back,
//! and without steering it must give the tokens of the iterator, which other tests hold against Python.

use fastrand::Rng;
use lexgen_runtime::indent::{Indentation, Indented, Role};
use lexgen_runtime::{Cursor, Span};

use super::probe::{Language, Probe, mode};
use crate::support::random::{self, Features};
use crate::support::spec::{Kind, RuleSpec};

const fn added<const R: bool, const I: bool>(variant: usize) -> Probe<R, I> {
    Probe { variant, is_trivia: false, is_at_end: false, count: None }
}

const DEDENT: usize = 102;

impl<const R: bool, const I: bool> Indentation for Probe<R, I> {
    const NEWLINE: Self = added(100);
    const INDENT: Self = added(101);
    const DEDENT: Self = added(DEDENT);
    const IGNORED_NEWLINE: Option<Self> = if I { Some(added(103)) } else { None };

    fn role(&self) -> Role {
        match self.variant {
            _ if self.is_trivia => Role::Trivia,
            0 | 7 => Role::LineBreak,
            1 => Role::Trivia,
            3 => Role::Open,
            4 => Role::Close,
            5 => Role::BlockOpener,
            6 => Role::Statement,
            _ => Role::Code,
        }
    }
}

type Laid<'s, const R: bool, const I: bool> = Cursor<'s, Probe<R, I>, Indented<'s, Probe<R, I>>>;

/// A grammar whose first rules are a line break, blanks and a letter.
fn language(random: &mut Rng) -> Option<Language> {
    let features = Features { modes: true, lookaheads: false, ..Features::random(random) };
    let mut spec = random::grammar(random, features);
    let blanks = if random.bool() { Kind::Skip } else { Kind::Regex };
    let layout =
        [(Kind::Token, "\n"), (blanks, " +"), (Kind::Token, "x")].map(|(kind, pattern)| RuleSpec {
            kind,
            pattern: pattern.to_owned(),
            priority: 50,
            modes: (0..spec.modes).filter(|&mode| mode == 0 || random.usize(..5) > 0).collect(),
            ..RuleSpec::default()
        });
    spec.rules.splice(0..0, layout);
    let mut language = Language::with_random_callbacks(random, spec)?;
    (language.behaviours[0].is_trivia, language.behaviours[1].is_trivia) = (false, random.bool());
    Some(language)
}

fn text(random: &mut Rng) -> Vec<u8> {
    const PIECES: &[&str] =
        &["x", "x", "a", "b", "c", "ab", "-", "0", " ", "\n", "\n ", "\n  ", "\n   "];
    (0..random.usize(..24)).flat_map(|_| random::pick(random, PIECES).bytes()).collect()
}

#[derive(Clone, Copy, Debug)]
enum Step {
    Take,
    Push(usize),
    Pop,
    Switch(usize),
    Rescan(usize),
    Split(usize),
}

impl Step {
    fn steering(random: &mut Rng, modes: usize) -> Self {
        let other = random.usize(..modes);
        [Self::Push(other), Self::Pop, Self::Switch(other), Self::Rescan(other), Self::Split(1)]
            [random.usize(..5)]
    }

    /// Makes the step, and returns what the parser can then see without looking ahead.
    fn make<const R: bool, const I: bool>(self, cursor: &mut Laid<'_, R, I>) -> String {
        let result = match self {
            Self::Take => format!(
                "{:?}",
                (cursor.trivia().to_vec(), cursor.next(), cursor.span(), cursor.slice())
            ),
            Self::Push(other) => cursor.push_mode(mode(other)).to_string(),
            Self::Pop => cursor.pop_mode().to_string(),
            Self::Switch(other) => format!("{:?}", cursor.switch_mode(mode(other))),
            Self::Rescan(other) => format!("{:?}", cursor.rescan(mode(other))),
            Self::Split(bytes) => cursor.split(bytes).to_string(),
        };
        format!("{result} {:?} {}", cursor.modes_here(), cursor.remainder().len())
    }
}

/// Returns the number of dedents, and of steers just after a token that `Indented` has added.
fn run<const R: bool, const I: bool>(language: &Language, random: &mut Rng) -> [usize; 2] {
    let text = text(random);
    let context = format!("\"{}\", restores: {R}, ignores: {I}", text.escape_ascii());
    let indented = || Indented::new(language.scanner::<R>(&text, false).morph::<Probe<R, I>>());
    let is_shown =
        |(token, _): &(Result<Probe<R, I>, ()>, Span)| !token.is_ok_and(|token| token.is_trivia);

    // The cursor is made after some tokens of the iterator.
    let passed = random.usize(..12) * random.usize(..2);
    let start = || {
        let mut tokens = indented();
        tokens.by_ref().take(passed).for_each(drop);
        tokens.cursor()
    };
    let expected: Vec<_> =
        indented().skip(passed).filter(is_shown).map(|(token, _)| token).collect();
    let mut calm = start();
    for token in &expected {
        // With `restore_extras`, a change to the same mode has no effect at all.
        if R && random.bool() {
            calm.switch_mode(calm.mode_here());
        }
        assert_eq!(calm.next().as_ref(), Some(token), "after {passed}: {context}");
    }
    assert_eq!(calm.next(), None, "{context}");

    let (mut cursor, mut steps, mut checkpoints) = (start(), Vec::new(), Vec::new());
    let (mut follows_added, mut steers_after_added) = (false, 0);
    for _ in 0..40 {
        let step = match random.usize(..14) {
            0 => {
                checkpoints.push((cursor.checkpoint(), steps.clone()));
                continue;
            }
            1 | 2 if !checkpoints.is_empty() => {
                let (checkpoint, earlier) = &checkpoints[random.usize(..checkpoints.len())];
                cursor.rewind(checkpoint);
                steps.clone_from(earlier);
                continue;
            }
            3 => {
                checkpoints.clear();
                continue;
            }
            4 | 5 => {
                cursor.peek_nth(random.usize(..4));
                continue;
            }
            6..9 => Step::steering(random, language.spec.modes),
            _ => Step::Take,
        };
        let is_take = matches!(step, Step::Take);
        steers_after_added += usize::from(follows_added && !is_take);
        follows_added = is_take && matches!(cursor.peek(), Some(Ok(token)) if token.variant >= 100);
        steps.push(step);
        let mut model = start();
        let expected = steps.iter().map(|step| step.make(&mut model)).last();
        assert_eq!(Some(step.make(&mut cursor)), expected, "{steps:?} after {passed}: {context}");
    }
    [
        expected.iter().filter(|token| token.is_ok_and(|token| token.variant == DEDENT)).count(),
        steers_after_added,
    ]
}

#[test]
fn looking_ahead_and_going_back_change_nothing() {
    let mut counts = [0; 2];
    for seed in 0..crate::rounds(70) {
        let random = &mut Rng::with_seed(seed);
        let Some(language) = language(random) else { continue };
        println!("\nseed {seed}\n{}\n{:?}", language.spec, language.behaviours);
        for run in [run::<false, false>, run::<false, true>, run::<true, false>, run::<true, true>]
        {
            let [dedents, steers] = run(&language, random);
            counts = [counts[0] + dedents, counts[1] + steers];
        }
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}

/// The text of blocks that are `depth` deep grows with the square of that depth.
#[test]
fn steering_at_each_dedent_costs_no_more_than_the_text() {
    let mut spec = crate::support::spec::Spec::of(&["\n", "\t", "x"], &[], &[" +"]);
    spec.modes = 1;
    let language = Language::plain(spec);
    let [small, large] = [100, 316].map(|depth| {
        let text: String =
            (0..depth).map(|depth| " ".repeat(depth) + "x\n").chain(["x".to_owned()]).collect();
        language.compiled.1.steps.set(0);
        let heap = allocation_counter::measure(|| {
            let mut cursor =
                Indented::new(language.scanner::<true>(text.as_bytes(), false)).cursor();
            let (_start, mut dedents) = (cursor.checkpoint(), 0);
            while let Some(token) = cursor.next() {
                dedents += usize::from(token == Ok(Probe::DEDENT));
                cursor.switch_mode(mode(0));
            }
            assert_eq!(dedents, depth - 1);
        });
        (language.compiled.1.steps.get(), heap.bytes_total)
    });
    assert!(large.0 <= 11 * small.0 && large.1 <= 5 * small.1, "{small:?}, then {large:?}");
}
