//! The lexers of re2c and flex that `build.rs` has made.

type Drain = unsafe extern "C" fn(text: *mut u8, length: usize) -> usize;

unsafe extern "C" {
    #[cfg(re2c)]
    fn re2c_json(text: *mut u8, length: usize) -> usize;
    #[cfg(re2c)]
    fn re2c_c(text: *mut u8, length: usize) -> usize;
    #[cfg(flex)]
    fn flex_json(text: *mut u8, length: usize) -> usize;
    #[cfg(flex)]
    fn flex_c(text: *mut u8, length: usize) -> usize;
}

const PEERS: &[(&str, &str, Drain)] = &[
    #[cfg(re2c)]
    ("re2c -b", "json", re2c_json),
    #[cfg(re2c)]
    ("re2c -b", "c", re2c_c),
    #[cfg(flex)]
    ("flex -Cf", "json", flex_json),
    #[cfg(flex)]
    ("flex -Cf", "c", flex_c),
];

/// Each peer that has `grammar`, and a function that drains its tokens of `text`.
pub fn drains(
    grammar: &str,
    text: &str,
) -> impl Iterator<Item = (&'static str, impl FnMut() -> usize)> {
    PEERS.iter().filter(move |peer| peer.1 == grammar).map(|&(name, _, drain)| {
        let mut buffer = [text.as_bytes(), &[0, 0]].concat();
        // SAFETY: the buffer is writable and ends in the two NULs at which both lexers stop.
        (name, move || unsafe { drain(buffer.as_mut_ptr(), buffer.len() - 2) })
    })
}
