//! Positions, against a count from the start of the text.

use fastrand::Rng;
use lexgen_runtime::Lexer;
use lexgen_runtime::position::{LineIndex, Position, Unit};

use crate::support::random::pick;

const PIECES: &[&str] =
    &["a", "é", "€", "😀", "\n", "\r", "\r\n", "\u{2028}", "\u{2029}", "\u{85}"];

#[test]
fn every_offset_has_its_position_and_back() {
    for seed in 0..crate::rounds(30) {
        let random = &mut Rng::with_seed(seed);
        let (mut text, is_unicode) = (String::new(), seed % 2 == 1);
        let ends = &['\n', '\r', '\u{2028}', '\u{2029}'][..if is_unicode { 4 } else { 2 }];
        for _ in 0..random.usize(..40) {
            let count = if random.usize(..10) == 0 { random.usize(..300) } else { 1 };
            text += &pick(random, PIECES).repeat(count);
        }
        let index = LineIndex::new(&text);
        let index = if is_unicode { index.unicode_line_ends() } else { index };
        let (mut line, mut start) = (0, 0);
        for offset in 0..text.len() + 2 {
            let Some((before, after)) = text.split_at_checked(offset) else {
                assert_eq!(index.position(offset, Unit::Byte), None);
                continue;
            };
            let within_crlf = before.ends_with('\r') && after.starts_with('\n');
            if before.ends_with(ends) && !within_crlf {
                (line, start) = (line + 1, offset);
            }
            // The Language Server Protocol has no position between CR and LF.
            let passed = &before[start..offset - usize::from(within_crlf)];
            for (unit, column) in [
                (Unit::Byte, passed.len()),
                (Unit::Char, passed.chars().count()),
                (Unit::Utf16, passed.encode_utf16().count()),
            ] {
                let position = Position { line, column };
                assert_eq!(index.position(offset, unit), Some(position));
                assert_eq!(index.offset(position, unit), Some(offset - usize::from(within_crlf)));
            }
        }
        let unified = text.replace("\r\n", "\n");
        let lines = (0..index.line_count()).map(|line| &text[index.line(line).unwrap()]);
        assert!(lines.eq(unified.split(ends)));
    }
}

#[test]
fn unicode_line_ends_are_those_that_a_cursor_sees() {
    #[derive(Lexer, Clone)]
    #[lexer(skip "[^a]")]
    enum Token {
        #[token("a")]
        Letter,
    }

    let mut ends = Vec::new();
    for between in ('\0'..'\u{2100}').filter(|&between| between != 'a') {
        let text = format!("a{between}a");
        let is_end = LineIndex::new(&text).unicode_line_ends().line_count() == 2;
        assert_eq!(Token::lexer(&text).cursor().line_break_before(1), is_end, "{text:?}");
        ends.extend(is_end.then_some(between));
    }
    assert_eq!(ends, ['\n', '\r', '\u{2028}', '\u{2029}']);
}

#[test]
fn options_may_come_in_any_order_and_twice() {
    let index = || LineIndex::new("\u{feff}\u{2029}a");
    let twice = index().unicode_line_ends().skip_bom().unicode_line_ends();
    for index in [twice, index().skip_bom().unicode_line_ends()] {
        assert_eq!([0, 1, 2].map(|line| index.line(line)), [Some(3..3), Some(6..7), None]);
    }
}

#[test]
fn positions_that_do_not_exist() {
    let text = format!("a😀\r\n{}", "b".repeat(999));
    let offset = |line, column, unit| LineIndex::new(&text).offset(Position { line, column }, unit);
    assert_eq!([offset(0, 2, Unit::Utf16), offset(0, 4, Unit::Byte)], [Some(1); 2]);
    assert_eq!([offset(0, 3, Unit::Char), offset(0, usize::MAX, Unit::Char)], [Some(5); 2]);
    assert_eq!([offset(2, 0, Unit::Char), offset(usize::MAX, 0, Unit::Char)], [None; 2]);
}

#[test]
fn a_byte_order_mark_is_a_character_unless_it_is_skipped() {
    let index = LineIndex::new("\u{feff}a\n\u{feff}b");
    let shown = |index: &LineIndex<_>| {
        [0, 3, 4, 8].map(|offset| index.position(offset, Unit::Utf16).unwrap().to_string())
    };
    assert_eq!(shown(&index), ["1:1", "1:2", "1:3", "2:2"]);
    let index = index.skip_bom();
    assert_eq!(shown(&index), ["1:1", "1:1", "1:2", "2:2"]);
    let offset = |column| index.offset(Position { line: 0, column }, Unit::Char);
    assert_eq!((offset(0), offset(1), index.line(0)), (Some(3), Some(4), Some(3..4)));
    assert_eq!(LineIndex::new("a").skip_bom().line(0), Some(0..1));
}

#[test]
fn bytes_need_not_be_utf8() {
    let index = LineIndex::new(&b"\x80\n\xFFa"[..]);
    assert_eq!(index.position(4, Unit::Char), Some(Position { line: 1, column: 2 }));
    assert_eq!(index.offset(Position { line: 1, column: 1 }, Unit::Byte), Some(3));
}

/// If a look-up read its line, this would read 200 GB.
#[test]
fn a_long_line_is_not_read_again() {
    let index = LineIndex::new("abcdefgé".repeat(1_000_000));
    for count in 980_000..1_000_000 {
        let position = Position { line: 0, column: 8 * count };
        assert_eq!(index.position(9 * count, Unit::Utf16), Some(position));
    }
}
