//! Files as people save them: the one place where bytes become text.

use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};
use std::path::Path;
use std::rc::Rc;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::failure::Failure;
use crate::terminal::path_name;

const CHUNK_BYTES: usize = 64 << 10;

/// Reads as UTF-8 with no byte-order mark, in which every line ends with one LF.
pub struct Decoded<Reader> {
    reader: BufReader<Reader>,
    decoder: Decoder,
    /// The encoding is a guess, unless the text starts with a byte-order mark.
    guessed: bool,
    ready: Cursor<Vec<u8>>,
    /// The last character as it was decoded, or its last byte.
    last: Option<u8>,
    line: u64,
    length: u64,
    added_newline: Rc<Cell<Option<u64>>>,
    /// How the text ends, once `ready` has been read.
    end: Option<Result<(), Undecodable>>,
}

/// The text has bytes that its encoding does not allow.
#[derive(Clone, Copy, Debug)]
pub struct Undecodable {
    pub line: u64,
    pub encoding: &'static Encoding,
    /// What the bytes look like.
    pub likely: Option<&'static str>,
}

impl<Reader: Read> Decoded<Reader> {
    /// A byte-order mark overrides `encoding`.
    pub fn new(reader: Reader, encoding: Option<&'static Encoding>) -> Self {
        Self {
            reader: BufReader::with_capacity(CHUNK_BYTES, reader),
            decoder: encoding.unwrap_or(UTF_8).new_decoder(),
            guessed: encoding.is_none(),
            ready: Cursor::default(),
            last: None,
            line: 1,
            length: 0,
            added_newline: Rc::default(),
            end: None,
        }
    }

    /// Comes to hold the offset of the last newline, if the file itself lacks it.
    pub fn added_newline(&self) -> Rc<Cell<Option<u64>>> {
        Rc::clone(&self.added_newline)
    }

    fn decode_chunk(&mut self) -> io::Result<()> {
        let bytes = self.reader.fill_buf()?;
        let is_last = bytes.is_empty();
        let likely = std::mem::take(&mut self.guessed).then(|| wide_encoding(bytes)).flatten();
        if likely.is_some() {
            self.end = Some(Err(Undecodable { line: 1, encoding: UTF_8, likely }));
            return Ok(());
        }
        let room = self.decoder.max_utf8_buffer_length_without_replacement(bytes.len());
        let mut text = String::with_capacity(room.unwrap_or(CHUNK_BYTES));
        let (result, taken) =
            self.decoder.decode_to_string_without_replacement(bytes, &mut text, is_last);
        self.reader.consume(taken);

        let mut ready = Vec::with_capacity(text.len() + 1);
        for byte in text.bytes() {
            match (self.last.replace(byte), byte) {
                (Some(b'\r'), b'\n') => {}
                (_, b'\r' | b'\n') => {
                    ready.push(b'\n');
                    self.line += 1;
                }
                _ => ready.push(byte),
            }
        }
        self.length += ready.len() as u64;
        if let DecoderResult::Malformed(..) = result {
            let encoding = self.decoder.encoding();
            self.end = Some(Err(Undecodable { line: self.line, encoding, likely: None }));
        } else if is_last {
            if !matches!(self.last, None | Some(b'\r' | b'\n')) {
                self.added_newline.set(Some(self.length));
                ready.push(b'\n');
            }
            self.end = Some(Ok(()));
        }
        self.ready = Cursor::new(ready);
        Ok(())
    }
}

impl<Reader: Read> Read for Decoded<Reader> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.ready.fill_buf()?.is_empty() {
            match self.end {
                None => self.decode_chunk()?,
                Some(Ok(())) => break,
                Some(Err(error)) => return Err(io::Error::new(ErrorKind::InvalidData, error)),
            }
        }
        self.ready.read(buffer)
    }
}

/// ASCII in UTF-16 or UTF-32 can pass for UTF-8, with a NUL beside each letter.
fn wide_encoding(start: &[u8]) -> Option<&'static str> {
    match start.iter().take(8).map(|&byte| byte.min(1)).collect::<Vec<_>>()[..] {
        [1, 0 | 1, 0, 0, 1, 0, 0, 0] | [0, 0, 0 | 1, 1, 0, 0, 0, 1] => Some("UTF-32"),
        [1, 0, 1, 0, 1, 0, 1, 0] => Some(UTF_16LE.name()),
        [0, 1, 0, 1, 0, 1, 0, 1] => Some(UTF_16BE.name()),
        _ => None,
    }
}

impl std::fmt::Display for Undecodable {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.likely {
            Some(likely) => write!(out, "line {} looks like {likely}", self.line),
            None => write!(out, "line {} is not valid {}", self.line, self.encoding.name()),
        }
    }
}

impl std::error::Error for Undecodable {}

/// The failure for an error in reading the file `name`.
pub fn read_failure(name: &str, error: &io::Error) -> Failure {
    let Some(bad) = error.get_ref().and_then(|cause| cause.downcast_ref::<Undecodable>()) else {
        return Failure::Message(format!("cannot read {name}: {error}"), None);
    };
    let help = match bad.likely {
        Some("UTF-32") => "save it as UTF-8; if it is UTF-8, say `--encoding utf-8`".to_owned(),
        Some(likely) => {
            format!("say `--encoding {}`, or else `--encoding utf-8`", likely.to_lowercase())
        }
        None => "name the file's encoding, as in `--encoding windows-1252`".to_owned(),
    };
    Failure::new(format!("{name}:{}: {bad}", bad.line), help)
}

/// The text of a Rust file. Such files are nearly always UTF-8, whatever the inputs are, so
/// `encoding` serves only for one that is not.
pub fn read_source(path: &Path, encoding: Option<&'static Encoding>) -> Result<String, Failure> {
    let read = || {
        let bytes = std::fs::read(path)?;
        let decode = |encoding| io::read_to_string(Decoded::new(&bytes[..], encoding));
        decode(None).or_else(|_| decode(encoding))
    };
    read().map_err(|error| read_failure(&path_name(path), &error))
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Trickle<'a>(&'a [u8]);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }

    #[test]
    fn a_byte_at_a_time_gives_the_same_text() {
        let saved = "\u{FEFF}é\r\n\r😀\n\r\nz";
        let utf16: Vec<u8> = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [saved.as_bytes(), &utf16] {
            let text = io::read_to_string(Decoded::new(Trickle(bytes), None)).unwrap();
            assert_eq!(text, "é\n\n😀\n\nz\n");
        }
    }
}
