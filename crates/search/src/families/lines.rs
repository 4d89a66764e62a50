//! Two linear factors t + i and a·t + b·i, with the ratio a : b solved for.
//!
//! Let l, m and k pairs conjugate the first factor, the second, and both. The discriminant is then
//! t²·(A·t⁴ + B·t² + C), because the solution is singular at t = 0 and at t = ∞. A is a quadratic
//! form in (a, b), and at a rational root of it only a conic is left. That gives degree 8.
//!
//! C = 0 is the same with 1/t for t. If one of l, m and k is 1, A always has rational roots.

use nsquares_derive::{Pair, Quadratic, Ring};
use rug::Integer;

use super::base::{Base, Class};
use super::factor::Factor;
use super::{Origin, rounds_to_part};

/// Every such base for n squares, those with the fewest equal pairs and smallest ratio first.
pub(super) fn bases(n: usize) -> Vec<Base> {
    let mut found = Vec::new();
    for l in 0..n {
        for m in l..n - l {
            let counts = [l, m, n - 1 - l - m];
            for (a, b) in ratios(counts.map(|count| count as i64)) {
                let rounds = counts.map(rounds_to_part).into_iter().max();
                found.push((rounds, a.abs() + b.abs(), (a, b), counts));
            }
        }
    }
    found.sort_unstable();
    let base = |(.., (a, b), counts): (_, _, _, [usize; 3])| Base {
        origin: Origin::Line,
        factors: vec![Factor::new([(1, 0), (0, 1)]), Factor::new([(a, 0), (0, b)])],
        classes: ((1..).zip(counts.map(|count| count as u8)))
            .filter(|&(_, count)| count > 0)
            .map(|(conjugated, count)| Class { conjugated, count })
            .collect(),
    };
    found.into_iter().map(base).collect()
}

/// The roots of A. Near t = ∞ the angles of the classes are in the ratio a : b : a + b, and A is
/// the square of their sum less n − 2 times the sum of their squares.
fn ratios(counts: [i64; 3]) -> Vec<(i64, i64)> {
    let form = Quadratic::through(|Pair { x: a, y: b }: Pair<Integer>| {
        let (mut sum, mut squares) = (Integer::new(), Integer::new());
        for (angle, count) in [a.clone(), b.clone(), a + b].into_iter().zip(counts) {
            squares += angle.squared() * count;
            sum += angle * count;
        }
        sum.squared() - squares * (counts.iter().sum::<i64>() - 1)
    });
    let roots = form.roots().into_iter().flatten();
    (roots.filter(|root| !root.is_trivial()))
        .filter_map(|root| root.x.to_i64().zip(root.y.to_i64()))
        .collect()
}
