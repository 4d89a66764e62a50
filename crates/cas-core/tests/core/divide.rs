use super::*;

#[test]
fn known_values() {
    assert_eq!(in_t(&[-6, 0, 6]).gcd(&in_t(&[-4, 4])), in_t(&[2, -2]));
    assert_eq!(in_t(&[-1, 1]).gcd(&Poly::constant(0)), in_t(&[1, -1]));
    assert_eq!(in_t(&[-6, 0, 9]).content(), 3);
    assert_eq!(
        in_t(&[1, 0, -1]).div_exact(&in_t(&[1, 1])),
        Some(in_t(&[1, -1]))
    );
    for divisor in [in_t(&[1, 2]), Poly::constant(2), Poly::constant(0)] {
        assert_eq!(in_t(&[1, 0, -1]).div_exact(&divisor), None);
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_common_factor_divides_the_gcd(a in sparse(), b in sparse(), c in sparse()) {
        let [a, b, c] = [a, b, c].map(Poly::from_terms);
        prop_assume!(!a.is_zero() && !c.is_zero());
        let gcd = (&a * &c).gcd(&(&b * &c));
        prop_assert_eq!((&a * &c).div_exact(&c), Some(a.clone()));
        prop_assert!(gcd.div_exact(&c).is_some() && !gcd.is_negative());
        prop_assert!((&a * &c).div_exact(&gcd).is_some() && (&b * &c).div_exact(&gcd).is_some());
    }
}
