//! The examples `rust`, `json` and `interpolation`.

mod rust;
