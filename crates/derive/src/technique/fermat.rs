//! Points at which a quartic, or a cubic, is a square.

use nsquares_cas_core::Poly;

use super::{Problem, confirm, cost};
use crate::error::invalid;
use crate::{Cause, End, Pair, Quartic};

/// What a [`SquarePoint`] was found from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The square at one end.
    End(End),
    /// The squares at both ends together.
    BothEnds,
    /// Another point.
    Point,
}

/// A point at which the polynomial is a square.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SquarePoint {
    /// (u, v), in lowest terms.
    pub point: Pair<Poly>,
    /// The square root of the form's value; for one variable, of v⁴ times the value at u/v.
    pub root: Poly,
    /// What it was found from.
    pub origin: Origin,
}

impl Problem {
    /// The different points that Fermat's trick gives from `end` or, for `None`, from each end
    /// that is a square and from both together.
    ///
    /// # Errors
    /// If it is no quartic, or no end gives a point.
    pub fn square_points(&self, end: Option<End>) -> Result<Vec<SquarePoint>, Cause> {
        let quartic = self.quartic()?;
        cost::check(&[(&quartic.0, 17)])?;
        let ends = end.map_or(vec![End::Leading, End::Trailing], |end| vec![end]);
        let tries: Vec<_> = ends
            .iter()
            .map(|&end| {
                quartic
                    .make_square(end)
                    .map(|point| (point, Origin::End(end)))
            })
            .collect();
        let mut found: Vec<(Pair<Poly>, Origin)> = tries.iter().flatten().cloned().collect();
        if end.is_none() && !tries.contains(&Err(Cause::AlreadySquare)) {
            found.extend(
                quartic
                    .make_square_from_both_ends()
                    .into_iter()
                    .map(|point| (point, Origin::BothEnds)),
            );
        }
        let mut points: Vec<SquarePoint> = Vec::new();
        for (point, origin) in found {
            if self.is_finite(&point) && points.iter().all(|other| other.point != point) {
                points.push(self.square_point(point, origin)?);
            }
        }
        if !points.is_empty() {
            return Ok(points);
        }
        let mut causes = tries
            .into_iter()
            .map(|tried| tried.err().unwrap_or(Cause::NoNewPoint));
        match (
            causes.find(|cause| !matches!(cause, Cause::NoSquareEnd(_))),
            end,
        ) {
            (Some(cause), _) => Err(cause),
            (None, Some(end)) => Err(Cause::NoSquareEnd(end)),
            (None, None) => invalid!(
                "no square end: neither the leading nor the trailing coefficient is a non-zero square"
            ),
        }
    }

    /// The next point from a `known` one.
    ///
    /// # Errors
    /// If the polynomial is no non-zero square there, the trick leads nowhere new, or the next
    /// point would be too large: each has about nine times the digits of the last.
    pub fn next_square_point(&self, known: &Pair<Poly>) -> Result<SquarePoint, Cause> {
        let (quartic, known) = (self.quartic()?, self.check_point(known)?);
        cost::check(&[(&quartic.0, 17), (&[known.x.clone(), known.y.clone()], 36)])?;
        let point = quartic.make_square_from(&known)?;
        if !self.is_finite(&point) {
            invalid!("only a trivial root: the next point is at infinity");
        }
        self.square_point(point, Origin::Point)
    }

    fn quartic(&self) -> Result<Quartic<Poly>, Cause> {
        let degree = self.degree();
        if degree > 4 || self.variables.len() == 2 && degree != 4 {
            invalid!(
                "Fermat's trick needs a quartic in {}, and this has degree {degree}",
                self.variables.join(", ")
            );
        }
        let coefficients = self.coefficients(4);
        Ok(Quartic(std::array::from_fn(|j| coefficients[j].clone())))
    }

    /// A binary form has the point (1, 0), but one variable has no value there.
    pub(super) fn is_finite(&self, point: &Pair<Poly>) -> bool {
        self.variables.len() == 2 || !point.y.is_zero()
    }

    fn square_point(&self, point: Pair<Poly>, origin: Origin) -> Result<SquarePoint, Cause> {
        let root = self.substitute(4, &point).sqrt();
        confirm(root.is_some())?;
        Ok(SquarePoint {
            point,
            root: root.unwrap_or_else(|| Poly::constant(0)),
            origin,
        })
    }
}
