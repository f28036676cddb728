//! An ordinary rule, or one unclosed comment, must not make a scan many times as much work.

use crate::support::dynamic::{Dynamic, Loop};
use crate::support::spec::{Kind, Spec, Then};

const KEYWORDS: [&str; 6] = ["if", "int", "return", "static", "struct", "while"];
const NAME: &str = "[A-Za-z_][A-Za-z0-9_]*";
const LINE: &str = "static int count_items(struct list *first) {\n    while (first != last_item) \
    total = measure(first / 2) + offset;\n    return total; }\n";

fn plain() -> Spec {
    Spec::of(&KEYWORDS, &[NAME, "[0-9]+", "[-+*/=!(){};]"], &[r"[ \n]+", r"(?s)/\*.*?\*/"])
}

fn operations(spec: &Spec, text: &str) -> usize {
    let grammar = Dynamic::new(spec).unwrap();
    let tokens = grammar.scan(Loop::Tuned, text.as_bytes(), false);
    let operations = grammar.1.operations.get();
    assert_eq!(tokens, grammar.scan(Loop::Plain, text.as_bytes(), false));
    assert!(tokens.iter().all(|(rule, _)| rule.is_some()));
    operations
}

/// The plain walk would take about 3.5 times the operations of the plain grammar, or 350 percent.
#[track_caller]
fn assert_within(percent: usize, change: impl FnOnce(&mut Spec)) {
    let (mut changed, text) = (plain(), LINE.repeat(100));
    change(&mut changed);
    let found = 100 * operations(&changed, &text) / operations(&plain(), &text);
    assert!(found <= percent, "{found}%");
}

#[test]
fn word_boundaries_around_keywords() {
    assert_within(115, |spec| {
        for rule in &mut spec.rules[..KEYWORDS.len()] {
            (rule.kind, rule.pattern) = (Kind::Regex, format!(r"\b{}\b", rule.pattern));
        }
    });
}

#[test]
fn a_word_boundary_before_names() {
    assert_within(100, |spec| spec.rules[KEYWORDS.len()].pattern.insert_str(0, r"\b"));
}

#[test]
fn a_long_lookahead_after_names() {
    assert_within(155, |spec| {
        let mut call = spec.rules[KEYWORDS.len()].clone();
        call.conditions.push(("followed_by", " *[(]".to_owned()));
        spec.rules[KEYWORDS.len()].priority = 1;
        spec.rules.push(call);
    });
}

#[test]
fn names_with_a_counted_length() {
    assert_within(100, |spec| spec.rules[KEYWORDS.len()].pattern = NAME.replace('*', "{0,63}"));
}

#[test]
fn a_second_mode() {
    assert_within(100, |spec| {
        spec.modes = 2;
        spec.rules[0].modes = vec![0, 1];
    });
}

/// Each run of blanks is then a token too, and takes one operation.
#[test]
fn blanks_that_are_tokens() {
    assert_within(140, |spec| {
        let blanks = &mut spec.rules[KEYWORDS.len() + 3];
        (blanks.kind, blanks.pattern) = (Kind::Regex, r"\s+".to_owned());
    });
}

#[test]
fn an_unclosed_comment() {
    let text = LINE.repeat(100);
    let [with, without] = [format!("/* {text}"), text].map(|text| operations(&plain(), &text));
    assert!(100 * with / without <= 130, "{with} against {without}");
}

/// The scan that fails reads the page once, and stops at each `<`. Nothing reads it a third time.
#[test]
fn a_lazy_rule_that_never_ends_beside_one_that_does() {
    let html = |bodies: &[&str]| {
        let mut spec = Spec {
            modes: 2,
            ..Spec::of(&["<script>"], &[&["[^<]+|<[a-z/]*>"], bodies].concat(), &[])
        };
        spec.rules[0].then = Some(Then::Push(1));
        for body in &mut spec.rules[2..] {
            (body.modes, body.then) = (vec![1], Some(Then::Pop));
        }
        let page = "<p>Some text, and <b>more</b> of it.</p>".repeat(20)
            + "<script>if (a < b) go();</script>";
        operations(&spec, &page.repeat(50))
    };
    let [with, without] = [html(&["(?s).*?</script>", "(?s).*?</>"]), html(&["(?s).*?</script>"])];
    assert!(100 * with / without <= 200, "{with} against {without}");
}

#[test]
fn more_keywords_of_another_shape_do_not_take_the_hash() {
    assert_within(100, |spec| {
        let odd = Spec::of(&[], &["(?i)@@rowcount", "(?i)@@status", "@[A-Za-z@]*"], &[]);
        spec.rules.extend(odd.rules);
        spec.rules[KEYWORDS.len()].pattern = NAME.replace("_]*", "_@]*");
    });
}

/// The plain grammar restarts its scan before each `${`, and the others step back.
#[test]
fn conditions_on_the_text_of_strings() {
    const TEXT: &str = r#"([^"$\\]|\\.|\$[a-z ])+"#;
    let text = format!(r#""{0}${{x}}{0}""#, "some words ".repeat(6)).repeat(50);
    let work = |patterns: &[&str]| operations(&Spec::of(&["\"", "${"], patterns, &[]), &text);
    let twin = format!(r"{TEXT}\z");
    let [near, far] = ["", " *[a-z]"].map(|more| format!(r#"{TEXT}(?=\$\{{{more}|")"#));
    for patterns in [&[&*twin, TEXT][..], &[&near], &[&far], &[r#"([^"$\\]|\\.|\$(?!\{))+"#]] {
        assert!(work(patterns) <= work(&[TEXT]), "{patterns:?}");
    }
}

#[test]
fn a_word_boundary_within_a_long_run() {
    let text = format!("\"{}\" ", "some words, ".repeat(10)).repeat(50);
    let work = |pattern| operations(&Spec::of(&[], &[pattern, r#""[^"]*""#], &[" "]), &text);
    assert!(100 * work(r#""[^"]*\b""#) / work(r#""[^"]*!""#) <= 130);
}
