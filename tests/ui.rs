//! Every compile error and warning, as users see it.
//!
//! After changing a message, run with `TRYBUILD=overwrite` and read the diff.

#[test]
fn our_messages() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

#[test]
#[ignore = "the compiler words these, and differently in each release"]
fn type_errors() {
    trybuild::TestCases::new().compile_fail("tests/ui/rustc/*.rs");
}
