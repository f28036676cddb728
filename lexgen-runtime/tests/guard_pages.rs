//! No back end reads outside its source: here the source touches a page that cannot be read.

#![cfg(all(unix, feature = "derive"))]

use lexgen_runtime::Lexer;

/// A multiple of every page size.
const SIZE: usize = 64 << 10;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", skip "//.*")]
enum Token {
    #[token("let")]
    Let,
    #[regex("[a-zé]+")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex(r#""[^"]*""#)]
    Text,
}

/// Memory with a guard on both sides. It is never unmapped.
fn guarded() -> &'static mut [u8] {
    let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
    // SAFETY: the mapping is new, and the slice is its middle third, once that is made writable.
    unsafe {
        let all = libc::mmap(std::ptr::null_mut(), 3 * SIZE, libc::PROT_NONE, flags, -1, 0);
        assert_ne!(all, libc::MAP_FAILED);
        let middle = all.byte_add(SIZE);
        assert_eq!(libc::mprotect(middle, SIZE, libc::PROT_READ | libc::PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(middle.cast(), SIZE)
    }
}

#[test]
fn every_shortcut_stays_within_the_source() {
    let memory = guarded();
    for (opening, repeated) in
        [("", " "), ("", "x"), ("let", "é"), ("", "1"), ("\"", "x"), ("//", "é"), ("", "let ")]
    {
        for (before, count) in (0..20).flat_map(|before| (0..40).map(move |count| (before, count)))
        {
            let text = "?".repeat(before) + opening + &repeated.repeat(count);
            for start in [0, SIZE - text.len()] {
                let place = &mut memory[start..][..text.len()];
                place.copy_from_slice(text.as_bytes());
                let tokens = Token::lexer(std::str::from_utf8(place).unwrap()).spanned();
                assert!(tokens.eq(Token::lexer(&text).spanned()), "{text:?}");
            }
        }
    }
}
