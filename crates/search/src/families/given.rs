//! A start from the caller's recipe.

use nsquares_derive::{Pair, Recipe, Ring, Solution};
use rug::Integer;

use super::start::{Script, Start};
use super::{Origin, SetupError, far};

/// The highest degree to start from.
pub(super) const MAX_DEGREE: u32 = 1000;

/// The degree is read from how much the values grow from t = 2^this to its square.
const MEASURING_BITS: u32 = 1024;

pub(super) fn start(recipe: &Recipe) -> Result<Start, SetupError> {
    let script = Script {
        origin: Origin::Given,
        text: format!("{}\n", recipe.text().trim_end()),
    };
    Recipe::parse(&script.clone().round(&[]).text).map_err(|_| SetupError::Closed)?;
    let pairs = magnitudes(recipe, far::t())?;
    let estimate = far::degree(far::bits(&pairs[0]));
    if estimate > 2 * MAX_DEGREE {
        return Err(SetupError::Degree(estimate));
    }
    let size = |bits: u32| {
        Ok::<_, SetupError>(far::bits(&magnitudes(recipe, Integer::from(1) << bits)?[0]))
    };
    let growth = size(2 * MEASURING_BITS)?.saturating_sub(size(MEASURING_BITS)?);
    let degree = (growth + MEASURING_BITS / 2) / MEASURING_BITS;
    if !(1..=MAX_DEGREE).contains(&degree) {
        return Err(SetupError::Degree(degree));
    }
    Ok(Start {
        solution: with_signs(&script, pairs)?,
        script,
        degree,
    })
}

/// The pairs (|xⱼ|, |yⱼ|) at t.
fn magnitudes(recipe: &Recipe, t: Integer) -> Result<Vec<Pair<Integer>>, SetupError> {
    let (x, y) = recipe.evaluate(&far::point(t), &mut |_| ())?.into_roots();
    Ok(x.into_iter().zip(y).map(|(x, y)| Pair::new(x, y)).collect())
}

/// The recipe's own signs, up to changing them all, which its numbers do not show.
///
/// They are read from what one more round does: it turns all pairs by one angle. Where that angle
/// is 0, changing the sign of one pair first makes it another.
fn with_signs(script: &Script, pairs: Vec<Pair<Integer>>) -> Result<Solution<Integer>, SetupError> {
    let movable = pairs.iter().position(|pair| !pair.is_trivial());
    for change in [Vec::new(), Vec::from_iter(movable.map(|place| place + 1))] {
        let recipe = Recipe::parse(&script.clone().round(&change).text)?;
        let images = magnitudes(&recipe, far::t())?;
        let turns = [pairs[0].conjugate(), pairs[0].clone()].map(|z| z.times(&images[0]));
        for turn in turns.iter().filter(|_| images != pairs) {
            let signed = |(pair, image): (&Pair<Integer>, &Pair<Integer>)| {
                [pair.clone(), pair.conjugate()].into_iter().find(|pair| {
                    let turned = pair.times(turn);
                    (turned.x * &image.y)
                        .cmp_abs(&(turned.y * &image.x))
                        .is_eq()
                })
            };
            let Some(signed) = pairs.iter().zip(&images).map(signed).collect() else {
                continue;
            };
            let mut solution = Solution::new(signed);
            let mut image = solution.clone();
            image.lemma4();
            if (image.pairs().iter().zip(&images)).all(|(a, b)| a.x.magnitude() == b.x) {
                solution.change_signs(&change);
                return Ok(solution);
            }
        }
    }
    Ok(Solution::new(pairs))
}
