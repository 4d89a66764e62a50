//! Lemma 4: a new solution from a known one.

use crate::ring::{same_square, sum};
use crate::{Pair, Ring, Solution};

/// The Gaussian number ((n − 2)·S, 2·P) by which Lemma 4 multiplies every pair; 2.16.
///
/// P is Σ xⱼ·yⱼ and S is Σ xⱼ² (2.17).
pub fn multiplier<R: Ring>(n: &R, p: &R, s: &R) -> Pair<R> {
    Pair::new(n.minus(&R::small(2)).times(s), p.scaled(2))
}

/// The inverse of Lemma 4 (2.19): the pair that `multiplier` takes to `pair`, if there is one.
pub fn undo_multiplier<R: Ring>(pair: &Pair<R>, multiplier: &Pair<R>) -> Option<Pair<R>> {
    pair.times(&multiplier.conjugate()).over(&multiplier.norm())
}

/// The places of the pairs that are (x, y) and of those that are (−x, y).
struct Class<'a, R> {
    pair: &'a Pair<R>,
    same: Vec<usize>,
    opposite: Vec<usize>,
}

fn classes<R: Ring>(pairs: &[Pair<R>]) -> Vec<Class<'_, R>> {
    let mut classes: Vec<(u64, Class<'_, R>)> = Vec::new();
    for (place, pair) in pairs.iter().enumerate() {
        let digest = pair.x.digest();
        let found = classes.iter_mut().rev().find(|(other, class)| {
            *other == digest && class.pair.y == pair.y && same_square(&class.pair.x, &pair.x)
        });
        match found {
            Some((_, class)) if class.pair.x.is_negative() == pair.x.is_negative() => {
                class.same.push(place)
            }
            Some((_, class)) => class.opposite.push(place),
            None => classes.push((
                digest,
                Class {
                    pair,
                    same: vec![place],
                    opposite: Vec::new(),
                },
            )),
        }
    }
    classes.into_iter().map(|(_, class)| class).collect()
}

/// (x, y)·(g, h), then (−x, y)·(g, h), from the same four products.
fn both_images<R: Ring>([x, y, g, h]: [&R; 4]) -> Vec<R> {
    let (gx, hy, hx, gy) = (g.times(x), h.times(y), h.times(x), g.times(y));
    vec![
        gx.minus(&hy),
        hx.plus(&gy),
        gx.plus(&hy).negated(),
        gy.minus(&hx),
    ]
}

impl<R: Ring> Solution<R> {
    /// Applies Lemma 4 (2.16) and removes the common factor.
    ///
    /// Returns the factor that was left to remove after the multiplier was put in lowest terms.
    /// The degree at most triples. Pairs stay equal exactly if they were equal, so (x, y) and
    /// (−x, y) part; they cancel in P and share their products, and equal pairs are computed once.
    pub fn lemma4(&mut self) -> R {
        let pairs = self.pairs();
        let classes = classes(pairs);
        let p = sum(classes.iter().filter_map(|class| {
            let surplus = class.same.len() as i64 - class.opposite.len() as i64;
            (surplus != 0).then(|| class.pair.x.times(&class.pair.y).scaled(surplus))
        }));
        // By 2.2, S is the norm of any pair.
        let s = sum(pairs.last().map(Pair::norm));
        let Some(Pair { x: h, y: g }) = multiplier(&R::small(pairs.len() as i64), &p, &s)
            .swapped()
            .primitive()
        else {
            return R::small(1);
        };
        let rows: Vec<[&R; 4]> = classes
            .iter()
            .map(|class| [&class.pair.x, &class.pair.y, &g, &h])
            .collect();
        let mut images = vec![None; pairs.len()];
        for (class, values) in classes.iter().zip(R::map_rows(&rows, both_images)) {
            let mut values = values.into_iter();
            for places in [&class.same, &class.opposite] {
                let image = values
                    .next()
                    .zip(values.next())
                    .map(|(x, y)| Pair::new(x, y));
                for (&place, image) in places.iter().zip(std::iter::repeat_n(image, places.len())) {
                    images[place] = image;
                }
            }
        }
        *self = Self::new(images.into_iter().flatten().collect());
        self.remove_common_factor()
    }
}
