//! `eval` over a range of points.

use std::collections::BTreeMap;

use nsquares_derive::{Cause, Numbers, Pair};
use nsquares_emit::{Block, Document, Format};
use rug::Integer;

use super::json::{Listing, Skipped, Solution};
use super::{Evaluator, blocks};
use crate::failure::{Failure, Outcome};
use crate::output::Output;
use crate::terminal;

/// The most bytes of numbers that are computed for one range.
const MAX_BYTES: usize = 500_000_000;

/// Lists the different solutions at `points`, by their sum of squares, up to `limit` of them.
pub(super) fn run(
    evaluator: &Evaluator,
    mut points: Vec<Pair<Integer>>,
    limit: Option<usize>,
    output: &Output,
) -> Result<Outcome, Failure> {
    // Simple points first, so that a solution is listed at the simplest point that gives it.
    points
        .sort_by_cached_key(|Pair { x, y }| (x.clone().abs().max(y.clone().abs()), *y < 0, *x < 0));
    if let Some(Ok(numbers)) = points.last().map(|largest| evaluator.at(largest)) {
        let bytes = points.len()
            * 2
            * numbers
                .x()
                .iter()
                .map(|root| root.significant_digits::<u8>())
                .sum::<usize>();
        if bytes > MAX_BYTES {
            let message = format!(
                "these points would give about {} MB of numbers, past the limit of {} MB",
                bytes / 1_000_000,
                MAX_BYTES / 1_000_000
            );
            return Err(Failure::new(message).hint("use a shorter range"));
        }
    }
    let mut found: BTreeMap<(Integer, Vec<Integer>), (String, Numbers)> = BTreeMap::new();
    let mut skipped = Vec::new();
    for point in indicatif::ProgressIterator::progress_with(
        points.iter(),
        terminal::progress_bar(points.len() as u64, "points"),
    ) {
        let at = evaluator.describe(point);
        match evaluator.at(point) {
            Ok(numbers) => match numbers.flaw() {
                Some(flaw) => skipped.push(Skipped {
                    at,
                    reason: flaw.to_string(),
                }),
                None => drop(found.entry(key(&numbers)).or_insert((at, numbers))),
            },
            Err(error) if matches!(error.cause(), Cause::Degenerate(_)) => skipped.push(Skipped {
                at,
                reason: error.cause().to_string(),
            }),
            Err(error) => return Err(evaluator.chosen.failure(&error)),
        }
    }
    let found: Vec<(String, Numbers)> = found
        .into_values()
        .take(limit.unwrap_or(usize::MAX))
        .collect();
    let outcome = Outcome::from(!found.is_empty());
    if output.format == Format::Json {
        let solutions = found
            .iter()
            .map(|(at, numbers)| Solution::new(at, numbers))
            .collect();
        output.json(&Listing {
            format: 1,
            solutions,
            skipped: &skipped,
        })?;
    } else {
        let notes = skipped
            .iter()
            .map(|Skipped { at, reason }| Block::Note(format!("No solution at {at}: {reason}.")));
        let blocks = found
            .into_iter()
            .flat_map(|(at, numbers)| blocks(&at, numbers))
            .chain(notes)
            .collect();
        output.document(&Document {
            title: None,
            blocks,
        })?;
    }
    Ok(outcome)
}

/// The sum of the squares, then the roots in order.
fn key(numbers: &Numbers) -> (Integer, Vec<Integer>) {
    let mut roots = numbers.x().to_vec();
    roots.sort();
    (
        Pair::new(numbers.x()[0].clone(), numbers.y()[0].clone()).norm(),
        roots,
    )
}
