//! Steering: the scanner goes back to the parser's position, and scans on with another mode or another token end.

use alloc::vec::Vec;

use lexgen_tables::Move;

use super::history::Moment;
use super::steers::{Site, Steer};
use super::{Cursor, Steerable};
use crate::engine::{Input, Match, exact_match};
use crate::scanner::modes::{ModeEnum, mode_methods};
use crate::scanner::stack::Modes;
use crate::scanner::token_loop::{Acted, input, is_by_hand};
use crate::{Lexer, Modal, ModeStack, Source, Span};

impl<'s, Token: Lexer<'s>, Tokens: Steerable<'s, Token>> Cursor<'s, Token, Tokens> {
    /// Returns the extras as they are after the furthest token that the parser has looked at.
    ///
    /// A rewind does not restore them, unless the grammar says `restore_extras`.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(extras = u32)]
    /// enum Token {
    ///     #[token("a", |s| s.extras += 1)] A,
    /// }
    ///
    /// let mut cursor = Token::lexer("aaa").cursor();
    /// *cursor.extras_mut() = 10;
    /// cursor.peek_nth(1);
    /// assert_eq!(*cursor.extras(), 12);
    /// ```
    pub fn extras(&self) -> &Token::Extras {
        &self.tokens.scanner().extras
    }

    /// Returns the extras, to change them. By default, a change does not affect the tokens that the parser has
    /// already looked at.
    ///
    /// With `restore_extras` it does affect them. This then returns the extras as they were after the last token
    /// that was taken, and the later tokens are scanned again.
    pub fn extras_mut(&mut self) -> &mut Token::Extras {
        if Token::__COPY_EXTRAS.is_some() && self.steering.is_some() {
            self.start_queuing();
            self.go_back(self.here(), self.position());
            self.history.versions.before_change::<Token>(&self.tokens.scanner().extras);
        }
        // A callback that has asked for more text may not need it with the new extras.
        self.is_over = false;
        &mut self.tokens.scanner_mut().extras
    }

    /// Cuts the next token after `bytes` bytes, for example to read `>>` as two closing brackets. The first
    /// part becomes the next token, and the rest is scanned again.
    ///
    /// The first part must be an exact match of a rule for a token. Otherwise this returns `false` and changes
    /// nothing. The rule's anchors and lookaheads see the real text after the cut. If the rule has a callback, it
    /// runs, and may refuse the match. Only `restore_extras` then undoes what it did to the extras.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(kind = Kind)]
    /// enum Token {
    ///     #[token(">")] Greater,
    ///     #[token(">=")] AtLeast,
    ///     #[token(">>=")] ShiftAssign,
    /// }
    ///
    /// let mut cursor = Token::lexer(">>=").cursor();
    /// assert!(!cursor.split(2) && cursor.split(1));
    /// assert!(cursor.eat(Kind::Greater) && cursor.eat(Kind::AtLeast));
    /// ```
    pub fn split(&mut self, bytes: usize) -> bool {
        let whole = self.next_to_steer().filter(|whole| (1..whole.len()).contains(&bytes));
        whole.is_some_and(|whole| self.split_at(whole.start..whole.start + bytes))
    }

    fn split_at(&mut self, Span { start, end }: Span) -> bool {
        let (site, scanner) = (self.site_of_next(start), self.tokens.scanner());
        if is_by_hand(scanner) || !scanner.source.is_boundary(end) {
            return false;
        }
        let mode = self.steers.mode_at(site);
        let action = exact_match(
            Token::__grammar(&scanner.extras),
            Input { mode, ..input(scanner) },
            start..end,
        );
        let action = action.filter(|&action| Token::__is_for_token(&scanner.extras, action));
        let moment = Moment::start_of(self.queue.next);
        let Some(token) =
            action.and_then(|action| self.try_token(moment, Match { action, start, end }))
        else {
            return false;
        };
        self.steers.add(Steer { at: site, mode, end: Some(end) }, self.position());
        self.history.drop_after(moment);
        self.drop_lookahead(moment);
        Tokens::accept(self, Acted::Yields(Ok(token)));
        true
    }

    /// Runs the match's action in the state of `moment`. If that does not give a token with exactly the match's
    /// span, it restores the scanner and returns `None`.
    fn try_token(&mut self, moment: Moment, found: Match) -> Option<Token> {
        self.catch_up();
        let (before, mut tried) = (self.history.last().clone(), self.history.at(moment).clone());
        let span = self.tokens.scanner().start..self.tokens.scanner().end;
        self.load(&tried, &before);
        let acted = self.act(found);
        let scanner = self.tokens.scanner_mut();
        match acted {
            Acted::Yields(Ok(token))
                if (scanner.start, scanner.end) == (found.start, found.end)
                    && !Token::__is_trivia(&token) =>
            {
                Some(token)
            }
            _ => {
                scanner.save_to(&mut tried.state);
                self.load(&before, &tried);
                let scanner = self.tokens.scanner_mut();
                (scanner.start, scanner.end) = (span.start, span.end);
                None
            }
        }
    }

    /// The span of the next token, or `None` if it cannot be scanned again because it is empty or
    /// `Indented` has added it.
    #[inline(always)]
    fn next_to_steer(&mut self) -> Option<Span> {
        self.look(0);
        let is_added = self.history.added_before(self.queue.next + 1).is_some();
        self.queue.span(0).filter(|span| !span.is_empty() && !is_added)
    }

    /// The site of the next token, which has this `start`.
    #[inline(always)]
    fn site_of_next(&self, start: usize) -> Site {
        self.assert_can_steer();
        let modes = &self.history.at(Moment::start_of(self.queue.next)).state.modes;
        Site { start, mode: modes.current(), depth: modes.depth() }
    }
}

/// These methods let a parser [steer](manual/steering/index.html) the scanner. A change of mode applies after the last
/// token that was taken. Tokens that the parser has only looked at are scanned again, so their callbacks run again.
/// The extras are restored only if the grammar says `restore_extras`.
///
/// [`mode`](Self::mode), [`mode_depth`](Self::mode_depth) and [`modes`](Self::modes) describe the scanner after the
/// furthest token that the parser has looked at. [`mode_here`](Self::mode_here) and
/// [`modes_here`](Self::modes_here) describe it after the last token that was taken.
///
/// ```
/// # use lexgen_runtime::Lexer;
/// #[derive(Lexer)]
/// #[lexer(kind = Kind, modes(Code, Raw), allow(unused))]
/// enum Token {
///     #[regex("[a-z]")] Letter,
///     #[regex("[a-z]{3}", mode = Raw)] Three,
/// }
///
/// let mut cursor = Token::lexer("abcdefgh").cursor();
/// assert!(cursor.eat(Kind::Letter) && cursor.at(Kind::Letter));
/// assert!(cursor.push_mode(TokenMode::Raw) && cursor.eat(Kind::Three));
/// assert!(cursor.pop_mode() && cursor.eat(Kind::Letter));
/// cursor.switch_mode(TokenMode::Raw);
/// assert_eq!(cursor.expect(Kind::Three), Ok(5..8));
/// ```
impl<'s, Token: Modal<'s>, Tokens: Steerable<'s, Token>> Cursor<'s, Token, Tokens> {
    mode_methods!();

    /// Returns the mode after the last token that was taken, however far the parser has looked ahead.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, PartialEq)]
    /// #[lexer(modes(Main, Quoted))]
    /// enum Token {
    ///     #[token("'", then = push(Quoted))]
    ///     #[token("'", mode = Quoted, then = pop)] Quote,
    /// }
    ///
    /// let mut cursor = Token::lexer("''").cursor();
    /// assert!(cursor.at(Token::Quote));
    /// assert_eq!((cursor.mode_here(), cursor.mode()), (TokenMode::Main, TokenMode::Quoted));
    /// assert_eq!((cursor.modes_here().depth(), cursor.mode_depth()), (0, 1));
    /// ```
    pub fn mode_here(&self) -> Token::Mode {
        Token::Mode::from_number(self.mark_here().state.modes.current())
    }

    /// Returns a copy of the whole stack of modes after the last token that was taken.
    pub fn modes_here(&self) -> ModeStack<Token::Mode> {
        let levels: Vec<_> = self.mark_here().state.modes.levels_from_top().collect();
        ModeStack::of(levels.into_iter().rev())
    }

    /// Scans the next token again from its start, with the rules of `mode`.
    ///
    /// This affects one token only: the stack of modes changes only if the rule that now wins has a
    /// `then`. Text that was skipped before the token stays skipped. If a skip wins, the scanner goes
    /// on after it in its own mode.
    ///
    /// It does nothing at the end, or at a token that [`Indented`](crate::indent::Indented) has added.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(kind = Kind, modes(Code, Operand), skip " +", allow(unused))]
    /// enum Token {
    ///     #[token("/")] Slash,
    ///     #[regex("/[^/]+/", mode = Operand)] Regex,
    /// }
    ///
    /// let mut cursor = Token::lexer(" /a/ /").cursor();
    /// assert!(cursor.at(Kind::Slash));
    /// cursor.rescan(TokenMode::Operand);
    /// assert!(cursor.eat(Kind::Regex) && cursor.eat(Kind::Slash));
    /// ```
    pub fn rescan(&mut self, mode: Token::Mode) {
        let start = self.next_to_steer().map(|span| span.start);
        // An earlier rescan may be waiting for text that a partial source does not have.
        let waiting = || {
            let end = self.tokens.scanner().end;
            self.steers.first_from(end).filter(|_| !self.queue.has(0)).map(|steer| steer.at.start)
        };
        let Some(start) = start.or_else(waiting) else { return };
        let steer = Steer { at: self.site_of_next(start), mode: mode.number(), end: None };
        self.steers.add(steer, self.position());
        self.go_back(Moment::start_of(self.queue.next), start);
        self.expected.clear();
        self.scan_ahead(0);
    }

    fn stack(&self) -> &impl Modes {
        &self.tokens.scanner().modes
    }

    #[inline]
    fn move_mode(&mut self, change: Move) -> bool {
        let depth = if self.is_scanner_here() {
            self.stack().depth()
        } else {
            self.history.at(self.here()).state.modes.depth()
        };
        let most_pushes = Token::__mode_depth(self.extras());
        let is_possible = match change {
            Move::Push(_) => depth < most_pushes,
            Move::Pop => depth > 0,
            _ => true,
        };
        is_possible && self.stack_here().apply(change, most_pushes)
    }

    fn replace_modes(&mut self, modes: &ModeStack<Token::Mode>) {
        self.assert_can_steer();
        modes.copy_to(self.stack_here());
    }

    /// Takes the scanner back to the last token that was taken, so that the parser can change its modes.
    #[inline(always)]
    fn stack_here(&mut self) -> &mut impl Modes {
        self.go_back(self.here(), self.position());
        self.steers.clear();
        self.expected.clear();
        &mut self.tokens.scanner_mut().modes
    }
}
