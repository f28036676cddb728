use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(Main(include = Other), Other(include = Main)))]
enum Includes {
    #[token("a", then = switch(Other))]
    A,
}

#[derive(Lexer)]
#[lexer(modes(Main(fallback = Main), Other(fallback = Missing), Third(includes = Main)))]
enum FallsBack {
    #[token("a", mode = [Main, Other, Third])]
    A,
}

fn main() {}
