use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skp " ", extra = Map<u8, u8>, limits(state = 9), error((), calback = f))]
enum Token {
    #[token("a", prioirty = 3)]
    A,
    #[token("b", ignor(case))]
    B,
    #[token("c", ignore(cases))]
    C,
    #[token("d", allow(unsued))]
    D,
    #[lexer(unmached)]
    E,
}

fn main() {}
