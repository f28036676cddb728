//! What the first bytes of a file say about its encoding.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

const LENGTH: usize = 8;

/// The first few bytes, however the reads cut them.
#[derive(Default)]
pub struct Head(Vec<u8>);

impl Head {
    pub fn extend(&mut self, bytes: &[u8]) {
        self.0.extend(bytes.iter().take(LENGTH - self.0.len()));
    }

    pub fn is_marked(&self) -> bool {
        Encoding::for_bom(&self.0).is_some() || self.0.starts_with(b"\0\0\xFE\xFF")
    }

    /// Whether to wait for more before any text is passed on. A typed line never has to wait.
    pub fn needs_more(&self) -> bool {
        match self.0[..] {
            [only] => only != b'\n',
            [0xFF, 0xFE] | [0xFF, 0xFE, 0] => true,
            _ => self.0.len() < LENGTH && self.0.contains(&0) && !self.is_marked(),
        }
    }

    /// The name of an encoding that the decoder would misread without noticing.
    pub fn wide_encoding(&self, named: Option<&'static Encoding>) -> Option<&'static str> {
        match self.0[..] {
            // This is also a NUL after the mark of UTF-16.
            [0xFF, 0xFE, 0, 0, ..] if named != Some(UTF_16LE) => return Some("UTF-32LE"),
            [0, 0, 0xFE, 0xFF, ..] => return Some("UTF-32BE"),
            _ if named.is_some() || self.is_marked() => return None,
            _ => {}
        }
        // ASCII in UTF-16 or UTF-32 can pass for UTF-8, with a NUL beside each letter.
        match self.0.iter().map(|&byte| byte.min(1)).collect::<Vec<_>>()[..] {
            [1, 0 | 1, 0, 0, 1, 0, 0, 0] | [0, 0, 0 | 1, 1, 0, 0, 0, 1] => Some("UTF-32"),
            [1, 0, 1, 0, 1, 0, 1, 0] => Some(UTF_16LE.name()),
            [0, 1, 0, 1, 0, 1, 0, 1] => Some(UTF_16BE.name()),
            _ => None,
        }
    }
}
