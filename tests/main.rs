//! End-to-end tests: the built program, run as a user would run it.

mod convert;
mod diff_files;
mod export;
mod long_runs;
mod search_smallest;
mod support;
mod verify;
