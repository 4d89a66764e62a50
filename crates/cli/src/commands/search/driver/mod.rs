//! Runs a long search: on all cores, in order, with progress, shards and a state file.
//!
//! A search is a [`Job`]: a fixed sequence of numbered units of work. [`run`] hands their finds to
//! the caller in the order of the units, and returns the [`Record`] of all that was searched.

mod interrupt;
mod options;
mod record;
mod state;

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub use interrupt::exit_if_interrupted;
pub use options::{RunOptions, Shard};
pub use record::{Record, kind_of};
use state::StateFile;

use crate::failure::{Failure, Outcome};
use crate::output::Output;
use crate::terminal;

/// How often the clock and the interrupt flag are looked at.
const POLL: Duration = Duration::from_millis(20);

/// How many units a thread may be ahead of the first unfinished one.
const LOOKAHEAD: usize = 32;

/// A search that the driver can run.
///
/// The serialised settings and finds, and the meaning of a unit's number, are part of the state
/// file's format. They may hold no floating-point numbers, and must not change between releases.
pub trait Job: Sized + Sync {
    /// The name of the subcommand.
    const KIND: &str;
    /// The JSON key of the finds: `finds` or `solutions`.
    const FINDS: &str = "finds";
    /// All that decides what each unit finds. It is displayed as it would be typed.
    type Settings: Clone + PartialEq + Display + Serialize + DeserializeOwned;
    /// One result.
    type Find: Send + Serialize + DeserializeOwned;

    /// The job with these settings, which may come from a file.
    fn new(settings: Self::Settings) -> Result<Self, Failure>;

    /// The settings that it was made with.
    fn settings(&self) -> Self::Settings;

    /// The finds of one unit, always the same, or `None` if `stop` was raised before its end.
    /// It runs on any thread, so it must not use Symbolica.
    fn run_unit(&self, unit: u64, stop: &AtomicBool) -> Option<Vec<Self::Find>>;

    /// The unit that gives `find`, or `None` if none can.
    fn unit_of(&self, find: &Self::Find) -> Option<u64>;

    /// What the first `units` units cover, such as "sums up to 10000".
    fn extent(&self, units: u64) -> String;

    /// Writes the result as a whole. JSON must include the record's fields, for `search merge`.
    fn report(&self, record: &Record<Self>, output: &Output) -> Result<Outcome, Failure>;
}

/// What to run, beyond the user's options.
pub struct Plan {
    /// The number of units in all shards together, or `None` to go on until stopped.
    pub units: Option<u64>,
    /// Whether the returned record must hold the finds. A state file always does.
    pub keep_finds: bool,
}

/// Runs `job` until it is complete, its time is up, the user interrupts it or `on_finds` breaks.
///
/// `on_finds` is called on this thread, with the finds of each unit that has any, in order. When a
/// search resumes it first gets those of the state file, so it sees what one whole run would show.
pub fn run<J: Job>(
    job: &J,
    plan: &Plan,
    options: &RunOptions,
    output: &Output,
    mut on_finds: impl FnMut(&[J::Find]) -> Result<ControlFlow<()>, Failure>,
) -> Result<Record<J>, Failure> {
    let started = Instant::now();
    let mut record = Record::new(job, options.shard, plan.units);
    let mut state = options
        .state
        .as_deref()
        .map(|path| StateFile::open(path, job, &mut record, output))
        .transpose()?;
    interrupt::catch()?;
    for finds in record
        .finds
        .chunk_by(|a, b| job.unit_of(a) == job.unit_of(b))
    {
        if on_finds(finds)?.is_break() {
            return Ok(record);
        }
    }

    let bar = progress_bar(plan.units);
    let must_stop =
        || interrupt::was_raised() || options.time.is_some_and(|time| started.elapsed() >= time);
    let result = in_order(
        job,
        record.remaining(),
        options.pool()?,
        must_stop,
        |finished| {
            let mut flow = Ok(ControlFlow::Continue(()));
            if let Some((unit, finds)) = finished {
                if !finds.is_empty() {
                    flow = bar.suspend(|| on_finds(&finds));
                }
                record.advance(
                    unit,
                    if plan.keep_finds || state.is_some() {
                        finds
                    } else {
                        Vec::new()
                    },
                );
                if !bar.is_hidden() {
                    bar.set_message(job.extent(record.searched()));
                    bar.set_position(record.searched());
                }
            }
            bar.tick();
            state
                .as_mut()
                .map_or(Ok(()), |state| state.save_if_due(&record))?;
            flow
        },
    );
    drop(bar);
    let saved = state.as_mut().map_or(Ok(()), |state| state.save(&record));
    result.and(saved)?;
    if !record.is_complete() && must_stop() {
        explain_stop(options, plan);
    }
    Ok(record)
}

/// Runs `units` on the pool. `step` gets each with its finds, in order, and `None` while waiting.
fn in_order<J: Job>(
    job: &J,
    units: impl Iterator<Item = u64> + Clone,
    pool: rayon::ThreadPool,
    must_stop: impl Fn() -> bool,
    mut step: impl FnMut(Option<(u64, Vec<J::Find>)>) -> Result<ControlFlow<()>, Failure>,
) -> Result<(), Failure> {
    /// Ends the workers on every way out, since the scope waits for them.
    struct RaiseOnDrop<'a>(&'a AtomicBool);
    impl Drop for RaiseOnDrop<'_> {
        fn drop(&mut self) {
            self.0.store(true, Ordering::Relaxed);
        }
    }

    let stop = &AtomicBool::new(false);
    let (sender, receiver) = mpsc::channel();
    pool.in_place_scope_fifo(|scope| {
        let _guard = RaiseOnDrop(stop);
        let start = |unit: u64| {
            let sender = &sender;
            scope.spawn_fifo(move |_| {
                if !stop.load(Ordering::Relaxed) {
                    let _ = sender.send((
                        unit,
                        catch_unwind(AssertUnwindSafe(|| job.run_unit(unit, stop))),
                    ));
                }
            });
        };
        let mut unstarted = units.clone();
        unstarted
            .by_ref()
            .take(LOOKAHEAD * pool.current_num_threads())
            .for_each(start);
        let mut finished = BTreeMap::new();
        for unit in units {
            while !finished.contains_key(&unit) {
                if must_stop() || step(None)?.is_break() {
                    return Ok(());
                }
                if let Ok((other, finds)) = receiver.recv_timeout(POLL) {
                    finished.insert(other, finds.unwrap_or_else(|panic| resume_unwind(panic)));
                }
            }
            let Some(finds) = finished.remove(&unit).flatten() else {
                break;
            };
            if step(Some((unit, finds)))?.is_break() {
                break;
            }
            unstarted.next().into_iter().for_each(start);
        }
        Ok(())
    })
}

fn progress_bar(units: Option<u64>) -> ProgressBar {
    let bar = terminal::progress_bar(units.unwrap_or(0), "starting");
    match units {
        Some(_) => bar,
        None => bar.with_style(
            ProgressStyle::with_template("{spinner} {msg}, {elapsed}")
                .expect("the template is valid"),
        ),
    }
}

fn explain_stop(options: &RunOptions, plan: &Plan) {
    let cause = match plan.units {
        _ if interrupt::was_raised() => "interrupted",
        Some(_) => "the time is up",
        None => return,
    };
    terminal::note(&match &options.state {
        Some(path) => format!(
            "nsquares: {cause}; the same command goes on from {}",
            path.display()
        ),
        None => {
            format!("nsquares: {cause}; with --state FILE, a search can go on where it stopped")
        }
    });
}
