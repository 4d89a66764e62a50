//! The `nsquares` program: arguments, files, terminal and exit codes.

mod arguments;
mod commands;
mod excerpt;
mod failure;
mod input;
mod output;
mod reading;
mod recipe_choice;
mod show;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use arguments::Arguments;
use failure::Outcome;

fn main() -> ExitCode {
    let Arguments { command, output } = Arguments::parse();
    let Some(command) = command else {
        terminal::note(arguments::START);
        return ExitCode::from(2);
    };
    nsquares_cas_core::on_wait(|| {
        terminal::note(
            "nsquares: waiting for another run to finish, since Symbolica allows one at a time",
        );
    });
    match output.check().and_then(|()| command.run(&output)) {
        Ok(Outcome::Holds) => ExitCode::SUCCESS,
        Ok(Outcome::Fails) => ExitCode::from(1),
        Err(failure) => failure.report(),
    }
}
