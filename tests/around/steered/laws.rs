//! Small cases of the cursor's laws, on derived grammars.

use std::collections::VecDeque;

use lexgen_builder::{Builder, Mode, Rule};
use lexgen_runtime::delimited::heredoc_for;
use lexgen_runtime::{Cursor, Lexer, ModeStack, Named, Scanner};

#[rustfmt::skip]
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kind = Kind, extras = u32, allow(unused), skip " +", skip("%", |s| s.extras += 1))]
#[lexer(modes(Code, Template, Operand(fallback = Code)))]
enum Token<'s> {
    #[token("#", |s| s.extras += 1)] #[lexer(trivia)] Comment,
    #[token("#[", |s| s.extras += 10)] Attribute,
    #[token("%%")] Section,
    #[token(">")] Greater,
    #[regex(">$", priority = 9)] LastGreater,
    #[token(">>=")] ShiftAssign,
    #[token("<<")] Shift,
    #[token("<", followed_by = "[<a-z]")] Less,
    #[token("->")] Arrow,
    #[regex(r"(?<word>[a-z]+\b)|[a-z]+")] Name { word: Option<&'s str> },
    #[token(";")] Semi,
    #[token("(", then = push(Template))] Open,
    #[token("!", mode = Template)] Bang,
    #[regex("[^!]+", mode = Template)] Text,
    #[regex("/[^/]+/", mode = Operand)] Regex,
    #[lexer(unmatched)] Junk,
}

fn kinds<'s>(cursor: impl Iterator<Item = Result<Token<'s>, ()>>) -> Vec<Kind> {
    cursor.map(|token| token.unwrap().kind()).collect()
}

#[test]
fn a_refused_split_changes_nothing() {
    for (text, kind, count) in
        [("#[", Kind::Attribute, 10), ("%%", Kind::Section, 0), ("->", Kind::Arrow, 0)]
    {
        let mut cursor = Token::lexer(text).cursor();
        assert!(!cursor.split(1) && !cursor.split(1));
        assert!(cursor.trivia().is_empty());
        assert_eq!((cursor.peek_kind(), *cursor.extras()), (Some(kind), count));
    }
}

#[test]
fn under_a_split_anchors_lookaheads_and_groups_see_the_real_source() {
    for (text, first) in
        [(">>=", Token::Greater), ("<<a", Token::Less), ("ab", Token::Name { word: None })]
    {
        let mut cursor = Token::lexer(text).cursor();
        assert!(cursor.split(1));
        assert_eq!((cursor.next(), cursor.span()), (Some(Ok(first)), 0..1));
    }
}

#[test]
fn a_rescan_that_falls_back_leaves_the_stack_alone() {
    let mut cursor = Token::lexer("(;x!").cursor();
    assert!(cursor.eat(Kind::Open));
    cursor.rescan(TokenMode::Operand);
    assert_eq!(kinds(cursor), [Kind::Semi, Kind::Text, Kind::Bang]);
}

#[test]
fn a_cursor_made_from_a_scanners_own_tokens_can_steer() {
    let text = ">>=(!";
    let mut cursor = Cursor::new(text, Token::lexer(text).spanned());
    assert!(cursor.peek_nth(2).is_some() && cursor.mode() == TokenMode::Template);
    assert!(cursor.split(1));
    assert_eq!(kinds(cursor), [Kind::Greater, Kind::Greater, Kind::Junk, Kind::Open, Kind::Bang]);
}

#[test]
fn a_message_names_only_what_can_come_in_the_new_mode() {
    let mut cursor = Token::lexer("x").cursor();
    assert!(!cursor.at(Kind::Semi));
    cursor.rescan(TokenMode::Template);
    assert_eq!(cursor.expect(Kind::Bang).unwrap_err().to_string(), "expected `!`, found Text");
    let mut other = Token::lexer("");
    other.switch_mode(TokenMode::Operand);
    cursor.set_modes(&other.modes());
    assert_eq!(cursor.expect(Kind::Regex).unwrap_err().to_string(), "expected Regex, found Name");
    assert_eq!(cursor.modes(), ModeStack::default());
}

#[test]
fn a_named_set_stands_for_its_members_in_a_message() {
    const OPERAND: Named<KindSet> = Kind::set(&[Kind::Name, Kind::Open]).named("an operand");
    let mut cursor = Token::lexer("->;").cursor();
    assert!(!cursor.at(Kind::Open) && !cursor.at(Kind::Semi) && !cursor.eat(OPERAND));
    assert_eq!(
        cursor.expect(OPERAND).unwrap_err().to_string(),
        "expected an operand or `;`, found `->`"
    );
    cursor.next();
    assert_eq!(cursor.expect(Kind::Open).unwrap_err().to_string(), "expected `(`, found `;`");
}

#[test]
fn a_message_names_no_text_that_is_neither_there_nor_wanted() {
    #[rustfmt::skip]
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(kind = Sort)]
    enum Word {
        #[token("loop", |_| 0)] #[token("while", |_| 1)] Keyword(u8),
        #[token("and")] #[token("also", ignore(case))] #[regex("&+")] And,
        #[token(";")] End,
    }

    let message =
        |text, wanted: Word| Word::lexer(text).cursor().expect(wanted).unwrap_err().to_string();
    assert_eq!(message("while", Word::Keyword(0)), "expected Keyword, found `while`");
    assert_eq!(message("loop", Word::And), "expected `and`, found `loop`");
    assert_eq!(message("ALSO", Word::End), "expected `;`, found `also`");
    assert_eq!(message("&&", Word::End), "expected `;`, found And");
    assert_eq!(Word::lexer(";").cursor().expect(Sort::Keyword).unwrap_err().expected, "`loop`");
}

#[test]
fn a_rescan_on_a_partial_source_waits_for_its_token() {
    let mut cursor = Scanner::<Token<'_>>::new_partial(";x").cursor();
    cursor.rescan(TokenMode::Template);
    assert_eq!((cursor.peek_kind(), cursor.peek_kind()), (None, None));
    cursor.rescan(TokenMode::Code);
    assert_eq!(kinds(cursor), [Kind::Semi]);
}

#[rustfmt::skip]
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kind = Piece, extras = VecDeque<&'s str>, restore_extras, modes(Words), skip " +")]
enum Shell<'s> {
    #[regex(r"<<\w+", |s| s.extras.push_back(s.slice()))] Opener,
    #[token("\n", line_break)] Newline,
    Body(&'s str),
    #[regex(r"\w+")] Word,
}

fn line_break<'s>(scanner: &mut Scanner<'s, Shell<'s>>) -> Result<Shell<'s>, ()> {
    let Some(opener) = scanner.extras.pop_front() else { return Ok(Shell::Newline) };
    heredoc_for(scanner, opener, "").result().map_err(drop)?;
    Ok(Shell::Body(scanner.slice()))
}

#[test]
fn with_restore_extras_a_callback_counts_once() {
    let mut cursor = Shell::lexer("cat <<E\nx\nE\nls").cursor();
    let start = cursor.checkpoint();
    for _ in 0..2 {
        assert!(cursor.eat(Piece::Word) && cursor.eat(Piece::Opener) && cursor.at(Piece::Body));
        cursor.rescan(ShellMode::Words);
        assert_eq!(cursor.next(), Some(Ok(Shell::Body("\nx\nE"))));
        cursor.rewind(&start);
    }
    assert!(cursor.peek_nth(1).is_some() && cursor.extras().len() == 1);
    cursor.rewind(&start);
    assert!(cursor.extras().is_empty());
}

#[test]
fn with_restore_extras_the_parsers_own_change_applies_from_its_place() {
    let mut cursor = Shell::lexer("cat\nx\nE").cursor();
    let before = cursor.checkpoint();
    assert!(cursor.eat(Piece::Word) && cursor.at(Piece::Newline));
    cursor.extras_mut().push_back("E");
    let after = cursor.checkpoint();
    for (checkpoint, rest) in [(&after, 1), (&before, 5), (&after, 1)] {
        cursor.switch_mode(ShellMode::Words);
        cursor.rewind(checkpoint);
        assert_eq!(cursor.by_ref().count(), rest);
    }
}

#[test]
fn a_built_lexer_keeps_to_its_limit_on_pushes() {
    let mut builder: Builder<u8> = [Rule::literal(0, "a")].into_iter().collect();
    let lexer = builder.max_mode_depth(2).build().unwrap();
    let (mut scanner, mut cursor, mut feed) =
        (lexer.scan("a"), lexer.scan("a").cursor(), lexer.feed());
    for is_allowed in [true, true, false, false] {
        let pushes = [
            scanner.push_mode(Mode::FIRST),
            cursor.push_mode(Mode::FIRST),
            feed.push_mode(Mode::FIRST),
        ];
        assert_eq!(pushes, [is_allowed; 3]);
    }
}

#[test]
fn a_cursor_takes_the_tokens_of_an_impl_by_hand() {
    #[derive(Clone, Debug, PartialEq)]
    struct Pair;

    impl<'s> Lexer<'s> for Pair {
        type Extras = ();
        type Source = str;
        type Error = ();
        type State = ();

        fn lex(scanner: &mut Scanner<'s, Self>) -> Option<Result<Self, ()>> {
            scanner.bump(scanner.remainder().get(..2)?.len());
            Some(Ok(Self))
        }
    }

    let mut cursor = Pair::lexer("abcde").cursor();
    assert!(!cursor.split(1) && cursor.peek_nth(2).is_none());
    assert_eq!((cursor.by_ref().count(), cursor.slice(), cursor.remainder()), (2, "cd", "e"));
}

#[test]
fn a_callback_may_morph_its_scanner_and_back() {
    #[rustfmt::skip]
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(modes(Main, Inner))]
    enum Outer {
        #[token("(", mode = [Main, Inner], then = push(Inner))] Open,
        #[token(")", mode = Inner, then = pop)] Close,
        #[token("!", |s| *s = s.clone().morph(), mode = Inner)] Reset,
    }

    let mut cursor = Outer::lexer("((!(").cursor();
    assert!(cursor.nth(1).is_some() && cursor.peek_nth(1).is_some());
    assert!(cursor.pop_mode() && cursor.mode_depth() == 1);
    assert_eq!((cursor.next(), cursor.modes_here().depth()), (Some(Ok(Outer::Reset)), 0));
}

#[test]
fn a_range_ends_the_source_and_keeps_the_offsets() {
    let mut cursor = Token::lexer("ab >>=").within(1..4).cursor();
    assert_eq!((cursor.next(), cursor.span()), (Some(Ok(Token::Name { word: Some("b") })), 1..2));
    assert_eq!(
        (cursor.next(), cursor.span(), cursor.next()),
        (Some(Ok(Token::LastGreater)), 3..4, None)
    );
}

#[test]
fn a_token_buffer_has_the_scanners_tokens_in_nine_bytes_each() {
    let text = "#[a # ->? ".repeat(1_000);
    let all: Vec<_> =
        Token::lexer(&text).spanned().map(|(token, span)| (token.unwrap().kind(), span)).collect();
    let mut buffer = None;
    let heap = allocation_counter::measure(|| {
        buffer = Some(Token::lexer(&text).token_buffer_with_trivia());
    });
    assert!(buffer.unwrap().iter().eq(all.iter().cloned()));
    assert_eq!(heap.bytes_current, 9 * 5_000);
    let shown = Token::lexer(&text).token_buffer();
    assert!(shown.iter().eq(all.into_iter().filter(|&(kind, _)| kind != Kind::Comment)));
    assert_eq!((shown.slice(3), shown.span(4_000)), ("?", 10_000..10_000));
}

/// The system lends the pages of so large a vector only when they are touched.
#[test]
#[cfg(target_pointer_width = "64")]
fn offsets_go_past_four_gibibytes() {
    #[rustfmt::skip]
    #[derive(Lexer, Clone)]
    #[lexer(kind = Unit, utf8 = false)]
    enum Zeros {
        #[token(b"\0")] One,
        #[token(b"\0\0\0")] Three,
    }

    let (zeros, start) = (vec![0; (1 << 32) + 2_000], (1 << 32) - 1_000);
    let scanner = Zeros::lexer(&zeros).within(start..zeros.len());
    let spans = || (start..zeros.len()).step_by(3).map(|start| start..start + 3);
    assert!(scanner.clone().token_buffer().iter().map(|(_, span)| span).eq(spans()));
    let mut cursor = scanner.cursor();
    let first = cursor.checkpoint();
    assert!(cursor.nth(500).is_some() && cursor.split(1));
    cursor.rewind(&first);
    assert!(std::iter::from_fn(|| cursor.expect(Unit::Three).ok()).eq(spans()));
}
