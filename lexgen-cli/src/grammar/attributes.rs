//! Attributes that the derive would not read as their author meant.
//!
//! In a build, the compiler reports an attribute that no derive knows. Here there is no compiler.

use lexgen_codegen::Dialect;
use syn::{Attribute, Data, DeriveInput};

use super::find::Found;
use super::message::{Level, Message};

/// How many letters of an attribute's name may be wrong for it to count as a misspelling.
const MOST_SLIPS: usize = 2;

pub fn review(found: &Found, input: &DeriveInput) -> Vec<Message> {
    let mut attributes: Vec<&Attribute> = input.attrs.iter().collect();
    if let Data::Enum(data) = &input.data {
        attributes.extend(data.variants.iter().flat_map(|variant| &variant.attrs));
    }
    let foreign = attributes.iter().find_map(|one| of_other_derive(found, one));
    foreign
        .into_iter()
        .chain(attributes.iter().filter_map(|one| misspelled(found.dialect, one)))
        .collect()
}

fn of_other_derive(found: &Found, attribute: &Attribute) -> Option<Message> {
    let other = if found.dialect == Dialect::Native { "logos" } else { "lexer" };
    let (path, own) = (&found.path, found.dialect.attribute());
    attribute.path().is_ident(other).then(|| {
        let text = format!(
            "`{path}` has `#[{other}(…)]`, which its derive does not read; write `#[{own}(…)]`"
        );
        Message::new(Level::Note, text)
    })
}

/// This is a warning and not an error, because the attribute may belong to another derive.
fn misspelled(dialect: Dialect, attribute: &Attribute) -> Option<Message> {
    let name = attribute.path().get_ident()?;
    let written = name.to_string();
    let known = ["token", "regex", dialect.attribute()];
    let distances = known.map(|own| (strsim::osa_distance(&written.to_lowercase(), own), own));
    let (slips, meant) = distances.into_iter().min()?;
    // Two slips in a shorter name, such as `log`, leave too little of ours.
    let is_near = slips <= MOST_SLIPS && written.len() > MOST_SLIPS + 1;
    (is_near && written != meant).then(|| {
        Message::new(Level::Warning, format!("the derive does not read `#[{written}]`"))
            .at(name.span().byte_range())
            .help(format!("did you mean `{meant}`?"))
    })
}
