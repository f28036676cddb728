//! The examples `rust`, `go`, `json` and `interpolation`.

mod commands;
mod go;
mod json;
mod rust;
