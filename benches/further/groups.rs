//! Prints how many times faster the `log` example reads records than its peers, as a Markdown table.
//!
//! The argument is an access log; without one, a log is made up. Each peer finds the same twelve groups, and
//! the same Rust code makes a record of them.

mod sample_log;
#[allow(dead_code)]
#[path = "../src/timing.rs"]
mod timing;
#[path = "../../examples/log/record.rs"]
mod typed;
#[allow(dead_code, unused_imports)]
mod texts {
    include!(concat!(env!("OUT_DIR"), "/texts.rs"));
}

use std::hint::black_box;

use lexgen_runtime::Lexer;
use regex::{CaptureLocations, Regex};

/// In the order of the pattern.
type Groups<'s> = [Option<&'s str>; 12];

/// A record with parsed fields, or with their texts.
trait Record<'s>: Lexer<'s, Source = str, Extras = ()> + PartialEq + std::fmt::Debug {
    fn of(groups: &Groups<'s>) -> Option<Self>;
}

macro_rules! record {
    ($module:ident, |$text:ident| $value:expr) => {
        impl<'s> Record<'s> for $module::Record<'s> {
            #[inline]
            fn of(groups: &Groups<'s>) -> Option<Self> {
                let [
                    client,
                    user,
                    day,
                    month,
                    year,
                    hour,
                    method,
                    path,
                    status,
                    bytes,
                    referrer,
                    agent,
                ] = *groups;
                macro_rules! value {
                    ($group:expr) => {{
                        let $text = $group;
                        $value
                    }};
                }
                let (client, day, month) = (value!(client?), value!(day?), value!(month?));
                let (year, hour, status) = (value!(year?), value!(hour?), value!(status?));
                let (method, path) = (method?, path?);
                let bytes = if let Some(bytes) = bytes { Some(value!(bytes)) } else { None };
                Some(Self::Request {
                    client,
                    user,
                    year,
                    month,
                    day,
                    hour,
                    method,
                    path,
                    status,
                    bytes,
                    referrer,
                    agent,
                })
            }
        }
    };
}

record!(typed, |text| text.parse().ok()?);
record!(texts, |text| text);

fn ours<'s, R: Record<'s>>(text: &'s str, each: &mut dyn FnMut(&R)) {
    R::lexer(text).flatten().for_each(|record| each(&record));
}

const PATTERN: &str = r#"(?x)^
    ([^\x20"\r\n]+) \x20 [^\x20"\r\n]+ \x20 (?:-|([^\x20"\r\n]+)) \x20
    \[ (?-u:(\d\d)/(\w{3})/(\d{4}):(\d\d):\d\d:\d\d \x20 [+-]\d{4}) \] \x20
    " ([A-Z]+) \x20 ([^\x20"\r\n]+) \x20 HTTP/[0-9.]+ " \x20 ([0-9]{3}) \x20 (?:-|([0-9]+))
    (?: \x20 " ((?:[^"\\\r\n]|\\.)*) " \x20 " ((?:[^"\\\r\n]|\\.)*) ")? $"#;

/// logos finds only the lines, which is the least that it can be asked to do.
#[derive(logos::Logos)]
#[logos(skip r"[\r\n]+", extras = (Regex, CaptureLocations))]
enum Line<'s> {
    #[regex(r"[^\r\n]+", groups_of_line, allow_greedy = true)]
    Request(Groups<'s>),
}

fn groups_of_line<'s>(lexer: &mut logos::Lexer<'s, Line<'s>>) -> Option<Groups<'s>> {
    let line = lexer.slice();
    let (regex, places) = &mut lexer.extras;
    regex.captures_read(places, line)?;
    Some(std::array::from_fn(|index| places.get(index + 1).map(|(start, end)| &line[start..end])))
}

fn with_logos<'s, R: Record<'s>>(text: &'s str, each: &mut dyn FnMut(&R)) {
    static REGEX: std::sync::LazyLock<Regex> =
        std::sync::LazyLock::new(|| Regex::new(PATTERN).unwrap());
    let lines =
        logos::Lexer::<Line<'s>>::with_extras(text, (REGEX.clone(), REGEX.capture_locations()));
    lines
        .flatten()
        .filter_map(|Line::Request(groups)| R::of(&groups))
        .for_each(|record| each(&record));
}

/// A NUL must follow the text.
#[cfg(re2c)]
fn with_re2c<'s, R: Record<'s>>(text: &'s str, each: &mut dyn FnMut(&R)) {
    unsafe extern "C" {
        fn re2c_log(cursor: &mut *const u8, ends: &mut [[*const u8; 2]; 12]) -> i32;
    }
    let (mut cursor, mut ends) = (text.as_ptr(), [[std::ptr::null(); 2]; 12]);
    // SAFETY: `main` has put a NUL after the text, at which the lexer stops.
    while let found @ 0.. = unsafe { re2c_log(&mut cursor, &mut ends) } {
        let offset = |end: *const u8| end.addr().checked_sub(text.as_ptr().addr());
        let record =
            (found == 1).then(|| ends.map(|[start, end]| text.get(offset(start)?..offset(end)?)));
        record.as_ref().and_then(R::of).inspect(|record| each(record));
    }
}

fn compare<'s, R: Record<'s>>(label: &str, text: &'s str) {
    type Reader<'s, R> = fn(&'s str, &mut dyn FnMut(&R));
    let peers: &[(&str, Reader<'s, R>)] = &[
        #[cfg(re2c)]
        ("re2c -b, with tags", with_re2c),
        ("logos, with the regex crate in a callback", with_logos),
    ];
    let listing = |read: Reader<'s, R>| {
        let mut records = Vec::new();
        read(text, &mut |record| records.push(format!("{record:?}")));
        records
    };
    let count = |read: Reader<'s, R>| {
        let mut count = 0;
        read(text, &mut |record| {
            count += usize::from(!black_box(std::ptr::from_ref(record)).is_null());
        });
        count
    };
    for &(peer, read) in peers {
        assert!(listing(ours) == listing(read) && count(ours) > 0, "the records of {peer} differ");
        println!(
            "| {label} | {peer} | {:.2} |",
            timing::compare_equal(|| count(ours), || count(read)).ratio
        );
    }
}

fn main() {
    let file = std::env::args().nth(1).map(|path| std::fs::read_to_string(path).unwrap());
    let with_nul = file.unwrap_or_else(|| sample_log::sample_log(20_000)) + "\0";
    let text = &with_nul[..with_nul.len() - 1];
    println!("| fields | against | ratio |\n|---|---|--:|");
    compare::<typed::Record<'_>>("parsed", text);
    compare::<texts::Record<'_>>("texts", text);
}
