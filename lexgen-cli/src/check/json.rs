//! The JSON format of `check`. Users store it, so it can only gain keys.

use std::io::{self, Write};

use serde::Serialize;

use super::Checked;
use super::report::Sizes;
use crate::grammar::{File, Level, Message};

#[derive(Serialize)]
struct Line<'a> {
    file: &'a str,
    #[serde(rename = "enum")]
    enum_path: Option<&'a str>,
    messages: Vec<Placed<'a>>,
    sizes: Option<&'a Sizes>,
}

#[derive(Serialize)]
struct Placed<'a> {
    level: Level,
    message: &'a str,
    help: Option<&'a str>,
    line: Option<usize>,
    column: Option<usize>,
    end_line: Option<usize>,
    end_column: Option<usize>,
}

pub fn write(file: &File, checked: &Checked, out: &mut impl Write) -> io::Result<()> {
    let advice = checked.report.iter().flat_map(|report| &report.advice);
    let line = Line {
        file: &file.name,
        enum_path: checked.enum_path.as_deref(),
        messages: checked
            .messages
            .iter()
            .chain(advice)
            .map(|one| placed(one, &file.text))
            .collect(),
        sizes: checked.report.as_ref().map(|report| &report.sizes),
    };
    serde_json::to_writer(&mut *out, &line)?;
    writeln!(out)
}

fn placed<'a>(message: &'a Message, text: &str) -> Placed<'a> {
    let position = |offset: usize| {
        let before = text.get(..offset)?;
        let column = before.chars().rev().take_while(|&character| character != '\n').count();
        Some((before.matches('\n').count() + 1, column + 1))
    };
    let (line, column) = message.span.as_ref().and_then(|span| position(span.start)).unzip();
    let (end_line, end_column) = message.span.as_ref().and_then(|span| position(span.end)).unzip();
    let (level, help) = (message.level, message.help.as_deref());
    Placed { level, message: &message.text, help, line, column, end_line, end_column }
}
