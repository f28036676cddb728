//! Cuts a long input into the shorter texts that some uses scan.

/// `text` in pieces of the size of a source file, each cut after a line or a comma.
pub fn files(mut text: &str) -> Vec<&str> {
    const SIZE: usize = 16 << 10;
    let mut pieces = Vec::new();
    while let Some(cut) = text.bytes().skip(SIZE).position(|byte| byte == b'\n' || byte == b',') {
        let (piece, rest) = text.split_at(SIZE + cut + 1);
        pieces.push(piece);
        text = rest;
    }
    pieces.push(text);
    pieces
}

/// The lines of `text`. A long one, as in minified files, is cut after a comma or a blank.
pub fn short_lines(text: &str) -> Vec<&str> {
    const LONG: usize = 100;
    let mut lines = Vec::new();
    for mut line in text.lines() {
        while line.len() > LONG {
            let Some(cut) =
                line.bytes().skip(LONG / 3).position(|byte| byte == b',' || byte == b' ')
            else {
                break;
            };
            let (head, rest) = line.split_at(LONG / 3 + cut + 1);
            lines.push(head);
            line = rest;
        }
        lines.push(line);
    }
    lines
}
