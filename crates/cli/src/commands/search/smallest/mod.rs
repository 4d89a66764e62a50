//! `nsquares search smallest`.

mod bound;
mod listing;

use std::fmt;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;

use indoc::indoc;
use nsquares_emit::Format;
use nsquares_search::smallest::{LimitError, MAX_SUM, MIN_N, Search, Solution};
use serde::{Deserialize, Serialize};

use super::driver::{self, Job, Plan, Record, RunOptions, Shard};
use crate::failure::{Failure, Outcome};
use crate::output::Output;
use crate::terminal;
use bound::Bound;

/// List every primitive solution in distinct positive integers, up to a bound on the sum
#[derive(clap::Args)]
#[command(after_help = indoc! {"
    Examples:
      nsquares search smallest 5 --max-sum 2e9
      nsquares search smallest 12 --limit 1
      nsquares search smallest 7 --max-sum 1e12 --state seven.json

    Each line of text is a sum of squares, a colon, and the roots. The exit code is 0 for a complete
    list, even an empty one, 1 if --time cut it short, and 130 after Ctrl-C."
})]
pub struct Arguments {
    /// The number of squares, from 3 to 64
    n: usize,

    /// The largest sum of all N squares, such as 2000000, 2e9 or 10^12; at most 10^15
    #[arg(
        long,
        value_name = "S",
        required_unless_present = "limit",
        allow_hyphen_values = true
    )]
    max_sum: Option<Bound>,

    /// Stop after the K smallest solutions
    #[arg(long, value_name = "K", conflicts_with = "shard")]
    limit: Option<NonZeroUsize>,

    #[command(flatten)]
    options: RunOptions,
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Outcome, Failure> {
        let job = Smallest::new(Settings {
            n: self.n,
            max_sum: self.max_sum.unwrap_or(Bound(MAX_SUM)),
        })?;
        let streams =
            matches!(output.format, Format::Text | Format::Vector) && output.file().is_none();
        let limit = self.limit.map_or(usize::MAX, NonZeroUsize::get);
        let plan = Plan {
            units: Some(job.0.units()),
            keep_finds: !streams || self.limit.is_some(),
        };
        let mut count = 0;
        let mut record = driver::run(&job, &plan, &self.options, output, |solutions| {
            let wanted = &solutions[..solutions.len().min(limit - count)];
            count += wanted.len();
            if streams {
                listing::lines(wanted, output)?;
            }
            Ok(if count == limit || output.is_closed() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            })
        })?;
        if output.is_closed() {
            return Ok(Outcome::Holds);
        }
        record.truncate(&job, limit);
        if streams {
            terminal::note(&format!("nsquares: {}", job.summary(&record, count)));
        } else {
            job.report(&record, output)?;
        }
        if count == limit && !record.is_complete() {
            terminal::note(
                "nsquares: stopped by --limit; no solution with a smaller sum is left out",
            );
        }
        Ok((record.is_complete() || count == limit).into())
    }
}

/// What tells one search for smallest solutions from another.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    n: usize,
    max_sum: Bound,
}

impl fmt::Display for Settings {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} --max-sum {}", self.n, self.max_sum.0)
    }
}

/// The search, as a job for the driver.
pub struct Smallest(Search);

impl Smallest {
    /// How many solutions there are, and how far the list is complete.
    fn summary(&self, record: &Record<Self>, count: usize) -> String {
        let found = format!(
            "{count} solution{} in {} squares",
            if count == 1 { "" } else { "s" },
            self.0.n()
        );
        let (subject, share) = match record.shard() {
            Shard::WHOLE => ("the list".to_owned(), ""),
            shard => (format!("shard {shard}"), "its share of "),
        };
        let only = if record.is_complete() { "" } else { " only" };
        format!(
            "{found}; {subject} is complete{only} for {share}{}",
            self.extent(record.searched())
        )
    }
}

impl Job for Smallest {
    const KIND: &str = "smallest";
    const FINDS: &str = "solutions";
    type Settings = Settings;
    type Find = Solution;

    fn new(Settings { n, max_sum }: Settings) -> Result<Self, Failure> {
        Search::new(n, max_sum.0).map(Self).map_err(|error| match error {
            LimitError::Squares(n) if n < MIN_N => Failure::new(error).hint("with fewer, any squares are a solution"),
            _ => Failure::new(error).hint("`nsquares eval N --at 2` gives a solution for a larger N, though not the smallest"),
        })
    }

    fn settings(&self) -> Settings {
        Settings {
            n: self.0.n(),
            max_sum: Bound(self.0.max_sum()),
        }
    }

    fn run_unit(&self, unit: u64, stop: &AtomicBool) -> Option<Vec<Solution>> {
        self.0.run_unit(unit, stop).ok()
    }

    fn unit_of(&self, solution: &Solution) -> Option<u64> {
        self.0.unit_of(solution)
    }

    fn extent(&self, units: u64) -> String {
        format!("sums up to {}", self.0.covered_by(units))
    }

    fn report(&self, record: &Record<Self>, output: &Output) -> Result<Outcome, Failure> {
        #[derive(Serialize)]
        struct Document<'a> {
            #[serde(flatten)]
            record: &'a Record<Smallest>,
            complete_to: Bound,
        }

        let summary = self.summary(record, record.finds().len());
        match output.format {
            Format::Json => output.json(&Document {
                record,
                complete_to: Bound(self.0.covered_by(record.searched())),
            })?,
            _ => listing::write(record.finds(), &summary, output)?,
        }
        terminal::note(&format!("nsquares: {summary}"));
        Ok(Outcome::Holds)
    }
}
