//! Legendre's equation x² = a·y² + b·z², solved by Lagrange's descent.

use nsquares_derive::Ring;
use rug::Integer;
use rug::integer::IsPrime;

/// Trial division stops here.
const TRIAL_LIMIT: u32 = 1 << 17;

/// The primes of `value` ≠ 0 that trial division finds, with their exponents, and the rest.
pub(super) fn small_primes(value: &Integer) -> (Vec<(u32, u32)>, Integer) {
    let (mut rest, mut primes) = (value.clone().abs(), Vec::new());
    for divisor in std::iter::once(2).chain((3..TRIAL_LIMIT).step_by(2)) {
        if rest < divisor {
            break;
        }
        let divisor = match rest.to_u32() {
            Some(prime) if prime / divisor < divisor => prime,
            _ => divisor,
        };
        if rest.is_divisible_u(divisor) {
            primes.push((divisor, rest.remove_factor_mut(&divisor.into())));
        }
    }
    (primes, rest)
}

/// A number as `core`·`root`², with `core` square-free.
pub(super) struct Split {
    pub(super) core: Integer,
    root: Integer,
    /// The primes of `core`.
    primes: Vec<Integer>,
}

/// `None` if `value` is 0, or has two large primes that trial division does not part.
pub(super) fn split(value: &Integer) -> Option<Split> {
    if *value == 0 {
        return None;
    }
    let (small, rest) = small_primes(value);
    let odd = small.into_iter().filter(|(_, exponent)| exponent % 2 == 1);
    let mut primes: Vec<Integer> = odd.map(|(prime, _)| prime.into()).collect();
    if !rest.is_perfect_square() {
        if rest.is_probably_prime(30) == IsPrime::No {
            return None;
        }
        primes.push(rest);
    }
    let core = Integer::from(Integer::product(primes.iter())) * value.clone().signum();
    let root = value.over(&core)?.sqrt();
    Some(Split { core, root, primes })
}

/// A solution (x, y, z) ≠ 0, or `None` if there is none or a number met cannot be [`split`].
///
/// If r² − a = b·c, then (r + √a) has norm b·c, so b is a norm from Q(√a) exactly if c is. With
/// |r| ≤ |b|/2 and |a| ≤ |b|, c is the smaller.
pub(super) fn solve(a: &Integer, b: &Integer) -> Option<[Integer; 3]> {
    let (first, second) = (split(a)?, split(b)?);
    let [x, y, z] = solve_square_free(&first, &second)?;
    Some([
        x * &first.root * &second.root,
        y * &second.root,
        z * &first.root,
    ])
}

fn solve_square_free(a: &Split, b: &Split) -> Option<[Integer; 3]> {
    if a.core == 1 {
        return Some([1, 1, 0].map(Integer::from));
    }
    if a.core < 0 && b.core < 0 {
        return None;
    }
    if b.core == 1 || a.core.cmp_abs(&b.core).is_gt() {
        return solve_square_free(b, a).map(|[x, z, y]| [x, y, z]);
    }
    let r = root_modulo(&a.core, &b.primes)?;
    let c = r.squared().minus(&a.core).over(&b.core)?;
    let [x, y, z] = solve(&a.core, &c)?;
    Some([x.times(&r) + y.times(&a.core), x + y * r, z * c])
}

/// The square root of `value` modulo the product of `primes`, at most half of that in size.
fn root_modulo(value: &Integer, primes: &[Integer]) -> Option<Integer> {
    let (mut root, mut modulus) = (Integer::new(), Integer::from(1));
    for prime in primes {
        let step = (prime_root(value, prime)? - &root) * modulus.clone().invert(prime).ok()?;
        root += step * &modulus;
        modulus *= prime;
    }
    Some(root.div_rem_round(modulus).1)
}

/// Cipolla's method: if w = c² − value is no square, (c + √w)^((p + 1)/2) is a root.
fn prime_root(value: &Integer, prime: &Integer) -> Option<Integer> {
    if *prime == 2 || value.is_divisible(prime) {
        return Some(value.clone().modulo(prime));
    }
    if value.legendre(prime) < 0 {
        return None;
    }
    let (c, w) = (0_u64..)
        .map(|c| (c, Integer::from(c * c) - value))
        .find(|(_, w)| w.legendre(prime) < 0)?;
    let exponent: Integer = (prime.clone() + 1) >> 1;
    let (mut x, mut y) = (Integer::from(1), Integer::new());
    for bit in (0..exponent.significant_bits()).rev() {
        (x, y) = (x.squared() + y.squared() * &w, x * y * 2);
        if exponent.get_bit(bit) {
            (x, y) = (x.clone() * c + y.times(&w), x + y * c);
        }
        (x, y) = (x % prime, y % prime);
    }
    Some(x)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// By Holzer's theorem, a solvable equation in this range has a solution in the box searched.
    #[test]
    fn agrees_with_a_search_for_small_solutions() {
        let values = || (-30_i64..=30).filter(|&value| value != 0);
        for (a, b) in values().flat_map(|a| values().map(move |b| (a, b))) {
            let is_square = |value: i64| value >= 0 && value.isqrt().pow(2) == value;
            let exists =
                (0..=30).any(|y| (0..=30).any(|z| y + z > 0 && is_square(a * y * y + b * z * z)));
            let found = solve(&a.into(), &b.into());
            assert_eq!(found.is_some(), exists, "a = {a}, b = {b}");
            if let Some([x, y, z]) = found {
                assert!(y != 0 || z != 0);
                assert_eq!(x.squared(), y.squared() * a + z.squared() * b);
            }
        }
    }
}
