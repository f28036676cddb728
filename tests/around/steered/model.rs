//! What a cursor should answer. The model keeps no buffer and no history: it scans anew for each question,
//! by the regex crate, and a checkpoint is a copy of it.

use lexgen_runtime::__private::{Failures, Input, Mode, plain};
use lexgen_runtime::Span;

use super::probe::{Behaviour, Callback, Language, Probe};
use crate::support::naive::{Ending, Naive, change_mode};
use crate::support::spec::{Kind, Then};

#[derive(Clone, Debug)]
pub struct State {
    pub position: usize,
    /// Each level is a mode and its open `nest`s.
    pub modes: Vec<(usize, usize)>,
    pub count: u32,
    ending: Ending,
    has_given_eof: bool,
}

impl State {
    pub fn mode(&self) -> usize {
        self.modes[self.modes.len() - 1].0
    }
}

/// The way up to the next token.
#[derive(Clone, Debug)]
pub struct Ahead<const RESTORES: bool> {
    pub trivia: Vec<(Probe<RESTORES>, Span)>,
    /// `None` until it is scanned, and at the end.
    pub token: Option<Scanned<RESTORES>>,
    /// After the token, or else after what has been passed.
    pub state: State,
    /// The state before the pieces that `more` rules have matched, and the mode that found the first.
    pieces: Option<(State, usize)>,
}

#[derive(Clone, Debug)]
pub struct Scanned<const RESTORES: bool> {
    pub value: Result<Probe<RESTORES>, ()>,
    pub span: Span,
    before: State,
    /// The mode whose rules have found it.
    mode: usize,
}

impl<const RESTORES: bool> Ahead<RESTORES> {
    fn from(state: State) -> Self {
        Self { trivia: Vec::new(), token: None, state, pieces: None }
    }
}

#[derive(Clone)]
pub struct Model<'a, const RESTORES: bool> {
    language: &'a Language,
    naive: &'a Naive<'a>,
    text: &'a [u8],
    pub last: Span,
    pub here: State,
    /// What steering has put in the place of the next token.
    steered: Ahead<RESTORES>,
}

impl<'a, const RESTORES: bool> Model<'a, RESTORES> {
    pub fn new(language: &'a Language, naive: &'a Naive<'a>, text: &'a [u8]) -> Self {
        let here = State {
            position: 0,
            modes: vec![(0, 0)],
            count: 0,
            ending: Ending::default(),
            has_given_eof: false,
        };
        Self { language, naive, text, last: 0..0, steered: Ahead::from(here.clone()), here }
    }

    pub fn ahead(&self, distance: usize) -> Ahead<RESTORES> {
        let mut ahead = distance
            .checked_sub(1)
            .map_or(self.steered.clone(), |nearer| Ahead::from(self.ahead(nearer).state));
        while ahead.token.is_none() && self.go_on(&mut ahead) {}
        if ahead.token.is_none() && self.language.spec.special && !ahead.state.has_given_eof {
            let (before, end) = (ahead.state.clone(), self.text.len());
            let value = Ok(bare(self.language.spec.rules.len() + 1));
            ahead.token = Some(Scanned { value, span: end..end, before, mode: 0 });
            ahead.state.has_given_eof = true;
        }
        ahead
    }

    /// Acts on one match or makes one fallback. Returns `false` if there is neither.
    fn go_on(&self, ahead: &mut Ahead<RESTORES>) -> bool {
        let State { position, modes, ending, has_given_eof, .. } = &mut ahead.state;
        let (mode, end) = (modes[modes.len() - 1].0, self.text.len());
        let has_match = self.best_match(*position, mode).is_some();
        let fallback = self.naive.fallback(modes, *position == end).filter(|_| !has_match);
        let can_act = (has_match || fallback.is_some()) && !*has_given_eof;
        if *position == end && !(can_act && ending.clone().lets_act(modes)) {
            let Some((before, mode)) = ahead.pieces.take() else { return false };
            ahead.token =
                Some(Scanned { value: Err(()), span: before.position..end, before, mode });
            return true;
        }
        if *position == end {
            ending.lets_act(modes);
        }
        if fallback.is_some() {
            change_mode(modes, fallback);
        } else {
            self.scan(ahead, mode);
        }
        true
    }

    pub fn take(&mut self) -> Option<Result<Probe<RESTORES>, ()>> {
        let Ahead { token, state, .. } = self.ahead(0);
        let token = token?;
        (self.last, self.steered, self.here) = (token.span, Ahead::from(state.clone()), state);
        Some(token.value)
    }

    pub fn change_mode(&mut self, then: Then) -> bool {
        let is_made = change_mode(&mut self.here.modes, Some(then));
        if is_made {
            self.steered = Ahead::from(self.here.clone());
        }
        is_made
    }

    /// Returns whether there is a token to scan again.
    pub fn rescan(&mut self, mode: usize) -> bool {
        let Some((mut ahead, token)) = self.before_next() else { return false };
        self.scan(
            &mut ahead,
            self.deciding_mode(token.span.start, mode, Some(token.before.mode())),
        );
        self.steered = ahead;
        true
    }

    pub fn split(&mut self, bytes: usize) -> bool {
        let Some((mut ahead, Scanned { span, mode, .. })) = self.before_next() else {
            return false;
        };
        let end = span.start + bytes;
        if !(span.start + 1..span.end).contains(&end) {
            return false;
        }
        let found = self.naive.best_match_until(self.text, span.start..end, mode);
        let Some((_, rule)) = found.filter(|&(matched, _)| matched == end) else { return false };
        self.act(&mut ahead, (end, rule), mode);
        let is_token =
            ahead.token.as_ref().is_some_and(|part| part.value.is_ok() && part.span.end == end);
        if is_token {
            self.steered = ahead;
        }
        is_token
    }

    /// The way up to the start of the next token, and that token, unless it is `eof`.
    fn before_next(&self) -> Option<(Ahead<RESTORES>, Scanned<RESTORES>)> {
        let Ahead { trivia, token, .. } = self.ahead(0);
        let token = token.filter(|token| !token.span.is_empty())?;
        Some((Ahead { trivia, token: None, state: token.before.clone(), pieces: None }, token))
    }

    fn best_match(&self, start: usize, mode: usize) -> Option<(usize, usize)> {
        self.naive.best_match_until(self.text, start..self.text.len(), mode)
    }

    /// Follows the fallbacks from `mode` until one has a match. A pop leads to the mode `beneath`.
    fn deciding_mode(&self, start: usize, mode: usize, beneath: Option<usize>) -> usize {
        match (self.language.spec.fallback(mode), beneath) {
            _ if self.best_match(start, mode).is_some() => mode,
            (Some(Then::Switch(next)), _) => self.deciding_mode(start, next, beneath),
            (Some(_), Some(beneath)) => self.deciding_mode(start, beneath, None),
            _ => mode,
        }
    }

    fn scan(&self, ahead: &mut Ahead<RESTORES>, mode: usize) {
        let (spec, start) = (&self.language.spec, ahead.state.position);
        if let Some(found) = self.best_match(start, mode) {
            return self.act(ahead, found, mode);
        }
        let mut end = self.end_of_unmatched(start, mode);
        while spec.special && end < self.text.len() && self.best_match(end, mode).is_none() {
            end = self.end_of_unmatched(end, mode);
        }
        let value = if spec.special { Ok(bare(spec.rules.len())) } else { Err(()) };
        let (before, mode) = ahead.pieces.take().unwrap_or((ahead.state.clone(), mode));
        ahead.token = Some(Scanned { value, span: before.position..end, before, mode });
        ahead.state.position = end;
    }

    /// The regex crate gives only bounds for this. The engine's own tests hold the plain walk to those.
    fn end_of_unmatched(&self, start: usize, mode: usize) -> usize {
        if self.language.spec.until_match {
            let is_inside = |byte: &&u8| !self.language.spec.bytes && **byte & 0xC0 == 0x80;
            return start + 1 + self.text[start + 1..].iter().take_while(is_inside).count();
        }
        let mut tables = self.language.compiled.0.compiled.as_ref().unwrap().tables.borrow();
        let modes: Vec<_> =
            tables.modes.iter().map(|mode| Mode { fallback: None, ..*mode }).collect();
        tables.modes = &modes;
        let input = Input { bytes: self.text, mode: mode.try_into().unwrap(), partial: false };
        plain(tables, input, start, &mut { Failures::<[u64; 0]>::NONE }).end
    }

    fn act(&self, ahead: &mut Ahead<RESTORES>, (mut end, variant): (usize, usize), mode: usize) {
        let (rule, state) = (&self.language.spec.rules[variant], &mut ahead.state);
        let Behaviour { callback, is_trivia, has_group } = self.language.behaviours[variant];
        let (before, mode) = ahead.pieces.take().unwrap_or((state.clone(), mode));
        let (start, is_at_end) = (before.position, has_group && end == self.text.len());
        let is_odd = (end - start) % 2 == 1;
        state.count += u32::from(callback.is_some());
        let is_accepted = match callback {
            Some(Callback::Bumps) => {
                end += usize::from(self.text.get(end).is_some_and(u8::is_ascii));
                true
            }
            Some(Callback::Rejects) => !is_odd,
            Some(Callback::Pushes) => change_mode(&mut state.modes, Some(Then::Push(0))),
            Some(Callback::Pops) => change_mode(&mut state.modes, Some(Then::Pop)) | true,
            _ => true,
        };
        let is_valid =
            is_accepted && change_mode(&mut state.modes, rule.then) && rule.kind != Kind::Reject;
        let count = callback.filter(|_| RESTORES).map(|_| state.count);
        let token = Probe { variant, is_trivia, is_at_end, count };
        state.position = end;
        if is_valid && rule.kind == Kind::More {
            ahead.pieces = (start < end).then_some((before, mode));
        } else if !is_valid
            || rule.kind != Kind::Skip && !(callback == Some(Callback::Skips) && is_odd)
        {
            if is_valid && is_trivia {
                ahead.trivia.push((token, start..end));
            } else {
                let value = if is_valid { Ok(token) } else { Err(()) };
                ahead.token = Some(Scanned { value, span: start..end, before, mode });
            }
        }
    }
}

fn bare<const RESTORES: bool>(variant: usize) -> Probe<RESTORES> {
    Probe { variant, is_trivia: false, is_at_end: false, count: None }
}
