/// WGSL: a callback on each name, which makes an owned value.
pub fn pull_tokens(
    text: &str,
    visit: &mut dyn FnMut(&dyn std::fmt::Debug, std::ops::Range<usize>),
) {
    for token in lexer::Lexer::new(text) {
        match token {
            Ok((start, token, end)) => visit(&token, start..end),
            Err((start, error, end)) => visit(&error, start..end),
        }
    }
}
