use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[derive(Debug)]
#[lexer(skp " ", extras = usize, modes(Main, Text))]
enum Token {
    #[regex("[a-z")]
    Name,
    #[regex("(", prioirty = 3)]
    Twice,
    #[regex("[0-9]*")]
    Int,
    #[token("=")]
    Assign,
    #[token("=")]
    Equals,
    #[token("<", then = push(Txt))]
    Open,
}

fn main() {
    let mut scanner = Token::lexer("these uses raise no further error");
    scanner.extras += 1;
    scanner.switch_mode(TokenMode::Text);
    println!("{:?}", scanner.next());
}
