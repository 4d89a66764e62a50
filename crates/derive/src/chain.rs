//! Lemma 2: the 2ᵏ⁻¹ ways to write a product of k sums of two squares as a sum of two squares.

use crate::{Pair, Ring};

/// One pair (aᵢ, bᵢ) of the chain of k Gaussian factors p, q, r, ….
///
/// (a₁, b₁) is p·q̄·r·s̄·…, with every second factor conjugated, and with its parts in the order
/// of 2.3 and 2.6. The other pairs change the sign of the second part of some factors. They are
/// numbered by how many change and then alphabetically, which for k = 3 and 4 gives 2.5 and 2.8.
/// Changing all the other factors instead gives the same two squares, so those sets are left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Link {
    changed: u64,
}

impl Link {
    /// The most factors that a chain can have, so that its pairs can be numbered.
    pub const MAX_FACTORS: usize = 64;

    /// The pair (a_number, b_number), or `None` unless 1 ≤ `number` ≤ 2^(factors − 1).
    pub fn new(factors: usize, number: u64) -> Option<Self> {
        if !(1..=Self::MAX_FACTORS).contains(&factors)
            || !(1..=1 << (factors - 1)).contains(&number)
        {
            return None;
        }
        let (mut rank, mut size) = (number - 1, 0);
        while rank >= binomial(factors, size) {
            rank -= binomial(factors, size);
            size += 1;
        }
        let mut changed = 0;
        for place in 0..factors {
            if size == 0 {
                break;
            }
            let with_this = binomial(factors - place - 1, size - 1);
            if rank < with_this {
                changed |= 1 << place;
                size -= 1;
            } else {
                rank -= with_this;
            }
        }
        Some(Self { changed })
    }

    /// The value of this pair. Its norm is the product of the norms of `factors`.
    pub fn value<R: Ring>(self, factors: &[Pair<R>]) -> Pair<R> {
        let product = (factors.iter().enumerate().take(Self::MAX_FACTORS))
            .map(|(place, factor)| {
                // An even chain is the conjugate product times i: see 2.6.
                let conjugated = (factors.len() - place).is_multiple_of(2);
                if conjugated == (self.changed >> place & 1 == 1) {
                    factor.clone()
                } else {
                    factor.conjugate()
                }
            })
            .reduce(|product, factor| product.times(&factor))
            .unwrap_or_else(|| Pair::small(1, 0));
        if factors.len().is_multiple_of(2) {
            product.swapped()
        } else {
            product
        }
    }
}

fn binomial(n: usize, k: usize) -> u64 {
    (0..k).fold(1_u128, |value, i| {
        value * n.saturating_sub(i) as u128 / (i as u128 + 1)
    }) as u64
}
