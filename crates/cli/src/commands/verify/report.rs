//! What a verification found, as lines of text and as JSON.

use nsquares_derive::Verification;
use rug::Integer;
use serde::{Serialize, Serializer};

/// A longer integer is shown by its two ends.
const DIGITS: usize = 70;

/// How many roots a sentence names.
const NAMED: usize = 12;

/// The verdict on one set of roots. Indices count from 1.
#[derive(Serialize)]
pub(super) struct Report {
    pub holds: bool,
    pub valid: bool,
    n: usize,
    pub names: Vec<String>,
    pub variables: Vec<String>,
    pub degree: u32,
    failing: Vec<usize>,
    repeats: Vec<(usize, usize)>,
    zeros: Vec<usize>,
    /// For numbers, the root of each sum that has one.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "decimals")]
    pub y: Option<Vec<Option<Integer>>>,
    #[serde(skip)]
    pub details: Vec<String>,
    pub notes: Vec<String>,
}

#[derive(Serialize)]
pub(super) struct Single<'r> {
    pub format: u32,
    #[serde(flatten)]
    pub report: &'r Report,
}

#[derive(Serialize)]
pub(super) struct Several<'r> {
    pub format: u32,
    pub holds: bool,
    pub results: &'r [Report],
}

fn decimals<S: Serializer>(
    roots: &Option<Vec<Option<Integer>>>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(
        roots
            .iter()
            .flatten()
            .map(|root| root.as_ref().map(Integer::to_string)),
    )
}

/// An integer, or the ends and the length of a long one.
pub(super) fn abridged(value: &Integer) -> String {
    let text = value.to_string();
    if text.len() <= DIGITS {
        return text;
    }
    format!(
        "[{}…{}, {} digits]",
        &text[..12],
        &text[text.len() - 12..],
        text.trim_start_matches('-').len()
    )
}

fn listed(entries: impl ExactSizeIterator<Item = String>) -> String {
    let more = entries.len().saturating_sub(NAMED);
    let start = entries.take(NAMED).collect::<Vec<_>>().join(", ");
    if more > 0 {
        format!("{start} and {more} more")
    } else {
        start
    }
}

impl Report {
    pub fn new<R>(names: Vec<String>, verification: &Verification<R>) -> Self {
        Self {
            holds: verification.holds(),
            valid: verification.is_valid(),
            n: names.len(),
            names,
            variables: Vec::new(),
            degree: 0,
            failing: (1..)
                .zip(&verification.roots)
                .filter(|(_, root)| root.is_none())
                .map(|(j, _)| j)
                .collect(),
            repeats: verification.repeats.clone(),
            zeros: verification.zeros.clone(),
            y: None,
            details: Vec::new(),
            notes: Vec::new(),
        }
    }

    fn verdict(&self) -> String {
        let name = |j: &usize| self.names[j - 1].clone();
        if !self.valid {
            let each = if self.failing.len() > 1 {
                "any of "
            } else {
                ""
            };
            return format!(
                "not valid: without {each}{} the sum is not a square",
                listed(self.failing.iter().map(name))
            );
        }
        let mut flaws = Vec::new();
        if !self.repeats.is_empty() {
            let pairs = self
                .repeats
                .iter()
                .map(|(i, j)| format!("{}^2 = {}^2", name(i), name(j)));
            flaws.push(format!("squares repeat: {}", listed(pairs)));
        }
        if !self.zeros.is_empty() {
            flaws.push(format!(
                "a square is zero: {}",
                listed(self.zeros.iter().map(name))
            ));
        }
        match self.holds {
            true => format!(
                "valid: {} distinct non-zero squares, and without any one of them the sum is a square",
                self.n
            ),
            false => format!("valid, but {}", flaws.join("; and ")),
        }
    }
}

/// The verdict on each set, with what bears on it. Of several sets only those that fail are detailed.
pub(super) fn lines(reports: &[Report]) -> Vec<String> {
    let mut lines = Vec::new();
    for (number, report) in (1..).zip(reports) {
        let lead = if reports.len() > 1 {
            format!("set {number}: ")
        } else {
            String::new()
        };
        lines.push(format!("{lead}{}", report.verdict()));
        if !report.variables.is_empty() {
            lines.push(format!(
                "  {} polynomials of degree {} in {}",
                report.n,
                report.degree,
                report.variables.join(", ")
            ));
        }
        let details = report
            .details
            .iter()
            .filter(|_| reports.len() == 1 || !report.holds);
        lines.extend(details.chain(&report.notes).map(|line| format!("  {line}")));
    }
    lines
}
