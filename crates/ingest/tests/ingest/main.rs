//! Tests of reading, through the public API.

mod displays;
mod expressions;
mod files;
mod limits;
mod no_panic;
mod refusals;
mod round_trip;
mod support;
