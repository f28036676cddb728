//! Reads one `.g4` file.

mod characters;
mod lexer_rule;
mod parser_rule;
mod token;

use lexgen_runtime::{Cursor, Lexer, Unexpected};

use super::pattern::Case;
use super::source::{FileId, Place, Remark, excerpt};
use super::syntax::{DEFAULT_MODE, Grammar, GrammarKind, Name, RuleKind};
use token::{Fault, Kind, Token};

/// `importer_case` is the option `caseInsensitive` of the grammar that imports this file, which ANTLR
/// uses in place of the file's own.
pub fn read(file: FileId, text: &str, importer_case: Option<Case>) -> Result<Grammar, Remark> {
    let cursor = Token::lexer(text).cursor();
    let mut reader = Reader { cursor, file, case: Case::Exact, properties: Vec::new() };
    let mut grammar = reader.heading()?;
    while reader.prequel(&mut grammar)? {}
    reader.case = importer_case.unwrap_or(grammar.case);
    reader.rules(&mut grammar)?;
    Ok(Grammar { properties: reader.properties, ..grammar })
}

struct Reader<'s> {
    cursor: Cursor<'s, Token>,
    file: FileId,
    /// How rules treat case, unless they have an option of their own.
    case: Case,
    /// The names in `\p{…}`.
    properties: Vec<String>,
}

impl Reader<'_> {
    fn heading(&mut self) -> Result<Grammar, Remark> {
        let kind = if self.cursor.eat(Kind::Lexer) {
            GrammarKind::Lexer
        } else if self.cursor.eat(Kind::Parser) {
            GrammarKind::Parser
        } else {
            GrammarKind::Combined
        };
        self.expect(Kind::Grammar).map_err(|error| {
            error.help("an ANTLR 4 grammar starts with `grammar Name;` or `lexer grammar Name;`")
        })?;
        let name = self.name()?;
        self.expect(Kind::Semicolon)?;
        Ok(Grammar {
            kind,
            name,
            case: Case::Exact,
            vocabulary: None,
            imports: Vec::new(),
            declared_tokens: Vec::new(),
            modes: vec![DEFAULT_MODE.to_owned()],
            rules: Vec::new(),
            parser_rules: Vec::new(),
            properties: Vec::new(),
            remarks: Vec::new(),
        })
    }

    /// Reads one of the declarations before the rules, if one comes next.
    fn prequel(&mut self, grammar: &mut Grammar) -> Result<bool, Remark> {
        if self.cursor.eat(Kind::Options) {
            for (name, value) in self.options()? {
                match &*name.text {
                    "caseInsensitive" => grammar.case = case_of(&value)?,
                    "tokenVocab" => grammar.vocabulary = Some(value),
                    "superClass" if grammar.kind == GrammarKind::Lexer => {
                        let text = format!("the base class {} is left out", excerpt(&value.text));
                        grammar.remarks.push(value.place.remark(text));
                    }
                    _ => {}
                }
            }
        } else if self.cursor.eat(Kind::Tokens) {
            grammar.declared_tokens.extend(self.list_of_names()?);
        } else if self.cursor.eat(Kind::Channels) {
            self.list_of_names()?;
        } else if self.cursor.eat(Kind::Import) {
            grammar.imports.extend(self.imports()?);
        } else if self.cursor.eat(Kind::At) {
            grammar.remarks.extend(self.named_action(grammar.kind)?);
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn rules(&mut self, grammar: &mut Grammar) -> Result<(), Remark> {
        let mut mode = DEFAULT_MODE.to_owned();
        while self.cursor.peek().is_some() {
            if self.cursor.eat(Kind::Mode) {
                mode = self.name()?.text;
                self.expect(Kind::Semicolon)?;
                if !grammar.modes.contains(&mode) {
                    grammar.modes.push(mode.clone());
                }
                continue;
            }
            let is_fragment = self.cursor.eat(Kind::Fragment);
            let name = self.name()?;
            if is_fragment || name.text.starts_with(char::is_uppercase) {
                let kind = if is_fragment { RuleKind::Fragment } else { RuleKind::Token };
                grammar.rules.push(self.lexer_rule(name, kind, &mode)?);
            } else if grammar.kind == GrammarKind::Lexer {
                let error = name.place.remark("a lexer grammar cannot have a parser rule");
                return Err(error.help("start the name of a lexer rule with a capital letter"));
            } else {
                grammar.parser_rules.push(self.parser_rule(name)?);
            }
        }
        Ok(())
    }

    /// The names and values after `options {`. A value with dots is given by its first part.
    fn options(&mut self) -> Result<Vec<(Name, Name)>, Remark> {
        let mut options = Vec::new();
        while !self.cursor.eat(Kind::CloseBrace) {
            let name = self.name()?;
            self.expect(Kind::Assign)?;
            if !self.cursor.eat(Kind::Name | Kind::Literal | Kind::Number | Kind::Code) {
                return Err(self.mismatch());
            }
            let text = self.cursor.slice().trim_matches('\'').to_owned();
            options.push((name, Name { text, place: self.place() }));
            while self.cursor.eat(Kind::Dot) {
                self.name()?;
            }
            self.expect(Kind::Semicolon)?;
        }
        Ok(options)
    }

    /// The names after `tokens {` or `channels {`.
    fn list_of_names(&mut self) -> Result<Vec<String>, Remark> {
        let mut names = Vec::new();
        while !self.cursor.eat(Kind::CloseBrace) {
            names.push(self.name()?.text);
            if !self.cursor.at(Kind::CloseBrace) {
                self.expect(Kind::Comma)?;
            }
        }
        Ok(names)
    }

    fn imports(&mut self) -> Result<Vec<Name>, Remark> {
        let mut imports = Vec::new();
        loop {
            let name = self.name()?;
            // In `import Label = Grammar` the second name is the file's.
            imports.push(if self.cursor.eat(Kind::Assign) { self.name()? } else { name });
            if self.cursor.eat(Kind::Semicolon) {
                return Ok(imports);
            }
            self.expect(Kind::Comma)?;
        }
    }

    /// Reads what follows `@`. Only the lexer's members can change its tokens.
    fn named_action(&mut self, kind: GrammarKind) -> Result<Option<Remark>, Remark> {
        let mut is_for_lexer = kind == GrammarKind::Lexer;
        if matches!(self.cursor.peek_nth(1), Some(Ok(Token::Colons))) {
            is_for_lexer = self.cursor.at(Kind::Lexer);
            self.cursor.nth(1);
        }
        let name = self.name()?;
        self.expect(Kind::Code)?;
        let has_members = is_for_lexer && name.text == "members";
        Ok(has_members.then(|| name.place.remark("the code in the lexer's `@members` is left out")))
    }

    /// Passes over options such as `<assoc=right>`, none of which bears on tokens.
    fn element_options(&mut self) -> Result<(), Remark> {
        let inside = Kind::Name | Kind::Literal | Kind::Number | Kind::Code;
        if self.cursor.eat(Kind::Less) {
            while self.cursor.eat(inside | Kind::Assign | Kind::Comma | Kind::Dot) {}
            self.expect(Kind::Greater)?;
        }
        Ok(())
    }

    fn name(&mut self) -> Result<Name, Remark> {
        self.expect(Kind::Name)?;
        Ok(self.taken())
    }

    /// The token that was last taken.
    fn taken(&self) -> Name {
        Name { text: self.cursor.slice().to_owned(), place: self.place() }
    }

    fn place(&self) -> Place {
        Place::new(self.file, self.cursor.span())
    }

    fn expect(&mut self, kind: Kind) -> Result<(), Remark> {
        if self.cursor.eat(kind) { Ok(()) } else { Err(self.mismatch()) }
    }

    /// The error for the next token, which is none of those that were tried.
    fn mismatch(&mut self) -> Remark {
        let unexpected = self.cursor.mismatch();
        self.explain(&unexpected)
    }

    fn unexpected(&mut self, expected: &'static str) -> Remark {
        let unexpected = self.cursor.unexpected(expected);
        self.explain(&unexpected)
    }

    fn explain(&self, unexpected: &Unexpected<Fault>) -> Remark {
        let place = Place::new(self.file, unexpected.span.clone());
        match unexpected.error {
            Some(fault) => place.remark(fault.words()),
            None => place.remark(unexpected.to_string()),
        }
    }
}

/// The value of the option `caseInsensitive`.
fn case_of(value: &Name) -> Result<Case, Remark> {
    match &*value.text {
        "true" => Ok(Case::Ignored),
        "false" => Ok(Case::Exact),
        _ => Err(value.place.remark("`caseInsensitive` must be `true` or `false`")),
    }
}
