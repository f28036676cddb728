//! The program that `release.py` builds. The crates `today` and `release` are both made from `side.rs`.

#[allow(dead_code)]
#[path = "../src"]
mod shared {
    pub mod callgrind;
    pub mod corpus;
    pub mod timing;
}

use shared::corpus::{self, Input};
use shared::{callgrind, timing};
use today::Run;

/// One line of a table: an input, and by name the two runs of each use.
struct Row<'t> {
    input: &'t Input,
    uses: Vec<(&'static str, [Run<'t>; 2])>,
}

fn main() {
    let (inputs, options) = corpus::chosen(env!("LEXGEN_REPOSITORY"));
    let wanted: Vec<&str> =
        options.iter().filter_map(|option| option.strip_prefix("--use=")).collect();
    let row = |input, today: Vec<_>, release: Vec<(_, _)>| {
        let pairs =
            today.into_iter().zip(release).map(|((name, own), (_, other))| (name, [own, other]));
        Row {
            input,
            uses: pairs.filter(|(name, _)| wanted.is_empty() || wanted.contains(name)).collect(),
        }
    };
    let (mut main, mut steering) = (Vec::new(), Vec::new());
    for input @ Input { grammar, text, .. } in inputs.iter().filter(|input| input.is_main) {
        main.push(row(input, today::uses(grammar, text), release::uses(grammar, text)));
        if *grammar == "c" {
            steering.push(row(input, today::steering(text), release::steering(text)));
        }
    }
    let tables = [main, steering];

    if options.iter().any(|option| option == callgrind::UNDER_CALLGRIND) {
        let runs = tables.iter().flatten().flat_map(|row| &row.uses).flat_map(|(_, runs)| runs);
        runs.for_each(|run| callgrind::counted(run));
    } else if options.iter().any(|option| option == "--instructions") {
        println!("Instructions for each token, and how many times as many the release runs.");
        let mut counts = callgrind::counts();
        print(&tables, |_| {
            let [own, other] = [(); 2].map(|()| counts.next().unwrap());
            (own, other / own)
        });
    } else {
        println!("Nanoseconds for each token, and how many times as long the release takes.");
        print(&tables, |[own, other]| {
            let timing::Comparison { seconds, ratio } = timing::compare_equal(own, other);
            (seconds * 1e9, ratio)
        });
    }
}

/// `measure` gives the working tree's cost for the whole input, and the ratio.
fn print(tables: &[Vec<Row<'_>>], mut measure: impl FnMut(&[Run<'_>; 2]) -> (f64, f64)) {
    for rows in tables.iter().filter(|rows| rows.first().is_some_and(|row| !row.uses.is_empty())) {
        let names: Vec<&str> = rows[0].uses.iter().map(|(name, _)| *name).collect();
        println!("\n| input | {} |\n|---|{}", names.join(" | "), "--:|".repeat(names.len()));
        let mut products = vec![1.0_f64; names.len()];
        for Row { input, uses } in rows {
            let tokens = today::tokens(input.grammar, &input.text) as f64;
            print!("| {:30} |", input.label);
            for (product, (_, runs)) in products.iter_mut().zip(uses) {
                let (cost, ratio) = measure(runs);
                *product *= ratio;
                print!(" {:.1}, {ratio:.2} |", cost / tokens);
            }
            println!();
        }
        let means =
            products.iter().map(|product| format!("{:.2}", product.powf(1.0 / rows.len() as f64)));
        println!("| {:30} | {} |", "geometric mean", means.collect::<Vec<_>>().join(" | "));
    }
}
