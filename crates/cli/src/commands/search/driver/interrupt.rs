//! Ctrl-C, SIGTERM and SIGHUP ask a search to stop and report what it has.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

use crate::failure::Failure;

/// The exit code that shells give to Ctrl-C.
const INTERRUPTED: i32 = 130;

/// A signal this long after the first ends the program at once. An earlier one is the same request
/// again: `timeout` and GNU parallel send theirs twice.
const PATIENCE: Duration = Duration::from_secs(1);

static FIRST_SIGNAL: OnceLock<Instant> = OnceLock::new();

/// Catches the signals from now on. Call it once.
pub(super) fn catch() -> Result<(), Failure> {
    // SAFETY: ignoring a signal installs no code.
    let ignore_hangup = || unsafe { libc::signal(libc::SIGHUP, libc::SIG_IGN) };
    let under_nohup = ignore_hangup() == libc::SIG_IGN;
    ctrlc::set_handler(|| {
        if FIRST_SIGNAL.get_or_init(Instant::now).elapsed() > PATIENCE {
            std::process::exit(INTERRUPTED);
        }
    })
    .map_err(|error| Failure::new(format!("cannot catch Ctrl-C: {error}")))?;
    if under_nohup {
        ignore_hangup();
    }
    Ok(())
}

pub(super) fn was_raised() -> bool {
    FIRST_SIGNAL.get().is_some()
}

/// Once the results are written, tells the calling script that they were cut short.
pub fn exit_if_interrupted() {
    if was_raised() {
        std::process::exit(INTERRUPTED);
    }
}
