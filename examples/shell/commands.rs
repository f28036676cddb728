//! Lists, pipelines and commands.

use crate::parser::{Error, Parsed, Parser};
use crate::token::{COMMAND, Heredoc, Kind, REDIRECTS, WORD};

impl Parser<'_> {
    pub fn script(&mut self) {
        self.list();
        while self.cursor.peek().is_some() {
            let error = self.cursor.unexpected(COMMAND.name).into();
            self.recover(error);
            self.cursor.next();
            self.list();
        }
    }

    /// Notes a mistake, and goes on at the end of its command.
    fn recover(&mut self, error: Error) {
        if self.errors.last().is_none_or(|last| last.offset != error.offset) {
            self.errors.push(error);
        }
        self.cursor.skip_to(Kind::Newline | Kind::Semicolon | Kind::EndOfCase);
    }

    pub fn expect(&mut self, kind: Kind) -> Parsed {
        if self.cursor.eat(kind) { Ok(()) } else { Err(self.cursor.unexpected(kind.name()).into()) }
    }

    fn line_breaks(&mut self) {
        while self.cursor.eat(Kind::Newline) {}
    }

    /// Any number of commands, with their separators.
    pub fn list(&mut self) {
        self.line_breaks();
        while self.cursor.at(COMMAND) {
            if let Err(error) = self.and_or() {
                self.recover(error);
            }
            if !self.cursor.eat(Kind::Newline | Kind::Semicolon | Kind::Background) {
                break;
            }
            self.line_breaks();
        }
    }

    /// At least one command.
    fn body(&mut self, name: &'static str) -> Parsed {
        self.line_breaks();
        if !self.cursor.at(COMMAND) {
            return Err(self.cursor.unexpected(COMMAND.name).into());
        }
        self.node(name, |parser| {
            parser.list();
            Ok(())
        })
    }

    fn and_or(&mut self) -> Parsed {
        loop {
            self.cursor.eat(Kind::Not);
            self.command()?;
            while self.cursor.eat(Kind::Pipe) {
                self.line_breaks();
                self.command()?;
            }
            if !self.cursor.eat(Kind::And | Kind::Or) {
                return Ok(());
            }
            self.line_breaks();
        }
    }

    fn command(&mut self) -> Parsed {
        let (name, parse): (_, fn(&mut Self) -> Parsed) = match self.cursor.peek_kind() {
            Some(Kind::If) => ("if", Self::conditional),
            Some(Kind::While | Kind::Until) => ("loop", Self::while_loop),
            Some(Kind::For) => ("for", Self::for_loop),
            Some(Kind::Case) => ("case", Self::case),
            Some(Kind::OpenBrace) => ("group", |parser| parser.bracketed(Kind::CloseBrace)),
            Some(Kind::Open) => ("subshell", |parser| parser.bracketed(Kind::Close)),
            Some(Kind::Name) if self.is_at_function() => ("function", Self::function),
            Some(kind) if kind != Kind::Not && COMMAND.set.contains(kind) => {
                ("command", Self::simple_command)
            }
            _ => return Err(self.cursor.unexpected(COMMAND.name).into()),
        };
        self.node(name, |parser| {
            parse(parser)?;
            while parser.cursor.at(REDIRECTS) {
                parser.redirection()?;
            }
            Ok(())
        })
    }

    fn is_at_function(&mut self) -> bool {
        matches!(self.cursor.peek_nth(1), Some(Ok(token)) if token.kind() == Kind::Open)
    }

    fn function(&mut self) -> Parsed {
        self.word("name")?;
        self.expect(Kind::Open)?;
        self.expect(Kind::Close)?;
        self.line_breaks();
        self.command()
    }

    fn simple_command(&mut self) -> Parsed {
        let mut has_name = false;
        loop {
            if self.cursor.at(REDIRECTS) {
                self.redirection()?;
            } else if !has_name && self.cursor.at(Kind::Assignment) {
                self.word("assignment")?;
            } else if self.cursor.at(WORD) {
                self.word("word")?;
                has_name = true;
            } else {
                return Ok(());
            }
        }
    }

    fn redirection(&mut self) -> Parsed {
        self.node("redirection", |parser| {
            let is_heredoc = parser.cursor.at(Kind::HeredocRedirect);
            parser.cursor.next();
            let (start, strips_tabs) =
                (parser.cursor.span().start, parser.cursor.slice().ends_with('-'));
            parser.word("word")?;
            if is_heredoc {
                let opener = &parser.cursor.source()[start..parser.cursor.span().end];
                parser
                    .cursor
                    .extras_mut()
                    .push(Heredoc { opener, indentation: if strips_tabs { "\t" } else { "" } });
            }
            Ok(())
        })
    }

    fn bracketed(&mut self, close: Kind) -> Parsed {
        self.cursor.next();
        self.body("body")?;
        self.expect(close)
    }

    fn conditional(&mut self) -> Parsed {
        self.cursor.next();
        loop {
            self.body("condition")?;
            self.expect(Kind::Then)?;
            self.body("then")?;
            if !self.cursor.eat(Kind::Elif) {
                break;
            }
        }
        if self.cursor.eat(Kind::Else) {
            self.body("else")?;
        }
        self.expect(Kind::Fi)
    }

    fn while_loop(&mut self) -> Parsed {
        self.cursor.next();
        self.body("condition")?;
        self.do_group()
    }

    fn for_loop(&mut self) -> Parsed {
        self.cursor.next();
        // Reserved words such as `in` are names too.
        let is_reserved = self
            .cursor
            .peek_kind()
            .and_then(Kind::text)
            .is_some_and(|text| text.starts_with(char::is_alphabetic));
        if !is_reserved && !self.cursor.at(Kind::Name) {
            return Err(self.cursor.unexpected(Kind::Name.name()).into());
        }
        self.word("name")?;
        self.line_breaks();
        if self.cursor.eat(Kind::In) {
            while self.cursor.at(WORD) {
                self.word("word")?;
            }
        }
        self.cursor.eat(Kind::Semicolon);
        self.line_breaks();
        self.do_group()
    }

    fn do_group(&mut self) -> Parsed {
        self.expect(Kind::Do)?;
        self.body("body")?;
        self.expect(Kind::Done)
    }

    fn case(&mut self) -> Parsed {
        self.cursor.next();
        self.word("word")?;
        self.line_breaks();
        self.expect(Kind::In)?;
        self.line_breaks();
        while !self.cursor.at(Kind::Esac) {
            self.node("branch", |parser| {
                parser.cursor.eat(Kind::Open);
                parser.word("pattern")?;
                while parser.cursor.eat(Kind::Pipe) {
                    parser.word("pattern")?;
                }
                parser.expect(Kind::Close)?;
                parser.list();
                Ok(())
            })?;
            if !self.cursor.eat(Kind::EndOfCase) {
                break;
            }
            self.line_breaks();
        }
        self.expect(Kind::Esac)
    }
}
