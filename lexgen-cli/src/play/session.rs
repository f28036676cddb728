//! Answers the page's questions, and keeps the last grammar so that typing in the sample compiles nothing.

use std::cell::OnceCell;

use serde::{Deserialize, Serialize};
use syn::spanned::Spanned;

use super::picture::Pictures;
use super::tokens::{self, Target, Tokens};
use super::why::{self, Why};
use crate::args::Stage;
use crate::check::traps;
use crate::failure::Failure;
use crate::grammar::{Analyzed, File, Grammar, Level, Message};

/// How many errors and warnings the page lists.
const MOST_PROBLEMS: usize = 100;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    pub grammar: String,
    pub sample: String,
    /// The enum, if the file has several.
    name: Option<String>,
    /// The index of the token to explain.
    token: Option<usize>,
    /// Instead of a token, a byte of the skipped text to explain.
    skipped: Option<usize>,
    pub stage: Option<Stage>,
    /// No picture of the graph is wanted, which saves laying it out.
    #[serde(default)]
    pub walk_only: bool,
}

#[derive(Clone, Serialize)]
pub struct Problem {
    level: Level,
    /// Its bytes in the grammar.
    span: Option<[usize; 2]>,
    message: String,
    help: Option<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Outcome {
    enums: Vec<String>,
    name: Option<String>,
    /// The byte in the grammar at which that enum's derive is.
    enum_start: Option<usize>,
    problems: Vec<Problem>,
    /// `None` if the grammar has errors.
    tokens: Option<Tokens>,
}

pub struct Session {
    cfg: Vec<String>,
    last: Option<Loaded>,
}

struct Loaded {
    /// The text and the enum that were asked for.
    key: (String, Option<String>),
    file: File,
    /// The position of the enum in the file.
    chosen: usize,
    problems: Vec<Problem>,
    grammar: Option<Grammar>,
    /// The automata over bytes, which are built when a token is first explained.
    pictures: OnceCell<Result<Pictures, String>>,
}

impl Session {
    pub fn new(cfg: Vec<String>) -> Self {
        Self { cfg, last: None }
    }

    fn load(&mut self, request: &Request) -> &Loaded {
        let key = (request.grammar.clone(), request.name.clone());
        self.last.take_if(|last| last.key != key);
        self.last.get_or_insert_with(|| {
            // Without this, the text of every grammar so far would be kept for its spans.
            proc_macro2::extra::invalidate_current_thread_spans();
            Loaded::new(key, &self.cfg)
        })
    }

    #[allow(clippy::unnecessary_wraps, reason = "all questions have one type")]
    pub fn tokens(&mut self, request: &Request) -> Result<Outcome, Failure> {
        let Loaded { file, chosen, problems, grammar, .. } = self.load(request);
        let enums: Vec<String> =
            file.contents.enums.iter().map(|found| found.path.clone()).collect();
        let tokens = grammar.as_ref().map(|grammar| tokens::list(grammar, &request.sample));
        let enum_start =
            file.contents.enums.get(*chosen).map(|found| found.derive.span().byte_range().start);
        Ok(Outcome {
            name: enums.get(*chosen).cloned(),
            enum_start,
            enums,
            problems: problems.clone(),
            tokens,
        })
    }

    pub fn why(&mut self, request: &Request) -> Result<Why, Failure> {
        let loaded = self.load(request);
        let grammar = loaded.grammar.as_ref().ok_or(Failure::Shown)?;
        let pictures = loaded.pictures.get_or_init(|| {
            let again = loaded
                .file
                .analyze(&loaded.file.contents.enums[loaded.chosen])
                .grammar
                .ok_or(Failure::Shown);
            again
                .map(Grammar::running_delimiters)
                .and_then(Grammar::over_bytes)
                .map(Pictures::new)
                .map_err(|failure| failure.text())
        });
        let pictures =
            pictures.as_ref().map_err(|problem| Failure::Message(problem.clone(), None))?;
        let target = request.token.map(Target::Token).or(request.skipped.map(Target::Skipped));
        let event = target.and_then(|target| tokens::find(grammar, &request.sample, target));
        Ok(why::explain(pictures, request, event))
    }
}

impl Loaded {
    fn new(key: (String, Option<String>), cfg: &[String]) -> Self {
        let mut file = File::new("the grammar".to_owned(), key.0.clone(), cfg);
        let parsed = file.parse().and_then(|()| file.require_grammar());
        // While an enum is being renamed, the first one stands in for it.
        let candidates = file.candidates(key.1.as_deref()).unwrap_or_default();
        let path = candidates.first().map(|found| &found.path);
        let chosen =
            file.contents.enums.iter().position(|found| Some(&found.path) == path).unwrap_or(0);
        let (mut messages, grammar) = match parsed
            .map(|()| file.analyze(&file.contents.enums[chosen]))
        {
            Ok(Analyzed { remarks, diagnostics, grammar }) => {
                let traps = grammar.as_ref().map(traps::warnings).unwrap_or_default();
                ([diagnostics, traps, remarks].concat(), grammar.map(Grammar::running_delimiters))
            }
            Err(error) => (vec![error], None),
        };
        messages.extend(
            grammar
                .as_ref()
                .and_then(Grammar::callbacks_note)
                .map(|note| Message::new(Level::Note, note)),
        );
        let problems = messages.into_iter().take(MOST_PROBLEMS).map(Problem::of).collect();
        Self { key, file, chosen, problems, grammar, pictures: OnceCell::new() }
    }
}

impl Problem {
    fn of(Message { level, span, text, help }: Message) -> Self {
        Self { level, span: span.map(|bytes| [bytes.start, bytes.end]), message: text, help }
    }
}
