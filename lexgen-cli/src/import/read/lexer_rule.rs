//! Reads a lexer rule.

use super::characters::{self, Characters};
use super::token::{Kind, Token, TokenMode};
use super::{Reader, case_of};
use crate::import::pattern::{Case, Count, Greed, Pattern};
use crate::import::sets;
use crate::import::source::{Place, Remark, excerpt};
use crate::import::syntax::{Alternative, Command, Move, Name, Rule, RuleKind};

/// How deep parentheses and `~` may nest, since they are read by recursion.
const MOST_NESTING: usize = 100;

impl Reader<'_> {
    /// Reads what follows the rule's name.
    pub(super) fn lexer_rule(
        &mut self,
        name: Name,
        kind: RuleKind,
        mode: &str,
    ) -> Result<Rule, Remark> {
        let (mut case, has_options) = (self.case, self.cursor.eat(Kind::Options));
        for (option, value) in if has_options { self.options()? } else { Vec::new() } {
            if option.text == "caseInsensitive" {
                case = case_of(&value)?;
            }
        }
        self.expect(Kind::Colon)?;
        self.cursor.switch_mode(TokenMode::LexerRule);
        let alias = self.lone_literal().filter(|_| kind == RuleKind::Token && !has_options);
        let rule = Rule {
            name,
            kind,
            mode: mode.to_owned(),
            alternatives: Vec::new(),
            references: Vec::new(),
            alias,
            pattern_remarks: Vec::new(),
            action_remarks: Vec::new(),
        };
        let rule = RuleReader { reader: self, rule, case, depth: 0 }.alternatives()?;
        self.cursor.switch_mode(TokenMode::Outside);
        Ok(rule)
    }

    /// The literal that comes next, if ANTLR takes it as another name of the rule. It may be followed by
    /// one block of code, or by one or two commands.
    fn lone_literal(&mut self) -> Option<String> {
        let start = self.cursor.checkpoint();
        let literal = self.cursor.eat(Kind::Literal).then(|| self.cursor.slice().to_owned());
        if self.cursor.eat(Kind::Code) {
            self.cursor.eat(Kind::Question);
        } else if self.cursor.eat(Kind::Arrow) {
            let command = Kind::Name | Kind::Mode | Kind::Number | Kind::Open | Kind::Close;
            while self.cursor.eat(command) {}
            self.cursor.eat(Kind::Comma);
            while self.cursor.eat(command) {}
        }
        let is_alone = self.cursor.peek_kind() == Some(Kind::Semicolon);
        self.cursor.rewind(&start);
        literal.filter(|_| is_alone)
    }
}

struct RuleReader<'r, 's> {
    reader: &'r mut Reader<'s>,
    rule: Rule,
    case: Case,
    depth: usize,
}

impl RuleReader<'_, '_> {
    fn eat(&mut self, kind: Kind) -> bool {
        self.reader.cursor.eat(kind)
    }

    fn alternatives(mut self) -> Result<Rule, Remark> {
        loop {
            let (pattern, mut commands) = (self.sequence()?, Vec::new());
            while self.eat(if commands.is_empty() { Kind::Arrow } else { Kind::Comma }) {
                commands.push(self.command()?);
            }
            self.rule.alternatives.push(Alternative { pattern, commands });
            if self.eat(Kind::Semicolon) {
                return Ok(self.rule);
            } else if !self.eat(Kind::Bar) {
                return Err(self.reader.unexpected("`;`"));
            }
        }
    }

    fn command(&mut self) -> Result<Command, Remark> {
        if !self.reader.cursor.eat(Kind::Name | Kind::Mode) {
            return Err(self.reader.unexpected("a command, such as `skip`"));
        }
        let (name, mut argument) = (self.reader.taken(), None);
        if self.eat(Kind::Open) {
            if !self.reader.cursor.eat(Kind::Name | Kind::Number) {
                return Err(self.reader.mismatch());
            }
            argument = Some(self.reader.taken());
            self.reader.expect(Kind::Close)?;
        }
        // ANTLR's code generators also take these with a capital letter.
        Ok(match (&*name.text.to_ascii_lowercase(), argument) {
            ("skip", None) => Command::Skip,
            ("more", None) => Command::More,
            ("type", Some(token)) => Command::Type(token),
            ("channel", Some(channel)) => Command::Channel(channel),
            ("mode", Some(mode)) => Command::Move(Move::Switch(mode)),
            ("pushmode", Some(mode)) => Command::Move(Move::Push(mode)),
            ("popmode", None) => Command::Move(Move::Pop),
            _ => {
                return Err(name.place.remark("this is no lexer command").help(
                    "use `skip`, `more`, `popMode`, `type(X)`, `channel(X)`, `mode(X)` or `pushMode(X)`",
                ));
            }
        })
    }

    fn sequence(&mut self) -> Result<Pattern, Remark> {
        let mut parts = Vec::new();
        self.reader.element_options()?;
        loop {
            if self.eat(Kind::Code) {
                self.code()?;
            } else if let Some(atom) = self.atom()? {
                parts.push(self.repeated(atom));
            } else {
                return Ok(Pattern::sequence(parts));
            }
        }
    }

    /// Notes the action or the predicate whose block was last taken.
    fn code(&mut self) -> Result<(), Remark> {
        let Name { text, place } = self.reader.taken();
        let (rule, is_blank) = (self.rule.name.text.clone(), text[1..].trim_start() == "}");
        if self.eat(Kind::Question) {
            let code = excerpt(&(text + "?"));
            let remark = format!("the predicate {code} of `{rule}` is taken to be true");
            self.rule.pattern_remarks.push(place.remark(remark));
        } else if !is_blank {
            let remark = format!("the action {} of `{rule}` is left out", excerpt(&text));
            self.rule.action_remarks.push(place.remark(remark));
        }
        self.reader.element_options()
    }

    fn repeated(&mut self, atom: Pattern) -> Pattern {
        let counts = [
            (Kind::Question, Count::Optional),
            (Kind::Star, Count::Any),
            (Kind::Plus, Count::Several),
        ];
        match counts.into_iter().find(|&(sign, _)| self.eat(sign)) {
            Some((_, count)) if self.eat(Kind::Question) => atom.repeat(count, Greed::Lazy),
            Some((_, count)) => atom.repeat(count, Greed::Greedy),
            None => atom,
        }
    }

    fn atom(&mut self) -> Result<Option<Pattern>, Remark> {
        // Older versions of ANTLR allow labels, which change nothing.
        let cursor = &mut self.reader.cursor;
        if cursor.at(Kind::Name) && matches!(cursor.peek_nth(1), Some(Ok(Token::Assign))) {
            cursor.nth(1);
        }
        let atom = if self.eat(Kind::Literal) {
            self.literal_or_range()?
        } else if self.eat(Kind::Set) {
            let written = self.reader.taken();
            let characters = Characters::new(&written, self.case, &mut self.rule.pattern_remarks);
            Pattern::set(characters.set(&mut self.reader.properties)?)
        } else if self.eat(Kind::Dot) {
            Pattern::set(sets::all())
        } else if self.eat(Kind::Name) {
            self.reference()
        } else if self.eat(Kind::Open) {
            self.deeper(Self::block)?
        } else if self.eat(Kind::Tilde) {
            self.deeper(Self::complement)?
        } else {
            return Ok(None);
        };
        self.reader.element_options()?;
        Ok(Some(atom))
    }

    fn deeper(
        &mut self,
        read: fn(&mut Self, Place) -> Result<Pattern, Remark>,
    ) -> Result<Pattern, Remark> {
        let opener = self.reader.place();
        if self.depth == MOST_NESTING {
            return Err(opener.remark(format!("the rule nests more than {MOST_NESTING} deep")));
        }
        self.depth += 1;
        let pattern = read(self, opener);
        self.depth -= 1;
        pattern
    }

    fn block(&mut self, _: Place) -> Result<Pattern, Remark> {
        if self.eat(Kind::Options) {
            self.reader.options()?;
            self.reader.expect(Kind::Colon)?;
        }
        let mut alternatives = vec![self.sequence()?];
        while self.eat(Kind::Bar) {
            alternatives.push(self.sequence()?);
        }
        if !self.eat(Kind::Close) {
            return Err(self.reader.unexpected("`)`"));
        }
        Ok(Pattern::choice(alternatives))
    }

    fn complement(&mut self, tilde: Place) -> Result<Pattern, Remark> {
        let Some(atom) = self.atom()? else { return Err(self.reader.unexpected("a set")) };
        match atom.as_set() {
            Some(set) => Ok(Pattern::set(sets::complement(&set))),
            None if atom == Pattern::NOTHING => Ok(Pattern::set(sets::all())),
            None => Err(tilde
                .remark("`~` needs single characters, ranges or sets")
                .help("as in ANTLR, it cannot take a longer literal or the name of a rule")),
        }
    }

    fn reference(&mut self) -> Pattern {
        let name = self.reader.taken();
        if name.text == "EOF" {
            return Pattern::End;
        }
        self.rule.references.push(name.clone());
        Pattern::Rule(name.text)
    }

    fn literal_or_range(&mut self) -> Result<Pattern, Remark> {
        let first = self.reader.taken();
        if !self.eat(Kind::Dots) {
            return Characters::new(&first, self.case, &mut self.rule.pattern_remarks).literal();
        }
        self.reader.expect(Kind::Literal)?;
        let last = self.reader.taken();
        let mut end_of =
            |end| Characters::new(end, self.case, &mut self.rule.pattern_remarks).single();
        let ends = (end_of(&first)?, end_of(&last)?);
        characters::range(ends, self.case, last.place).map(Pattern::set)
    }
}
