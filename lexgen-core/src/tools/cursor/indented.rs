//! The cursor over `Indented`. It assigns each byte to exactly one token or piece of trivia.

use alloc::vec::Vec;

use super::history::{Mark, Moment};
use super::versions::Versions;
use super::{Cursor, Steerable};
use crate::indent::layout::Added;
use crate::indent::{FromLayout, Indentation, Indented};
use crate::scanner::Shared;
use crate::scanner::token_loop::Acted;
use crate::source::Contiguous;
use crate::{Lexer, Scanner, Span};

/// The states from which scanning can go on after a newline, indent or dedent token.
///
/// `Indented` adds such tokens only once it has seen the match after them. The scanner has then passed that match
/// and the trivia before it, but a parser that steers after an added token needs them scanned again.
#[derive(Default)]
pub(super) struct Resumptions {
    /// The state before each of the queue's loose trivia. After a rescan, the first of those may have none.
    before_trivia: Vec<Mark>,
    /// The state before the match that waits for the added tokens, if one does.
    before_match: Option<Mark>,
}

impl Resumptions {
    pub fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.before_trivia.iter().chain(&self.before_match)
    }
}

impl<'s, Token> Indented<'s, Token>
where
    Token: Lexer<'s, Source: Contiguous, Error: FromLayout> + Indentation,
{
    /// Returns a [`Cursor`] over these tokens, for a parser. It has extras and modes, and can steer.
    pub fn cursor(mut self) -> Cursor<'s, Token, Self> {
        let (is_waiting, extras_before) = (self.waiting.is_some(), self.extras_before.take());
        if !is_waiting {
            self.scanner.save_to(&mut self.state_before);
        }
        let layout = Some(Shared::new(self.layout.clone()));
        let first =
            Mark { state: core::mem::take(&mut self.state_before), layout, ..Mark::default() };
        let mut cursor =
            Cursor::after(self.scanner.start..first.state.position, self.scanner.source, self);
        cursor.start_steering(first);
        cursor.start_queuing();
        if is_waiting {
            cursor.history.versions = extras_before.map_or(Versions::NONE, Versions::after);
            cursor.hold_match();
        }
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

    fn step(cursor: &mut Cursor<'s, Token, Self>) {
        let acted = if cursor.resumptions.before_match.is_some() {
            cursor.tokens.waiting.take().map_or(Acted::Ends, Acted::Yields)
        } else {
            let found = cursor.find();
            cursor.act(found)
        };
        Self::accept(cursor, acted);
    }

    fn accept(cursor: &mut Cursor<'s, Token, Self>, acted: Acted<Result<Token, Token::Error>>) {
        let upcoming = match acted {
            Acted::Yields(token) => Some(token),
            Acted::Ends => None,
            Acted::Skips => return drop(cursor.keep_unless_token(Acted::Skips)),
        };
        if let Some((added, span)) = cursor.tokens.add_before(upcoming.as_ref()) {
            cursor.tokens.waiting = upcoming;
            cursor.keep_added(added, span);
        } else {
            cursor.keep_match(upcoming);
        }
    }

    fn drop_lookahead(cursor: &mut Cursor<'s, Token, Self>) {
        cursor
            .history
            .last()
            .layout
            .as_deref()
            .inspect(|&saved| cursor.tokens.layout.clone_from(saved));
        (cursor.tokens.waiting, cursor.resumptions.before_match) = (None, None);
        cursor.resumptions.before_trivia.clear();
    }
}

impl<'s, Token> Cursor<'s, Token, Indented<'s, Token>>
where
    Token: Lexer<'s, Source: Contiguous, Error: FromLayout> + Indentation,
{
    /// The state before the scanner's current match, whose effects must not be recorded yet.
    fn mark_before_match(&self) -> Mark {
        let mut mark = self.history.last().clone();
        mark.state.position = self.tokens.scanner.start;
        mark
    }

    /// Lets the scanner's current match wait. Until it is kept, its effects are the history's last mark.
    fn hold_match(&mut self) {
        self.resumptions.before_match = Some(self.mark_before_match());
        self.history.record(Moment::start_of(self.queue.len()), &mut self.tokens.scanner);
    }

    /// Keeps the scanner's current match, or the end of the text, now that no more tokens are added before it.
    fn keep_match(&mut self, token: Option<Result<Token, Token::Error>>) {
        let (index, span) = (self.queue.len(), self.tokens.scanner.start..self.tokens.scanner.end);
        let held = self.resumptions.before_match.take().map(|before| {
            let after = self.history.last().clone();
            self.history.replace_from(
                Moment::start_of(index),
                Mark { layout: after.layout.clone(), ..before },
            );
            after
        });
        let counts = token.as_ref().is_none_or(|token| self.tokens.pass(token));
        self.is_over = token.is_none();
        let mut moment = Moment::start_of(index);
        // A line break that ends no statement is dropped. But if the grammar has trivia, the user may be building
        // a lossless tree, so then it becomes trivia.
        let (token, is_shown) = match Token::IGNORED_NEWLINE {
            Some(in_its_place) if !counts => (Some(Ok(in_its_place)), true),
            _ => (token.filter(|token| counts || Token::__HAS_TRIVIA && token.is_ok()), counts),
        };
        match token {
            Some(Ok(trivia)) if !is_shown || Token::__is_trivia(&trivia) => {
                self.resumptions.before_trivia.push(self.mark_before_match());
                self.queue.push_trivia(trivia, span);
            }
            Some(token) => {
                self.queue.push(token, span);
                self.resumptions.before_trivia.clear();
                moment = Moment::end_of_previous(index + 1);
            }
            None => {}
        }
        if let Some(after) = held {
            self.history.replace_from(moment, after);
        } else if self.history.is_behind(&self.tokens.scanner) {
            self.history.record(moment, &mut self.tokens.scanner);
        }
        self.history.record_layout(moment, &self.tokens.layout);
        self.release_extras();
    }

    /// Keeps a newline, indent or dedent token, with a mark from which a parser can steer after it.
    fn keep_added(&mut self, token: Result<Token, Token::Error>, mut span: Span) {
        if self.resumptions.before_match.is_none() {
            self.hold_match();
        }
        let takes_text =
            matches!(self.tokens.layout.last_added, Some(Added::Newline | Added::Indent));
        let own_trivia = takes_text.then(|| self.take_text(&mut span)).flatten();
        let (index, Resumptions { before_trivia, before_match }) =
            (self.queue.len(), &self.resumptions);
        // Trivia that no added token takes belong to the match, so steering scans them again.
        let mut resumed = match before_match {
            Some(before_match) if own_trivia.is_some() || self.queue.loose_trivia().is_empty() => {
                before_trivia.first().unwrap_or(before_match).clone()
            }
            _ => self.mark_after(index),
        };
        let layout = Some(Shared::new(self.tokens.layout.clone()));
        resumed.layout.clone_from(&layout);
        let live = Mark { layout, ..self.history.last().clone() };
        self.queue.push_between_trivia(token, span, own_trivia.unwrap_or(0));
        self.history.drop_after(Moment::end_of_previous(index));
        self.history.replace_from(Moment::end_of_previous(index + 1), resumed);
        self.history.replace_from(Moment::start_of(index + 1), live);
    }

    /// The state after the token at `index - 1`, which is the last in the queue.
    fn mark_after(&self, index: usize) -> Mark {
        let mut mark = self.history.at(Moment::end_of_previous(index)).clone();
        if mark.added().is_none() {
            let last =
                (index - self.queue.next).checked_sub(1).and_then(|ahead| self.queue.span(ahead));
            mark.state.position = last.map_or(self.queue.last.end, |span| span.end);
        }
        mark
    }

    /// Drops the trivia inside an added token's `span`, and returns the number of loose trivia before that span. If
    /// a piece of trivia crosses an end of the span, or scanning cannot resume after the span, it makes the span empty instead, and returns `None`.
    fn take_text(&mut self, span: &mut Span) -> Option<usize> {
        let (Span { start, end }, trivia) =
            (self.queue.in_input(span.clone()), self.queue.loose_trivia());
        let is_cut = |(_, span): &(Token, Span)| {
            [start, end].iter().any(|&at| span.start < at && at < span.end)
        };
        let passed = trivia.partition_point(|(_, span)| span.end <= end);
        let marks = &mut self.resumptions.before_trivia;
        let Some(needless) =
            marks.len().checked_sub(trivia.len() - passed).filter(|_| !trivia.iter().any(is_cut))
        else {
            span.start = span.end;
            return None;
        };
        let before = trivia[..passed].partition_point(|(_, span)| span.start < start);
        marks.drain(..needless);
        self.queue.drop_loose_trivia(before..passed);
        Some(before)
    }
}
