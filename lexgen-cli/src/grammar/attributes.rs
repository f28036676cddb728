//! Attributes that the derive would not read as their author meant.
//!
//! In a build, the compiler reports an attribute that no derive knows. Here there is no compiler.

use lexgen_codegen::Dialect;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput};

use super::find::Found;
use super::message::{Level, Message};

/// How many letters of an attribute's name may be wrong for it to count as a misspelling.
const MOST_SLIPS: usize = 2;

/// Returns what there is to say, and removes the `#[error]` of logos 0.12, which the derive refuses.
pub fn review(found: &Found, input: &mut DeriveInput) -> Vec<Message> {
    let mut lists = vec![&mut input.attrs];
    if let Data::Enum(data) = &mut input.data {
        lists.extend(data.variants.iter_mut().map(|variant| &mut variant.attrs));
    }
    let attributes = || lists.iter().flat_map(|list| list.iter());
    let mut remarks = Vec::from_iter(attributes().find_map(|one| of_other_derive(found, one)));
    remarks.extend(attributes().filter_map(|one| misspelled(found.dialect, one)));
    if found.dialect != Dialect::Native {
        remarks.extend(attributes().find(|one| marks_errors(one)).map(older_logos));
        for list in lists {
            list.retain(|attribute| !marks_errors(attribute));
        }
    }
    remarks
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

/// With arguments, the attribute is another derive's, such as thiserror's.
fn marks_errors(attribute: &Attribute) -> bool {
    attribute.meta.require_path_only().is_ok_and(|path| path.is_ident("error"))
}

fn older_logos(attribute: &Attribute) -> Message {
    let text = "`#[error]` is from logos 0.12; here, text that no rule matches is an error instead \
                of this variant, and default priorities are those of today's logos";
    Message::new(Level::Note, text)
        .at(attribute.path().span().byte_range())
        .help("to build with lexgen, remove `#[error]`, or write `#[logos(unmatched)]` for it")
}
