use nsquares_cas_core::Form;

use super::*;

fn names(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.to_owned()).collect()
}

#[test]
fn zeros_at_the_ends_fix_the_degree() {
    let form = Form::new([0, 2, -1, 0].map(Integer::from).into());
    assert_eq!(
        form.to_poly(&names(&["v", "u"])).to_string(),
        "-u^2*v + 2*u*v^2"
    );
    assert_eq!(form.to_poly(&names(&["t"])), in_t(&[2, -1, 0]));
    assert_eq!(form.at(&3.into(), &2.into()), 24);
}

#[test]
fn only_a_form_has_a_vector() {
    assert_eq!(Form::of(in_t(&[1, 1]), &names(&["t", "u"]), 1), None);
    assert_eq!(Form::of(in_t(&[1, 1]), &names(&["s"]), 1), None);
    assert_eq!(Form::of(in_t(&[1, 1, 1]), &names(&["t"]), 1), None);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_vector_comes_back(entries in prop::collection::vec(integer(), 1..9), count in 1..=2_usize) {
        let (form, variables) = (Form::new(entries), names(&["q", "p"][..count]));
        prop_assert_eq!(Form::of(form.to_poly(&variables), &variables, form.degree()), Some(form));
    }
}
