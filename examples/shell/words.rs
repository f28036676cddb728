//! Words, with their quotes and expansions.

use crate::parser::{Error, Parsed, Parser};
use crate::token::{Kind, TokenMode, WORD};

impl Parser<'_> {
    pub fn word(&mut self, name: &'static str) -> Parsed {
        if !self.cursor.at(WORD) {
            return Err(self.cursor.unexpected(WORD.name).into());
        }
        self.node(name, |parser| {
            parser.part()?;
            // Blanks are not skipped in this mode, and no word is reserved.
            parser.in_mode(TokenMode::Word, |parser| parser.parts_until(Kind::EndOfWord))
        })
    }

    /// Stops before `end`, or at the end of the file.
    fn parts_until(&mut self, end: Kind) -> Parsed {
        while !self.cursor.at(end) && self.cursor.peek().is_some() {
            self.part()?;
        }
        Ok(())
    }

    fn part(&mut self) -> Parsed {
        let is_quoted = matches!(
            self.cursor.mode_here(),
            TokenMode::Quoted | TokenMode::QuotedParameter | TokenMode::Arithmetic
        );
        match self.cursor.peek_kind() {
            Some(Kind::Quote) => self.enclosed("quoted", TokenMode::Quoted, Kind::Quote),
            Some(Kind::OpenParameter) if is_quoted => {
                self.enclosed("parameter", TokenMode::QuotedParameter, Kind::CloseBrace)
            }
            Some(Kind::OpenParameter | Kind::OpenPattern) => {
                self.enclosed("parameter", TokenMode::Parameter, Kind::CloseBrace)
            }
            Some(Kind::OpenArithmetic) => self.node("arithmetic", Self::arithmetic),
            Some(Kind::OpenCommand) => self.node("substitution", Self::substitution),
            Some(Kind::Backquoted) => {
                self.node("substitution", |parser| parser.backquoted(is_quoted))
            }
            Some(_) => {
                self.cursor.next();
                Ok(())
            }
            None => Err(self.cursor.unexpected(WORD.name).into()),
        }
    }

    fn enclosed(&mut self, name: &'static str, mode: TokenMode, close: Kind) -> Parsed {
        self.node(name, |parser| {
            parser.cursor.next();
            parser.in_mode(mode, |parser| {
                parser.parts_until(close)?;
                parser.expect(close)
            })
        })
    }

    fn arithmetic(&mut self) -> Parsed {
        self.cursor.next();
        self.in_mode(TokenMode::Arithmetic, |parser| {
            let mut open = 0_usize;
            loop {
                if open > 0 && parser.cursor.at(Kind::CloseArithmetic) {
                    parser.cursor.split(1);
                }
                match parser.cursor.peek_kind() {
                    Some(Kind::CloseArithmetic) | None => {
                        return parser.expect(Kind::CloseArithmetic);
                    }
                    Some(Kind::Open) => open += 1,
                    Some(Kind::Close) => open = open.saturating_sub(1),
                    Some(_) => {}
                }
                parser.part()?;
            }
        })
    }

    /// The line's heredocs start after it, not at a line break within the brackets.
    fn substitution(&mut self) -> Parsed {
        self.cursor.next();
        let outer = std::mem::take(self.cursor.extras_mut());
        let parsed = self.in_mode(TokenMode::Command, |parser| {
            parser.list();
            parser.expect(Kind::Close)
        });
        self.cursor.extras_mut().splice(..0, outer);
        parsed
    }

    /// The shell removes one level of backslashes from this text before it parses it.
    fn backquoted(&mut self, is_quoted: bool) -> Parsed {
        self.cursor.next();
        let text = self.cursor.slice();
        let (mut script, mut characters) =
            (String::new(), text[1..text.len() - 1].chars().peekable());
        while let Some(character) = characters.next() {
            let is_escaped = |next: &char| {
                character == '\\' && ("$`\\".contains(*next) || is_quoted && *next == '"')
            };
            script.push(characters.next_if(is_escaped).unwrap_or(character));
        }
        let Some(Error { message, .. }) =
            Parser::run(&script, self.depth).errors.into_iter().next()
        else {
            return Ok(());
        };
        Err(Error {
            message: format!("within these backquotes: {message}"),
            offset: self.cursor.span().start,
        })
    }
}
