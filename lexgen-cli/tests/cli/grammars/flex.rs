use lexgen_runtime::Lexer;

#[derive(Lexer, Debug)]
#[lexer(first_rule_wins, modes(Main, Suffix(fallback = pop), Tag), skip " +")]
#[lexer(more("<", then = push(Tag)), more("[a-z]+", mode = Tag))]
#[lexer(reject(r"\z", mode = Tag, then = pop))]
pub enum Token {
    #[token("add", then = push(Suffix))]
    Add,
    #[token(".w", mode = Suffix, then = pop)]
    Wide,
    #[regex("[a-z]+")]
    Name,
    #[regex("-[0-9]+", preceded_by = " ")]
    #[regex(r"[0-9]+|\([0-9]+\)")]
    Number,
    #[token("-")]
    Minus,
    #[token(">", mode = Tag, then = pop)]
    Tag,
    #[regex(r"\z", not_preceded_by = r"\n")]
    LastLine,
    #[lexer(unmatched(until_match))]
    Text,
}
