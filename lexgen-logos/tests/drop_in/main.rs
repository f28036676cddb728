//! What the drop-in does beyond logos 0.16.2, which therefore cannot be the oracle.

mod departures;
mod extensions;
mod older;

use std::fmt::Debug;

use lexgen_logos::Logos;

/// Each token with its span, as in `Word 0..2, Err(()) 2..3`.
fn tokens<'s, Token: Logos<'s, Extras: Default> + Debug>(source: &'s Token::Source) -> String {
    let shown = Token::lexer(source).spanned().map(|(token, span)| match token {
        Ok(token) => format!("{token:?} {span:?}"),
        error => format!("{error:?} {span:?}"),
    });
    shown.collect::<Vec<_>>().join(", ")
}

/// This compiles only while `()` has no `From` but the one for itself.
#[test]
fn our_impls_leave_the_inference_of_other_code_alone() {
    fn double(number: Option<u8>) -> Result<u8, ()> {
        let checked = match number {
            Some(number) => Ok(number),
            None => return Err(()),
        };
        Ok(2 * checked?)
    }

    assert_eq!(double(Some(2)), Ok(4));
}
