use lexgen_runtime::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip "[ \n]+")]
enum Token<'s> {
    #[regex("(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})")]
    Date { year: u16, month: u8, day: u8 },
    #[regex("(?<key>[a-z]+)=(?<value>[^ \n]+)?")]
    Pair { key: &'s str, value: Option<&'s str> },
    #[regex("(?<percent>[0-9]+)%")]
    Load { percent: u8 },
}
