//! What error messages call the tokens of a variant.

use syn::Ident;
use syn::ext::IdentExt;

use super::{Fields, Rule, RuleKind};

/// A message must not name a text that is neither in the source nor wanted. So a variant that matches
/// several texts has several names.
pub struct Names {
    /// For the variant as a kind, which stands for any of its texts.
    pub of_kind: String,
    /// For one of its tokens, whose text is not known.
    pub of_token: String,
    /// For a token that has been found, if that can differ from `of_token`.
    pub by_text: Option<NamesByText>,
}

/// The names of a variant's tokens, by their text in the source.
pub struct NamesByText {
    /// The text of each `#[token]`, and its name.
    pub literals: Vec<(Vec<u8>, String)>,
    /// The name for any other text.
    pub other: String,
}

impl Names {
    /// `given` is the variant's `name = "…"`.
    pub(super) fn new(
        variant: &Ident,
        given: Option<String>,
        rules: &[Rule],
        fields: &Fields,
    ) -> Self {
        let own = variant.unraw().to_string();
        let tokens = rules.iter().filter(|rule| rule.kind == RuleKind::Token && given.is_none());
        let mut literals: Vec<_> = tokens
            .map(|rule| (rule.literal.bytes.clone(), in_quotes(&rule.literal.bytes)))
            .collect();
        let Some((first, of_kind)) = literals.first().cloned() else {
            return Self::alike(given.unwrap_or(own));
        };
        if rules.iter().all(|rule| rule.kind == RuleKind::Token && rule.literal.bytes == first) {
            return Self::alike(of_kind);
        }
        literals.dedup();
        // A field can tell the texts apart, so a token with one does not stand for them all.
        let of_token = if matches!(fields, Fields::Unit) { of_kind.clone() } else { own.clone() };
        Self { of_kind, of_token, by_text: Some(NamesByText { literals, other: own }) }
    }

    fn alike(name: String) -> Self {
        Self { of_kind: name.clone(), of_token: name, by_text: None }
    }
}

/// A token's text for messages: in backquotes, unless it has one itself.
fn in_quotes(text: &[u8]) -> String {
    let quote = b"`\"'".iter().find(|quote| !text.contains(quote)).map_or('`', |&q| q.into());
    let mut name = String::from(quote);
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            // After a letter, `escape_debug` leaves combining marks and escapes what is invisible.
            let shown = format!("a{character}").escape_debug().to_string();
            if character.is_control() || shown.contains("\\u{") {
                name.extend(character.escape_default());
            } else {
                name.push(character);
            }
        }
        name += &chunk.invalid().escape_ascii().to_string();
    }
    name.push(quote);
    name
}
