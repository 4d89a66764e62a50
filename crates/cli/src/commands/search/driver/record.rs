//! What a search has covered and found. State files and JSON results both hold this.

use std::io::{self, Write};

use serde::de::DeserializeOwned;
use serde::ser::{Error, SerializeMap};
use serde::{Deserialize, Serialize, Serializer};

use super::{Job, Shard};
use crate::failure::Failure;
use crate::input::Source;

const FORMAT: u64 = 1;

/// The progress and the finds of one shard, or of a whole search.
pub struct Record<J: Job> {
    settings: J::Settings,
    shard: Shard,
    units: Option<u64>,
    /// Every unit of the shard below this number is complete.
    searched: u64,
    /// In the order of their units. A merged or shortened record may hold some past `searched`.
    pub(super) finds: Vec<J::Find>,
}

/// A record as it is read, with any other fields of its document ignored.
#[derive(Deserialize)]
struct Stored<Settings, Find> {
    settings: Settings,
    shard: Shard,
    units: Option<u64>,
    searched: u64,
    #[serde(alias = "solutions")]
    finds: Vec<Find>,
    checksum: String,
}

impl<J: Job> Record<J> {
    pub(super) fn new(job: &J, shard: Shard, units: Option<u64>) -> Self {
        let mut record = Self {
            settings: job.settings(),
            shard,
            units,
            searched: 0,
            finds: Vec::new(),
        };
        record.skip_to(0);
        record
    }

    /// Reads a record whose [kind](kind_of) is `J`'s, and makes its job.
    pub fn read(source: &Source) -> Result<(J, Self), Failure> {
        let Stored {
            settings,
            shard,
            units,
            searched,
            finds,
            checksum,
        } = parse(source)?;
        let record = Self {
            settings,
            shard,
            units,
            searched,
            finds,
        };
        if record.checksum().ok() != Some(checksum) {
            return Err(damaged(source, "its checksum does not match its contents"));
        }
        let job = J::new(record.settings.clone())?;
        let is_own = |unit: u64| shard.next_from(unit) == unit;
        if !record
            .finds
            .iter()
            .all(|find| job.unit_of(find).is_some_and(is_own))
        {
            return Err(damaged(source, "it holds a result of another search"));
        }
        Ok((job, record))
    }

    /// Joins different shards of one split. Units that none of them covers stay unsearched.
    pub fn merge(job: &J, mut shards: Vec<Self>) -> Self {
        shards.sort_by_key(|record| record.shard.index());
        let units = shards
            .iter()
            .try_fold(0, |most, record| Some(record.units?.max(most)));
        let count = shards.first().map_or(1, |record| record.shard.count());
        let is_present = |&unit: &u64| {
            shards
                .get(unit as usize)
                .is_some_and(|record| record.shard.index() == unit + 1)
        };
        let first_absent = (0..count).find(|unit| !is_present(unit));
        let unfinished = shards
            .iter()
            .map(|record| record.shard.next_from(record.searched));
        let searched = unfinished
            .chain(first_absent)
            .chain(units)
            .min()
            .unwrap_or(0);
        let mut finds: Vec<_> = shards.into_iter().flat_map(|record| record.finds).collect();
        finds.sort_by_key(|find| job.unit_of(find));
        Self {
            settings: job.settings(),
            shard: Shard::WHOLE,
            units,
            searched,
            finds,
        }
    }

    /// The settings of its search.
    pub fn settings(&self) -> &J::Settings {
        &self.settings
    }

    /// The finds, in the order of their units.
    pub fn finds(&self) -> &[J::Find] {
        &self.finds
    }

    /// The part of the search that this is.
    pub fn shard(&self) -> Shard {
        self.shard
    }

    /// The number of units planned for all shards together, unless the search is endless.
    pub fn units(&self) -> Option<u64> {
        self.units
    }

    /// The number below which every unit of the shard is complete.
    pub fn searched(&self) -> u64 {
        self.searched
    }

    /// Whether every unit of the shard is complete. An endless search never is.
    pub fn is_complete(&self) -> bool {
        self.units.is_some_and(|units| self.searched >= units)
    }

    /// Keeps the first `count` finds. A unit that loses one no longer counts as searched.
    pub fn truncate(&mut self, job: &J, count: usize) {
        if let Some(unit) = self.finds.get(count).and_then(|find| job.unit_of(find)) {
            self.searched = self.searched.min(unit);
        }
        self.finds.truncate(count);
    }

    /// Takes over the complete units of `saved`, which is of the same shard of the same search.
    pub(super) fn resume(&mut self, job: &J, saved: Self) {
        self.finds = saved.finds;
        self.finds
            .retain(|find| job.unit_of(find) < Some(saved.searched));
        self.units = self.units.map(|units| units.max(saved.searched));
        self.skip_to(saved.searched);
    }

    /// The units still to run.
    pub(super) fn remaining(&self) -> impl Iterator<Item = u64> + Clone + use<J> {
        (self.searched..self.units.unwrap_or(u64::MAX)).step_by(self.shard.count() as usize)
    }

    /// Records the first of the remaining units.
    pub(super) fn advance(&mut self, unit: u64, finds: Vec<J::Find>) {
        self.finds.extend(finds);
        self.skip_to(unit + 1);
    }

    fn skip_to(&mut self, unit: u64) {
        self.searched = self
            .shard
            .next_from(unit)
            .min(self.units.unwrap_or(u64::MAX));
    }

    /// A hash of the contents as compact JSON, so the layout of the file does not matter.
    fn checksum(&self) -> serde_json::Result<String> {
        let mut hash = Fnv(0xCBF2_9CE4_8422_2325);
        serde_json::to_writer(
            &mut hash,
            &(
                J::KIND,
                &self.settings,
                self.shard,
                self.units,
                self.searched,
                &self.finds,
            ),
        )?;
        Ok(format!("{:016x}", hash.0))
    }
}

/// The fields `format`, `search`, `settings`, `shard`, `units`, `searched`, `complete`, the finds
/// and `checksum`. A result flattens them into its own document.
impl<J: Job> Serialize for Record<J> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("format", &FORMAT)?;
        map.serialize_entry("search", J::KIND)?;
        map.serialize_entry("settings", &self.settings)?;
        map.serialize_entry("shard", &self.shard)?;
        map.serialize_entry("units", &self.units)?;
        map.serialize_entry("searched", &self.searched)?;
        map.serialize_entry("complete", &self.is_complete())?;
        map.serialize_entry(J::FINDS, &self.finds)?;
        map.serialize_entry("checksum", &self.checksum().map_err(S::Error::custom)?)?;
        map.end()
    }
}

/// The [`Job::KIND`] of the record in `source`, if this release can read its format.
pub fn kind_of(source: &Source) -> Result<String, Failure> {
    #[derive(Deserialize)]
    struct Header {
        format: Option<u64>,
        search: Option<serde_json::Value>,
    }

    let name = source.name();
    let foreign = || {
        Failure::new(format!("{name} is not a saved search"))
            .hint("a search is saved by --state FILE, or by --format json")
    };
    if !source.text().trim_start().starts_with('{') {
        return Err(foreign());
    }
    match parse(source)? {
        Header {
            format: Some(FORMAT),
            search: Some(serde_json::Value::String(kind)),
        } => Ok(kind),
        Header {
            format: Some(format),
            ..
        } if format > FORMAT => {
            let message =
                format!("{name} has format {format}, and this release reads format {FORMAT}");
            Err(Failure::new(message).hint("use the newer nsquares that wrote it"))
        }
        _ => Err(foreign()),
    }
}

fn parse<T: DeserializeOwned>(source: &Source) -> Result<T, Failure> {
    serde_json::from_str(source.text()).map_err(|error| damaged(source, error))
}

fn damaged(source: &Source, cause: impl std::fmt::Display) -> Failure {
    Failure::new(format!("{} is damaged: {cause}", source.name()))
        .hint("restore it from a copy, or remove it and run that search again")
}

/// The 64-bit FNV-1a hash, which unlike the standard library's is the same in every release.
struct Fnv(u64);

impl Write for Fnv {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 = bytes.iter().fold(self.0, |hash, &byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3)
        });
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
