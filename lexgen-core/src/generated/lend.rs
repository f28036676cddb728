//! How a token type depends on the lifetime of its source, which streams and edits must know.

/// A token type for streams and edits.
#[diagnostic::on_unimplemented(
    message = "streams and edits cannot use `{Self}`",
    note = "derive `Lexer` on it; an enum that borrows from the source can have no bounds and no other open parameter"
)]
pub trait Lend {
    /// The same type, for a source that lives for `'s`.
    type At<'s>;
}

/// A token type that does not depend on the source's lifetime. A `for<'s>` bound says the same, but gives
/// a confusing message when it fails.
#[diagnostic::on_unimplemented(
    message = "`{Self}` must be a derived lexer whose tokens borrow nothing from the source",
    note = "take a token's text by its span; or, from a stream, take the tokens with `next_batch`"
)]
pub trait BorrowsNothing: Lend {}
