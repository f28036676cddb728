//! `lexgen import` keeps ANTLR's meaning. The expected tokens are those of ANTLR 4.13.

use std::fmt::Debug;

use lexgen_runtime::{Lexer, Span};

use crate::Folder;

// These are outputs of the command, which formats as rustfmt does by default.
#[rustfmt::skip]
#[path = "antlr/letter.rs"]
mod letter;
#[rustfmt::skip]
#[path = "antlr/query.rs"]
mod query;

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/antlr");

/// The Rust for a lexer grammar with these rules, and the messages.
pub fn import(rules: &str) -> (String, String) {
    let folder = Folder::new();
    folder.write("G.g4", format!("lexer grammar G;\n{rules}\n"));
    let outcome = folder.lexgen("import G.g4");
    let messages = outcome.err.clone();
    (outcome.clean(), messages)
}

/// Each token as `Variant:text`, where an error has the name `!`.
pub fn tokens(code: &str, text: &str) -> String {
    let folder = Folder::new();
    folder.write("g.rs", code);
    let tokens = folder.pipe("run g.rs --raw --format json", text).objects();
    let show = |token: &serde_json::Value| {
        format!("{}:{}", token["token"].as_str().unwrap_or("!"), token["text"].as_str().unwrap())
    };
    tokens.iter().map(show).collect::<Vec<_>>().join(" ")
}

/// Requires an import with no warning that gives these tokens, and returns its code.
#[track_caller]
fn check(rules: &str, text: &str, expected: &str) -> String {
    let (code, messages) = import(rules);
    assert_eq!((&*messages, &*tokens(&code, text)), ("", expected), "{code}");
    code
}

fn compiled<T: Debug>(text: &str, tokens: impl Iterator<Item = (Result<T, ()>, Span)>) -> String {
    let show =
        |(token, span): (Result<T, ()>, Span)| format!("{:?}:{}", token.unwrap(), &text[span]);
    tokens.map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_compiled_samples_are_what_the_command_prints() {
    for name in ["Letter", "Query"] {
        let mut command = Folder::new().command("import");
        command.arg(format!("{name}.g4")).current_dir(SAMPLES);
        let outcome = crate::Outcome::of(&mut command, b"");
        let stored = std::fs::read_to_string(format!("{SAMPLES}/{}.rs", name.to_lowercase()));
        assert_eq!(outcome.err, "");
        assert_eq!(outcome.clean(), stored.unwrap().replace("\r\n", "\n"));
    }
}

#[test]
fn a_lexer_grammar_compiles_with_its_modes() {
    let scan = |text| compiled(text, letter::Token::lexer(text).spanned());
    assert_eq!(
        scan(r#"a{b{#c{#d#}#}{{ IF é1+2.5 "x\"y" }}"#),
        r#"Text:a Text:{ Text:b Note:{#c{#d#}#} Open:{{ If:IF Name:é1 Other:+ Number:2.5 String:"x\"y" Close:}}"#
    );
    assert_eq!(scan(r#"{{"a}} b{{"c"#), r#"Open:{{ Abandoned:"a}} Text: b Open:{{ OpenString:"c"#);
    assert_eq!(letter::Token::lexer("{##}a").cursor().next(), Some(Ok(letter::Token::Text)));
}

#[test]
fn a_combined_grammar_compiles_with_its_literals_and_imports() {
    let text = "SELECT *,'''it's'''||Byte From t--end";
    let visible =
        query::Token::lexer(text).spanned().filter(|(token, _)| *token != Ok(query::Token::Space));
    assert_eq!(
        compiled(text, visible),
        "Select:SELECT Star:* Comma:, Text:'''it's''' BarBar:|| Name:Byte From:From Name:t"
    );
    assert_eq!(query::Token::lexer("\t").next(), Some(Err(())));
}

#[test]
fn the_first_rule_wins_whatever_it_yields() {
    let code = check("A: 'a' -> skip; B: [ab]; C: 'b' -> skip; D: 'd' -> skip;", "abd", "B:b");
    assert_eq!(code.matches("priority").count(), 1, "{code}");
    check("A: 'x' -> type(C); B: [xy]; C: [xyz];", "xyz", "C:x B:y C:z");
    check("A: 'a' -> more; B: [ab]; C: 'c' -> type(1);", "aabc", "B:aab B:c");
}

#[test]
fn a_rule_that_never_wins_is_kept_without_a_warning() {
    let folder = Folder::new();
    let code = check("ID: [a-z]+; IF: 'if'; mode UNUSED; X: 'x';", "if", "Id:if");
    folder.write("g.rs", &code);
    folder.lexgen("check g.rs --deny-warnings").clean();
    assert!(code.contains("never wins") && code.contains("Unused(allow(unused))"), "{code}");
}

#[test]
fn non_greedy_loops_cut_off_only_non_greedy_ways() {
    check(r#"S: '"' ~'"'* '"' | '"""' .*? '"""';"#, r#""""a"b""""""#, r#"S:"""a"b""" S:"""#);
    check("A: 'a' .*? 'b' | 'a' [a-c]* 'c'; O: .;", "abbcab-b", "A:abbc A:ab O:- O:b");
    // Here an earlier match cuts off the loop, so the alternatives cannot be rules of their own.
    check("A: ('ab' | 'a' .*? 'c') 'x'*; O: .;", "abcadcx", "A:ab O:c A:adcx");
    check("A: 'a' 'b'* | 'a' .*? 'c' | 'd'; O: .;", "abbadc", "A:abb A:a A:d O:c");
    check("A: ('x' .*? 'y' | 'x' 'y' 'z' 'y')+ ; O: .;", "xyzyx-y", "A:xyzyx-y");
}

#[test]
fn a_non_greedy_loop_at_the_end_takes_its_least() {
    check(
        "A: '#' .*?; B: 'b' 'c'+?; C: 'x' F; O: .; fragment F: 'y'??;",
        "#bccxy",
        "A:# B:bc O:c C:x O:y",
    );
}

#[test]
fn the_empty_text_is_no_match() {
    check("A: 'a'* 'b'? C?; fragment C: 'c' | ;", "aabcbca", "A:aabc A:bc A:a");
    let rules =
        "N: [0-9]+ -> pushMode(UNIT); W: [a-z]+; mode UNIT; U: 'px'; BACK: -> skip, popMode;";
    check(rules, "1pxa2b", "N:1 U:px W:a N:2 W:b");
}

#[test]
fn eof_counts_as_a_character() {
    check("A: 'a'; B: 'a' EOF;", "aa", "A:a B:a");
    check("A: '#'; B: '#' 'x'* ('\\n' | EOF); C: '#x';", "##x#", "A:# C:#x B:#");
    check("A: 'a'; B: [ab]+ EOF?; C: '-';", "a-a", "A:a C:- B:a");
    // After a whole token, ANTLR stops without another match.
    check("A: 'a'; END: '\\n' | EOF;", "a\na", "A:a End:\n A:a");
}

#[test]
fn recursion_becomes_a_loop_or_nested() {
    check("A: 'a' A?; B: 'b' F; fragment F: 'c' B | 'd';", "aaabcbcbd", "A:aaa B:bcbcbd");
    let deep = format!("{}{}", "(a".repeat(20), ")".repeat(20));
    check("P: '(' (~[()] | P)* ')';", &deep, &format!("P:{deep}"));
    check(
        "C: N | '#'; O: .; fragment N: '/*' (N | .)*? '*/';",
        "/*/**/*/#*/",
        "C:/*/**/*/ C:# O:* O:/",
    );
    // With the dot first, ANTLR's comments do not nest.
    check("C: '/*' (. | C)*? '*/'; O: .;", "/*/**/*/", "C:/*/**/ O:* O:/");
}

#[test]
fn other_recursion_is_written_out_and_named() {
    let (code, messages) = import("R: 'r' F;\nfragment F: '#' F '#' | '\"' .*? '\"';");
    assert_eq!(tokens(&code, r###"r##"a"#b"##"###), r###"R:r##"a"#b"##"###);
    let warning = "`F` is recursive, and is translated only to a depth of 8";
    assert!(messages.contains(warning) && code.contains(&format!("G.g4:3: {warning}")), "{code}");

    // With `nested`, the comment would lose to the longer operator.
    let (code, _) = import("C: '/*' (C | .)*? '*/'; OPERATOR: [/*+]+;");
    assert_eq!(tokens(&code, "/*+ /* */ */"), "C:/*+ /* */ */");
}

#[test]
fn sets_and_escapes() {
    check(
        r"A: [\]\-\\^]+; B: [-a-c-]+; C: '\'\b\f\t'; D: ~([\u0000-\u{FFFF}] | 'x');",
        "]^\\-a'\x08\x0C\t😀",
        "A:]^\\- B:a C:'\x08\x0C\t D:😀",
    );
    check(
        r"A: '\uD83D\uDE00'; B: [\uD800-\uDBFF] [\uDC00-\uDFFF] | 'b'; O: ~[\uD800-\uDFFF];",
        "😀😁b",
        "A:😀 O:😁 B:b",
    );
    let rules = r"U: [\p{Lu}\p{Ll}]+; G: [\p{InArrows}\p{Script=Han}]+; O: [\P{Letter}];";
    let code = check(rules, "Éa→字1", "U:Éa G:→字 O:1");
    assert!(code.contains(r"[\p{Ll}\p{Lu}]+"), "{code}");
}

#[test]
fn case_is_ignored_as_antlr_does_it() {
    let rules = "options { caseInsensitive = true; }
        K: 'kés'; W: 'word' F; N: ~[a-z]; O: .; fragment F options { caseInsensitive = false; }: 'x';";
    check(rules, "KÉSWORDxK\u{212A}wordX", "K:KÉS W:WORDx O:K N:\u{212A} O:w O:o O:r O:d O:X");
    let code = check("IF: I F; fragment I: [iI]; fragment F: 'f' | 'F';", "iF", "If:iF");
    assert!(code.contains(r#"#[token("if", ignore(ascii_case))]"#), "{code}");
}

#[test]
fn names_are_distinct_rust_names() {
    let rules = "SELF: 'a'; NULL: 'b'; NULL_: 'c'; A_B_C: 'd' TYPE; XMLDecl: 'e'; H: 'h' -> type(NULL), channel(2);
        fragment TYPE: [xy];";
    let code =
        check(rules, "abcdxeh", "SelfKeyword:a Null:b Null2:c Abc:dx XmlDecl:e NullHidden:h");
    assert!(code.contains("`NULL_` in the grammar"), "{code}");
}

#[test]
fn the_stack_of_modes_does_not_fill_up() {
    let text = "ab".repeat(300);
    for last in ["", "C: 'c' -> popMode;"] {
        let rules = format!(
            "A: 'a' -> skip, pushMode(M); mode M; B: 'b' -> skip, mode(DEFAULT_MODE); {last}"
        );
        check(&rules, &text, "");
    }
}

#[test]
fn limits_are_raised_where_needed() {
    let chain: String = (0..140)
        .map(|at| format!("fragment F{at}: [ab] F{};", at + 1))
        .collect::<Vec<_>>()
        .concat();
    let text = "a".repeat(141);
    let code = check(&format!("A: F0; {chain} fragment F140: [ab];"), &text, &format!("A:{text}"));
    assert!(code.contains("limits(nesting = 1000)"), "{code}");
}

#[test]
fn no_item_has_more_attributes_than_the_compiler_allows() {
    let rules = (0..130).map(|at| {
        format!("K{at}: 'k{at}' -> type(ID); S{at}: 's{at}' F{at} -> skip; fragment F{at}: [xy];")
    });
    let rules = rules.collect::<Vec<_>>().concat() + "LAZY: '<' .*? '>' -> type(ID); ID: '<>>';";
    let code = check(&rules, "k0s129xk129<a><>>", "Id:k0 Id:k129 Id:<a> Id:<>>");
    assert!(code.matches("#[").count() < 20, "{code}");
}
