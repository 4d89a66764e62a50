use nsquares_cas_core::Fraction;

use super::*;

#[test]
fn operands_need_not_share_variables() {
    let (a, b) = (Poly::variable("x10"), Poly::variable("x2"));
    assert_eq!((&a - &b).pow(2).to_string(), "x2^2 - 2*x2*x10 + x10^2");
    assert_eq!(&(&a + &b) - &b, a);
    assert_eq!((&(&a + &b) - &b).variables(), ["x10"]);
    assert_eq!(Poly::constant(0).pow(0), Poly::constant(1));
}

#[test]
fn fractions_are_in_lowest_terms() {
    let half = Fraction::new(in_t(&[-3, 6]), Integer::from(-6)).unwrap();
    assert_eq!(
        (half.numerator().to_string(), half.denominator()),
        ("t - 2".to_owned(), &Integer::from(2))
    );
    assert_eq!(&half + &half, in_t(&[1, -2]).into());
    assert_eq!(&half - &half, Poly::constant(0).into());
    assert_eq!(&half * &half, half.pow(2));
    assert_eq!(Fraction::new(in_t(&[1]), Integer::new()), None);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn evaluation_respects_the_operations(a in any_terms(), b in any_terms()) {
        let (a, b) = (Poly::from_terms(a), Poly::from_terms(b));
        prop_assert_eq!(value(&(&a + &b)), value(&a) + value(&b));
        prop_assert_eq!(value(&(&a - &b)), value(&a) - value(&b));
        prop_assert_eq!(value(&(&a * &b)), value(&a) * value(&b));
        prop_assert_eq!(value(&a.pow(3)), value(&a) * value(&a) * value(&a));
    }

    #[test]
    fn terms_give_the_polynomial_back(a in any_terms()) {
        let poly = Poly::from_terms(a);
        let terms = poly.terms();
        prop_assert!(terms.terms.is_sorted_by(|a, b| a.exponents > b.exponents));
        prop_assert!(terms.terms.iter().all(|term| term.coefficient != 0));
        prop_assert_eq!((-&poly).digest(), Poly::from_terms(terms.clone()).digest());
        prop_assert_eq!(Poly::from_terms(terms), poly);
    }
}
