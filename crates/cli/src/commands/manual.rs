//! `nsquares completions` and `nsquares manual`: the command line described for shells and for man.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;
use indoc::indoc;
use nsquares_emit::Format;

use crate::arguments::Arguments;
use crate::failure::{Failure, Outcome};
use crate::output::Output;

/// Print the completion script for a shell
#[derive(clap::Args)]
#[command(after_help = indoc! {"
    Examples:
      nsquares completions bash > ~/.local/share/bash-completion/completions/nsquares
      nsquares completions fish | source"
})]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self, output: &Output) -> Result<Outcome, Failure> {
        output.require("a completion script", &[Format::Text])?;
        // The generator panics if it cannot write, so it is given memory.
        let mut script = Vec::new();
        clap_complete::generate(
            self.shell,
            &mut Arguments::command(),
            "nsquares",
            &mut script,
        );
        output.write(|out| Ok(out.write_all(&script)?))?;
        Ok(Outcome::Holds)
    }
}

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = indoc! {"
    Examples:
      nsquares manual | man -l -
      nsquares manual -o nsquares.1"
})]
pub struct Manual {}

impl Manual {
    pub fn run(self, output: &Output) -> Result<Outcome, Failure> {
        output.require("the manual page", &[Format::Text])?;
        let mut command = Arguments::command().disable_help_subcommand(true);
        command.build();
        let page = Man::new(command.clone());
        output.write(|out| {
            page.render_title(out)?;
            page.render_name_section(out)?;
            page.render_synopsis_section(out)?;
            Ok(sections(out, &mut command)?)
        })?;
        Ok(Outcome::Holds)
    }
}

/// The help of `command` and of each command below it, as it stands, so that one page holds all.
fn sections(out: &mut dyn Write, command: &mut clap::Command) -> std::io::Result<()> {
    writeln!(
        out,
        ".SH \"{}\"\n.nf",
        command.get_bin_name().unwrap_or("nsquares").to_uppercase()
    )?;
    for line in command
        .clone()
        .term_width(72)
        .render_help()
        .to_string()
        .lines()
    {
        writeln!(out, "\\&{}", line.replace('\\', "\\e").replace('-', "\\-"))?;
    }
    writeln!(out, ".fi")?;
    command
        .get_subcommands_mut()
        .try_for_each(|below| sections(out, below))
}
