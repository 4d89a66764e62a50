use nsquares_derive::{Cause, Quadratic};

use super::*;

fn form(a: i64, b: i64, c: i64) -> Quadratic<Integer> {
    Quadratic {
        a: a.into(),
        b: b.into(),
        c: c.into(),
    }
}

#[test]
fn known_values() {
    assert_eq!(
        form(6, -5, 1).roots(),
        Ok([Pair::small(1, 2), Pair::small(1, 3)])
    );
    assert_eq!(
        form(0, 2, 3).roots(),
        Ok([Pair::small(-3, 2), Pair::small(1, 0)])
    );
    assert_eq!(form(1, 0, -2).roots(), Err(Cause::DiscriminantNotSquare));
    assert_eq!(form(0, 0, 0).roots(), Err(Cause::Vanishes));
    assert_eq!(
        form(6, -5, 1).second_root(&Pair::small(1, 1)),
        Err(Cause::NotARoot)
    );
    assert_eq!(
        form(0, 2, 3).second_root(&Pair::small(5, 0)),
        Ok(Pair::small(-3, 2))
    );
    assert_eq!(
        form(2, 3, 0).second_root(&Pair::small(0, -1)),
        Ok(Pair::small(-3, 2))
    );
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_product_of_linear_forms_gives_back_its_roots(p in pair(), q in pair(), scale in 1..9_i64) {
        let linear = |root: &Pair<Integer>, at: &Pair<Integer>| root.y.times(&at.x).minus(&root.x.times(&at.y));
        let form = Quadratic::through(|at| linear(&p, &at).times(&linear(&q, &at)).scaled(scale));
        let [first, second] = [p.primitive().unwrap(), q.primitive().unwrap()];
        let roots = form.roots().unwrap();
        prop_assert!(roots == [first.clone(), second.clone()] || roots == [second.clone(), first.clone()]);
        prop_assert_eq!(form.second_root(&p), Ok(second));
        prop_assert_eq!(form.second_root(&q), Ok(first));
    }
}
