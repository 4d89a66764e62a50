//! The ways to share the pairs other than the outlier among the products of a base.

use super::base::Class;
use super::rounds_to_part;

/// The most assignments that are tried on one base.
const MAX_ASSIGNMENTS: usize = 30_000;

/// All assignments for one number of known factors.
pub(super) struct Assignments {
    /// The most pairs in a class.
    pub(super) most_equal: usize,
    pub(super) all: Vec<Vec<Class>>,
}

impl Assignments {
    /// Those in which every factor is conjugated somewhere, and the classes need a round less than
    /// the general seed does. Where these are too many, the classes are smaller still.
    pub(super) fn new(n: usize, factors: usize) -> Self {
        let limits = (0..rounds_to_part(n - 2).max(1)).rev();
        let within = |rounds: u32| {
            let mut these = Self {
                most_equal: 1 << rounds,
                all: Vec::new(),
            };
            these
                .extend(&mut Vec::new(), (1 << factors) - 1, n - 1)
                .map(|()| these)
        };
        let mut found = limits.filter_map(within).next().unwrap_or(Self {
            most_equal: 0,
            all: Vec::new(),
        });
        found.all.retain(|classes| {
            let used = (classes.iter()).fold(0, |used, class| used | class.conjugated);
            classes.len() > 1 && used == (1 << factors) - 1
        });
        found
    }

    /// Shares `left` more pairs among the classes up to `last`. `None` if the ways are too many.
    fn extend(&mut self, chosen: &mut Vec<Class>, last: u8, left: usize) -> Option<()> {
        if left == 0 {
            self.all.push(chosen.clone());
        } else if left <= usize::from(last) * self.most_equal {
            self.extend(chosen, last - 1, left)?;
            for count in 1..=left.min(self.most_equal) {
                chosen.push(Class {
                    conjugated: last,
                    count: count as u8,
                });
                self.extend(chosen, last - 1, left - count)?;
                chosen.pop();
            }
        }
        (self.all.len() <= MAX_ASSIGNMENTS).then_some(())
    }
}

/// Where a factor stands twice, some classes have the product of an earlier one, or the outlier's.
/// Bit c is set for each such class c.
pub(super) fn repeated_products(places: &[usize], outlier: usize) -> u32 {
    if places.windows(2).all(|pair| pair[0] != pair[1]) {
        return 0;
    }
    // How often each factor is conjugated, counted at its first place.
    let exponents = |class: usize| -> usize {
        let conjugated = (0..places.len()).filter(|j| (class ^ outlier) >> j & 1 == 1);
        conjugated
            .map(|j| 1 << (4 * places.partition_point(|&place| place < places[j])))
            .sum()
    };
    (0..1 << places.len())
        .filter(|&class| (0..class).any(|earlier| exponents(earlier) == exponents(class)))
        .fold(0, |bits, class| bits | 1 << class)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_the_ways() {
        // Five pairs in three classes of at most two: one class is short of a pair.
        assert_eq!(Assignments::new(6, 2).all.len(), 3);
        // Three of seven classes, but not those of the three faces that leave a factor alone.
        assert_eq!(Assignments::new(4, 3).all.len(), 35 - 3);
    }
}
