//! The examples `rust`, `json` and `interpolation`.

mod commands;
mod json;
mod rust;
