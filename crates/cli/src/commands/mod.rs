//! One module a command.

mod derive;
mod diff;
mod eval;
mod manual;
mod paper;

use crate::failure::{Failure, Outcome};
use crate::output::Output;

/// The commands. Each one's help is the doc comment of its arguments.
#[derive(clap::Subcommand)]
pub enum Command {
    Derive(derive::Arguments),
    Eval(eval::Arguments),
    Paper(paper::Arguments),
    Diff(diff::Arguments),
    Completions(manual::Completions),
    Manual(manual::Manual),
}

impl Command {
    pub fn run(self, output: &Output) -> Result<Outcome, Failure> {
        match self {
            Self::Derive(arguments) => arguments.run(output),
            Self::Eval(arguments) => arguments.run(output),
            Self::Paper(arguments) => arguments.run(output),
            Self::Diff(arguments) => arguments.run(output),
            Self::Completions(arguments) => arguments.run(output),
            Self::Manual(arguments) => arguments.run(output),
        }
    }
}
