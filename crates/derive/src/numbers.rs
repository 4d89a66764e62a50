//! A checked numerical solution.

use rug::Integer;

use crate::{Cause, Flaw, Solution};

/// Integers xⱼ, yⱼ ≥ 0 with no common factor that satisfy Lemma 1 exactly.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Numbers {
    x: Vec<Integer>,
    y: Vec<Integer>,
    common_factor: Integer,
    flaw: Option<Flaw>,
}

impl Numbers {
    /// Checks `solution`, from which `common_factor` has been removed.
    pub(crate) fn new(solution: Solution<Integer>, common_factor: Integer) -> Result<Self, Cause> {
        solution.check_identity()?;
        let flaw = solution.check_distinct().err();
        let (x, y) = solution
            .into_pairs()
            .into_iter()
            .map(|pair| (pair.x.abs(), pair.y.abs()))
            .unzip();
        Ok(Self {
            x,
            y,
            common_factor,
            flaw,
        })
    }

    /// The roots of the squares.
    pub fn x(&self) -> &[Integer] {
        &self.x
    }

    /// The roots of the sums that leave one out.
    pub fn y(&self) -> &[Integer] {
        &self.y
    }

    /// Gives up the xⱼ and the yⱼ.
    pub fn into_roots(self) -> (Vec<Integer>, Vec<Integer>) {
        (self.x, self.y)
    }

    /// The factor removed from a family's values or, where a recipe ran on integers and was
    /// reduced at every step, the factor removed in the last step.
    pub fn common_factor(&self) -> &Integer {
        &self.common_factor
    }

    /// The first square that vanishes or repeats, if any does.
    pub fn flaw(&self) -> Option<&Flaw> {
        self.flaw.as_ref()
    }
}
