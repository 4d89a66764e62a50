//! `nsquares diff A B`.

use std::path::Path;

use nsquares_audit::{FILE_LABELS, diff_files};
use nsquares_ingest::{Formula, Reading};

use super::Findings;
use crate::failure::{Failure, Outcome};
use crate::input::Source;
use crate::output::Output;
use crate::reading::{ReadingOptions, failure};

pub(super) fn run(
    paths: [&Path; 2],
    options: &ReadingOptions,
    output: &Output,
) -> Result<Outcome, Failure> {
    if paths == [Path::new("-"); 2] {
        return Err(Failure::new(
            "only one of the two files can be standard input",
        ));
    }
    let (first, second) = (Source::read(paths[0])?, Source::read(paths[1])?);
    let (ours, theirs) = (
        options.parse(&first)?,
        options.for_all_equations().parse(&second)?,
    );
    let (ours, theirs) = (formulas(&first, ours)?, formulas(&second, theirs)?);
    let report = diff_files(&ours, &theirs, &|offset| second.line(offset));
    let title = format!("{} against {}", first.name(), second.name());
    Findings {
        report,
        source: &first,
        labels: FILE_LABELS,
        title,
    }
    .write(output)
}

/// A malformed formula is a finding, but a limit, or a file with nothing like a formula, is an error.
fn formulas(source: &Source, reading: Reading) -> Result<Vec<Formula>, Failure> {
    let formulas = reading.evaluate();
    let is_foreign = formulas.iter().all(|formula| {
        formula.value.is_err() && formula.name.is_none() && formula.repairs.is_empty()
    });
    let mut faults = formulas
        .iter()
        .filter_map(|formula| formula.value.as_ref().err());
    let fatal = faults
        .find(|error| is_foreign || error.is_limit())
        .map(|error| failure(source, error));
    fatal.map_or(Ok(formulas), Err)
}
