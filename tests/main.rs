//! End-to-end tests: the built program, run as a user would run it.

mod support;
