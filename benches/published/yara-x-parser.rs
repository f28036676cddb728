/// YARA: the source is `[u8]`, and blanks are tokens.
pub fn pull_tokens(
    text: &str,
    visit: &mut dyn FnMut(&dyn std::fmt::Debug, std::ops::Range<usize>),
) {
    let mut tokenizer = tokenizer::Tokenizer::new(text.as_bytes());
    while let Some(token) = tokenizer.next_token() {
        visit(&token, token.span().range());
    }
}
