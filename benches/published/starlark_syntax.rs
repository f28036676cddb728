/// Starlark: owned values, and a wrapper with a queue for indentation.
pub fn pull_tokens(
    text: &str,
    visit: &mut dyn FnMut(&dyn std::fmt::Debug, std::ops::Range<usize>),
) {
    let codemap = codemap::CodeMap::new(String::new(), text.to_owned());
    for (start, token, end) in lexer::Lexer::new(text, &dialect::Dialect::Extended, codemap)
        .map_while(std::result::Result::ok)
    {
        visit(&token, start..end);
    }
}
