//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Parser, Subcommand, ValueEnum, ValueHint};
use encoding_rs::Encoding;

/// Try, see and explain a lexgen or logos grammar without compiling it
#[derive(Parser)]
#[command(name = "lexgen", version)]
#[command(
    after_help = "Exit codes: 0 clean, 1 unmatched text, a difference, a denied warning or a stale file, 2 any other failure"
)]
pub struct Args {
    #[command(subcommand)]
    pub command: Command,
    /// When to use colour; `auto` honours `NO_COLOR`
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 99)]
    pub color: Color,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Color {
    Auto,
    Always,
    Never,
}

impl Color {
    /// The choice among the arguments. The parser prints help and errors before it returns one.
    pub fn find(arguments: impl Iterator<Item = OsString>) -> Option<Self> {
        let options: Vec<OsString> = arguments.take_while(|argument| argument != "--").collect();
        let value_at = |index: usize| match options[index].to_str()?.strip_prefix("--color")? {
            "" => options.get(index + 1)?.to_str(),
            joined => joined.strip_prefix('='),
        };
        (0..options.len()).rev().find_map(|index| Self::from_str(value_at(index)?, false).ok())
    }

    pub fn write_global(self) {
        match self {
            Self::Auto => anstream::ColorChoice::Auto,
            Self::Always => anstream::ColorChoice::Always,
            Self::Never => anstream::ColorChoice::Never,
        }
        .write_global();
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Tokenize files or standard input
    Run(Run),
    /// Show each grammar's errors, warnings, sizes and fast paths
    Check(Check),
    /// Draw a grammar's automaton as DOT, Mermaid or SVG
    Graph(Graph),
    /// Tell what each token really matches, or why a text gives its tokens
    Explain(Explain),
    /// Prove that two grammars give the same tokens, or show texts on which they differ
    Diff(Diff),
    /// Try a grammar in the browser
    Play(Play),
    /// Print the file with generated code in place of the derive
    Expand(Expand),
    /// Print a Rust lexer for an ANTLR 4 grammar
    Import(Import),
    /// Print a script that completes this command in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Where the grammar is.
#[derive(clap::Args)]
pub struct Source {
    /// A Rust file with an enum that derives `Lexer` or `Logos`
    #[arg(value_name = "GRAMMAR.rs", value_hint = ValueHint::FilePath)]
    pub path: PathBuf,
    #[command(flatten)]
    pub choice: Choice,
}

/// How a file's grammar is read.
#[derive(Clone, clap::Args)]
pub struct Choice {
    /// The enum, if the file has several: `Token` or `module::Token`
    #[arg(long = "enum", value_name = "NAME")]
    pub name: Option<String>,
    /// Turn on an option for `cfg` and `cfg_attr`: `test` or `feature=NAME`
    #[arg(long, value_name = "OPTION")]
    pub cfg: Vec<String>,
    /// The encoding of files without a byte-order mark, such as `latin1` or `utf-16le`
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    let without_hyphens = label.replace(['-', '_'], "");
    [label, &without_hyphens]
        .into_iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
        .ok_or("use a name such as utf-8, utf-16le, latin1, windows-1251, shift_jis or gbk")
}

#[derive(clap::Args)]
pub struct Run {
    #[command(flatten)]
    pub source: Source,
    /// The files to tokenize; `-` is standard input
    #[arg(value_name = "INPUT", default_value = "-", value_hint = ValueHint::FilePath)]
    pub inputs: Vec<PathBuf>,
    /// Tokenize this text, exactly as it is, instead of files
    #[arg(long, allow_hyphen_values = true, conflicts_with = "inputs")]
    pub text: Option<OsString>,
    /// The mode to start in; with `Main,Text`, `Text` is pushed on `Main`, so a `pop` can leave it
    #[arg(long, value_name = "MODE", value_delimiter = ',')]
    pub mode: Vec<String>,
    /// How to print tokens
    #[arg(long, default_value = "text")]
    pub format: TokenFormat,
    /// Scan UTF-8 as it is: keep a byte-order mark and line ends, and add no last newline
    #[arg(long, conflicts_with = "encoding")]
    pub raw: bool,
    /// The longest token to hold in memory
    #[arg(long, value_name = "BYTES", default_value_t = 64 << 20)]
    pub max_token: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum TokenFormat {
    /// The format of `lexgen_runtime::snapshot`
    Text,
    /// A JSON object a line
    Json,
}

#[derive(clap::Args)]
pub struct Check {
    /// Rust files, folders to search for them, or `-` for standard input
    #[arg(value_name = "PATH", required = true, value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
    #[command(flatten)]
    pub choice: Choice,
    /// Exit with 1 if there is a warning
    #[arg(long)]
    pub deny_warnings: bool,
    /// How to print the results
    #[arg(long, default_value = "text")]
    pub format: ReportFormat,
    /// List every fast path of every mode, however many modes there are
    #[arg(long)]
    pub all_modes: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ReportFormat {
    /// Reports, and messages on standard error
    Text,
    /// A JSON object a line, for each grammar
    Json,
}

#[derive(clap::Args)]
pub struct Graph {
    #[command(flatten)]
    pub source: Source,
    /// Draw only the ways to these variants; `skip` stands for the skips
    #[arg(value_name = "TOKEN")]
    pub tokens: Vec<String>,
    /// Which automaton to draw
    #[arg(long, default_value = "minimal")]
    pub stage: Stage,
    /// The language of the drawing
    #[arg(long, default_value = "dot")]
    pub format: GraphFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Stage {
    /// The union of the rules' NFAs
    Nfa,
    /// Its subset construction, before priorities act
    Dfa,
    /// The minimal DFA
    Minimal,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum GraphFormat {
    /// For Graphviz
    Dot,
    /// For Markdown pages
    Mermaid,
    /// A picture, with no need of Graphviz
    Svg,
}

#[derive(clap::Args)]
pub struct Explain {
    #[command(flatten)]
    pub source: Source,
    /// A variant, or `skip`; by default all
    pub token: Option<String>,
    /// Show the walk over this text
    #[arg(long, allow_hyphen_values = true)]
    pub text: Option<OsString>,
    /// The longest regex to print
    #[arg(long, value_name = "CHARACTERS", default_value_t = 400)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=20_000))]
    pub max_regex: u16,
}

#[derive(clap::Args)]
pub struct Expand {
    #[command(flatten)]
    pub source: Source,
    /// Print no code; exit with 1 if FILE differs from it
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub check: Option<PathBuf>,
}

#[derive(clap::Args)]
pub struct Import {
    /// A lexer grammar, a combined grammar, or a parser grammar with a `tokenVocab`
    #[arg(value_name = "GRAMMAR.g4", value_hint = ValueHint::FilePath)]
    pub path: PathBuf,
    /// The name of the enum
    #[arg(long = "enum", value_name = "NAME", default_value = "Token")]
    pub name: String,
    /// A further folder in which to look for the grammars that it imports
    #[arg(long = "lib", value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    pub libraries: Vec<PathBuf>,
    /// The encoding of files that are not UTF-8, such as `shift_jis`
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

#[derive(clap::Args)]
pub struct Diff {
    /// The grammar as it was
    #[arg(value_name = "OLD.rs", value_hint = ValueHint::FilePath)]
    pub old: PathBuf,
    /// The grammar as it is
    #[arg(value_name = "NEW.rs", value_hint = ValueHint::FilePath)]
    pub new: PathBuf,
    #[command(flatten)]
    pub choice: Choice,
    /// The enum of NEW.rs, if it is not that of `--enum`
    #[arg(long, value_name = "NAME")]
    pub new_enum: Option<String>,
    /// How far the search may go; each case takes up to a kilobyte
    #[arg(long, value_name = "COUNT", default_value_t = 400_000)]
    pub max_cases: usize,
}

#[derive(Clone, clap::Args)]
pub struct Play {
    /// The grammar to start with, and to follow when it is saved; without one, there are samples
    #[arg(value_name = "GRAMMAR.rs", value_hint = ValueHint::FilePath)]
    pub grammar: Option<PathBuf>,
    /// The text to start with
    #[arg(value_name = "INPUT", value_hint = ValueHint::FilePath)]
    pub input: Option<PathBuf>,
    #[command(flatten)]
    pub choice: Choice,
    /// The port on 127.0.0.1; by default any that is free
    #[arg(long, default_value_t = 0, hide_default_value = true)]
    pub port: u16,
    /// Print the address, and open no browser
    #[arg(long)]
    pub no_open: bool,
}
