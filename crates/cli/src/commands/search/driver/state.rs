//! The file of `--state`: one process at a time reads it, then replaces it whole as work goes on.

use std::fs::{self, File, TryLockError};
use std::io;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use nsquares_ingest::limits::FILE_BYTES;

use super::{Job, Record, Shard, kind_of};
use crate::failure::Failure;
use crate::input::Source;
use crate::output::{Output, write_atomically};
use crate::terminal;

/// The least time between two saves.
const INTERVAL: Duration = Duration::from_millis(500);

/// A slow save is followed by this many times as long without one.
const WORK_PER_SAVE: u32 = 20;

pub(super) struct StateFile {
    path: PathBuf,
    /// The progress that the file shows.
    saved: Option<u64>,
    due: Instant,
    _lock: Lock,
}

impl StateFile {
    /// Claims `path`, and moves `record` on to the progress that is saved there.
    pub(super) fn open<J: Job>(
        path: &Path,
        job: &J,
        record: &mut Record<J>,
        output: &Output,
    ) -> Result<Self, Failure> {
        let name = path.display();
        let existing = fs::metadata(path).ok();
        if path == Path::new("-") || existing.as_ref().is_some_and(|file| !file.is_file()) {
            return Err(Failure::new(format!(
                "the state must be an ordinary file, and {name} is not"
            )));
        }
        let target = resolve(path).map_err(|error| cannot_write(path, &error))?;
        if output
            .file()
            .is_some_and(|file| resolve(file).is_ok_and(|file| file == target))
        {
            return Err(Failure::new(format!("--state and -o both name {name}"))
                .hint("give each a file of its own"));
        }
        let lock = Lock::take(&target).map_err(|error| match error {
            TryLockError::WouldBlock => Failure::new(format!("{name} is in use by another search"))
                .hint("wait for it to end, or give each search and each shard a state file of its own"),
            TryLockError::Error(error) => cannot_write(path, &error),
        })?;
        // An empty file, such as mktemp makes, is a new state.
        if fs::metadata(path).is_ok_and(|file| file.len() > 0) {
            let saved = read(&Source::read(path)?, record)?;
            record.resume(job, saved);
            terminal::note(&format!(
                "nsquares: resuming from {name}, after {}",
                job.extent(record.searched())
            ));
        }
        let mut state = Self {
            path: path.to_owned(),
            saved: None,
            due: Instant::now(),
            _lock: lock,
        };
        state.save(record)?;
        Ok(state)
    }

    pub(super) fn save_if_due<J: Job>(&mut self, record: &Record<J>) -> Result<(), Failure> {
        if Instant::now() < self.due {
            Ok(())
        } else {
            self.save(record)
        }
    }

    pub(super) fn save<J: Job>(&mut self, record: &Record<J>) -> Result<(), Failure> {
        if self.saved == Some(record.searched()) {
            return Ok(());
        }
        let started = Instant::now();
        write_atomically(&self.path, |out| {
            let text = serde_json::to_string(record)?;
            if text.len() >= FILE_BYTES {
                return Err(io::Error::other(
                    "it would be too large to read again; split the search with --shard",
                ));
            }
            writeln!(out, "{text}")
        })
        .map_err(|error| cannot_write(&self.path, &error))?;
        self.saved = Some(record.searched());
        self.due = Instant::now() + INTERVAL.max(started.elapsed() * WORK_PER_SAVE);
        Ok(())
    }
}

/// Reads the record in `source`, if it is of the same search and shard as `wanted`.
fn read<J: Job>(source: &Source, wanted: &Record<J>) -> Result<Record<J>, Failure> {
    let call = |record: &Record<J>| match record.shard() {
        Shard::WHOLE => format!("{} {}", J::KIND, record.settings()),
        shard => format!("{} {} --shard {shard}", J::KIND, record.settings()),
    };
    let another = |theirs: String| {
        Failure::new(format!(
            "{} is the state of `search {theirs}`, not of `search {}`",
            source.name(),
            call(wanted)
        ))
        .hint("repeat that search, or give this one a state file of its own")
    };
    let kind = kind_of(source)?;
    if kind != J::KIND {
        return Err(another(kind.escape_debug().to_string()));
    }
    let (_, saved) = Record::<J>::read(source)?;
    if saved.settings() == wanted.settings() && saved.shard() == wanted.shard() {
        Ok(saved)
    } else {
        Err(another(call(&saved)))
    }
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    Failure::new(format!("cannot write {}: {error}", path.display()))
}

/// The one name of the file that `path` leads to, which need not exist yet.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path).or_else(|error| {
        let path = std::path::absolute(path)?;
        let (folder, name) = path.parent().zip(path.file_name()).ok_or(error)?;
        Ok(fs::canonicalize(folder)?.join(name))
    })
}

/// An advisory lock on a file beside the state, which is itself replaced at every save. The system
/// releases it when the process dies, so a lock file left by a kill is harmless.
struct Lock {
    path: PathBuf,
    _file: File,
}

impl Lock {
    fn take(state: &Path) -> Result<Self, TryLockError> {
        let path = state.with_added_extension("nsquares-lock");
        loop {
            let file = File::options()
                .append(true)
                .create(true)
                .open(&path)
                .map_err(TryLockError::Error)?;
            match file.try_lock() {
                Ok(()) => {}
                Err(TryLockError::WouldBlock) => return Err(TryLockError::WouldBlock),
                // Some cluster file systems have no locks.
                Err(TryLockError::Error(error)) => {
                    terminal::note(&format!(
                        "nsquares: cannot lock {} ({error}); take care that no other search uses it",
                        state.display()
                    ));
                }
            }
            // The last owner may have removed the file between our opening and locking it.
            let locked = file.metadata().map_err(TryLockError::Error)?;
            if fs::metadata(&path).is_ok_and(|named| named.ino() == locked.ino()) {
                return Ok(Self { path, _file: file });
            }
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}
