//! Files as people save them: the one place where bytes become text.

mod head;
mod tidying;

use std::cell::RefCell;
use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};
use std::path::Path;
use std::rc::Rc;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

use head::Head;
pub use tidying::{Tidying, is_tidy};

use crate::failure::Failure;
use crate::terminal::path_name;

const CHUNK_BYTES: usize = 64 << 10;

/// Reads as UTF-8 with no byte-order mark, in which every line ends with one LF.
pub struct Decoded<Reader> {
    reader: BufReader<Reader>,
    decoder: Decoder,
    /// The encoding that the user has named.
    named: Option<&'static Encoding>,
    /// The encoding to take if the text turns out not to be UTF-8.
    fallback: Option<&'static Encoding>,
    head: Head,
    /// The bytes that have been read but not decoded.
    held: Vec<u8>,
    ready: Cursor<Vec<u8>>,
    /// The last character as it was decoded, or its last byte.
    last: Option<u8>,
    line: u64,
    length: u64,
    tidying: Option<Rc<RefCell<Tidying>>>,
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
            fallback: None,
            head: Head::default(),
            held: Vec::new(),
            ready: Cursor::default(),
            last: None,
            line: 1,
            length: 0,
            tidying: None,
            end: None,
        }
    }

    /// Reads an input. If the grammar's file has needed `encoding`, the option may have been given
    /// for that file alone, so an input that is UTF-8 is read as UTF-8.
    pub fn input(
        reader: Reader,
        encoding: Option<&'static Encoding>,
        grammar_needed_it: bool,
    ) -> Self {
        if grammar_needed_it {
            Self { fallback: encoding, ..Self::new(reader, None) }
        } else {
            Self::new(reader, encoding)
        }
    }

    /// From now on, records what is changed in the text.
    pub fn record_tidying(&mut self) -> Rc<RefCell<Tidying>> {
        Rc::clone(self.tidying.get_or_insert_default())
    }

    fn record(&self, change: impl FnOnce(&mut Tidying)) {
        self.tidying.as_ref().inspect(|tidying| change(&mut tidying.borrow_mut()));
    }

    /// Chooses between UTF-8 and the fallback, at the first bytes that tell them apart. Returns
    /// `false` if that takes more bytes.
    fn settle_encoding(&mut self, is_last: bool) -> bool {
        let Some(fallback) = self.fallback.filter(|_| !self.head.is_marked()) else { return true };
        let is_utf8 = match std::str::from_utf8(&self.held) {
            _ if !fallback.is_ascii_compatible() && self.held.contains(&0) => false,
            Ok(text) if text.is_ascii() => return true,
            Err(error) if error.error_len().is_some() || is_last => false,
            // The read has ended inside what may be a character.
            Err(error) if self.held[..error.valid_up_to()].is_ascii() => return false,
            Ok(_) | Err(_) => true,
        };
        self.fallback = None;
        if !is_utf8 {
            (self.decoder, self.named) =
                (fallback.new_decoder_without_bom_handling(), Some(fallback));
        }
        true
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
        if self.head.needs_more() && !is_last || !self.settle_encoding(is_last) {
            return Ok(());
        } else if let likely @ Some(_) = self.head.wide_encoding(self.named) {
            self.end = Some(Err(Undecodable { line: 1, ..self.undecodable(likely) }));
            return Ok(());
        }
        let room = self.decoder.max_utf8_buffer_length_without_replacement(self.held.len());
        let mut text = String::with_capacity(room.unwrap_or(CHUNK_BYTES));
        let (result, taken) =
            self.decoder.decode_to_string_without_replacement(&self.held, &mut text, is_last);
        self.held.drain(..taken);

        // The mark of UTF-16 is not recorded: any program would remove it in decoding.
        let has_mark = self.head.is_marked() && self.decoder.encoding() == UTF_8;
        self.record(|tidying| tidying.extend(&text, has_mark));
        let mut ready = self.unify_line_ends(text);
        self.length += ready.len() as u64;
        if let DecoderResult::Malformed(..) = result {
            self.end = Some(Err(self.undecodable(None)));
        } else if is_last {
            if !matches!(self.last, None | Some(b'\r' | b'\n')) {
                self.record(|tidying| tidying.added_newline = Some(self.length));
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

/// The text of a Rust file.
pub struct SourceText {
    pub text: String,
    /// It is not UTF-8, and was read in the encoding that the user has named.
    pub needed_encoding: bool,
}

/// Rust files are nearly always UTF-8, whatever the inputs are, so `encoding` serves only for one that is not.
pub fn decode_source(bytes: &[u8], encoding: Option<&'static Encoding>) -> io::Result<SourceText> {
    let decode = |encoding: Option<_>| {
        let text = io::read_to_string(Decoded::new(bytes, encoding))?;
        Ok(SourceText { text, needed_encoding: encoding.is_some() })
    };
    decode(None).or_else(|_: io::Error| decode(encoding))
}

pub fn read_source(
    path: &Path,
    encoding: Option<&'static Encoding>,
) -> Result<SourceText, Failure> {
    let source = std::fs::read(path).and_then(|bytes| decode_source(&bytes, encoding));
    source.map_err(|error| read_failure(&path_name(path), &error))
}

/// The text of an input, all at once. The other arguments are those of [`Decoded::input`].
pub fn read_input(
    path: &Path,
    encoding: Option<&'static Encoding>,
    grammar_needed_it: bool,
) -> Result<String, Failure> {
    let read = |file| io::read_to_string(Decoded::input(file, encoding, grammar_needed_it));
    std::fs::File::open(path).and_then(read).map_err(|error| read_failure(&path_name(path), &error))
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
    fn utf8_is_told_from_the_fallback_however_it_is_read() {
        let (latin1, utf16) = (encoding_rs::WINDOWS_1252, encoding_rs::UTF_16LE);
        for (bytes, fallback) in [
            ("abcé".as_bytes(), latin1),
            (b"abc\xE9", latin1),
            ("abcé".as_bytes(), utf16),
            (b"a\0b\0c\0\xE9\0", utf16),
        ] {
            for reader in [&mut Trickle(bytes) as &mut dyn Read, &mut &*bytes] {
                let text = io::read_to_string(Decoded::input(reader, Some(fallback), true));
                assert_eq!(text.unwrap(), "abcé\n");
            }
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
