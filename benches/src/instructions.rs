//! Counts the instructions for each token. The program runs a second copy of itself under callgrind.

use std::hint::black_box;
use std::process::Command;
use std::{env, fs};

use crate::corpus::Input;
use crate::engines::{ours, theirs, through_cursor};

/// The argument of the copy that callgrind runs.
pub const UNDER_CALLGRIND: &str = "--under-callgrind";
const COLUMNS: [&str; 5] = ["`bump`", "cursor", "logos's `bump`", "drain", "logos's drain"];

/// Callgrind writes a file after each call of this function.
#[inline(never)]
fn counted(run: &dyn Fn() -> usize) {
    black_box(run());
}

/// Makes one counted run for each input and each of the [`COLUMNS`].
pub fn run(inputs: &[&Input]) {
    for Input { grammar, text, .. } in inputs {
        let (ours, theirs) = (ours::by_name(grammar), theirs::by_name(grammar));
        let roles = (theirs.roles)();
        for parser in [ours.bump, through_cursor(grammar), theirs.bump] {
            counted(&|| parser(text, &roles));
        }
        for drain in [ours.drain, theirs.drain] {
            counted(&|| drain(text));
        }
    }
}

pub fn report(inputs: &[&Input]) {
    let folder = env::temp_dir().join(format!("lexgen-instructions-{}", std::process::id()));
    fs::create_dir(&folder).unwrap();
    let status = Command::new("valgrind")
        .args(["--quiet", "--tool=callgrind"])
        .args(
            ["--toggle-collect", "--dump-after"]
                .map(|option| format!("{option}={}::counted", module_path!())),
        )
        .arg(format!("--callgrind-out-file={}", folder.join("run").display()))
        .arg(env::current_exe().unwrap())
        .args(env::args().skip(1))
        .arg(UNDER_CALLGRIND)
        .status();
    assert!(status.expect("valgrind must be installed").success());

    println!("| input | {} |\n|---|{}", COLUMNS.join(" | "), "--:|".repeat(COLUMNS.len()));
    let mut counts = (1..).map(|run| {
        let profile = fs::read_to_string(folder.join(format!("run.{run}"))).unwrap();
        let total = profile.lines().find_map(|line| line.strip_prefix("totals: "));
        total.unwrap().parse::<f64>().unwrap()
    });
    for Input { grammar, label, text, .. } in inputs {
        let tokens = (ours::by_name(grammar).collect)(&[text]) as f64;
        let cells = COLUMNS.map(|_| format!("{:.0}", counts.next().unwrap() / tokens));
        println!("| {label} | {} |", cells.join(" | "));
    }
    fs::remove_dir_all(folder).unwrap();
}
