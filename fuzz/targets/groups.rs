//! The groups of a pattern against those of the regex crate.

#![no_main]

#[path = "../../tests/support/groups.rs"]
mod groups;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // A seed that picks the groups to name, a regex, and then the texts.
    let Some((&seed, data)) = data.split_first() else { return };
    let mut parts = data.split(|&byte| byte == 0xFE);
    let Some(pattern) = parts.next().and_then(|part| str::from_utf8(part).ok()) else { return };
    let pattern = groups::with_names(pattern, &mut fastrand::Rng::with_seed(seed.into()));
    // The oracle appends to the pattern, which a comment would swallow. It also has no limits.
    let digits =
        pattern.split_once('{').map_or(0, |(_, rest)| rest.matches(char::is_numeric).count());
    if pattern.len() > 100 || pattern.contains('#') || digits > 3 {
        return;
    }
    // Beside a word boundary, the regex crate reads a stray continuation byte as part of the character before.
    let has_boundary = [r"\b", r"\B", r"\<", r"\>"].iter().any(|escape| pattern.contains(escape));
    let is_usable =
        |text: &&[u8]| text.len() <= 64 && (!has_boundary || str::from_utf8(text).is_ok());
    let texts: Vec<Vec<u8>> = parts.filter(is_usable).map(<[u8]>::to_vec).collect();
    _ = groups::check(&pattern, seed % 2 == 1, &texts);
});
