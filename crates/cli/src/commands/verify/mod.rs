//! `nsquares verify`.

mod check;
mod report;

use std::path::{Path, PathBuf};

use indoc::indoc;
use nsquares_emit::{Block, Document, Format};
use nsquares_ingest::roots;

use crate::failure::{Failure, Outcome};
use crate::input::Source;
use crate::output::Output;
use crate::reading::{ReadingOptions, failure};
use report::Report;

/// Test exactly whether distinct non-zero squares, without any one of them, sum to a square
#[derive(clap::Args)]
#[command(after_help = indoc! {"
    Examples:
      nsquares verify 44 117 240
      nsquares verify family.tex
      nsquares verify paper.tex --equation 4.3
      nsquares derive 7 | nsquares verify -"
})]
pub struct Arguments {
    /// The roots x as integers, or one file of integers or polynomials; `-` for standard input
    #[arg(
        required = true,
        value_name = "FILE | INTEGER",
        allow_negative_numbers = true
    )]
    input: Vec<PathBuf>,

    #[command(flatten)]
    reading: ReadingOptions,
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Outcome, Failure> {
        output.require(
            "a verification",
            &[Format::Text, Format::Json, Format::Latex],
        )?;
        let source = source(&self.input)?;
        let formulas = self.reading.formulas(&source)?;
        let candidates = roots(&formulas).map_err(|error| failure(&source, &error))?;
        let reports: Vec<Report> = candidates
            .iter()
            .map(|roots| check::check(&source, &formulas, roots))
            .collect::<Result<_, _>>()?;
        let holds = reports.iter().all(|report| report.holds);
        match (output.format, &reports[..]) {
            (Format::Json, [report]) => output.json(&report::Single { format: 1, report })?,
            (Format::Json, results) => output.json(&report::Several {
                format: 1,
                holds,
                results,
            })?,
            (Format::Latex, _) => {
                let blocks = report::lines(&reports)
                    .into_iter()
                    .map(Block::Note)
                    .collect();
                output.document(&Document {
                    title: None,
                    blocks,
                })?;
            }
            _ => output.text(&format!("{}\n", report::lines(&reports).join("\n")))?,
        }
        Ok(holds.into())
    }
}

/// The file that the arguments name, or the list that they are.
fn source(input: &[PathBuf]) -> Result<Source, Failure> {
    let is_numeric = |argument: &Path| {
        let text = argument.to_string_lossy();
        text != "-"
            && text
                .chars()
                .all(|c| c.is_ascii_digit() || c.is_whitespace() || "+-−/^²,;()[]{}".contains(c))
    };
    if let [path] = input
        && (!is_numeric(path) || path.exists())
    {
        return Source::read(path);
    }
    if let Some(other) = input.iter().find(|argument| !is_numeric(argument)) {
        return Err(
            Failure::new(format!("`{}` is not an integer", other.display()))
                .hint("give three or more integers, or one file"),
        );
    }
    let entries: Vec<_> = input
        .iter()
        .map(|argument| argument.to_string_lossy())
        .collect();
    let entries = entries
        .iter()
        .map(|entry| entry.trim_matches([',', ';']))
        .filter(|entry| !entry.is_empty());
    Ok(Source::new(
        "the arguments",
        &entries.collect::<Vec<_>>().join(", "),
    ))
}
