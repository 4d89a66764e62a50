//! Brings roots to Z or Z\[…\] and verifies them there. Numbers never start Symbolica.

use std::collections::BTreeSet;

use nsquares_cas_core::{Fraction, Poly, compare_names};
use nsquares_derive::{Ring, Verification, verify};
use nsquares_ingest::{Formula, Roots, Value};
use rug::{Integer, Rational};

use super::report::{Report, abridged};
use crate::failure::Failure;
use crate::input::Source;
use crate::terminal;

/// The word multiplications that squaring the roots may take whatever the size of the file. They
/// take some tens of seconds, so more than this many are announced.
const BRIEF_WORK: f64 = 2e11;

/// How many more each byte of the file allows, so that the family for n = 66 can be verified.
const WORK_PER_BYTE: f64 = 1e5;

pub(super) fn check(
    source: &Source,
    formulas: &[Formula],
    roots: &Roots,
) -> Result<Report, Failure> {
    let n = roots.x.len();
    if n < 3 {
        let failure = Failure::new(format!(
            "{}: three or more roots are needed, and there {}",
            source.name(),
            match n {
                0 => "are none",
                1 => "is one",
                _ => "are two",
            }
        ));
        return Err(failure.hint("list them with commas, or name them x1, x2, x3, …"));
    }
    let names = (1..)
        .zip(&roots.x)
        .map(|(j, (formula, _))| formula.name.clone().unwrap_or_else(|| format!("x{j}")))
        .collect();
    let values: Vec<&Value> = roots
        .x
        .iter()
        .map(|&(_, value)| value)
        .chain(roots.y.iter().copied())
        .collect();
    let numbers = values.iter().map_while(|value| {
        if let Value::Number(number) = value {
            Some(number)
        } else {
            None
        }
    });
    let numbers: Vec<&Rational> = numbers.collect();
    let mut report = if numbers.len() >= n {
        of_numbers(names, &numbers)
    } else {
        of_polynomials(names, &values, source.text().len())?
    };
    if roots.replaced > 0 {
        let line = source.line(
            roots
                .x
                .iter()
                .map(|(formula, _)| formula.span.start)
                .min()
                .unwrap_or(0),
        );
        report.notes.push(format!(
            "The roots are given more than once. The last set counts, from line {line}."
        ));
    }
    let is_variable = |name: &&String| !report.valid && report.variables.contains(name);
    if let Some(name) = formulas
        .iter()
        .filter_map(|formula| formula.name.as_ref())
        .find(is_variable)
    {
        report.notes.push(format!(
            "{name} is taken as a variable. To put in its formula, give that before {name} is used."
        ));
    }
    if roots.unused > 0 {
        let formulas = if roots.unused == 1 {
            "formula is"
        } else {
            "formulas are"
        };
        report.notes.push(format!(
            "{} other {formulas} not among the roots.",
            roots.unused
        ));
    }
    Ok(report)
}

/// Verifies the first `names.len()` of `values`, with the rest as hints, over a common denominator.
fn cleared<R: Ring>(
    names: Vec<String>,
    values: Vec<(R, Integer)>,
) -> (Report, Vec<R>, Verification<R>) {
    let n = names.len();
    let common = values[..n]
        .iter()
        .fold(Integer::from(1), |common, (_, denominator)| {
            common.lcm(denominator)
        });
    let scale = |(value, denominator): (R, Integer)| match denominator == common {
        true => value,
        false => value.times(&R::integer(&common / denominator)),
    };
    let mut x: Vec<R> = values.into_iter().map(scale).collect();
    let hints = x.split_off(n);
    let verification = verify(&x, &hints);
    let mut report = Report::new(names, &verification);
    if common != 1 {
        report.notes.push(format!(
            "The roots were multiplied by their common denominator {}.",
            abridged(&common)
        ));
    }
    let is_wrong = |(hint, root): (&R, &Option<R>)| {
        root.as_ref().is_some_and(|root| *root != hint.magnitude())
    };
    if let Some(j) = hints.iter().zip(&verification.roots).position(is_wrong) {
        let name = &report.names[j];
        report.notes.push(format!(
            "The y given with {name} is not the root of the sum without it. The y's are not needed."
        ));
    }
    (report, x, verification)
}

fn of_numbers(names: Vec<String>, numbers: &[&Rational]) -> Report {
    let values = numbers
        .iter()
        .map(|number| (number.numer().clone(), number.denom().clone()))
        .collect();
    let (mut report, x, verification) = cleared(names, values);
    for ((name, root), y) in report.names.iter().zip(&x).zip(&verification.roots) {
        let sum = match y {
            Some(y) => format!("{}^2", abridged(y)),
            None => format!(
                "{}, which is not a square",
                abridged(&(&verification.sum - root.clone().square()))
            ),
        };
        report.details.push(format!(
            "without {name} = {} the sum is {sum}",
            abridged(root)
        ));
    }
    if !report.valid {
        let holds =
            |other: Option<Vec<Integer>>| other.is_some_and(|other| verify(&other, &[]).is_valid());
        if holds(x.iter().map(Ring::root).collect()) {
            report
                .notes
                .push("These are the squares of a solution. Give their roots.".to_owned());
        } else if holds(
            x.iter()
                .map(|value| (value.mod_u(10) == 2).then(|| value.clone() / 10))
                .collect(),
        ) {
            report.notes.push("Without its last 2 each is a root of a solution. Exponents may have been lost in copying.".to_owned());
        }
    }
    report.y = Some(verification.roots);
    report
}

fn of_polynomials(
    names: Vec<String>,
    values: &[&Value],
    file_bytes: usize,
) -> Result<Report, Failure> {
    let split = |value: Fraction| (value.numerator().clone(), value.denominator().clone());
    let fractions: Vec<(Poly, Integer)> = values
        .iter()
        .map(|value| split(value.to_fraction()))
        .collect();
    let work = |(poly, _): &(Poly, Integer)| {
        let words = 1.0 + poly.height_bits() as f64 / 64.0;
        (poly.term_count() as f64).powi(2) * (1000.0 + words * words.min(8.0 * words.sqrt()))
    };
    let work: f64 = fractions.iter().map(work).sum();
    if work > BRIEF_WORK + WORK_PER_BYTE * file_bytes as f64 {
        return Err(Failure::new(
            "squaring these polynomials is past the limit on work for a verification",
        )
        .hint("verify their values at a point, such as `nsquares eval` gives"));
    }
    if work > BRIEF_WORK {
        terminal::note("nsquares: these polynomials are large; the exact check may take minutes");
    }
    let lengths = values[..names.len()]
        .iter()
        .filter_map(|value| match value {
            Value::Vector {
                form, variables, ..
            } if variables.len() == 2 => Some(form.coefficients().len()),
            _ => None,
        });
    let lengths: BTreeSet<usize> = lengths.collect();
    let (mut report, x, _) = cleared(names, fractions);
    report.variables = Vec::from_iter(x.iter().flat_map(Poly::variables).collect::<BTreeSet<_>>());
    report.variables.sort_by(|a, b| compare_names(a, b));
    report.degree = x.iter().map(Poly::degree).max().unwrap_or(0);
    if let (false, [shortest, .., longest]) = (report.valid, &Vec::from_iter(lengths)[..]) {
        report.notes.push(format!(
            "The vectors have from {shortest} to {longest} entries. If leading zeros were left out, add --variables t."
        ));
    }
    Ok(report)
}
