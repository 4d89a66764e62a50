//! `nsquares search families`.

mod child;
mod report;
mod start;

use std::fmt;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use indoc::indoc;
use nsquares_derive::Recipe;
use nsquares_emit::Format;
use nsquares_search::families::{Find, Origin, Search, SetupError};
use serde::{Deserialize, Serialize};

use super::driver::{self, Job, Plan, Record, RunOptions};
use crate::failure::{Failure, Outcome};
use crate::input::Source;
use crate::output::Output;
use crate::reading::ReadingOptions;
use crate::terminal;
use report::Shown;

/// A run with neither --time nor --units stops after this long, even on a slow machine.
const DEFAULT_TIME: Duration = Duration::from_secs(15);

/// The units of such a run: a few seconds' work.
fn default_units(n: usize) -> u64 {
    match n {
        ..=4 => 20,
        5..=10 => 12,
        11..=18 => 6,
        _ => 4,
    }
}

/// Look for a family of N distinct squares of low degree
#[derive(clap::Args)]
#[command(after_help = indoc! {"
    Examples:
      nsquares search families 7
      nsquares search families 7 --show-recipe > seven.toml
      nsquares search families 6 --time 1h --state six.json
      nsquares search families 5 --from mine.toml

    The search starts from nothing that is built in. The exit code is 0 if it found a family, 1 if
    it stopped before that, and 130 after Ctrl-C."
})]
pub struct Arguments {
    /// The number of squares, from 3 to 66
    n: usize,

    /// Do this many units of work, each about a second [default: a few seconds' worth; with --time, no limit]
    #[arg(long, value_name = "COUNT", value_parser = clap::value_parser!(u64).range(1..))]
    units: Option<u64>,

    /// The seed of the random assignments
    #[arg(long, default_value_t = 1)]
    seed: u64,

    /// Also start from this recipe or family, whose squares may repeat; - is standard input
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,

    /// Print only the recipe of the best family
    #[arg(long)]
    show_recipe: bool,

    /// For the search's own use: turn the family on standard input, of this name, into a recipe
    #[arg(long, hide = true, value_name = "NAME")]
    read_start: Option<String>,

    #[command(flatten)]
    options: RunOptions,

    #[command(flatten)]
    reading: ReadingOptions,
}

impl Arguments {
    pub fn run(mut self, output: &Output) -> Result<Outcome, Failure> {
        if let Some(name) = &self.read_start {
            return start::print_recipe(name, &self.reading);
        }
        if self.show_recipe {
            output.require("a recipe", &[Format::Text])?;
        }
        let job = self.job()?;
        let is_long = self.units.is_some() || self.options.time.is_some();
        if !is_long {
            self.units = Some(default_units(self.n));
            self.options.time = Some(DEFAULT_TIME);
        }
        let plan = Plan {
            units: self.units,
            keep_finds: true,
        };
        let streams = is_long
            && output.format == Format::Text
            && output.file().is_none()
            && !self.show_recipe;
        let mut news = News::default();
        let record = driver::run(&job, &plan, &self.options, output, |finds| {
            // This process must not take Symbolica's turn before the end, so another one checks.
            if let Some(found) = finds.first().filter(|found| is_long && news.is_new(found))
                && let Some(degree) = child::degree(found.find.recipe())?
            {
                let line = news.announce(found, degree);
                if streams {
                    output.text(&format!("# {line}\n"))?;
                } else {
                    terminal::note(&format!("nsquares: {line}"));
                }
            }
            Ok(if output.is_closed() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            })
        })?;
        let shown = match (self.show_recipe, streams) {
            _ if output.is_closed() => return Ok(Outcome::Holds),
            (true, _) => Shown::Recipe,
            (false, true) => Shown::Family,
            (false, false) => Shown::Everything,
        };
        report::write(&job, &record, shown, output)
    }

    fn job(&self) -> Result<Families, Failure> {
        let mut job = Families::new(Settings {
            n: self.n,
            seed: self.seed,
            from: None,
        })?;
        match &self.from {
            Some(path) => {
                let source = Source::read(path)?;
                job = job.starting_from(&start::recipe(source, &self.reading)?)?;
            }
            None if self.reading.is_given() => {
                return Err(Failure::new("the options for input need a file to read")
                    .hint("name it with --from FILE"));
            }
            None => {}
        }
        Ok(job)
    }
}

/// What tells one search for families from another.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    n: usize,
    seed: u64,
    /// The text of the recipe to start from.
    from: Option<String>,
}

impl fmt::Display for Settings {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} --seed {}", self.n, self.seed)?;
        (self.from.iter()).try_for_each(|text| write!(formatter, " --from <{} bytes>", text.len()))
    }
}

/// A find and the unit that made it.
#[derive(Serialize, Deserialize)]
pub struct Found {
    unit: u64,
    find: Find,
}

/// Picks the finds that are worth a line: each new lowest degree, and what the user's start gave.
#[derive(Default)]
struct News {
    lowest: Option<u32>,
}

impl News {
    fn is_new(&self, Found { find, .. }: &Found) -> bool {
        find.origin() == Origin::Given || self.lowest.is_none_or(|lowest| find.degree() < lowest)
    }

    /// The line for a find that has been derived, and has this degree.
    fn announce(&mut self, Found { unit, find }: &Found, degree: u32) -> String {
        self.lowest = Some(self.lowest.map_or(degree, |lowest| lowest.min(degree)));
        format!("Unit {unit}: degree {degree}, from {}.", find.origin())
    }
}

/// The search, as a job for the driver.
pub struct Families {
    search: Search,
    settings: Settings,
}

impl Families {
    fn starting_from(mut self, source: &Source) -> Result<Self, Failure> {
        let deriving = |error| Failure::deriving(Some(source), &error);
        let recipe = Recipe::parse(source.text()).map_err(deriving)?;
        self.search = (self.search.starting_from(&recipe)).map_err(|error| match error {
            SetupError::Recipe(error) => deriving(error),
            _ => Failure::new(format!("cannot start from {}: {error}", source.name())),
        })?;
        self.settings.from = Some(source.text().to_owned());
        Ok(self)
    }
}

impl Job for Families {
    const KIND: &str = "families";
    type Settings = Settings;
    type Find = Found;

    fn new(mut settings: Settings) -> Result<Self, Failure> {
        let from = settings.from.take();
        let job = Self {
            search: Search::new(settings.n, settings.seed).map_err(Failure::new)?,
            settings,
        };
        match from {
            Some(text) => job.starting_from(&Source::new("the saved recipe", &text)),
            None => Ok(job),
        }
    }

    fn settings(&self) -> Settings {
        self.settings.clone()
    }

    fn run_unit(&self, unit: u64, stop: &AtomicBool) -> Option<Vec<Found>> {
        let finds = self.search.run_unit(unit, stop).ok()?;
        Some(finds.into_iter().map(|find| Found { unit, find }).collect())
    }

    fn unit_of(&self, found: &Found) -> Option<u64> {
        Some(found.unit)
    }

    fn extent(&self, units: u64) -> String {
        format!("{units} unit{}", if units == 1 { "" } else { "s" })
    }

    fn report(&self, record: &Record<Self>, output: &Output) -> Result<Outcome, Failure> {
        report::write(self, record, Shown::Everything, output)
    }
}
