/// Jsonnet: blanks and comments are tokens, for a lossless tree.
pub fn pull_tokens(
    text: &str,
    visit: &mut dyn FnMut(&dyn std::fmt::Debug, std::ops::Range<usize>),
) {
    for Lexeme { kind, range, .. } in lex(text) {
        visit(&kind, range.0 as usize..range.1 as usize);
    }
}
