//! `nsquares eval`.

mod json;
mod points;
mod range;

use std::num::NonZeroUsize;

use indoc::indoc;
use nsquares_derive::{Error, Family, Numbers, Pair, Progress};
use nsquares_emit::{Block, Document, Format};
use rug::Integer;

use crate::failure::{Failure, Outcome};
use crate::output::Output;
use crate::recipe_choice::{Chosen, RecipeChoice};
use crate::{show, terminal};
use points::Points;

/// Evaluate a family at a point, for N from 3 to 1026
#[derive(clap::Args)]
#[command(after_help = indoc! {"
    Examples:
      nsquares eval 5 --at 2
      nsquares eval 5 --method 2 --at 1,2
      nsquares eval 100 --at -3/2
      nsquares eval 6 --at -9..9,1..9 --limit 3
      nsquares eval --recipe mine.toml --at 2"
})]
pub struct Arguments {
    #[command(flatten)]
    choice: RecipeChoice,

    /// The point: t, or two parameters u,v (the same as t = u/v). Each is an integer, a fraction, or a range A..B
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    at: Points,

    /// Over a range, list only the K smallest solutions
    #[arg(long, value_name = "K")]
    limit: Option<NonZeroUsize>,
}

/// Gives the numbers at any point.
struct Evaluator {
    chosen: Chosen,
    /// One of the paper's own families. These are evaluated as polynomials, because the common
    /// factor that the paper removes is that of their values. All else runs on integers.
    family: Option<Family>,
}

impl Evaluator {
    fn at(&self, point: &Pair<Integer>) -> Result<Numbers, Error> {
        self.with_progress(point, &mut |_| ())
    }

    fn with_progress(
        &self,
        point: &Pair<Integer>,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Numbers, Error> {
        match &self.family {
            Some(family) => Ok(family.at(point)?),
            None => self.chosen.recipe.evaluate(point, progress),
        }
    }

    fn describe(&self, Pair { x: u, y: v }: &Pair<Integer>) -> String {
        match self.chosen.recipe.parameters() {
            [first, second] => format!("{first} = {u}, {second} = {v}"),
            names if *v == 1 => format!("{} = {u}", names.concat()),
            names => format!("{} = {u}/{v}", names.concat()),
        }
    }
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Outcome, Failure> {
        let chosen = self.choice.load()?;
        let is_the_papers = self.choice.method.is_some() && (5..=8).contains(&chosen.recipe.n());
        let family = is_the_papers
            .then(|| chosen.recipe.derive(&mut |_| ()))
            .transpose()?;
        let evaluator = Evaluator { chosen, family };
        let points = self.at.pairs();
        if self.at.is_range {
            return range::run(
                &evaluator,
                points,
                self.limit.map(NonZeroUsize::get),
                output,
            );
        }
        let at = evaluator.describe(&points[0]);
        let numbers = evaluator
            .with_progress(&points[0], &mut terminal::step_progress())
            .map_err(|error| evaluator.chosen.failure(&error))?;
        let flaw = numbers.flaw().cloned();
        match output.format {
            Format::Json => output.json(&json::Solution::new(&at, &numbers).document())?,
            _ => output.document(&Document {
                title: None,
                blocks: blocks(&at, numbers).into(),
            })?,
        }
        if let Some(flaw) = &flaw {
            terminal::note(&format!(
                "nsquares: no solution at {at}: {flaw}; try another point"
            ));
        }
        Ok(flaw.is_none().into())
    }
}

fn blocks(at: &str, numbers: Numbers) -> [Block<'static>; 2] {
    let n = numbers.x().len();
    let what = match numbers.flaw() {
        None => format!("{n} distinct squares at {at}."),
        Some(flaw) => format!("No solution at {at}: {flaw}."),
    };
    let removed = match numbers.common_factor().to_u128() {
        Some(1) => String::new(),
        Some(factor) => format!(" Common factor {factor} removed."),
        None => format!(
            " A common factor of {} bits was removed.",
            numbers.common_factor().significant_bits()
        ),
    };
    let (x, y) = numbers.into_roots();
    [
        Block::Note(format!(
            "{what}{removed} Without any one, they sum to the square of its y. Checked exactly."
        )),
        show::numbers(x, y),
    ]
}
