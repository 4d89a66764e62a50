//! `--from`: a recipe as it stands, or a file of formulas as the first step of one.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::Path;

use nsquares_cas_core::{Form, Fraction, Poly, compare_names};
use nsquares_derive::verify;
use nsquares_ingest::roots;
use rug::Integer;

use super::child;
use crate::failure::{Failure, Outcome};
use crate::input::Source;
use crate::reading::{ReadingOptions, failure};

/// The recipe that `source` is or stands for.
pub(super) fn recipe(source: Source, reading: &ReadingOptions) -> Result<Source, Failure> {
    let is_step = |line: &str| {
        let line: String = line.split_whitespace().collect();
        line.starts_with("[[step]]") || line.starts_with("step=[")
    };
    let name = source.name();
    if name.ends_with(".toml") || source.text().lines().any(is_step) {
        if reading.is_given() {
            let message = format!("{name} is a recipe, and the options for input are for formulas");
            return Err(Failure::new(message));
        }
        return Ok(source);
    }
    // The same call, so that it reads with the same options. The flag goes before any `--`.
    let mut arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let end = arguments.iter().position(|argument| argument == "--");
    arguments.insert(
        end.unwrap_or(arguments.len()),
        format!("--read-start={name}").into(),
    );
    match child::run(arguments, source.text())? {
        Some(recipe) => Ok(Source::new(name, &recipe)),
        None => Err(Failure::new(format!("cannot start from {name}"))),
    }
}

/// Writes a recipe whose one step is the family on standard input, in the parameter t.
pub(super) fn print_recipe(name: &str, reading: &ReadingOptions) -> Result<Outcome, Failure> {
    let source = Source::new(name, Source::read(Path::new("-"))?.text());
    let x = in_one_parameter(read_roots(&source, reading)?).ok_or_else(|| {
        Failure::new(format!("the roots in {name} are no family of polynomials"))
            .hint("they need one parameter, or two in which they are homogeneous of one degree")
    })?;
    let y = (1..).zip(verify(&x, &[]).roots).map(|(j, root)| {
        root.ok_or_else(|| {
            Failure::new(format!(
                "{name} is no solution: without x{j}, the squares do not sum to a square"
            ))
        })
    });
    let y: Vec<Poly> = y.collect::<Result<_, _>>()?;
    let list = |roots: &[Poly]| -> String {
        roots
            .iter()
            .map(|root| format!("  \"{root}\",\n"))
            .collect()
    };
    let recipe = format!(
        "format = 1\ntitle = \"From a given family\"\nn = {}\nparameters = [\"t\"]\n\n\
         [[step]]\ndo = \"family\"\nx = [\n{}]\ny = [\n{}]\n",
        x.len(),
        list(&x),
        list(&y)
    );
    std::io::stdout()
        .write_all(recipe.as_bytes())
        .map_err(|error| Failure::new(format!("cannot write standard output: {error}")))?;
    Ok(Outcome::Holds)
}

/// The xⱼ of the one family in `source`, over their common denominator.
fn read_roots(source: &Source, reading: &ReadingOptions) -> Result<Vec<Poly>, Failure> {
    let formulas = reading.formulas(source)?;
    let name = source.name();
    let x: Vec<Fraction> = match &roots(&formulas).map_err(|error| failure(source, &error))?[..] {
        [only] if only.x.len() >= 3 => only.x.iter().map(|(_, x)| x.to_fraction()).collect(),
        [] | [_] => return Err(Failure::new(format!("{name} has fewer than three roots"))),
        several => {
            let message = format!("{name} holds {} sets of roots", several.len());
            return Err(Failure::new(message).hint("keep one, or choose it with --equation"));
        }
    };
    let common = (x.iter()).fold(Integer::from(1), |common, x| common.lcm(x.denominator()));
    let cleared = |x: &Fraction| x.numerator() * &Poly::constant(common.clone() / x.denominator());
    Ok(x.iter().map(cleared).collect())
}

fn in_one_parameter(x: Vec<Poly>) -> Option<Vec<Poly>> {
    let variables: BTreeSet<String> = x.iter().flat_map(Poly::variables).collect();
    let mut variables = Vec::from_iter(variables);
    variables.sort_by(|a, b| compare_names(a, b));
    if !(1..=2).contains(&variables.len()) {
        return None;
    }
    let (degree, t) = (x.iter().map(Poly::degree).max()?, ["t".to_owned()]);
    (x.into_iter())
        .map(|root| Some(Form::of(root, &variables, degree)?.to_poly(&t)))
        .collect()
}
