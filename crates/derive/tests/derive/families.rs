use nsquares_derive::Method::{self, First, Second};
use nsquares_derive::{Cause, Check, Family, Recipe};

use super::*;

fn derive(n: usize, method: Option<Method>) -> (Recipe, Family) {
    let recipe = Recipe::built_in(n, method).unwrap();
    let family = recipe.derive(&mut |_| ()).unwrap();
    (recipe, family)
}

#[test]
fn the_papers_families_have_its_degrees_and_substitute_back() {
    for (n, degrees) in [
        (5, [18, 30]),
        (6, [50, 38]),
        (7, [162, 114]),
        (8, [162, 114]),
    ] {
        for (method, degree) in [First, Second].into_iter().zip(degrees) {
            let (_, family) = derive(n, Some(method));
            assert_eq!(
                (family.n(), family.degree(), family.check()),
                (n, degree, Check::Exact)
            );
            assert_pairs_solve(family.solution().pairs());
        }
    }
}

#[test]
fn the_best_families_are_no_worse_than_required_and_substitute_back() {
    for (n, most) in (3..).zip([
        6, 6, 18, 38, 110, 110, 110, 110, 326, 326, 326, 326, 326, 326, 162, 326,
    ]) {
        let (_, family) = derive(n, None);
        assert!(
            family.degree() <= most,
            "n = {n} has degree {}",
            family.degree()
        );
        assert_eq!(family.check() == Check::Exact, family.degree() <= 200);
        assert_pairs_solve(family.solution().pairs());
    }
}

#[test]
fn halving_takes_the_seed_of_the_lower_degree() {
    for (n, degree) in [(3, 6), (4, 18), (10, 162), (17, 162), (18, 486), (26, 486)] {
        assert_eq!(derive(n, Some(First)).1.degree(), degree);
    }
}

#[test]
fn integers_give_the_values_of_the_polynomials() {
    let papers = (5..=8).flat_map(|n| [(n, Some(First)), (n, Some(Second))]);
    for (n, method) in papers.chain((3..=18).map(|n| (n, None))) {
        let (recipe, family) = derive(n, method);
        let mut compared = 0;
        for point in (-5..=5).flat_map(|u| [1, 2, -3].map(|v| Pair::small(u, v))) {
            let expected = family.at(&point).unwrap();
            match recipe.evaluate(&point, &mut |_| ()) {
                Ok(numbers) if expected.flaw().is_none() => {
                    assert_eq!(
                        (numbers.x(), numbers.y()),
                        (expected.x(), expected.y()),
                        "n = {n} at {point:?}"
                    );
                    compared += 1;
                }
                Ok(numbers) => assert!(numbers.flaw().is_some(), "n = {n} at {point:?}"),
                Err(error) => assert!(
                    matches!(error.cause(), Cause::Degenerate(_)) && expected.flaw().is_some(),
                    "n = {n} at {point:?}: {error}"
                ),
            }
        }
        assert!(compared >= 10, "n = {n}");
    }
}

#[test]
fn every_n_up_to_130_has_distinct_numbers() {
    for n in 3..=130 {
        let numbers = Recipe::built_in(n, None)
            .unwrap()
            .evaluate(&Pair::small(7, 1), &mut |_| ())
            .unwrap();
        assert_eq!((numbers.x().len(), numbers.flaw()), (n, None));
        assert_solves(numbers.x(), numbers.y());
    }
}
