//! The program that `published.py` builds. That script adds the constant `LEXERS`.
//!
//! With no arguments it prints the table. Given a crate and `ours` or `theirs`, it makes one run for
//! callgrind to count, and prints the number of tokens.

mod timing;

use std::hint::black_box;

/// Pulls each token of a text, and hands it to the visitor with its span.
type Pull = fn(&str, &mut dyn FnMut(&dyn std::fmt::Debug, std::ops::Range<usize>));

/// A crate, its input files, and its lexer on the drop-in and on logos.
type Lexer = (&'static str, &'static [&'static str], [Pull; 2]);

fn read(paths: &[&str]) -> Vec<String> {
    paths.iter().filter_map(|path| std::fs::read_to_string(path).ok()).collect()
}

fn listing(pull: Pull, files: &[String]) -> Vec<String> {
    let mut tokens = Vec::new();
    for file in files {
        pull(file, &mut |token, span| tokens.push(format!("{token:?} {span:?}")));
    }
    tokens
}

#[unsafe(no_mangle)]
#[inline(never)]
fn counted(pull: Pull, files: &[String]) -> usize {
    let mut sum = 0;
    for file in files {
        pull(file, &mut |_, span| sum += span.end);
    }
    black_box(sum)
}

fn main() {
    if let [_, name, side] = &std::env::args().collect::<Vec<_>>()[..] {
        let (_, paths, pulls) = LEXERS.iter().find(|(own, ..)| own == name).unwrap();
        let (pull, files) = (pulls[usize::from(side == "theirs")], read(paths));
        counted(pull, &files);
        return println!("{}", listing(pull, &files).len());
    }
    println!("| crate | kB | MB/s | ratio |\n|---|--:|--:|--:|");
    let mut product = 1.0;
    for &(name, paths, [ours, theirs]) in LEXERS {
        let files = read(paths);
        assert!(listing(ours, &files) == listing(theirs, &files), "the tokens of {name} differ");
        let result = timing::compare_equal(|| counted(ours, &files), || counted(theirs, &files));
        let bytes = files.iter().map(String::len).sum::<usize>() as f64;
        println!("| {name} | {:.0} | {:.0} | {:.2} |", bytes / 1e3, bytes / 1e6 / result.seconds, result.ratio);
        product *= result.ratio;
    }
    println!("| geometric mean | | | {:.2} |", product.powf(1.0 / LEXERS.len() as f64));
}
