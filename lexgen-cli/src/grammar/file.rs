//! A Rust file, and messages on its lines.

use annotate_snippets::{AnnotationKind, Level, Snippet};
use lexgen_codegen::{Diagnostic, Diagnostics, Dialect};
use proc_macro2::{Delimiter, LexError, Span, TokenStream, TokenTree};

use super::Grammar;
use super::cfg::Config;
use super::depth::{self, MOST_BRACKETS, MOST_TOKENS, TooDeep};
use super::find::{Contents, Found};
use crate::args::Source;
use crate::failure::Failure;
use crate::terminal::{self, count, path_name, some_of};

pub struct File {
    pub name: String,
    pub text: String,
    pub contents: Contents,
    config: Config,
}

/// Why a file gives no grammar.
pub enum Unusable {
    Syntax(syn::Error),
    Other(Failure),
}

impl File {
    /// Reads a file that has at least one grammar.
    pub fn read(source: &Source) -> Result<Self, Failure> {
        let text = crate::decode::read_source(&source.path, source.choice.encoding)?;
        let mut file = Self::new(path_name(&source.path), text, &source.choice.cfg);
        match file.parse() {
            Ok(()) => Ok(file),
            Err(Unusable::Other(failure)) => Err(failure),
            Err(Unusable::Syntax(error)) => {
                let message = format!("{} is not valid Rust: {error}", file.name);
                let is_rust = source.path.extension().is_some_and(|extension| extension == "rs");
                let help =
                    (!is_rust).then(|| "name the grammar first, and inputs after it".to_owned());
                file.show(&Diagnostic { help, ..syn::Error::new(error.span(), message).into() });
                Err(Failure::Shown)
            }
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
        Self { name, text, contents: Contents::default(), config: Config::new(cfg) }
    }

    /// Finds the grammars, of which there must be one at least.
    pub fn parse(&mut self) -> Result<(), Unusable> {
        let code: TokenStream = self.text.parse().map_err(|error: LexError| {
            let problem = "a bracket, a quote or a comment is not closed, or a character is stray";
            Unusable::Syntax(syn::Error::new(error.span(), problem))
        })?;
        depth::check(&code).map_err(|too_deep| Unusable::Other(self.refuse(&too_deep)))?;
        self.contents = Contents::of(&syn::parse2(code).map_err(Unusable::Syntax)?);
        if self.contents.enums.is_empty() {
            return Err(Unusable::Other(Failure::new(
                format!("{} has no enum that derives `Lexer` or `Logos`", self.name),
                "name the file in which the enum is written; `mod` files and macros are not read",
            )));
        }
        Ok(())
    }

    fn refuse(&self, too_deep: &TooDeep) -> Failure {
        let (span, problem) = match too_deep {
            TooDeep::Brackets(span) => {
                (span, format!("brackets nest deeper than the limit of {MOST_BRACKETS}"))
            }
            TooDeep::Tokens(span) => {
                (span, format!("an expression or a type passes the limit of {MOST_TOKENS} tokens"))
            }
        };
        let problem = format!("{}:{}: {problem}", self.name, span.start().line);
        Failure::new(problem, "move the grammar to a file of its own")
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

    /// Runs the derive's front end, and shows its errors.
    pub fn compile(&self, found: &Found) -> Result<Grammar, Failure> {
        let mut config = self.config_for(found);
        let input = found.derive_input(&mut config);
        if !config.assumed_off.is_empty() {
            let options = some_of(config.assumed_off.iter().map(|option| format!("`{option}`")));
            terminal::note(&format!("taken to be off: {options}; `--cfg` turns an option on"));
        }
        let other = if found.dialect == Dialect::Native { "logos" } else { "lexer" };
        let attributes =
            found.item.variants.iter().flat_map(|variant| &variant.attrs).chain(&found.item.attrs);
        if attributes.into_iter().any(|attribute| attribute.path().is_ident(other)) {
            let own = found.dialect.attribute();
            terminal::note(&format!(
                "`{}` has `#[{other}(…)]`, which its derive does not read; write `#[{own}(…)]`",
                found.path
            ));
        }
        self.grammar_of(&input, found.dialect).map_err(|diagnostics| {
            diagnostics.iter().for_each(|diagnostic| self.show(diagnostic));
            Failure::Message(
                format!("`{}` has {}", found.path, count(diagnostics.errors(), "error")),
                None,
            )
        })
    }

    /// Runs the derive's front end, and shows nothing. An error has its diagnostics.
    pub fn analyze(&self, found: &Found) -> Result<Grammar, Diagnostics> {
        self.grammar_of(&found.derive_input(&mut self.config_for(found)), found.dialect)
    }

    fn grammar_of(
        &self,
        input: &syn::DeriveInput,
        dialect: Dialect,
    ) -> Result<Grammar, Diagnostics> {
        let analysis = lexgen_codegen::analyze(input, dialect);
        match analysis.compiled {
            Some(_) => Ok(Grammar::new(analysis, self.contents.defines_skip)),
            None => Err(analysis.diagnostics),
        }
    }

    /// Shows a diagnostic as the compiler does.
    pub fn show(&self, diagnostic: &Diagnostic) {
        let level = match diagnostic.level {
            lexgen_codegen::Level::Error => Level::ERROR,
            lexgen_codegen::Level::Warning => Level::WARNING,
        };
        self.show_at(diagnostic.span, (level, &diagnostic.message), diagnostic.help.as_deref());
        terminal::blank_line();
    }

    /// Shows a message on the lines of `span`.
    pub fn show_at(&self, span: Span, (level, message): (Level<'_>, &str), help: Option<&str>) {
        let bytes = Some(span.byte_range()).filter(|at| self.text.get(at.clone()).is_some());
        let snippet = Snippet::source(&self.text)
            .path(&self.name)
            .annotation(AnnotationKind::Primary.span(bytes.unwrap_or_default()));
        let help = help.map(|help| Level::HELP.message(help));
        terminal::show(level.primary_title(message).element(snippet).elements(help));
    }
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
