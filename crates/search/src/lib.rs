//! Searches that go beyond the paper.
//!
//! Each search is a deterministic sequence of numbered units of work, so that a caller can run them
//! on many cores or machines, stop, and go on later. [`smallest`] lists the smallest solutions in
//! integers, and [`families`] looks for parametric solutions of low degree.
//!
//! ```
//! use nsquares_search::smallest::Search;
//!
//! let solutions = Search::new(5, 1_000_000)?.run();
//! assert_eq!(solutions[0].roots(), [28, 64, 259, 392, 680]);
//! # Ok::<(), nsquares_search::smallest::LimitError>(())
//! ```

pub mod families;
pub mod smallest;
