//! The command line of the examples that turn one file into one text.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

/// Prints what `convert` makes of the file that the command line names, or else of `sample`.
/// An error from `convert` is printed after the file's name.
pub fn run(sample: &str, convert: impl FnOnce(&str) -> Result<String, String>) -> ExitCode {
    let printed = read(sample)
        .and_then(|(name, source)| convert(&source).map_err(|error| format!("{name}:{error}")))
        .and_then(|output| print(&output));
    match printed {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

pub fn print(output: &str) -> Result<(), String> {
    match io::stdout().write_all(output.as_bytes()) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.to_string()),
        _ => Ok(()),
    }
}

/// The name and the text.
pub fn read(sample: &str) -> Result<(String, String), String> {
    match &env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [] => Ok(("sample".to_owned(), sample.to_owned())),
        [path] => {
            let name = Path::new(path).display().to_string();
            let source = fs::read_to_string(path).map_err(|error| format!("{name}: {error}"))?;
            Ok((name, source))
        }
        _ => Err("give one file, or none for the built-in sample".to_owned()),
    }
}
