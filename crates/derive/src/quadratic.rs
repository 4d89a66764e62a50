//! Binary quadratic forms: discriminant, roots, and the second root from a known one.

use crate::{Cause, Pair, Quartic, Ring};

/// The form a·u² + b·u·v + c·v².
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quadratic<R> {
    /// The coefficient of u².
    pub a: R,
    /// The coefficient of u·v.
    pub b: R,
    /// The coefficient of v².
    pub c: R,
}

impl<R: Ring> Quadratic<R> {
    /// The three points whose values fix a form.
    pub(crate) fn nodes() -> [Pair<R>; 3] {
        [Pair::small(1, 0), Pair::small(0, 1), Pair::small(1, 1)]
    }

    /// The form with these values at the [`nodes`](Self::nodes).
    pub(crate) fn from_values([a, c, total]: [R; 3]) -> Self {
        Self {
            b: total.minus(&a).minus(&c),
            a,
            c,
        }
    }

    /// The coefficients of a function that is known to be a quadratic form.
    pub fn through(form: impl FnMut(Pair<R>) -> R) -> Self {
        Self::from_values(Self::nodes().map(form))
    }

    /// The value at (u, v).
    pub fn at(&self, Pair { x: u, y: v }: &Pair<R>) -> R {
        self.a
            .times(u)
            .plus(&self.b.times(v))
            .times(u)
            .plus(&self.c.times(&v.squared()))
    }

    /// b² − 4ac.
    pub fn discriminant(&self) -> R {
        self.b.squared().minus(&self.a.times(&self.c).scaled(4))
    }

    /// The roots (−b + √D : 2a) and (−b − √D : 2a), in lowest terms, with √D ≥ 0.
    ///
    /// Where one of them reads (0 : 0), as it does for a = 0, it is (2c : −b ∓ √D).
    ///
    /// # Errors
    /// If the discriminant D is no square, or the form is 0.
    pub fn roots(&self) -> Result<[Pair<R>; 2], Cause> {
        let root = self
            .discriminant()
            .root()
            .ok_or(Cause::DiscriminantNotSquare)?;
        let solve = |root: &R| {
            (Pair::new(root.minus(&self.b), self.a.scaled(2)).primitive())
                .or_else(|| Pair::new(self.c.scaled(2), root.plus(&self.b).negated()).primitive())
                .ok_or(Cause::Vanishes)
        };
        Ok([solve(&root)?, solve(&root.negated())?])
    }

    /// The other root, in lowest terms, given one: the paper's way to 4.17, 4.21 and 4.24.
    ///
    /// The form is (v₀·u − u₀·v) times a linear form, which two exact divisions give. A double
    /// root is returned as it is.
    ///
    /// # Errors
    /// If `known` is no root, or the form is 0.
    pub fn second_root(&self, known: &Pair<R>) -> Result<Pair<R>, Cause> {
        let known = known
            .primitive()
            .filter(|point| self.at(point).is_zero())
            .ok_or(Cause::NotARoot)?;
        let second = match (self.c.over(&known.x), self.a.over(&known.y)) {
            (Some(u), Some(v)) => Pair::new(u, v),
            (None, _) => Pair::new(self.b.negated(), self.a.clone()),
            (_, None) => Pair::new(self.c.clone(), self.b.negated()),
        };
        second.primitive().ok_or(Cause::Vanishes)
    }

    pub(crate) fn times(&self, other: &Self) -> Quartic<R> {
        Quartic([
            self.a.times(&other.a),
            self.a.times(&other.b).plus(&self.b.times(&other.a)),
            self.a
                .times(&other.c)
                .plus(&self.b.times(&other.b))
                .plus(&self.c.times(&other.a)),
            self.b.times(&other.c).plus(&self.c.times(&other.b)),
            self.c.times(&other.c),
        ])
    }
}
