//! The points of `--at`.

use std::str::FromStr;

use nsquares_derive::Pair;
use rug::{Integer, Rational};

/// The most points in a range.
const MAX_POINTS: usize = 100_000;

/// One or two coordinates, each a fraction or an inclusive range of integers.
#[derive(Clone, Debug)]
pub struct Points {
    first: Vec<Rational>,
    second: Vec<Rational>,
    /// Whether a coordinate was given as a range.
    pub is_range: bool,
}

impl FromStr for Points {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.replace('−', "-");
        let bare = text
            .trim()
            .strip_prefix('(')
            .and_then(|inner| inner.strip_suffix(')'))
            .unwrap_or(&text);
        let (first, second) = bare.split_once(',').unwrap_or((bare, "1"));
        let points = Self {
            first: coordinate(first)?,
            second: coordinate(second)?,
            is_range: bare.contains(".."),
        };
        if points.first.len() * points.second.len() > MAX_POINTS {
            return Err(too_many());
        }
        Ok(points)
    }
}

impl Points {
    /// The points, each scaled to integers (u, v).
    pub fn pairs(&self) -> Vec<Pair<Integer>> {
        let pair = |u: &Rational, v: &Rational| {
            let scale = u.denom().clone().lcm(v.denom());
            let whole = |value: &Rational| (value.clone() * &scale).into_numer_denom().0;
            Pair::new(whole(u), whole(v))
        };
        self.first
            .iter()
            .flat_map(|u| self.second.iter().map(move |v| pair(u, v)))
            .collect()
    }
}

fn too_many() -> String {
    format!("the range is past the limit of {MAX_POINTS} points")
}

fn integer(text: &str) -> Result<Integer, String> {
    let text = text.trim();
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let number = digits
        .bytes()
        .all(|byte| byte.is_ascii_digit())
        .then(|| text.parse().ok());
    number
        .flatten()
        .ok_or_else(|| format!("{text:?} is no integer; write a point as 2, -3/2, 2,1 or 2..20"))
}

fn coordinate(text: &str) -> Result<Vec<Rational>, String> {
    if let Some((from, to)) = text.split_once("..") {
        let (from, to) = (integer(from)?, integer(to)?);
        if to < from {
            return Err(format!("the range from {from} to {to} is empty"));
        }
        let last = (to - &from)
            .to_usize()
            .filter(|&last| last < MAX_POINTS)
            .ok_or_else(too_many)?;
        return Ok((0..=last)
            .map(|step| Rational::from(from.clone() + step))
            .collect());
    }
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    match (integer(above)?, integer(below)?) {
        (_, below) if below == 0 => Err("the denominator is 0".to_owned()),
        fraction => Ok(vec![fraction.into()]),
    }
}
