//! Files as people save them: the one place where bytes become text.

mod head;

use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};
use std::path::Path;
use std::rc::Rc;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

use head::Head;

use crate::failure::Failure;
use crate::terminal::path_name;

const CHUNK_BYTES: usize = 64 << 10;

/// Reads as UTF-8 with no byte-order mark, in which every line ends with one LF.
pub struct Decoded<Reader> {
    reader: BufReader<Reader>,
    decoder: Decoder,
    /// The encoding that the user has named.
    named: Option<&'static Encoding>,
    head: Head,
    /// The bytes that have been read but not decoded.
    held: Vec<u8>,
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
    /// What the bytes look like instead.
    pub likely: Option<&'static str>,
    /// The text starts with a byte-order mark.
    pub is_marked: bool,
}

impl<Reader: Read> Decoded<Reader> {
    /// A byte-order mark overrides `encoding`.
    pub fn new(reader: Reader, encoding: Option<&'static Encoding>) -> Self {
        Self {
            reader: BufReader::with_capacity(CHUNK_BYTES, reader),
            decoder: encoding.unwrap_or(UTF_8).new_decoder(),
            named: encoding,
            head: Head::default(),
            held: Vec::new(),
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

    fn undecodable(&self, likely: Option<&'static str>) -> Undecodable {
        let (encoding, is_marked) = (self.decoder.encoding(), self.head.is_marked());
        Undecodable { line: self.line, encoding, likely, is_marked }
    }

    fn decode_chunk(&mut self) -> io::Result<()> {
        let bytes = self.reader.fill_buf()?;
        let is_last = bytes.is_empty();
        self.head.extend(bytes);
        self.held.extend_from_slice(bytes);
        let length = bytes.len();
        self.reader.consume(length);
        if let likely @ Some(_) = self.head.wide_encoding(self.named) {
            self.end = Some(Err(Undecodable { line: 1, ..self.undecodable(likely) }));
            return Ok(());
        } else if self.head.needs_more() && !is_last {
            return Ok(());
        }
        let room = self.decoder.max_utf8_buffer_length_without_replacement(self.held.len());
        let mut text = String::with_capacity(room.unwrap_or(CHUNK_BYTES));
        let (result, taken) =
            self.decoder.decode_to_string_without_replacement(&self.held, &mut text, is_last);
        self.held.drain(..taken);

        let mut ready = self.unify_line_ends(text);
        self.length += ready.len() as u64;
        if let DecoderResult::Malformed(..) = result {
            self.end = Some(Err(self.undecodable(None)));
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

    /// Turns CRLF and CR into LF, and counts the lines.
    fn unify_line_ends(&mut self, mut text: String) -> Vec<u8> {
        let ends_a_pair = self.last == Some(b'\r') && text.starts_with('\n');
        self.last = text.bytes().next_back().or(self.last);
        if ends_a_pair {
            text.remove(0);
        }
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        self.line += memchr::memchr_iter(b'\n', text.as_bytes()).count() as u64;
        text.into_bytes()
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
        Some(_) if bad.is_marked => {
            "save it as UTF-8 or UTF-16; `--encoding` has no name for UTF-32".to_owned()
        }
        None if bad.is_marked => format!(
            "mend that line, or remove the byte-order mark: it says {}, and `--encoding` cannot override it",
            bad.encoding.name()
        ),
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

/// The text of an input, all at once.
pub fn read_input(path: &Path, encoding: Option<&'static Encoding>) -> Result<String, Failure> {
    let text =
        std::fs::File::open(path).and_then(|file| io::read_to_string(Decoded::new(file, encoding)));
    text.map_err(|error| read_failure(&path_name(path), &error))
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

    #[test]
    fn a_wide_encoding_is_refused_however_it_is_read() {
        for (bytes, encoding) in [
            (&b";\0e\0t\0\n\0"[..], "UTF-16LE"),
            (b"\0l\0e\0t\0\n", "UTF-16BE"),
            (b"a\0\0\0b\0\0\0", "UTF-32"),
            (b"\xFF\xFE\0\0\x2D\x4E\0\0", "UTF-32LE"),
            (b"\xFF\xFE\0\0", "UTF-32LE"),
            (b"\0\0\xFE\xFF\0\0\x4E\x2D", "UTF-32BE"),
        ] {
            for reader in [&mut Trickle(bytes) as &mut dyn Read, &mut &*bytes] {
                let error = Decoded::new(reader, None).read(&mut [0]).unwrap_err();
                assert_eq!(error.to_string(), format!("line 1 looks like {encoding}"));
            }
        }
    }
}
