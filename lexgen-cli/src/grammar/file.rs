//! A Rust file, and messages on its lines.

use std::path::Path;

use annotate_snippets::{AnnotationKind, Snippet};
use proc_macro2::{Delimiter, LexError, TokenStream, TokenTree};

use super::cfg::Config;
use super::depth::{self, MOST_BRACKETS, MOST_TOKENS, TooDeep};
use super::find::{Contents, Found};
use super::message::{Level, Message};
use super::{Grammar, attributes, lex_error, older_logos};
use crate::args::{Choice, Source};
use crate::decode::{SourceText, read_source};
use crate::failure::Failure;
use crate::terminal::{self, count, path_name, some_of};

pub struct File {
    pub name: String,
    pub text: String,
    pub contents: Contents,
    /// The file is not UTF-8, and was read with `--encoding`.
    pub needed_encoding: bool,
    config: Config,
}

/// What the derive's front end makes of an enum.
pub struct Analyzed {
    /// About how the enum was read. Every command shows these.
    pub remarks: Vec<Message>,
    /// The errors, or else the warnings.
    pub diagnostics: Vec<Message>,
    /// `None` if there are errors.
    pub grammar: Option<Grammar>,
}

impl File {
    /// Reads a file that has at least one grammar.
    pub fn read(source: &Source) -> Result<Self, Failure> {
        let mut file = Self::open(&source.path, &source.choice)?;
        let Err(mut error) = file.parse().and_then(|()| file.require_grammar()) else {
            return Ok(file);
        };
        if error.span.is_some() && source.path.extension().is_none_or(|extension| extension != "rs")
        {
            error = error.help("name the grammar first, and inputs after it");
        }
        file.show(&error);
        Err(Failure::Shown)
    }

    /// Reads a file, and does not parse it yet.
    pub fn open(path: &Path, choice: &Choice) -> Result<Self, Failure> {
        Ok(Self::decoded(path_name(path), read_source(path, choice.encoding)?, choice))
    }

    pub fn decoded(name: String, source: SourceText, choice: &Choice) -> Self {
        Self {
            needed_encoding: source.needed_encoding,
            ..Self::new(name, source.text, &choice.cfg)
        }
    }

    /// A file that is yet to be parsed.
    pub fn new(name: String, mut text: String, cfg: &[String]) -> Self {
        // As a comment of the same length, a shebang keeps all offsets as they are.
        if starts_with_shebang(&text) {
            let is_usual = text.starts_with("#!/") || text.starts_with("#! /");
            let comment = if is_usual || text.starts_with("#!!") { "// " } else { "//" };
            text.replace_range(..comment.len(), comment);
        }
        let (contents, config) = (Contents::default(), Config::new(cfg));
        Self { name, text, contents, needed_encoding: false, config }
    }

    /// Finds the grammars.
    pub fn parse(&mut self) -> Result<(), Message> {
        let invalid = |error: Message| Message {
            text: format!("{} is not valid Rust: {}", self.name, error.text),
            ..error
        };
        let code: TokenStream = self.text.parse().map_err(|error: LexError| {
            invalid(lex_error::explain(&self.text, error.span().byte_range().start))
        })?;
        depth::check(&code).map_err(|too_deep| self.refuse(&too_deep))?;
        let parsed = syn::parse2(code).map_err(|error| invalid(Message::of(&error.into())))?;
        self.contents = Contents::of(&parsed);
        Ok(())
    }

    pub fn require_grammar(&self) -> Result<(), Message> {
        if self.contents.enums.is_empty() {
            let problem = format!("{} has no enum that derives `Lexer` or `Logos`", self.name);
            return Err(Message::new(Level::Error, problem).help(
                "name the file in which the enum is written; `mod` files and macros are not read",
            ));
        }
        Ok(())
    }

    fn refuse(&self, too_deep: &TooDeep) -> Message {
        let (span, problem) = match too_deep {
            TooDeep::Brackets(span) => {
                (span, format!("brackets nest deeper than the limit of {MOST_BRACKETS}"))
            }
            TooDeep::Tokens(span) => {
                (span, format!("an expression or a type passes the limit of {MOST_TOKENS} tokens"))
            }
        };
        let problem = format!("{}:{}: {problem}", self.name, span.start().line);
        Message::new(Level::Error, problem).help("move the grammar to a file of its own")
    }

    /// The enum with this name or path, or the only one.
    pub fn choose(&self, name: Option<&str>) -> Result<&Found, Failure> {
        match &self.candidates(name)?[..] {
            [only] => Ok(only),
            several => Err(Failure::new(
                format!("{} has several grammars: {}", self.name, paths(several)),
                format!("choose one, as in `--enum {}`", several[0].path),
            )),
        }
    }

    /// The enums that a name or a path may mean, or without one all. There is at least one.
    pub fn candidates(&self, name: Option<&str>) -> Result<Vec<&Found>, Failure> {
        let all = || self.contents.enums.iter();
        let mut chosen: Vec<&Found> = all().collect();
        if let Some(name) = name {
            chosen.retain(|found| format!("::{}", found.path).ends_with(&format!("::{name}")));
            if chosen.is_empty() {
                let help = format!("`--enum` can be {}", paths(&all().collect::<Vec<_>>()));
                return Err(Failure::new(format!("{} has no grammar `{name}`", self.name), help));
            }
        }
        narrow(&mut chosen, |found| Some(&*found.path) == name);
        narrow(&mut chosen, |found| self.config.clone().all_hold(&found.conditions()));
        Ok(chosen)
    }

    /// The given options, with those that the enum needs to be a grammar at all.
    pub fn config_for(&self, found: &Found) -> Config {
        let mut config = self.config.clone();
        found.conditions().iter().for_each(|condition| config.satisfy(condition));
        config
    }

    /// Runs the derive's front end, and shows its remarks and errors.
    pub fn compile(&self, found: &Found) -> Result<Grammar, Failure> {
        let Analyzed { remarks, diagnostics, grammar } = self.analyze(found);
        self.show_all(&remarks);
        grammar.ok_or_else(|| {
            self.show_all(&diagnostics);
            refusal(&found.path, &diagnostics)
        })
    }

    /// Runs the derive's front end, and shows nothing.
    pub fn analyze(&self, found: &Found) -> Analyzed {
        let mut config = self.config_for(found);
        let mut input = found.derive_input(&mut config);
        let mut remarks = Vec::new();
        if !config.assumed_off.is_empty() {
            let options = some_of(config.assumed_off.iter().map(|option| format!("`{option}`")));
            let note = format!("taken to be off: {options}; `--cfg` turns an option on");
            remarks.push(Message::new(Level::Note, note));
        }
        remarks.extend(attributes::review(found, &input));
        remarks.extend(older_logos::update(&mut input, found.dialect));
        let analysis = lexgen_codegen::analyze(&input, found.dialect);
        let diagnostics =
            analysis.diagnostics.iter().chain(&analysis.lints).map(Message::of).collect();
        let is_sound = analysis.compiled.is_some();
        if is_sound && analysis.grammar.rules.is_empty() {
            let warning = Message::new(Level::Warning, format!("`{}` has no rules", found.path));
            let help = "put `#[token(\"text\")]` or `#[regex(\"pattern\")]` before a variant";
            remarks.push(warning.at(input.ident.span().byte_range()).help(help));
        }
        let grammar = is_sound.then(|| Grammar::new(analysis, &self.contents.functions));
        Analyzed { remarks, diagnostics, grammar }
    }

    pub fn show_all(&self, messages: &[Message]) {
        for message in messages {
            self.show(message);
        }
    }

    /// Shows a message as the compiler does.
    pub fn show(&self, message: &Message) {
        self.show_without_gap(message);
        if message.span.is_some() {
            terminal::blank_line();
        }
    }

    pub fn show_without_gap(&self, message: &Message) {
        let level = match message.level {
            Level::Error => annotate_snippets::Level::ERROR,
            Level::Warning => annotate_snippets::Level::WARNING,
            Level::Note => annotate_snippets::Level::NOTE,
        };
        let snippet = message.span.clone().map(|span| {
            let bytes = Some(span).filter(|at| self.text.get(at.clone()).is_some());
            Snippet::source(&self.text)
                .path(&self.name)
                .annotation(AnnotationKind::Primary.span(bytes.unwrap_or_default()))
        });
        let help = message.help.as_ref().map(|help| annotate_snippets::Level::HELP.message(help));
        terminal::show(level.primary_title(&message.text).elements(snippet).elements(help));
    }
}

/// The line that sums up the errors of an enum.
pub fn refusal(path: &str, messages: &[Message]) -> Failure {
    let errors = messages.iter().filter(|message| message.level == Level::Error).count();
    Failure::Message(format!("`{path}` has {}", count(errors, "error")), None)
}

/// Whether the text starts with `#!`, and no `[` makes that an attribute.
fn starts_with_shebang(text: &str) -> bool {
    text.strip_prefix("#!").is_some_and(|rest| match rest.parse::<TokenStream>() {
        // Comments may stand before the bracket.
        Ok(tokens) => !matches!(tokens.into_iter().next(),
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Bracket),
        Err(_) => !rest.trim_start().starts_with('['),
    })
}

fn paths(enums: &[&Found]) -> String {
    enums.iter().map(|found| format!("`{}`", found.path)).collect::<Vec<_>>().join(", ")
}

/// Keeps the preferred enum, if there is just one.
fn narrow(enums: &mut Vec<&Found>, is_preferred: impl Fn(&Found) -> bool) {
    if enums.iter().filter(|found| is_preferred(found)).count() == 1 {
        enums.retain(|found| is_preferred(found));
    }
}
