//! Joins a grammar with its imports, and gives the literals of its parser rules their own lexer rules.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::pattern::Case;
use super::read::read;
use super::source::{Remark, Sources, excerpt};
use super::syntax::{Grammar, GrammarKind, Name, RuleKind};
use crate::failure::Failure;

/// How long a chain of imports may be, since it is followed by recursion.
const MOST_IMPORT_DEPTH: usize = 100;

/// The lexer's rules in ANTLR's order. `libraries` are further folders in which
/// to look for the grammars that it names.
pub fn load(path: &Path, libraries: &[PathBuf], sources: &mut Sources) -> Result<Grammar, Failure> {
    let mut folders = vec![path.parent().unwrap_or(Path::new("")).to_owned()];
    folders.extend_from_slice(libraries);
    let mut loader = Loader { sources, folders, open: Vec::new(), joined: BTreeSet::new() };
    let mut grammar = loader.read(path, None)?;
    if let (GrammarKind::Parser, Some(lexer)) = (grammar.kind, &grammar.vocabulary) {
        grammar = loader.read(&loader.find(lexer)?, None)?;
    }
    if grammar.kind == GrammarKind::Parser {
        let error = grammar.name.place.remark("a parser grammar defines no tokens");
        return Err(sources.fail(&error.help("import the lexer grammar that goes with it")));
    }
    loader.open.push(grammar.name.text.clone());
    for import in std::mem::take(&mut grammar.imports) {
        loader.join(&mut grammar, &import)?;
    }
    add_implicit_rules(&mut grammar);
    if grammar.rules.iter().all(|rule| rule.kind == RuleKind::Fragment) {
        let text = "the grammar has no rule for a token, so the lexer matches nothing";
        grammar.remarks.push(grammar.name.place.remark(text));
    }
    check_references(&grammar).map_err(|error| sources.fail(&error))?;
    Ok(grammar)
}

struct Loader<'a> {
    sources: &'a mut Sources,
    folders: Vec<PathBuf>,
    /// The chain of grammars whose imports are being read.
    open: Vec<String>,
    joined: BTreeSet<String>,
}

impl Loader<'_> {
    fn read(&mut self, path: &Path, case: Option<Case>) -> Result<Grammar, Failure> {
        let file = self.sources.open(path)?;
        let grammar = read(file, self.sources.text(file), case).and_then(check_names_differ);
        grammar.map_err(|error| self.sources.fail(&error))
    }

    fn find(&self, name: &Name) -> Result<PathBuf, Failure> {
        // A `tokenVocab` may have a folder, which is that of generated files.
        let file = format!("{}.g4", name.text.rsplit(['/', '\\']).next().unwrap_or_default());
        let mut paths = self.folders.iter().map(|folder| folder.join(&file));
        paths.find(|path| path.is_file()).ok_or_else(|| {
            let error = name.place.remark(format!("cannot find {}", excerpt(&file)));
            self.sources
                .fail(&error.help("put it beside the grammar, or name its folder with `--lib`"))
        })
    }

    /// Appends an imported grammar and then its own imports. The first rule of each name counts.
    fn join(&mut self, root: &mut Grammar, import: &Name) -> Result<(), Failure> {
        let refuse = |text: String| Err(self.sources.fail(&import.place.remark(text)));
        if let Some(first) = self.open.iter().position(|name| *name == import.text) {
            let cycle = self.open[first..].join(" → ");
            return refuse(format!("the imports form a cycle: {cycle} → {}", import.text));
        } else if self.open.len() > MOST_IMPORT_DEPTH {
            return refuse(format!("the imports nest more than {MOST_IMPORT_DEPTH} deep"));
        } else if !self.joined.insert(import.text.clone()) {
            return Ok(());
        }
        let mut other = self.read(&self.find(import)?, Some(root.case))?;
        let known: BTreeSet<&str> = (root.rules.iter().map(|rule| &*rule.name.text))
            .chain(root.parser_rules.iter().map(|rule| &*rule.name))
            .collect();
        other.rules.retain(|rule| !known.contains(&*rule.name.text));
        other.parser_rules.retain(|rule| !known.contains(&*rule.name));
        other.modes.retain(|mode| !root.modes.contains(mode));
        root.rules.extend(other.rules);
        root.parser_rules.extend(other.parser_rules);
        root.modes.extend(other.modes);
        root.declared_tokens.extend(other.declared_tokens);
        root.properties.extend(other.properties);
        root.remarks.extend(other.remarks);

        self.open.push(import.text.clone());
        other.imports.iter().try_for_each(|import| self.join(root, import))?;
        self.open.pop();
        Ok(())
    }
}

/// A literal that no lexer rule stands for gets a rule, and those come before all others.
fn add_implicit_rules(grammar: &mut Grammar) {
    let mut known: BTreeSet<_> = grammar.rules.iter().map(|rule| rule.alias.clone()).collect();
    let literals = grammar.parser_rules.drain(..).flat_map(|rule| rule.literals);
    let implicit: Vec<_> = literals.filter(|rule| known.insert(rule.alias.clone())).collect();
    grammar.rules.splice(..0, implicit);
}

fn check_names_differ(grammar: Grammar) -> Result<Grammar, Remark> {
    let mut known = BTreeSet::new();
    match grammar.rules.iter().map(|rule| &rule.name).find(|name| !known.insert(&name.text)) {
        Some(name) => Err(name.place.remark(format!("there is already a rule `{}`", name.text))),
        None => Ok(grammar),
    }
}

fn check_references(grammar: &Grammar) -> Result<(), Remark> {
    let known: BTreeSet<_> = grammar.rules.iter().map(|rule| &rule.name.text).collect();
    let mut references = grammar.rules.iter().flat_map(|rule| &rule.references);
    match references.find(|name| !known.contains(&name.text)) {
        Some(name) => Err(name.place.remark(format!("there is no lexer rule `{}`", name.text))),
        None => Ok(()),
    }
}
