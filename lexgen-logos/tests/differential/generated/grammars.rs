// Written by `write_grammars` in mod.rs.

grammar! { seed_0, String::from, [new],
    #[logos(utf8 = true, subpattern part = "[1c]+")]
    enum Token {
        #[regex(r"(?:((?:.)+[ \n]|((?:[^a])+|[ \n])))+$", allow_greedy = true)] V0,
        #[regex(r"é  ", priority = 0)] V1,
        #[regex(r"(?:.)+(?-u:\b)", api::skip, priority = 5, allow_greedy = true)] V2,
        #[token("cbé")] V3,
        #[regex(r"(?:b)+(?-u:\b)", note, priority = 8)] V4,
        #[regex(r"(?:b)+(?:(a|(?:[a-c1])+[^a])){2,}", note)] V5,
        #[regex(r"(?: )+((?:[^a])*?(?: )+|(?:é)+)(?-u:\b)", note, priority = 10)] V6,
    }
}

grammar! { seed_1, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "éa?")]
    #[logos(skip r"[ \n]+")]
    #[logos(skip(r"[ab] (?: )+?"))]
    enum Token {
        #[token("éb")] V0,
        #[token("+a", api::skip)] V1,
        #[regex(r"(?:((?:b)+(?:((?: )+[ \n]|[ab]aé))+|ab))+1(ab|(?:[a-c1])+((?:[^a])+|[^a])(?: )+)", note)] V2,
        #[regex(r"(?:(.[ab][bé→]|(?:[ab])+(?i:b)))+", priority = 1, allow_greedy = true)] V3,
        #[token("ab→")] V4,
        #[token("a")] V5,
        #[token("aac", ignore(case))] V6,
    }
}

grammar! { seed_2, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "[1c]+")]
    enum Token {
        #[token("+")] V0,
        #[token("b", ignore(case))] V1,
    }
}

grammar! { seed_3, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "éa?")]
    #[logos(skip r"[ \n]+")]
    #[logos(skip(r"(?:[a-zB])+", |lex| { note(lex); }, priority = 8))]
    enum Token {
        #[regex(r"1(?:é)*?(?:é)+", priority = 4)] V0,
        #[token("b")] V1,
        #[regex(r"a", note, priority = 1)] V2,
        #[token("1")] V3,
        #[regex(r"b(?i:b)1")] V4,
    }
}

grammar! { seed_4, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "a|bc")]
    enum Token {
        #[regex(r"1(?:\+)+", priority = 5)] V0,
        #[regex(r"(?:.)*?(?:(((?:[a-c1])+| )(?:((?&part)(?:c)*?|c\+c))?(?:a)+|(?&part)))+[^b\n ]", allow_greedy = true)] V1,
        #[regex(r"[ab] ", note, priority = 2, ignore(case))] V2,
        #[token("ba", ignore(case))] V3,
    }
}

grammar! { seed_6, String::from, [new],
    #[logos(utf8 = true, subpattern part = "a|bc")]
    enum Token {
        #[regex(r"(?:[ab])+(?-u:\B)")] V0,
        #[regex(r"(?:([ \n](?:[^b\n ])*|.(?:((?:ab)+|(?:é)+))+(?: ){2,}))+(?:[ \n])+", priority = 5, allow_greedy = true)] V1,
        #[regex(r"(?:[a-c1])*(?i:b)$", note)] V2,
        #[regex(r"(?:a)+(?m:$)", api::skip, ignore(case))] V3,
        #[regex(r" (?:é)*", priority = 9)] V4,
    }
}

grammar! { seed_10, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "éa?")]
    enum Token {
        #[regex(r"[bé→].", note, priority = 0, allow_greedy = true)] V0,
        #[regex(r"[ \n]b[ab]", note, ignore(case))] V1,
        #[regex(r"(?:[a-zB]){2}1(?:[bé→])*?", note, priority = 11)] V2,
        #[token("+")] V3,
        #[token("→", api::skip)] V4,
        #[token("a→")] V5,
        #[token("1+c", ignore(case))] V6,
    }
}

grammar! { seed_11, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "a|bc")]
    #[logos(skip(r"(?:(?&part))+\+"))]
    enum Token {
        #[token("a", note, ignore(case))] V0,
        #[token("b")] V1,
        #[regex(r"(?:c)*[a-c1]", priority = 0)] V2,
        #[regex(r"é(?:[ab])*.", note, allow_greedy = true)] V3,
    }
}

grammar! { seed_12, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "[1c]+")]
    #[logos(skip r"[ \n]+")]
    enum Token {
        #[regex(r"(?:(?i:b)){2}b", api::skip, priority = 5)] V0,
        #[token("éc", note)] V1,
    }
}

grammar! { seed_14, crate::harness::bytes, [new, new_partial],
    #[logos(utf8 = false, subpattern part = "[1c]+")]
    #[logos(skip r"[ \n]+")]
    enum Token {
        #[token("→a", note)] V0,
        #[regex(r"(?:(1(?&part)|((?:1)+[bé→][bé→]|(?:[a-zB])*(?:(?i:b))+(?:[ \n]){2}) (?:[bé→]){2,}))+(?:(?&part)){1,3}", priority = 9)] V1,
    }
}

grammar! { seed_19, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "a|bc")]
    #[logos(skip r"[ \n]+")]
    enum Token {
        #[token("→", note)] V0,
        #[token("ab", api::skip)] V1,
        #[regex(r"(?:[bé→])+(?:([a-c1](?i:b)(?:ab)+|.)){2,}1", priority = 2, allow_greedy = true)] V2,
        #[regex(r"(?:(?i:b))+(?:c)+")] V3,
    }
}

grammar! { seed_20, String::from, [new],
    #[logos(utf8 = true, subpattern part = "éa?")]
    #[logos(skip(r"(?:ab)+", |lex| { note(lex); }))]
    enum Token {
        #[regex(r"ab(?&part)(?-u:\b)", ignore(case))] V0,
        #[token("11")] V1,
        #[token("é")] V2,
        #[regex(r"[a-zB]\+(?:[ab])+", note)] V3,
        #[regex(r"[ab]", note, priority = 4)] V4,
        #[regex(r"é(?-u:\B)", priority = 3)] V5,
        #[regex(r".ab[a-zB](?m:$)", allow_greedy = true)] V6,
    }
}

grammar! { seed_22, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "[1c]+")]
    enum Token {
        #[token("c→é", note)] V0,
        #[token("b11", ignore(case))] V1,
        #[regex(r"(?:é){1,3}(?i:b)\+", ignore(case))] V2,
    }
}

grammar! { seed_23, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "éa?")]
    #[logos(skip r"[ \n]+")]
    enum Token {
        #[regex(r"ab", priority = 7)] V0,
        #[regex(r"(?:[bé→])+", note, priority = 7)] V1,
        #[regex(r"(?:[bé→])+", api::skip, priority = 4)] V2,
        #[token("+", note)] V3,
        #[token("abb", api::skip)] V4,
    }
}

grammar! { seed_24, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "a|bc")]
    #[logos(skip r"[ \n]+")]
    enum Token {
        #[token("+", ignore(case))] V0,
        #[regex(r"(?:1)+")] V1,
        #[token("c")] V2,
        #[regex(r"[^b\n ]", api::skip, priority = 7)] V3,
    }
}

grammar! { seed_26, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "a|bc")]
    #[logos(skip r"[ \n]+")]
    enum Token {
        #[token("a")] V0,
        #[regex(r"(?:.)+", priority = 3, allow_greedy = true)] V1,
        #[regex(r"(?:é)+", api::skip)] V2,
        #[regex(r"[ab](?i:b)(?&part)", ignore(case))] V3,
    }
}

grammar! { seed_27, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "[1c]+")]
    #[logos(skip r"[ \n]+")]
    enum Token {
        #[regex(r"(?:[ \n])*?(?:c){1,3}(?:[bé→])+", api::skip)] V0,
        #[regex(r"((?:[a-c1])+?b[a-zB]| (?: )*?)(?:b)?", priority = 5, ignore(case))] V1,
        #[token("→c1")] V2,
        #[token("aéa", api::skip)] V3,
        #[token("a1")] V4,
        #[token("b1b")] V5,
    }
}

grammar! { seed_28, String::from, [new],
    #[logos(utf8 = true, subpattern part = "éa?")]
    #[logos(skip r"[ \n]+")]
    #[logos(skip(r" 1(?-u:\b)", |lex| { note(lex); }, priority = 7))]
    enum Token {
        #[token("+ba")] V0,
        #[regex(r"(?:((?:1)+|ab(?: )+))+b ", api::skip, priority = 2)] V1,
        #[token("ébb", note, ignore(case))] V2,
    }
}

grammar! { seed_29, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "a|bc")]
    enum Token {
        #[regex(r"c(?:a)+(?i:b)")] V0,
        #[regex(r" (?:[a-c1])?(?:(?i:b))+", note, priority = 2)] V1,
    }
}

grammar! { seed_30, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "éa?")]
    #[logos(skip r"[ \n]+")]
    #[logos(skip(r"ab", |lex| { note(lex); }, priority = 7))]
    enum Token {
        #[regex(r"(?:(?i:b))+(?:ab){1,3}(?&part)", priority = 3, ignore(case))] V0,
        #[regex(r"[^b\n ]", api::skip)] V1,
    }
}

grammar! { seed_31, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "a|bc")]
    enum Token {
        #[token("aa", note, ignore(case))] V0,
        #[token("cb", note)] V1,
        #[regex(r"((?:c)+|(?:c)?(?i:b))a(?:[ab])+", api::skip, priority = 2)] V2,
        #[regex(r"((?:[a-zB])+((?:[a-c1])+(?: )+(?:(?i:b))+?| [^a](?:\+)+)(?:[^a])*|(?:[bé→])?(?:ab)+)(?:[a-zB])+", api::skip, ignore(case))] V3,
    }
}

grammar! { seed_32, crate::harness::bytes, [new],
    #[logos(utf8 = false, subpattern part = "[1c]+")]
    #[logos(skip(r"[a-zB](?m:$)", |lex| { note(lex); }, priority = 9))]
    enum Token {
        #[regex(r"(?i:b)(?m:$)")] V0,
        #[regex(r"[ab](?:(.(?:[ab])?(?:(?-u:[^c]))+|(?:((?:(?&part))+|1(?-u:\xFF)))+(?:1){2,}(?:\+)+)){2}", note, allow_greedy = true)] V1,
        #[token("a+a")] V2,
        #[regex(r"[^b\n ](?-u:\B)", priority = 3, ignore(case))] V3,
        #[regex(r"(?&part)1(?:[bé→])+(?-u:\b)", note, priority = 11)] V4,
        #[regex(r"(?:((?:[a-zB])+(?:(?-u:[^c]))*|a))+(?:a)+(?-u:\xFF)")] V5,
        #[token("bb")] V6,
    }
}

grammar! { seed_33, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "éa?")]
    enum Token {
        #[token("aaa", api::skip, ignore(case))] V0,
        #[token("bab", note)] V1,
        #[token("+")] V2,
        #[regex(r"(?: )+[bé→]([^a](c|b)(?:1)+|é(?:[ab])+)", priority = 9)] V3,
        #[regex(r"[ab]c(?:((?:ab)*?(?:é)+(?: )*|(?:[^a])+))*", note, priority = 2)] V4,
    }
}

grammar! { seed_34, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "[1c]+")]
    #[logos(skip(r"(?:[a-zB])+(?:[ab])+?", |lex| { note(lex); }, priority = 1))]
    enum Token {
        #[regex(r"(?: ){2}(?:((?:a)?[^a]|c(?:[ab])*?))+(?:a)+", priority = 1)] V0,
        #[regex(r"[^b\n ](?i:b)(cé|[a-zB](?: ){1,3})", api::skip)] V1,
        #[token("aa1", note)] V2,
        #[regex(r"é", api::skip, priority = 6)] V3,
    }
}

grammar! { seed_35, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "éa?")]
    #[logos(skip(r"(?i:b)"))]
    enum Token {
        #[regex(r"(?:b)+(?:(?&part)){2}[^a]", note)] V0,
        #[regex(r"(?:é)+([^b\n ]|(?: )+é)(?:\+)+", priority = 2)] V1,
        #[regex(r"(?:(?i:b))+(?:[ab])+", priority = 4)] V2,
        #[regex(r"c")] V3,
    }
}

grammar! { seed_38, String::from, [new],
    #[logos(utf8 = true, subpattern part = "a|bc")]
    #[logos(skip r"[ \n]+")]
    enum Token {
        #[regex(r"b[ \n](?-u:\B)")] V0,
        #[regex(r"(?:[ab])+$")] V1,
    }
}

grammar! { seed_39, crate::harness::bytes, [new, new_partial],
    #[logos(utf8 = false, subpattern part = "[1c]+")]
    enum Token {
        #[regex(r"1(?:(?-u:[\x80-\xFF])){2,}b")] V0,
        #[regex(r"[ab](?:a)+(?:((?:(b|[^a][a-c1](?:[^a])+))+ |(?:.)+))+", priority = 11, allow_greedy = true)] V1,
        #[token("bab", api::skip)] V2,
        #[token("a", api::skip)] V3,
        #[token("++→")] V4,
    }
}

grammar! { seed_42, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "éa?")]
    #[logos(skip r"[ \n]+")]
    enum Token {
        #[regex(r"(?:c)+[^b\n ](?&part)", note, priority = 3)] V0,
        #[token("+b+")] V1,
        #[regex(r"(?i:b)", priority = 0, ignore(case))] V2,
    }
}

grammar! { seed_43, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "a|bc")]
    #[logos(skip(r"éa"))]
    enum Token {
        #[token("a+→", note)] V0,
        #[token("cc→", note)] V1,
        #[regex(r"(?:(?&part)){2,}((?: )+|1(?:c)+?(?:((?:(?&part))?(?:[bé→])+ |[^a][bé→]))+)[^b\n ]", api::skip, priority = 5)] V2,
    }
}

grammar! { seed_45, crate::harness::bytes, [new, new_partial],
    #[logos(utf8 = false, subpattern part = "éa?")]
    #[logos(skip r"[ \n]+")]
    #[logos(skip(r"(?:c)+"))]
    enum Token {
        #[regex(r"a(?:ab)+(?:[^b\n ]){2,}")] V0,
        #[token("1", ignore(case))] V1,
        #[regex(r"(?:(?i:b))+", note, priority = 2)] V2,
        #[regex(r"(?:(?-u:\xFF))+?1[^b\n ]", priority = 5)] V3,
        #[regex(r"(?:é)+", note, ignore(case))] V4,
        #[regex(r"[ \n][a-c1](?:(?-u:[\x80-\xFF]))+", note, priority = 0)] V5,
        #[regex(r"[a-c1](?:((?:((?:(?-u:[\x80-\xFF]))+(?-u:[^c])|a(?:(?&part))+[a-zB]))+|((?:[ \n])+|[a-zB](?:(?i:b))+(?:[^a])+)b))*?", priority = 7, ignore(case))] V6,
    }
}

grammar! { seed_47, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "éa?")]
    #[logos(skip r"[ \n]+")]
    #[logos(skip(r"abc", priority = 10))]
    enum Token {
        #[token("b")] V0,
        #[token("b→a")] V1,
    }
}

grammar! { seed_48, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "a|bc")]
    #[logos(skip r"[ \n]+")]
    enum Token {
        #[regex(r"[a-zB](?:((?&part)(?:c)+(?:[ \n]){2,}|[^a][^a](?:[ \n]){2}))?(?:\+)+", note, priority = 1, ignore(case))] V0,
        #[token("1")] V1,
    }
}

grammar! { seed_49, String::from, [new],
    #[logos(utf8 = true, subpattern part = "[1c]+")]
    #[logos(skip r"[ \n]+")]
    #[logos(skip(r"é[ab]", |lex| { note(lex); }, priority = 2))]
    enum Token {
        #[regex(r"(?:1)?é[^b\n ](?-u:\B)", priority = 10, ignore(case))] V0,
        #[token("b")] V1,
        #[regex(r"(?: )+(?:.)+$", allow_greedy = true)] V2,
        #[regex(r"[a-c1](?:1)+(?-u:\b)", priority = 2, ignore(case))] V3,
        #[token("+", api::skip, ignore(case))] V4,
        #[regex(r"(?:c)*b(?:((?i:b)(?:(é.|(?&part)))+|(?: )+))+", allow_greedy = true)] V5,
        #[regex(r"[a-zB][ \n](?:(?&part))*(?m:$)", priority = 8)] V6,
    }
}

grammar! { seed_50, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "éa?")]
    #[logos(skip r"[ \n]+")]
    enum Token {
        #[token("+", api::skip)] V0,
        #[regex(r"(?:b)+", priority = 4, ignore(case))] V1,
        #[regex(r"(?:(\+[^b\n ]|(?:(?i:b))+))+(?:((?:[bé→])+(?: ){2,}|[a-zB]é[bé→]))+", priority = 11, ignore(case))] V2,
        #[regex(r"[ab]", note, priority = 11)] V3,
    }
}

grammar! { seed_51, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "[1c]+")]
    #[logos(skip r"[ \n]+")]
    enum Token {
        #[token("c→", note)] V0,
        #[token("bc", note)] V1,
        #[regex(r"c(?:b)+", priority = 6, ignore(case))] V2,
        #[regex(r"\+", priority = 1)] V3,
        #[regex(r"[ \n]((?:c)+[^a](?:[^b\n ])+|é(?&part))(?:é)+", note)] V4,
        #[regex(r"(?:[bé→])*?[ab](?:(?&part))*", priority = 6)] V5,
    }
}

grammar! { seed_52, String::from, [new],
    #[logos(utf8 = true, subpattern part = "éa?")]
    enum Token {
        #[regex(r"ab")] V0,
        #[regex(r"(?:a)+", note)] V1,
        #[token("aaé")] V2,
        #[regex(r"(?:.)+[^a].", allow_greedy = true)] V3,
        #[token("bbé", api::skip)] V4,
    }
}

grammar! { seed_53, String::from, [new, new_partial],
    #[logos(utf8 = true, subpattern part = "a|bc")]
    #[logos(skip r"[ \n]+")]
    enum Token {
        #[regex(r"(?:c)+[a-c1][a-c1]", priority = 2, ignore(case))] V0,
        #[regex(r"[ab](?: )?")] V1,
        #[regex(r"(?:.)+ ", allow_greedy = true)] V2,
    }
}

grammar! { seed_54, String::from, [new],
    #[logos(utf8 = true, subpattern part = "[1c]+")]
    #[logos(skip(r"(?:c)+(?:[a-c1])+?(?&part)(?-u:\B)", |lex| { note(lex); }, priority = 9))]
    enum Token {
        #[token("ccé")] V0,
        #[regex(r"(?i:b)", api::skip, priority = 9)] V1,
        #[token("b→→", note)] V2,
        #[token("a→")] V3,
        #[regex(r"(?:1)?(?:([bé→](?&part)(?:((?:[ \n])+|[^a]a)){2,}|[bé→]))+$")] V4,
    }
}
