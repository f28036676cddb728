//! The places where options stand, and the options of each.

use syn::Ident;
use syn::parse::ParseStream;

use super::list::{self, Parsed};
use crate::Diagnostic;
use crate::diagnostic::nearest;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Enum,
    Variant,
    Rule,
}

impl Place {
    pub fn options(self) -> &'static [&'static str] {
        match self {
            Self::Enum => &[
                "skip",
                "extras",
                "error",
                "utf8",
                "source",
                "subpattern",
                "modes",
                "type",
                "lifetime",
                "crate",
                "export_dir",
                "limits",
                "allow",
            ],
            Self::Variant => &["name", "unmatched", "eof", "allow"],
            Self::Rule => &[
                "priority",
                "callback",
                "ignore",
                "also",
                "except",
                "followed_by",
                "not_followed_by",
                "mode",
                "then",
                "allow",
                "allow_greedy",
            ],
        }
    }

    /// The name of one of this place's options. If it is another place's, the error says which.
    pub fn option_name(self, input: ParseStream<'_>) -> Parsed<Ident> {
        let written = list::peek_name(input);
        list::option_name(input, self.options()).map_err(|unknown| {
            let mut homes = [Self::Enum, Self::Variant, Self::Rule].into_iter();
            let Some(home) = homes.find(|place| place.options().contains(&&*written)) else {
                return unknown;
            };
            let advice = match (home, self) {
                (Self::Enum, _) => "move it to the enum",
                (Self::Variant, Self::Enum) => "move it to a variant",
                (Self::Variant, _) => "move it to a `#[lexer(…)]` on the variant",
                (Self::Rule, Self::Enum) => "put it inside a skip: `skip(\"pattern\", options…)`",
                (Self::Rule, _) => "put it after a pattern: `#[regex(\"pattern\", options…)]`",
            };
            let help = match nearest(&written, self.options()) {
                Some(nearest) => format!("did you mean `{nearest}`? If not, {advice}"),
                None => advice.to_owned(),
            };
            let (home, here) = (home.name(), self.name());
            let message = format!("`{written}` is an option of {home}, not of {here}");
            Diagnostic::error(unknown.span, message).help(help)
        })
    }

    fn name(self) -> &'static str {
        match self {
            Self::Enum => "the enum",
            Self::Variant => "a variant",
            Self::Rule => "a rule",
        }
    }
}
