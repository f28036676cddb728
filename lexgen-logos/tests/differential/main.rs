//! Builds the same code on logos 0.16.2 and on the drop-in, and compares what the two do.

#[macro_use]
mod harness;

mod callbacks;
mod generated;
mod generics;
mod ignored;
mod macros;
mod patterns;
mod scanner;
