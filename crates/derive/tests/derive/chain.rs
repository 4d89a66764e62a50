use std::collections::HashSet;

use nsquares_derive::{Assignment, Choice, Link, lemmas};

use super::*;

#[test]
fn a_chain_of_primes_gives_every_representation_once() {
    let primes =
        [(2, 1), (3, 2), (4, 1), (5, 2), (6, 1), (5, 4)].map(|(x, y)| Pair::<Integer>::small(x, y));
    for count in 1..=primes.len() {
        let factors = &primes[..count];
        let pairs: Vec<_> = (1..)
            .map_while(|number| Link::new(count, number))
            .map(|link| link.value(factors))
            .collect();
        let norm: Integer = factors.iter().map(Pair::norm).product();
        assert!(pairs.iter().all(|pair| pair.norm() == norm));
        let smaller: HashSet<_> = pairs
            .iter()
            .map(|pair| pair.x.magnitude().min(pair.y.magnitude()))
            .collect();
        assert_eq!(
            (pairs.len(), smaller.len()),
            (1 << (count - 1), 1 << (count - 1))
        );
    }
    assert!(
        Link::new(64, 1 << 63).is_some() && Link::new(3, 0).is_none() && Link::new(0, 1).is_none()
    );
}

#[test]
fn the_lemmas_hold_with_n_symbolic() {
    let stages = lemmas().unwrap();
    let seed = stages
        .iter()
        .find(|stage| stage.equation.as_deref() == Some("2.12"))
        .unwrap();
    assert_eq!(
        seed.values[2].1,
        poly("2*t*((n - 6)*t^4 + (2*n + 4)*t^2 + n - 6)")
    );
}

fn choice() -> impl Strategy<Value = Choice> {
    (1..=8_u64, any::<bool>(), any::<bool>()).prop_map(|(number, swapped, negated)| Choice {
        number,
        swapped,
        negated,
    })
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_forms_of_a_condition_have_its_values(choices in prop::collection::vec(choice(), 3..9), factors in prop::collection::vec(pair(), 4)) {
        let assignment = Assignment::new(4, &choices).unwrap();
        let quadratic = assignment.quadratic(&factors, 3);
        prop_assert_eq!(quadratic.at(&factors[3]), assignment.condition(&factors));
        prop_assert_eq!(assignment.discriminant(&factors, 3, 1).at(&factors[1]), quadratic.discriminant());
        prop_assert_eq!(Choice::parse(&choices[0].to_string()), Some(choices[0]));
    }
}
