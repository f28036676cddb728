//! A line of a web server's access log, in the Common or the Combined Log Format.

use std::fmt::Display;
use std::net::IpAddr;
use std::str::FromStr;

use lexgen_runtime::{FieldError, Lexer, Span};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = Error, skip r"[\r\n]+")]
// Under `(?x)` blanks mean nothing, even in a class or a subpattern, so a space is `\x20`.
#[lexer(subpattern word = r#"[^\x20"\r\n]+"#, subpattern quoted = r#"([^"\\\r\n]|\\.)*"#)]
#[lexer(subpattern time = r"(?x-u)
    (?<day>\d\d) / (?<month>\w{3}) / (?<year>\d{4}) : (?<hour>\d\d) : \d\d : \d\d \x20 [+-]\d{4}")]
#[lexer(reject(r"[^\r\n]+", Error::NoRecord, priority = 1))]
pub enum Record<'s> {
    #[regex(
        r#"(?x)
        (?<client>(?&word)) \x20 (?&word) \x20 (-|(?<user>(?&word))) \x20 \[ (?&time) \] \x20
        " (?<method>[A-Z]+) \x20 (?<path>(?&word)) \x20 HTTP/[0-9.]+ " \x20
        (?<status>[0-9]{3}) \x20 (-|(?<bytes>[0-9]+))
        (\x20 " (?<referrer>(?&quoted)) " \x20 " (?<agent>(?&quoted)) ")?"#
    )]
    Request {
        client: IpAddr,
        user: Option<&'s str>,
        year: u16,
        month: Month,
        day: u8,
        hour: u8,
        method: &'s str,
        path: &'s str,
        status: u16,
        bytes: Option<u64>,
        referrer: Option<&'s str>,
        agent: Option<&'s str>,
    },
}

/// From 1 to 12.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Month(pub u8);

impl FromStr for Month {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let names =
            ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
        (1..)
            .zip(names)
            .find(|&(_, known)| known == name)
            .map(|(number, _)| Self(number))
            .ok_or("no such month")
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Error {
    #[default]
    NoRecord,
    Field {
        message: String,
        span: Span,
    },
}

impl<Cause: Display> From<FieldError<Cause>> for Error {
    fn from(error: FieldError<Cause>) -> Self {
        Self::Field { message: error.to_string(), span: error.span }
    }
}
