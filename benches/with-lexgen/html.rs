//! HTML as ANTLR's public grammar lexes it, with and without a rule that fails at the end of the source.

use lexgen_runtime::Lexer;

macro_rules! html {
    ($name:ident, $($short_body:literal)?) => {
        #[rustfmt::skip]
        #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
        #[lexer(modes(Content, Tag, Script), skip(r"[ \t\r\n]+", mode = Tag))]
        pub enum $name {
            #[regex("[^<]+")] Text,
            #[regex("<!--([^-]|-[^-])*-->")] Comment,
            #[regex("<script[^>]*>", then = push(Script))] ScriptOpen,
            #[regex("<[/!]?", then = push(Tag))] Open,
            #[regex("/?>", mode = Tag, then = pop)] Close,
            #[regex("[A-Za-z_][A-Za-z0-9_:.-]*", mode = Tag)] Name,
            #[token("=", mode = Tag)] Equals,
            #[regex(r#""[^"]*"|'[^']*'"#, mode = Tag)] Value,
            $(#[regex($short_body, mode = Script, then = pop)])?
            #[regex("(?s).*?</script>", mode = Script, then = pop)] ScriptBody,
        }
    };
}

html!(Plain,);
html!(Failing, "(?s).*?</>");
