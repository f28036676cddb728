//! A Rust file, and messages on its lines.

use annotate_snippets::{AnnotationKind, Level, Snippet};
use lexgen_codegen::Diagnostic;

use super::Grammar;
use super::cfg::Config;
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

impl File {
    /// Reads a file that has at least one grammar.
    pub fn read(source: &Source) -> Result<Self, Failure> {
        let mut text = crate::decode::read_source(&source.path, source.encoding)?;
        // The parser would drop a `#!` line, and count its offsets from the next.
        if text.starts_with("#!/") || text.starts_with("#! /") {
            text.replace_range(..3, "// ");
        }
        let (name, config) = (path_name(&source.path), Config::new(&source.cfg));
        let mut file = Self { name, text, contents: Contents::default(), config };
        let syntax = syn::parse_file(&file.text).map_err(|error| {
            let message = format!("{} is not valid Rust: {error}", file.name);
            let is_rust = source.path.extension().is_some_and(|extension| extension == "rs");
            let help = (!is_rust).then(|| "name the grammar first, and inputs after it".to_owned());
            file.show(&Diagnostic { help, ..syn::Error::new(error.span(), message).into() });
            Failure::Shown
        })?;
        file.contents = Contents::of(&syntax);
        if file.contents.enums.is_empty() {
            return Err(Failure::new(
                format!("{} has no enum that derives `Lexer` or `Logos`", file.name),
                "name the file in which the enum is written; `mod` files and macros are not read",
            ));
        }
        Ok(file)
    }

    /// The enum with this name or path, or the only one.
    pub fn choose(&self, name: Option<&str>) -> Result<&Found, Failure> {
        let all = || self.contents.enums.iter();
        let paths = |enums: &[&Found]| {
            enums.iter().map(|found| format!("`{}`", found.path)).collect::<Vec<_>>().join(", ")
        };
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
        match chosen[..] {
            [only] => Ok(only),
            _ => Err(Failure::new(
                format!("{} has several grammars: {}", self.name, paths(&chosen)),
                format!("choose one, as in `--enum {}`", chosen[0].path),
            )),
        }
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
        let analysis = lexgen_codegen::analyze(&found.derive_input(&mut config), found.dialect);
        if !config.assumed_off.is_empty() {
            let options = some_of(config.assumed_off.iter().map(|option| format!("`{option}`")));
            terminal::note(&format!("taken to be off: {options}; `--cfg` turns an option on"));
        }
        if analysis.compiled.is_none() {
            analysis.diagnostics.iter().for_each(|diagnostic| self.show(diagnostic));
            let errors = count(analysis.diagnostics.errors(), "error");
            return Err(Failure::Message(format!("`{}` has {errors}", found.path), None));
        }
        Ok(Grammar::new(analysis, self.contents.defines_skip))
    }

    /// Shows a diagnostic as the compiler does.
    pub fn show(&self, diagnostic: &Diagnostic) {
        let level = match diagnostic.level {
            lexgen_codegen::Level::Error => Level::ERROR,
            lexgen_codegen::Level::Warning => Level::WARNING,
        };
        let bytes =
            Some(diagnostic.span.byte_range()).filter(|at| self.text.get(at.clone()).is_some());
        let snippet = Snippet::source(&self.text)
            .path(&self.name)
            .annotation(AnnotationKind::Primary.span(bytes.unwrap_or_default()));
        let help = diagnostic.help.as_ref().map(|help| Level::HELP.message(help));
        terminal::show(level.primary_title(&diagnostic.message).element(snippet).elements(help));
        terminal::blank_line();
    }
}

/// Keeps the preferred enum, if there is just one.
fn narrow(enums: &mut Vec<&Found>, is_preferred: impl Fn(&Found) -> bool) {
    if enums.iter().filter(|found| is_preferred(found)).count() == 1 {
        enums.retain(|found| is_preferred(found));
    }
}
