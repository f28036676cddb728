//! `first_rule_wins`

use lexgen_runtime::Lexer;

use crate::check;

#[derive(Lexer, Debug)]
#[lexer(first_rule_wins, skip " +", reject("[0-9]+[a-z][0-9a-z]*"), skip "#[a-z]*")]
enum Token {
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    Name,
    #[token("do", priority = 1)]
    Do,
    #[regex("[0-9]+|0x[0-9a-f]+")]
    Number,
    #[regex("#[a-c]+")]
    Directive,
}

#[test]
fn at_equal_length_the_earlier_rule_wins() {
    check!(Token::lexer; "if iffy" => "If:if Name:iffy");
}

#[test]
fn a_written_priority_counts_before_the_order() {
    check!(Token::lexer; "do" => "Do:do");
}

#[test]
fn the_variants_come_before_the_rules_of_the_enum() {
    check!(Token::lexer; "0x1f 0x1g #abc #abd" => "Number:0x1f !():0x1g Directive:#abc");
}
