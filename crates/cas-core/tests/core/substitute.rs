use super::*;

#[test]
fn substitution_is_simultaneous() {
    let (x, y) = (Poly::variable("x"), Poly::variable("y"));
    let poly = &x.pow(2) - &y;
    assert_eq!(
        poly.substitute(&[("x", y.clone()), ("y", x.clone())]),
        &y.pow(2) - &x
    );
    assert_eq!(poly.substitute(&[("z", x.clone())]), poly);
    assert_eq!(
        poly.coefficients_in("x"),
        [-&y, Poly::constant(0), Poly::constant(1)]
    );
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn substitution_agrees_with_horner(a in sparse(), b in sparse()) {
        let (a, b) = (Poly::from_terms(a), Poly::from_terms(b));
        let by_horner = a.coefficients_in("x2").iter().rev().fold(Poly::constant(0), |sum, next| &(&sum * &b) + next);
        prop_assert_eq!(a.substitute(&[("x2", b)]), by_horner);
    }
}
