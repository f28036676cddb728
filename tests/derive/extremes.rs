//! Grammars and sources at the edges.

use lexgen_runtime::Lexer;

use crate::check;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", skip r"/\*\*/", skip("#", |_| ()))]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
    #[token("\0")]
    Nul,
    #[token("\u{d7ff}")]
    BeforeSurrogates,
    #[token("\u{e000}")]
    AfterSurrogates,
    #[regex(r"<[\u{d7ff}-\u{e000}\u{10ffff}]+")]
    Across,
}

#[test]
fn empty_input() {
    assert_eq!(Token::lexer("").next(), None);
}

#[test]
fn an_empty_grammar() {
    #[derive(Lexer, Debug)]
    enum Never {}
    check!(Never::lexer; "" => "", "aé" => "!():a !():é");
}

#[test]
fn next_after_the_end() {
    let mut scanner = Token::lexer("a ");
    assert_eq!(scanner.next(), Some(Ok(Token::Word)));
    for _ in 0..3 {
        assert_eq!(scanner.next(), None);
        assert_eq!((scanner.span(), scanner.slice(), scanner.remainder()), (2..2, "", ""));
    }
}

#[test]
fn nul_is_a_character_like_any_other() {
    check!(Token::lexer; "\0a\0\"\0\"\0" => "Nul:\0 Word:a Nul:\0 Text:\"\0\" Nul:\0");
}

#[test]
fn code_points_around_the_surrogates() {
    check!(Token::lexer;
        "\u{d7ff}\u{e000}" => "BeforeSurrogates:\u{d7ff} AfterSurrogates:\u{e000}",
        "<\u{d7ff}\u{e000}\u{10ffff}\u{e001}" => "Across:<\u{d7ff}\u{e000}\u{10ffff} !():\u{e001}",
        "\u{d7fe}" => "!():\u{d7fe}",
    );
}

#[test]
fn an_encoded_surrogate_is_no_character() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false)]
    enum Bytes {
        #[regex(".")]
        Character,
    }
    check!(Bytes::lexer; b"\xED\x9F\xBF\xED\xA0" => "Character:\u{d7ff} !():\\xed !():\\xa0");
}

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(64 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_token_of_100_mb() {
    on_a_small_stack(|| {
        let source = format!("\"{}\"", ("x".repeat(98) + "\\\"").repeat(1_000_000));
        let tokens: Vec<_> = Token::lexer(&source).spanned().collect();
        assert_eq!(tokens, [(Ok(Token::Text), 0..100_000_002)]);
    });
}

#[test]
fn ten_million_skips_in_a_row() {
    on_a_small_stack(|| {
        for skip in [" ", "/**/", "#"] {
            let source = skip.repeat(10_000_000) + "a";
            assert_eq!(Token::lexer(&source).collect::<Vec<_>>(), [Ok(Token::Word)]);
        }
    });
}

#[test]
fn three_hundred_variants() {
    macro_rules! keywords {
        ($($name:ident $text:literal)*) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(skip " ")]
            enum Keyword {
                $(#[token($text)] $name,)*
                #[regex("[A-Za-z]+")] Other,
            }
            let tokens: Vec<_> = Keyword::lexer(concat!($($text, " ",)* "Lz")).collect();
            assert_eq!(tokens, [$(Ok(Keyword::$name),)* Ok(Keyword::Other)]);
        };
    }
    keywords! {
        Aa "Aa" Ab "Ab" Ac "Ac" Ad "Ad" Ae "Ae" Af "Af" Ag "Ag" Ah "Ah" Ai "Ai" Aj "Aj"
        Ak "Ak" Al "Al" Am "Am" An "An" Ao "Ao" Ap "Ap" Aq "Aq" Ar "Ar" As "As" At "At"
        Au "Au" Av "Av" Aw "Aw" Ax "Ax" Ay "Ay" Ba "Ba" Bb "Bb" Bc "Bc" Bd "Bd" Be "Be"
        Bf "Bf" Bg "Bg" Bh "Bh" Bi "Bi" Bj "Bj" Bk "Bk" Bl "Bl" Bm "Bm" Bn "Bn" Bo "Bo"
        Bp "Bp" Bq "Bq" Br "Br" Bs "Bs" Bt "Bt" Bu "Bu" Bv "Bv" Bw "Bw" Bx "Bx" By "By"
        Ca "Ca" Cb "Cb" Cc "Cc" Cd "Cd" Ce "Ce" Cf "Cf" Cg "Cg" Ch "Ch" Ci "Ci" Cj "Cj"
        Ck "Ck" Cl "Cl" Cm "Cm" Cn "Cn" Co "Co" Cp "Cp" Cq "Cq" Cr "Cr" Cs "Cs" Ct "Ct"
        Cu "Cu" Cv "Cv" Cw "Cw" Cx "Cx" Cy "Cy" Da "Da" Db "Db" Dc "Dc" Dd "Dd" De "De"
        Df "Df" Dg "Dg" Dh "Dh" Di "Di" Dj "Dj" Dk "Dk" Dl "Dl" Dm "Dm" Dn "Dn" Do "Do"
        Dp "Dp" Dq "Dq" Dr "Dr" Ds "Ds" Dt "Dt" Du "Du" Dv "Dv" Dw "Dw" Dx "Dx" Dy "Dy"
        Ea "Ea" Eb "Eb" Ec "Ec" Ed "Ed" Ee "Ee" Ef "Ef" Eg "Eg" Eh "Eh" Ei "Ei" Ej "Ej"
        Ek "Ek" El "El" Em "Em" En "En" Eo "Eo" Ep "Ep" Eq "Eq" Er "Er" Es "Es" Et "Et"
        Eu "Eu" Ev "Ev" Ew "Ew" Ex "Ex" Ey "Ey" Fa "Fa" Fb "Fb" Fc "Fc" Fd "Fd" Fe "Fe"
        Ff "Ff" Fg "Fg" Fh "Fh" Fi "Fi" Fj "Fj" Fk "Fk" Fl "Fl" Fm "Fm" Fn "Fn" Fo "Fo"
        Fp "Fp" Fq "Fq" Fr "Fr" Fs "Fs" Ft "Ft" Fu "Fu" Fv "Fv" Fw "Fw" Fx "Fx" Fy "Fy"
        Ga "Ga" Gb "Gb" Gc "Gc" Gd "Gd" Ge "Ge" Gf "Gf" Gg "Gg" Gh "Gh" Gi "Gi" Gj "Gj"
        Gk "Gk" Gl "Gl" Gm "Gm" Gn "Gn" Go "Go" Gp "Gp" Gq "Gq" Gr "Gr" Gs "Gs" Gt "Gt"
        Gu "Gu" Gv "Gv" Gw "Gw" Gx "Gx" Gy "Gy" Ha "Ha" Hb "Hb" Hc "Hc" Hd "Hd" He "He"
        Hf "Hf" Hg "Hg" Hh "Hh" Hi "Hi" Hj "Hj" Hk "Hk" Hl "Hl" Hm "Hm" Hn "Hn" Ho "Ho"
        Hp "Hp" Hq "Hq" Hr "Hr" Hs "Hs" Ht "Ht" Hu "Hu" Hv "Hv" Hw "Hw" Hx "Hx" Hy "Hy"
        Ia "Ia" Ib "Ib" Ic "Ic" Id "Id" Ie "Ie" If "If" Ig "Ig" Ih "Ih" Ii "Ii" Ij "Ij"
        Ik "Ik" Il "Il" Im "Im" In "In" Io "Io" Ip "Ip" Iq "Iq" Ir "Ir" Is "Is" It "It"
        Iu "Iu" Iv "Iv" Iw "Iw" Ix "Ix" Iy "Iy" Ja "Ja" Jb "Jb" Jc "Jc" Jd "Jd" Je "Je"
        Jf "Jf" Jg "Jg" Jh "Jh" Ji "Ji" Jj "Jj" Jk "Jk" Jl "Jl" Jm "Jm" Jn "Jn" Jo "Jo"
        Jp "Jp" Jq "Jq" Jr "Jr" Js "Js" Jt "Jt" Ju "Ju" Jv "Jv" Jw "Jw" Jx "Jx" Jy "Jy"
        Ka "Ka" Kb "Kb" Kc "Kc" Kd "Kd" Ke "Ke" Kf "Kf" Kg "Kg" Kh "Kh" Ki "Ki" Kj "Kj"
        Kk "Kk" Kl "Kl" Km "Km" Kn "Kn" Ko "Ko" Kp "Kp" Kq "Kq" Kr "Kr" Ks "Ks" Kt "Kt"
        Ku "Ku" Kv "Kv" Kw "Kw" Kx "Kx" Ky "Ky" La "La" Lb "Lb" Lc "Lc" Ld "Ld" Le "Le"
        Lf "Lf" Lg "Lg" Lh "Lh" Li "Li" Lj "Lj" Lk "Lk" Ll "Ll" Lm "Lm" Ln "Ln" Lo "Lo"
        Lp "Lp" Lq "Lq" Lr "Lr" Ls "Ls" Lt "Lt" Lu "Lu" Lv "Lv" Lw "Lw" Lx "Lx" Ly "Ly"
    }
}
