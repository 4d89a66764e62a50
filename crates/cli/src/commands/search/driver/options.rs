//! The options that every long search takes.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::failure::Failure;

const MAX_SHARDS: u64 = 1_000_000;

/// How a search is run. None of it changes what a unit finds.
#[derive(clap::Args)]
#[command(next_help_heading = "Long runs")]
pub struct RunOptions {
    /// Save progress in FILE, and go on from it if it exists
    #[arg(long, value_name = "FILE")]
    pub state: Option<PathBuf>,

    /// Run part I of K, counted from 1; `search merge` joins the parts
    #[arg(
        long,
        value_name = "I/K",
        default_value = "1/1",
        hide_default_value = true
    )]
    pub shard: Shard,

    /// Stop after this long, such as 90s, 20m or 1.5h
    #[arg(long, value_name = "TIME", value_parser = duration, allow_hyphen_values = true)]
    pub time: Option<Duration>,

    /// The number of threads [default: one a core]
    #[arg(long, value_name = "COUNT", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl RunOptions {
    pub(super) fn pool(&self) -> Result<rayon::ThreadPool, Failure> {
        let builder =
            rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, usize::from));
        builder.build().map_err(|error| {
            Failure::new(format!("cannot start the threads: {error}"))
                .hint("ask for fewer with --threads")
        })
    }
}

/// Shard I/K holds the units that leave remainder I − 1 when divided by K.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    /// All units.
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    /// I, from 1.
    pub fn index(self) -> u64 {
        self.index
    }

    /// K.
    pub fn count(self) -> u64 {
        self.count
    }

    /// The first of its units that is not below `unit`.
    pub(super) fn next_from(self, unit: u64) -> u64 {
        unit.saturating_add((self.index - 1 + self.count - unit % self.count) % self.count)
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers = text
            .split_once('/')
            .and_then(|(index, count)| index.trim().parse().ok().zip(count.trim().parse().ok()));
        match numbers {
            None => Err("a shard is written I/K, such as 2/8".to_owned()),
            Some((_, count)) if !(1..=MAX_SHARDS).contains(&count) => {
                Err(format!("the number of shards must be 1 to {MAX_SHARDS}"))
            }
            Some((index, count)) if !(1..=count).contains(&index) => {
                Err(format!("the shards are 1/{count} to {count}/{count}"))
            }
            Some((index, count)) => Ok(Self { index, count }),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.index, self.count)
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}

impl TryFrom<String> for Shard {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

/// Seconds, or a number with a unit.
fn duration(text: &str) -> Result<Duration, &'static str> {
    let number = text.trim().trim_end_matches(char::is_alphabetic);
    let seconds = match &text.trim()[number.len()..] {
        "ms" => Some(0.001),
        "" | "s" | "sec" => Some(1.0),
        "m" | "min" => Some(60.0),
        "h" => Some(3600.0),
        "d" => Some(86_400.0),
        _ => None,
    };
    let time = seconds
        .zip(number.trim().parse::<f64>().ok())
        .and_then(|(unit, count)| Duration::try_from_secs_f64(unit * count).ok());
    time.filter(|time| !time.is_zero())
        .ok_or("write a positive time such as 90s, 20m, 1.5h or 2d")
}
