use super::*;

#[test]
fn known_values() {
    let found = in_t(&[-2, 2, 2, -2]).factor();
    assert_eq!(
        (found.content, found.factors),
        ((-2).into(), vec![(in_t(&[1, 1]), 1), (in_t(&[1, -1]), 2)])
    );
    assert_eq!(in_t(&[4, -12, 9]).sqrt(), Some(in_t(&[2, -3])));
    assert_eq!(Poly::constant(0).sqrt(), Some(Poly::constant(0)));
    // The last is a square at t = 3 and t = 10, where roots are first tried.
    for no_square in [
        in_t(&[2, 4, 2]),
        in_t(&[-1, 0, 0]),
        Poly::constant(-4),
        in_t(&[1, -13, 31]),
    ] {
        assert_eq!(no_square.sqrt(), None);
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_factors_multiply_back(a in sparse(), b in sparse()) {
        let product = &Poly::from_terms(a).pow(2) * &Poly::from_terms(b);
        let found = product.factor();
        let back = found.factors.iter().fold(Poly::constant(found.content), |all, (factor, power)| &all * &factor.pow(*power));
        prop_assert_eq!(back, product);
    }

    #[test]
    fn the_root_of_a_square(a in any_terms()) {
        let a = Poly::from_terms(a);
        prop_assume!(!a.is_zero());
        prop_assert_eq!((&a.pow(2) * &Poly::variable("t")).sqrt(), None);
        prop_assert_eq!(a.pow(2).sqrt(), Some(if a.is_negative() { -&a } else { a }));
    }
}
