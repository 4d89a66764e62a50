//! The end of a search for families: its best finds are derived, ranked and written.

use nsquares_derive::{Family, Recipe};
use nsquares_emit::{Block, Document, Format};
use nsquares_search::families::{Coverage, Find, GIVEN_UNIT, MAX_DEGREE, rank};
use rug::Integer;
use serde_json::{Value, json};

use super::super::driver::{Job, Record, Shard};
use super::{Families, News};
use crate::commands::derive::write_json;
use crate::failure::{Failure, Outcome};
use crate::output::Output;
use crate::{show, terminal};

/// The degrees of the families that are derived and compared add up to about this.
const DERIVED_DEGREES: u32 = 2500;

/// How much of the result is still to be written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shown {
    /// What each unit added, then the best family.
    Everything,
    /// The best family, with its recipe.
    Family,
    /// The text of its recipe.
    Recipe,
}

/// A find that Symbolica has derived and checked.
struct Survivor {
    recipe: Recipe,
    family: Family,
    largest_coefficient: Integer,
}

impl Survivor {
    fn derive(find: &Find) -> Option<Self> {
        let derive = |recipe: Recipe| Ok((recipe.derive(&mut terminal::step_progress())?, recipe));
        let (family, recipe) = (Recipe::parse(find.recipe()).and_then(derive))
            .inspect_err(|error| terminal::note(&format!("nsquares: a find is dropped: {error}")))
            .ok()?;
        let coefficients = family.x().iter().flat_map(|form| form.coefficients());
        Some(Self {
            largest_coefficient: coefficients.max_by(|a, b| a.cmp_abs(b))?.clone().abs(),
            recipe,
            family,
        })
    }

    fn json(&self) -> Value {
        json!({
            "degree": self.family.degree(),
            "largest_coefficient": self.largest_coefficient.to_string(),
            "recipe": self.recipe.text(),
        })
    }
}

/// The different families of the lowest degree, by the size of their coefficients.
fn survivors(record: &Record<Families>) -> Vec<Survivor> {
    let finds = rank(record.finds().iter().map(|f| f.find.clone()).collect());
    let mut survivors = Vec::new();
    for equal in finds.chunk_by(|a, b| a.degree() == b.degree()) {
        let most = (DERIVED_DEGREES / equal[0].degree().max(1)).max(1);
        survivors.extend(
            equal
                .iter()
                .filter_map(Survivor::derive)
                .take(most as usize),
        );
        if !survivors.is_empty() {
            break;
        }
    }
    survivors.sort_by_key(|s: &Survivor| (s.family.degree(), s.largest_coefficient.clone()));
    survivors
}

/// The lines that a long run prints as it goes.
fn news(record: &Record<Families>, survivors: &[Survivor]) -> Vec<String> {
    let (mut news, mut lines) = (News::default(), Vec::new());
    for finds in record.finds().chunk_by(|a, b| a.unit == b.unit) {
        let (found, find) = (&finds[0], &finds[0].find);
        let derived = survivors.iter().find(|s| s.recipe.text() == find.recipe());
        let degree = || match derived {
            Some(survivor) => Some(survivor.family.degree()),
            None => Survivor::derive(find).map(|survivor| survivor.family.degree()),
        };
        if let Some(degree) = news.is_new(found).then(degree).flatten() {
            lines.push(news.announce(found, degree));
        }
    }
    lines
}

/// What was searched without exception. A single shard has gaps.
fn coverage(job: &Families, record: &Record<Families>) -> Vec<Coverage> {
    match record.shard() {
        Shard::WHOLE => job.search.coverage(record.searched()),
        _ => Vec::new(),
    }
}

fn summary(job: &Families, record: &Record<Families>, survivors: usize) -> Vec<String> {
    let extent = job.extent(record.searched());
    let mut lines = vec![match record.shard() {
        Shard::WHOLE => format!("Searched {extent}."),
        shard => format!("Searched shard {shard} of {extent}."),
    }];
    lines.extend(coverage(job, record).iter().map(|covered| {
        format!(
            "Tried every chain of {} small factors up to weight {}, using a pair at most {}.",
            covered.factors,
            covered.weight,
            match covered.most_equal {
                1 => "once".to_owned(),
                times => format!("{times} times"),
            }
        )
    }));
    let is_fruitless = record.finds().iter().all(|found| found.unit != GIVEN_UNIT);
    if job.settings.from.is_some() && is_fruitless && record.shard() == Shard::WHOLE {
        lines.push(if record.searched() > GIVEN_UNIT {
            format!("The given start led to no family of degree up to {MAX_DEGREE}.")
        } else {
            format!("The given start was not reached: it is unit {GIVEN_UNIT}.")
        });
    }
    lines.push(match survivors {
        0 => "No family was found.".to_owned(),
        1 => "The best family has this recipe:".to_owned(),
        _ => format!(
            "Of {survivors} families of the lowest degree, this recipe has the smallest coefficients:"
        ),
    });
    lines
}

pub(super) fn write(
    job: &Families,
    record: &Record<Families>,
    shown: Shown,
    output: &Output,
) -> Result<Outcome, Failure> {
    let survivors = survivors(record);
    let Some(best) = survivors.first() else {
        if output.format == Format::Json {
            output.json(record)?;
        }
        terminal::note(&format!("nsquares: {}", summary(job, record, 0).join(" ")));
        // Most shards have nothing to add to the first ones, which is no failure.
        return Ok((record.shard() != Shard::WHOLE).into());
    };
    if shown == Shown::Recipe {
        output.text(best.recipe.text())?;
    } else if output.format == Format::Json {
        let covered = |c: &Coverage| json!({"factors": c.factors, "weight": c.weight, "most_equal": c.most_equal});
        let mut fields = vec![
            ("recipe", json!(best.recipe.text())),
            ("families", survivors.iter().map(Survivor::json).collect()),
            (
                "coverage",
                coverage(job, record).iter().map(covered).collect(),
            ),
        ];
        let record = serde_json::to_value(record).map_err(Failure::new)?;
        let own = record.as_object().into_iter().flatten();
        fields.extend((own.filter(|(key, _)| *key != "format")).map(|(k, v)| (&**k, v.clone())));
        write_json(output, &best.family, fields)?;
    } else {
        let mut lines = match shown {
            Shown::Everything => news(record, &survivors),
            _ => Vec::new(),
        };
        lines.extend(summary(job, record, survivors.len()));
        let recipe = best.recipe.text().lines().filter(|line| !line.is_empty());
        let notes = lines.into_iter().chain(recipe.map(str::to_owned));
        let blocks = (notes.map(Block::Note))
            .chain(show::family(&best.family, None))
            .collect();
        output.document(&Document {
            title: None,
            blocks,
        })?;
    }
    Ok(Outcome::Holds)
}
