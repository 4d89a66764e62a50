//! What computation says of the claims that the published paper makes in prose.

use nsquares_cas_core::Poly;
use nsquares_derive::{Method, Pair, Ring, Solution, multiplier};

use super::derived::Derived;

pub(super) fn remarks(derived: &Derived) -> Vec<String> {
    vec![
        signs_of_4_2(derived),
        after_4_3(derived),
        signs_of_4_11(derived),
        after_4_11(derived),
        fermat_end(),
    ]
}

fn solution(derived: &Derived, equation: &str) -> Solution<Poly> {
    let mut x: Vec<Poly> = derived
        .values(equation)
        .into_iter()
        .map(|(_, value)| value)
        .collect();
    let y = x.split_off(x.len() / 2);
    Solution::new(x.into_iter().zip(y).map(|(x, y)| Pair::new(x, y)).collect())
}

/// Lemma 4 after each of the `changes` of sign.
fn continued(mut solution: Solution<Poly>, changes: &[&[usize]]) -> Solution<Poly> {
    changes
        .iter()
        .for_each(|change| solution.change_signs(change));
    solution.lemma4();
    solution
}

fn outcome(solution: &Solution<Poly>) -> String {
    match solution.check_distinct() {
        Ok(()) => format!("distinct squares of degree {}", solution.degree()),
        Err(flaw) => format!("a solution in which {flaw}"),
    }
}

fn signs_of_4_2(derived: &Derived) -> String {
    let by_text = continued(solution(derived, "4.2"), &[&[2, 3], &[2, 4]]);
    format!(
        "Before 4.2 the text changes the signs of X2 and X4, but the formulas change X2 and X3. The text's choice leads to {}.",
        outcome(&by_text)
    )
}

fn after_4_3(derived: &Derived) -> String {
    let family = derived.family(5, Method::First);
    let (plain, changed) = (
        continued(family.solution(), &[]).degree(),
        continued(family.solution(), &[&[1]]).degree(),
    );
    format!(
        "After 4.3 the text expects degree 54 from Lemma 4. With no change of sign the lemma undoes the previous step: a common \
         factor of degree {} drops out and degree {plain} is left. Changing the sign of x1 first gives degree {changed}.",
        3 * family.degree() - plain
    )
}

fn signs_of_4_11(derived: &Derived) -> String {
    let by_text = continued(solution(derived, "4.11"), &[&[2, 3, 6], &[1, 2]]);
    format!(
        "Before 4.11 the text changes the signs of x1 and x2, but the formulas change x2, x3 and x6. The text's choice leads to {}.",
        outcome(&by_text)
    )
}

fn after_4_11(derived: &Derived) -> String {
    let old = solution(derived, "4.11");
    let p = old.pairs().iter().fold(Poly::constant(0), |sum, pair| {
        sum.plus(&pair.x.times(&pair.y))
    });
    let factor = multiplier(
        &Poly::constant(old.pairs().len()),
        &p,
        &old.pairs()[0].norm(),
    );
    let mut new = Solution::new(old.pairs().iter().map(|pair| pair.times(&factor)).collect());
    let factors = new.remove_common_factor().factor().factors;
    let common: Vec<String> = factors
        .iter()
        .map(|(factor, power)| format!("({factor})^{power}"))
        .collect();
    let at_two = factors
        .iter()
        .fold(Poly::constant(1), |all, (factor, power)| {
            all.times(&factor.pow(*power))
        })
        .evaluate(|_| 2.into());
    format!(
        "After 4.11 the text gives the next family degree 54. It has the common factor {}, which is {at_two} at t = 2, so its degree is {}.",
        common.join("*"),
        new.degree()
    )
}

fn fermat_end() -> String {
    "Before 4.7 the text points at the leading coefficient of the quartic. The values of 4.7 and 4.15 are derived here from the \
     trailing one."
        .to_owned()
}
