//! Which layout tokens come before each token of the scanner.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::{IndentError, Role};
use crate::Span;
use crate::scanner::Shared;

const TAB_STOP: usize = 8;

/// How far a line is indented, by two widths of a tab that must give the same blocks.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Level {
    columns: usize,
    characters: usize,
}

/// A token that the layout adds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Added {
    Newline,
    Indent,
    Dedent,
    Error(IndentError),
}

/// The open blocks and brackets. It changes with each token that is given out, and holds no queue,
/// so a cursor can save it between any two tokens and go on from there later.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Layout {
    /// The last token, if the layout has added it.
    pub last_added: Option<Added>,
    /// Where the current line starts; `None` once it has some code.
    fresh_line: Option<usize>,
    /// The start of the last line whose tabs were reported.
    ambiguous_line: Option<usize>,
    /// Where the match starts that the last token was added for. A cursor may scan the text before
    /// that again, and the layout must not count it twice.
    settled: usize,
    /// Some code has come since the last newline token.
    in_statement: bool,
    brackets: usize,
    outermost_bracket: Span,
    /// The indentation of each open block.
    levels: Shared<Vec<Level>>,
}

impl Layout {
    pub(super) fn new(line_start: usize) -> Self {
        Self {
            last_added: None,
            fresh_line: Some(line_start),
            ambiguous_line: None,
            settled: 0,
            in_statement: false,
            brackets: 0,
            outermost_bracket: 0..0,
            levels: Shared::default(),
        }
    }

    pub(super) fn depth(&self) -> usize {
        self.levels.len()
    }

    /// The next token to add before the scanner's token with this role, which starts at `start`.
    /// No role stands for the end of the text. Call it until it gives `None`.
    #[inline]
    pub fn add(&mut self, text: &[u8], role: Option<Role>, start: usize) -> Option<(Added, Span)> {
        let (added, span) = match role {
            Some(Role::Trivia | Role::LineBreak) => return None,
            Some(_) if start < self.settled => return None,
            None | Some(Role::Statement) if self.brackets > 0 => {
                self.brackets = 0;
                (Added::Error(IndentError::UnclosedBracket), self.outermost_bracket.clone())
            }
            None => self.end_statement(text.len()).or_else(|| self.dedent(0, text.len()))?,
            Some(_) => {
                let line = self.fresh_line.filter(|_| self.brackets == 0)?;
                self.end_statement(line)
                    .or_else(|| self.change_block(text, line.min(start)..start))?
            }
        };
        (self.last_added, self.settled) = (Some(added), start);
        Some((added, span))
    }

    /// Passes a token of the scanner. Returns `false` for a line break that ends no statement.
    #[inline]
    pub fn pass(&mut self, role: Option<Role>, span: &Span) -> bool {
        self.last_added = None;
        match role {
            None | Some(Role::Trivia) => return true,
            Some(Role::LineBreak) if span.end <= self.settled => return false,
            Some(Role::LineBreak) => {
                self.fresh_line = Some(span.end);
                return self.brackets == 0 && core::mem::take(&mut self.in_statement);
            }
            Some(Role::Open) if self.brackets == 0 => {
                (self.brackets, self.outermost_bracket) = (1, span.clone());
            }
            Some(Role::Open) => self.brackets += 1,
            Some(Role::Close) => self.brackets = self.brackets.saturating_sub(1),
            Some(Role::Code | Role::Statement) => {}
        }
        (self.fresh_line, self.in_statement) = (None, true);
        true
    }

    /// Gives an empty newline token to a statement that no line break has ended.
    fn end_statement(&mut self, at: usize) -> Option<(Added, Span)> {
        core::mem::take(&mut self.in_statement).then_some((Added::Newline, at..at))
    }

    /// Opens or closes one block, given the text of a line before its first code.
    fn change_block(&mut self, text: &[u8], before: Span) -> Option<(Added, Span)> {
        let (line, (level, blanks)) = (Some(before.start), measure(text, before));
        let staying = self.levels.partition_point(|open| open.columns <= level.columns);
        let enclosing = self.levels[..staying].last().copied().unwrap_or_default();
        let depth = level.columns.cmp(&enclosing.columns);

        if depth == Ordering::Greater && staying < self.levels.len() {
            // The line stays in the block that it half left, so that the next gives no error too.
            Shared::make_mut(&mut self.levels)[staying] = level;
            Some((Added::Error(IndentError::UnknownLevel), blanks))
        } else if depth != level.characters.cmp(&enclosing.characters)
            && self.ambiguous_line != line
        {
            self.ambiguous_line = line;
            Some((Added::Error(IndentError::AmbiguousTabs), blanks))
        } else if depth == Ordering::Greater {
            Shared::make_mut(&mut self.levels).push(level);
            Some((Added::Indent, blanks))
        } else {
            self.dedent(staying, blanks.end)
        }
    }

    fn dedent(&mut self, staying: usize, at: usize) -> Option<(Added, Span)> {
        (staying < self.levels.len()).then(|| {
            Shared::make_mut(&mut self.levels).pop();
            (Added::Dedent, at..at)
        })
    }
}

/// The level of a statement, and the blanks that give it, from the text `before` its first code.
///
/// As in Python's own tokenizer, a line that is joined to the next in column 0 does not count. One
/// that is joined further right gives the level, and its tabs then count as spaces.
fn measure(text: &[u8], before: Span) -> (Level, Span) {
    let (mut level, mut blanks) = (Level::default(), before.start..before.start);
    loop {
        let Level { columns, characters } = level;
        level = match &text[blanks.end..before.end] {
            [b' ', ..] => Level { columns: columns + 1, characters: characters + 1 },
            [b'\t', ..] => Level {
                columns: (columns + 1).next_multiple_of(TAB_STOP),
                characters: characters + 1,
            },
            [b'\x0C', ..] => Level::default(),
            [b'\\', b'\r' | b'\n', ..] if columns > 0 => {
                return (Level { columns, characters: columns }, blanks);
            }
            [b'\\', b'\r' | b'\n', ..] => {
                let is_crlf = text[blanks.end + 1..before.end].starts_with(b"\r\n");
                let next_line = blanks.end + 2 + usize::from(is_crlf);
                blanks = next_line..next_line;
                continue;
            }
            _ => return (level, blanks),
        };
        blanks.end += 1;
    }
}
