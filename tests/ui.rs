//! Every compile error and warning, as users see it.
//!
//! After changing a message, run with `TRYBUILD=overwrite` and read the diff.

#[test]
fn our_messages() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

#[test]
#[ignore = "the compiler or the system words these, so they vary from one to the next"]
fn borrowed_messages() {
    trybuild::TestCases::new().compile_fail("tests/ui/borrowed/*.rs");
}
