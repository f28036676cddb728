//! Statements and declarations.

use crate::expressions::In;
use crate::parser::{Parsed, Parser};
use crate::token::{IDENTIFIERS, Kind, KindSet, TokenMode, WORDS};

const BINDINGS: KindSet = IDENTIFIERS.union(Kind::set(&[Kind::OpenBracket, Kind::OpenBrace]));

impl Parser<'_> {
    /// A declaration or a statement.
    pub fn item(&mut self) -> Parsed {
        let is_module = self.goal == TokenMode::Module;
        if self.at_variables() {
            self.variables(In::Allowed)?;
            self.semicolon()
        } else if self.sees(0, Kind::Class) {
            self.class()
        } else if is_module
            && self.sees(0, Kind::Import)
            && !self.sees(1, Kind::OpenParen | Kind::Dot)
        {
            self.import()
        } else if is_module && self.eat(Kind::Export) {
            self.nested(Self::export)
        } else {
            self.statement()
        }
    }

    fn statement(&mut self) -> Parsed {
        self.nested(|parser| match parser.cursor.peek_kind() {
            _ if parser.at_function() => parser.function(),
            _ if parser.sees(0, IDENTIFIERS) && parser.sees(1, Kind::Colon) => {
                parser.take();
                parser.take();
                parser.statement()
            }
            Some(Kind::OpenBrace) => parser.block(),
            Some(Kind::Semicolon) => parser.expect(Kind::Semicolon),
            Some(Kind::Var) => parser.variables(In::Allowed).and_then(|()| parser.semicolon()),
            _ => parser.keyword_or_expression(),
        })
    }

    fn keyword_or_expression(&mut self) -> Parsed {
        if self.eat(Kind::If) {
            return self.conditional();
        } else if self.eat(Kind::While | Kind::With) {
            self.parenthesized()?;
            return self.statement();
        } else if self.eat(Kind::For) {
            self.loop_head()?;
            return self.statement();
        } else if self.eat(Kind::Do) {
            self.statement()?;
            self.expect(Kind::While)?;
            self.parenthesized()?;
            self.eat(Kind::Semicolon);
            return Ok(());
        } else if self.eat(Kind::Switch) {
            return self.switch();
        } else if self.eat(Kind::Try) {
            return self.attempt();
        } else if self.eat(Kind::Break | Kind::Continue) {
            if self.sees_in_line(0, IDENTIFIERS) {
                self.take();
            }
        } else if self.eat(Kind::Return) {
            if !self.sees(0, Kind::Semicolon) && !self.can_insert_semicolon() {
                self.expression(In::Allowed)?;
            }
        } else if !self.eat(Kind::Debugger) {
            self.eat(Kind::Throw);
            self.expression(In::Allowed)?;
        }
        self.semicolon()
    }

    pub fn block(&mut self) -> Parsed {
        self.expect(Kind::OpenBrace)?;
        while !self.eat(Kind::CloseBrace) {
            self.item()?;
        }
        Ok(())
    }

    fn parenthesized(&mut self) -> Parsed {
        self.expect(Kind::OpenParen)?;
        self.expression(In::Allowed)?;
        self.expect(Kind::CloseParen)
    }

    /// What follows `if`. A chain of `else if` may be long, so it does not recurse.
    fn conditional(&mut self) -> Parsed {
        loop {
            self.parenthesized()?;
            self.statement()?;
            if !self.eat(Kind::Else) {
                return Ok(());
            } else if !self.eat(Kind::If) {
                return self.statement();
            }
        }
    }

    fn loop_head(&mut self) -> Parsed {
        self.eat(Kind::Await);
        self.expect(Kind::OpenParen)?;
        if self.at_variables() {
            self.variables(In::Forbidden)?;
        } else if !self.sees(0, Kind::Semicolon) {
            self.expression(In::Forbidden)?;
        }
        if !self.eat(Kind::In | Kind::Of) {
            self.expect(Kind::Semicolon)?;
            if !self.sees(0, Kind::Semicolon) {
                self.expression(In::Allowed)?;
            }
            self.expect(Kind::Semicolon)?;
        }
        if !self.sees(0, Kind::CloseParen) {
            self.expression(In::Allowed)?;
        }
        self.expect(Kind::CloseParen)
    }

    fn switch(&mut self) -> Parsed {
        self.parenthesized()?;
        self.expect(Kind::OpenBrace)?;
        while !self.eat(Kind::CloseBrace) {
            if self.eat(Kind::Case) {
                self.expression(In::Allowed)?;
                self.expect(Kind::Colon)?;
            } else if self.eat(Kind::Default) {
                self.expect(Kind::Colon)?;
            } else {
                self.item()?;
            }
        }
        Ok(())
    }

    /// What follows `try`.
    fn attempt(&mut self) -> Parsed {
        self.block()?;
        if self.eat(Kind::Catch) {
            if self.sees(0, Kind::OpenParen) {
                self.parenthesized()?;
            }
            self.block()?;
        }
        if self.eat(Kind::Finally) { self.block() } else { Ok(()) }
    }

    /// `let` is also a name, unless what can be bound follows it.
    fn at_variables(&mut self) -> bool {
        self.sees(0, Kind::Var | Kind::Const) || self.sees(0, Kind::Let) && self.sees(1, BINDINGS)
    }

    fn variables(&mut self, operator: In) -> Parsed {
        self.take();
        loop {
            if !self.sees(0, BINDINGS) {
                return Err(self.cursor.unexpected("a name or a pattern").into());
            }
            self.primary()?;
            if self.eat(Kind::Assign) {
                self.assignment(operator)?;
            }
            if !self.eat(Kind::Comma) {
                return Ok(());
            }
        }
    }

    fn import(&mut self) -> Parsed {
        self.take();
        if !self.sees(0, Kind::String) {
            if !self.eat(IDENTIFIERS) || self.eat(Kind::Comma) {
                self.specifiers()?;
            }
            self.expect(Kind::From)?;
        }
        self.expect(Kind::String)?;
        self.semicolon()
    }

    fn export(&mut self) -> Parsed {
        if self.eat(Kind::Default) {
            if self.at_function() || self.sees(0, Kind::Class) {
                return self.item();
            }
            self.assignment(In::Allowed)?;
        } else if self.sees(0, Kind::Star | Kind::OpenBrace) {
            self.specifiers()?;
            if self.eat(Kind::From) {
                self.expect(Kind::String)?;
            }
        } else {
            return self.item();
        }
        self.semicolon()
    }

    /// `*` or names in braces, each perhaps with `as`.
    fn specifiers(&mut self) -> Parsed {
        fn name(parser: &mut Parser<'_>) -> Parsed {
            parser.expect_named("a name", WORDS | Kind::String)
        }
        fn alias(parser: &mut Parser<'_>) -> Parsed {
            if parser.eat(Kind::As) { name(parser) } else { Ok(()) }
        }
        if self.eat(Kind::Star) {
            return alias(self);
        }
        self.expect(Kind::OpenBrace)?;
        self.list(Kind::CloseBrace, |parser| name(parser).and_then(|()| alias(parser)))
    }
}
