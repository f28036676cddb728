//! A cursor that is steered, against a model that scans all the rest anew for each question.

use std::cell::Cell;

use fastrand::Rng;
use lexgen_runtime::{Cursor, Lexer, ModeStack, Scanner, Span};

use crate::support::random::pick;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(kind = Kind, allow(unused), limits(mode_depth = 4))]
#[lexer(modes(Code, Loud(include = Code), Digits(fallback = Code), Regex))]
#[lexer(skip "[ \n]+", skip("~", then = switch(Loud)), reject("[a-z]+[0-9]"))]
enum Token {
    #[regex("[a-zé]+")] Name,
    #[regex("[a-z]", mode = Loud, priority = 9)] #[token("!", mode = Loud)] Loud,
    #[regex("#[a-z\n]*#")] #[lexer(trivia)] Comment,
    #[token("(", then = push(Digits))] Open,
    #[token(")", then = pop)] Close,
    #[token("{", then = nest)] #[token("}", then = unnest)] Brace,
    #[regex("[0-9]+", |s| s.slice().len(), mode = Digits)] Digits(usize),
    #[token("/")] Slash,
    #[regex("/[^/]+/", mode = Regex)] Regex,
    #[token(">")] Greater,
    #[regex(">>>?|>>=")] Shift,
    #[lexer(eof)] Eof,
}

#[derive(Clone, Debug)]
struct Scanned {
    trivia: Vec<(Token, Span)>,
    token: Result<Token, ()>,
    span: Span,
    modes: ModeStack<TokenMode>,
}

#[derive(Clone, Default)]
struct Model<'s> {
    text: &'s str,
    last: Span,
    modes: ModeStack<TokenMode>,
    is_over: bool,
    /// What stands in place of the next token.
    steered: Option<Scanned>,
}

fn scan(text: &str, from: usize, modes: &ModeStack<TokenMode>) -> Vec<Scanned> {
    let (mut scanner, mut trivia, mut all) = (Token::lexer(text), Vec::new(), Vec::new());
    scanner.bump(from);
    scanner.set_modes(modes);
    while let Some(token) = scanner.next() {
        if token == Ok(Token::Comment) {
            trivia.push((Token::Comment, scanner.span()));
        } else {
            let trivia = std::mem::take(&mut trivia);
            all.push(Scanned { trivia, token, span: scanner.span(), modes: scanner.modes() });
        }
    }
    all
}

impl Model<'_> {
    fn ahead(&self) -> Vec<Scanned> {
        match &self.steered {
            _ if self.is_over => Vec::new(),
            Some(next) => {
                [vec![next.clone()], scan(self.text, next.span.end, &next.modes)].concat()
            }
            None => scan(self.text, self.last.end, &self.modes),
        }
    }

    fn take(&mut self) -> Option<Result<Token, ()>> {
        let Scanned { token, span, modes, .. } = self.ahead().into_iter().next()?;
        let is_over = token == Ok(Token::Eof);
        *self = Self { text: self.text, last: span, modes, is_over, steered: None };
        Some(token)
    }

    fn change_modes(&mut self, change: impl Fn(&mut Scanner<'static, Token>) -> bool) -> bool {
        let mut scanner = Token::lexer("");
        scanner.set_modes(&self.modes);
        let is_made = change(&mut scanner);
        if is_made {
            (self.modes, self.steered) = (scanner.modes(), None);
        }
        is_made
    }

    /// `next` changes no mode, so the modes after it are those at its start.
    fn rescan(&mut self, next: &Scanned) {
        let mut scanner = Token::lexer(self.text);
        scanner.bump(next.span.start);
        scanner.switch_mode(TokenMode::Regex);
        let token = scanner.next().unwrap();
        self.steered = Some(Scanned { token, span: scanner.span(), ..next.clone() });
    }

    fn split(&mut self, next: &Scanned, bytes: usize) -> bool {
        let span = next.span.start..next.span.start + bytes;
        let token = Ok(if bytes == 1 { Token::Greater } else { Token::Shift });
        let is_part = bytes > 0 && span.end < next.span.end;
        if is_part {
            self.steered = Some(Scanned { token, span, ..next.clone() });
        }
        is_part
    }

    fn check(&self, cursor: &mut Cursor<'_, Token>, distance: usize) {
        let (ahead, end) = (self.ahead(), self.text.len());
        assert_eq!(cursor.peek_nth(distance), ahead.get(distance).map(|next| &next.token));
        assert_eq!(cursor.peek_span(), ahead.first().map_or(end..end, |next| next.span.clone()));
        assert_eq!(cursor.trivia(), ahead.first().map_or(&[][..], |next| &next.trivia));
        assert_eq!(cursor.span(), self.last);
        if let Some(token) = ahead.get(distance) {
            let before = ahead[..distance].last().map_or(&self.last, |before| &before.span);
            let has_break = self.text[before.end..token.span.start].contains('\n');
            assert_eq!(cursor.line_break_before(distance), has_break);
        }
    }
}

#[test]
fn a_steered_cursor_gives_what_scanning_anew_gives() {
    const PIECES: &[&str] = &[
        "a", "bc", "é", " ", "\n", "~", "!", "#", "##", "#\n#", "(", "(1", ")", "{", "}", "2", "/",
        "/", ">", ">>", "=", "?",
    ];
    let mut counts = [0; 3];
    for seed in 0..crate::rounds(1500) {
        let random = &mut Rng::with_seed(seed);
        let text: String = (0..random.usize(..40)).map(|_| pick(random, PIECES)).collect();
        println!("seed {seed}: {text:?}");
        let mut model = Model { text: &text, ..Model::default() };
        let (mut cursor, mut marks) = (Token::lexer(&text).cursor(), Vec::new());
        for _ in 0..60 {
            if random.bool() {
                model.check(&mut cursor, random.usize(..4));
            }
            let mode =
                random.choice([TokenMode::Code, TokenMode::Loud, TokenMode::Digits]).unwrap();
            match (random.usize(..20), model.ahead().first()) {
                (0, _) => marks.push((cursor.checkpoint(), model.clone())),
                (1, _) if random.bool() => marks.clear(),
                (2, _) if !marks.is_empty() => {
                    let (checkpoint, marked) = &marks[random.usize(..marks.len())];
                    cursor.rewind(checkpoint);
                    model = marked.clone();
                    counts[0] += 1;
                }
                (3, _) => {
                    assert_eq!(cursor.push_mode(mode), model.change_modes(|s| s.push_mode(mode)));
                }
                (4, _) => assert_eq!(cursor.pop_mode(), model.change_modes(Scanner::pop_mode)),
                (5, _) => {
                    cursor.switch_mode(mode);
                    model.change_modes(|s| {
                        s.switch_mode(mode);
                        true
                    });
                }
                (6..14, Some(next)) if next.token == Ok(Token::Slash) => {
                    cursor.rescan(TokenMode::Regex);
                    model.rescan(next);
                    counts[1] += 1;
                }
                (6..14, Some(next)) if next.token == Ok(Token::Shift) => {
                    let bytes = random.usize(..4);
                    assert_eq!(cursor.split(bytes), model.split(next, bytes));
                    counts[2] += 1;
                }
                _ => assert_eq!(cursor.next(), model.take()),
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 500), "{counts:?}");
}

#[test]
fn steering_at_every_token_scans_each_only_a_few_times() {
    #[derive(Lexer, Clone)]
    #[lexer(extras = &'s Cell<usize>, kind = Kind, modes(Code, Regex), allow(unused))]
    enum Counted {
        #[token("a", |s| s.extras.set(s.extras.get() + 1))]
        Name,
        #[token("/")]
        Slash,
        #[token("/a/", mode = Regex)]
        Regex,
    }

    let (text, scans) = ("/a/".repeat(10_000), Cell::new(0));
    let mut cursor = Counted::lexer_with_extras(&text, &scans).cursor();
    let start = cursor.checkpoint();
    while cursor.peek_nth(2).is_some() {
        cursor.rescan(CountedMode::Regex);
        assert!(cursor.eat(Kind::Regex));
    }
    assert_eq!(scans.get(), 10_000);
    cursor.rewind(&start);
    assert_eq!(cursor.count(), 30_000);
}
