use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(limits(states = 50))]
enum States {
    #[token("a")]
    A,
    #[regex("[xy]*x[xy]{12}")]
    Exponential,
}

#[derive(Lexer)]
#[lexer(limits(table_bytes = 100))]
enum TableBytes {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(limits(table_bytes = 0))]
enum NoRules {
}

#[derive(Lexer)]
#[lexer(limits(pattern_size = 20), subpattern x = "0123456789")]
enum PatternSize {
    #[regex("(?&x)(?&x)")]
    Long,
}

#[derive(Lexer)]
#[lexer(limits(nesting = 2))]
enum Nesting {
    #[regex("(((a)))")]
    Deep,
}

fn main() {}
