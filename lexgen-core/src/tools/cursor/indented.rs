//! The cursor over `Indented`. It scans one match at a time, and assigns each byte to exactly one token
//! or piece of trivia.

use alloc::collections::VecDeque;

use super::fill::Acted;
use super::history::{Moment, State};
use super::{Cursor, Steerable};
use crate::indent::layout::{Added, Layout};
use crate::indent::{FromLayout, Indentation, Indented};
use crate::scanner::Shared;
use crate::scanner::token_loop::{Direct, Driver};
use crate::source::Contiguous;
use crate::{Lexer, Scanner, Span};

impl<'s, Token> Indented<'s, Token>
where
    Token: Lexer<'s, Source: Contiguous, Error: FromLayout> + Indentation,
{
    /// Returns a [`Cursor`] over these tokens, for a parser. It has extras and modes, and can steer.
    pub fn cursor(self) -> Cursor<'s, Token, Self> {
        let Scanner { source, start, end, .. } = self.scanner;
        let position = if self.waiting.is_some() { start } else { end };
        let mut cursor = Cursor::after(start..position, source, self);
        cursor.take_over_scanner(position);
        cursor
    }
}

#[allow(private_interfaces)]
impl<'s, Token> Steerable<'s, Token> for Indented<'s, Token>
where
    Token: Lexer<'s, Source: Contiguous, Error: FromLayout> + Indentation,
{
    fn scanner(&self) -> &Scanner<'s, Token> {
        &self.scanner
    }

    fn scanner_mut(&mut self) -> &mut Scanner<'s, Token> {
        &mut self.scanner
    }

    fn layout_mut(&mut self) -> Option<&mut Layout> {
        Some(&mut self.layout)
    }

    fn fill(cursor: &mut Cursor<'s, Token, Self>, ahead: usize) {
        // `Indented` may have scanned a token before the cursor was made. Steering makes that token stale.
        if let Some(token) = cursor.tokens.waiting.take().filter(|_| cursor.epoch == 0) {
            Self::accept(cursor, Acted::Yields(token));
        }
        while !cursor.is_over && !cursor.kept.has(ahead) {
            cursor.release_if_many();
            cursor.catch_up_failures();
            let scanner = &mut cursor.tokens.scanner;
            let has_tables = Token::__bytes(scanner.source).is_some();
            let acted = if has_tables && cursor.steers.first_from(scanner.end).is_none() {
                let found = Direct.find(scanner);
                cursor.act(found, None)
            } else {
                cursor.step()
            };
            Self::accept(cursor, acted);
        }
        cursor.reopen_if_by_hand();
    }

    #[inline]
    fn accept(cursor: &mut Cursor<'s, Token, Self>, acted: Acted<Result<Token, Token::Error>>) {
        match &acted {
            Acted::Yields(token) => cursor.keep_layout_before(Some(token)),
            Acted::Ends => cursor.keep_layout_before(None),
            Acted::Skips => {}
        }
        let acted = match acted {
            Acted::Yields(token) if !cursor.tokens.pass(&token) => cursor.ignore_line_break(token),
            acted => acted,
        };
        let moment = cursor.keep(acted);
        cursor.history.record_layout(moment, cursor.tokens.scanner.end, &cursor.tokens.layout);
    }
}

impl<'s, Token> Cursor<'s, Token, Indented<'s, Token>>
where
    Token: Lexer<'s, Source: Contiguous, Error: FromLayout> + Indentation,
{
    /// Handles a line break that ends no statement. If the grammar has trivia, the user may be building a
    /// lossless tree, so the line break becomes trivia and is not dropped.
    fn ignore_line_break(
        &mut self,
        token: Result<Token, Token::Error>,
    ) -> Acted<Result<Token, Token::Error>> {
        match (Token::IGNORED_NEWLINE, token) {
            (Some(in_its_place), _) => return Acted::Yields(Ok(in_its_place)),
            (None, Ok(token)) if Token::__HAS_TRIVIA => {
                let span = self.tokens.scanner.start..self.tokens.scanner.end;
                self.kept.push_trivia(token, span, self.kept.tokens.len());
            }
            (None, _) => {}
        }
        Acted::Skips
    }

    /// Adds the newline, indent and dedent tokens that come before the scanner's current match. Each gets a
    /// state in the history, so that a parser can steer after it. The match's own effects must not be recorded yet.
    #[inline]
    fn keep_layout_before(&mut self, upcoming: Option<&Result<Token, Token::Error>>) {
        let Some(first) = self.tokens.add_before(upcoming) else { return };
        let (index, start) = (self.kept.tokens.len(), self.tokens.scanner.start);
        let mut trivia = self.kept.take_last_trivia();
        let mut at_match = self.history.now().clone();
        // Trivia that no layout token takes belongs to the match, so steering scans it again.
        let mut after =
            self.history.state_at(Moment::end_of_previous(index), self.kept.span_before(index).end);

        let mut added = Some(first);
        while let Some((token, mut span)) = added {
            let layout = Shared::new(self.tokens.layout.clone());
            let takes_text = matches!(layout.last_added, Some(Added::Newline | Added::Indent));
            if takes_text && self.take_text(&mut span, &mut trivia) || trivia.is_empty() {
                after = at_match.clone();
                let first_left =
                    trivia.front().map(|(_, span)| span.start.wrapping_sub(self.kept.base));
                after.place.position = first_left.unwrap_or(start);
            }
            self.kept.tokens.push((token, span));
            at_match.layout = Some(layout.clone());
            let state = State { layout: Some(layout), ..after.clone() };
            self.history.replace_from(Moment::end_of_previous(self.kept.tokens.len()), state);
            added = self.tokens.add_before(upcoming);
        }
        for left in trivia {
            self.kept.put_back(left);
        }
        self.history.replace_from(Moment::start_of(self.kept.tokens.len()), at_match);
    }

    /// Attaches to a layout token the trivia before its `span`, and drops the trivia inside the span. If a piece
    /// of trivia crosses an end of the span, it makes the span empty instead, and returns `false`.
    fn take_text(&mut self, span: &mut Span, trivia: &mut VecDeque<(Token, Span)>) -> bool {
        let Span { start, end } = self.kept.in_input(span.clone());
        let is_cut = |(_, span): &(Token, Span)| {
            [start, end].iter().any(|&at| span.start < at && at < span.end)
        };
        if trivia.iter().any(is_cut) {
            span.start = span.end;
            return false;
        }
        let passed = trivia.iter().take_while(|(_, span)| span.end <= end).count();
        let before = trivia.drain(..passed).filter(|(_, span)| span.start < start);
        before.for_each(|trivia| self.kept.put_back(trivia));
        true
    }
}
