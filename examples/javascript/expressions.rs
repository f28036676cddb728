//! Expressions. A `/` where an operand is due starts a regex, and a template has a mode of its own.

use crate::parser::{Context, Parsed, Parser};
use crate::token::{IDENTIFIERS, Kind, KindSet, TokenMode, WORDS};

const PREFIXES: KindSet =
    Kind::set(&[Kind::Sign, Kind::Not, Kind::Step, Kind::Typeof, Kind::Void, Kind::Delete]);
const INFIXES: KindSet =
    Kind::set(&[Kind::Binary, Kind::Sign, Kind::Star, Kind::Slash, Kind::Instanceof]);
const ASSIGNMENTS: KindSet = Kind::set(&[Kind::Assign, Kind::CompoundAssign, Kind::SlashAssign]);
/// The operands of one token. `new` and `import` are such in `new.target` and `import(…)`.
#[rustfmt::skip]
const ATOMS: KindSet = IDENTIFIERS.union(Kind::set(&[
    Kind::Number, Kind::String, Kind::PrivateName, Kind::This, Kind::Super, Kind::Null, Kind::True,
    Kind::False, Kind::New, Kind::Import,
]));
/// What shows that a `yield` has no operand.
#[rustfmt::skip]
const ENDS: KindSet = Kind::set(&[
    Kind::CloseParen, Kind::CloseBracket, Kind::Comma, Kind::Semicolon, Kind::Colon, Kind::In,
]);

/// Whether `in` is an operator. In the head of a `for` loop, it is not.
#[derive(Clone, Copy, PartialEq)]
pub enum In {
    Allowed,
    Forbidden,
}

impl Parser<'_> {
    pub fn expression(&mut self, operator: In) -> Parsed {
        self.assignment(operator)?;
        while self.eat(Kind::Comma) {
            self.assignment(operator)?;
        }
        Ok(())
    }

    pub fn assignment(&mut self, operator: In) -> Parsed {
        self.nested(|parser| {
            while parser.link(operator)? {}
            Ok(())
        })
    }

    /// One link of a chain such as `a = b ? c : yield d`. Returns whether another must follow.
    fn link(&mut self, operator: In) -> Parsed<bool> {
        if self.context.is_generator && self.eat(Kind::Yield) {
            let has_operand = !self.can_insert_semicolon() && !self.sees(0, ENDS);
            if has_operand {
                self.eat(Kind::Star);
            }
            return Ok(has_operand);
        }
        // `async (a) => b` reads as a call until its arrow.
        let is_async =
            self.sees(0, Kind::Async) && self.sees_in_line(1, IDENTIFIERS | Kind::OpenParen);
        if is_async && self.sees(1, IDENTIFIERS) && self.sees(2, Kind::Arrow) {
            self.take();
        }
        self.operand()?;
        if self.eat(Kind::Arrow) {
            self.within(Context { is_async, is_generator: false }, |parser| {
                if parser.sees(0, Kind::OpenBrace) {
                    parser.block()
                } else {
                    parser.assignment(operator)
                }
            })?;
            return Ok(false);
        }
        while self.sees(0, INFIXES) || operator == In::Allowed && self.sees(0, Kind::In) {
            self.take();
            self.operand()?;
        }
        if self.sees(0, Kind::Question) {
            self.take();
            self.assignment(In::Allowed)?;
            return self.expect(Kind::Colon).map(|()| true);
        }
        let goes_on = self.sees(0, ASSIGNMENTS);
        if goes_on {
            self.take();
        }
        Ok(goes_on)
    }

    /// A primary expression with all its prefixes and suffixes.
    pub fn operand(&mut self) -> Parsed {
        while self.sees(0, PREFIXES)
            || self.context.is_async && self.sees(0, Kind::Await)
            || self.sees(0, Kind::New) && !self.sees(1, Kind::Dot)
        {
            self.take();
        }
        self.primary()?;
        loop {
            match self.cursor.peek_kind() {
                Some(Kind::Dot | Kind::QuestionDot) => {
                    let is_optional = self.sees(0, Kind::QuestionDot);
                    self.take();
                    if !(is_optional && self.sees(0, Kind::OpenParen | Kind::OpenBracket)) {
                        self.expect_named("a name", WORDS | Kind::PrivateName)?;
                    }
                }
                // Arguments, an index and a tagged template read as they do with nothing before them.
                Some(Kind::OpenParen | Kind::OpenBracket | Kind::Backquote) => self.primary()?,
                Some(Kind::Step) if !self.cursor.line_break_before(0) => {
                    return self.expect(Kind::Step);
                }
                _ => return Ok(()),
            }
        }
    }

    pub fn primary(&mut self) -> Parsed {
        match self.cursor.peek_kind() {
            _ if self.at_function() => self.function(),
            Some(Kind::Class) => self.class(),
            Some(Kind::Backquote) => self.template(),
            Some(Kind::Slash | Kind::SlashAssign) => {
                self.cursor.rescan(TokenMode::Regex);
                self.expect(Kind::Regex)
            }
            Some(Kind::OpenParen) => {
                self.take();
                self.list(Kind::CloseParen, Self::element)
            }
            Some(Kind::OpenBracket) => {
                self.take();
                self.list(Kind::CloseBracket, |parser| {
                    if parser.sees(0, Kind::Comma) { Ok(()) } else { parser.element() }
                })
            }
            Some(Kind::OpenBrace) => {
                self.take();
                self.list(Kind::CloseBrace, Self::property)
            }
            _ => self.expect_named("an expression", ATOMS),
        }
    }

    /// An argument, a parameter or an element of an array.
    pub fn element(&mut self) -> Parsed {
        self.eat(Kind::Ellipsis);
        self.assignment(In::Allowed)
    }

    fn template(&mut self) -> Parsed {
        self.take();
        loop {
            self.switch_mode(TokenMode::Template);
            self.eat(Kind::TemplateText);
            let is_over = self.eat(Kind::Backquote);
            if !is_over {
                self.expect(Kind::DollarBrace)?;
            }
            self.switch_mode(self.goal);
            if is_over {
                return Ok(());
            }
            self.expression(In::Allowed)?;
            self.expect(Kind::CloseBrace)?;
        }
    }
}
