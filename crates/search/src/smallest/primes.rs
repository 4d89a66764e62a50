//! The primes p ≡ 1 (mod 4), each written as a sum of two squares.
//!
//! By Euler's criterion, a number ≡ 1 (mod 4) is prime exactly when it is a sum of two squares in
//! one way only and has no square factor. Walking over the lattice points of a ring therefore
//! finds the primes and their Gaussian factors at once.

use super::gaussian::Point;

/// How many consecutive integers are sieved at a time.
const SEGMENT: u64 = 1 << 21;

/// Marks a number that has several representations or a square factor.
const COMPOSITE: u32 = u32::MAX;

/// A prime p = odd² + even².
#[derive(Clone, Copy, Debug)]
pub(super) struct Prime {
    pub(super) value: u64,
    pub(super) factor: Point,
}

/// Working memory for listing primes. It stays below 40 MB at any height.
#[derive(Default)]
pub(super) struct Sieve {
    /// For each number ≡ 1 (mod 4) of the segment: 0, the odd root of its only representation so
    /// far, or `COMPOSITE`.
    cells: Vec<u32>,
}

impl Sieve {
    /// The end of the segment that starts at `first`. Segments widen with the number of lattice
    /// rows that cross them.
    pub(super) fn segment_end(first: u64) -> u64 {
        first.strict_add(SEGMENT.max(6 * first.isqrt()))
    }

    /// The primes ≡ 1 (mod 4) in `first..=last`, ascending.
    pub(super) fn primes(&mut self, first: u64, last: u64) -> impl Iterator<Item = Prime> {
        let first = (first.max(5) - 1).next_multiple_of(4) + 1;
        self.cells.clear();
        if first <= last {
            self.cells.resize(((last - first) / 4 + 1) as usize, 0);
            self.mark_representations(first, last);
            self.mark_square_multiples(first, last);
        }
        let survivors = self.cells.iter().enumerate();
        survivors
            .filter(|&(_, &odd)| odd != 0 && odd != COMPOSITE)
            .map(move |(index, &odd)| {
                let value = first + 4 * index as u64;
                let even = square_root(value - u64::from(odd).pow(2)) as u32;
                Prime {
                    value,
                    factor: Point { odd, even },
                }
            })
    }

    fn mark_representations(&mut self, first: u64, last: u64) {
        for odd in (1..=last.isqrt()).step_by(2) {
            // With even = 2·half, the point lies in cell half² − (first − odd²)/4.
            let (mut half, mut index) = match first.checked_sub(odd * odd) {
                Some(gap) if gap > 0 => {
                    let half = square_root(gap / 4 - 1) + 1;
                    (half, half * half - gap / 4)
                }
                _ => (0, (odd * odd - first) / 4),
            };
            while let Some(cell) = self.cells.get_mut(index as usize) {
                *cell = std::hint::select_unpredictable(*cell == 0, odd as u32, COMPOSITE);
                index += 2 * half + 1;
                half += 1;
            }
        }
    }

    /// A square factor that adds no second representation is that of a prime ≡ 3 (mod 4).
    fn mark_square_multiples(&mut self, first: u64, last: u64) {
        for root in (3..=last.isqrt()).step_by(4) {
            let square = root * root;
            let cofactor = (first.div_ceil(square) - 1).next_multiple_of(4) + 1;
            let start = (cofactor.strict_mul(square) - first) / 4;
            for cell in self
                .cells
                .iter_mut()
                .skip(start as usize)
                .step_by(square as usize)
            {
                *cell = COMPOSITE;
            }
        }
    }
}

/// ⌊√value⌋, faster than `isqrt`. Exact below 2^52, which is above every sum we search.
pub(super) fn square_root(value: u64) -> u64 {
    debug_assert!(value < 1 << 52);
    (value as i64 as f64).sqrt() as i64 as u64
}

/// All primes ≡ 1 (mod 4) up to a limit.
pub(super) struct Table {
    limit: u64,
    primes: Vec<Prime>,
    /// `Point::kind` of each prime's factor, kept apart so that a scan reads a byte a prime.
    kinds: Vec<u8>,
    /// The number of primes below each multiple of `Table::STRIDE`.
    counts: Vec<u32>,
}

impl Table {
    const STRIDE: u64 = 64;

    pub(super) fn up_to(limit: u64) -> Self {
        let (mut sieve, mut primes, mut first) = (Sieve::default(), Vec::new(), 0);
        while first <= limit {
            let last = Sieve::segment_end(first).min(limit);
            primes.extend(sieve.primes(first, last));
            first = last + 1;
        }
        let kinds = primes.iter().map(|prime| prime.factor.kind()).collect();
        let mut counts = Vec::new();
        for (index, prime) in primes.iter().enumerate() {
            counts.resize((prime.value / Self::STRIDE) as usize + 1, index as u32);
        }
        Self {
            limit,
            primes,
            kinds,
            counts,
        }
    }

    pub(super) fn limit(&self) -> u64 {
        self.limit
    }

    pub(super) fn primes(&self) -> &[Prime] {
        &self.primes
    }

    pub(super) fn kinds(&self) -> &[u8] {
        &self.kinds
    }

    /// How many primes of the table are at most `bound`.
    pub(super) fn count_up_to(&self, bound: u64) -> usize {
        let Some(&below) = self.counts.get((bound / Self::STRIDE) as usize) else {
            return self.primes.len();
        };
        let rest = self.primes[below as usize..].iter();
        below as usize + rest.take_while(|prime| prime.value <= bound).count()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_trial_division(first: u64, last: u64) -> Vec<u64> {
        let is_prime = |p: u64| (3..=p.isqrt()).step_by(2).all(|d| !p.is_multiple_of(d));
        (first.max(5)..=last)
            .filter(|&p| p % 4 == 1 && is_prime(p))
            .collect()
    }

    #[test]
    fn the_sieve_agrees_with_trial_division() {
        let low = (0..60).flat_map(|first| [(first, first), (first, 3000)]);
        let high = [(1 << 32) - 500, 40_000_000_000_000].map(|first| (first, first + 1000));
        for (first, last) in low.chain(high) {
            let primes: Vec<_> = Sieve::default().primes(first, last).collect();
            assert!(
                primes
                    .iter()
                    .all(|prime| prime.factor.norm() == prime.value)
            );
            let values: Vec<_> = primes.iter().map(|prime| prime.value).collect();
            assert_eq!(values, by_trial_division(first, last), "{first}..={last}");
        }
    }

    #[test]
    fn the_table_counts_primes() {
        let table = Table::up_to(2000);
        for bound in 0..2200 {
            assert_eq!(
                table.count_up_to(bound),
                by_trial_division(0, bound.min(2000)).len()
            );
        }
        assert_eq!(Table::up_to(10_000_000).primes().len(), 332_180);
    }

    #[test]
    fn square_roots_are_exact_next_to_the_largest_squares() {
        for root in (1..1000).chain(31_622_000..31_623_000) {
            assert_eq!(square_root(root * root), root);
            assert_eq!(square_root(root * root - 1), root - 1);
        }
    }
}
