//! Fermat's way to make a binary quartic form a square (Dickson, History II, p. 639).

use std::fmt;

use serde::Deserialize;

use crate::{Cause, Pair, Ring};

/// An end of a form in (u, v).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum End {
    /// The highest power of u.
    Leading,
    /// The highest power of v.
    Trailing,
}

impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Leading => "leading",
            Self::Trailing => "trailing",
        })
    }
}

/// The form c₀·u⁴ + c₁·u³·v + c₂·u²·v² + c₃·u·v³ + c₄·v⁴.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quartic<R>(pub [R; 5]);

impl<R: Ring> Quartic<R> {
    /// The value at (u, v).
    pub fn at(&self, Pair { x: u, y: v }: &Pair<R>) -> R {
        let (mut value, mut power) = (self.0[0].clone(), v.clone());
        for coefficient in &self.0[1..] {
            value = value.times(u).plus(&coefficient.times(&power));
            power = power.times(v);
        }
        value
    }

    /// A point, in lowest terms, at which the form is a square; 4.7 and 4.15.
    ///
    /// Subtracting the square that matches the three terms at `end` leaves a linear equation.
    /// From the leading end, with k = 4c₀c₂ − c₁², its root is
    /// (k² − 64c₀³c₄ : 8c₀(8c₀²c₃ − c₁k)).
    ///
    /// # Errors
    /// If that end is no non-zero square, if the form is itself a square, or if the point is only
    /// the one at that end.
    pub fn make_square(&self, end: End) -> Result<Pair<R>, Cause> {
        let [c0, c1, c2, c3, c4] = &self.seen_from(end).0;
        if c0.is_zero() || c0.root().is_none() {
            return Err(Cause::NoSquareEnd(end));
        }
        let k = c0.times(c2).scaled(4).minus(&c1.squared());
        let u = k
            .squared()
            .minus(&c0.squared().times(c0).times(c4).scaled(64));
        let v = c0
            .squared()
            .times(c3)
            .scaled(8)
            .minus(&c1.times(&k))
            .times(c0)
            .scaled(8);
        if v.is_zero() && !u.is_zero() {
            return Err(Cause::NoNewPoint);
        }
        oriented(Pair::new(u, v), end).ok_or(Cause::AlreadySquare)
    }

    /// The up to four further points that exist when both ends are non-zero squares.
    ///
    /// The subtracted square matches two terms at one end and one at the other, with either sign.
    /// The points (1 : 0) and (0 : 1) are left out.
    pub fn make_square_from_both_ends(&self) -> Vec<Pair<R>> {
        let Some((e, f)) = self.0[0].root().zip(self.0[4].root()) else {
            return Vec::new();
        };
        let ef = e.times(&f);
        let mut points = Vec::new();
        for end in [End::Leading, End::Trailing] {
            let [c0, c1, c2, c3, _] = &self.seen_from(end).0;
            for ef in [ef.clone(), ef.negated()] {
                let u = c1.times(&ef).minus(&c0.times(c3)).scaled(4);
                let v = c0
                    .times(&c2.minus(&ef.scaled(2)))
                    .scaled(4)
                    .minus(&c1.squared());
                points.extend(
                    oriented(Pair::new(u, v), end)
                        .filter(|point| !ef.is_zero() && !point.is_trivial()),
                );
            }
        }
        points
    }

    /// The next point from a `known` one, which a linear substitution moves to the leading end.
    ///
    /// # Errors
    /// If the value at `known` is no non-zero square, and as [`make_square`](Self::make_square).
    pub fn make_square_from(&self, known: &Pair<R>) -> Result<Pair<R>, Cause> {
        if known.x.is_zero() {
            return self.make_square(End::Trailing).map_err(not_a_point);
        }
        // Substitute (u, v) = (u₀·U, v₀·U + V): scale, then shift by Horner's scheme.
        let mut moved = self.clone();
        for done in 0..4 {
            for j in 0..4 - done {
                moved.0[j] = moved.0[j].times(&known.x);
            }
        }
        for done in 0..4 {
            for j in (done..4).rev() {
                moved.0[j] = moved.0[j].plus(&moved.0[j + 1].times(&known.y));
            }
        }
        let Pair { x: u, y: v } = moved.make_square(End::Leading).map_err(not_a_point)?;
        Pair::new(known.x.times(&u), known.y.times(&u).plus(&v))
            .primitive()
            .ok_or(Cause::NoNewPoint)
    }

    fn seen_from(&self, end: End) -> Self {
        let mut form = self.clone();
        if end == End::Trailing {
            form.0.reverse();
        }
        form
    }
}

fn oriented<R: Ring>(point: Pair<R>, end: End) -> Option<Pair<R>> {
    if end == End::Trailing {
        point.swapped()
    } else {
        point
    }
    .primitive()
}

fn not_a_point(cause: Cause) -> Cause {
    if matches!(cause, Cause::NoSquareEnd(_)) {
        Cause::NotASquarePoint
    } else {
        cause
    }
}
