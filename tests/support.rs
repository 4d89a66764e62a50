//! Runs the built program. No test here makes a polynomial itself, so none holds Symbolica's turn.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The path of the program.
pub const PROGRAM: &str = env!("CARGO_BIN_EXE_nsquares");

/// What a finished process left.
#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Asserts the exit code.
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        let shown = &self.stdout[..self.stdout.floor_char_boundary(2000)];
        assert_eq!(
            self.code, code,
            "stdout:\n{shown}\nstderr:\n{}",
            self.stderr
        );
        self
    }

    /// Asserts exit code 2, no output, and a message that holds each of `parts`.
    #[track_caller]
    pub fn refuses(self, parts: &[&str]) {
        let run = self.exits(2);
        assert_eq!(run.stdout, "");
        for part in parts {
            assert!(
                run.stderr.contains(part),
                "{part:?} is not in:\n{}",
                run.stderr
            );
        }
    }

    /// Standard output as JSON.
    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).expect("standard output is JSON")
    }
}

/// The top of the repository.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Runs any `command` to its end, with `input` on standard input. A signal fails the test.
pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn();
    let mut child = child.unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    let feeder = std::thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    // A program that refuses its arguments never reads its input.
    let _ = feeder.join().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    let code = output
        .status
        .code()
        .unwrap_or_else(|| panic!("{command:?} died: {}\n{stderr}", output.status));
    Run {
        code,
        stdout,
        stderr,
    }
}

/// Runs the program with `input` on standard input.
pub fn nsquares_with(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(
        Command::new(PROGRAM).args(arguments).current_dir(root()),
        input,
    )
}

/// Runs the program from the top of the repository.
pub fn nsquares(arguments: &[&str]) -> Run {
    nsquares_with(arguments, "")
}

/// Runs a bash script in `folder`, with the program on the path as `nsquares`.
pub fn shell(script: &str, folder: &Path) -> Run {
    let path = format!(
        "{}:{}",
        Path::new(PROGRAM).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    run(
        Command::new("bash")
            .args(["-c", script])
            .env("PATH", path)
            .current_dir(folder),
        "",
    )
}
