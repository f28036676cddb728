//! Prints how many times faster lexgen is than its peers, as Markdown tables.
//!
//! An argument that ends in `.json` is one more file for the JSON grammar. Any other is the name
//! of a grammar, and limits the run to those named. With `--instructions`, it counts instructions
//! under callgrind instead.

#![allow(clippy::cast_precision_loss)]

mod c_peers;
mod call_sites;
mod cliffs;
mod corpus;
mod descent;
mod engines;
mod instructions;
mod javascript;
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
use timing::compare_equal;

fn main() {
    let is_json = |argument: &String| {
        std::path::Path::new(argument).extension().is_some_and(|extension| extension == "json")
    };
    let (flags, names): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|argument| argument.starts_with("--"));
    let (files, chosen): (Vec<String>, Vec<String>) = names.into_iter().partition(is_json);
    let mut inputs = corpus::load(&files);
    inputs.retain(|input| chosen.is_empty() || chosen.iter().any(|name| name == input.grammar));
    let (main, further): (Vec<_>, Vec<_>) = inputs.iter().partition(|input| input.is_main);
    match flags.last().map(String::as_str) {
        Some("--instructions") => return instructions::report(&main),
        Some(instructions::UNDER_CALLGRIND) => return instructions::run(&main),
        Some(other) => panic!("unknown option {other}"),
        None => against_logos(&main),
    }
    println!("\n| input | against | ratio |\n|---|---|--:|");
    main.into_iter().chain(further).for_each(against_others);
    println!("\n| change | times as long |\n|---|--:|");
    for input in &inputs {
        match input.grammar {
            "c" => cliffs::of_c(&input.text),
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

/// `text` in pieces of the size of a source file, each cut after a line or a comma.
fn files(mut text: &str) -> Vec<&str> {
    const SIZE: usize = 16 << 10;
    let mut pieces = Vec::new();
    while let Some(cut) = text.bytes().skip(SIZE).position(|byte| byte == b'\n' || byte == b',') {
        let (piece, rest) = text.split_at(SIZE + cut + 1);
        pieces.push(piece);
        text = rest;
    }
    pieces.push(text);
    pieces
}

/// The lines of `text`. A long one, as in minified files, is cut after a comma or a blank.
fn short_lines(text: &str) -> Vec<&str> {
    const LONG: usize = 100;
    let mut lines = Vec::new();
    for mut line in text.lines() {
        while line.len() > LONG {
            let Some(cut) =
                line.bytes().skip(LONG / 3).position(|byte| byte == b',' || byte == b' ')
            else {
                break;
            };
            let (head, rest) = line.split_at(LONG / 3 + cut + 1);
            lines.push(head);
            line = rest;
        }
        lines.push(line);
    }
    lines
}
