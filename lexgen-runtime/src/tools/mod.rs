//! What is built on the scanner. The token loop knows nothing of these.

#[cfg(feature = "alloc")]
pub(crate) mod cursor;
pub mod delimited;
#[cfg(feature = "alloc")]
pub mod edit;
#[cfg(feature = "alloc")]
pub mod indent;
#[cfg(feature = "alloc")]
pub(crate) mod interpreted;
pub(crate) mod kinds;
#[cfg(feature = "alloc")]
pub(crate) mod mode_stack;
#[cfg(feature = "alloc")]
pub(crate) mod owned;
#[cfg(feature = "alloc")]
pub mod position;
#[cfg(feature = "alloc")]
pub(crate) mod snapshot;
#[cfg(feature = "alloc")]
pub mod stream;

#[cfg(all(feature = "alloc", not(target_has_atomic = "ptr")))]
use alloc::rc::Rc as Shared;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
use alloc::sync::Arc as Shared;
