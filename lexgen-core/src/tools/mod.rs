//! The tools that are built on the scanner. The token loop does not depend on any of them.

#[cfg(feature = "alloc")]
pub(crate) mod cursor;
pub mod delimited;
#[cfg(feature = "alloc")]
pub mod edit;
#[cfg(feature = "alloc")]
pub mod indent;
pub(crate) mod kinds;
#[cfg(feature = "alloc")]
pub(crate) mod owned;
pub(crate) mod plain_walk;
#[cfg(feature = "alloc")]
pub mod position;
#[cfg(feature = "alloc")]
pub(crate) mod snapshot;
#[cfg(feature = "alloc")]
pub mod stream;
#[cfg(feature = "alloc")]
pub(crate) mod token_buffer;
