//! Decides which newline, indent and dedent tokens come before each token of the scanner.

use core::cmp::Ordering;

use super::shared_stack::SharedStack;
use super::{IndentError, Role};
use crate::Span;

const TAB_STOP: usize = 8;

/// How far a line is indented. In `columns` a tab goes to the next tab stop, and in `characters` it counts
/// as one. Both must give the same blocks, or the line is ambiguous.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Level {
    columns: usize,
    characters: usize,
}

/// The brackets that have been opened in one block, and not yet closed.
#[derive(Clone, Debug, Default, PartialEq)]
struct Brackets {
    count: usize,
    outermost: Span,
}

#[derive(Clone, Debug, PartialEq)]
struct Block {
    level: Level,
    /// The brackets that were open at its start. They count again after its end.
    interrupted: Brackets,
    /// The level of the innermost block that started within brackets, which may be this one. A line
    /// that is indented less goes back to those brackets.
    floor: Option<Level>,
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
    /// The start of the match before which the last layout token was added. A cursor may scan the text before
    /// this position again, and the layout must not count that text twice.
    settled: usize,
    /// Some code has come since the last newline token.
    in_statement: bool,
    /// The last code was a [`Role::BlockOpener`].
    after_opener: bool,
    brackets: Brackets,
    blocks: SharedStack<Block>,
}

impl Layout {
    pub(super) fn new(line_start: usize) -> Self {
        Self {
            last_added: None,
            fresh_line: Some(line_start),
            ambiguous_line: None,
            settled: 0,
            in_statement: false,
            after_opener: false,
            brackets: Brackets::default(),
            blocks: SharedStack::EMPTY,
        }
    }

    pub(super) fn depth(&self) -> usize {
        self.blocks.iter().count()
    }

    fn in_brackets(&self) -> bool {
        self.brackets.count > 0
    }

    fn floor(&self) -> Option<Level> {
        self.blocks.top()?.floor
    }

    /// Returns the next layout token to add before the scanner's token, which has `role` and `span`.
    /// A `role` of `None` means the end of the text. Call this until it returns `None`.
    #[inline]
    pub fn add(&mut self, text: &[u8], role: Option<Role>, span: Span) -> Option<(Added, Span)> {
        let start = span.start;
        let (added, span) = match role {
            Some(Role::Trivia | Role::LineBreak) => return None,
            // The token of a rule for the end of the source has no line of its own, so it stays in the last block.
            Some(_) if start < self.settled || span.is_empty() => return None,
            Some(role) if self.after_opener && self.starts_block(text, role, start) => {
                self.change_block(text, self.fresh_line?.min(start)..start)?
            }
            None | Some(Role::Statement) if self.in_brackets() => {
                let unclosed = core::mem::take(&mut self.brackets);
                (Added::Error(IndentError::UnclosedBracket), unclosed.outermost)
            }
            Some(Role::Close) if !self.in_brackets() && self.floor().is_some() => {
                self.end_statement(start).or_else(|| self.dedent(start))?
            }
            None => self.end_statement(text.len()).or_else(|| self.dedent(text.len()))?,
            Some(_) => {
                let line = self.fresh_line.filter(|_| !self.in_brackets())?;
                self.end_statement(line)
                    .or_else(|| self.change_block(text, line.min(start)..start))?
            }
        };
        (self.last_added, self.settled) = (Some(added), start);
        Some((added, span))
    }

    /// Updates the layout for a token of the scanner. Returns `false` for a line break that ends no statement.
    #[inline]
    pub fn pass(&mut self, role: Option<Role>, span: &Span) -> bool {
        self.last_added = None;
        match role {
            None | Some(Role::Trivia) => return true,
            Some(Role::LineBreak) if span.end <= self.settled && span.start < self.settled => {
                return false;
            }
            Some(Role::LineBreak) => {
                self.fresh_line = Some(span.end);
                let counts = !self.in_brackets() || self.after_opener;
                return counts && core::mem::take(&mut self.in_statement);
            }
            Some(Role::Open) if self.in_brackets() => self.brackets.count += 1,
            Some(Role::Open) => self.brackets = Brackets { count: 1, outermost: span.clone() },
            Some(Role::Close) => self.brackets.count = self.brackets.count.saturating_sub(1),
            Some(Role::Code | Role::Statement | Role::BlockOpener) => {}
        }
        self.after_opener = role == Some(Role::BlockOpener) && self.in_brackets();
        (self.fresh_line, self.in_statement) = (None, true);
        true
    }

    /// Whether the token at `start`, which follows an opener, is the first of a block within brackets.
    fn starts_block(&self, text: &[u8], role: Role, start: usize) -> bool {
        let enclosing = self.blocks.top().map_or(0, |block| block.level.columns);
        let is_deeper = |line: usize| measure(text, line.min(start)..start).0.columns > enclosing;
        self.in_brackets() && role != Role::Close && self.fresh_line.is_some_and(is_deeper)
    }

    /// Gives an empty newline token to a statement that no line break has ended.
    fn end_statement(&mut self, at: usize) -> Option<(Added, Span)> {
        core::mem::take(&mut self.in_statement).then_some((Added::Newline, at..at))
    }

    /// Opens or closes one block, given the text of a line before its first code.
    fn change_block(&mut self, text: &[u8], before: Span) -> Option<(Added, Span)> {
        let (line, (level, blanks)) = (before.start, measure(text, before));
        let closing =
            self.blocks.iter().take_while(|open| open.level.columns > level.columns).count();
        let enclosing = self.blocks.iter().nth(closing).map(|open| open.level).unwrap_or_default();
        // Back within brackets any indentation is right, so there the line is only held against the floor.
        let reference = self.floor().filter(|floor| level.columns < floor.columns);
        let reference = reference.unwrap_or(enclosing);
        let depth = level.columns.cmp(&reference.columns);

        if depth == Ordering::Greater && closing > 0 {
            // The block takes on this line's indentation, so that the following lines do not repeat the error.
            self.blocks.change(closing, |block| block.level = level);
            return Some((Added::Error(IndentError::UnknownLevel), blanks));
        } else if depth != level.characters.cmp(&reference.characters)
            && self.ambiguous_line != Some(line)
        {
            self.ambiguous_line = Some(line);
            return Some((Added::Error(IndentError::AmbiguousTabs), blanks));
        }
        match depth {
            Ordering::Greater => {
                self.indent(level);
                Some((Added::Indent, blanks))
            }
            _ if closing == 0 => None,
            Ordering::Equal => self.dedent(blanks.end),
            // If the brackets turn out to be unclosed, a newline follows at the start of the line.
            Ordering::Less => self.dedent(line),
        }
    }

    fn indent(&mut self, level: Level) {
        let floor = if self.in_brackets() { Some(level) } else { self.floor() };
        let interrupted = core::mem::take(&mut self.brackets);
        self.blocks.push(Block { level, interrupted, floor });
    }

    /// Closes the innermost block, if there is one.
    fn dedent(&mut self, at: usize) -> Option<(Added, Span)> {
        self.brackets = self.blocks.pop()?.interrupted;
        // The statement that holds the brackets goes on.
        (self.in_statement, self.after_opener) = (self.in_brackets(), false);
        Some((Added::Dedent, at..at))
    }
}

/// Returns a statement's indentation and the span of that whitespace. `before` is the text before its first token.
///
/// Backslashes are treated as in Python's own tokenizer. If one is in column 0, the next line gives the
/// indentation. If it is further right, its own line does, and that line's tabs then count as spaces.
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
