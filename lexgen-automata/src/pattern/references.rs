//! Finds the uses of subpatterns, `(?&name)`, which the regex parser does not know.

use std::convert::Infallible;
use std::ops::Range;

use regex_syntax::ast::{self, Ast};

use super::{PatternError, parse_ast};
use crate::Limits;

/// One `(?&name)`.
#[derive(Clone, Debug)]
pub struct Reference<'a> {
    /// The name.
    pub name: &'a str,
    /// Where the whole of it lies.
    pub at: Range<usize>,
}

/// The references in `text`, and the text with a plain group of the same length for each.
///
/// # Errors
///
/// If a reference stands inside `[…]`, or a text with references is no regex.
pub fn references(
    text: &str,
    limits: Limits,
) -> Result<(Vec<Reference<'_>>, String), PatternError> {
    let mut found = Vec::new();
    let mut plain = text.to_owned();
    for (start, opening) in text.match_indices("(?&") {
        let rest = &text[start + opening.len()..];
        let name =
            &rest[..rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len())];
        let escaped = (start - text[..start].trim_end_matches('\\').len()) % 2 == 1;
        if !escaped && !name.is_empty() && rest[name.len()..].starts_with(')') {
            let at = start..start + opening.len() + name.len() + 1;
            plain.replace_range(at.clone(), &format!("(?:{})", "_".repeat(name.len())));
            found.push(Reference { name, at });
        }
    }
    if found.is_empty() {
        return Ok((found, plain));
    }

    // The parser knows best which of them are groups, and which lie in a class or a comment.
    let Ok(shape) = ast::visit(&parse_ast(&plain, limits)?, Shape::default());
    let in_class = |reference: &&Reference<'_>| {
        let next = shape.classes.partition_point(|class| class.end <= reference.at.start);
        shape.classes.get(next).is_some_and(|class| class.contains(&reference.at.start))
    };
    if let Some(Reference { name, at }) = found.iter().find(in_class) {
        let message =
            format!("a subpattern cannot stand inside `[...]`; write `(?:(?&{name})|[...])`");
        return Err(PatternError::Syntax { message, at: at.clone() });
    }
    found.retain(|reference| shape.group_starts.binary_search(&reference.at.start).is_ok());
    Ok((found, plain))
}

#[derive(Default)]
struct Shape {
    group_starts: Vec<usize>,
    classes: Vec<Range<usize>>,
}

impl ast::Visitor for Shape {
    type Output = Self;
    type Err = Infallible;

    fn finish(self) -> Result<Self, Infallible> {
        Ok(self)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        match ast {
            Ast::Group(group) => self.group_starts.push(group.span.start.offset),
            Ast::ClassBracketed(class) => {
                self.classes.push(class.span.start.offset..class.span.end.offset);
            }
            _ => {}
        }
        Ok(())
    }
}
