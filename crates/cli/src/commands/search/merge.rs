//! `nsquares search merge`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use indoc::indoc;

use super::driver::{Job, Record, kind_of};
use super::families::Families;
use super::smallest::Smallest;
use crate::failure::{Failure, Outcome};
use crate::input::Source;
use crate::output::Output;
use crate::terminal;

/// The most missing shards that a message lists.
const MOST_LISTED: usize = 20;

/// Join the shards of a search into the result of one whole run
#[derive(clap::Args)]
#[command(after_help = indoc! {"
    Example:
      parallel nsquares search smallest 7 --max-sum 1e10 --shard {}/4 --state part{}.json ::: 1 2 3 4
      nsquares search merge part*.json

    The exit code is 1 if a shard is missing or incomplete."
})]
pub struct Arguments {
    /// The state files or JSON results of the shards, in any order
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Outcome, Failure> {
        let first = Source::read(&self.files[0])?;
        let rest = &self.files[1..];
        match kind_of(&first)?.as_str() {
            Families::KIND => merge::<Families>(&first, rest, output),
            Smallest::KIND => merge::<Smallest>(&first, rest, output),
            kind => Err(Failure::new(format!(
                "{} is of a search that this release does not have: {kind:?}",
                first.name()
            ))),
        }
    }
}

/// A shard's record and the name of its file.
type Named<J> = (String, Record<J>);

fn merge<J: Job>(first: &Source, rest: &[PathBuf], output: &Output) -> Result<Outcome, Failure> {
    let (job, record) = Record::<J>::read(first)?;
    let count = record.shard().count();
    let mut shards = BTreeMap::from([(record.shard().index(), (first.name().to_owned(), record))]);
    for path in rest {
        let (name, record) = read_another(&Source::read(path)?, &job, count, first.name())?;
        // A shard may come twice, as its state and as its result.
        let progress = |record: &Record<J>| (record.searched(), record.finds().len());
        let index = record.shard().index();
        if shards
            .get(&index)
            .is_none_or(|(_, kept)| progress(kept) < progress(&record))
        {
            shards.insert(index, (name, record));
        }
    }
    let gaps = gaps(&job, &shards, count);
    let outcome = job.report(
        &Record::merge(
            &job,
            shards.into_values().map(|(_, record)| record).collect(),
        ),
        output,
    )?;
    gaps.iter()
        .for_each(|gap| terminal::note(&format!("nsquares: {gap}")));
    Ok(if gaps.is_empty() {
        outcome
    } else {
        Outcome::Fails
    })
}

/// Reads one more of the `count` shards of `job`, which is the search of the file `first`.
fn read_another<J: Job>(
    source: &Source,
    job: &J,
    count: u64,
    first: &str,
) -> Result<Named<J>, Failure> {
    let name = source.name();
    let mismatch = |theirs: &str| {
        Failure::new(format!(
            "{name} is of `search {theirs}`, but {first} is of `search {} {}`",
            J::KIND,
            job.settings()
        ))
        .hint("merge the shards of one search at a time")
    };
    let kind = kind_of(source)?;
    if kind != J::KIND {
        return Err(mismatch(&kind.escape_debug().to_string()));
    }
    let (_, record) = Record::<J>::read(source)?;
    if *record.settings() != job.settings() {
        return Err(mismatch(&format!("{kind} {}", record.settings())));
    }
    if record.shard().count() != count {
        let message = format!(
            "{name} is shard {}, but {first} is one of {count}",
            record.shard()
        );
        return Err(Failure::new(message).hint("all shards need the same K in --shard I/K"));
    }
    Ok((name.to_owned(), record))
}

/// A sentence for the missing shards, and one for each that is incomplete.
fn gaps<J: Job>(job: &J, shards: &BTreeMap<u64, Named<J>>, count: u64) -> Vec<String> {
    let missing = (1..=count).filter(|index| !shards.contains_key(index));
    let listed = missing
        .take(MOST_LISTED)
        .map(|index| format!("{index}/{count}"))
        .collect::<Vec<_>>()
        .join(", ");
    let missing = match count as usize - shards.len() {
        0 => None,
        1 => Some(format!("shard {listed} is missing")),
        2..=MOST_LISTED => Some(format!("shards {listed} are missing")),
        many => Some(format!(
            "shards {listed} and {} more are missing",
            many - MOST_LISTED
        )),
    };
    // Shards of an endless search stop where their time ends, and none is behind.
    let planned = shards
        .values()
        .filter_map(|(_, record)| record.units())
        .max();
    let behind = shards
        .values()
        .filter(|(_, record)| record.units().is_some() && Some(record.searched()) < planned);
    let behind = behind.map(|(name, record)| {
        format!(
            "shard {} is incomplete: {name} covers only its share of {}",
            record.shard(),
            job.extent(record.searched())
        )
    });
    missing.into_iter().chain(behind).collect()
}
