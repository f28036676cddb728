//! `kind = …`.

use lexgen_runtime::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Debug, PartialEq)]
#[lexer(kind = Kind)]
enum Token<'s, T> {
    #[token("+")] Plus,
    #[token("if", ignore(case))] If,
    #[token("&&")] #[token("and")] And,
    #[regex("[0-9]")] #[lexer(name = "a digit")] Digit(&'s str),
    #[allow(dead_code)] Node { value: T },
}

#[test]
fn a_kind_has_the_name_and_the_fixed_text_of_its_variant() {
    let kinds: Vec<Kind> =
        Token::<()>::lexer("+IFand1").flatten().map(|token| token.kind()).collect();
    assert_eq!(kinds, [Kind::Plus, Kind::If, Kind::And, Kind::Digit]);
    assert_eq!(Token::Node { value: 1 }.kind(), Kind::Node);
    let described: Vec<_> = kinds.iter().map(|kind| (kind.name(), kind.text())).collect();
    assert_eq!(described, [("`+`", Some("+")), ("`if`", None), ("`&&`", None), ("a digit", None)]);
}

#[test]
fn kinds_are_numbered_in_the_order_of_the_enum() {
    assert_eq!([Kind::Plus, Kind::Node].map(u16::from), [0, 4]);
    assert_eq!(Kind::try_from(3).ok(), Some(Kind::Digit));
    assert!(Kind::try_from(5).is_err());
}

#[test]
fn sets_are_constants_of_any_size() {
    macro_rules! wide {
        ($($variant:ident)*) => {
            #[derive(Lexer)]
            #[lexer(kind = Many)]
            #[allow(dead_code)]
            enum Wide { $($variant,)* #[token("z")] Last }
        };
    }
    wide!(A0 A1 A2 A3 A4 A5 A6 A7 B0 B1 B2 B3 B4 B5 B6 B7 C0 C1 C2 C3 C4 C5 C6 C7 D0 D1 D2 D3 D4 D5 D6 D7
        E0 E1 E2 E3 E4 E5 E6 E7 F0 F1 F2 F3 F4 F5 F6 F7 G0 G1 G2 G3 G4 G5 G6 G7 H0 H1 H2 H3 H4 H5 H6 H7);
    const EDGES: ManySet = Many::set(&[Many::Last, Many::A0]).union(Many::set(&[Many::H7]));

    assert!(EDGES.iter().eq([Many::A0, Many::H7, Many::Last]));
    assert_eq!(EDGES.without(Many::A0.into()), Many::Last | Many::H7);
    assert!(EDGES.contains(Many::Last) && !EDGES.contains(Many::A1));
    let mut cursor = Wide::lexer("z").cursor();
    assert!(cursor.eat(EDGES));
    assert_eq!(
        cursor.expect(EDGES).unwrap_err().to_string(),
        "expected A0, H7 or `z`, found the end of the input"
    );
}

#[test]
fn without_the_option_the_names_are_free() {
    #[derive(Lexer)]
    enum Plain {
        #[token("a")]
        A,
    }
    impl Plain {
        const fn kind(&self) -> char {
            match self {
                Self::A => 'a',
            }
        }
    }
    assert_eq!(Plain::lexer("a").flatten().map(|token| token.kind()).collect::<String>(), "a");
}
