//! Work for Symbolica, done by a short run of this same program.
//!
//! A process keeps Symbolica's turn until it exits. A long search that took the turn would make
//! every other shard on the machine wait for its end.

use std::ffi::OsStr;
use std::io::{self, Write};
use std::process::{Command, Stdio};

use serde::Deserialize;

use crate::failure::Failure;

/// The standard output of a run with `input`, or `None` if it failed and has said why.
pub(super) fn run(
    arguments: impl IntoIterator<Item = impl AsRef<OsStr>>,
    input: &str,
) -> Result<Option<String>, Failure> {
    let attempt = || -> io::Result<_> {
        // This link still leads to the program after its file has been replaced.
        let link = std::path::Path::new("/proc/self/exe");
        let program = if link.exists() {
            link.to_owned()
        } else {
            std::env::current_exe()?
        };
        let mut child = (Command::new(program).args(arguments))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        // It reads all its input before it writes. If it ends sooner, its exit code tells.
        let _ = (child.stdin.take()).map(|mut stdin| stdin.write_all(input.as_bytes()));
        child.wait_with_output()
    };
    let ended = attempt()
        .map_err(|error| Failure::new(format!("cannot start a second nsquares: {error}")))?;
    Ok((ended.status.success()).then(|| String::from_utf8_lossy(&ended.stdout).into_owned()))
}

/// The degree of the family that `recipe` derives and checks, or `None` if it gives none.
pub(super) fn degree(recipe: &str) -> Result<Option<u32>, Failure> {
    #[derive(Deserialize)]
    struct Derived {
        degree: u32,
    }

    let json = run(["derive", "--recipe", "-", "--format", "json"], recipe)?;
    let derived = json.and_then(|json| serde_json::from_str::<Derived>(&json).ok());
    Ok(derived.map(|derived| derived.degree))
}
