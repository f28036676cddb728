//! Builds the lexer of re2c where that is installed, and the `log` example's grammar with text for fields.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

const RECORD: &str = "../../examples/log/record.rs";

fn main() {
    println!(
        "cargo::rerun-if-changed=log.re\ncargo::rerun-if-changed={RECORD}\ncargo::rustc-check-cfg=cfg(re2c)"
    );
    let out = PathBuf::from(env::var("OUT_DIR").unwrap());
    let mut source =
        fs::read_to_string(RECORD).unwrap().replace("//!", "//").replace("<u64>", "<&'s str>");
    for parsed in ["IpAddr", "u16", "Month", "u8"] {
        source = source.replace(&format!(": {parsed},"), ": &'s str,");
    }
    fs::write(out.join("texts.rs"), source).unwrap();

    let (source, object) = (out.join("log.c"), out.join("log.o"));
    let Ok(status) =
        Command::new("re2c").args(["-b", "--tags", "log.re", "-o"]).arg(&source).status()
    else {
        return;
    };
    let compiled =
        Command::new("cc").args(["-O2", "-fPIE", "-c", "-o"]).args([&object, &source]).status();
    assert!(status.success() && compiled.unwrap().success());
    println!("cargo::rustc-link-arg-bin=groups={}\ncargo::rustc-cfg=re2c", object.display());
}
