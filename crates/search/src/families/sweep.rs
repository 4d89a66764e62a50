//! Every base of small factors with every assignment, in order of weight.
//!
//! The weight of a base is the product of the weights of its factors. Each *band* doubles the bound
//! on it, and bases with more factors, which have more assignments, lag some bands behind.

use std::ops::Range;
use std::sync::OnceLock;

use super::base::{Base, MAX_FACTORS};
use super::factor::Factor;
use super::pool::{self, Small};
use super::sieve::{Samples, Sieve};
use super::walk::Walker;
use super::weights::{Assignments, repeated_products};
use super::{Origin, Stopped};

/// The first band reaches this weight, as a power of 2.
const FIRST_BAND: u32 = 10;

/// The sweep ends after this many bands.
const BANDS: usize = 22;

/// About how many assignments a unit tests.
const UNIT_TESTS: usize = 1 << 22;

/// What setting a base up costs, in tests.
const SETUP: usize = 4;

/// The bases of one length that have been tried with every assignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coverage {
    /// The number of known factors. A chain has one more.
    pub factors: usize,
    /// The bound on the product of their weights.
    pub weight: u64,
    /// The most equal pairs in an assignment.
    pub most_equal: usize,
}

/// The bases of one length.
struct Length {
    factors: usize,
    assignments: Assignments,
}

impl Length {
    fn cost(&self) -> usize {
        (self.assignments.all.len() << (self.factors - 1)) + SETUP
    }
}

/// Bases that differ only in their last and heaviest factor, by places in the pool.
#[derive(Clone)]
struct Row {
    first: Vec<usize>,
    last: Range<usize>,
}

pub(super) struct Sweep {
    sieve: Sieve,
    pool: Vec<Small>,
    samples: Vec<Samples>,
    lengths: Vec<Length>,
    /// The units of each band, laid out when first needed.
    bands: [OnceLock<Vec<Vec<Row>>>; BANDS],
}

impl Sweep {
    pub(super) fn new(n: usize) -> Self {
        let (sieve, pool) = (Sieve::new(n), pool::up_to(pool::MAX_WEIGHT));
        let lengths = (2..=MAX_FACTORS).map(|factors| Length {
            factors,
            assignments: Assignments::new(n, factors),
        });
        Self {
            samples: pool.iter().map(|small| sieve.samples(small)).collect(),
            lengths: (lengths.filter(|length| !length.assignments.all.is_empty())).collect(),
            bands: Default::default(),
            sieve,
            pool,
        }
    }

    /// Walks from every solution in one unit of the sweep.
    pub(super) fn run(&self, unit: u64, walker: &mut Walker<'_>) -> Result<(), Stopped> {
        let (band, place) = self.locate(unit);
        if band == BANDS {
            return Ok(());
        }
        let mut products = Vec::new();
        for Row { first, last } in &self.band(band)[place] {
            let mut known = vec![Samples::ONE];
            for &factor in first {
                self.multiply(&known, factor, &mut products);
                std::mem::swap(&mut known, &mut products);
            }
            let mut places = [first.as_slice(), &[0]].concat();
            for factor in last.clone() {
                walker.check()?;
                self.multiply(&known, factor, &mut products);
                places[first.len()] = factor;
                self.try_base(&places, &products, walker)?;
            }
        }
        Ok(())
    }

    /// The bands that the first `units` units complete.
    pub(super) fn coverage(&self, units: u64) -> Vec<Coverage> {
        let (bands, _) = self.locate(units);
        let covered = |length: &Length| Coverage {
            factors: length.factors,
            weight: self.bound(length, bands),
            most_equal: length.assignments.most_equal,
        };
        let lightest = u64::from(self.pool[0].weight);
        (self.lengths.iter().map(covered))
            .filter(|coverage| coverage.weight >= lightest.pow(coverage.factors as u32))
            .collect()
    }

    /// All `known` products times a factor, then all times its conjugate.
    fn multiply(&self, known: &[Samples], factor: usize, products: &mut Vec<Samples>) {
        products.resize(2 * known.len(), Samples::ONE);
        for (j, product) in known.iter().enumerate() {
            [products[j], products[known.len() + j]] = product.products(&self.samples[factor]);
        }
    }

    fn try_base(
        &self,
        places: &[usize],
        products: &[Samples],
        walker: &mut Walker<'_>,
    ) -> Result<(), Stopped> {
        let lengths = self.lengths.iter();
        for length in lengths.filter(|length| length.factors == places.len()) {
            // Conjugating all factors changes nothing, so the outlier leaves the last one alone.
            for outlier in 0..products.len() / 2 {
                let repeats = repeated_products(places, outlier);
                for classes in &length.assignments.all {
                    let is_new =
                        repeats == 0 || (classes.iter()).all(|c| repeats >> c.conjugated & 1 == 0);
                    if is_new && self.sieve.passes(products, outlier, classes) {
                        let base = Base {
                            origin: Origin::Sweep,
                            factors: self.factors(places, outlier),
                            classes: classes.clone(),
                        };
                        walker.walk_all(base.start())?;
                    }
                }
            }
        }
        Ok(())
    }

    fn factors(&self, places: &[usize], conjugated: usize) -> Vec<Factor> {
        let factor = |(j, &place): (usize, &usize)| match conjugated >> j & 1 {
            0 => self.pool[place].factor(),
            _ => self.pool[place].factor().conjugate(),
        };
        places.iter().enumerate().map(factor).collect()
    }

    /// The band of a unit and its place there; the band is [`BANDS`] past the end.
    fn locate(&self, mut unit: u64) -> (usize, usize) {
        for band in 0..BANDS {
            match unit.checked_sub(self.band(band).len() as u64) {
                Some(later) => unit = later,
                None => return (band, unit as usize),
            }
        }
        (BANDS, 0)
    }

    /// The weight that this many bands reach.
    fn bound(&self, length: &Length, bands: usize) -> u64 {
        let lag = (length.cost() / self.lengths[0].cost()).max(1).ilog2();
        (bands as u32)
            .checked_sub(1)
            .map_or(0, |last| 1 << (FIRST_BAND + last) >> lag)
    }

    fn band(&self, band: usize) -> &[Vec<Row>] {
        self.bands[band].get_or_init(|| {
            let (mut units, mut room) = (Vec::<Vec<Row>>::new(), 0);
            for length in &self.lengths {
                let weights = (self.bound(length, band), self.bound(length, band + 1));
                let mut rows = Vec::new();
                self.rows(&mut Vec::new(), length.factors, weights, &mut rows);
                for Row { first, mut last } in rows {
                    while !last.is_empty() {
                        if room == 0 {
                            units.push(Vec::new());
                            room = UNIT_TESTS;
                        }
                        let count = last.len().min(room.div_ceil(length.cost()));
                        units.last_mut().into_iter().for_each(|unit| {
                            unit.push(Row {
                                first: first.clone(),
                                last: last.start..last.start + count,
                            });
                        });
                        room = room.saturating_sub(count * length.cost());
                        last.start += count;
                    }
                }
            }
            units
        })
    }

    /// The rows that add `left` factors to `first`, with a weight above `low` and up to `high`.
    fn rows(
        &self,
        first: &mut Vec<usize>,
        left: usize,
        (low, high): (u64, u64),
        rows: &mut Vec<Row>,
    ) {
        let from = first.last().copied().unwrap_or(0);
        let up_to = |bound: u64| {
            (self.pool).partition_point(|small| u64::from(small.weight).pow(left as u32) <= bound)
        };
        if left == 1 {
            let last = from.max(up_to(low))..up_to(high);
            let first = first.clone();
            return rows.push(Row { first, last });
        }
        for place in from..up_to(high) {
            let weight = u64::from(self.pool[place].weight);
            first.push(place);
            self.rows(first, left - 1, (low / weight, high / weight), rows);
            first.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bands_hold_each_base_once() {
        let sweep = Sweep::new(4);
        let rows = (0..4).flat_map(|band| sweep.band(band)).flatten();
        let mut found: Vec<(usize, usize)> = (rows.filter(|row| row.first.len() == 1))
            .flat_map(|row| row.last.clone().map(|last| (row.first[0], last)))
            .collect();
        found.sort_unstable();
        let weight = |place: usize| sweep.pool[place].weight;
        let expected = (0..sweep.pool.len()).flat_map(|first| {
            (first..sweep.pool.len())
                .take_while(move |&last| weight(first) * weight(last) <= 1 << 13)
                .map(move |last| (first, last))
        });
        assert!(found.len() > 1000 && found.into_iter().eq(expected));
    }

    /// The sieve loses nothing that the exact test accepts, and it does reject.
    #[test]
    fn the_sieve_agrees_with_the_exact_test() {
        let sweep = Sweep::new(7);
        let (mut solved, mut rejected) = (0, 0);
        for second in 1..150 {
            let (mut known, mut products) = (Vec::new(), Vec::new());
            sweep.multiply(&[Samples::ONE], 0, &mut known);
            sweep.multiply(&known, second, &mut products);
            for (outlier, classes) in
                (0..2).flat_map(|o| sweep.lengths[0].assignments.all.iter().map(move |c| (o, c)))
            {
                let base = Base {
                    origin: Origin::Sweep,
                    factors: sweep.factors(&[0, second], outlier),
                    classes: classes.clone(),
                };
                let passes = sweep.sieve.passes(&products, outlier, classes);
                let solves = base.start().is_some();
                assert!(passes || !solves);
                solved += usize::from(solves);
                rejected += usize::from(!passes);
            }
        }
        assert!(solved > 0 && rejected > 20 * solved);
    }
}
