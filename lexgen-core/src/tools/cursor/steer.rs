//! Steering: the scanner goes back to the parser's position, and scans on with another mode or another token end.

use alloc::vec::Vec;

use lexgen_tables::Move;

use super::fill::Acted;
use super::history::{Moment, State};
use super::{Cursor, Steerable};
use crate::engine::{END, Grammar, Input, Match, exact_match, match_at};
use crate::scanner::Shared;
use crate::scanner::modes::{ModeEnum, mode_methods};
use crate::scanner::place::SavedFailures;
use crate::scanner::stack::Modes;
use crate::scanner::token_loop::settled_in;
use crate::{Lexer, Modal, ModeStack, Scanner, Source, Span};

/// A `rescan` or a `split`, which changes how one token is scanned.
#[derive(Clone, Copy, Debug)]
pub(super) struct Steer {
    start: usize,
    /// The scanner's mode and the depth of its stack at `start`, after any fallbacks.
    own_mode: u8,
    depth: usize,
    /// The mode whose rules apply.
    mode: u8,
    /// Where the token must end, if it has been split.
    end: Option<usize>,
}

impl Steer {
    pub fn applies(&self, start: usize, mode: u8, depth: usize) -> bool {
        (self.start, self.own_mode, self.depth) == (start, mode, depth)
    }

    /// Returns the match, and the mode that found it. It follows fallbacks without changing the stack of modes.
    /// A fallback that pops leads back to the scanner's own mode.
    pub fn find<'s, Token: Lexer<'s>>(
        self,
        scanner: &mut Scanner<'s, Token>,
        bytes: &[u8],
    ) -> (Match, u8) {
        let grammar = Token::__grammar(&scanner.extras);
        let mut input = Input { bytes, mode: self.mode, partial: scanner.is_partial() };
        let mut can_pop = self.mode != self.own_mode;
        let mut found = loop {
            let found = match_at(grammar, input, self.start, &mut scanner.failures);
            match grammar.tables().actions.then(found.action) {
                Some(Move::Switch(fallback)) if found.start == found.end => input.mode = fallback,
                Some(Move::Pop) if found.start == found.end && can_pop => {
                    (input.mode, can_pop) = (self.own_mode, false);
                }
                _ => break found,
            }
        };
        if let Some(end) = self.end {
            found.action = exact_match(grammar, input, self.start..end).unwrap_or(END);
            found.end = end;
        }
        (settled_in(scanner, (input.mode, false), found), input.mode)
    }
}

/// The steers since the last token was taken, in the order of the text. There is more than one if a
/// rescan has given a skip or trivia. Checkpoints share the list.
#[derive(Clone, Debug, Default)]
pub(super) struct Steers(Option<Shared<Vec<Steer>>>);

impl Steers {
    /// The first steer for a token that starts at `position` or later.
    #[inline]
    pub fn first_from(&self, position: usize) -> Option<Steer> {
        let steers = self.0.as_ref()?;
        steers.get(steers.partition_point(|steer| steer.start < position)).copied()
    }

    /// Adds a steer, and drops those at or after its start. If all earlier steers lie before `position`, the
    /// parser has passed them, so they are dropped too.
    fn add(&mut self, steer: Steer, position: usize) {
        let steers = Shared::make_mut(self.0.get_or_insert_default());
        if steers.last().is_some_and(|last| last.start < position) {
            steers.clear();
        }
        steers.truncate(steers.partition_point(|earlier| earlier.start < steer.start));
        steers.push(steer);
    }
}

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
        if Token::__COPY_EXTRAS.is_some() && !self.history.is_empty() {
            self.go_back(self.here(), self.state_here());
            self.history.versions.before_change::<Token>(&self.tokens.scanner().extras);
            self.history.record(self.here(), self.tokens.scanner_mut());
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
        let source = self.tokens.scanner().source;
        let (Some(Span { start, .. }), Some(text)) = (whole, Token::__bytes(source)) else {
            return false;
        };
        let (moment, end) = (Moment::start_of(self.kept.next), start + bytes);
        let state = self.history.state_at(moment, start);
        let (own_mode, depth) = (state.place.modes.current(), state.place.modes.depth());
        let earlier =
            self.steers.first_from(start).filter(|steer| steer.applies(start, own_mode, depth));
        let mode = earlier.map_or(own_mode, |earlier| earlier.mode);
        let steer = Steer { start, own_mode, depth, mode, end: Some(end) };

        let (found, _) = steer.find(self.tokens.scanner_mut(), text);
        let is_possible =
            source.is_boundary(end) && Token::__is_for_token(self.extras(), found.action);
        let Some(token) = is_possible.then(|| self.try_token(found, &state)).flatten() else {
            return false;
        };
        self.steers.add(steer, self.position());
        self.drop_lookahead(moment, state);
        Tokens::accept(self, Acted::Yields(Ok(token)));
        true
    }

    /// Runs the match's action from `state`. If that does not give a token with exactly the match's span, it
    /// restores the scanner and returns `None`.
    fn try_token(&mut self, found: Match, state: &State) -> Option<Token> {
        let (mut before, scanner) = (self.history.now().clone(), self.tokens.scanner());
        (before.place.position, before.place.failures) =
            (scanner.end, SavedFailures::of(&scanner.failures));
        let start = scanner.start;

        self.load(state, None);
        let acted = self.act(found, None);
        let scanner = self.tokens.scanner_mut();
        match acted {
            Acted::Yields(Ok(token))
                if (scanner.start, scanner.end) == (found.start, found.end)
                    && !Token::__is_trivia(&token) =>
            {
                Some(token)
            }
            _ => {
                let (mut after, lowest) =
                    (state.place.modes.clone(), scanner.modes.take_lowest_change());
                lowest.inspect(|&lowest| after.update(&scanner.modes, lowest));
                self.load(&before, Some(&after));
                self.tokens.scanner_mut().start = start;
                None
            }
        }
    }

    /// The span of the next token, or `None` if it cannot be scanned again because it is empty or
    /// `Indented` has added it.
    fn next_to_steer(&mut self) -> Option<Span> {
        let span = self.look(0).map(|(_, span)| span.clone())?;
        (!span.is_empty() && self.history.added_before(self.kept.next + 1).is_none())
            .then_some(span)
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
        Token::Mode::from_number(self.state_here().place.modes.current())
    }

    /// Returns a copy of the whole stack of modes after the last token that was taken.
    pub fn modes_here(&self) -> ModeStack<Token::Mode> {
        let levels: Vec<_> = self.state_here().place.modes.levels_from_top().collect();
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
            let is_waiting = self.kept.next == self.kept.tokens.len();
            self.steers.first_from(end).filter(|_| is_waiting).map(|steer| steer.start)
        };
        let Some(start) = start.or_else(waiting) else { return };
        let moment = Moment::start_of(self.kept.next);
        let state = self.history.state_at(moment, start);
        let (own_mode, depth) = (state.place.modes.current(), state.place.modes.depth());
        self.steers
            .add(Steer { start, own_mode, depth, mode: mode.number(), end: None }, self.position());
        self.go_back(moment, state);
        self.tried.clear();
        let acted = self.step();
        Tokens::accept(self, acted);
        self.look(0);
    }

    fn stack(&self) -> &impl Modes {
        &self.tokens.scanner().modes
    }

    fn move_mode(&mut self, change: Move) -> bool {
        let state = self.state_here();
        let (depth, most_pushes) = (state.place.modes.depth(), Token::__mode_depth(self.extras()));
        let is_possible = match change {
            Move::Push(_) => depth < most_pushes,
            Move::Pop => depth > 0,
            _ => true,
        };
        is_possible && self.change_modes(state, |scanner| scanner.modes.apply(change, most_pushes))
    }

    fn replace_modes(&mut self, modes: &ModeStack<Token::Mode>) {
        self.change_modes(self.state_here(), |scanner| scanner.set_modes(modes));
    }

    fn change_modes<T>(
        &mut self,
        state: State,
        change: impl FnOnce(&mut Scanner<'s, Token>) -> T,
    ) -> T {
        self.go_back(self.here(), state);
        let result = change(self.tokens.scanner_mut());
        self.history.record(self.here(), self.tokens.scanner_mut());
        self.steers = Steers::default();
        self.tried.clear();
        result
    }
}
