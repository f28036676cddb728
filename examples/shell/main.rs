//! Prints the tree of a POSIX shell script, or all its mistakes: `cargo run --example shell [FILE]`.
//! It runs nothing.
//!
//! What a character means in the shell depends on the quotes and expansions around it, and a heredoc's
//! body starts only at the end of its line. So the parser steers the cursor, and tells the scanner of
//! heredocs through the extras. `scripts/shell-agreement` compares its verdicts with those of `sh -n`.

mod commands;
#[path = "../input/mod.rs"]
mod input;
mod parser;
mod token;
mod words;

use std::fmt::Write;
use std::process::ExitCode;

use lexgen_runtime::position::{LineIndex, Unit};

use parser::{Node, Parser};

const SAMPLE: &str = r#"for f in "$(ls "a b" | grep -v ')')" do; do
    cat <<-END >"${f%'.'}.$((2 * (n + 1)))"
	done
	END
done
"#;

fn tree(source: &str) -> Result<String, String> {
    let Parser { nodes, errors, .. } = Parser::run(source, 0);
    if !errors.is_empty() {
        let lines = LineIndex::new(source);
        let describe = |error: &parser::Error| {
            format!(
                "{}: {}",
                lines.position(error.offset, Unit::Char).unwrap_or_default(),
                error.message
            )
        };
        return Err(errors.iter().map(describe).collect::<Vec<_>>().join("\nand at "));
    }
    let mut tree = String::new();
    for (index, Node { name, span, depth }) in nodes.iter().enumerate() {
        _ = write!(tree, "{:1$}{name}", "", 2 * depth);
        if nodes.get(index + 1).is_none_or(|next| next.depth <= *depth) {
            _ = write!(tree, " {}", source[span.clone()].replace('\n', "\\n"));
        }
        tree.push('\n');
    }
    Ok(tree)
}

fn main() -> ExitCode {
    input::run(SAMPLE, tree)
}
