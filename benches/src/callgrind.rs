//! Counts instructions. The program runs a second copy of itself under callgrind.

use std::hint::black_box;
use std::process::Command;
use std::{env, fs};

/// The last argument of the copy that callgrind runs.
pub const UNDER_CALLGRIND: &str = "--under-callgrind";

/// Callgrind writes a file after each call of this function.
#[inline(never)]
pub fn counted(run: &dyn Fn() -> usize) {
    black_box(run());
}

/// Runs the second copy, and returns the instructions of each call of [`counted`] that it makes.
pub fn counts() -> impl Iterator<Item = f64> {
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

    let profiles =
        (1..).map_while(|run| fs::read_to_string(folder.join(format!("run.{run}"))).ok());
    let total = |profile: String| {
        profile.lines().find_map(|line| line.strip_prefix("totals: ")).unwrap().parse().unwrap()
    };
    let counts: Vec<f64> = profiles.map(total).collect();
    fs::remove_dir_all(folder).unwrap();
    counts.into_iter()
}
