//! `nsquares diff`.

mod errata;
mod files;
mod json;
mod text;

use std::path::PathBuf;

use indoc::indoc;
use nsquares_audit::{Error, Item, Report, Sides, TRANSCRIPTION, Unchecked, Verdict, diff_paper};
use nsquares_cas_core::Fraction;
use nsquares_emit::{Format, Formula};

use crate::failure::{Failure, Outcome};
use crate::input::Source;
use crate::output::Output;
use crate::reading::ReadingOptions;
use crate::show;

/// Compare the published formulas with the derived ones, or two formula files with each other
#[derive(clap::Args)]
#[command(after_help = indoc! {"
    Examples:
      nsquares diff
      nsquares diff choudhry.tex
      nsquares diff choudhry.tex --format latex --standalone -o errata.tex
      nsquares diff mine.tex theirs.gp"
})]
pub struct Arguments {
    /// The paper's LaTeX source, or the first of two formula files [default: the built-in transcription]
    #[arg(value_name = "FILE")]
    first: Option<PathBuf>,

    /// The second formula file. Formulas are matched by name
    #[arg(value_name = "OTHER")]
    second: Option<PathBuf>,

    #[command(flatten)]
    reading: ReadingOptions,
}

/// A report, the file that its places are in, and what its two sides are called.
struct Findings<'a> {
    report: Report,
    source: &'a Source,
    labels: [&'static str; 2],
    title: String,
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Outcome, Failure> {
        output.require("a diff", &[Format::Text, Format::Json, Format::Latex])?;
        if let (Some(first), Some(second)) = (&self.first, &self.second) {
            return files::run([first, second], &self.reading, output);
        }
        if self.reading.is_given() {
            return Err(Failure::new(
                "--variables, --syntax and --equation are for a diff of two files",
            ));
        }
        let source = match &self.first {
            Some(path) => Source::read(path)?,
            None => Source::new("built-in transcription", TRANSCRIPTION),
        };
        let report = diff_paper(source.text()).map_err(|error| match &error {
            Error::Read(error) => Failure::reading(&source, error),
            Error::NotThePaper { .. } => Failure::new(format!("{}: {error}", source.name()))
                .hint("give the LaTeX source of arXiv:2505.01667, or two formula files to compare with each other"),
            _ => Failure::new(error),
        })?;
        Findings {
            report,
            source: &source,
            labels: ["printed", "derived"],
            title: "Errata for arXiv:2505.01667".to_owned(),
        }
        .write(output)
    }
}

impl Findings<'_> {
    fn write(&self, output: &Output) -> Result<Outcome, Failure> {
        match output.format {
            Format::Json => output.json(&json::document(self))?,
            Format::Latex => output.document(&errata::document(self))?,
            _ => output.write(|out| text::write(out, self, output))?,
        }
        Ok(self.report.holds().into())
    }

    /// The counts of all verdicts, in one sentence.
    fn summary(&self) -> String {
        let report = &self.report;
        let counts = Verdict::ALL.map(|verdict| format!("{} {verdict}", report.count(verdict)));
        format!(
            "{}: {} formulas, {}.",
            self.source.name(),
            report.items.len(),
            counts.join(", ")
        )
    }

    fn failures(&self) -> impl Iterator<Item = &Item> {
        self.report.items.iter().filter(|item| item.verdict.fails())
    }

    /// The first and last line of an item.
    fn lines(&self, item: &Item) -> Option<(usize, usize)> {
        item.span.as_ref().map(|span| {
            (
                self.source.line(span.start),
                self.source.line(span.end.max(span.start + 1) - 1),
            )
        })
    }

    /// An item's name and where it stands, such as "x1 in 4.3, line 271".
    fn heading(&self, item: &Item) -> String {
        let equation = item
            .equation
            .as_ref()
            .map(|number| format!(" in {number}"))
            .unwrap_or_default();
        let line = self
            .lines(item)
            .map(|(line, _)| format!(", line {line}"))
            .unwrap_or_default();
        format!("{}{equation}{line}", item.name)
    }

    /// The two values of each part of an item, under the labels of the sides.
    fn values<'v>(&self, item: &'v Item) -> impl Iterator<Item = (&'v str, Vec<Formula<'static>>)> {
        let labels = self.labels;
        let is_one_term = |value: &Option<Fraction>| {
            value
                .as_ref()
                .is_some_and(|value| value.numerator().term_count() == 1)
        };
        // The detail already quotes both values if they are single terms, as in a pair of a chain.
        let is_quoted = move |sides: &&Sides| {
            item.sides.len() > 1 && is_one_term(&sides.printed) && is_one_term(&sides.derived)
        };
        item.sides
            .iter()
            .filter(move |sides| !is_quoted(sides))
            .map(move |sides| {
                let values = labels.into_iter().zip([&sides.printed, &sides.derived]);
                let formula = |(label, value): (&str, &Option<_>)| {
                    Some(show::polynomial(label, value.clone()?))
                };
                (sides.name.as_str(), values.filter_map(formula).collect())
            })
    }

    /// The displays that were not checked, then the claims made in prose.
    fn remarks(&self) -> Vec<String> {
        let unchecked = |Unchecked { equation, span, .. }: &Unchecked| {
            let display = equation
                .as_ref()
                .map_or("The display".to_owned(), |number| {
                    format!("Equation {number}")
                });
            format!(
                "{display} on line {} was not checked: nothing derived corresponds to it.",
                self.source.line(span.start)
            )
        };
        self.report
            .unchecked
            .iter()
            .map(unchecked)
            .chain(self.report.remarks.iter().cloned())
            .collect()
    }
}
