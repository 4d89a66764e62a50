//! Bytes to formulas, with their places in the source.
//!
//! [`decode`] makes text of a file. [`displays`] finds the formulas of a LaTeX document and
//! [`parse_expression`] reads one formula; both give [`Expr`] trees and need no Symbolica.
//! [`expand()`] multiplies a tree out. [`read()`] takes a whole file of any kind to named values.
//! Input that has two readings is an [`Error`] with a hint.
//!
//! ```
//! use nsquares_ingest::{expand, parse_expression};
//!
//! let expr = parse_expression(r"\frac{t}{2}\left(t^2 - 1\right)")?;
//! let value = expand(&expr, &|_| None)?;
//! assert_eq!(value.numerator().to_string(), "t^3 - t");
//! assert_eq!(*value.denominator(), 2);
//!
//! let error = parse_expression("t^23").unwrap_err();
//! assert!(error.hint().unwrap().contains("^{23}"));
//! # Ok::<(), nsquares_ingest::Error>(())
//! ```

mod decode;
mod error;
mod expand;
mod expr;
mod latex;
mod lex;
pub mod limits;
mod parse;
mod read;

pub use decode::decode;
pub use error::{Error, Span};
pub use expand::{check_size, expand};
pub use expr::{Expr, ExprKind};
pub use latex::{Display, displays};
pub use parse::{Malformed, Repair, Statement, parse_expression};
pub use read::{Dialect, Formula, Options, Reading, Remark, Roots, Value, read, roots};
