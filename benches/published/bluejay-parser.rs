/// GraphQL: strings are unescaped in callbacks, with a second enum.
pub fn pull_tokens(
    text: &str,
    visit: &mut dyn FnMut(&dyn std::fmt::Debug, std::ops::Range<usize>),
) {
    for token in lexer::LogosLexer::new(text) {
        match &token {
            Ok(token) => visit(token, HasSpan::span(token).byte_range()),
            Err((error, span)) => visit(error, span.byte_range()),
        }
    }
}
