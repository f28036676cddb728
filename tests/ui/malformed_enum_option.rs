use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip = " ")]
#[lexer(extras, error, utf8 = 0, source)]
#[lexer(subpattern digit "[0-9]", type T)]
#[lexer(modes = Main, lifetime = a, crate = "a", export_dir = out)]
#[lexer(limits = 3, allow)]
#[lexer(error(3))]
#[lexer(error((), callback(f)))]
enum Token {
    #[token("a")]
    A,
}

fn main() {}
