//! Prints how many times faster lexgen is than its peers, as Markdown tables.
//!
//! An argument that ends in `.json` is one more file for the JSON grammar. Any other is the name
//! of a grammar, and limits the run to those named.

#![allow(clippy::cast_precision_loss)]

mod c_peers;
mod call_sites;
mod corpus;
mod rust_lexers;
mod timing;

use call_sites::{direct, their_direct, their_wrapped, wrapped};
use corpus::Input;
use timing::compare_equal;

fn main() {
    let is_json = |argument: &String| {
        std::path::Path::new(argument).extension().is_some_and(|extension| extension == "json")
    };
    let (files, chosen): (Vec<String>, Vec<String>) = std::env::args().skip(1).partition(is_json);
    let mut inputs = corpus::load(&files);
    inputs.retain(|input| chosen.is_empty() || chosen.iter().any(|name| name == input.grammar));
    against_logos(&inputs);
    against_others(&inputs);
}

fn against_logos(inputs: &[Input]) {
    println!("| input | MB | MB/s | drain | branch | short lines |\n|---|--:|--:|--:|--:|--:|");
    let mut products = [1.0; 3];
    for Input { grammar, label, text } in inputs {
        let (ours, theirs) = (with_lexgen::by_name(grammar), with_logos::by_name(grammar));
        assert!((ours.listing)(text) == (theirs.listing)(text), "the tokens of {label} differ");
        let lines = short_lines(text);
        let results = [
            compare_equal(|| (ours.drain)(text), || (theirs.drain)(text)),
            compare_equal(|| (ours.branch)(text), || (theirs.branch)(text)),
            compare_equal(|| (ours.lines)(&lines), || (theirs.lines)(&lines)),
        ];
        let megabytes = text.len() as f64 / 1e6;
        print!("| {label} | {megabytes:.1} | {:.0} |", megabytes / results[0].seconds);
        for (product, result) in products.iter_mut().zip(results) {
            *product *= result.ratio;
            print!(" {:.2} |", result.ratio);
        }
        println!();
    }
    let [drain, branch, lines] =
        products.map(|product: f64| product.powf(1.0 / inputs.len() as f64));
    println!("| geometric mean | | | {drain:.2} | {branch:.2} | {lines:.2} |");
}

fn against_others(inputs: &[Input]) {
    println!("\n| input | against | ratio |\n|---|---|--:|");
    for Input { grammar, label, text } in inputs {
        let report = |peer: &str, comparison: timing::Comparison| {
            println!("| {label} | {peer} | {:.2} |", comparison.ratio);
        };
        let ours = with_lexgen::by_name(grammar);
        for (peer, drain) in c_peers::drains(grammar, text) {
            report(peer, compare_equal(|| (ours.drain)(text), drain));
        }
        if *grammar == "c" {
            let comparison =
                compare_equal(|| direct::outline(text), || their_direct::outline(text));
            report("logos, from 12 places in another crate", comparison);
            let comparison =
                compare_equal(|| wrapped::outline(text), || their_wrapped::outline(text));
            report("logos, the same through one function", comparison);
        }
        if *grammar == "rust" {
            report(
                "the compiler's lexer, with the `rust` example",
                compare_equal(|| rust_lexers::ours(text), || rust_lexers::compiler(text)),
            );
        }
    }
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
