//! Builds the lexers of re2c and flex, where those are installed.
//!
//! A file `c/*.rules` has a pattern a line, in the order of the Rust enum's variants, so that the
//! checksums show that the tokens are the same.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=c");
    let out = PathBuf::from(env::var("OUT_DIR").unwrap());
    for (tool, flag) in [("re2c", "-b"), ("flex", "-Cf")] {
        println!("cargo::rustc-check-cfg=cfg({tool})");
        if Command::new(tool).arg("--version").output().is_err() {
            continue;
        }
        for grammar in ["json", "c"] {
            let name = format!("{tool}_{grammar}");
            let [input, source, object] =
                ["in", "c", "o"].map(|extension| out.join(&name).with_extension(extension));
            let template = fs::read_to_string(format!("c/{tool}.template")).unwrap();
            let (_note, template) = template.split_once('\n').unwrap();
            fs::write(&input, template.replace("NAME", &name).replace("RULES", &rules(grammar)))
                .unwrap();
            run(Command::new(tool).args([flag, "-o"]).args([&source, &input]));
            run(Command::new("cc").args(["-O2", "-fPIE", "-c", "-o"]).args([&object, &source]));
            println!("cargo::rustc-link-arg={}", object.display());
        }
        println!("cargo::rustc-cfg={tool}");
    }
}

fn rules(grammar: &str) -> String {
    let mut kind = 0;
    let rule = |line: &str| {
        if let Some(pattern) = line.strip_prefix("skip ") {
            return format!("{pattern} {{ SKIP }}\n");
        }
        kind += 1;
        format!("{line} {{ TOKEN({kind}) }}\n")
    };
    fs::read_to_string(format!("c/{grammar}.rules")).unwrap().lines().map(rule).collect()
}

fn run(command: &mut Command) {
    assert!(command.status().unwrap().success(), "{command:?} failed");
}
