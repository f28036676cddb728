//! The uses of each grammar, with each engine.

use lexgen_runtime::Span;

use crate::descent::{self, Roles};

pub struct Uses {
    pub listing: fn(&str) -> Vec<(String, Span)>,
    // These three have unit variants, unless the grammar is written with values.
    pub drain: fn(&str) -> usize,
    pub branch: fn(&str) -> usize,
    pub lines: fn(&[&str]) -> usize,
    // In the others, tokens hold their text.
    pub collect: fn(&[&str]) -> usize,
    pub roles: fn() -> Roles,
    pub bump: fn(&str, &Roles) -> usize,
}

/// Gives `$of!` the two enums of the grammar with this name.
macro_rules! by_name {
    ($name:expr, $grammars:ident, $of:ident) => {
        by_name!($name, $grammars, $of: c css json payloads prose python rust sql)
    };
    ($name:expr, $grammars:ident, $of:ident: $($grammar:ident)*) => {
        match $name {
            $(stringify!($grammar) => {
                $of!($grammars::$grammar::Token, $grammars::borrowed::$grammar::Token)
            })*
            "xml" => $of!($grammars::xml::Token, $grammars::xml::Token),
            other => panic!("no grammar {other}"),
        }
    };
}

macro_rules! uses {
    ($plain:ty, $borrowed:ty) => {
        super::Uses {
            listing: |text| uses::listing::<$borrowed>(text),
            drain: |text| uses::drain::<$plain>(text),
            branch: |text| uses::branch::<$plain>(text),
            lines: |lines| lines.iter().map(|line| uses::drain::<$plain>(line)).sum(),
            collect: |pieces| uses::collect::<$borrowed>(pieces),
            roles: || uses::roles::<$borrowed>(),
            bump: |text, roles| uses::through_bump::<$borrowed>(text, roles),
        }
    };
}

macro_rules! engine {
    ($name:ident, $engine:ident, $grammars:ident) => {
        #[path = "."]
        pub mod $name {
            use $engine as engine;

            #[allow(clippy::duplicate_mod)]
            pub mod uses;

            pub fn by_name(name: &str) -> super::Uses {
                by_name!(name, $grammars, uses)
            }
        }
    };
}

engine!(ours, lexgen_logos, with_lexgen);
#[cfg(not(feature = "without_logos"))]
engine!(theirs, logos, with_logos);

/// The parser of [`Uses::bump`], through a cursor. logos has none.
pub fn through_cursor(name: &str) -> fn(&str, &Roles) -> usize {
    macro_rules! parser {
        ($plain:ty, $borrowed:ty) => {
            |text, roles| {
                descent::parse(&mut lexgen_runtime::Scanner::<$borrowed>::new(text).cursor(), roles)
            }
        };
    }
    by_name!(name, with_lexgen, parser)
}
