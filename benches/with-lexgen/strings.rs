//! Strings with interpolation, as in Nix, and several ways to say where their text ends. All give the same tokens.

use lexgen_runtime::Lexer;

macro_rules! strings {
    ($name:ident, $(#[$text:meta])*) => {
        #[rustfmt::skip]
        #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
        #[lexer(modes(Code, Quoted), skip r"[ \n]+")]
        pub enum $name {
            #[regex("[a-z_][a-z0-9_]*")] Name,
            #[regex("[=;]")] Sign,
            #[token("\"", then = push(Quoted))] Open,
            #[token("\"", mode = Quoted, then = pop)] Close,
            #[token("${", mode = Quoted, then = push(Code))] Enter,
            #[token("}", then = pop)] Leave,
            $(#[$text])* Text,
        }
    };
}

strings!(Plain, #[regex(r#"([^"$\\]|\\.|\$[a-z ])+"#, mode = Quoted)]);
strings!(
    Twin,
    #[regex(r#"([^"$\\]|\\.|\$[a-z ])+"#, mode = Quoted)]
    #[regex(r#"([^"$\\]|\\.|\$[a-z ])+\z"#, mode = Quoted, priority = 3, then = pop)]
);
strings!(Near, #[regex(r#"([^"$\\]|\\.|\$[a-z ])+"#, mode = Quoted, followed_by = r#"\$\{|""#)]);
strings!(Far, #[regex(r#"([^"$\\]|\\.|\$[a-z ])+"#, mode = Quoted, followed_by = r#"\$\{ *[a-z]|""#)]);
strings!(Within, #[regex(r#"([^"$\\]|\\.|\$(?!\{))+"#, mode = Quoted)]);
