//! The places where options stand, and the options of each.

use syn::Ident;
use syn::parse::ParseStream;

use super::list::{self, Parsed};
use crate::Diagnostic;
use crate::diagnostic::nearest;

/// Defines an enum of options, so that a parser's `match` must name every one.
macro_rules! options {
    ($name:ident $(in $place:ident)? { $($option:ident = $text:literal,)+ }) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(super) enum $name {
            $($option,)+
        }

        impl $name {
            pub const NAMES: &[&str] = &[$($text),+];

            /// The option that comes next, and its name as it is written.
            pub fn parse(input: ParseStream<'_>) -> Parsed<(Self, Ident)> {
                let written = list::peek_name(input);
                let name = list::option_name(input, Self::NAMES)
                    $(.map_err(|unknown| Place::$place.explain(&written, unknown)))?;
                let index = Self::NAMES.iter().position(|&known| known == written);
                name.map(|name| ([$(Self::$option),+][index.unwrap_or(0)], name))
            }
        }
    };
}

options!(EnumOption in Enum {
    Skip = "skip",
    Reject = "reject",
    More = "more",
    FirstRuleWins = "first_rule_wins",
    Extras = "extras",
    RestoreExtras = "restore_extras",
    Error = "error",
    Utf8 = "utf8",
    Source = "source",
    Subpattern = "subpattern",
    Modes = "modes",
    Kind = "kind",
    Type = "type",
    Lifetime = "lifetime",
    Crate = "crate",
    ExportDir = "export_dir",
    Limits = "limits",
    Allow = "allow",
});

options!(VariantOption in Variant {
    Name = "name",
    Unmatched = "unmatched",
    Eof = "eof",
    Trivia = "trivia",
    Allow = "allow",
});

options!(RuleOption in Rule {
    Priority = "priority",
    Callback = "callback",
    Reads = "reads",
    Ignore = "ignore",
    Also = "also",
    Except = "except",
    FollowedBy = "followed_by",
    NotFollowedBy = "not_followed_by",
    PrecededBy = "preceded_by",
    NotPrecededBy = "not_preceded_by",
    Mode = "mode",
    Then = "then",
    Allow = "allow",
    AllowGreedy = "allow_greedy",
});

options!(ErrorOption {
    Callback = "callback",
    Reads = "reads",
});

options!(ModeOption {
    Include = "include",
    Fallback = "fallback",
    Allow = "allow",
});

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Enum,
    Variant,
    Rule,
}

impl Place {
    fn options(self) -> &'static [&'static str] {
        match self {
            Self::Enum => EnumOption::NAMES,
            Self::Variant => VariantOption::NAMES,
            Self::Rule => RuleOption::NAMES,
        }
    }

    /// If an unknown option belongs in another place, this makes the error say where.
    fn explain(self, written: &str, unknown: Diagnostic) -> Diagnostic {
        let mut homes = [Self::Enum, Self::Variant, Self::Rule].into_iter();
        let Some(home) = homes.find(|place| place.options().contains(&written)) else {
            return unknown;
        };
        let advice = match (home, self) {
            (Self::Enum, _) => "move it to the enum",
            (Self::Variant, Self::Enum) => "move it to a variant",
            (Self::Variant, _) => "move it to a `#[lexer(…)]` on the variant",
            (Self::Rule, Self::Enum) => "put it inside a skip: `skip(\"pattern\", options…)`",
            (Self::Rule, _) => "put it after a pattern: `#[regex(\"pattern\", options…)]`",
        };
        let help = match nearest(written, self.options()) {
            Some(nearest) => format!("did you mean `{nearest}`? If not, {advice}"),
            None => advice.to_owned(),
        };
        let (home, here) = (home.name(), self.name());
        let message = format!("`{written}` is an option of {home}, not of {here}");
        Diagnostic::error(unknown.span, message).help(help)
    }

    fn name(self) -> &'static str {
        match self {
            Self::Enum => "the enum",
            Self::Variant => "a variant",
            Self::Rule => "a rule",
        }
    }
}
