use nsquares_derive::{Cause, End, Quartic};

use super::*;

fn form(coefficients: [i64; 5]) -> Quartic<Integer> {
    Quartic(coefficients.map(Integer::from))
}

#[test]
fn says_why_there_is_no_point() {
    assert_eq!(
        form([2, 1, 1, 1, 1]).make_square(End::Leading),
        Err(Cause::NoSquareEnd(End::Leading))
    );
    assert_eq!(
        form([1, 1, 1, 1, 0]).make_square(End::Trailing),
        Err(Cause::NoSquareEnd(End::Trailing))
    );
    assert_eq!(
        form([1, 4, 6, 4, 1]).make_square(End::Leading),
        Err(Cause::AlreadySquare)
    );
    assert_eq!(
        form([1, 0, 0, 0, 1]).make_square(End::Leading),
        Err(Cause::NoNewPoint)
    );
    assert_eq!(
        form([2, 0, 0, 0, -1]).make_square_from(&Pair::small(2, 1)),
        Err(Cause::NotASquarePoint)
    );
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn every_point_gives_a_square(e in 1..30_i64, f in 1..30_i64, middle in [-99..99_i64, -99..99, -99..99]) {
        let quartic = form([e * e, middle[0], middle[1], middle[2], f * f]);
        let ends = [End::Leading, End::Trailing].map(|end| quartic.make_square(end));
        let points: Vec<_> = ends.into_iter().flatten().chain(quartic.make_square_from_both_ends()).collect();
        prop_assert!(points.len() >= 2);
        for point in points {
            prop_assert!(quartic.at(&point).is_perfect_square());
            prop_assert!(quartic.make_square_from(&point).iter().all(|next| *next != point && quartic.at(next).is_perfect_square()));
        }
    }
}
