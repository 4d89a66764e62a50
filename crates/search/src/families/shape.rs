//! Which squares of a solution are equal, and the changes of sign that differ in effect.

use nsquares_derive::{Pair, Ring, Solution};
use rug::Integer;

use super::{far, rounds_to_part};

/// Up to this many classes and this degree, a signature looks at the angles between the classes.
const DETAILED: (usize, u32) = (8, 60);

/// See [`Shape::signature`].
pub(super) type Signature = Vec<[u32; 4]>;

/// The pairs with one square.
struct Class {
    /// Each one's place, from 0, and whether its x and y have opposite signs.
    members: Vec<(usize, bool)>,
    is_zero: bool,
}

impl Class {
    /// How many members may have opposite signs: any number, or only the two halves.
    fn splits(&self, halves_only: bool) -> std::ops::RangeInclusive<usize> {
        match self.members.len() {
            _ if self.is_zero => 0..=0,
            size if halves_only => size / 2..=size.div_ceil(2),
            size => 0..=size,
        }
    }
}

/// The classes of equal squares in a solution.
pub(super) struct Shape(Vec<Class>);

impl Shape {
    pub(super) fn of(solution: &Solution<Integer>) -> Self {
        let pairs = solution.pairs();
        let mut classes: Vec<Class> = Vec::new();
        for (place, Pair { x, y }) in pairs.iter().enumerate() {
            let member = (place, (*x < 0) != (*y < 0));
            let is_same = |class: &&mut Class| pairs[class.members[0].0].x.cmp_abs(x).is_eq();
            match classes.iter_mut().find(is_same) {
                Some(class) => class.members.push(member),
                None => classes.push(Class {
                    members: vec![member],
                    is_zero: *x == 0,
                }),
            }
        }
        classes.sort_by_key(|class| class.members.len());
        Self(classes)
    }

    /// The fewest uses of Lemma 4 after which the squares are distinct and none is 0.
    pub(super) fn rounds(&self) -> u32 {
        let rounds = |class: &Class| rounds_to_part(class.members.len()) + u32::from(class.is_zero);
        self.0.iter().map(rounds).max().unwrap_or(0)
    }

    /// Up to `limit` lists of signs to change, counted from 1, no two of which differ only by the
    /// order of equal pairs or by changing all signs.
    ///
    /// If there are more, they halve every class, after one that changes nothing.
    pub(super) fn changes(&self, limit: usize) -> Vec<Vec<usize>> {
        let count = |halves_only| {
            let ways = self.0.iter().map(|class| class.splits(halves_only).count());
            ways.fold(1, usize::saturating_mul).div_ceil(2)
        };
        let halves_only = count(false) > limit;
        let unchanged = halves_only.then(Vec::new);
        let changes = (0..count(halves_only).min(limit)).map(|code| self.change(code, halves_only));
        unchanged.into_iter().chain(changes).collect()
    }

    /// Reads `code` in the mixed radix of the classes' splits. The complement of a code changes all
    /// signs, so the lower half of the codes is enough.
    fn change(&self, mut code: usize, halves_only: bool) -> Vec<usize> {
        let mut change = Vec::new();
        for class in self.0.iter().filter(|class| !class.is_zero) {
            let splits = class.splits(halves_only);
            let ways = splits.clone().count();
            let digit = code % ways;
            code /= ways;
            // The first codes leave single pairs alone, which keeps a common factor that they have.
            let opposite = match class.members[..] {
                [(_, true)] => 1 - digit,
                _ => splits.start() + digit,
            };
            let first_opposite = class.members.len() - opposite;
            for (rank, &(place, is_opposite)) in class.members.iter().enumerate() {
                if is_opposite != (rank >= first_opposite) {
                    change.push(place + 1);
                }
            }
        }
        change.sort_unstable();
        change
    }

    /// Numbers that neither signs, order nor a change of parameter alter: the degree, the sizes of
    /// the classes, and the degrees of the sum and the difference of any two of their angles.
    pub(super) fn signature(&self, solution: &Solution<Integer>, degree: u32) -> Signature {
        let size = |class: &Class| class.members.len() as u32;
        let pair = |class: &Class| &solution.pairs()[class.members[0].0];
        let angle = |z: Pair<Integer>| {
            let common = z.x.common_divisor(&z.y).significant_bits();
            far::degree(far::bits(&z).saturating_sub(common))
        };
        let is_detailed = self.0.len() <= DETAILED.0 && degree <= DETAILED.1;
        let mut signature = Vec::new();
        for (place, class) in self.0.iter().enumerate() {
            signature.push([0, size(class), degree, class.is_zero.into()]);
            for other in self.0[..place].iter().filter(|_| is_detailed) {
                let sum = angle(pair(class).times(pair(other)));
                let difference = angle(pair(class).times(&pair(other).conjugate()));
                signature.push([
                    size(other),
                    size(class),
                    sum.min(difference),
                    sum.max(difference),
                ]);
            }
        }
        signature.sort_unstable();
        signature
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::super::start::Start;
    use super::*;

    #[test]
    fn the_changes_reach_what_all_subsets_reach_and_nothing_twice() {
        let mut solution = Start::general_seed(6).solution;
        solution.change_signs(&[2]);
        let image = |change: &Vec<usize>| {
            let mut image = solution.clone();
            image.change_signs(change);
            image.lemma4();
            let mut x: Vec<Integer> = image.pairs().iter().map(|z| z.x.magnitude()).collect();
            x.sort_unstable();
            x
        };
        let subset = |bits: usize| (1..=6).filter(|j| bits >> (j - 1) & 1 == 1).collect();
        let all: BTreeSet<_> = (0..64).map(subset).map(|change| image(&change)).collect();
        let changes = Shape::of(&solution).changes(usize::MAX);
        assert_eq!(changes.iter().map(image).collect::<BTreeSet<_>>(), all);
        assert_eq!(changes.len(), all.len());
    }
}
