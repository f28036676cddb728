//! Passes over a parser rule, and gathers its literals.

use super::Reader;
use super::characters::Characters;
use super::token::{Kind, Token};
use crate::import::source::Remark;
use crate::import::syntax::{Alternative, DEFAULT_MODE, Name, ParserRule, Rule, RuleKind};

impl Reader<'_> {
    /// Reads what follows the rule's name.
    pub(super) fn parser_rule(&mut self, name: Name) -> Result<ParserRule, Remark> {
        self.signature()?;
        let (mut literals, mut depth) = (Vec::new(), 0_usize);
        loop {
            self.element_options()?;
            match self.cursor.peek_kind() {
                Some(Kind::Semicolon) if depth == 0 => break,
                Some(Kind::Open) => depth += 1,
                Some(Kind::Close) if depth > 0 => depth -= 1,
                // A colon outside a block starts the next rule, which must not be passed over.
                Some(Kind::Colon) if depth > 0 => {}
                Some(Kind::Close | Kind::Colon | Kind::Semicolon) | None => {
                    return Err(self.unexpected(if depth == 0 { "`;`" } else { "`)`" }));
                }
                Some(_) => {}
            }
            match self.cursor.next() {
                Some(Ok(Token::Literal)) => literals.push(self.implicit_rule()?),
                Some(Ok(Token::Options)) => _ = self.options()?,
                _ => {}
            }
        }
        self.expect(Kind::Semicolon)?;
        while self.cursor.eat(Kind::Catch | Kind::Finally) {
            self.cursor.eat(Kind::Arguments);
            self.expect(Kind::Code)?;
        }
        Ok(ParserRule { name: name.text, literals })
    }

    /// Passes over arguments, `returns`, `throws`, `locals`, options and actions, and the colon.
    fn signature(&mut self) -> Result<(), Remark> {
        let others = Kind::Name | Kind::Arguments | Kind::Comma | Kind::Dot | Kind::At | Kind::Code;
        while !self.cursor.eat(Kind::Colon) {
            if self.cursor.eat(Kind::Options) {
                self.options()?;
            } else if !self.cursor.eat(others) {
                return Err(self.unexpected("`:`"));
            }
        }
        Ok(())
    }

    /// The rule for the literal that was last taken.
    fn implicit_rule(&mut self) -> Result<Rule, Remark> {
        let (name, mut pattern_remarks) = (self.taken(), Vec::new());
        let pattern = Characters::new(&name, self.case, &mut pattern_remarks).literal()?;
        Ok(Rule {
            alias: Some(name.text.clone()),
            name,
            kind: RuleKind::Implicit,
            mode: DEFAULT_MODE.to_owned(),
            alternatives: vec![Alternative { pattern, commands: Vec::new() }],
            references: Vec::new(),
            pattern_remarks,
            action_remarks: Vec::new(),
        })
    }
}
