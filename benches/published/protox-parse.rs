/// Protocol Buffers: the parser's own `peek` and `bump`. Strings `morph` into a second enum.
pub fn pull_tokens(
    text: &str,
    visit: &mut dyn FnMut(&dyn std::fmt::Debug, std::ops::Range<usize>),
) {
    let mut parser = Parser::new(text);
    while let Ok(Some((token, _))) = parser.peek_comments() {
        visit(&token, parser.bump());
    }
}
