//! `nsquares search`.

mod driver;
mod families;
mod merge;
mod smallest;

use crate::failure::{Failure, Outcome};
use crate::output::Output;

/// Search for the smallest solutions, or for families of lower degree
#[derive(clap::Args)]
#[command(after_help = indoc::indoc! {"
    Examples:
      nsquares search families 7
      nsquares search smallest 5 --max-sum 1e8
      nsquares search merge part1.json part2.json"
})]
pub struct Arguments {
    #[command(subcommand)]
    search: Search,
}

#[derive(clap::Subcommand)]
enum Search {
    Families(families::Arguments),
    Smallest(smallest::Arguments),
    Merge(merge::Arguments),
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Outcome, Failure> {
        let outcome = match self.search {
            Search::Families(arguments) => arguments.run(output),
            Search::Smallest(arguments) => arguments.run(output),
            Search::Merge(arguments) => arguments.run(output),
        }?;
        driver::exit_if_interrupted();
        Ok(outcome)
    }
}
