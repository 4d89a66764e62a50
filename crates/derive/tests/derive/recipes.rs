use nsquares_derive::{Error, Family, Method, Recipe};

use super::*;

/// A recipe with one step on each line, from line 5 on.
fn text(n: usize, steps: &[&str]) -> String {
    let steps: Vec<String> = steps
        .iter()
        .map(|step| format!("{{ {step} }},\n"))
        .collect();
    format!(
        "format = 1\nn = {n}\nparameters = ['t']\nstep = [\n{}]\n",
        steps.concat()
    )
}

fn derive(text: &str) -> Result<Family, Error> {
    Recipe::parse(text)?.derive(&mut |_| ())
}

#[track_caller]
fn assert_fails(text: &str, line: usize, message: &str) {
    let error = derive(text).unwrap_err();
    assert!(error.to_string().contains(message), "{error}");
    assert_eq!(
        text[..error.span().unwrap().start].matches('\n').count() + 1,
        line,
        "{error}"
    );
}

const CHAIN: &str = "do = 'chain', factors = ['p', 'q', 'r'], x = ['a1', 'a2', 'a3', '-a1', '-a2']";
const SET_Q: &str = "do = 'set', factor = 'q', to = ['t', 1]";
const SEED: &str = "do = 'seed', kind = 'general'";

#[test]
fn a_step_that_cannot_go_on_says_why_at_its_line() {
    let set_p = "do = 'set', factor = 'p', to = [2, 1]";
    let cases: [(&[&str], &str); 7] = [
        (
            &[set_p, "do = 'solve', factor = 'r'"],
            "step 4 (solve): the discriminant is not a square",
        ),
        (
            &[
                set_p,
                "do = 'set', factor = 'r', to = [1, 3]",
                "do = 'reflect', factor = 'r'",
            ],
            "not a root",
        ),
        (
            &[
                set_p,
                "do = 'set', factor = 'r', to = [1, 3]",
                "do = 'lemma4'",
            ],
            "not a root of the condition",
        ),
        (
            &[
                "do = 'fermat', factor = 'p', in = 'r', end = 'leading'",
                "do = 'solve', factor = 'r'",
            ],
            "both roots",
        ),
        (&["do = 'solve', factor = 'r'"], "factor p has no value yet"),
        (&["do = 'solve', factor = 'z'"], "no factor \"z\""),
        (&["do = 'set', factor = 'p', to = [0, 't - t']"], "(0, 0)"),
    ];
    for (steps, message) in cases {
        assert_fails(
            &text(5, &[&[CHAIN, SET_Q], steps].concat()),
            6 + steps.len(),
            message,
        );
    }
    let chain = "do = 'chain', factors = ['p', 'q', 'r'], x = ['a1', 'a1', 'a2', 'a2', 'a3', 'a4']";
    assert_fails(
        &text(
            6,
            &[
                chain,
                SET_Q,
                "do = 'fermat', factor = 'p', in = 'r', end = 'leading'",
            ],
        ),
        7,
        "no square end",
    );
    let chain = "do = 'chain', factors = ['q'], x = ['a1', 'b1', 'a1']";
    assert_fails(
        &text(3, &[chain, "do = 'solve', factor = 'q'"]),
        6,
        "only a trivial root",
    );
    assert_fails(
        &text(5, &[SEED, "do = 'lemma4'"]),
        6,
        "the squares of x1 and x2 repeat",
    );
}

#[test]
fn a_wrong_recipe_is_refused_at_its_line() {
    let cases: [(&[&str], &str); 13] = [
        (&["do = 'lemma4'"], "the first step must be"),
        (&[SEED, SEED], "only the first step"),
        (&[SEED, "do = 'lemma5'"], "lemma5"),
        (&[SEED, "do = 'lemma4', twice = true"], "twice"),
        (&[SEED, "do = 'signs', change = [6]"], "there is no x6"),
        (&[SEED, "do = 'signs', change = [2, 2]"], "named twice"),
        (&[SEED, "do = 'signs', change = '2'"], "change"),
        (&[SEED, SET_Q], "works on factors"),
        (
            &[CHAIN, "do = 'set', factor = 'q', to = ['s', 1]"],
            "no polynomial in the parameters",
        ),
        (
            &[CHAIN, "do = 'set', factor = 'q', to = ['(t', 1]"],
            "character 1",
        ),
        (
            &[CHAIN, "do = 'set', factor = 'q', to = ['t^{900000}', 1]"],
            "past the limit",
        ),
        (
            &["do = 'chain', factors = ['p'], x = ['a1', 'a1', 'a1', 'a1', 'a2']"],
            "no pair a2",
        ),
        (
            &["do = 'family', x = [1, 1, 1, 1, 1], y = [2, 2, 2, 2, 3]"],
            "without x5",
        ),
    ];
    for (steps, message) in cases {
        assert_fails(&text(5, steps), 4 + steps.len(), message);
    }
    assert_fails(
        &text(6, &["do = 'seed', kind = 'square'"]),
        5,
        "n = m^2 + 1",
    );
    assert_fails(&text(2, &[SEED]), 2, "n must be from 3");
    assert_fails(
        &text(5, &[SEED]).replace("format = 1", "format = 2"),
        1,
        "format 1, not 2",
    );
    assert_fails(&text(5, &[SEED]).replace("'t'", "'t;'"), 3, "parameters");
}

#[test]
fn a_job_past_the_limit_is_refused_before_it_starts() {
    assert_fails(
        &text(5, &[&[SEED][..], &["do = 'lemma4'"; 12]].concat()),
        6,
        "past the limit",
    );
    assert!(
        Recipe::built_in(1027, None).is_err() && Recipe::built_in(9, Some(Method::Second)).is_err()
    );
    let error = Recipe::built_in(1026, None)
        .unwrap()
        .evaluate(&Pair::small(1 << 40, 1), &mut |_| ())
        .unwrap_err();
    assert!(error.to_string().contains("smaller point"), "{error}");
}

#[test]
fn fractions_and_products_mean_the_same_in_both_rings() {
    let family = "do = 'family', x = ['4*t*(t^4 - 1)', '(t^2 - 1)*(t^4 - 14*t^2 + 1)/2', 't*(-3*t^4 + 10*t^2 - 3)'], \
                  y = ['(t^2 + 1)^3/2', 't*(5*t^4 - 6*t^2 + 5)', '(t^2 - 1)*(t^4 + 18*t^2 + 1)/2']";
    let chain = [
        "do = 'chain', factors = ['p', 'q', 'r', 'w'], x = ['a1', 'a2', 'a3', '-a1', '-a2']",
        "do = 'set', factor = 'w', to = ['t/2', '1/3']",
        "do = 'set', factor = 'q', product = ['w', 'w']",
        "do = 'set', factor = 'w', product = ['w', '~w']",
        "do = 'fermat', factor = 'p', in = 'r', end = 'leading'",
        "do = 'solve', factor = 'r', root = 'plus'",
        "do = 'lemma4'",
    ];
    for text in [text(3, &[family]), text(5, &chain)] {
        let (recipe, point) = (Recipe::parse(&text).unwrap(), Pair::small(-7, 5));
        let numbers = recipe.evaluate(&point, &mut |_| ()).unwrap();
        assert_eq!(numbers.x(), derive(&text).unwrap().at(&point).unwrap().x());
        assert_solves(numbers.x(), numbers.y());
    }
}
