//! How `lexgen import` finds and reads files, and what it says about them.

use crate::Folder;
use crate::import::{import, tokens};

#[test]
fn code_is_named_on_standard_error_and_at_its_rule() {
    let (code, messages) = import(
        "options { superClass = Base; }
@members { int depth; }
OPEN: '(' { depth++; };
WORD: LETTER+;
fragment LETTER: { depth > 0 }? [a-z];
fragment SPARE: { never() }? 'x';
NOTHING: [\\p{Klingon}];
mode UNIT;
EMPTY: 'px'? -> popMode;",
    );
    assert_eq!(tokens(&code, "(ab"), "Open:( Word:ab");
    insta::assert_snapshot!(format!("{messages}{code}"));
}

#[test]
fn a_broken_grammar_gets_a_clear_error() {
    let folder = Folder::new();
    folder.write("Ring.g4", "lexer grammar Ring; import G; R: 'r';");
    let deep = format!("lexer grammar G;\nA:\n{}'a'{};", "(\n".repeat(5000), ")".repeat(5000));
    let doubling = (0..70).map(|at| format!("fragment F{at}: F{0} F{0};\n", at + 1));
    let doubling =
        format!("lexer grammar G;\nA: F0;\n{}F70: 'a';", doubling.collect::<Vec<_>>().concat());
    let grammars = [
        "",
        "enum Token {}",
        "lexer grammar G;\nA: 'a'\nB: 'b';",
        "grammar G;\nrule: A\nA: 'a';",
        "lexer grammar G;\nA: ('a';",
        "lexer grammar G;\nA: 'a;",
        "lexer grammar G;\nA: ‘a’;",
        "lexer grammar G;\nA: [a;",
        "lexer grammar G;\nA: 'a' { f(;",
        "lexer grammar G;\n/* A: 'a';",
        "lexer grammar G;\nA: [\\d];",
        "lexer grammar G;\nA: '\\u12';",
        "lexer grammar G;\nA: [z-a];",
        "lexer grammar G;\nA: 'ab'..'c';",
        "lexer grammar G;\nA: '';",
        "lexer grammar G;\nA: ~'ab';",
        "lexer grammar G;\nA: B;",
        "lexer grammar G;\nA: 'a';\nA: 'b';",
        "lexer grammar G;\na: 'a';",
        "lexer grammar G;\nA: 'a' -> drop;",
        "lexer grammar G;\nA: 'a' -> mode(M);",
        "parser grammar G;\na: A;",
        "lexer grammar G;\nimport Missing;",
        "lexer grammar G;\nimport Ring;",
        &deep,
        &doubling,
    ];
    let messages = grammars.map(|grammar| {
        folder.write("G.g4", grammar);
        let outcome = folder.lexgen("import G.g4");
        assert_eq!(outcome.out, "");
        outcome.misuse()
    });
    insta::assert_snapshot!(messages.concat());
    assert!(folder.lexgen("import None.g4").misuse().contains("cannot read None.g4"));
    assert!(folder.lexgen("import Ring.g4 --enum a{}").misuse().contains("name of the enum"));
}

#[test]
fn no_start_of_a_grammar_makes_the_reader_panic() {
    let (folder, grammar) = (Folder::new(), include_str!("antlr/Letter.g4"));
    for end in (0..grammar.len()).step_by(23) {
        folder.write("G.g4", &grammar[..end]);
        let outcome = folder.lexgen("import G.g4");
        assert!(outcome.code == 0 || outcome.err.starts_with("error: "), "{}", outcome.err);
    }
}

#[test]
fn the_text_of_a_grammar_cannot_become_code() {
    let (code, _) = import(
        "A: '\"#)] fn a() {} \"##\"###' [\"#] { x\n*/ fn b() {} \u{202E}\u{85}\u{1b} };\nB: '\")] fn c() {}\u{202E}';",
    );
    assert_eq!(syn::parse_file(&code).unwrap().items.len(), 2, "{code}");
    assert!(code.is_ascii() && !code.contains('\u{1b}'), "{code}");
    let [a, b] = ["\"#)] fn a() {} \"##\"####", "\")] fn c() {}\u{202E}"];
    assert_eq!(tokens(&code, &format!("{a}{b}")), format!("A:{a} B:{b}"));
}

#[test]
fn a_parser_grammar_leads_to_its_lexer_and_the_first_rule_of_a_name_counts() {
    let folder = Folder::new();
    folder.write("P.g4", "parser grammar P; options { tokenVocab = L; } start: 'a';");
    folder.write("L.g4", "lexer grammar L; import One, Other = Two; A: 'a';");
    folder.write("One.g4", "lexer grammar One; import Deep; A: 'x'; B: 'b';");
    folder.write("lib/Deep.g4", "lexer grammar Deep; C: [bc];");
    folder.write("lib/Two.g4", "lexer grammar Two; import Deep; C: 'x'; D: [cd];");
    let code = folder.lexgen("import P.g4 --lib lib --enum Word").clean();
    assert!(code.contains("pub enum Word {"));
    assert_eq!(tokens(&code, "abcdx"), "A:a B:b C:c D:d !:x");
}

#[test]
fn a_literal_gets_a_rule_unless_one_stands_for_it() {
    let folder = Folder::new();
    let rules = "PLUS: '+' -> channel(HIDDEN); IF: 'if' | 'IF'; fragment F: '<='; ID: [a-z]+;";
    folder.write("G.g4", format!("grammar G; a: '+' 'if' '<=' 'id' 'end-if' '2d'; {rules}"));
    let code = folder.lexgen("import G.g4").clean();
    assert_eq!(
        tokens(&code, "+if<=IFid+end-if2d"),
        "Plus:+ IfKeyword:if LessEquals:<= If:IF IdKeyword:id Plus:+ EndIf:end-if Text2d:2d"
    );
}

#[test]
fn every_way_of_saving_the_file_gives_the_same_code() {
    let (folder, grammar) = (Folder::new(), "lexer grammar G; // é\nA: 'é';\n");
    let utf16 = format!("\u{FEFF}{grammar}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1 = grammar.chars().map(|character| u8::try_from(character).unwrap()).collect();
    let files: [Vec<u8>; 4] = [
        grammar.into(),
        format!("\u{FEFF}{}", grammar.replace('\n', "\r\n")).into(),
        utf16,
        latin1,
    ];
    let outcomes = files.map(|bytes| {
        folder.write("G.g4", bytes);
        folder.lexgen("import G.g4")
    });
    assert!(outcomes[0].out.contains("#[token(\"é\")]"));
    assert!(outcomes.iter().all(|outcome| outcome.out == outcomes[0].out));
    assert!(outcomes[3].err.contains("read as windows-1252"));
    assert!(folder.lexgen("import G.g4 --encoding windows-1251").clean().contains('й'));
}
