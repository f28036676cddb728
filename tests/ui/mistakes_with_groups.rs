use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("a(?<number>[0-9]+)")]
    Misspelled { nubmer: u8 },
    #[regex("b(?<x>.)(?<y>.)")]
    Missing { width: Option<&'s str> },
    #[regex("c(?<n>[0-9]+)")]
    #[regex("C")]
    OneRule { n: u8 },
    #[regex("d(?<n>[0-9]+)", |_, count: u8| count)]
    Parameter(u8),
    #[regex("(?<n>[0-9]+)(?<unit>[a-z]+)?")]
    Size { n: u64, unit: &'s str },
    #[regex("e(?<a>.)|f(?<b>é+)!", |_, a: char| a)]
    Branch(char),
}

#[derive(Lexer)]
enum Pattern {
    #[regex("(?<a>.)(?<b>.)", |_, (a, b)| ())]
    Tuple,
    #[lexer(eof)]
    End { n: u8 },
}

#[derive(Lexer)]
enum Vague<'s> {
    #[regex("a*(?<first>a+)(?<second>a{1100}b?)")]
    Run { first: &'s str, second: &'s str },
}

fn main() {}
