//! Functions, classes and the properties of objects.

use crate::expressions::In;
use crate::parser::{Context, Parsed, Parser};
use crate::token::{IDENTIFIERS, Kind, KindSet, WORDS};

const KEYS: KindSet =
    WORDS.union(Kind::set(&[Kind::String, Kind::Number, Kind::PrivateName, Kind::OpenBracket]));

impl Parser<'_> {
    pub fn at_function(&mut self) -> bool {
        self.sees(0, Kind::Function)
            || self.sees(0, Kind::Async) && self.sees_in_line(1, Kind::Function)
    }

    pub fn function(&mut self) -> Parsed {
        let is_async = self.eat(Kind::Async);
        self.take();
        let is_generator = self.eat(Kind::Star);
        if self.sees(0, IDENTIFIERS) {
            self.take();
        }
        self.parameters_and_body(Context { is_async, is_generator })
    }

    fn parameters_and_body(&mut self, context: Context) -> Parsed {
        self.within(context, |parser| {
            parser.expect(Kind::OpenParen)?;
            parser.list(Kind::CloseParen, Self::element)?;
            parser.block()
        })
    }

    pub fn class(&mut self) -> Parsed {
        self.take();
        if self.sees(0, IDENTIFIERS) {
            self.take();
        }
        if self.eat(Kind::Extends) {
            self.nested(Self::operand)?;
        }
        self.expect(Kind::OpenBrace)?;
        while !self.eat(Kind::CloseBrace) {
            if !self.eat(Kind::Semicolon) {
                self.member()?;
            }
        }
        Ok(())
    }

    fn member(&mut self) -> Parsed {
        if self.sees(0, Kind::Static) && self.sees(1, KEYS | Kind::Star | Kind::OpenBrace) {
            self.take();
            if self.sees(0, Kind::OpenBrace) {
                return self.within(Context::default(), Self::block);
            }
        }
        if self.key_or_method()? {
            return Ok(());
        }
        if self.eat(Kind::Assign) {
            self.within(Context::default(), |parser| parser.assignment(In::Allowed))?;
        }
        self.semicolon()
    }

    pub fn property(&mut self) -> Parsed {
        let has_value = self.eat(Kind::Ellipsis)
            || !self.key_or_method()? && self.eat(Kind::Colon | Kind::Assign);
        if has_value { self.assignment(In::Allowed) } else { Ok(()) }
    }

    /// A key, and the rest of its method if it has one. Returns whether it has.
    fn key_or_method(&mut self) -> Parsed<bool> {
        // `async`, `get` and `set` are keys themselves, unless a key follows.
        let is_async = self.sees(0, Kind::Async) && self.sees_in_line(1, KEYS | Kind::Star);
        if is_async || self.sees(0, Kind::Get | Kind::Set) && self.sees(1, KEYS) {
            self.take();
        }
        let is_generator = self.eat(Kind::Star);
        if self.sees(0, Kind::OpenBracket) {
            self.primary()?;
        } else {
            self.expect_named("a property", KEYS)?;
        }
        let is_method = self.sees(0, Kind::OpenParen);
        if is_method {
            self.parameters_and_body(Context { is_async, is_generator })?;
        }
        Ok(is_method)
    }
}
