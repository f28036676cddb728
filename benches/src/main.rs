//! Prints how many times faster lexgen is than its peers, as Markdown tables.
//!
//! The arguments choose the inputs; see [`corpus::chosen`]. With `--instructions`, it counts instructions
//! under callgrind instead. With `--changes`, it prints only what changes to a grammar cost.

#![allow(clippy::cast_precision_loss)]

mod c_peers;
mod call_sites;
mod callgrind;
mod cliffs;
mod corpus;
mod descent;
mod engines;
mod instructions;
mod javascript;
mod pieces;
mod rust_lexers;
mod timing;

// The parser of the `javascript` example, whose modules look for each other here.
#[path = "../../examples/javascript/expressions.rs"]
mod expressions;
#[path = "../../examples/javascript/functions.rs"]
mod functions;
#[allow(dead_code)]
#[path = "../../examples/javascript/parser.rs"]
mod parser;
#[path = "../../examples/javascript/statements.rs"]
mod statements;
#[path = "../../examples/javascript/token.rs"]
mod token;

use corpus::Input;
use engines::{ours, theirs};
use pieces::{files, short_lines};
use timing::compare_equal;

fn main() {
    let (mut inputs, options) = corpus::chosen(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    for input in inputs.iter_mut().filter(|input| input.grammar == "javascript") {
        input.text = javascript::without_context(&input.text);
    }
    let (main, further): (Vec<_>, Vec<_>) = inputs.iter().partition(|input| input.is_main);
    match options.last().map(String::as_str) {
        Some("--instructions") => return instructions::report(&main),
        Some(callgrind::UNDER_CALLGRIND) => return instructions::run(&main),
        Some("--changes") => return changes(&inputs),
        Some(other) => panic!("unknown option {other}"),
        None => against_logos(&main),
    }
    println!("\n| input | against | ratio |\n|---|---|--:|");
    main.into_iter().chain(further).for_each(against_others);
    changes(&inputs);
}

fn changes(inputs: &[Input]) {
    println!("\n| change | times as long |\n|---|--:|");
    for input in inputs {
        match input.grammar {
            "c" => {
                cliffs::of_c(&input.text);
                cliffs::of_strings(&input.text);
            }
            "html" => cliffs::of_html(&input.text),
            _ => {}
        }
    }
}

fn against_logos(inputs: &[&Input]) {
    println!("| input | MB | MB/s | `bump` | cursor | `Vec` | drain | branch | short lines |");
    println!("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    let mut products = [1.0; 6];
    for Input { grammar, label, text, .. } in inputs {
        let (ours, theirs) = (ours::by_name(grammar), theirs::by_name(grammar));
        assert!((ours.listing)(text) == (theirs.listing)(text), "the tokens of {label} differ");
        let (lines, files, roles) = (short_lines(text), files(text), (theirs.roles)());
        let through_cursor = engines::through_cursor(grammar);
        let results = [
            compare_equal(|| (ours.bump)(text, &roles), || (theirs.bump)(text, &roles)),
            compare_equal(|| through_cursor(text, &roles), || (theirs.bump)(text, &roles)),
            compare_equal(|| (ours.collect)(&files), || (theirs.collect)(&files)),
            compare_equal(|| (ours.drain)(text), || (theirs.drain)(text)),
            compare_equal(|| (ours.branch)(text), || (theirs.branch)(text)),
            compare_equal(|| (ours.lines)(&lines), || (theirs.lines)(&lines)),
        ];
        let megabytes = text.len() as f64 / 1e6;
        print!("| {label} | {megabytes:.1} | {:.0} |", megabytes / results[3].seconds);
        for (product, result) in products.iter_mut().zip(results) {
            *product *= result.ratio;
            print!(" {:.2} |", result.ratio);
        }
        println!();
    }
    let means = products.map(|product: f64| product.powf(1.0 / inputs.len() as f64));
    println!("| geometric mean | | | {} |", means.map(|mean| format!("{mean:.2}")).join(" | "));
}

fn against_others(Input { grammar, label, text, is_main }: &Input) {
    let report = |peer: &str, ours: &dyn Fn(&str) -> usize, theirs: &dyn Fn(&str) -> usize| {
        let ratio = compare_equal(|| ours(text), || theirs(text)).ratio;
        println!("| {label} | {peer} | {ratio:.2} |");
    };
    for (peer, drain) in c_peers::drains(grammar, text) {
        let own = ours::by_name(grammar).drain;
        println!("| {label} | {peer} | {:.2} |", compare_equal(|| own(text), drain).ratio);
    }
    match *grammar {
        "c" => {
            report(
                "logos, from 12 places",
                &call_sites::ours::outline,
                &call_sites::theirs::outline,
            );
        }
        "rust" => report(
            "the compiler's lexer, with the `rust` example",
            &rust_lexers::ours,
            &rust_lexers::compiler,
        ),
        "prose" if !is_main => {
            report("logos", &ours::by_name("prose").drain, &theirs::by_name("prose").drain);
        }
        "javascript" => {
            report("oxc, with the `javascript` example", &javascript::ours, &javascript::oxc);
        }
        _ => {}
    }
}
