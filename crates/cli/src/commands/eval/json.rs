//! Numerical solutions as JSON.

use nsquares_derive::Numbers;
use rayon::prelude::*;
use rug::Integer;
use serde::{Serialize, Serializer};

/// One solution.
#[derive(Serialize)]
pub struct Solution<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    format: Option<u32>,
    at: &'a str,
    #[serde(serialize_with = "decimals")]
    x: &'a [Integer],
    #[serde(serialize_with = "decimals")]
    y: &'a [Integer],
    common_factor: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    flaw: Option<String>,
}

impl<'a> Solution<'a> {
    /// An entry of a [`Listing`].
    pub fn new(at: &'a str, numbers: &'a Numbers) -> Self {
        let flaw = numbers.flaw().map(ToString::to_string);
        Self {
            format: None,
            at,
            x: numbers.x(),
            y: numbers.y(),
            common_factor: numbers.common_factor().to_string(),
            flaw,
        }
    }

    /// The solution as a document of its own.
    pub fn document(self) -> Self {
        Self {
            format: Some(1),
            ..self
        }
    }
}

/// The solutions over a range, and the points that gave none.
#[derive(Serialize)]
pub struct Listing<'a> {
    pub format: u32,
    pub solutions: Vec<Solution<'a>>,
    pub skipped: &'a [Skipped],
}

/// A point that gave no solution, and why.
#[derive(Serialize)]
pub struct Skipped {
    pub at: String,
    pub reason: String,
}

/// Converts a few integers at a time, on all cores.
fn decimals<S: Serializer>(values: &[Integer], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(
        values
            .chunks(32)
            .flat_map(|chunk| chunk.par_iter().map(Integer::to_string).collect::<Vec<_>>()),
    )
}
